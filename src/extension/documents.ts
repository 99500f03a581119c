import { dirname, isAbsolute } from 'node:path';
import * as vscode from 'vscode';
import { contains, type Reach } from '../host/files';
import { poll } from '../host/poll';
import type { Reading } from '../host/protocol';
import { Readings } from '../host/readings';
import type { Documents, Snapshot } from './services';

export const LANGUAGE = 'moo';
const FORMER_TABLES = 64;

interface Tables {
  version: number;
  /** All that were read since the version last went up. */
  readings: Readings;
}

export function isProblem(document: vscode.TextDocument): boolean {
  return document.languageId === LANGUAGE && !document.isClosed;
}

export function isSame(a: vscode.Uri | undefined, b: vscode.Uri): boolean {
  return a?.toString() === b.toString();
}

function workspaceFolders(): string[] {
  return (vscode.workspace.workspaceFolders ?? [])
    .filter(({ uri }) => uri.scheme === 'file')
    .map(({ uri }) => uri.fsPath);
}

function placeOf({ scheme, fsPath }: vscode.Uri): Reach {
  if (scheme === 'file') return { folder: dirname(fsPath) };
  if (scheme !== 'untitled') return { isVirtual: true };
  const [first] = workspaceFolders();
  if (!first && vscode.workspace.workspaceFolders?.length) return { isVirtual: true };
  return { folder: isAbsolute(fsPath) ? dirname(fsPath) : first };
}

/** Knows which tables each document may read, and watches those that it does. */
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
    vscode.workspace.onDidCloseTextDocument((document) => document.isClosed && this.tables.delete(document)),
    vscode.workspace.onDidGrantWorkspaceTrust(() => this.reachChanged()),
    vscode.workspace.onDidChangeWorkspaceFolders(() => this.reachChanged()),
    poll(() => this.review()),
  ];

  /** `examples` is where our own examples are opened from. They read their tables even in Restricted Mode. */
  constructor(private readonly examples: string) {}

  snapshot(document: vscode.TextDocument): Snapshot {
    const tableVersion = this.tables.get(document)?.version ?? 0;
    return { text: document.getText(), ...this.reach(document.uri), tableVersion };
  }

  reach(uri: vscode.Uri): Reach {
    const place = placeOf(uri);
    if (vscode.workspace.isTrusted) return place;
    const { folder } = place;
    return { ...place, roots: folder && contains(this.examples, folder) ? [folder] : workspaceFolders() };
  }

  isHomeless({ scheme, fsPath }: vscode.Uri): boolean {
    return scheme === 'untitled' || contains(this.examples, fsPath);
  }

  watch(document: vscode.TextDocument, reading: Reading): void {
    if (document.isClosed) return;
    const tables = this.tables.get(document) ?? { version: 0, readings: new Readings() };
    this.tables.set(document, tables);
    if (!tables.readings.add(reading)) this.touch(document, tables);
  }

  /** A table that the text no longer names stays watched, up to a point: an undo may bring it back with its hints. */
  limitWatching(document: vscode.TextDocument, named: readonly string[]): void {
    const tables = this.tables.get(document);
    if (tables && tables.readings.paths.length > named.length + FORMER_TABLES) this.touch(document, tables);
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private async review(): Promise<void> {
    for (const [document, tables] of this.tables) {
      await tables.readings.review(this.reach(document.uri));
      if (tables.readings.changed !== undefined) this.touch(document, tables);
    }
  }

  /** The check that this sets off reads the tables again. */
  private touch(document: vscode.TextDocument, tables: Tables): void {
    tables.version++;
    tables.readings = new Readings();
    this.contentChanged.fire(document);
    this.changed.fire(document);
  }

  private reachChanged(): void {
    for (const [document, tables] of this.tables) this.touch(document, tables);
  }
}
