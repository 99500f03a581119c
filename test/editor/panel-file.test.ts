import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { openVSCode } from './harness.mjs';
import { PanelDriver } from './panel.mjs';
import { SLOW_SEARCH } from './problems.mjs';

/** The knee is at x = d/2, and weights λ give x = dλ₂. */
const PARABOLAS = 'param d = 6\nvar x\n\nminimize left = x^2\nminimize right = (x - d)^2\n\n# The end.\n';
const TITLE = '<img src=x onerror=alert(1)></title><script>alert(2)</script>';
const UNITS = ['<b>kg</b>', ';=SUM(A1)'];

const FILES = {
  'hostile.moo': `problem "${TITLE}"\nvar x "${UNITS[1]}"\nminimize a "${UNITS[0]}" = x^2\nminimize b = (x - 2)^2\n`,
  'lopsided.moo': 'var x\nminimize left = 99 * x^2\nminimize right = (x - 10)^2\n',
  'centres.moo': `${PARABOLAS}at λ = [1, 1]\nat λ = [1, 2]\n`,
  'infeasible.moo': `${PARABOLAS}subject to low: x <= 0\nsubject to high: x >= 1\n`,
  'unbounded.moo': 'var y\nvar x\nminimize a = x + y^2\nminimize b = 2*x + (y - 1)^2\n',
  'long.moo': 'param n = 5000\nvar x[n]\nminimize a = mean(x^2)\nminimize b = mean((x[i] - i)^2 for i in 1..n)\n',
  'slow.moo': SLOW_SEARCH,
};

let code;
let panel;
beforeAll(async () => {
  const plain = ['stale', 'apply', 'conflict', 'reload', 'themes'].map((name) => [`${name}.moo`, PARABOLAS]);
  // A window that is told to open a file does not restore its editors after a reload.
  code = await openVSCode({ files: { ...FILES, ...Object.fromEntries(plain) } });
  panel = new PanelDriver(code);
});
afterEach(() => expect(panel.errors).toEqual([]));
afterAll(() => code?.close());

async function typeInFile(line, column, text) {
  await code.goTo(line, column);
  await code.page.keyboard.type(text);
}

/** Accepts the name that the save dialog offers. */
async function saved(name) {
  const path = join(code.folder, name);
  await expect.poll(() => code.page.locator('.quick-input-box input').inputValue()).toBe(path);
  await code.saveAs(path);
  await expect.poll(() => existsSync(path) && readFileSync(path).length).toBeGreaterThan(0);
  return readFileSync(path);
}

async function exported(format, name) {
  await code.command('Snee: Export results');
  await code.pick(format);
  return String(await saved(name));
}

test('an edit marks the result stale, and a setting runs it again on save', async () => {
  await panel.run('stale.moo');
  const banner = panel.frame.getByText('Out of date');
  await typeInFile(1, 11, '1');
  await banner.waitFor();
  expect(await panel.values()).toEqual(['9', '9']);
  code.configure({ 'snee.runOnSave': true });
  await expect
    .poll(() => code.command('File: Save').then(() => panel.values()), { interval: 1000 })
    .toEqual(['64', '64']);
  await banner.waitFor({ state: 'hidden' });
  code.configure({ 'snee.runOnSave': false });
});

test('a name leads to its line, and a remedy is written into the file', async () => {
  await panel.run('lopsided.moo');
  const lead = async () => (await panel.texts('.lead'))[0];
  expect(await lead()).toContain('gets only 2% of the way on right');
  await panel.view.getByRole('link', { name: 'right' }).press('Enter');
  await code.page.locator('.statusbar').getByText('Ln 3, Col 1').waitFor();
  await panel.press('Scale by range');
  await expect.poll(lead).not.toContain('only 2%');
  await expect.poll(() => panel.rows('Variables')).toEqual(['x | 5']);
  expect(await code.text()).toContain('option scale = range');
  await code.saveAll();
});

test('Show sub-front centres on the at line under the cursor, and takes more centres', async () => {
  await code.command('View: Close All Editors');
  await code.open('centres.moo');
  await code.goTo(9, 3);
  await code.command('Snee: Show sub-front');
  await panel.finished();
  expect((await panel.plotRows('Objective space'))[0]).toBe('Centre | 16 | 4');
  await panel.enter('Add a centre', '1, 2, 3');
  await expect.poll(() => panel.texts('.complaint')).toEqual([expect.stringContaining('Give 2 weights')]);
  await panel.enter('Add a centre', '5, 1');
  await expect
    .poll(async () => (await panel.plotRows('Objective space')).slice(0, 2))
    .toEqual(['Centres | 16 | 4', 'Centres | 1 | 25']);
});

