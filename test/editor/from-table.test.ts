import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { workbook } from '../language/workbook';
import { openVSCode } from './harness.mjs';
import { PanelDriver } from './panel.mjs';
import { TableDialog } from './table-dialog.mjs';

/** Every seventh trial failed. Read as zeros, they would be the fastest of all. */
function trials() {
  let seed = 2024;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  return Array.from({ length: 200 }, (_, k) => {
    const size = 1 + 99 * random();
    const [accuracy, latency] = [95 - 30 / Math.sqrt(size) - 2 * random(), size * (1 + random() / 5)];
    return { name: `run-${k + 1}`, failed: k % 7 === 0, accuracy: +accuracy.toFixed(2), latency: +latency.toFixed(1) };
  });
}

/** The row with the least sum, when each objective counts by its range over the front. */
function recommended(rows) {
  const fastest = rows.toSorted((a, b) => a.latency - b.latency || b.accuracy - a.accuracy)[0];
  const surest = rows.toSorted((a, b) => b.accuracy - a.accuracy || a.latency - b.latency)[0];
  const sum = ({ latency, accuracy }) =>
    latency / (surest.latency - fastest.latency) - accuracy / (surest.accuracy - fastest.accuracy);
  return rows.toSorted((a, b) => sum(a) - sum(b))[0];
}

const TRIALS = trials();
const TRIALS_CSV = `name,accuracy,latency (ms),depth,state\n${TRIALS.map(({ name, failed, accuracy, latency }, k) =>
  failed ? `${name},,,${k % 9},FAIL\n` : `${name},${accuracy},${latency},${k % 9},COMPLETE\n`,
).join('')}`;

const OFFERS = [
  ['name', 'cost', 'wait'],
  ['slow', 1, 10],
  ['fair', 3, 3],
  ['dear', 10, 1],
];
const delimited = (separator) => OFFERS.map((row) => `${row.join(separator)}\n`).join('');
const cell = (value) =>
  typeof value === 'number' ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const sheet = (rows) => rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('');

/** A name with no room for a number. It stands in for a read-only folder, which would not stop root. */
const LONGEST = 'z'.repeat(251);

let code;
let panel;
let dialog;
beforeAll(async () => {
  code = await openVSCode({
    files: {
      'trials.csv': TRIALS_CSV,
      'book.xlsx': workbook({ Cover: sheet([['Offers of May']]), Offers: sheet(OFFERS) }),
      'taken.tsv': delimited('\t'),
      'taken.moo': '# Mine.\n',
      'edited.csv': delimited(','),
      'left.csv': delimited(','),
      'narrow.csv': 'name,cost\na,1\nb,2\n',
      [`${LONGEST}.csv`]: delimited(','),
      [`${LONGEST}.moo`]: '# Mine.\n',
    },
    open: 'trials.csv',
  });
  [panel, dialog] = [new PanelDriver(code), new TableDialog(code)];
});
afterAll(() => code?.close());

const read = (name) => readFileSync(join(code.folder, name), 'utf8');
const problemsOf = (stem) => readdirSync(code.folder).filter((name) => name.startsWith(stem) && name.endsWith('.moo'));

async function solved(name, values) {
  await code.page.getByRole('tab', { name: new RegExp(`^Snee: ${name}`) }).waitFor();
  await panel.finished();
  await expect.poll(() => panel.values(panel.region('Selected design'))).toEqual(values);
  expect(panel.errors).toEqual([]);
}

async function minimiseBoth() {
  await dialog.tick('minimise', ['cost', 'wait']);
}

test('an open table neither starts Snee nor gets a button', async () => {
  await code.command('Developer: Show Running Extensions');
  await code.page.locator('.runtime-extensions-editor .extension').first().waitFor();
  expect(await code.page.locator('.runtime-extensions-editor').innerText()).not.toContain('Snee');
  await code.open('trials.csv');
  expect(await code.page.locator('.editor-actions').getByRole('button', { name: 'Find knee' }).count()).toBe(0);
});

