import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { LANGUAGE } from './documents';

interface Choice extends vscode.QuickPickItem {
  file: string;
  text: string;
}

const TEMPLATES = [
  {
    file: 'two-objectives.moo',
    label: 'Two objectives',
    detail: 'A few variables with bounds, and one constraint. Start here.',
  },
  {
    file: 'three-objectives.moo',
    label: 'Three objectives',
    detail: 'A design with three aims, one of them maximised.',
  },
  { file: 'allocation.moo', label: 'Allocation', detail: 'Vectors of data, sums, and shares that add up to a budget.' },
  {
    file: 'schedule.moo',
    label: 'Schedule',
    detail: 'A variable for each step, with constraints that link the steps.',
  },
];

/** The examples from real work come before the test problems. */
const FIRST_EXAMPLES = [
  'truss.moo',
  'welded-beam.moo',
  'portfolio.moo',
  'regression.moo',
  'heating.moo',
  'battery.moo',
  'shipping.moo',
  'sites.moo',
  'gears.moo',
  'materials.moo',
  'trials.moo',
  'curing.moo',
];

async function newProblem(templates: string): Promise<void> {
  const choice = await vscode.window.showQuickPick(TEMPLATES, {
    title: 'New problem',
    placeHolder: 'Choose a template',
  });
  if (!choice) return;
  const content = await readFile(join(templates, choice.file), 'utf8');
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: LANGUAGE, content }),
    vscode.ViewColumn.One,
  );
}

async function listExamples(folder: string): Promise<Choice[]> {
  const others = (await readdir(folder))
    .filter((file) => file.endsWith('.moo') && !FIRST_EXAMPLES.includes(file))
    .sort();
  return Promise.all(
    [...FIRST_EXAMPLES, ...others].map(async (file) => {
      const text = await readFile(join(folder, file), 'utf8');
      return { file, text, label: /^problem "(.*)"/m.exec(text)?.[1] ?? file, description: file };
    }),
  );
}

/** Whether `copy` is missing or still the same as `original`. */
async function isUntouched(original: string, copy: string): Promise<boolean> {
  const copied = await readFile(copy).catch(() => undefined);
  return !copied || copied.equals(await readFile(original));
}

/** Copies `files` to the first numbered folder in `home` where that overwrites none of the user's edits. */
async function freshCopy(from: string, files: string[], home: string): Promise<string> {
  for (let number = 1; ; number++) {
    const folder = join(home, `${number}`);
    if ((await Promise.all(files.map((file) => isUntouched(join(from, file), join(folder, file))))).includes(false))
      continue;
    await mkdir(folder, { recursive: true });
    // Not `copyFile`: where extensions are installed read-only, the copies would be too.
    for (const file of files)
      await writeFile(join(folder, file), await readFile(join(from, file)), { flag: 'wx' }).catch(ignoreExisting);
    return folder;
  }
}

function ignoreExisting(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EEXIST') throw error;
}

/** Opens a copy, since an update of the extension would take edits to the original with it. */
async function openExample(from: string, home: string, wanted: unknown): Promise<void> {
  const examples = await listExamples(from);
  const choice =
    examples.find(({ file }) => file === wanted) ??
    (await vscode.window.showQuickPick(examples, {
      title: 'Open example',
      placeHolder: 'Choose an example',
      matchOnDescription: true,
    }));
  if (!choice) return;
  const tables = (await readdir(from)).filter((file) => file.endsWith('.csv') && choice.text.includes(`"${file}"`));
  const folder = await freshCopy(from, [choice.file, ...tables], home);
  // From the walkthrough, the example opens beside it.
  const viewColumn = choice.file === wanted ? vscode.ViewColumn.Beside : vscode.ViewColumn.One;
  await vscode.window.showTextDocument(vscode.Uri.file(join(folder, choice.file)), { viewColumn, preview: false });
}

export function exampleCopies(context: vscode.ExtensionContext): string {
  return join(context.globalStorageUri.fsPath, 'examples');
}

export function registerOnboarding(context: vscode.ExtensionContext): vscode.Disposable[] {
  const { registerCommand, executeCommand } = vscode.commands;
  return [
    registerCommand('snee.newProblem', () => newProblem(context.asAbsolutePath('templates'))),
    registerCommand('snee.openExample', (file?: unknown) =>
      openExample(context.asAbsolutePath('examples'), exampleCopies(context), file),
    ),
    registerCommand('snee.openWalkthrough', () =>
      executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#start`),
    ),
  ];
}
