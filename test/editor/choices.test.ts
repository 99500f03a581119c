import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { openVSCode } from './harness.mjs';
import { PanelDriver } from './panel.mjs';

/** Of its eight designs, Hull alone and York with Hull are dominated. Scaled by range, Leeds with York sums best. */
const DEPOTS = `set Site = {Leeds, York, Hull}
param rent[Site] = [4, 3, 6]
param people[Site] = [10, 6, 8]
var open[Site] binary
minimize cost = dot(rent, open)
maximize served = dot(people, open)
option scale = range
`;
const MOTORS = 'choose motor from "motors.csv"\nminimize price = motor.price\nminimize loss = motor.loss\n';
const CATALOGUE = 'name,price,loss,maker\nBudget,1,9,Ash\nOld,6,7,Ash\nSteady,3,3,Oak\nPrime,9,1,=Elm\n';

let code;
let panel;
beforeAll(async () => {
  code = await openVSCode({ files: { 'depots.moo': DEPOTS, 'motors.moo': MOTORS, 'motors.csv': CATALOGUE } });
  panel = new PanelDriver(code);
});
afterEach(async () => {
  await code.saveAll();
  expect(panel.errors).toEqual([]);
});
afterAll(() => code?.close());

const design = () => panel.rows('Variables');

test('choices go by name: a step is followed, a limit is kept, and both are exported', async () => {
  await panel.run('depots.moo');
  expect(await design()).toEqual(['open | Leeds, York (2 of 3 on)']);
  await expect.poll(() => code.text()).toMatch(/binary\s→ open = Leeds, York\n/);
  expect(await panel.texts('.certainty')).toEqual(['Proven: every other choice was tried or ruled out.']);
  expect(await panel.plotRows('The Pareto front')).toContain(
    'Pareto front | 4 | 10 | Leeds | opens Leeds, closes York',
  );
  await panel.region('Steps to other designs').getByRole('link', { name: 'opens Hull, closes York' }).click();
  await expect.poll(design).toEqual(['open | Leeds, Hull (2 of 3 on) | opens Hull, closes York']);

  await panel.tab('Sub-front');
  expect((await panel.texts('.hint')).join()).toMatch(/^Nothing is continuous/);
  await panel.tab('Explore');
  await panel.view.getByRole('slider', { name: 'Weight of cost' }).fill('0.01');
  await expect.poll(() => panel.values()).toEqual(['13', '24']);
  await panel.field('cost at most').fill('3.5');
  await expect.poll(design).toEqual(['open | York (1 of 3 on) | closes Leeds']);
  await panel.keep('Lean');
  expect(await code.text()).toContain('at "Lean" cost <= 3.5');
  await panel.tab('Knee');
  expect(await panel.rows('Candidates')).toContain('open | Leeds, York (2 of 3 on) | York (1 of 3 on)');
  expect(await panel.exported('HTML report', 'depots.html')).toContain('From the recommendation: closes Leeds.');
});

test('What if says which choices an edit changes', async () => {
  await panel.tab('What if');
  await panel.retype(2, 'param rent[Site] = [4, 3, 1]');
  await expect
    .poll(() => panel.rows('What moved').catch(() => []))
    .toContain('open | Leeds, York | Hull | opens Hull, closes Leeds and York');
});

test('a table’s row is selected, kept, exported with its cells, and opened at its line', async () => {
  await panel.run('motors.moo');
  expect((await design())[0]).toBe('motor | Steady');
  await panel.plotRows('The Pareto front');
  expect(await panel.plot('The Pareto front').locator('.legend').innerText()).toContain('Dominated rows');
  await panel.plot('The Pareto front').locator('tbody tr', { hasText: 'Prime' }).locator('th').click();
  await expect.poll(async () => (await design())[0]).toBe('motor | Prime | was Steady');
  await panel.keep('Quiet');
  expect(await panel.exported('CSV table', 'motors-results.csv')).toMatch(/\nselected,9,1,.*,Prime,Prime,9,1,'=Elm\r/);

  await panel.view.getByRole('link', { name: 'line 5 of motors.csv' }).click();
  await code.tab('motors.csv').waitFor();
  await code.page.locator('.statusbar-item', { hasText: 'Ln 5, Col 1' }).waitFor();
});
