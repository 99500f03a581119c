import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openVSCode } from './harness.mjs';
import { persist } from './workbench.mjs';

let code;
beforeAll(async () => {
  code = await openVSCode({ files: { 'notes.txt': '' } });
});
afterAll(() => code?.close());

const panelText = () => code.webview().locator('body').innerText();

test('the walkthrough leads from an example to an exported report', async () => {
  const step = async (title, button) => {
    const item = code.page.locator('.getting-started-step', { has: code.page.getByRole('heading', { name: title }) });
    await item.getByRole('heading').click();
    await code.screenshot(`walkthrough-${button}`);
    await item.locator('.monaco-button', { hasText: button }).click();
  };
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
  await code.command('View: Close All Editors');
});

test('an example opens with its table', async () => {
  await code.command('Snee: Open example');
  await code.pick('portfolio.moo');
  await persist(async (options) => {
    await code.editor.locator('.codelens-decoration').getByText('Find knee').click(options);
    await code.page.getByRole('tab', { name: /^Snee: portfolio/ }).waitFor(options);
  });
  await expect.poll(panelText).toMatch(/compromise[^]*share\[8\]/);
  await code.command('View: Close All Editors');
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
