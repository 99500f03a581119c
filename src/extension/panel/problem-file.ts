import { posix } from 'node:path';
import * as vscode from 'vscode';
import { reasonOf, type Reach } from '../../host/files';
import { isSettled } from '../../host/readings';
import { decodeText } from '../../language/decode';
import { LIMITS, MEGABYTE } from '../../language/limits';
import { unixLines } from '../basis';
import { isSame } from '../documents';
import type { Services } from '../services';
import { movedBy, whenClosed } from './moves';

/** `gone` says why there is no text, as a clause. */
export type Content = { text: string; stamp?: string } | { gone: string };

/** `decodeText` tells these apart by itself, even if the file is saved in another of them later. */
const TOLD_APART = ['utf8', 'utf8bom', 'windows1252'];

function hasTab(uri: vscode.Uri): boolean {
  return vscode.window.tabGroups.all.some(({ tabs }) =>
    tabs.some(({ input }) => input instanceof vscode.TabInputText && isSame(input.uri, uri)),
  );
}

/** The file that a panel belongs to, whether it is open or closed, and wherever it is moved or first saved. */
export class ProblemFile implements vscode.Disposable {
  uri: vscode.Uri;
  private readonly changed = new vscode.EventEmitter<void>();
  /** Its text, its place or its editors may have changed. A change on disk shows only on `review`. */
  readonly onDidChange = this.changed.event;
  /** Names such as Untitled-1 are used again, so such a document is known by its identity. */
  private untitled?: vscode.TextDocument;
  private encoding: string;
  private last: Content;
  private looks = 0;
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    document: vscode.TextDocument,
    private readonly services: Services,
  ) {
    this.uri = document.uri;
    this.encoding = document.encoding;
    this.last = { text: document.getText() };
    this.untitled = document.isUntitled ? document : undefined;
    const tell = ({ uri }: vscode.TextDocument): unknown => isSame(uri, this.uri) && this.changed.fire();
    this.subscriptions = [
      this.changed,
      ...(document.isUntitled ? [whenClosed(document, (savedAs) => savedAs && this.moveTo(savedAs))] : []),
      vscode.workspace.onDidOpenTextDocument(tell),
      vscode.workspace.onDidCloseTextDocument(tell),
      vscode.workspace.onDidChangeTextDocument((event) => tell(event.document)),
      vscode.window.onDidChangeVisibleTextEditors(() => this.changed.fire()),
      vscode.workspace.onDidRenameFiles((event) => {
        const uri = movedBy(event, this.uri);
        if (uri) this.moveTo(uri);
      }),
    ];
  }

  get name(): string {
    return posix.basename(this.uri.path);
  }

  get reach(): Reach {
    return this.services.documents.reach(this.uri);
  }

  /** Whether it was untitled, and was closed without being saved. */
  get isDiscarded(): boolean {
    return this.untitled?.isClosed ?? false;
  }

  /** VS Code makes a new document each time that a file is opened. */
  get document(): vscode.TextDocument | undefined {
    if (this.untitled) return this.isDiscarded ? undefined : this.untitled;
    return vscode.workspace.textDocuments.find(({ uri }) => isSame(uri, this.uri));
  }

  /** The editor's text, or else the file's as of the last `review`. */
  get content(): Content {
    const document = this.edited;
    if (this.isDiscarded) return { gone: `${this.name} was closed without being saved` };
    if (document) [this.last, this.encoding] = [{ text: document.getText() }, document.encoding];
    return this.last;
  }

  is(uri: vscode.Uri): boolean {
    return !this.isDiscarded && isSame(uri, this.uri);
  }

  /** Brings `content` up to date. Never rejects. */
  async review(): Promise<Content> {
    const look = ++this.looks;
    await this.services.encodings.settled(this.document);
    if (this.untitled || this.edited) return this.content;
    const found = await this.fromDisk();
    if (look === this.looks) this.last = found;
    return this.edited ? this.content : found;
  }

  /** The text as it is now, with `\n` line ends. */
  async read(): Promise<string> {
    const content = await this.review();
    if ('gone' in content) throw new Error(`${content.gone}.`);
    return unixLines(content.text);
  }

  async open(): Promise<vscode.TextDocument> {
    await this.read();
    return this.document ?? vscode.workspace.openTextDocument(this.uri);
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  /** A document that is neither changed nor in view may lag behind its file, or outlive it, for minutes. */
  private get edited(): vscode.TextDocument | undefined {
    const { document } = this;
    const isInView = vscode.window.visibleTextEditors.some((editor) => editor.document === document);
    return isInView || document?.isDirty || document?.isUntitled ? document : undefined;
  }

  private async fromDisk(): Promise<Content> {
    const { uri, last, encoding, name } = this;
    try {
      const { mtime, size } = await vscode.workspace.fs.stat(uri);
      const stamp = isSettled(mtime) ? `${uri} ${mtime} ${size}` : undefined;
      if (stamp && 'stamp' in last && last.stamp === stamp) return last;
      if (size > 2 * LIMITS.sourceBytes) return { gone: `${name} is over ${LIMITS.sourceBytes / MEGABYTE} MB` };
      const bytes = await vscode.workspace.fs.readFile(uri);
      const text = TOLD_APART.includes(encoding)
        ? decodeText(bytes)
        : await vscode.workspace.decode(bytes, { encoding });
      return { text, stamp };
    } catch (error) {
      // A deleted file lives on in its tab. Some documents, such as old revisions, never had a file.
      const { document } = this;
      if (document && hasTab(uri)) return { text: document.getText() };
      const isMissing = error instanceof vscode.FileSystemError && error.code === 'FileNotFound';
      return { gone: isMissing ? `${name} was moved or deleted` : `${name} cannot be read: ${reasonOf(error)}` };
    }
  }

  private moveTo(uri: vscode.Uri): void {
    this.untitled = undefined;
    this.uri = uri;
    this.changed.fire();
  }
}
