import * as vscode from 'vscode';
import type { Checkup } from '../editing/types';
import { toDiagnostic } from './convert';
import { isProblem, type OpenDocuments } from './documents';
import type { EditingClient } from './editing-client';

const START = { line: 1, column: 1, endLine: 1, endColumn: 1 };
const LOST: Checkup = {
  diagnostics: [
    {
      ...START,
      severity: 'warning',
      code: 'internal',
      message: 'This file could not be checked: see "Snee: Show log".',
    },
  ],
  tables: [],
};

/** An old revision in a diff, say, has no tables beside it and nothing that the user could mend. */
function isEditable({ uri, isUntitled }: vscode.TextDocument): boolean {
  return isUntitled || vscode.workspace.fs.isWritableFileSystem(uri.scheme) === true;
}

/** Diagnostics as you type. There is no delay: a newer edit calls off the check of an older one. */
export class Checks implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection('snee');
  private readonly latest = new Map<vscode.TextDocument, AbortController>();
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    private readonly documents: OpenDocuments,
    private readonly editing: EditingClient,
  ) {
    const check = (document: vscode.TextDocument): void => void this.check(document);
    this.subscriptions = [
      this.collection,
      documents.onDidChangeContent(check),
      vscode.workspace.onDidOpenTextDocument(check),
      vscode.workspace.onDidCloseTextDocument((document) => this.forget(document)),
    ];
    vscode.workspace.textDocuments.forEach(check);
  }

  dispose(): void {
    for (const document of this.latest.keys()) this.forget(document);
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private async check(document: vscode.TextDocument): Promise<void> {
    if (!isProblem(document) || !isEditable(document)) return;
    this.latest.get(document)?.abort();
    const stop = new AbortController();
    this.latest.set(document, stop);
    const checkup = await this.editing.call('diagnostics', this.documents.snapshot(document), [], {
      signal: stop.signal,
      onRead: (reading) => this.documents.watch(document, reading),
    });
    if (stop.signal.aborted) return;
    const { diagnostics, tables } = checkup ?? LOST;
    this.collection.set(document.uri, diagnostics.map(toDiagnostic));
    this.documents.limitWatching(document, tables);
  }

  private forget(document: vscode.TextDocument): void {
    this.latest.get(document)?.abort();
    if (this.latest.delete(document)) this.collection.delete(document.uri);
  }
}
