// Serves the disk under another scheme, as a repository that is opened without a clone is served.
const vscode = require('vscode');

const { fs } = vscode.workspace;
const real = (uri) => uri.with({ scheme: 'file' });

exports.activate = () => {
  vscode.workspace.registerFileSystemProvider('virtual', {
    onDidChangeFile: new vscode.EventEmitter().event,
    watch: () => new vscode.Disposable(() => undefined),
    stat: (uri) => fs.stat(real(uri)),
    readDirectory: (uri) => fs.readDirectory(real(uri)),
    createDirectory: (uri) => fs.createDirectory(real(uri)),
    readFile: (uri) => fs.readFile(real(uri)),
    writeFile: (uri, bytes) => fs.writeFile(real(uri), bytes),
    rename: (from, to, options) => fs.rename(real(from), real(to), options),
    delete: (uri) => fs.delete(real(uri)),
  });
  vscode.commands.registerTextEditorCommand('virtualFiles.open', async ({ document }) => {
    await vscode.commands.executeCommand('workbench.action.closeAllEditors');
    await vscode.window.showTextDocument(document.uri.with({ scheme: 'virtual' }));
  });
};
