import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openVSCode } from './harness.mjs';
import { PanelDriver } from './panel.mjs';
import { parabolas } from './problems.mjs';

const { description } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const ACCENTS = 'var coût\nminimize a = coût^2\nminimize b = (coût - 2)^2\n# caf';
const VIRTUAL_FILES = ['package.json', 'extension.cjs'].map((name) => [
  `../extensions/virtual-files/${name}`,
  readFileSync(new URL(`virtual-files/${name}`, import.meta.url)),
]);

let code;
let panel;
beforeAll(async () => {
  code = await openVSCode({
    files: {
      ...Object.fromEntries(VIRTUAL_FILES),
      'stray.moo': Buffer.concat([Buffer.from(ACCENTS), Buffer.of(0xe9, 10)]),
      'western.moo': Buffer.from(`${ACCENTS}é\n`, 'latin1'),
      'virtual.moo': parabolas(6),
      'table.moo': parabolas('sum(csv("d.csv"))'),
      'd.csv': '6\n',
      'earlier.moo': parabolas(6),
    },
  });
  panel = new PanelDriver(code);
});
afterAll(() => code?.close());

test('a stray byte is named at its place, and no accent is garbled', async () => {
  await panel.run('stray.moo');
  expect(await panel.rows('Variables')).toEqual(['coût | 1']);
  await code.goTo(1);
  await code.page.keyboard.press('Enter');
  expect(await (await code.hover(5, 6, 'not UTF-8')).innerText()).toMatch(/0xE9.*'é'/);
  await code.screenshot('stray-byte');
  await code.goTo(5, 6);
  await code.page.keyboard.press('Delete');
  await expect.poll(() => code.problemCounts()).toEqual([0, 0]);
  await code.saveAll();
});

test('a file in Windows-1252 is read as that, until it is saved as UTF-8 by another program', async () => {
  await panel.run('western.moo');
  expect(await panel.rows('Variables')).toEqual(['coût | 1']);
  writeFileSync(join(code.folder, 'western.moo'), `${ACCENTS}é λ\n`);
  await expect.poll(() => code.text()).toContain('# café λ');
});

async function openVirtually(file) {
  await code.command('View: Close All Editors');
  await code.open(file);
  await code.command('Open as a virtual file');
  await code.editor.and(code.page.locator('[data-uri^="virtual:"]')).waitFor();
}

test('on a virtual file system, the advice about a table is one that works', async () => {
  await openVirtually('table.moo');
  expect(await (await code.hover(1, 22, 'virtual file system')).innerText()).toContain('to a folder on disk');
  await code.screenshot('virtual');
});

test('as is that of Find knee on a table', async () => {
  await openVirtually('d.csv');
  await code.command('Snee: Find knee');
  await code.notified('Copy it to a folder on disk');
});

test('and a problem without tables is solved, exported and followed', async () => {
  await openVirtually('virtual.moo');
  await code.command('Snee: Find knee');
  await panel.finished();
  await code.command('Snee: Export results');
  await code.pick('JSON');
  const path = join(code.folder, 'virtual-results.json');
  await code.saveAs(path);
  await expect.poll(() => existsSync(path)).toBe(true);
  expect(JSON.parse(readFileSync(path, 'utf8')).knee.x).toEqual([expect.closeTo(3, 6)]);
  await code.closeTab('virtual.moo');
  panel.write('virtual.moo', parabolas(8));
  await expect.poll(() => panel.staleness()).toContain('the problem has changed');
});

test('a panel that the first release saved opens whole', async () => {
  const state = {
    version: 1,
    tab: 'explore',
    uri: `file://${join(code.folder, 'earlier.moo')}`,
    choice: { grid: 10 },
    scratch: { base: parabolas(6), text: parabolas(8) },
    lambda: [0.75, 0.25],
    limits: [['left', '4']],
  };
  await panel.run('earlier.moo');
  // This is what `setState` calls, in the frame around the page.
  await code.page
    .frameLocator('iframe.webview.ready:visible')
    .locator('body')
    .evaluate((_, json) => window.__vscode_post_message__('do-update-state', json), JSON.stringify(state));
  await code.reload();
  await expect.poll(() => panel.values(panel.region('Selected design')).catch(() => [])).toEqual(['2.25', '20.25']);
  expect(await panel.field('left at most').inputValue()).toBe('4');
  await panel.press('Show the best that this limit buys');
  await expect.poll(() => panel.values(panel.region('Selected design'))).toEqual(['4', '16']);
  await panel.tab('Sub-front');
  await expect.poll(() => panel.texts('.lead')).toEqual([expect.stringContaining('of 11 points')]);
  await panel.tab('What if');
  await expect.poll(async () => (await panel.rows('What moved'))[0]).toMatch(/^left \| 9 \| 16 /);
});

test("the extension's page shows its picture, and has no link that leads nowhere", async () => {
  await code.command('View: Close All Editors');
  await code.command('View: Show Extensions');
  await code.page.locator('.extension-list-item', { hasText: description }).click();
  const picture = code.webview().locator('img').first();
  await expect.poll(() => picture.evaluate((image) => image.naturalWidth)).toBeGreaterThan(500);
  const links = await code
    .webview()
    .locator('a[href]')
    .evaluateAll((all) => all.map((each) => each.getAttribute('href')));
  expect(links.filter((address) => !/^(https:|#)/.test(address))).toEqual([]);
  await code.screenshot('extension-page');
});
