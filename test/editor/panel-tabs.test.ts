import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { openVSCode } from './harness.mjs';
import { PanelDriver } from './panel.mjs';

// Objective j is the squared distance from x to d times the j-th unit vector. So x = dλ, fⱼ = d²(|λ|² − 2λⱼ + 1), and
// column j of the Jacobian is −2d²(λ − eᵢ)·(λ − eⱼ) over i.
const corners = (q) => `param d = 1
param q = ${q}
var x[q] "m"
minimize f[j in 1..q] "kg" = (x[j] - d)^2 + sum(x[i]^2 for i in 1..q if i != j)
at λ = [6${', 1'.repeat(q - 1)}]
`;
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const objectives = (lambda) => lambda.map((weight) => dot(lambda, lambda) - 2 * weight + 1);
function mcfAt(lambda) {
  const arms = lambda.map((_, j) => lambda.map((weight, i) => weight - Number(i === j)));
  const norms = arms.map((arm) => Math.hypot(...arms.map((other) => dot(arm, other))));
  return Math.max(...norms) / Math.min(...norms);
}
function grid(q, m) {
  return q === 1
    ? [[m]]
    : Array.from({ length: m + 1 }, (_, k) => grid(q - 1, m - k).map((rest) => [k, ...rest])).flat();
}
const shown = (value) => String(Number(value.toPrecision(4)));
const weights = (lambda) => `(${lambda.map((weight) => weight.toFixed(3)).join(', ')})`;

let code;
let panel;
beforeAll(async () => {
  const files = Object.fromEntries([2, 3, 5].map((q) => [`corners${q}.moo`, corners(q)]));
  code = await openVSCode({ examples: ['zlt1.moo', 'deb2dk.moo'], files, open: 'zlt1.moo' });
  panel = new PanelDriver(code);
});
afterEach(() => expect(panel.errors).toEqual([]));
afterAll(() => code?.close());

test('the knee of ZLT1 is at equal weights, and nothing of Monaco is loaded before its tab', async () => {
  await panel.run('zlt1.moo');
  expect(await panel.frame.getByRole('tab').allInnerTexts()).toEqual([
    'Knee',
    'Sub-front',
    'Convergence',
    'Explore',
    'What if',
  ]);
  expect(await panel.texts('.headline')).toEqual(['The best-balanced compromise']);
  expect(await panel.texts('.weights')).toEqual(['λ = (0.333, 0.333, 0.333)']);
  const loaded = () =>
    panel.frame.locator('body').evaluate(() =>
      performance
        .getEntriesByType('resource')
        .map(({ name }) => name.split('/').at(-1))
        .sort(),
    );
  for (const name of ['Sub-front', 'Convergence', 'Explore']) await panel.tab(name);
  expect(await loaded()).toEqual(['panel.css', 'panel.js']);
  await panel.tab('What if');
  await expect.poll(loaded).toContain('editor.js');
});

