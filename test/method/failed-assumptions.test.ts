// One block for each way in which a real model breaks the paper's assumptions.
import { describe, expect, test } from 'vitest';
import { dot } from '../solver-trials/support/numbers';
import { example, expectNear, kneeOf, noteCodes, pointAt, run, solved } from '../solver-trials/support/solve';

const EQUAL = [0.5, 0.5];
const PULLS = 'minimize a = (x - 1)^2 + y^2\nminimize b = x^2 + (y - 1)^2';

describe('a corner', () => {
  const BOX = 'var x[3] in [0, 1]\nminimize a = x[1] - x[2]/9\nminimize b = x[2] - x[3]/9\nminimize c = x[3] - x[1]/9';

  test('has a Jacobian of exact zeros, and the MCF of I - λλᵀ/λᵀλ', () => {
    const lambda = [0.5, 0.3, 0.2];
    const point = pointAt(BOX, lambda);
    expect(point).toMatchObject({
      corner: true,
      jacobian: [
        [0, 0, 0],
        [0, 0, 0],
        [0, 0, 0],
      ],
    });
    const norms = lambda.map((weight) => Math.sqrt(1 - weight ** 2 / dot(lambda, lambda)));
    expectNear(point.mcf, norms[2] / norms[0]);
  });

  test('has a neighbourhood that is neither empty nor everything', () => {
    const { count, total } = solved(BOX, { command: 'subfront', grid: 12 }).subfront!;
    expect(count).toBeGreaterThan(1);
    expect(count).toBeLessThan(total / 2);
  });

  test('is one although a variable that no objective has is still free', () => {
    const text = 'var x, y, idle in [1, 2]\nminimize a = 2*x - y/9\nminimize b = y - x/9';
    expect(pointAt(text, EQUAL).corner).toBe(true);
  });
});

describe('a tight constraint with a zero multiplier', () => {
  test.each([
    ['an inequality', `var x, y\n${PULLS}\nsubject to x <= 0.5`],
    ['a bound', `var x <= 0.5\nvar y\n${PULLS}`],
  ])('is inactive if it is %s', (_, text) => {
    const point = pointAt(text, EQUAL);
    expectNear(point.x, [0.5, 0.5], 1e-8);
    expectNear(point.jacobian, [
      [-1, 1],
      [1, -1],
    ]);
    expect(point.notes).toContain('degenerate');
  });

  test('is active if it is an equality', () => {
    const point = pointAt(`var x, y\n${PULLS}\nsubject to x == 0.5`, EQUAL);
    expectNear(point.jacobian, [
      [-0.5, 0.5],
      [0.5, -0.5],
    ]);
    expect(point.notes).not.toContain('degenerate');
  });
});

describe('dependent active constraints', () => {
  test.each([
    ['a repeated equality', 'x == 0.2', '3*x == 0.6'],
    ['a repeated inequality', 'x <= 0.2', 'x <= 0.2'],
    ['an equality and an inequality', 'x == 0.2', 'exp(x) <= exp(0.2)'],
    ['two inequalities that make an equality', 'x <= 0.2', 'x >= 0.2'],
  ])('%s give the Jacobian of one alone', (_, first, second) => {
    const point = pointAt(`var x, y\n${PULLS}\nsubject to ${first}\nsubject to ${second}`, EQUAL);
    expectNear(point.x, [0.2, 0.5]);
    expectNear(point.jacobian, [
      [-0.5, 0.5],
      [0.5, -0.5],
    ]);
  });

  test.each([
    ['its tangent', 'x + y <= 2'],
    ['a larger disc that touches it', '(x + 1)^2 + (y + 1)^2 <= 8'],
  ])('a disc and %s give the Jacobian of the disc', (_, outer) => {
    const point = pointAt(`var x, y\nmaximize a = x\nmaximize b = y\ns.t. x^2 + y^2 <= 2\ns.t. ${outer}`, EQUAL);
    expectNear(point.jacobian, [
      [-1, 1],
      [1, -1],
    ]);
  });
});

describe('a direction that changes no objective', () => {
  test.each([
    ['an unused variable', 'var x, y', 'x'],
    ['a difference', 'var x, y', 'x + y'],
    ['a difference, inside bounds', 'var x, y in [-5, 5]', 'x + y'],
    ['a curve', 'var x, y in [0.1, 5]', 'x * y'],
  ])('is ignored: %s', (_, variables, t) => {
    const point = pointAt(`${variables}\nminimize a = (${t} - 1)^2\nminimize b = (${t} - 3)^2`, EQUAL);
    expectNear(point.f, [1, 1]);
    expectNear(point.jacobian, [
      [-2, 2],
      [2, -2],
    ]);
  });
});

describe('a flat facet', () => {
  test('gives a central point, no Jacobian, and with two objectives an MCF', () => {
    const point = pointAt('var x, y in [0, 1]\nminimize a = x\nminimize b = y\nsubject to x + y >= 1', EQUAL);
    expectNear(point.f, [0.5, 0.5], 0.05);
    expect(point).toMatchObject({ jacobian: null, mcf: 1, corner: false });
    expect(point.notes).toContain('no-bulge');
  });

  test('between two points whose distances are the objectives gives a central point', () => {
    expectNear(kneeOf('var x[2]\nminimize a = norm(x)\nminimize b = norm(x - [4, 3])').f, [2.5, 2.5], 0.2);
  });

  test('is one knee, not one for each start', () => {
    const text = `var x, y in [-20, 20]
      minimize a = 2 + (x - 2)^2 + (y - 1)^2
      minimize b = 9*x - (y - 1)^2
      subject to x^2 + y^2 <= 225
      subject to x - 3*y + 10 <= 0`;
    expect(solved(text, { command: 'knee', all: true }).knees).toHaveLength(1);
  });

  test('with three objectives gives no MCF', () => {
    const point = pointAt('var x[3] >= 0\nminimize f[j in 1..3] = x[j]\nsubject to sum(x) == 1', [1 / 3, 1 / 3, 1 / 3]);
    expectNear(point.f, [1 / 3, 1 / 3, 1 / 3], 0.05);
    expect(point).toMatchObject({ jacobian: null, mcf: null });
    expect(point.notes).toContain('no-bulge');
  });
});

