import { unwatchFile, watchFile, type Stats } from 'node:fs';
import { dirname, isAbsolute } from 'node:path';
import * as vscode from 'vscode';
import { contains, tablePath } from '../host/files';
import type { Documents, Snapshot } from './services';

export const LANGUAGE = 'moo';
const POLL_MILLISECONDS = 400;
const FORMER_TABLES = 64;

interface Tables {
  version: number;
  readsAny: boolean;
  /** The most recently named come last. */
  watched: Set<string>;
  listener: (now: Stats, before: Stats) => void;
}

export function isProblem(document: vscode.TextDocument): boolean {
  return document.languageId === LANGUAGE && !document.isClosed;
}

function workspaceFolders(): string[] {
  return (vscode.workspace.workspaceFolders ?? [])
    .filter(({ uri }) => uri.scheme === 'file')
    .map(({ uri }) => uri.fsPath);
}

function folderOf({ uri, isUntitled }: vscode.TextDocument): string | undefined {
  if (uri.scheme === 'file') return dirname(uri.fsPath);
  if (!isUntitled) return undefined;
  return isAbsolute(uri.fsPath) ? dirname(uri.fsPath) : workspaceFolders()[0];
}

/**
 * Knows which tables each document may read, and watches those that it does. Tables are polled: unlike a watcher on
 * their folder, that follows links, and survives folders that come and go, network drives and `files.watcherExclude`.
 */
export class OpenDocuments implements Documents, vscode.Disposable {
  private readonly tables = new Map<vscode.TextDocument, Tables>();
  private readonly changed = new vscode.EventEmitter<vscode.TextDocument>();
  readonly onDidChangeTables = this.changed.event;
  private readonly contentChanged = new vscode.EventEmitter<vscode.TextDocument>();
  readonly onDidChangeContent = this.contentChanged.event;
  private readonly subscriptions = [
    this.changed,
    this.contentChanged,
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) this.contentChanged.fire(document);
    }),
    vscode.workspace.onDidCloseTextDocument((document) => this.forget(document)),
    vscode.workspace.onDidGrantWorkspaceTrust(() => this.reachChanged()),
    vscode.workspace.onDidChangeWorkspaceFolders(() => this.reachChanged()),
  ];

  /** `examples` is where our own examples are opened from. They read their tables even in Restricted Mode. */
  constructor(private readonly examples: string) {}

  snapshot(document: vscode.TextDocument): Snapshot {
    return { text: document.getText(), ...this.reach(document), tableVersion: this.tables.get(document)?.version ?? 0 };
  }

  isCurrent(document: vscode.TextDocument, { text, tableVersion }: Snapshot): boolean {
    return tableVersion === (this.tables.get(document)?.version ?? 0) && text === document.getText();
  }

  isHomeless({ uri, isUntitled }: vscode.TextDocument): boolean {
    return isUntitled || contains(this.examples, uri.fsPath);
  }

  /** `written` are the paths as they stand in the document. */
  watch(document: vscode.TextDocument, written: readonly string[]): void {
    if (document.isClosed) return;
    const { folder, roots } = this.reach(document);
    const paths = [...new Set(written.flatMap((path) => tablePath(folder, path) ?? []))].filter(
      (path) => !path.includes('\0') && (roots?.some((root) => contains(root, path)) ?? true),
    );
    const tables = this.tables.get(document) ?? this.track(document);
    tables.readsAny = written.length > 0;
    // A table that the text no longer names stays watched: an undo may bring it back, and with it an earlier result.
    for (const path of paths) {
      if (!tables.watched.delete(path))
        watchFile(path, { interval: POLL_MILLISECONDS, persistent: false }, tables.listener);
      tables.watched.add(path);
    }
    for (const oldest of tables.watched) {
      if (tables.watched.size <= paths.length + FORMER_TABLES) break;
      unwatchFile(oldest, tables.listener);
      tables.watched.delete(oldest);
    }
  }

  dispose(): void {
    for (const document of this.tables.keys()) this.forget(document);
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private reach(document: vscode.TextDocument): Pick<Snapshot, 'folder' | 'roots'> {
    const folder = folderOf(document);
    if (vscode.workspace.isTrusted) return { folder };
    return { folder, roots: folder && contains(this.examples, folder) ? [folder] : workspaceFolders() };
  }

  private track(document: vscode.TextDocument): Tables {
    const listener = (now: Stats, before: Stats): void => {
      // A missing file is reported once at the start, as a change from nothing to nothing.
      if (now.ctimeMs !== 0 || before.ctimeMs !== 0) this.touch(document, tables);
    };
    const tables: Tables = { version: 0, readsAny: false, watched: new Set(), listener };
    this.tables.set(document, tables);
    return tables;
  }

  private touch(document: vscode.TextDocument, tables: Tables): void {
    tables.version++;
    this.contentChanged.fire(document);
    this.changed.fire(document);
  }

  private reachChanged(): void {
    for (const [document, tables] of this.tables) if (tables.readsAny) this.touch(document, tables);
  }

  private forget(document: vscode.TextDocument): void {
    const tables = this.tables.get(document);
    for (const path of tables?.watched ?? []) unwatchFile(path, tables?.listener);
    this.tables.delete(document);
  }
}