test('Apply to file keeps a change made meanwhile, and is one step to undo', async () => {
  await panel.run('apply.moo');
  await panel.tab('What if');
  await panel.retype(1, 'param d = nothing');
  await panel.view.locator('.squiggly-error').waitFor({ state: 'attached' });
  await expect.poll(() => panel.rows('Causes')).toEqual([expect.stringMatching(/^Line 1 \| .*nothing/)]);
  await panel.retype(1, 'param d = 8');
  await panel.retype(2, 'var x >= 0');
  await typeInFile(7, 11, ' Really.');
  await panel.press('Apply to file');
  await expect.poll(() => code.text()).toMatch(/^param d = 8\nvar x >= 0[^]*# The end\. Really\./);
  await expect.poll(() => panel.scratchText()).toContain('Really.');
  await panel.tab('Knee');
  await expect.poll(() => panel.values()).toEqual(['16', '16']);

  await code.goTo(1);
  await code.page.keyboard.press('Control+Z');
  await expect.poll(() => code.text()).toMatch(/^param d = 6\nvar x\n[^]*# The end\. Really\./);
  await code.saveAll();
});

test('Apply to file changes nothing where both sides changed one line', async () => {
  await panel.run('conflict.moo');
  await panel.tab('What if');
  await panel.retype(1, 'param d = 8');
  await typeInFile(1, 11, '1');
  await panel.press('Apply to file');
  await panel.view.getByText('Nothing was applied: conflict.moo has changed at line 1').waitFor();
  expect(await code.text()).toContain('param d = 16');
  expect(await panel.scratchText()).toContain('param d = 8');
  await panel.press('Reset to file');
  await expect.poll(() => panel.scratchText()).toContain('param d = 16');
  await panel.view.locator('.monaco-editor .view-line').first().click();
  await code.page.keyboard.press('Control+Z');
  await expect.poll(() => panel.scratchText()).toContain('param d = 8');
  expect(await code.text()).toContain('param d = 16');
  await code.saveAll();
});

test('a title or a unit that holds HTML or a formula stays text, in the panel and in every export', async () => {
  await panel.run('hostile.moo');
  expect(await panel.texts('h1', panel.frame)).toEqual([TITLE]);
  expect(await panel.values()).toEqual([`1 ${UNITS[0]}`, '1']);
  expect(await panel.rows('Variables')).toEqual([`x | 1 ${UNITS[1]}`]);

  await panel.press('Save as PNG', panel.plot('The Pareto front'));
  const png = await saved('hostile-the-pareto-front.png');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 1760]);
  await panel.press('Save as SVG', panel.plot('The Pareto front'));
  const svg = String(await saved('hostile-the-pareto-front.svg'));
  const html = await exported('HTML report', 'hostile-results.html');
  const json = JSON.parse(await exported('JSON', 'hostile-results.json'));
  expect([json.title, json.objectives[0].unit, json.knee.x]).toEqual([TITLE, UNITS[0], [expect.closeTo(1, 8)]]);
  const csv = await exported('CSV table', 'hostile-results.csv');
  expect(Papa.parse(csv, { delimiter: ',' }).data[1][0]).toBe('knee');
  for (const cell of csv.split(/[,;\t\r\n]/)) expect(cell).not.toMatch(/^"?[=+@]/);

  for (const name of ['Sub-front', 'Convergence', 'Explore', 'What if']) await panel.tab(name);
  await expect.poll(() => panel.scratchText()).toContain('onerror');
  expect(await panel.frame.locator('main :is(img, script), main b:text-is("kg")').count()).toBe(0);

  const page = await code.page.context().browser().newPage({ offline: true });
  for (const document of [html, svg]) {
    await page.setContent(document);
    expect(await page.locator('svg text').allTextContents()).toContain(`a (${UNITS[0]})`);
    expect(await page.locator('img, script, b:text-is("kg")').count()).toBe(0);
    if (document === html) expect(await page.title()).toBe(TITLE);
  }
  await page.close();
  await code.command('Notifications: Clear All Notifications');
});

test('failures say what is wrong and where, and What if can try a cure', async () => {
  await panel.run('unbounded.moo');
  expect(await panel.texts('.headline')).toEqual(['An objective can be improved without end']);
  expect(await panel.rows('These run away')).toEqual(['x']);
  await panel.run('infeasible.moo');
  expect(await panel.rows('These cannot hold together')).toEqual(['low', 'high']);
  expect(await panel.values()).toEqual([]);
  await panel.tab('What if');
  await panel.retype(8, 'subject to low: x <= 2');
  await expect.poll(async () => (await panel.rows('What moved'))[0]).toBe('left | – | 2.25 | new');
});

test('a long table shows one page, and can be searched', async () => {
  await panel.run('long.moo');
  expect(await panel.rows('Variables')).toHaveLength(12);
  await panel.field('Find in Variables').fill('4321');
  await expect.poll(() => panel.rows('Variables')).toEqual(['x[4321] | 2,161']);
});

test('a run that is replaced or cancelled never passes for the answer', async () => {
  const start = async () => {
    panel.write('slow.moo', SLOW_SEARCH);
    await expect.poll(() => code.text()).toContain(SLOW_SEARCH.split('\n')[0]);
    await code.command('Snee: Find knee');
    await panel.frame.getByText('Searching for the knee').waitFor();
  };
  await code.command('View: Close All Editors');
  await code.open('slow.moo');
  await start();
  panel.write('slow.moo', PARABOLAS);
  await expect.poll(() => code.text()).toContain('param d = 6');
  await code.command('Snee: Find knee');
  await panel.finished();
  expect([await panel.texts('.headline'), await panel.values()]).toEqual([
    ['The best-balanced compromise'],
    ['9', '9'],
  ]);

  await start();
  await panel.press('Cancel', panel.frame);
  await expect.poll(() => panel.texts('.headline')).toEqual([expect.stringMatching(/^(Best so far|Stopped before)/)]);
});

test('plots follow the theme at once, and every tab fits 400 pixels', async () => {
  await panel.run('themes.moo');
  const pictures = new Set([await panel.picture('The Pareto front')]);
  for (const theme of ['Default Dark Modern', 'Default High Contrast']) {
    code.configure({ 'workbench.colorTheme': theme });
    await expect.poll(async () => pictures.has(await panel.picture('The Pareto front'))).toBe(false);
    pictures.add(await panel.picture('The Pareto front'));
  }
  code.configure({ 'workbench.colorTheme': 'Default Light Modern' });

  const viewport = code.page.viewportSize();
  const page = panel.frame.locator('html');
  await code.page.setViewportSize({ width: 1120, height: 900 });
  await expect.poll(() => page.evaluate(() => innerWidth)).toBeLessThanOrEqual(420);
  await panel.frame.getByRole('tab', { name: 'Knee' }).focus();
  for (const name of ['Sub-front', 'Convergence', 'Explore', 'What if', 'Knee']) {
    await code.page.keyboard.press('ArrowRight');
    await panel.frame.getByRole('tab', { name, selected: true }).waitFor();
    await panel.view.locator('.stage:visible').first().waitFor();
    await expect.poll(() => page.evaluate((html) => html.scrollWidth - html.clientWidth)).toBe(0);
  }
  await code.page.setViewportSize(viewport);
});

test('the panel comes back as it was, after hiding and after a reload', async () => {
  await panel.run('reload.moo');
  await panel.tab('What if');
  await panel.retype(1, 'param d = 8');
  await panel.tab('Sub-front');
  await panel.enter('Grid divisions', '10');
  await expect.poll(() => panel.texts('.lead')).toEqual([expect.stringContaining('of 11 points')]);
  await panel.tab('Explore');
  await panel.view.getByRole('slider', { name: 'Weight of left' }).fill('0.75');
  const asLeft = () =>
    expect.poll(() => panel.values(panel.region('Selected design')).catch(() => [])).toEqual(['2.25', '20.25']);
  await asLeft();

  await code.command('View: Join All Editor Groups');
  await code.page.getByRole('tab', { name: /^reload\.moo/ }).click();
  await expect.poll(() => code.page.locator('iframe.webview:visible').count()).toBe(0);
  await code.page.getByRole('tab', { name: /^Snee: reload\.moo/ }).click();
  await asLeft();

  const reloaded = code.page.waitForEvent('load');
  await code.command('Developer: Reload Window');
  await reloaded;
  await code.page.getByRole('tab', { name: /^Snee: reload\.moo/ }).click();
  await asLeft();
  await panel.tab('Sub-front');
  await expect.poll(() => panel.texts('.lead')).toEqual([expect.stringContaining('of 11 points')]);
  await panel.tab('What if');
  await expect.poll(async () => (await panel.rows('What moved'))[0]).toMatch(/^left \| 9 \| 16 /);
});
