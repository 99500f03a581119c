import { homedir } from 'node:os';
import { posix } from 'node:path';
import * as vscode from 'vscode';
import { tablePath } from '../../host/files';
import { toCsv, toHtml, toJson } from '../../report';
import type { Result } from '../../api/result';

const FORMATS = [
  { label: 'HTML report', description: 'One page with the plots, which opens offline', ending: 'html', write: toHtml },
  { label: 'CSV table', description: 'One row for each point, for a spreadsheet', ending: 'csv', write: toCsv },
  { label: 'JSON', description: 'The whole result, as the command line prints it', ending: 'json', write: toJson },
];

export interface Origin {
  uri: vscode.Uri;
  /** The tables that the problem reads, as written, and the folder that they are read from. */
  tables: readonly string[];
  folder?: string;
  isHomeless: boolean;
}

function isInput(target: vscode.Uri, { tables, folder }: Origin): boolean {
  const path = target.fsPath.toLowerCase();
  return path.endsWith('.moo') || tables.some((table) => tablePath(folder, table)?.toLowerCase() === path);
}

/** Asks where to save, and offers a name such as truss-results.csv beside the problem. */
export async function save(origin: Origin, subject: string, ending: string, content: Uint8Array): Promise<void> {
  const folder = origin.isHomeless
    ? (vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(homedir()))
    : vscode.Uri.joinPath(origin.uri, '..');
  const words =
    subject
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.slice(0, 8) ?? [];
  const name = `${[posix.parse(origin.uri.path).name, ...words].join('-')}.${ending}`;
  const target = await vscode.window.showSaveDialog({
    defaultUri: vscode.Uri.joinPath(folder, name),
    filters: { [ending.toUpperCase()]: [ending] },
  });
  if (!target) return;
  const saved = posix.basename(target.path);
  if (isInput(target, origin))
    throw new Error(`${saved} was not written over, since it is a problem or one of its tables.`);
  await vscode.workspace.fs.writeFile(target, content);
  const inBrowser = ending === 'html' && target.scheme === 'file' && !vscode.env.remoteName;
  void vscode.window
    .showInformationMessage(`Saved the ${ending.toUpperCase()} file.`, 'Open')
    .then(
      (answer) =>
        answer && (inBrowser ? vscode.env.openExternal(target) : vscode.commands.executeCommand('vscode.open', target)),
    );
}

export async function exportResult(origin: Origin, result: Result): Promise<void> {
  const format = await vscode.window.showQuickPick(FORMATS, { title: 'Export results', ignoreFocusOut: true });
  if (!format) return;
  await save(origin, 'results', format.ending, Buffer.from(format.write(result, posix.basename(origin.uri.path))));
}
