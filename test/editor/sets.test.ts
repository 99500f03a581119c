import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openVSCode } from './harness.mjs';
import { PanelDriver } from './panel.mjs';

const SHIPPING = readFileSync(new URL('../../examples/shipping.moo', import.meta.url), 'utf8')
  .replace(/^#.*\n/gm, '')
  .replace(/\n{3,}/g, '\n\n');

const MIX = `set Plant = {coal, gas, "offshore wind", imports}
param cost[Plant] = {coal: 55, gas: 70, "offshore wind": 90, imports: 95}
param co2[Plant] = [0.95, 0.4, 0, 0.5]
var output[Plant] "MW" in [-20, 80]
minimize bill = dot(cost, output) + sum(output^2)/5
minimize smoke = dot(co2, output)
subject to sum(output) == 100
option scale = range
`;

let code;
let panel;
beforeAll(async () => {
  code = await openVSCode({
    examples: ['shipping-shops.csv', 'shipping-km.csv'],
    files: { 'blank.moo': '', 'mix.moo': MIX },
    open: 'blank.moo',
  });
  panel = new PanelDriver(code);
});
afterAll(() => code?.close());

test('the shipping example is written from a blank file, with columns and labels completed', async () => {
  const { keyboard } = code.page;
  // The blank file's error shows that the extension has started.
  await expect.poll(() => code.problemCounts()).toEqual([1, 0]);
  await code.goTo(1);
  let rest = SHIPPING;
  for (const [before, word] of [
    ['shops.csv", "', 'shop'],
    ['ship["', 'Goole'],
    [', "', 'York'],
  ]) {
    const cut = rest.indexOf(before) + before.length;
    await keyboard.type(rest.slice(0, cut - 1));
    // No user types so fast that the list for the last word is still on its way.
    await keyboard.press('Escape');
    await expect
      .poll(() => code.text())
      .toContain(
        rest
          .slice(0, cut - 1)
          .split('\n')
          .at(-1),
      );
    await keyboard.type('"');
    await code.page.locator('.suggest-widget.visible .monaco-list-row', { hasText: word }).first().waitFor();
    if (word === 'York') await code.screenshot('label-completion');
    await code.complete(word);
    rest = rest.slice(cut + word.length);
  }
  await keyboard.type(rest);
  await expect.poll(() => code.text()).toBe(SHIPPING);
  await expect.poll(() => code.problemCounts()).toEqual([0, 0]);
  await code.saveAll();
});

test('its answer is given by label, with a heat map', async () => {
  await panel.run('blank.moo');
  expect(await panel.view.innerText()).toMatch(/ship\[Wakefield,Leeds\]/);
  const plot = panel.view.getByRole('figure', { name: 'ship', exact: true });
  await plot.scrollIntoViewIfNeeded();
  await code.screenshot('heat-map');
  await panel.press('Show the table behind this plot', plot);
  await expect.poll(() => panel.texts('tbody tr', plot)).toContain('Wakefield Leeds 32');
});

test('a set is drawn as bars, and its labels have hovers and can be renamed', async () => {
  await panel.run('mix.moo');
  await panel.view.getByRole('figure', { name: 'output', exact: true }).scrollIntoViewIfNeeded();
  await code.hover(3, 8, '{coal: 0.95, gas: 0.4');
  await code.screenshot('bars');
  await code.renameSymbol(1, 21, 'natural gas');
  await expect.poll(() => code.text()).toMatch(/\{coal, "natural gas", [^]*55, "natural gas": 70/);
});
