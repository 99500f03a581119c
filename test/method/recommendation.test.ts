import { expect, test } from 'vitest';
import { list, rootOf } from '../solver-trials/support/numbers';
import { expectDigits, expectNear, noteCodes, pointAt, solved } from '../solver-trials/support/solve';

const kneeRun = (text, options = {}) => solved(text, { command: 'knee', ...options });

/** The front is b = 1 − aᵖ, from (0, 1) to (1, 0), with b in other units. */
const power = (p, unit = 1) => `var t in [0, 1]\nminimize a = t^2\nminimize b = ${unit}*(1 - t^${2 * p})`;

test.each([0.5, 1, 2, 3])('on b = 1 − a^%d the even point and the bulge have closed forms, in any units', (p) => {
  const even = rootOf((a) => 1 - a ** p - a, 0, 1);
  for (const unit of [1, 1e-4, 1e5]) {
    const result = kneeRun(power(p, unit));
    expectDigits(result.even!.f, [even, unit * even]);
    expectDigits(result.nadir, [1, unit]);
    expectNear(result.bulge, (1 - even - 0.5) / 0.5);
    expect([result.even!.supported, noteCodes(result).includes('no-bulge')]).toEqual([p <= 1, p >= 1]);
    expectDigits(result.even!.trades![0], [-1, unit * p * even ** (p - 1)], 1e-4);
  }
});

test('the recommendation follows the first rule that applies', () => {
  const basis = (text, options = {}) => kneeRun(text, options).recommended!.basis;
  expect(basis(power(0.5))).toBe('knee');
  expect(basis(power(0.5, 1e3))).toBe('range');
  expect([basis(power(2)), basis(power(2), { scale: 'range' })]).toEqual(['even', 'even']);
  for (const chosen of [{ scale: 'none' }, { scale: [1, 2] }, { defaults: { scale: 'none' } }]) {
    const result = kneeRun(power(0.5, 1e3), chosen);
    expect([result.recommended!.basis, noteCodes(result).includes('lopsided')]).toEqual(['knee', true]);
  }
  // The knee under range has the slope −1, and its weights are given at the result's own scales.
  const { recommended } = kneeRun(power(0.5, 1e3));
  expectDigits(recommended!.f, [0.25, 500]);
  expectDigits(pointAt(power(0.5, 1e3), recommended!.lambda).f, [0.25, 500]);
});

test('without a best for every objective, or with another method, nothing is judged', () => {
  const open = kneeRun('var x\nminimize a = x\nminimize b = x^2');
  expect([open.recommended!.basis, open.recommended!.f, open.even, open.bulge]).toEqual([
    'knee',
    open.knee!.f,
    undefined,
    undefined,
  ]);
  expect(kneeRun(power(0.5), { method: 'direct' }).recommended).toBeUndefined();
});

test.each([3, 5, 9])('the nadir and the even point of a hollow sphere of %i objectives', (q) => {
  const result = kneeRun(`var x[${q}] in [0, 2]\nminimize f[i in 1..${q}] = x[i]\nsubject to sum(x^2) >= 1`);
  expectNear(
    result.nadir,
    list(q, () => 1),
  );
  expectNear(
    result.recommended!.f,
    list(q, () => q ** -0.5),
  );
  expectNear(result.bulge, (1 - q ** -0.5 - (1 - 1 / q)) / (1 / q), 1e-4);
});

test('repeating an objective does not move the even point', () => {
  const text = 'var x in [0, 1]\nminimize a = x^2\nminimize b = (1 - x)^4';
  const x = rootOf((t) => t ** 2 - (1 - t) ** 4, 0, 1);
  for (const more of ['', '\nminimize c = 3*(1 - x)^4\nmaximize d = -(1 - x)^4'])
    expectNear(kneeRun(text + more).even!.x, [x]);
});

test('of equally even points, the one with the greatest sum of reaches is taken', () => {
  const text = `var x, y in [0, 1]
    minimize a = x
    minimize b = 1 - x
    minimize c = (y - 1)^2 + 4*(x - 0.5)^4
    minimize d = 3*y^2 + 4*(x - 0.5)^4`;
  const { even, nadir, payoff } = kneeRun(text);
  const [c, d] = [2, 3].map((i) => nadir![i] - payoff!.best[i]!);
  expectNear(even!.x, [0.5, 1 / c / (1 / c + 3 / d)], 1e-4);
});

test('a large model gets the even point that its closed form has', () => {
  const { even, recommended } = kneeRun('var x[20000]\nminimize a = 1e3*mean(x^2)\nminimize b = mean((x - 1)^4)');
  const x = rootOf((t) => t ** 2 - (1 - t) ** 4, 0, 1);
  expectNear(even!.x[7], x, 1e-5);
  expectNear(
    recommended!.x[7],
    rootOf((t) => 2 * t - 4 * (1 - t) ** 3, 0, 1),
    1e-5,
  );
});

test.each(['', ' + 1e-12*x^2'])('at a corner, the trades are the edges that leave it (curve: "%s")', (curve) => {
  const text = `var x, y in [0, 9]\nminimize a = x${curve}\nmaximize b = -y
    subject to x + 2*y >= 4\nsubject to 3*x + y >= 3`;
  expectNear(
    pointAt(text, [1, 1]).trades,
    [
      [-1, -3],
      [2, 1],
    ],
    1e-5,
  );
  expect(pointAt(text, [1, 0]).trades![0]).toBeNull();
  // In the middle of a facet.
  expectNear(
    pointAt(text, [1, 2]).trades,
    [
      [-1, -0.5],
      [2, 1],
    ],
    1e-5,
  );
});

test('where the front is a curve among three objectives, the trades follow it', () => {
  const { x, trades } = pointAt(
    'var t\nminimize a = t^2\nminimize b = (t - 1)^2\nmaximize c = -(t - 3)^2',
    [3, 2, 0.2],
  );
  const slopes = [2 * x[0], 2 * (x[0] - 1), -2 * (x[0] - 3)];
  expectNear(
    trades,
    [-1, -1, 1].map((sense, i) => slopes.map((slope) => (sense * slope) / slopes[i])),
  );
});
