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

/** With y = a² the front runs from a = 0 to 4, beyond the last run. */
const FITTED = 'var a in [0, 4]\nminimize y = fit("runs.csv", "y", a)\nminimize z = (a - 4)^2\n';

/** Cornuéjols and Dawande's market split, which branch and bound cannot finish in hours at this size. */
const ENDLESS = (() => {
  let seed = 7;
  const row = () => Array.from({ length: 70 }, () => (seed = (seed * 48271) % 2147483647) % 100);
  return `param w = ${JSON.stringify(Array.from({ length: 8 }, row))}
var take[70] binary
minimize miss = sum(abs(dot(w[i, 1..70], take - 0.5)) for i in 1..8)
minimize count = sum(take) / 100
`;
})();

let code;
let panel;
beforeAll(async () => {
  code = await openVSCode({
    files: {
      'depots.moo': DEPOTS,
      'motors.moo': MOTORS,
      'motors.csv': CATALOGUE,
      'fitted.moo': FITTED,
      'runs.csv': 'a,y\n0,0\n1,1\n2,4\n3,9\n',
      'endless.moo': ENDLESS,
    },
  });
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

test('a fit is plotted against its runs, and a design outside them is warned of', async () => {
  await panel.run('fitted.moo');
  await panel.picture('y, fitted against measured');
  expect(await panel.texts('.warning')).toEqual([]);
  await panel.tab('Explore');
  await panel.field('z at most').fill('0.25');
  await expect
    .poll(() => panel.texts('.warning'))
    .toEqual([expect.stringContaining('a is 3.5 (the runs have 0 to 3)')]);
});

test('Cancel ends a search inside HiGHS, and nothing is called proven or a front', async () => {
  await code.closeAll();
  await code.open('endless.moo');
  await code.command('Snee: Find knee');
  await panel.frame.getByText('Still searching').waitFor();
  await code.command('Snee: Cancel run');
  await panel.finished();
  // On a busy machine the search may have no design yet.
  expect(await panel.texts('.headline')).toEqual([expect.stringMatching(/^(Best so far|Stopped before)/)]);
  expect(await panel.view.innerText()).not.toMatch(/Proven|Pareto front/);
});
