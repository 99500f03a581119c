import * as vscode from 'vscode';
import { isProblem } from '../documents';
import { showError } from '../errors';
import type { Services } from '../services';
import type { Choice, SavedState, TabId } from './messages';
import { Panel } from './panel';

export const VIEW_TYPE = 'snee.panel';

/** The open panels, one for each file, and the commands that open them. */
export class Panels implements vscode.Disposable {
  /** The most recently used comes last. */
  private panels: Panel[] = [];
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly services: Services,
  ) {
    const review = (document: vscode.TextDocument): void => this.panelOf(document)?.sendActivity();
    this.subscriptions = [
      services.documents.onDidChangeTables(review),
      vscode.workspace.onDidOpenTextDocument(review),
      vscode.workspace.onDidChangeTextDocument(({ document }) => review(document)),
      vscode.workspace.onDidSaveTextDocument((document) => {
        const wanted = vscode.workspace.getConfiguration('snee', document).get('runOnSave') === true;
        if (wanted) this.panelOf(document)?.run().catch(showError);
      }),
      vscode.workspace.onDidRenameFiles(({ files }) =>
        Promise.all(
          files.map(async ({ oldUri, newUri }) => {
            const panel = this.panels.find(({ file }) => file.document.uri.toString() === oldUri.toString());
            if (panel) panel.file.document = await vscode.workspace.openTextDocument(newUri);
          }),
        ).catch(showError),
      ),
    ];
  }

  async findKnee(uri?: vscode.Uri): Promise<void> {
    await this.start(await this.target(uri), {}, 'knee');
  }

  async traceFront(uri?: vscode.Uri): Promise<void> {
    await this.start(await this.target(uri), { front: true }, 'knee');
  }

  /** Around the `at` line given or under the cursor, else the file's first, else the knee. */
  async showSubfront(uri?: vscode.Uri, line?: number): Promise<void> {
    const document = await this.target(uri);
    const selection = vscode.window.visibleTextEditors.find((editor) => editor.document === document)?.selection;
    const [from, to] =
      line === undefined && selection ? [selection.start.line + 1, selection.end.line + 1] : [line, line];
    const lines = (await this.services.editing.call('atLines', this.services.documents.snapshot(document), [])) ?? [];
    const under = lines.filter(({ place }) => place.endLine >= (from ?? 0) && place.line <= (to ?? 0));
    const centres = (under.length > 0 ? under : lines.slice(0, 1)).map(({ lambda }) => lambda);
    await this.start(document, { centres: centres.length > 0 ? centres : undefined }, 'subfront');
  }

  async exportResults(uri?: vscode.Uri): Promise<void> {
    const document = await this.target(uri);
    await (this.panelOf(document) ?? (await this.start(document, {}, 'knee'))).exportResults();
  }

  cancel(): void {
    for (const panel of this.panels) panel.cancel();
  }

  /** A panel whose state is of another version, or whose file is gone, is closed. */
  async restore(view: vscode.WebviewPanel, state: Partial<SavedState> | undefined): Promise<void> {
    const document =
      state?.version === 1 && state.uri
        ? await vscode.workspace.openTextDocument(vscode.Uri.parse(state.uri)).then(undefined, () => undefined)
        : undefined;
    if (!document || this.panelOf(document)) view.dispose();
    else await this.add(view, document).run(state?.choice);
  }

  dispose(): void {
    for (const each of [...this.subscriptions, ...this.panels]) each.dispose();
  }

  private panelOf(document: vscode.TextDocument): Panel | undefined {
    return this.panels.find(({ file }) => file.adopts(document));
  }

  /** The file that a command means: the one it was given, in focus, on the screen, or last solved. */
  private async target(uri: vscode.Uri | undefined): Promise<vscode.TextDocument> {
    if (uri instanceof vscode.Uri && uri.scheme !== 'webview-panel') return vscode.workspace.openTextDocument(uri);
    const focused = this.panels.find(({ view }) => view.active);
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const editor = [activeTextEditor, ...visibleTextEditors].find((each) => each && isProblem(each.document));
    const document = await (focused?.file.open() ?? editor?.document ?? this.panels.at(-1)?.file.open());
    if (!document) throw new Error('Open a .moo file first. “Snee: Open example” has some.');
    return document;
  }

  private async start(document: vscode.TextDocument, choice: Choice, tab: TabId): Promise<Panel> {
    const viewColumn = this.columnFor(document);
    const existing = this.panelOf(document);
    existing?.view.reveal(undefined, true);
    const panel =
      existing ??
      this.add(
        vscode.window.createWebviewPanel(
          VIEW_TYPE,
          'Snee',
          { viewColumn, preserveFocus: true },
          { retainContextWhenHidden: true, enableFindWidget: true },
        ),
        document,
      );
    this.panels = [...this.panels.filter((other) => other !== panel), panel];
    await panel.run(choice, tab);
    return panel;
  }

  /** Where the other panels are, unless that would hide the file. */
  private columnFor(document: vscode.TextDocument): vscode.ViewColumn {
    const own = vscode.window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn;
    const shared = this.panels.findLast(({ view }) => view.viewColumn && view.viewColumn !== own)?.view.viewColumn;
    return shared ?? (own ? own + 1 : vscode.ViewColumn.Beside);
  }

  private add(view: vscode.WebviewPanel, document: vscode.TextDocument): Panel {
    const inExtension = (...path: string[]): vscode.Uri => vscode.Uri.joinPath(this.extensionUri, ...path);
    view.iconPath = { light: inExtension('media', 'file-light.svg'), dark: inExtension('media', 'file-dark.svg') };
    const panel = new Panel(view, document, this.services, inExtension('dist', 'webview'));
    this.panels.push(panel);
    view.onDidDispose(() => {
      this.panels = this.panels.filter((other) => other !== panel);
      panel.dispose();
    });
    return panel;
  }
}
