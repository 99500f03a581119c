import type * as vscode from 'vscode';
import type { Reach } from '../host/files';
import type { ProblemSource, Reading } from '../host/protocol';
import type { Runner } from '../host/runner';
import type { Options } from '../language/model';
import type { Result } from '../api/result';
import type { Basis } from './basis';
import type { EditingClient } from './editing-client';
import type { Encodings } from './encoding';

/** A document as it was at one moment. */
export interface Snapshot extends ProblemSource {
  /** Goes up when a table that the document reads changes, or when more tables come within reach. */
  tableVersion: number;
}

export interface Documents {
  snapshot(document: vscode.TextDocument): Snapshot;
  /** Where a file's tables may come from. */
  reach(uri: vscode.Uri): Reach;
  /** Something that is shown of the document rests on this reading, so a change of that table must be told. */
  watch(document: vscode.TextDocument, reading: Reading): void;
  /** Whether it has no folder that the user knows: it is untitled, or a copy of an example. */
  isHomeless(uri: vscode.Uri): boolean;
  /** A document's tables changed, though its text may not have. */
  readonly onDidChangeTables: vscode.Event<vscode.TextDocument>;
  /** A document's text or tables changed. */
  readonly onDidChangeContent: vscode.Event<vscode.TextDocument>;
}

/** The last run of each document, which feeds inline values, hovers and the marks in the editor. */
export interface Results {
  /** Writes a run to the log. */
  record(uri: vscode.Uri, result: Result): void;
  set(document: vscode.TextDocument, basis: Basis, result: Result): void;
  /** Undefined while it is stale. */
  get(document: vscode.TextDocument): Result | undefined;
  readonly onDidChange: vscode.Event<vscode.TextDocument>;
}

/** What the parts of the extension share. */
export interface Services {
  log: vscode.LogOutputChannel;
  documents: Documents;
  encodings: Encodings;
  results: Results;
  /** The editing features, on the workers that also serve the editor. */
  editing: EditingClient;
  /** A worker for the caller to dispose of. `name` is for the log; see `WorkerOptions` for `patience`. */
  createRunner(name: string, patience?: number): Runner;
  /** The user's settings, for `Request.defaults`. */
  defaults(uri: vscode.Uri): Options;
}
