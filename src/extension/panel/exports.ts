import { randomUUID } from 'node:crypto';
import { homedir } from 'node:os';
import { posix } from 'node:path';
import * as vscode from 'vscode';
import { needsExplorer, openWithExplorer } from '../../host/explorer';
import { isProblemName, refusalToWrite, writeWhole, type Content } from '../../host/export-file';
import { reasonOf, tablePath } from '../../host/files';
import { csvPieces, jsonPieces, toHtml } from '../../report';
import type { Result } from '../../api/result';
import { showError } from '../errors';

interface Format extends vscode.QuickPickItem {
  ending: string;
  write: (result: Result, fileName: string, text: string) => Content;
}

const FORMATS: Format[] = [
  {
    label: 'HTML report',
    description: 'One page with the plots, which opens offline',
    ending: 'html',
    write: (result, fileName, text) => [toHtml(result, fileName, { text })],
  },
  {
    label: 'CSV table',
    description: 'Every point, for a spreadsheet',
    ending: 'csv',
    write: (result) => csvPieces(result),
  },
  {
    label: 'JSON',
    description: 'The whole result, as the command line prints it',
    ending: 'json',
    write: (result) => jsonPieces(result),
  },
];

export interface Origin {
  uri: vscode.Uri;
  /** The tables that the problem reads, as written, and the folder that they are read from. */
  tables(): Promise<string[]>;
  folder?: string;
  isHomeless: boolean;
}

async function writeToDisk({ fsPath }: vscode.Uri, content: Content, origin: Origin): Promise<void> {
  const tables = (await origin.tables()).flatMap((table) => tablePath(origin.folder, table) ?? []);
  const refusal = refusalToWrite(fsPath, origin.uri.scheme === 'file' ? origin.uri.fsPath : undefined, tables);
  if (refusal) throw new Error(refusal);
  await writeWhole(fsPath, content);
}

/** On a virtual file system, or on the user's own machine from a remote window. */
async function writeElsewhere(target: vscode.Uri, content: Content, origin: Origin): Promise<void> {
  const { fs } = vscode.workspace;
  const isTarget = (uri: vscode.Uri): boolean => uri.toString().toLowerCase() === target.toString().toLowerCase();
  if (isProblemName(target.path) || isTarget(origin.uri)) throw new Error('that is the name of a problem file');
  const beside = (table: string): vscode.Uri => vscode.Uri.joinPath(origin.uri, '..', table.replaceAll('\\', '/'));
  if ((await origin.tables()).map(beside).some(isTarget)) throw new Error('the problem reads it as a table');
  const draft = vscode.Uri.joinPath(target, '..', `.snee-${randomUUID()}.tmp`);
  const bytes =
    content instanceof Uint8Array ? content : Buffer.concat(Array.from(content, (each) => Buffer.from(each)));
  try {
    await fs.writeFile(draft, bytes);
    await fs.rename(draft, target, { overwrite: true });
  } catch (error) {
    await fs.delete(draft).then(undefined, () => undefined);
    throw error;
  }
}

async function offerToOpen(target: vscode.Uri, ending: string): Promise<void> {
  if (!(await vscode.window.showInformationMessage(`Saved the ${ending.toUpperCase()} file.`, 'Open'))) return;
  const inBrowser = ending === 'html' && target.scheme === 'file' && !vscode.env.remoteName;
  if (!inBrowser) await vscode.commands.executeCommand('vscode.open', target);
  else if (needsExplorer(target.fsPath)) await openWithExplorer(target.fsPath);
  else await vscode.env.openExternal(target);
}

/** Asks where to save, and offers a name such as truss-results.csv beside the problem. */
export async function save(origin: Origin, subject: string, ending: string, content: Content): Promise<void> {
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
  try {
    await (target.scheme === 'file' ? writeToDisk : writeElsewhere)(target, content, origin);
  } catch (error) {
    throw new Error(`${posix.basename(target.path)} was not written: ${reasonOf(error)}.`);
  }
  offerToOpen(target, ending).catch(showError);
}

export async function exportResult(origin: Origin, result: Result, text: string): Promise<void> {
  const format = await vscode.window.showQuickPick(FORMATS, { title: 'Export results', ignoreFocusOut: true });
  if (!format) return;
  await save(origin, 'results', format.ending, format.write(result, posix.basename(origin.uri.path), text));
}