test('from trials.csv to a recommended row', async () => {
  await code.command('Snee: Find knee');
  await expect.poll(() => dialog.offers()).toEqual(['accuracy', 'latency (ms)', 'depth']);
  await code.screenshot('table-columns');
  await dialog.tick('minimise', ['latency (ms)']);
  await dialog.tick('maximise', []);
  await dialog.asks('A trade-off needs two columns');
  expect(await dialog.offers()).toEqual(['accuracy', 'depth']);
  await dialog.back();
  await dialog.asks('columns to minimise');
  await expect.poll(() => dialog.ticked()).toEqual(['latency (ms)']);
  await dialog.tick('minimise', ['latency (ms)']);
  await dialog.tick('maximise', ['accuracy']);

  const best = recommended(TRIALS.filter(({ failed }) => !failed));
  await solved('trials.moo', [`${best.latency} ms`, `${best.accuracy}`]);
  const text = await panel.view.innerText();
  expect(text).toMatch(new RegExp(`\\b${best.name}\\b`));
  expect(text).toContain(`${TRIALS.filter(({ failed }) => failed).length} rows`);
  expect(read('trials.moo')).toContain('choose row from "trials.csv"');
  await code.screenshot('table-knee');
});

test("the second time, its problem is offered, and the editor's menus have the command", async () => {
  await code.closeAll();
  await code.open('trials.csv');
  await code.menu(code.editor.locator('.view-line').first(), 'Snee: Find knee');
  await expect.poll(() => dialog.offers()).toEqual(['Solve trials.moo', 'Choose columns for a new problem…']);
  await code.pick('Solve trials.moo');
  await code.tab('Snee: trials.moo').waitFor();

  await code.closeAll();
  await code.open('trials.csv');
  const more = code.page.locator('.editor-actions').getByLabel('More Actions');
  await code.menu(more, 'Snee: Find knee', 'left');
  await code.pick('Choose columns');
  await dialog.tick('minimise', ['latency (ms)']);
  await dialog.tick('maximise', ['accuracy']);
  await code.tab('Snee: trials.moo').waitFor();
  expect(problemsOf('trials')).toEqual(['trials.moo']);
});

test("a workbook, from the Explorer's menu: a sheet with no results leads back to the sheets", async () => {
  await code.closeAll();
  await dialog.start('book.xlsx');
  await expect.poll(() => dialog.offers()).toEqual(['Cover', 'Offers']);
  await code.pick('Cover');
  await code.page.locator('.notification-toast', { hasText: 'book.xlsx#Cover' }).waitFor();
  await dialog.asks('Which sheet');
  await code.pick('Offers');
  await minimiseBoth();
  await solved('book.moo', ['3', '3']);
  expect(read('book.moo')).toContain('"book.xlsx#Offers"');
  await code.command('Notifications: Clear All Notifications');
});

test('a file that is there is left alone', async () => {
  await code.closeAll();
  await dialog.start('taken.tsv');
  await minimiseBoth();
  await solved('taken-2.moo', ['3', '3']);
  expect(read('taken.moo')).toBe('# Mine.\n');
});

test('unsaved edits are saved first, if the user says so', async () => {
  await code.closeAll();
  await code.open('edited.csv');
  await code.goTo(5);
  await code.page.keyboard.insertText('new,2,2');
  await code.page.locator('.tab.dirty').waitFor();
  await code.command('Snee: Find knee');
  await code.page.locator('.monaco-dialog-box').getByRole('button', { name: 'Save and go on' }).click();
  await minimiseBoth();
  await solved('edited.moo', ['2', '2']);
});

test('cancelling writes nothing, and a table with one column of numbers is refused', async () => {
  await code.closeAll();
  await dialog.start('left.csv');
  await dialog.tick('minimise', ['cost']);
  await dialog.asks('columns to maximise');
  await dialog.cancel();
  await dialog.start('narrow.csv');
  await code.notified('has only one column of numbers');
  expect([...problemsOf('left'), ...problemsOf('narrow')]).toEqual([]);
});

test('where no file can be written, the problem opens untitled', async () => {
  await code.closeAll();
  await dialog.start(`${LONGEST}.csv`);
  await minimiseBoth();
  await solved('Untitled', ['3', '3']);
  await code.notified('the path is too long');
  expect(read(`${LONGEST}.moo`)).toBe('# Mine.\n');
});
