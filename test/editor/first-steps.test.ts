import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openVSCode } from './harness.mjs';
import { TableDialog } from './table-dialog.mjs';
import { persist } from './workbench.mjs';

const tutorial = readFileSync(new URL('../../docs/tutorial.md', import.meta.url), 'utf8');

let code;
beforeAll(async () => {
  code = await openVSCode({ files: { 'quotes.csv': /```csv\n(job,[^`]*)/.exec(tutorial)[1] } });
});
afterAll(() => code?.close());

const panelText = () => code.webview().locator('body').innerText();

async function step(title, button) {
  const item = code.page.locator('.getting-started-step', { has: code.page.getByRole('heading', { name: title }) });
  await item.getByRole('heading').click();
  await code.screenshot(`walkthrough-${button}`);
  await item.locator('.monaco-button', { hasText: button }).click();
}

test('the walkthrough leads from an example to an exported report', async () => {
  await code.command('Snee: Get started');
  await expect.poll(panelText).toContain('A problem is a text file');
  await step('Open an example', 'Open example');
  await code.page.locator('.tab.active', { hasText: 'truss.moo' }).waitFor();
  await step('Find its knee', 'Find knee');
  await code.page.locator('.tab.active', { hasText: 'Snee: truss.moo' }).waitFor();
  await step('Look around it', 'Trace front');
  await step('Take the answer with you', 'Export results');
  await code.pick('HTML report');
  const report = join(code.folder, 'truss-results.html');
  await expect.poll(() => code.page.locator('.quick-input-box input').inputValue()).toBe(report);
  await code.saveAs(report);
  await expect.poll(() => existsSync(report) && readFileSync(report, 'utf8')).toMatch(/Two-bar truss[^]*<\/html>/);
  await code.closeAll();
});

test("its other way in leads from the tutorial's table to the row that the tutorial names", async () => {
  await code.command('Snee: Get started');
  await step('Or start from a table', 'Choose a table');
  await code.chooseFile(join(code.folder, 'quotes.csv'));
  const dialog = new TableDialog(code);
  await dialog.tick('minimise', ['price', 'loss']);
  await dialog.tick('maximise', []);
  // Over ranges of 21,100 and 16,400, price and loss add up to 0.94 for this row, and to over 1.1 for any other.
  await expect.poll(() => code.text()).toMatch(/price = 5,?200\n.*loss = 11,?400\n/);
  await expect.poll(panelText).toContain('Cavity and loft');
  await code.closeAll();
});

test('an example opens with its table', async () => {
  await code.command('Snee: Open example');
  await code.pick('portfolio.moo');
  await persist(async (options) => {
    await code.editor.locator('.codelens-decoration').getByText('Find knee').click(options);
    await code.page.getByRole('tab', { name: /^Snee: portfolio/ }).waitFor(options);
  });
  await expect.poll(panelText).toMatch(/compromise[^]*share\[8\]/);
  await code.closeAll();
});

test('New problem, a typo, its quick fix and the knee, in a file that is never saved', async () => {
  await code.command('Snee: New problem');
  await code.pick('Two objectives');
  await expect.poll(() => code.text()).toContain('problem "A shelf"');
  const last = (await code.text()).split('\n').length;
  await code.goTo(last);
  await code.page.keyboard.type('subject to thikness <= 20');
  await expect.poll(() => code.problemCounts()).toEqual([1, 0]);
  await code.quickFix(last, 14, 'thickness');
  await expect.poll(() => code.problemCounts()).toEqual([0, 0]);
  await code.command('Snee: Find knee');
  await expect.poll(panelText).toContain('thickness <= 20');
  await expect.poll(() => code.text()).toMatch(/thickness = 20/);
  await code.screenshot('new-problem');
});
