import { posix } from 'node:path';
import * as vscode from 'vscode';
import type { TextEdit } from '../../editing/types';
import { toRange } from '../convert';
import type { Arguments } from '../editing-client';
import type { Services } from '../services';
import type { Applied } from './messages';
import { changedLines, merged, unixLines } from './merge';

type Writer = 'setOption' | 'insertAt' | 'addLimits';

/** The file that a panel belongs to, and the edits that the panel makes to it. Each is one step to undo. */
export class ProblemFile {
  constructor(
    public document: vscode.TextDocument,
    private readonly services: Services,
  ) {}

  get name(): string {
    return posix.basename(this.document.uri.path);
  }

  /** Whether this is the file. VS Code makes a new document each time that a file is opened. */
  adopts(document: vscode.TextDocument): boolean {
    const { uri, isClosed, isUntitled } = this.document;
    const same =
      isClosed && isUntitled
        ? document.getText() === this.document.getText()
        : document.uri.toString() === uri.toString();
    if (same) this.document = document;
    return same;
  }

  async open(): Promise<vscode.TextDocument> {
    if (!this.document.isClosed || vscode.workspace.textDocuments.some((each) => this.adopts(each)))
      return this.document;
    if (this.document.isUntitled)
      throw new Error(`${this.name} was closed. Run “Find knee” on the file that you want.`);
    return (this.document = await vscode.workspace.openTextDocument(this.document.uri));
  }

  /** `line` counts from 1. */
  async reveal(line: number, preserveFocus = false): Promise<void> {
    const document = await this.open();
    const shown = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
    const { lineNumber, firstNonWhitespaceCharacterIndex } = document.lineAt(Math.min(line, document.lineCount) - 1);
    const start = new vscode.Position(lineNumber, firstNonWhitespaceCharacterIndex);
    const viewColumn = shown?.viewColumn ?? vscode.ViewColumn.One;
    await vscode.window.showTextDocument(document, {
      viewColumn,
      preserveFocus,
      selection: new vscode.Range(start, start),
    });
  }

  /** Writes a statement that `src/editing` words and places, and scrolls to it. */
  async write<Name extends Writer>(writer: Name, ...args: Arguments<Name>): Promise<void> {
    const document = await this.open();
    const { version } = document;
    const { editing, documents } = this.services;
    const edits: TextEdit[] | undefined = await editing.call(writer, documents.snapshot(document), args);
    if (!edits || document.version !== version) throw new Error(`${this.name} was being edited. Try again.`);
    await this.edit(edits.map((edit) => vscode.TextEdit.replace(toRange(edit), edit.text)));
    const [{ line, text }] = edits;
    await this.reveal(line + text.length - text.trimStart().length, true);
  }

  async apply(base: string, scratch: string): Promise<Applied> {
    const document = await this.open();
    const outcome = merged(base, scratch, unixLines(document.getText()));
    if ('conflictLine' in outcome) {
      return {
        refusal:
          `Nothing was applied: ${this.name} has changed at line ${outcome.conflictLine} since this copy was ` +
          'made, and so has the copy. Both are as you left them.',
      };
    }
    await this.rewrite(outcome.text);
    return outcome;
  }

  private async rewrite(text: string): Promise<void> {
    const now = unixLines(this.document.getText());
    if (now === text) return;
    const { start, end, text: lines } = changedLines(now, text);
    await this.edit([vscode.TextEdit.replace(this.document.validateRange(new vscode.Range(start, 0, end, 0)), lines)]);
  }

  /** VS Code refuses an edit if the document has changed since it was read. */
  private async edit(edits: vscode.TextEdit[]): Promise<void> {
    const edit = new vscode.WorkspaceEdit();
    edit.set(this.document.uri, edits);
    if (!(await vscode.workspace.applyEdit(edit))) {
      throw new Error(`${this.name} was not changed: it is read-only, or was being edited at that moment.`);
    }
  }
}
