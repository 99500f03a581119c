import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { openVSCode } from './harness.mjs';
import { PanelDriver } from './panel.mjs';

/** The tutorial's own files, so that it is what is tested. */
const tutorial = readFileSync(new URL('../../docs/tutorial.md', import.meta.url), 'utf8');
const blocks = (language) =>
  [...tutorial.matchAll(new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, 'g'))].map(([, text]) => text);
const HOUSE = blocks('moo')
  .filter((text) => !text.startsWith('at '))
  .join('\n');
const POLYGON =
  'var x, y in [0, 4]\nminimize a = x\nminimize b = y\nsubject to x + 2*y >= 4\nsubject to 3*x + y >= 3\n';
const BEAM = 'var x in [0.01, 100]\nminimize mass "g" = 1e4*x\nminimize sag "m" = 1/x\n';

let code;
let panel;
beforeAll(async () => {
  const files = { 'house.moo': HOUSE, 'surfaces.csv': blocks('csv')[0], 'polygon.moo': POLYGON, 'beam.moo': BEAM };
  code = await openVSCode({ examples: ['zdt2.moo', 'zdt3.moo'], files });
  panel = new PanelDriver(code);
});
afterEach(async () => {
  await code.saveAll();
  expect(panel.errors).toEqual([]);
});
afterAll(() => code?.close());

const selected = () => panel.values(panel.region('Selected design')).catch(() => []);
const candidates = async () => (await panel.texts('[aria-label="Candidates"] thead th')).slice(2);

async function pickRow(title, filter) {
  await panel.plotRows(title);
  await panel.field(`Find in Points of ${title}`).fill(filter);
  const row = panel.plot(title).locator('tbody tr').last();
  const cells = await row.locator('td').allInnerTexts();
  await row.click();
  return cells;
}

test('the tutorial: what 8,000 buys is kept with two others, survives a reload, and leads the report', async () => {
  await panel.run('house.moo');
  expect(await selected()).toEqual(['6,755 €', '9,553 kWh']);
  await panel.tab('Explore');
  await panel.field('cost at most').fill('8000');
  await expect
    .poll(() => panel.region('Decide by limits').innerText())
    .toContain('The recommendation already has cost at most 8,000 €');
  expect(await selected()).toEqual(['6,755 €', '9,553 kWh']);
  await panel.press('Show the best that this limit buys');
  await expect.poll(selected).toEqual(['8,000 €', '8,590 kWh']);
  expect((await panel.rows('Variables'))[0]).toMatch(/^thickness\[1\] \| 0\.04914 m \| \+0\.00/);
  await code.screenshot('deciding-limit');
  await panel.keep('Budget');
  expect(await code.text()).toContain('at "Budget" cost <= 8000');

  await panel.press('Clear');
  await panel.field('loss at most').fill('3000');
  await expect
    .poll(() => panel.region('Selected design').innerText())
    .toContain('The nearest that can be reached is 3,920');
  await panel.field('loss at most').fill('6000');
  await expect.poll(selected).toEqual(['13,335 €', '6,000 kWh']);
  await panel.keep('Grant');

  await panel.tab('Knee');
  const [cost, loss] = await pickRow('The Pareto front', 'cost <= 3000');
  await expect.poll(selected).toEqual([`${cost} €`, `${loss} kWh`]);
  await panel.keep('Frugal');
  expect(await candidates()).toEqual(['Budget', 'Grant', 'Frugal']);
  expect((await panel.rows('Candidates'))[1]).toBe(`cost (€) | 6,755 | 8,000 | 13,335 | ${cost}`);
  await panel.view.getByRole('radio', { name: 'Select Budget' }).click();
  await expect.poll(selected).toEqual(['8,000 €', '8,590 kWh']);

  // In a browser, a reload can lose the last second of unsaved text.
  await code.saveAll();
  await code.reload();
  await expect.poll(selected).toEqual(['8,000 €', '8,590 kWh']);
  await panel.finished();
  expect(await candidates()).toEqual(['Budget', 'Grant', 'Frugal']);
  await code.screenshot('deciding-candidates');
  const report = await panel.exported('HTML report', 'house.html');
  expect(/<h2[^>]*>(.*?)<\/h2>[^]*?<b>(.*?)<\/b>/.exec(report).slice(1)).toEqual(['Budget', '8,000']);
  for (const part of ['Frugal', 'param climate', 'surfaces.csv', 'conductivity</th><td>0.035'])
    expect(report).toContain(part);
});

test('the CSV leads with the selected design, and holds the candidates and the plotted front', async () => {
  const rows = (await panel.exported('CSV table', 'house.csv'))
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));
  expect([rows[1][0], Number(rows[1][1])]).toEqual(['selected', expect.closeTo(8000, 4)]);
  expect(rows.map(([kind]) => kind)).toContain('candidate: Grant');
  const costs = rows.filter(([kind]) => kind === 'front').map(([, cost]) => Number(cost));
  expect([costs.length > 100, costs[0], costs.at(-1)]).toEqual([true, 0, expect.closeTo(24010, 4)]);

  await panel.press('Remove Grant from the file');
  await expect.poll(candidates).toEqual(['Budget', 'Frugal']);
});

test('on ZDT2, which no weights reach, a limit and a click each select their point', async () => {
  await panel.run('zdt2.moo');
  expect(await panel.texts('.headline')).toEqual(['The most even compromise']);
  const [f1, f2] = await pickRow('The Pareto front', 'f1 <= 0.3, f1 >= 0.27');
  await expect.poll(selected).toEqual([f1, f2]);
  expect(Number(f2)).toBeCloseTo(1 - f1 ** 2, 3);
  await panel.keep('Hollow');
  await panel.tab('Explore');
  await panel.field('f1 at most').fill('0.5');
  await expect.poll(selected).toEqual(['0.5', '0.75']);
});

test('on ZDT3, a slider keeps to its piece, and Keep writes the design that is shown', async () => {
  await panel.run('zdt3.moo');
  await pickRow('The Pareto front', 'f1 <= 0.445, f1 >= 0.435');
  await panel.tab('Explore');
  await panel.view.getByRole('slider', { name: 'Weight of f1' }).fill('0.1');
  await expect.poll(async () => Number((await selected())[0])).toBeCloseTo(0.4536, 3);
  await panel.keep('Third piece');
});

test("the front's table lists each corner once, and sorts", async () => {
  await panel.run('polygon.moo');
  const values = async () => (await panel.plotRows('The Pareto front')).map((row) => row.replace(/^[^|]*\| /, ''));
  const rows = await values();
  expect([rows[1], new Set(rows).size]).toEqual(['0 | 3 | 0 | 3', rows.length]);
  await panel.press('b', panel.plot('The Pareto front'));
  expect((await values())[0]).toBe('4 | 0 | 4 | 0');
  // The knee, the traced front and many of the grid's weights all give this corner.
  await panel.field('Find in Points of The Pareto front').fill('a >= 0.399, a <= 0.401');
  await expect.poll(values).toEqual(['0.4 | 1.8 | 0.4 | 1.8']);
});

test('a lopsided knee is set aside, with the reason and an offer, and the text shows the recommendation', async () => {
  await panel.run('beam.moo');
  expect(await selected()).toEqual(['10,000 g', '1 m']);
  expect((await panel.texts('.lead'))[0]).toContain('so this is the knee with each one scaled by its range');
  expect(await panel.texts('.other')).toEqual(['◇ knee 100', '◇ knee 100']);
  await panel.press('Scale by range');
  await expect.poll(() => panel.texts('.other')).toEqual([]);
  expect(await selected()).toEqual(['10,000 g', '1 m']);
});
