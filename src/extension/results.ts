import * as vscode from 'vscode';
import { poll } from '../host/poll';
import type { Result } from '../api/result';
import type { Basis } from './basis';
import { toDiagnostic } from './convert';
import type { Documents, Results } from './services';
import { defaultsFor, onDidChangeSettings } from './settings';

interface LastRun {
  basis: Basis;
  result: Result;
  isShown?: boolean;
}

/** Keeps each document's last run, and marks in the editor the statements that made it fail. */
export class LastResults implements Results, vscode.Disposable {
  private readonly runs = new Map<vscode.TextDocument, LastRun>();
  private readonly marks = vscode.languages.createDiagnosticCollection('snee-run');
  private readonly changed = new vscode.EventEmitter<vscode.TextDocument>();
  readonly onDidChange = this.changed.event;
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    documents: Documents,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.subscriptions = [
      this.marks,
      this.changed,
      documents.onDidChangeContent((document) => this.publish(document)),
      onDidChangeSettings(() => this.runs.forEach((_, document) => this.publish(document))),
      vscode.workspace.onDidCloseTextDocument(
        (document) => this.runs.delete(document) && this.marks.delete(document.uri),
      ),
      poll(() => this.reviewTables()),
    ];
  }

  record(uri: vscode.Uri, { status, seconds, message = '' }: Result): void {
    this.log.info(`${vscode.workspace.asRelativePath(uri)}: ${status} after ${seconds.toFixed(3)} s. ${message}`);
  }

  set(document: vscode.TextDocument, basis: Basis, result: Result): void {
    // The plots' points are the bulk of a result, and nothing in the text needs them.
    const { grid: _grid, subfront: _subfront, front: _front, history: _history, knees: _knees, ...kept } = result;
    this.runs.set(document, { basis, result: kept });
    this.publish(document);
  }

  get(document: vscode.TextDocument): Result | undefined {
    const run = this.runs.get(document);
    return run?.basis.changeTo(document.getText(), defaultsFor(document.uri)) ? undefined : run?.result;
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private async reviewTables(): Promise<void> {
    for (const [document, { basis }] of this.runs) {
      if (basis.tables.paths.length === 0) continue;
      await basis.reviewTables();
      this.publish(document);
    }
  }

  private publish(document: vscode.TextDocument): void {
    const run = this.runs.get(document);
    const result = this.get(document);
    if (!run || run.isShown === Boolean(result)) return;
    run.isShown = Boolean(result);
    this.marks.set(
      document.uri,
      result?.marks?.map((mark) => toDiagnostic({ ...mark, code: result.status, severity: 'error' })),
    );
    this.changed.fire(document);
  }
}