describe('a weight of zero', () => {
  test.each([
    ['a free variable', 'var x, y\nminimize a = x^2\nminimize b = (x - 1)^2 + (y - 3)^2', [0, 1]],
    ['an edge of a polygon', 'var x, y in [0, 9]\nminimize a = x\nminimize b = y\nsubject to x + y >= 2', [0, 2]],
    ['a valley', 'var x, y\nminimize a = (x + y - 2)^2\nminimize b = x^2 + y^2', [0, 2]],
    ['a circle', 'var x, y\nminimize a = (x^2 + y^2 - 1)^2\nminimize b = x', [0, -1]],
    ['two separate minimisers', 'var x in [-2, 2] start 1\nminimize a = (x^2 - 1)^2\nminimize b = x', [0, -1]],
  ])('breaks the tie along %s', (_, text, f) => {
    expectNear(pointAt(text, [1, 0]).f, f);
  });

  test('gives no Jacobian where that is infinite', () => {
    expect(pointAt('var x\nminimize a = (x - 1)^4\nminimize b = (x + 1)^2', [1, 0]).jacobian).toBeNull();
  });

  test('does not give up any of the weighted objective for it', () => {
    expectNear(pointAt(`var x, y\n${PULLS}`, [1, 0]).x, [1, 0], 1e-9);
  });
});

describe('a problem that is not convex', () => {
  test('is swept along its best branch, on both sides of the jump', () => {
    const text = 'var x in [-2, 2] start 1\nminimize a = (x^2 - 1)^2 + x/2\nminimize b = (x^2 - 1)^2 - x/2';
    const result = solved(text, { command: 'subfront', shape: 'ball', size: 2, grid: 21 });
    expect(noteCodes(result)).toContain('local');
    expect(result.subfront!.points).toHaveLength(22);
    for (const { lambda, x } of result.subfront!.points) expect(Math.sign(x[0])).toBe(Math.sign(lambda[1] - lambda[0]));
  });

  test("is swept along the best of DEB2DK's four bulges", () => {
    const curve = Array.from({ length: 20001 }, (_, k) => {
      const t = k / 20000;
      const radius = 5 + 10 * (t - 0.5) ** 2 + Math.cos(8 * Math.PI * t) / 4;
      return [radius * Math.sin((Math.PI * t) / 2), radius * Math.cos((Math.PI * t) / 2)];
    });
    const { points } = solved(example('deb2dk'), { command: 'subfront', shape: 'ball', size: 2, grid: 40 }).subfront!;
    expect(points).toHaveLength(41);
    for (const { lambda, f } of points) expectNear(dot(lambda, f), Math.min(...curve.map((p) => dot(lambda, p))));
  });
});

describe('weights that have no solution', () => {
  test('are left out of the grid', () => {
    // The sum is bounded only where the first weight is the larger.
    const text = 'var x\nminimize a = x^2\nminimize b = x - x^2';
    const result = solved(text, { command: 'subfront', lambdas: [[0.8, 0.2]], grid: 9 });
    expect(result.subfront!.total).toBe(5);
    expect(noteCodes(result)).toContain('skipped-weights');
  });

  test('do not stop the search for the knee, even where they are the equal ones', () => {
    const knee = kneeOf('var x >= 0\nvar y\nminimize a = x + y^2\nminimize b = (y - 1)^2 - 2*x');
    expect(knee.lambda[0]).toBeGreaterThanOrEqual(2 / 3 - 1e-6);
    expectNear(knee.mcf, 2, 1e-2);
    expect(knee.notes).toContain('skipped-weights');
  });
});

describe('objectives that are all best at one point', () => {
  test.each(['none', 'range'] as const)('give that point under scale = %s', (scale) => {
    const knee = kneeOf('var x, y\nminimize a = (x - 2)^2 + y^2\nminimize b = cosh(x - 2) + 3*y^2', { scale });
    expectNear(knee.x, [2, 0]);
    expect(knee.notes).toContain('no-tradeoff');
  });

  test.each([
    ['one is huge where the other is best', 'var t in [0, pi/2]\nminimize a = tan(t)\nminimize b = -4*t'],
    ['both are flat at the start', 'var x\nminimize a = -exp(-(x - 50)^2)\nminimize b = -exp(-(x - 51)^2)'],
    ['they trade in a sliver of the box', 'var x in [0, 1]\nminimize a = cos(x^100)\nminimize b = sin(x^100)'],
  ])('are not claimed where %s', (_, text) => {
    expect(noteCodes(run(text, { command: 'knee' }))).not.toContain('no-tradeoff');
  });

  test('give a front of one point', () => {
    const { front } = solved('var x in [1, 2]\nminimize a = x\nminimize b = x^2', { command: 'front' });
    expectNear(
      front!.map(({ f }) => f),
      [[1, 1]],
    );
  });
});
