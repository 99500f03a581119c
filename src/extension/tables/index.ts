// "Find knee" on a table: from the table to an open problem file.
import { basename, dirname, posix } from 'node:path';
import * as vscode from 'vscode';
import { readBounded, reasonOf, tablePath } from '../../host/files';
import { problemBeside, writeBeside } from '../../host/new-problem';
import { MEGABYTE } from '../../language/limits';
import { isProblem, isSame, LANGUAGE } from '../documents';
import { showWarning } from '../errors';
import { VIEW_TYPE } from '../panel/panels';
import type { Services } from '../services';
import { Interview } from './interview';
import { ask, plain } from './question';

/** Older workbooks count too, so that their owners are told what to save them as. */
const TABLE = /\.(csv|tsv|tab|xls[xmb]?|ods)$/i;
/** These may hold a table, or just notes. */
const TEXT = /\.(txt|dat)$/i;
/** A path in any of the language's quotes, less its sheet. */
const WRITTEN_PATH = /["“«]([^"”»\n]+?)(?:(?<=\.xls[xm])#[^"”»\n]*)?["”»]/gi;

function allTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);
}

/** Other extensions show tables as grids, in editors of their own. */
function fileOf(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  const input = tab?.input;
  return input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom ? input.uri : undefined;
}

/** The table that a command means: the one that it was given, or else the one in focus. */
export function tableMeant(given: unknown): vscode.Uri | undefined {
  const uri = given instanceof vscode.Uri ? given : fileOf(vscode.window.tabGroups.activeTabGroup.activeTab);
  if (!uri || vscode.workspace.textDocuments.some((each) => isSame(uri, each.uri) && isProblem(each))) return undefined;
  if (TABLE.test(uri.path)) return uri;
  const hasOtherUse =
    vscode.window.visibleTextEditors.some(({ document }) => isProblem(document)) ||
    allTabs().some(({ input }) => input instanceof vscode.TabInputWebview && input.viewType.endsWith(VIEW_TYPE));
  return TEXT.test(uri.path) && (uri === given || !hasOtherUse) ? uri : undefined;
}

export async function browseForTable(): Promise<vscode.Uri | undefined> {
  const chosen = await vscode.window.showOpenDialog({
    title: 'Find the knee of a table',
    filters: { Tables: ['csv', 'tsv', 'tab', 'txt', 'dat', 'xlsx', 'xlsm'] },
  });
  return chosen?.[0];
}

/** The open problems that name the table, and the one of its own name. */
function readersOf(table: vscode.Uri, { documents }: Services): vscode.Uri[] {
  const open = vscode.workspace.textDocuments
    .filter(isProblem)
    .map((each) => ({ uri: each.uri, text: each.getText() }));
  const namesake = vscode.Uri.file(problemBeside(table.fsPath));
  const content = readBounded(namesake.fsPath, MEGABYTE);
  if (!('error' in content) && !open.some(({ uri }) => isSame(uri, namesake)))
    open.push({ uri: namesake, text: new TextDecoder().decode(content) });
  const names = (uri: vscode.Uri, text: string): boolean => {
    const { folder } = documents.reach(uri);
    return [...text.matchAll(WRITTEN_PATH)].some(([, path]) => tablePath(folder, path) === table.fsPath);
  };
  return open.flatMap(({ uri, text }) => (names(uri, text) ? uri : []));
}

/** Whether to go on. Tables are read from the disk, by the command line too. */
async function settleEdits(table: vscode.Uri): Promise<boolean> {
  if (!allTabs().some((tab) => tab.isDirty && isSame(fileOf(tab), table))) return true;
  const [save, ignore] = ['Save and go on', 'Use the saved file'];
  const answer = await vscode.window.showWarningMessage(
    `${basename(table.fsPath)} has edits that are not saved.`,
    { modal: true, detail: 'Snee reads a table as it is on the disk.' },
    save,
    ignore,
  );
  return answer === save ? (await vscode.workspace.save(table)) !== undefined : answer === ignore;
}

async function write(table: vscode.Uri, interview: Interview): Promise<vscode.TextDocument> {
  const text = await interview.problem('beside');
  const isEdited = (path: string): boolean =>
    vscode.workspace.textDocuments.some(({ uri, isDirty }) => isDirty && uri.fsPath === path);
  let path: string;
  try {
    path = await writeBeside(table.fsPath, text, isEdited);
  } catch (error) {
    const content = await interview.problem('anywhere');
    void showWarning(
      `No file could be written in ${dirname(table.fsPath)}: ${reasonOf(error)}. ` +
        'The problem is open unsaved, and may be saved anywhere.',
    );
    return vscode.workspace.openTextDocument({ language: LANGUAGE, content });
  }
  return vscode.workspace.openTextDocument(vscode.Uri.file(path), { encoding: 'utf8' });
}

/** Opens a problem that reads the table: one that is there, or a new one. Undefined if the user cancels. */
export async function problemOfTable(table: vscode.Uri, services: Services): Promise<vscode.Uri | undefined> {
  const name = posix.basename(table.path);
  if (table.scheme === 'untitled') throw new Error(`Save ${name} first, since its problem is written beside it.`);
  if (table.scheme !== 'file')
    throw new Error(
      `${name} is on a virtual file system, from which Snee reads no tables. Copy it to a folder on disk.`,
    );
  if (!(await settleEdits(table))) return undefined;

  const readers = readersOf(table, services);
  const answer = await ask<vscode.Uri | undefined>({
    title: `Find the knee of ${name}`,
    prompt: 'Solve a problem that reads this table, or write a new one',
    takesLoneOffer: true,
    offers: () => [
      ...readers.map((uri) => ({ label: `Solve ${plain(vscode.workspace.asRelativePath(uri))}`, value: uri })),
      { label: 'Choose columns for a new problem…', value: undefined },
    ],
  });
  if (!Array.isArray(answer)) return undefined;
  const interview = new Interview(table.fsPath, { text: '', ...services.documents.reach(table) }, services.editing);
  if (!answer[0] && !(await interview.hold())) return undefined;
  const document = await (answer[0] ? vscode.workspace.openTextDocument(answer[0]) : write(table, interview));
  const { viewColumn } = vscode.window.visibleTextEditors.find((editor) => editor.document === document) ?? {};
  await vscode.window.showTextDocument(document, { viewColumn, preview: false });
  return document.uri;
}
