import { describe, expect, test } from 'vitest';
import type { FrontPoint } from '../../src/api/result';
import { distance, list, shares } from '../solver-trials/support/numbers';
import { example, expectNear, frontOf } from '../solver-trials/support/solve';
import { gridOf } from './spheres';

const SMALL = { set: { n: 4 } };

function expectUndominated(front: FrontPoint[]) {
  const beats = (a: FrontPoint, b: FrontPoint) => a !== b && a.f.every((value, i) => value <= b.f[i] + 1e-9);
  expect(front.filter((point) => front.some((other) => beats(other, point)))).toEqual([]);
}

/** How far a point of the true front can be from every point found. */
const widestGap = (front: FrontPoint[], truth: number[][]) =>
  Math.max(...truth.map((f) => Math.min(...front.map((point) => distance(point.f, f)))));

describe('a convex front', () => {
  const HYPERBOLA = 'var x in [0.25, 4]\nminimize a = x\nminimize b = 1 / x';

  test('is traced from end to end, with its local weights and MCF', () => {
    const front = frontOf(HYPERBOLA, { points: 40 });
    expect(front.length).toBeLessThanOrEqual(40);
    expectNear(
      [front[0].f, front.at(-1)!.f],
      [
        [0.25, 4],
        [4, 0.25],
      ],
    );
    expect(
      widestGap(
        front,
        list(200, (k) => 0.25 * 16 ** (k / 199)).map((x) => [x, 1 / x]),
      ),
    ).toBeLessThan(0.16);
    for (const { f, lambda, mcf, supported, piece } of front.slice(1, -1)) {
      expectNear([f[0] * f[1], lambda, mcf], [1, shares([1, f[0] ** 2]), Math.max(f[0] ** 2, f[0] ** -2)]);
      expect({ supported, piece }).toEqual({ supported: true, piece: front[0].piece });
    }
  });

  test.each([20, 35, 50])('is covered evenly by %d points', (points) => {
    // The parabola is 1.479 long, so no place is further than half a step from evenly spaced points.
    const truth = list(501, (k) => [(k / 500) ** 2, 1 - k / 500]);
    const front = frontOf('var x in [0, 1]\nminimize a = x\nminimize b = 1 - sqrt(x)', { points });
    expect(widestGap(front, truth)).toBeLessThan((1.5 * 1.479) / (points - 1) / 2);
  });

  test('keeps the sense of a maximised objective', () => {
    const front = frontOf('var x in [0, 9]\nminimize cost = x\nmaximize gain = sqrt(x)', { points: 20 });
    expectNear(
      [front[0].f, front.at(-1)!.f],
      [
        [0, 0],
        [9, 3],
      ],
    );
  });

  test('is filled in along straight stretches, which weights jump over', () => {
    const text = 'var x, y in [0, 9]\nminimize a = x\nminimize b = y\nsubject to 2*x + y >= 3\nsubject to x + 2*y >= 3';
    const height = (x: number) => Math.max(3 - 2 * x, (3 - x) / 2);
    const front = frontOf(text, { points: 40 });
    for (const { f } of front) expectNear(f[1], height(f[0]));
    expect(
      widestGap(
        front,
        list(61, (k) => [k / 20, height(k / 20)]),
      ),
    ).toBeLessThan(0.12);
  });
});

test("ZDT2's concave front is traced, and only its ends are supported", () => {
  const front = frontOf(example('zdt2'), { points: 50, ...SMALL });
  expect(
    widestGap(
      front,
      list(101, (k) => [k / 100, 1 - (k / 100) ** 2]),
    ),
  ).toBeLessThan(0.03);
  for (const { f, lambda, supported } of front.slice(1, -1)) {
    expectNear([f[1], lambda], [1 - f[0] ** 2, shares([2 * f[0], 1])]);
    expect(supported).toBe(false);
  }
  expect([front[0].supported, front.at(-1)!.supported]).toEqual([true, true]);
});

describe('a front in pieces', () => {
  const endsOf = (front: FrontPoint[]) =>
    [...new Set(front.map(({ piece }) => piece))]
      .map((number) => front.filter(({ piece }) => piece === number).map(({ f }) => f[0]))
      .map((values) => [values[0], values.at(-1)!]);

  test("ZDT3's five are told apart, with their ends", () => {
    const height = (x: number) => 1 - Math.sqrt(x) - x * Math.sin(10 * Math.PI * x);
    const front = frontOf(example('zdt3'), SMALL);
    for (const { f } of front) expectNear(f[1], height(f[0]));
    expectUndominated(front);
    // Each ends at a local minimum of the height, and the next begins where the height is that low again.
    const ends = [
      [0, 0.0830015],
      [0.1822287, 0.2577624],
      [0.4093137, 0.4538821],
      [0.6183968, 0.6525117],
    ];
    expectNear(endsOf(front), [...ends, [0.8233318, 0.8518329]], 1e-3);
  });

  test('a constraint that cuts the feasible set in two gives two', () => {
    const text = 'var x in [0, 4]\nminimize a = x\nminimize b = (x - 4)^2\nsubject to (x - 2)^2 >= 1';
    expectNear(
      endsOf(frontOf(text, { points: 30 })),
      [
        [0, 1],
        [3, 4],
      ],
      1e-4,
    );
  });
});

describe('three objectives', () => {
  const octant = gridOf(3, 24).map((p) => p.map((value) => value / Math.hypot(...p)));

  test.each([
    ['convex', '1 - x[j]', '<=', (f: number[]) => f.map((value) => 1 - value)],
    ['concave', 'x[j]', '>=', (f: number[]) => f],
  ])('a %s eighth of a sphere is covered, with its normals as weights', (kind, objective, relation, mirrored) => {
    const text = `var x[3] in [0, 1]\nminimize f[j in 1..3] = ${objective}\nsubject to sum(x^2) ${relation} 1`;
    const front = frontOf(text, { points: 150 });
    expect(front.length).toBeLessThanOrEqual(150);
    expectUndominated(front);
    expect(widestGap(front, octant.map(mirrored))).toBeLessThan(0.14);
    for (const { f, x, lambda, supported } of front) {
      expectNear(Math.hypot(...mirrored(f)), 1);
      if (Math.min(...x) < 0.01) continue;
      expectNear(lambda, shares(x));
      expect(supported).toBe(kind === 'convex');
    }
  });

  test('a front that is only a curve is traced as one', () => {
    const front = frontOf('var x in [0, 1]\nminimize a = x\nminimize b = x^2\nminimize c = 1 - x', { points: 30 });
    expectUndominated(front);
    expect(
      widestGap(
        front,
        list(51, (k) => [k / 50, (k / 50) ** 2, 1 - k / 50]),
      ),
    ).toBeLessThan(0.08);
  });
});

test('a steep end, which trades a billionth of one range for most of the other, is traced to its tip', () => {
  const front = frontOf('var x, y\nminimize error = (1000*x - 1000)^2 + (0.01*y - 0.05)^2\nminimize size = x^2 + y^2');
  const sizes = front.map(({ f }) => f[1]);
  expectNear(sizes[0], 26);
  expect(Math.max(...sizes.slice(1).map((size, k) => sizes[k] - size))).toBeLessThan(1);
  expect(new Set(front.map(({ piece }) => piece)).size).toBe(1);
});