describe.each([
  [2, 200],
  [3, 49],
  [5, 14],
])('with %i objectives', (q, divisions) => {
  const even = Array(q).fill(1 / q);
  const atKnee = shown(1 - 1 / q);

  test('Knee gives the values, rates, variables and Jacobian', async () => {
    await panel.run(`corners${q}.moo`);
    expect(await panel.values()).toEqual(even.map(() => `${atKnee} kg`));
    expect(await panel.texts('.ends')).toEqual(even.map(() => 'worst 2 best 0'));
    expect(await panel.texts('.weights')).toEqual([`λ = ${weights(even)}`]);
    expect(await panel.texts('.mcf')).toEqual(['1.000']);
    expect(await panel.rows('Variables')).toEqual(even.map((_, i) => `x[${i + 1}] | ${shown(1 / q)} m`));
    const firstRow = even.map((_, j) => shown(2 / q - (j === 0 ? 2 : 0)));
    expect((await panel.rows('Jacobian'))[0]).toBe(['f[1]', ...firstRow].join(' | '));
    expect(await panel.region('Exchange rates').innerText()).toMatch(/kg less f\[1\] costs [\d.]+ kg more f\[2\]/);
    await panel.picture('The Pareto front');
    expect((await panel.plotRows('The Pareto front'))[0]).toBe(
      ['Knee, where normal-boundary intersection (NBI) agrees', ...even.map(() => atKnee), ...even.map(shown)].join(
        ' | ',
      ),
    );
    expect(await panel.plot('The Pareto front').locator('.stage').getAttribute('data-kind')).toBe(
      { 2: 'flat', 3: 'cube', 5: 'parallel' }[q],
    );
  });

  test('Sub-front counts a ball rightly, and lights a point in all three spaces', async () => {
    await panel.tab('Sub-front');
    await panel.view.getByRole('combobox', { name: 'Shape' }).click();
    await panel.view.getByRole('option', { name: 'Ball' }).click();
    await panel.enter('Size', '0.25');
    const all = grid(q, divisions).map((point) => point.map((k) => k / divisions));
    const inside = all.filter((lambda) => Math.hypot(...lambda.map((weight) => weight - 1 / q)) <= 0.25);
    const first = inside.map((lambda) => objectives(lambda)[0]);
    const mcm = ((Math.max(...first) - Math.min(...first)) / 2) ** q;
    await expect
      .poll(() => panel.texts('.lead'))
      .toEqual([
        `${inside.length} of ${all.length.toLocaleString('en')} points ` +
          `(${((100 * inside.length) / all.length).toFixed(1)}%) ` +
          `lie inside, with a most-changing metric (MCM) of ${mcm.toFixed(4)}.`,
      ]);
    expect((await panel.rows('Shapes')).map((row) => row.split(' | ')[2])).toContain(String(inside.length));

    for (const title of ['Weight space', 'Objective space', 'Decision space']) await panel.picture(title);
    await panel.plot('Weight space').locator('.stage').press('ArrowRight');
    await expect.poll(() => panel.view.locator('.overlay .pointed').count()).toBe(3);
    expect((await panel.texts('.tip'))[0]).toContain(`weight of f[1] ${shown(1 / q)}`);
  });

  test('Convergence runs both searches, Nelder-Mead from the at line', async () => {
    await panel.tab('Convergence');
    await expect
      .poll(async () => (await panel.rows('Searches')).map((row) => row.split(' | ').filter((_, k) => k % 2 === 0)))
      .toEqual(['Nelder-Mead', 'DIRECT'].map((name) => [name, '1.000', weights(even)]));
    const start = even.map((_, i) => (i ? 1 : 6) / (q + 5));
    expect((await panel.plotRows('Nelder-Mead: MCF'))[0]).toBe(`Nelder-Mead | 0 | ${shown(mcfAt(start))}`);
    expect(await panel.plotRows('Nelder-Mead: objectives')).toContain(
      ['Start', ...objectives(start).map(shown)].join(' | '),
    );
    for (const title of ['DIRECT: MCF', 'DIRECT: MCM', 'DIRECT: weights']) await panel.picture(title);
  });

  test('Explore follows a slider, and goes back to the recommendation', async () => {
    await panel.tab('Explore');
    const current = panel.region('Selected design');
    await panel.view.getByRole('slider', { name: 'Weight of f[1]' }).fill('0.6');
    const lambda = even.map((_, i) => (i ? 0.4 / (q - 1) : 0.6));
    await expect.poll(() => panel.values(current)).toEqual(objectives(lambda).map((value) => `${shown(value)} kg`));
    expect(await panel.texts('.mcf')).toEqual([mcfAt(lambda).toFixed(3)]);
    expect((await panel.rows('Variables'))[0]).toBe(`x[1] | 0.6 m | +${Number((0.6 - 1 / q).toPrecision(3))}`);
    await panel.picture('MCF landscape');
    await panel.press('Back to the recommendation');
    await expect.poll(() => panel.values(current)).toEqual(even.map(() => `${atKnee} kg`));
  });

  test('What if solves an edit, and says what moved', async () => {
    await panel.tab('What if');
    await panel.retype(1, 'param d = 2');
    await expect
      .poll(async () => (await panel.rows('What moved'))[0])
      .toBe(`f[1] (kg) | ${atKnee} | ${shown(4 - 4 / q)} | +${Number((3 - 3 / q).toPrecision(3))} (+300.0%), worse`);
    expect((await panel.rows('What moved')).at(-1)).toMatch(`| ${shown(1 / q)} | ${shown(2 / q)} |`);
    await expect
      .poll(() => panel.plot('The front and its knee').locator('.legend text').allTextContents())
      .toEqual(['Original front', 'What-if front', 'Original knee', 'What-if knee']);
    expect(await code.text()).toContain('param d = 1');
  });
});

