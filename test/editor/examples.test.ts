// The examples with choices, as the picker gives them from the installed extension.
import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { enumerateSites } from '../sites.mjs';
import { openVSCode } from './harness.mjs';
import { PanelDriver } from './panel.mjs';

let code;
let panel;
beforeAll(async () => {
  code = await openVSCode({ files: { 'notes.txt': '' } });
  panel = new PanelDriver(code);
});
afterEach(async () => {
  await code.saveAll();
  expect(panel.errors).toEqual([]);
});
afterAll(() => code?.close());

const shown = (value) => String(Number(value.toPrecision(4)));

async function solveExample(file) {
  await code.closeAll();
  await code.command('Snee: Open example');
  await code.search('Choose an example', file);
  await code.editor.locator('.codelens-decoration').getByText('Find knee').waitFor();
  await code.command('Snee: Find knee');
  await panel.finished();
  await code.screenshot(`example-${file}`);
}

/** Adds a line at the end, and gives its hover once its hint is there. */
async function hoverOfNew(file, line, hint) {
  const last = readFileSync(new URL(`../../examples/${file}`, import.meta.url), 'utf8').split('\n').length;
  await code.goTo(last);
  await code.page.keyboard.insertText(`${line}\n`);
  await expect
    .poll(async () => (await code.text()).split('\n').map((each) => each.split(/\s→ /)))
    .toContainEqual([line, hint]);
  return (await (await code.hover(last, 1, 'Design:')).innerText()).replace(/\s+/g, ' ');
}

test('the sites example gives the knee and the front that enumeration gives', async () => {
  const { knee, front } = enumerateSites();
  await solveExample('sites.moo');
  expect(await panel.values(panel.region('Selected design'))).toEqual([`${knee.rent} k€`, `${shown(knee.drive)} km`]);
  expect(await panel.view.innerText()).toContain(knee.open.join(', '));
  for (const { rent, drive } of front) {
    await panel.plotRows('The Pareto front');
    await panel.field('Find in Points of The Pareto front').fill(`rent >= ${rent}, rent <= ${rent}`);
    await expect
      .poll(() => panel.plotRows('The Pareto front'))
      .toEqual([expect.stringContaining(`| ${rent} | ${shown(drive)}`)]);
  }
});

test('an at line names the sites that are open, and shows no Jacobian', async () => {
  const { open, drive } = enumerateSites().front.findLast(({ rent }) => rent <= 320);
  const hover = await hoverOfNew('sites.moo', 'at rent <= 320', `open ${open.join(', ')}`);
  await code.screenshot('sites-hover');
  expect(hover).toContain(`${shown(drive)} Design: open = ${open.join(', ')};`);
  expect(hover).not.toMatch(/column norm|MCF \d/);
});

test('where a size responds to the weights, an at line has the material and an MCF', async () => {
  // At these weights no constraint holds the diameter, so the design is no corner.
  await solveExample('materials.moo');
  const hover = await hoverOfNew('materials.moo', 'at λ = [7, 1]', 'material aluminium; wall 1.5 mm; MCF 7.000');
  await code.screenshot('materials-hover');
  expect(hover).toMatch(/column norm.*Design: material = aluminium, wall = 1\.5 mm, diameter = /);
});

test.each([
  ['gears.moo', ['180 mm', '61.81 MPa']],
  ['trials.moo', ['8.8 ms', '89.4 %']],
  ['curing.moo', ['23.37 MPa', '0.3769 mm']],
])('%s is solved as its comment says', async (file, values) => {
  await solveExample(file);
  expect(await panel.values(panel.region('Selected design'))).toEqual(values);
});
