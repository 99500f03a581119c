import { randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import * as vscode from 'vscode';
import { isProblem, LANGUAGE } from '../documents';
import { showError, showWarning } from '../errors';
import type { Services } from '../services';
import type { Choice, SavedState, TabId } from './messages';
import { Panel, titleFor } from './panel';
import { ProblemFile } from './problem-file';
import type { PanelStates } from './states';

export const VIEW_TYPE = 'snee.panel';

/** The open panels, one for each file, and the commands that open them. */
export class Panels implements vscode.Disposable {
  /** The most recently used comes last. */
  private panels: Panel[] = [];
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly services: Services,
    private readonly states: PanelStates,
  ) {
    this.subscriptions = [
      states,
      vscode.workspace.onDidSaveTextDocument((document) => {
        const wanted = vscode.workspace.getConfiguration('snee', document).get('runOnSave') === true;
        if (wanted) this.panelOf(document)?.run().catch(showError);
      }),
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
    const points = (await this.services.editing.call('atLines', this.services.documents.snapshot(document), [])) ?? [];
    const lines = points.flatMap(({ lambda, place }) => (lambda ? { lambda, place } : []));
    const under = lines.filter(({ place }) => place.endLine >= (from ?? 0) && place.line <= (to ?? 0));
    const centres = (under.length > 0 ? under : lines.slice(0, 1)).map(({ lambda }) => lambda);
    await this.start(document, { subfront: true, centres: centres.length > 0 ? centres : undefined }, 'subfront');
  }

  async exportResults(uri?: vscode.Uri): Promise<void> {
    const document = await this.target(uri);
    await (this.panelOf(document) ?? (await this.start(document, {}, 'knee'))).exportResults();
  }

  cancel(): void {
    for (const panel of this.panels) panel.cancel();
  }

  /** A panel whose state is of another version, or whose file is gone, is closed. */
  async restore(view: vscode.WebviewPanel, stored: Partial<SavedState> | undefined): Promise<void> {
    if (stored?.version !== 1) return void view.dispose();
    const state = this.states.latest({ id: randomUUID(), ...stored, version: 1 });
    const document = state.uri
      ? await vscode.workspace.openTextDocument(vscode.Uri.parse(state.uri)).then(undefined, () => undefined)
      : undefined;
    const twin = this.panels.find((panel) => panel.state.id === state.id);
    // Another panel of the file makes this one needless, unless it has a scratch copy of its own.
    if (twin || (document && this.panelOf(document) && !state.scratch)) return void view.dispose();
    if (document) return this.add(view, document, state).run(state.choice).catch(showError);
    if (state.scratch) await this.rescue(view.title, state.scratch.text);
    this.states.close({ ...state, scratch: undefined });
    view.dispose();
  }

  dispose(): void {
    for (const each of [...this.subscriptions, ...this.panels.splice(0)]) each.dispose();
  }

  private async rescue(title: string, content: string): Promise<void> {
    const document = await vscode.workspace.openTextDocument({ language: LANGUAGE, content });
    await vscode.window.showTextDocument(document, { preview: false });
    void showWarning(
      `The file of “${title}” is gone. What you typed in its What if tab is now in ${document.uri.path}.`,
    );
  }

  private panelOf({ uri }: vscode.TextDocument): Panel | undefined {
    return this.panels.findLast(({ file }) => file.is(uri));
  }

  /** The file that a command means: the one it was given, in focus, on the screen, or last solved. */
  private async target(uri: vscode.Uri | undefined): Promise<vscode.TextDocument> {
    if (uri instanceof vscode.Uri && uri.scheme !== 'webview-panel') return vscode.workspace.openTextDocument(uri);
    const focused = this.panels.find(({ view }) => view.active);
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const editor = [activeTextEditor, ...visibleTextEditors].find((each) => each && isProblem(each.document));
    const document = await (focused?.file.open() ?? editor?.document ?? this.panels.at(-1)?.file.open());
    if (!document)
      throw new Error('Open a .moo file first, or use “Snee: Find knee” on a table. “Snee: Open example” has some.');
    return document;
  }

  private async start(document: vscode.TextDocument, choice: Choice, tab: TabId): Promise<Panel> {
    const existing = this.panelOf(document);
    existing?.view.reveal(undefined, true);
    const panel = existing ?? this.create(document);
    this.panels = [...this.panels.filter((other) => other !== panel), panel];
    await panel.run(choice, tab);
    return panel;
  }

  /** A new panel takes up what the file's last one left, and its place if it has not been looked at since a reload. */
  private create(document: vscode.TextDocument): Panel {
    const left = this.states.of(document.uri);
    const dormant = left && !left.isClosed ? this.dormantTab(document) : undefined;
    const view = vscode.window.createWebviewPanel(
      VIEW_TYPE,
      'Snee',
      { viewColumn: this.columnFor(document), preserveFocus: true },
      { retainContextWhenHidden: true, enableFindWidget: true },
    );
    if (dormant) void vscode.window.tabGroups.close(dormant, true);
    return this.add(view, document, left ?? { version: 1, id: randomUUID() });
  }

  /** A tab tells only its title, so none is taken where two files have one name. */
  private dormantTab({ uri }: vscode.TextDocument): vscode.Tab | undefined {
    const title = titleFor(posix.basename(uri.path));
    const tabs = vscode.window.tabGroups.all
      .flatMap((group) => group.tabs)
      .filter(({ input, label }) => input instanceof vscode.TabInputWebview && label === title);
    return tabs.length === 1 && this.panels.every(({ view }) => view.title !== title) ? tabs[0] : undefined;
  }

  /** Where the other panels are, unless that would hide the file. */
  private columnFor(document: vscode.TextDocument): vscode.ViewColumn {
    const own = vscode.window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn;
    const shared = this.panels.findLast(({ view }) => view.viewColumn && view.viewColumn !== own)?.view.viewColumn;
    return shared ?? (own ? own + 1 : vscode.ViewColumn.Beside);
  }

  private add(view: vscode.WebviewPanel, document: vscode.TextDocument, state: SavedState): Panel {
    const inExtension = (...path: string[]): vscode.Uri => vscode.Uri.joinPath(this.extensionUri, ...path);
    view.iconPath = { light: inExtension('media', 'file-light.svg'), dark: inExtension('media', 'file-dark.svg') };
    const panel = new Panel(view, new ProblemFile(document, this.services), state, {
      services: this.services,
      assets: inExtension('dist', 'webview'),
      keep: (changed) => this.states.keep(changed),
    });
    this.panels.push(panel);
    view.onDidDispose(() => {
      // When the window closes, the extension lets go of its panels first, and their states stay whole.
      if (this.panels.includes(panel)) this.states.close(panel.state);
      this.panels = this.panels.filter((other) => other !== panel);
      panel.dispose();
    });
    return panel;
  }
}
