import { isUtf8 } from 'node:buffer';
import * as vscode from 'vscode';
import { isProblem } from './documents';

async function reopenIfMisread(document: vscode.TextDocument): Promise<void> {
  if (!isProblem(document) || document.encoding !== 'utf8' || !document.getText().includes('\uFFFD')) return;
  if (document.isUntitled || isUtf8(await vscode.workspace.fs.readFile(document.uri)) || document.isDirty) return;
  await vscode.workspace.openTextDocument(document.uri, { encoding: 'windows1252' });
}

/**
 * VS Code reads a Windows-1252 file as UTF-8, which spoils `m²` and `×`, for good once it is saved.
 * This has it read such a file as the command line does.
 */
export function mendEncodings(log: vscode.LogOutputChannel): vscode.Disposable {
  const mend = (document: vscode.TextDocument): void => {
    reopenIfMisread(document).catch((error: Error) => log.warn(`${document.uri.fsPath}: ${error.message}`));
  };
  vscode.workspace.textDocuments.forEach(mend);
  return vscode.workspace.onDidOpenTextDocument(mend);
}
