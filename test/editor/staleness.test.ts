import { chmodSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { openVSCode } from './harness.mjs';
import { PanelDriver } from './panel.mjs';
import { parabolas } from './problems.mjs';

const fromTable = (path) => parabolas(`sum(csv("${path}", "part"))`);
const CHANGED = 'Out of date: the problem has changed since this run.';
const PLAIN = [
  'closed',
  'settings',
  'behind',
  'behind-again',
  'gone',
  'restart',
  'later',
  'locked',
  'fenced',
  'session',
];

let code;
let panel;
beforeAll(async () => {
  code = await openVSCode({
    files: {
      ...Object.fromEntries(PLAIN.map((name) => [`${name}.moo`, parabolas(6)])),
      'table.moo': fromTable('d.csv'),
      'd.csv': 'part\n6\n',
      'extra.csv': 'part\n8\n',
      'export.moo': fromTable('kept.csv'),
      'kept.csv': 'part\n6\n',
      'first/inner.moo': fromTable('inner.csv'),
      'first/inner.csv': 'part\n6\n',
    },
    settings: { 'files.readonlyInclude': { '**/fenced.moo': true }, 'files.trimTrailingWhitespace': true },
  });
  panel = new PanelDriver(code);
});
afterEach(() => expect(panel.errors).toEqual([]));
afterAll(() => code?.close());

const read = (name) => readFileSync(join(code.folder, name), 'utf8');
const says = (text) => expect.poll(() => panel.staleness()).toBe(text);
const moved = (row) => expect.poll(async () => (await panel.rows('What moved').catch(() => []))[0]).toMatch(row);

async function runAgainGives(values) {
  await panel.press('Run again', panel.frame);
  await says('');
  await expect.poll(() => panel.values()).toEqual(values);
}

async function tryEight(file) {
  await panel.run(file);
  await panel.tab('What if');
  await panel.retype(1, 'param d = 8');
  await moved(/^left \| 9 \| 16 /);
}

test('with its tab closed, a file that changes, returns or goes is still followed', async () => {
  await panel.run('closed.moo');
  await code.closeTab('closed.moo');
  panel.write('closed.moo', parabolas(8));
  await says(CHANGED);
  panel.write('closed.moo', parabolas(6).replaceAll('\n', '\r\n'));
  await says('');
  rmSync(join(code.folder, 'closed.moo'));
  await says('Out of date: closed.moo was moved or deleted.');
  await code.screenshot('deleted');
  panel.write('closed.moo', parabolas(10));
  await says(CHANGED);
  await runAgainGives(['25', '25']);
});

test('so are its tables, and no tab solves with a table that the run did not have', async () => {
  await panel.run('table.moo');
  await code.closeTab('table.moo');
  panel.write('d.csv', 'part\n8\n');
  await says('Out of date: the table “d.csv” has changed since this run.');
  await panel.tab('What if');
  await panel.retype(2, 'var x >= 0');
  await panel.view.getByText('The table "d.csv" has changed since this run began').waitFor();
  await panel.press('Run again', panel.frame);
  await moved(/^left \| 16 \| 16 /);

  await panel.retype(1, 'param d = sum(csv("extra.csv"))');
  await moved(/^left \| 16 \| 16 /);
  panel.write('extra.csv', 'part\n2\n');
  await moved(/^left \| 16 \| 1 /);
  expect(await panel.staleness()).toBe('');
});

test('a changed default puts the panel and the values in the text out of date', async () => {
  await panel.run('settings.moo');
  await expect.poll(() => code.text()).toMatch(/var x\s→ x = 3\n/);
  code.configure({ 'snee.defaults.scale': 'range' });
  await says('Out of date: Snee’s settings have changed since this run.');
  await expect.poll(() => code.text()).toContain('var x\n');
  code.configure({ 'snee.defaults.scale': undefined });
  await says('');
});

test('the panel follows its file and its folder when they are renamed', async () => {
  await code.command('View: Close All Editors');
  await code.openPath('first/inner.moo');
  await code.command('Snee: Find knee');
  await panel.finished();
  await code.rename('first', 'second');
  await code.rename('second/inner.moo', 'renamed.moo');
  await code.tab('Snee: renamed.moo').waitFor();
  await says('');
  panel.write('second/inner.csv', 'part\n8\n');
  await says('Out of date: the table “inner.csv” has changed since this run.');
  await runAgainGives(['16', '16']);
});

async function runUntitled() {
  await code.command('View: Close All Editors');
  await code.command('Snee: New problem');
  await code.pick('Two objectives');
  await expect.poll(() => code.text()).toContain('problem');
  await code.goTo(1);
  await code.page.keyboard.press('Control+A');
  // Saving trims the spaces, so the file never holds quite this text.
  await code.page.keyboard.insertText(`${parabolas(6)}# The end.  `);
  await expect.poll(() => code.text()).toContain('The end.');
  await code.command('Snee: Find knee');
  await panel.finished();
}

test('the panel follows an untitled file when it is saved', async () => {
  await runUntitled();
  await code.command('File: Save As...');
  await code.saveAs(join(code.folder, 'named.moo'));
  await code.tab('Snee: named.moo').waitFor();
  await expect.poll(() => code.text()).toMatch(/The end\.$/);
  await runAgainGives(['9', '9']);
  await code.goTo(1, 11);
  await code.page.keyboard.type('1');
  await says(CHANGED);
  await runAgainGives(['64', '64']);
  await code.saveAll();
});

test('an untitled file that is thrown away is not mistaken for the next of its name', async () => {
  await runUntitled();
  await code.command('View: Focus First Editor Group');
  await code.command('View: Revert and Close Editor');
  const discarded = /^Out of date: Untitled-\d was closed without being saved\.$/;
  await expect.poll(() => panel.staleness()).toMatch(discarded);
  await code.command('Snee: New problem');
  await code.pick('Two objectives');
  await expect.poll(() => code.text()).toContain('problem');
  await code.page.getByRole('tab', { name: /^Snee: Untitled/ }).click();
  await panel.press('Run again', panel.frame);
  await code.notified('closed without being saved');
  expect(await panel.staleness()).toMatch(discarded);
  await code.command('View: Close Editor');
  await code.page.getByRole('tab', { name: /^Snee: Untitled/ }).waitFor({ state: 'detached' });
  await code.settle('View: Revert and Close Editor');
});

async function reloadBehind(file) {
  await code.command('View: Join All Editor Groups');
  await code.tab(file).click();
  await expect.poll(() => code.page.locator('iframe.webview:visible').count()).toBe(0);
  await code.reload();
  await code.tab(`Snee: ${file}`).waitFor();
  await code.editor.locator('.codelens-decoration').getByText('Find knee').waitFor();
}

test('What if keeps its text over a reload behind another tab, when the file is run again first', async () => {
  await tryEight('behind.moo');
  await reloadBehind('behind.moo');
  await code.command('Snee: Find knee');
  await panel.finished();
  await expect.poll(() => code.tab('Snee: behind.moo').count()).toBe(1);
  await panel.tab('What if');
  await moved(/^left \| 9 \| 16 /);

  await panel.run('behind.moo');
  await panel.tab('What if');
  await moved(/^left \| 9 \| 16 /);
});

test('and when the file is renamed first', async () => {
  await tryEight('behind-again.moo');
  await reloadBehind('behind-again.moo');
  await code.rename('behind-again.moo', 'elsewhere.moo');
  await code.tab('Snee: behind-again.moo').click();
  await code.tab('Snee: elsewhere.moo').waitFor();
  await moved(/^left \| 9 \| 16 /);
});

test('and when it is untitled, and saved first', async () => {
  await runUntitled();
  await panel.tab('What if');
  await panel.retype(1, 'param d = 8');
  await moved(/^left \| 9 \| 16 /);
  await code.command('View: Join All Editor Groups');
  await code.tab('param d = 6').click();
  await code.reload();
  await code.editor.locator('.codelens-decoration').getByText('Find knee').waitFor();
  await code.command('File: Save As...');
  await code.saveAs(join(code.folder, 'at-last.moo'));
  await code.tab('at-last.moo').waitFor();
  await code.page.getByRole('tab', { name: /^Snee: Untitled/ }).click();
  await code.tab('Snee: at-last.moo').waitFor();
  await moved(/^left \| 9 \| 16 /);
});

test('if the file is gone after a reload, the text opens as a new file', async () => {
  await tryEight('gone.moo');
  await code.closeTab('gone.moo');
  rmSync(join(code.folder, 'gone.moo'));
  await code.reload();
  await expect.poll(() => code.text()).toBe(parabolas(8));
  await code.notified('What you typed in its What if tab is now in Untitled');
  await code.settle('View: Revert and Close Editor');
});

test('after a crash of the extensions the panel does not pass for current, and a reload loses nothing', async () => {
  await tryEight('restart.moo');
  code.crashExtensions();
  await expect.poll(() => panel.staleness()).toMatch(/^Snee is not answering, so this may be out of date/);
  await code.screenshot('crashed');
  await panel.retype(1, 'param d = 10');
  await code.reload();
  await moved(/^left \| 9 \| 25 /);
  expect(await panel.staleness()).toBe('');
});

test("What if takes in the file's later edits, or says that it could not", async () => {
  await tryEight('later.moo');
  panel.write('later.moo', parabolas(6).replace('left = x^2', 'left = x^2 + 1'));
  await says(CHANGED);
  await panel.press('Run again', panel.frame);
  await moved(/^left \| 10 \| 17 /);
  panel.write('later.moo', parabolas(4));
  await says(CHANGED);
  await panel.press('Run again', panel.frame);
  await panel.view.getByText('made from another version of the file').waitFor();
  expect(await panel.scratchText()).toContain('param d = 8');
  await code.screenshot('what-if-apart');
});

test.each([
  ['on disk', 'locked.moo', () => chmodSync(join(code.folder, 'locked.moo'), 0o444)],
  ['by a setting', 'fenced.moo', () => undefined],
  ['for the session', 'session.moo', () => code.command('File: Set Active Editor Read-only in Session')],
])('a file that is read-only %s is not edited', async (_, file, lock) => {
  await tryEight(file);
  await code.open(file);
  await lock();
  await panel.press('Apply to file');
  await code.notified(`${file} was not changed: it is read-only`);
  expect(await panel.scratchText()).toContain('param d = 8');
  await panel.tab('Explore');
  await panel.press('Keep');
  await code.notified(`${file} was not changed: it is read-only`);
  expect([await code.page.locator('.tab.dirty').count(), await panel.staleness()]).toEqual([0, '']);
});

test('an export does not follow a link onto a model or a table', async () => {
  await panel.run('export.moo');
  for (const [link, target, reason] of [
    ['one.csv', 'table.moo', 'it is the problem file table.moo'],
    ['two.csv', 'kept.csv', 'export.moo reads it as a table'],
  ]) {
    const before = read(target);
    symlinkSync(target, join(code.folder, link));
    await code.command('Snee: Export results');
    await code.pick('CSV table');
    await code.saveAs(join(code.folder, link));
    await code.notified(`${link} was not written: ${reason}`);
    expect(read(target)).toBe(before);
  }
});
