import * as vscode from 'vscode';
import type { Result } from '../api/result';
import { toDiagnostic } from './convert';
import type { Documents, Results, Snapshot } from './services';

/** Keeps each document's last run, and marks in the editor the statements that made it fail. */
export class LastResults implements Results, vscode.Disposable {
  private readonly runs = new Map<vscode.TextDocument, { snapshot: Snapshot; result: Result }>();
  private readonly marks = vscode.languages.createDiagnosticCollection('snee-run');
  private readonly changed = new vscode.EventEmitter<vscode.TextDocument>();
  readonly onDidChange = this.changed.event;
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    private readonly documents: Documents,
    private readonly log: vscode.LogOutputChannel,
  ) {
    const review = (document: vscode.TextDocument): void => {
      if (this.runs.has(document)) this.publish(document);
    };
    this.subscriptions = [
      this.marks,
      this.changed,
      documents.onDidChangeContent(review),
      vscode.workspace.onDidCloseTextDocument(
        (document) => this.runs.delete(document) && this.marks.delete(document.uri),
      ),
    ];
  }

  set(document: vscode.TextDocument, snapshot: Snapshot, result: Result): void {
    const { status, seconds, message = '' } = result;
    this.log.info(
      `${vscode.workspace.asRelativePath(document.uri)}: ${status} after ${seconds.toFixed(3)} s. ${message}`,
    );
    if (document.isClosed) return;
    // The plots' points are the bulk of a result, and nothing in the text needs them.
    const { grid: _grid, subfront: _subfront, front: _front, history: _history, knees: _knees, ...kept } = result;
    this.runs.set(document, { snapshot, result: kept });
    this.publish(document);
  }

  get(document: vscode.TextDocument): Result | undefined {
    const run = this.runs.get(document);
    return run && this.documents.isCurrent(document, run.snapshot) ? run.result : undefined;
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private publish(document: vscode.TextDocument): void {
    const result = this.get(document);
    this.marks.set(
      document.uri,
      result?.marks?.map((mark) => toDiagnostic({ ...mark, code: result.status, severity: 'error' })),
    );
    this.changed.fire(document);
  }
}
