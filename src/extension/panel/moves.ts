import * as vscode from 'vscode';

/** Where a file is after these renames of files and folders, if they moved it. */
export function movedBy({ files }: vscode.FileRenameEvent, uri: vscode.Uri): vscode.Uri | undefined {
  // Unlike `path`, the text of a URI has one case for a drive letter.
  const address = uri.toString();
  for (const { oldUri, newUri } of files) {
    const old = oldUri.toString();
    if (address === old || address.startsWith(`${old}/`))
      return vscode.Uri.parse(newUri.toString() + address.slice(old.length));
  }
  return undefined;
}

/**
 * Calls `onClosed` with the file that an untitled document was saved as, if any. VS Code does not tell: it copies the
 * text into the file, saves that, perhaps formatted, and then empties and closes the untitled one.
 */
export function whenClosed(untitled: vscode.TextDocument, onClosed: (savedAs?: vscode.Uri) => void): vscode.Disposable {
  const copies = new WeakSet<vscode.TextDocument>();
  let saved: { uri: vscode.Uri; version: number } | undefined;
  const compare = (document: vscode.TextDocument): void => {
    if (document.isUntitled || document.lineCount !== untitled.lineCount) return;
    const lines = (each: vscode.TextDocument): string => each.getText().replaceAll('\r', '');
    if (lines(document) === lines(untitled)) copies.add(document);
  };
  const following = vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(compare),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      compare(document);
      // Typing goes on in the untitled document, so the file was only a copy of it.
      if (document === untitled && untitled.getText() !== '' && untitled.version !== saved?.version) saved = undefined;
    }),
    vscode.workspace.onDidSaveTextDocument((document) => {
      compare(document);
      if (copies.has(document)) saved = { uri: document.uri, version: untitled.version };
    }),
    vscode.workspace.onDidCloseTextDocument(() => {
      // A change of language is told as a close too.
      if (!untitled.isClosed) return;
      following.dispose();
      onClosed(saved?.uri);
    }),
  );
  return following;
}
