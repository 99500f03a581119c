import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { Clock } from '../../src/pareto/clock';
import { supportingWeights } from '../../src/pareto/hull';
import { dot, list, minus, Random, shares, sum } from '../solver-trials/support/numbers';
import { bruteFront } from './brute-force';

const highs = await loadHighs();
const weightsOf = (points: number[][], wanted?: number[]) =>
  supportingWeights(points.flat(), points[0].length, new Clock(), wanted);

/** By HiGHS: the greatest least weight at which a point is best, or undefined if it never is. */
function leastWeight(points: number[][], point: number[]): number | undefined {
  const row = (entries: number[]) => entries.map((entry, i) => `${entry < 0 ? '-' : '+'} ${Math.abs(entry)} w${i}`);
  const rows = [
    `${row(point.map(() => 1)).join(' ')} = 1`,
    ...point.map((_, i) => `w${i} - t >= 0`),
    ...points.map((other) => `${row(minus(other, point)).join(' ')} >= 0`),
  ];
  const solved = highs.solve(`Maximize\n t\nSubject To\n ${rows.join('\n ')}\nEnd`);
  return solved.Status === 'Optimal' ? solved.ObjectiveValue : undefined;
}

function expectBest(points: number[][], point: number[], weights: number[]) {
  expect(Math.min(...weights)).toBeGreaterThanOrEqual(0);
  const least = points.reduce((least, other) => Math.min(least, dot(weights, minus(other, point))), 0);
  expect(least).toBeGreaterThan(-1e-10);
}

test.each([2, 3, 4, 5, 6])(
  'with %i objectives and many ties, just the points that HiGHS supports have weights',
  (q) => {
    const seen = new Set<string>();
    for (let seed = 0; seed < 25; seed++) {
      const random = new Random(100 * q + seed);
      const top = [4, 8, 30][seed % 3];
      const drawn = list(40, () => list(q - 1, () => random.whole(0, top)));
      const points = bruteFront(drawn.map((f) => [...f, q * top - sum(f) + random.whole(0, seed % 4)]));
      // In other units, and far from zero, ties hold only up to rounding.
      const units = list(q, () => 10 ** random.whole(-6, 6) / 3);
      const found = weightsOf(points.map((f) => f.map((value, i) => (value + 7) * units[i])));
      points.forEach((point, k) => {
        const least = leastWeight(points, point);
        seen.add(least === undefined ? 'none' : 'some');
        expect(found[k] !== undefined, `seed ${seed}, ${point}`).toBe(least !== undefined);
        if (least === undefined) return;
        const weights = shares(found[k].map((weight, i) => weight * units[i]));
        expectBest(points, point, weights);
        if (least > 1e-6) expect(Math.min(...weights)).toBeGreaterThan(1e-6);
      });
    }
    expect(seen.size).toBe(2);
  },
);

test('with two objectives the weights are the middle of the range that would do', () => {
  // Over the ranges 4 and 40, the edges tie at shares 3/4 and 1/4.
  const found = weightsOf([
    [4, 0],
    [0, 40],
    [1, 10],
    [2.5, 5],
    [0.9, 30],
  ]);
  expect(found.map((weights) => weights && weights[0] * 4)).toEqual([1 / 8, 7 / 8, 1 / 2, 1 / 4, undefined]);
});

test('an objective that does not vary supports nothing, and one point is best for any weights', () => {
  const found = weightsOf([
    [0, 5, 1],
    [0.8, 5, 0.8],
    [1, 5, 0],
  ]);
  expect(found.map((weights) => weights !== undefined)).toEqual([true, false, true]);
  expect(weightsOf([[3, 4]])).toEqual([[0.5, 0.5]]);
  expect(weightsOf([[3]])).toEqual([[1]]);
});

test.each([2, 3, 5])('on a ball in %i dimensions each point is alone the best, and in a hollow none', (q) => {
  const random = new Random(q);
  const directions = list(1500, () => list(q, () => random.between(0.01, 1))).map((d) =>
    d.map((entry) => entry / Math.hypot(...d)),
  );
  const ball = directions.map((d) => d.map((entry) => 1 - entry));
  const all = weightsOf(ball);
  const some = list(30, (k) => 50 * k);
  weightsOf(ball, some).forEach((weights, slot) => {
    const k = some[slot];
    for (const each of [weights, all[k]])
      expect(ball.filter((other) => dot(each, minus(other, ball[k])) <= 0)).toEqual([ball[k]]);
  });
  expect(all).not.toContain(undefined);
  const corners = list(q, (i) => list(q, (k) => Number(i === k)));
  const hollow = weightsOf([...corners, ...directions]);
  expect(hollow.map((weights) => weights !== undefined)).toEqual(hollow.map((_, k) => k < q));
});

test('every point of a flat front is supported, those inside it by its normal', () => {
  const points = list(60, (a) => list(60 - a, (b) => [a / 10, b / 10, (59 - a - b) / 10])).flat();
  weightsOf(points).forEach((weights, k) => {
    expect(Math.min(...weights)).toBeGreaterThan(0);
    if (!points[k].includes(0)) shares(weights).forEach((share) => expect(share).toBeCloseTo(1 / 3, 9));
  });
});
