import * as vscode from 'vscode';
import { isProblem, isSame } from '../documents';
import type { SavedState } from './messages';
import { movedBy, whenClosed } from './moves';

const KEY = 'panels';

interface Kept extends SavedState {
  /** Whether its panel was closed, so that only its scratch copy is left. */
  isClosed?: boolean;
}

/**
 * A copy of each panel's state. After a reload VS Code hands over its own only when the panel is next looked at, and
 * until then the file may be renamed, saved or run again. This one also lets a scratch copy outlive its panel.
 */
export class PanelStates implements vscode.Disposable {
  private states: Kept[];
  private readonly untitled = new Map<vscode.TextDocument, vscode.Disposable>();
  private readonly subscriptions = [
    vscode.workspace.onDidRenameFiles((event) => this.move((uri) => movedBy(event, uri) ?? uri)),
    vscode.workspace.onDidOpenTextDocument((document) => this.follow(document)),
  ];

  constructor(private readonly memento: vscode.Memento) {
    this.states = memento.get<Kept[]>(KEY, []);
    for (const document of vscode.workspace.textDocuments) this.follow(document);
  }

  /** The state that a panel of this file left. */
  of(uri: vscode.Uri): Kept | undefined {
    return this.states.findLast((state) => state.uri === uri.toString());
  }

  /** The later of VS Code's copy and ours, with the file's present address. */
  latest(state: SavedState): SavedState {
    const kept = this.states.find(({ id }) => id === state.id);
    if (!kept) return state;
    return { ...((kept.revision ?? 0) > (state.revision ?? 0) ? kept : state), uri: kept.uri };
  }

  keep(state: SavedState): void {
    this.put({ ...state, isClosed: false });
  }

  close({ version, id, revision, uri, scratch }: SavedState): void {
    this.put({ version, id, revision, uri, scratch, isClosed: true });
  }

  dispose(): void {
    for (const subscription of [...this.subscriptions, ...this.untitled.values()]) subscription.dispose();
  }

  private follow(document: vscode.TextDocument): void {
    if (!document.isUntitled || !isProblem(document) || this.untitled.has(document)) return;
    const following = whenClosed(document, (savedAs) => {
      this.untitled.delete(document);
      this.move((uri) => (isSame(uri, document.uri) ? savedAs : uri));
    });
    this.untitled.set(document, following);
  }

  private move(to: (uri: vscode.Uri) => vscode.Uri | undefined): void {
    const moved = this.states.map((state) => ({
      ...state,
      uri: state.uri && to(vscode.Uri.parse(state.uri))?.toString(),
    }));
    if (moved.some(({ uri }, k) => uri !== this.states[k].uri)) this.store(moved);
  }

  private put(state: Kept): void {
    this.store([...this.states.filter(({ id }) => id !== state.id), state]);
  }

  private store(states: Kept[]): void {
    this.states = states.filter(({ isClosed, uri, scratch }) => !isClosed || (uri && scratch));
    void this.memento.update(KEY, this.states);
  }
}
