import * as vscode from 'vscode';
import { encodingOf, REPLACEMENT, strayBytes } from '../language/decode';
import { toDiagnostic } from './convert';
import { isProblem } from './documents';

/** VS Code's names for the encodings that it cannot tell apart. */
const NAMES: Record<string, string | undefined> = { 'utf-8': 'utf8', 'windows-1252': 'windows1252' };

interface Seen {
  bytes: Uint8Array;
  /** Whether the encoding is our choice, and not the user's or VS Code's. */
  isReopened: boolean;
  /** What is said of each stray byte, in order. */
  warnings: vscode.Diagnostic[];
  /** Which of the text's replacement characters each stands at, and how many there were. */
  ranks: number[];
  replacements: number;
}

function replacementsIn(text: string): number[] {
  return Array.from(text.matchAll(new RegExp(REPLACEMENT, 'g')), ({ index }) => index);
}

/**
 * VS Code reads a Windows-1252 file as UTF-8, which spoils `m²` and `×`, for good once it is saved. This has it read
 * each file as the command line does: in that encoding, or as UTF-8 with a warning at each stray byte.
 */
export class Encodings implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection('snee-encoding');
  private readonly seen = new WeakMap<vscode.TextDocument, Seen>();
  private readonly pending = new WeakMap<vscode.TextDocument, Promise<void>>();
  private readonly subscriptions = [
    this.collection,
    vscode.workspace.onDidOpenTextDocument((document) => this.review(document)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => this.review(document)),
    vscode.workspace.onDidSaveTextDocument((document) => this.review(document)),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => this.collection.delete(uri)),
  ];

  constructor(private readonly log: vscode.LogOutputChannel) {
    for (const document of vscode.workspace.textDocuments) this.review(document);
  }

  /** Waits until a file that has just been opened is in its right encoding. */
  async settled(document: vscode.TextDocument | undefined): Promise<void> {
    await (document && this.pending.get(document));
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private review(document: vscode.TextDocument): void {
    if (!isProblem(document) || document.isUntitled) return;
    const work = this.settled(document)
      .then(() => this.reread(document))
      .catch((error: Error) => this.log.warn(`${document.uri.fsPath}: ${error.message}`))
      .then(() => this.warn(document));
    this.pending.set(document, work);
  }

  private async reread(document: vscode.TextDocument): Promise<void> {
    const before = this.seen.get(document);
    if (document.isDirty || !(before?.isReopened || document.getText().includes(REPLACEMENT))) return;
    const { version } = document;
    const bytes = await vscode.workspace.fs.readFile(document.uri);
    // With the same bytes, another encoding is the user's own choice.
    if (document.version !== version || (before && Buffer.compare(before.bytes, bytes) === 0)) return;
    const encoding = NAMES[encodingOf(bytes)];
    const isOurs = document.encoding === 'utf8' || (before?.isReopened && document.encoding === 'windows1252');
    if (isOurs && encoding && encoding !== document.encoding)
      await vscode.workspace.openTextDocument(document.uri, { encoding });
    const warnings = strayBytes(bytes).map(toDiagnostic);
    const offsets = replacementsIn(document.getText());
    const ranks = warnings.map(({ range }) => offsets.indexOf(document.offsetAt(range.start)));
    const isReopened = Boolean(isOurs) && encoding === 'windows1252';
    this.seen.set(document, { bytes, isReopened, warnings, ranks, replacements: offsets.length });
  }

  /** The warnings follow their characters through edits. Once one is mended, the others' bytes cannot be told. */
  private warn(document: vscode.TextDocument): void {
    const seen = this.seen.get(document);
    if (!seen || document.isClosed) return;
    const offsets = seen.warnings.length > 0 ? replacementsIn(document.getText()) : [];
    const at = (offset: number): vscode.Range =>
      new vscode.Range(document.positionAt(offset), document.positionAt(offset + 1));
    const message = 'A byte that was not UTF-8 stood here. Type the character again, or delete it.';
    const warnings =
      offsets.length === seen.replacements
        ? seen.warnings.flatMap((each, k) => (seen.ranks[k] < 0 ? [] : { ...each, range: at(offsets[seen.ranks[k]]) }))
        : seen.warnings.slice(0, offsets.length).map((each, k) => ({ ...each, message, range: at(offsets[k]) }));
    this.collection.set(document.uri, warnings);
  }
}
