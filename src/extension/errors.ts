import * as vscode from 'vscode';

/** A notification makes a link of `[text](address)`, even to a command, and messages quote names from users' files. */
function withoutLinks(message: string): string {
  return message.replaceAll('](', ']\u200b(');
}

export function showError(error: unknown): void {
  void vscode.window.showErrorMessage(withoutLinks(`Snee: ${error instanceof Error ? error.message : String(error)}`));
}

export function showWarning(message: string, ...choices: string[]): Thenable<string | undefined> {
  return vscode.window.showWarningMessage(withoutLinks(message), ...choices);
}
