import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { PAST_FIRST_ANSWER, SLOW_SEARCH } from './problems.mjs';
import { openVSCode } from './harness.mjs';

/** The knee is at x = d/2. */
const parabolas = (d) => `param d = ${d}\nvar x\nminimize left = x^2\nminimize right = (x - d)^2\n`;

let code;
beforeAll(async () => {
  code = await openVSCode({
    examples: ['zlt1.moo'],
    files: {
      'plain.moo': `${parabolas(6)}subject to cap: x <= 10\n`,
      'table.moo': `${parabolas('sum(csv("d.csv", "part"))')}at λ = [1, 1]\n`,
      'd.csv': 'part\n1\n3\n',
      'units.moo': `${parabolas(6).replace('x^2', '2 * x^2')}`,
      'infeasible.moo': `${parabolas(2)}subject to low: x <= 0\nsubject to harmless: x <= 9\nsubject to high: x >= 1\n`,
      'unbounded.moo': 'var y\nvar x\nminimize a = x + y^2\nminimize b = 2*x + (y - 1)^2\n',
      'undefined.moo': 'var x in [-2, -1]\nminimize a = x^2\nminimize b = log(x)\n',
      'slow.moo': SLOW_SEARCH,
    },
    open: 'zlt1.moo',
  });
});
afterAll(() => code?.close());

async function findKnee(file) {
  await code.command('View: Close All Editors');
  await code.open(file);
  await code.command('Snee: Find knee');
}

const panelText = () => code.webview().locator('body').innerText();

/** The lines, counted from 1, that have a red squiggle. */
async function markedLines() {
  const marked = await code.editor
    .locator('.view-overlays > div')
    .evaluateAll((rows) =>
      rows.sort((a, b) => a.offsetTop - b.offsetTop).map((row) => row.querySelector('.squiggly-error') !== null),
    );
  return marked.flatMap((isMarked, i) => (isMarked ? [i + 1] : []));
}

test('the button in the title bar finds the knee, and the log tells of it', async () => {
  await code.page.locator('.editor-actions').getByRole('button', { name: 'Find knee' }).click();
  await expect.poll(panelText).toContain('(0.333, 0.333, 0.333)');
  await code.screenshot('knee');
  await code.command('Snee: Show log');
  await expect.poll(() => code.page.locator('.output-view .view-lines').innerText()).toMatch(/zlt1\.moo:\sok\safter/);
  await code.command('View: Toggle Panel Visibility');
});

test('values at the knee show in the text and in hovers, until the text changes', async () => {
  await findKnee('plain.moo');
  await expect.poll(() => code.text()).toMatch(/x = 3\n.*left = 9\n.*right = 9\n.*slack 7/);
  expect(await (await code.hover(2, 5, /knee/)).innerText()).toMatch(/knee\W+3/);
  await code.screenshot('values');

  code.configure({ 'snee.inlayHints.values': false });
  await expect.poll(() => code.text()).toContain('var x\n');
  code.configure({ 'snee.inlayHints.values': true });
  await expect.poll(() => code.text()).toMatch(/var x\s→ x = 3\n/);

  await code.goTo(1, 11);
  await code.page.keyboard.type('1');
  await expect.poll(() => code.text()).toContain('param d = 16\nvar x\n');
  await code.command('Snee: Find knee');
  await expect.poll(() => code.text()).toMatch(/var x\s→ x = 8\n/);
  await code.settle('File: Revert File');
});

test('a setting gives the default for an option', async () => {
  // 2x² + (x − 6)² is least at 2. Scaled by range the two are mirror images, and the knee is at 3.
  await findKnee('units.moo');
  await expect.poll(() => code.text()).toMatch(/var x\s→ x = 2\n/);
  code.configure({ 'snee.defaults.scale': 'range' });
  await expect
    .poll(() => code.command('Snee: Find knee').then(() => code.text()), { interval: 1000 })
    .toMatch(/var x\s→ x = 3\n/);
  code.configure({ 'snee.defaults.scale': 'none' });
});

test('a changed table makes results stale, and refreshes hovers and diagnostics', async () => {
  const table = join(code.folder, 'd.csv');
  await findKnee('table.moo');
  await expect.poll(() => code.text()).toMatch(/var x\s→ x = 2\n/);
  await code.hover(5, 1, /left\s+0\.500\s+4\s/);

  writeFileSync(table, 'part\n5\n5\n');
  await expect.poll(() => code.text()).toContain('var x\n');
  await code.hover(5, 1, /left\s+0\.500\s+25\s/);

  rmSync(table);
  await expect.poll(markedLines).toEqual([1]);
  writeFileSync(table, 'part\n5\n');
  await expect.poll(markedLines).toEqual([]);
});

test('conflicting constraints are marked, until the text changes', async () => {
  await findKnee('infeasible.moo');
  await expect.poll(markedLines).toEqual([5, 7]);
  await code.hover(5, 14, 'cannot hold together');
  await code.screenshot('infeasible');
  await code.goTo(7, 23);
  await code.page.keyboard.type('-');
  await expect.poll(markedLines).toEqual([]);
  await code.settle('File: Revert File');
});

test.each([
  ['a variable that runs away', 'unbounded.moo', 2],
  ['a formula that has no value', 'undefined.moo', 3],
])('%s is marked', async (_, file, line) => {
  await findKnee(file);
  await expect.poll(markedLines).toEqual([line]);
});

test('a hover does not wait for a run, and a cancel keeps the best so far', async () => {
  await findKnee('slow.moo');
  await expect.poll(panelText).toMatch(PAST_FIRST_ANSWER);
  await code.open('zlt1.moo');
  const line = (await code.text()).split('\n').findIndex((text) => text.startsWith('at ')) + 1;
  await code.hover(line, 1, 'MCF 4.495');
  expect(await code.webview().getByRole('button', { name: 'Cancel' }).isVisible()).toBe(true);

  await code.command('Snee: Cancel run');
  await expect.poll(panelText).toContain('Best so far');
  await code.screenshot('cancelled');
});
