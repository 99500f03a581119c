import { describe, expect, test } from 'vitest';
import type { Request } from '../../src/api/request';
import { list, rootOf, sum } from '../solver-trials/support/numbers';
import { example, expectNear, noteCodes, solved } from '../solver-trials/support/solve';

const allKnees = (text: string, options: Partial<Request> = {}) =>
  solved(text, { command: 'knee', all: true, ...options });

/** The points of a curve over (0, 1) at which the sum of the objectives has a local minimum. */
function bulgesOf(curve: (t: number) => number[]) {
  const slope = (t: number) => sum(curve(t + 1e-6)) - sum(curve(t - 1e-6));
  return list(997, (k) => [(k + 1) / 999, (k + 2) / 999])
    .filter(([left, right]) => slope(left) < 0 && slope(right) >= 0)
    .map(([left, right]) => curve(rootOf(slope, left, right)));
}

describe('every bulge', () => {
  test.each([1, 2, 3, 4, 6])('of DEB2DK with K = %d is listed, by its weighted sum', (K) => {
    const bulges = bulgesOf((t) => {
      const radius = 5 + 10 * (t - 0.5) ** 2 + Math.cos(2 * K * Math.PI * t) / K;
      return [radius * Math.sin((Math.PI * t) / 2), radius * Math.cos((Math.PI * t) / 2)];
    });
    const { knees, knee } = allKnees(example('deb2dk'), { set: { K, n: 4 } });
    expectNear(
      knees!.map(({ f }) => f).sort((a, b) => a[0] - b[0]),
      bulges,
      1e-5,
    );
    expectNear(
      knees!.map(({ f }) => sum(f)),
      bulges.map(sum).sort((a, b) => a - b),
    );
    expectNear(knee!.f, knees![0].f);
  });

  test("of ZDT3 is listed, one on each piece, the last piece's first", () => {
    const bulges = bulgesOf((x) => [x, 1 - Math.sqrt(x) - x * Math.sin(10 * Math.PI * x)]);
    expect(bulges).toHaveLength(5);
    expectNear(
      allKnees(example('zdt3'), { set: { n: 4 } }).knees!.map(({ f }) => f),
      bulges.reverse(),
      1e-5,
    );
  });

  test('is listed, but not a dominated local minimiser', () => {
    const text = `var x
      var y in [-2, 2] start 1
      let wells = (y^2 - 1)^2 + y/2
      minimize a = (x - 1)^2 / 100 + wells
      minimize b = (x + 1)^2 / 100 + wells`;
    expect(allKnees(text).knees!.map(({ x }) => Math.sign(x[1]))).toEqual([-1]);
  });

  test('of a convex front is the knee alone', () => {
    expectNear(
      allKnees(example('zlt1')).knees!.map(({ f }) => f),
      [[2 / 3, 2 / 3, 2 / 3]],
    );
  });
});

test.each([
  ['ZDT2', example('zdt2')],
  ['a quarter circle', 'var t in [0, pi/2] start pi/4\nminimize a = cos(t)\nminimize b = sin(t)'],
])('%s has no bulge, and its knee is an end, not the middle', (_, text) => {
  const result = allKnees(text);
  expect(noteCodes(result)).toContain('no-bulge');
  expect(result.knees).toHaveLength(1);
  expect(result.knee!.edge).toBe(true);
  expectNear(
    result.knee!.f.toSorted((a, b) => a - b),
    [0, 1],
  );
});
