import { access, constants, stat } from 'node:fs/promises';
import * as vscode from 'vscode';
import type { TextEdit } from '../../editing/types';
import { tablePath } from '../../host/files';
import { unixLines } from '../basis';
import { toTextEdit } from '../convert';
import { isSame } from '../documents';
import type { Arguments } from '../editing-client';
import type { Services } from '../services';
import { changedLines, merged } from './merge';
import type { Applied } from './messages';
import type { ProblemFile } from './problem-file';

type Writer = 'setOption' | 'keepDesign' | 'dropCandidate';

/** By default VS Code lets such a file be edited, and objects only when it is saved. */
async function isLockedOnDisk({ scheme, fsPath }: vscode.Uri): Promise<boolean> {
  if (scheme !== 'file') return false;
  try {
    await access(fsPath, constants.W_OK);
    return ((await stat(fsPath)).mode & 0o222) === 0;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ENOENT';
  }
}

/** What the panel does in its file's editor. Each edit is one step to undo. */
export class FileEdits {
  constructor(
    private readonly file: ProblemFile,
    private readonly view: vscode.WebviewPanel,
    private readonly services: Services,
  ) {}

  /** `line` counts from 1. */
  async reveal(line: number, preserveFocus = false): Promise<void> {
    const document = await this.file.open();
    const { lineNumber, firstNonWhitespaceCharacterIndex } = document.lineAt(Math.min(line, document.lineCount) - 1);
    const start = new vscode.Position(lineNumber, firstNonWhitespaceCharacterIndex);
    await this.show(document, { preserveFocus, selection: new vscode.Range(start, start) });
  }

  /** By the command, which also opens a table that is too large for VS Code to give to an extension. */
  async revealRow(table: string, line: number): Promise<void> {
    const path = tablePath(this.file.reach.folder, table);
    if (path === undefined) return;
    const uri = vscode.Uri.file(path);
    const selection = new vscode.Range(line - 1, 0, line - 1, 0);
    await vscode.commands.executeCommand('vscode.open', uri, { viewColumn: this.columnFor(uri), selection });
  }

  /** Writes a statement that `src/editing` words and places, and scrolls to it. */
  async write<Name extends Writer>(writer: Name, ...args: Arguments<Name>): Promise<void> {
    const editor = await this.editor();
    const { document } = editor;
    const { version } = document;
    const { editing, documents } = this.services;
    const edits: TextEdit[] | undefined = await editing.call(writer, documents.snapshot(document), args);
    if (!edits || document.version !== version) throw this.busy();
    await this.edit(editor, edits.map(toTextEdit));
    if (edits.length === 0) return;
    const [{ line, text }] = edits;
    await this.reveal(line + text.length - text.trimStart().length, true);
  }

  async apply(base: string, scratch: string): Promise<Applied> {
    const editor = await this.editor();
    const now = unixLines(editor.document.getText());
    const outcome = merged(base, scratch, now);
    if ('conflictLine' in outcome) {
      return {
        refusal:
          `Nothing was applied: ${this.file.name} has changed at line ${outcome.conflictLine} since this copy was ` +
          'made, and so has the copy. Both are as you left them.',
      };
    }
    const { start, end, text } = changedLines(now, outcome.text);
    const range = editor.document.validateRange(new vscode.Range(start, 0, end, 0));
    await this.edit(editor, [vscode.TextEdit.replace(range, text)]);
    return outcome;
  }

  /** Where the file is in view, or else where it does not hide the panel. */
  private columnFor(uri: vscode.Uri): vscode.ViewColumn {
    const { One, Two } = vscode.ViewColumn;
    const shown = vscode.window.visibleTextEditors.find(({ document }) => isSame(document.uri, uri));
    return shown?.viewColumn ?? (this.view.viewColumn === One ? Two : One);
  }

  private show(document: vscode.TextDocument, options: vscode.TextDocumentShowOptions): Thenable<vscode.TextEditor> {
    return vscode.window.showTextDocument(document, { viewColumn: this.columnFor(document.uri), ...options });
  }

  private async editor(): Promise<vscode.TextEditor> {
    if (await isLockedOnDisk(this.file.uri)) throw this.readOnly();
    const [text, document] = [await this.file.read(), await this.file.open()];
    const { version } = document;
    const wasBehind = unixLines(document.getText()) !== text;
    const editor = await this.show(document, { preserveFocus: true });
    // Showing a document that lagged behind its file has VS Code read that again, in its own time.
    if (wasBehind && document.version === version) throw this.busy();
    return editor;
  }

  /** A workspace edit would go through whatever has made the editor read-only. An editor's own edit does nothing. */
  private async edit(editor: vscode.TextEditor, edits: vscode.TextEdit[]): Promise<void> {
    const { document } = editor;
    const { version } = document;
    if (edits.every(({ range, newText }) => unixLines(document.getText(range)) === unixLines(newText))) return;
    const isTaken = await editor.edit((builder) =>
      edits.forEach(({ range, newText }) => builder.replace(range, newText)),
    );
    if (!isTaken) throw this.busy();
    if (document.version === version) throw this.readOnly();
  }

  private busy(): Error {
    return new Error(`${this.file.name} was not changed: it was being edited at that moment. Try again.`);
  }

  private readOnly(): Error {
    return new Error(`${this.file.name} was not changed: it is read-only.`);
  }
}