test('three objectives can be turned and seen in pairs, and dragging on the triangle sets the weights', async () => {
  await panel.run('corners3.moo');
  const before = await panel.picture('The Pareto front');
  await panel.drag('The Pareto front', [0.5, 0.5], [0.6, 0.55]);
  await expect.poll(() => panel.picture('The Pareto front')).not.toBe(before);
  await panel.plot('The Pareto front').locator('.stage').press('Escape');
  await expect.poll(() => panel.picture('The Pareto front')).toBe(before);
  await panel.view.locator('vscode-button', { hasText: 'Pairs' }).click();
  await panel.picture('f[3] (kg) against f[2] (kg)');

  await panel.tab('Explore');
  await panel.drag('MCF landscape', [0.5, 0.5], [0.5, 0]);
  await expect.poll(() => panel.values(panel.region('Selected design'))).toEqual(['2 kg', '2 kg', '0 kg']);
});

test('a brush on parallel axes keeps the points in its range, in every linked plot', async () => {
  await panel.run('corners5.moo');
  await panel.tab('Sub-front');
  // The middle axis is the third weight. Only the corner of the simplex has it above 13/14.
  await panel.drag('Weight space', [0.5, 0.005], [0.5, 0.09]);
  await expect.poll(() => panel.texts('.help')).toEqual(Array(3).fill('1 of 3,060 points are kept.'));
  expect((await panel.plotRows('Objective space')).at(-1)).toBe('Outside | 2 | 2 | 0 | 2 | 2');
});

test('one of the four knees of DEB2DK is picked, with its own sub-front', async () => {
  // On the front, f = r(t)·(sin, cos)(πt/2). A knee is a local minimum of f1 + f2.
  const front = (t) =>
    [Math.sin, Math.cos].map(
      (wave) => (5 + 10 * (t - 0.5) ** 2 + Math.cos(8 * Math.PI * t) / 4) * wave((Math.PI * t) / 2),
    );
  const sum = (t) => front(t)[0] + front(t)[1];
  const ts = Array.from({ length: 199_999 }, (_, k) => (k + 1) / 200_000);
  const knees = ts.filter((t) => sum(t) < sum(t - 5e-6) && sum(t) < sum(t + 5e-6)).map((t) => front(t).map(shown));

  await panel.run('deb2dk.moo');
  const listed = (await panel.rows('Knees')).map((row) => row.split(' | ').slice(1, 3));
  expect(listed.toSorted()).toEqual(knees);
  expect(await panel.texts('.legend')).toEqual([expect.stringContaining('Out of reach of weights')]);
  const rank = listed.findIndex(([f1]) => f1 === knees[0][0]) + 1;
  await panel.view.getByRole('radio', { name: `Knee ${rank}` }).click();
  await expect.poll(() => panel.values()).toEqual(knees[0]);
  expect(await panel.texts('.headline')).toEqual([`Knee ${rank} of 4`]);

  await panel.tab('Sub-front');
  await expect
    .poll(async () => await panel.plotRows('Objective space'))
    .toContain(`Centre: knee | ${knees[0].join(' | ')}`);
  const [, ...firsts] = (await panel.rows('Ranges of the sub-front'))[0].split(' | ');
  for (const f1 of firsts) expect(Math.abs(f1 - Number(knees[0][0]))).toBeLessThan(0.5);

  // The middle of the plot shows the dent between the two inner knees, which no weights reach.
  await panel.tab('Knee');
  await panel.drag('The Pareto front', [0.535, 0.475], [0.535, 0.475]);
  await expect.poll(() => panel.region('Balance').innerText()).toContain('No weights lead to this design');
  const [f1, f2] = (await panel.values()).map(Number);
  expect(ts.some((t) => Math.hypot(front(t)[0] - f1, front(t)[1] - f2) < 1e-3)).toBe(true);
});
