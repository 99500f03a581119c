import * as vscode from 'vscode';
import { showError } from '../errors';
import type { Services } from '../services';
import { browseForTable, problemOfTable, tableMeant } from '../tables';
import type { SavedState } from './messages';
import { Panels, VIEW_TYPE } from './panels';
import { PanelStates } from './states';

export function registerPanel(context: vscode.ExtensionContext, services: Services): vscode.Disposable[] {
  const panels = new Panels(context.extensionUri, services, new PanelStates(context.workspaceState));
  const command = (name: string, run: (uri?: vscode.Uri, line?: number) => Promise<void>): vscode.Disposable =>
    vscode.commands.registerCommand(name, (uri?: vscode.Uri, line?: unknown) =>
      // A button in the title bar passes its editor group as the second argument.
      run(uri, typeof line === 'number' ? line : undefined).catch(showError),
    );
  const findKnee = async (uri?: vscode.Uri): Promise<void> => {
    const table = tableMeant(uri);
    const problem = table ? await problemOfTable(table, services) : uri;
    if (problem || !table) await panels.findKnee(problem);
  };
  return [
    panels,
    command('snee.findKnee', findKnee),
    command('snee.findKneeOfTable', async (uri) => {
      const table = uri ?? (await browseForTable());
      if (table) await findKnee(table);
    }),
    command('snee.showSubfront', (uri, line) => panels.showSubfront(uri, line)),
    command('snee.traceFront', (uri) => panels.traceFront(uri)),
    command('snee.exportResults', (uri) => panels.exportResults(uri)),
    vscode.commands.registerCommand('snee.cancelRun', () => panels.cancel()),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: (view, state: Partial<SavedState> | undefined) => panels.restore(view, state),
    }),
  ];
}
