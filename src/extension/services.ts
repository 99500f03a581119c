import type * as vscode from 'vscode';
import type { ProblemSource } from '../host/protocol';
import type { Runner } from '../host/runner';
import type { Options } from '../language/model';
import type { Result } from '../api/result';
import type { EditingClient } from './editing-client';

/** A document as it was at one moment. For a scratch copy, pass `{ ...snapshot, text }` to a runner. */
export interface Snapshot extends ProblemSource {
  /** Goes up when a table that the document reads changes, or when more tables come within reach. */
  tableVersion: number;
}

export interface Documents {
  snapshot(document: vscode.TextDocument): Snapshot;
  /** Whether the document's text and tables are still as in the snapshot. */
  isCurrent(document: vscode.TextDocument, snapshot: Snapshot): boolean;
  /** Whether it has no folder that the user knows: it is untitled, or a copy of an example. */
  isHomeless(document: vscode.TextDocument): boolean;
  /** A document's tables changed, though its text may not have. */
  readonly onDidChangeTables: vscode.Event<vscode.TextDocument>;
  /** A document's text or tables changed. */
  readonly onDidChangeContent: vscode.Event<vscode.TextDocument>;
}

/** The last run of each document, which feeds inline values, hovers and the marks in the editor. */
export interface Results {
  /** `snapshot` is the one that was solved. */
  set(document: vscode.TextDocument, snapshot: Snapshot, result: Result): void;
  /** Undefined while it is stale. */
  get(document: vscode.TextDocument): Result | undefined;
  readonly onDidChange: vscode.Event<vscode.TextDocument>;
}

/** What the parts of the extension share. */
export interface Services {
  log: vscode.LogOutputChannel;
  documents: Documents;
  results: Results;
  /** The editing features, on the workers that also serve the editor. */
  editing: EditingClient;
  /** A worker for the caller to dispose of. `name` is for the log; see `WorkerOptions` for `patience`. */
  createRunner(name: string, patience?: number): Runner;
  /** The user's settings, for `Request.defaults`. */
  defaults(document: vscode.TextDocument): Options;
}
