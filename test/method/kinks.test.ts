import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/solver/random';
import { expectNear, frontOf, noteCodes, pointAt, run, solved } from '../solver-trials/support/solve';

const at = (text: string, lambda: number[]) => solved(text, { command: 'at', lambdas: [lambda] });
const total = (f: number[], weights: number[]) => f.reduce((sum, value, i) => sum + weights[i] * value, 0);

describe('a lasso, whose minimiser is the soft threshold at λ₂ / 2λ₁', () => {
  const LASSO = 'var x[3]\nminimize misfit = sum((x - [3, -2, 0.2])^2)\nminimize size = sum(abs(x))';

  test('has the Jacobian of the problem held to its kink, and shows no helper', () => {
    const { point, variables, constraints, convex } = at(LASSO, [1, 1]);
    expectNear(
      [point!.x, point!.f, point!.jacobian],
      [
        [2.5, -1.5, 0],
        [0.54, 4],
        [
          [-2, 2],
          [2, -2],
        ],
      ],
    );
    expectNear(point!.dx, [
      [1, -1, 0],
      [-1, 1, 0],
    ]);
    expect([variables, constraints, point!.active, point!.slacks, convex]).toEqual([
      ['x[1]', 'x[2]', 'x[3]'],
      [],
      [],
      [],
      true,
    ]);
  });

  test('gives the formula as written for an objective with no weight', () => {
    expectNear(pointAt(LASSO, [1, 0]).f, [0, 5.2]);
  });

  test('has only its own variables on its front and its grid', () => {
    for (const { x, f } of frontOf(LASSO, { points: 12 }))
      expectNear([x.length, f[1]], [3, x.reduce((sum, v) => sum + Math.abs(v), 0)], 1e-12);
    const { subfront } = solved(LASSO, { command: 'subfront', grid: 10 });
    expect(new Set(subfront!.points.map(({ x }) => x.length))).toEqual(new Set([3]));
  });
});

test.each([
  ['minimize f = abs(x) + max(x^2, exp(y), 2)', true],
  ['maximize f = min(x, sqrt(y + 9), 1) - abs(x - y)', true],
  ['minimize f = max(x, 0)^2 + abs(y - 1)^1.5', true],
  ['minimize f = 1/(5 - abs(x))', true],
  ['maximize f = log(min(x + 5, 4 - y))', true],
  ['minimize f = max(abs(x - 1), max(y, 0) + abs(y))', true],
  ['minimize f = -min(x, y)', true],
  ['minimize f = 0.3*max(x - y, 0) - 0.1*max(y - x, 0)', true],
  ['minimize f = sum(3*max(x - k/9, 0) for k in 1..12) + sum(min(x - k/9, 0) for k in 1..12)', true],
  ['maximize f = abs(x + 3)', true],
  ['minimize f = interp(x, [-3, 0, 1, 3], [4, 1, 1.5, 6])^2', true],
  ['maximize f = interp(x + y, [-6, 0, 6], [0, 4, 5])', true],
  ['minimize f = spline(x, [-3, 0, 3], [4, 0, 5])', true],
  ['minimize f = log1p(exp(x)) - log(normcdf(y))', true],
  ['minimize f = x\nsubject to abs(x) + abs(y) <= 1', true],
  ['minimize f = 0.1*max(x - y, 0) - 0.3*max(y - x, 0)', false],
  ['maximize f = abs(x - y)', false],
  ['minimize f = (abs(x) - 1)^2', false],
  ['minimize f = interp(x, [-3, 0, 1, 3], [4, 1, 3, 3.5])', false],
  ['minimize f = spline(x, [-3, -1, 1, 3], [0, 2, 0, 2])', false],
  ['minimize f = x\nsubject to abs(x) + abs(y) >= 1', false],
  ['minimize f = x\nsubject to y == abs(x)', false],
])('%j is provably convex: %s', (rest, isConvex) => {
  const result = at(`var x, y in [-3, 3]\nminimize near = (x - 1)^2 + (y + 1)^2\n${rest}`, [1, 1]);
  expect([result.convex, noteCodes(result).includes('local')]).toEqual([isConvex, !isConvex]);
});

describe('a kink that is not convex', () => {
  test('is not run away with', () => {
    const { f } = pointAt('var x, y in [-3, 3]\nmaximize gap = abs(x - y)\nminimize size = (x - 0.2)^2 + y^2', [1, 1]);
    expectNear(f, [1.2, 0.5]);
  });

  test('in an equation can hold the solution', () => {
    // With y = |x|, the sum falls towards x = 0 from both sides, and z alone trades: z = λ₂.
    const text = 'var x, y, z\nminimize a = y + 0.3*x + z^2\nminimize b = (z - 1)^2\nsubject to fold: y == abs(x)';
    const { x, jacobian, active } = pointAt(text, [1, 1]);
    expectNear(
      [x, jacobian],
      [
        [0, 0, 0.5],
        [
          [-0.5, 0.5],
          [0.5, -0.5],
        ],
      ],
    );
    expect(active.map(({ name }) => name)).toEqual(['fold']);
  });

  test('is crossed from a single start, piece by piece, by two curves with the same points', () => {
    const text = `var u start 0.5
var head, draw
param knots = [k for k in 0..20]
subject to head == interp(u, knots, knots + 0.3*sin(knots))
subject to draw == interp(u, knots, 2*knots + 0.5*cos(knots))
minimize a = (head - 17 - 0.3*sin(17))^2
minimize b = (draw - 34 - 0.5*cos(17))^2`;
    expectNear(pointAt(text, [1, 1], { starts: 1 }).x[0], 17);
  });

  test('is crossed to reach the only side that is feasible', () => {
    const head = 'var x start 1\nminimize a = x^2\nminimize b = (x - 1)^2\nsubject to x <= -0.5\n';
    expectNear(pointAt(`${head}var y\nsubject to y == abs(x)`, [1, 1], { starts: 1 }).x, [-0.5, 0.5]);
    expectNear(pointAt(`${head}subject to abs(x) >= 2`, [1, 1]).x, [-2]);
  });

  test('does not let a helper mend a formula that has no value', () => {
    const text = 'var x, y in [-2, 2]\nminimize a = sqrt(max(x, y) - 1) + x^2\nminimize b = x^2 + 3*y^2';
    expectNear(pointAt(text, [1, 1]).f, [1, 1], 1e-5);
  });
});

describe.each([
  ['linear', 'x + y'],
  ['curved', 'x^2 + y^2'],
])('in a %s model, helpers stay out of', (_, second) => {
  const head = `var x, y\nminimize a = abs(x - 1) + abs(y)\nminimize b = ${second}\n`;

  test('a conflict', () => {
    const { status, conflict } = run(`${head}subject to small: abs(x) + abs(y) <= 1\nsubject to far: x >= 2`, {
      command: 'knee',
    });
    expect([status, conflict]).toEqual(['infeasible', ['small', 'far']]);
  });

  test('a runaway', () => {
    const { status, runaway } = run(`var z\n${head}maximize c = 2*z - abs(z)`, {
      command: 'at',
      lambdas: [[1, 0.1, 1]],
    });
    expect([status, runaway]).toEqual(['unbounded', ['z']]);
  });

  test('slacks and what binds', () => {
    const { x, slacks, active } = pointAt(
      `${head}subject to wide: abs(x) + max(y, -1) <= 9\nsubject to tight: max(x, y) <= 0.25`,
      [9, 1],
    );
    expectNear(
      [x, slacks],
      [
        [0.25, 0],
        [8.75, 0],
      ],
    );
    expect(active.map(({ name }) => name)).toEqual(['tight']);
  });
});

test('a curve confines its operand, by a bound or by a constraint that is named', () => {
  const alone = pointAt('var x\nminimize a = interp(2*x, [0, 4, 8], [0, 1, 3])\nmaximize b = x', [1, 9]);
  expect([alone.x, alone.active.map(({ name }) => name)]).toEqual([[4], ['x <= 4']]);
  const pair = pointAt('var x, y\nminimize a = spline(x + y, [0, 4, 8], [0, 1, 3]) + y^2\nmaximize b = x + y', [1, 9]);
  expectNear(pair.x, [8, 0]);
  expect(pair.active.map(({ name }) => name)).toEqual(['x + y <= 8 (the end of spline)']);
});

test('long running totals are solved as a chain of levels is', () => {
  const head =
    'param n = 300\nparam want[k in 1..n] = 3*sin(k/9)\nvar ' +
    'u[n]\nminimize a = sum((u - want)^2)\nminimize b = sum(u^2)\n';
  const ours = pointAt(`${head}subject to -4 <= cumsum(u) <= 9`, [3, 1]);
  const byHand = pointAt(`${head}var s[n] in [-4, 9]\nsubject to s[1] == u[1]\nsubject to diff(s) == u[2..n]`, [3, 1]);
  expectNear([ours.x, ours.jacobian], [byHand.x.slice(0, 300), byHand.jacobian]);
});

/** Random formulas in x[1..n], each as written, as a function, and rewritten with helper variables by hand. */
function randomKinks(seed: number, n: number) {
  const random = seededRandom(seed);
  const pick = (count: number) => Math.floor(count * random());
  const number = (size: number) => Math.round(size * (2 * random() - 1) * 100) / 100;
  const extra: string[] = [];
  const line = () => {
    const [offset, slopes] = [number(1), Array.from({ length: n }, () => number(2))];
    const text = `(${offset} + dot([${slopes}], x))`;
    return { text, hand: text, at: (x: number[]) => offset + total(x, slopes) };
  };
  const above = (pieces: string[]) => {
    const name = `t${extra.length}`;
    extra.push(`var ${name}\n${pieces.map((piece) => `subject to ${name} >= ${piece}\n`).join('')}`);
    return name;
  };
  const convex = (depth = 0): ReturnType<typeof line> => {
    const kind = pick(4);
    const [a, b] = [line(), depth < 1 && kind === 1 ? convex(depth + 1) : line()];
    if (kind === 0)
      return { text: `abs(${a.text})`, hand: above([a.hand, `-${a.hand}`]), at: (x) => Math.abs(a.at(x)) };
    if (kind === 1)
      return {
        text: `max(${a.text}, ${b.text}, 0)`,
        hand: above([a.hand, b.hand, '0']),
        at: (x) => Math.max(a.at(x), b.at(x), 0),
      };
    if (kind === 2)
      return {
        text: `(-min(${a.text}, ${b.text}))`,
        hand: above([`-${a.hand}`, `-${b.hand}`]),
        at: (x) => -Math.min(a.at(x), b.at(x)),
      };
    const hand = above([`-2*${a.hand} - 1.5`, `-0.5*${a.hand}`, a.hand]);
    return {
      text: `interp(${a.text}, [-51, -1, 0, 50], [100.5, 0.5, 0, 50])`,
      hand,
      at: (x) => Math.max(-2 * a.at(x) - 1.5, -0.5 * a.at(x), a.at(x)),
    };
  };
  const sum = (count: number) => {
    const terms = Array.from({ length: count }, () => convex());
    const joined = (side: 'text' | 'hand') => `(${terms.map((term) => term[side]).join(' + ')})`;
    return {
      text: joined('text'),
      hand: joined('hand'),
      at: (x: number[]) => terms.reduce((s, term) => s + term.at(x), 0),
    };
  };
  return { pick, number, line, sum, extra };
}

test('random convex models have the optimum of their rewriting by hand', () => {
  for (let seed = 1; seed <= 80; seed++) {
    const n = 2 + (seed % 3);
    const { pick, number, sum, extra } = randomKinks(seed, n);
    const [first, second, limited] = [sum(1 + pick(4)), sum(1 + pick(3)), sum(2)];
    const centre = Array.from({ length: n }, () => number(2));
    const limit = limited.at(centre.map(() => 0)) + 0.1 + pick(3);
    const curve = seed % 2 === 0 ? ` + sum((x - [${centre}])^2)` : '';
    const model = (side: 'text' | 'hand') =>
      `var x[${n}] in [-3, 3]\n${side === 'hand' ? extra.join('') : ''}minimize a = ${first[side]}${curve}\n` +
      `maximize b = -${second[side]}\nsubject to ${limited[side]} <= ${limit}`;
    const lambda = [1 + pick(5), 1 + pick(5)];
    const ours = at(model('text'), lambda);
    const { x, f, slacks } = ours.point!;
    const signed = [lambda[0], -lambda[1]];
    expect(ours.convex, `seed ${seed}`).toBe(true);
    expectNear(total(f, signed), total(pointAt(model('hand'), lambda).f, signed), 1e-7);
    expectNear([f[1], slacks[0]], [-second.at(x), limit - limited.at(x)], 1e-8);
  }
});

test('random models that are not convex have the best optimum of all their smooth cases, written by hand', () => {
  for (let seed = 1; seed <= 40; seed++) {
    const { pick, number, line, sum, extra } = randomKinks(1000 + seed, 2);
    const [bowl, a, b] = [sum(1 + pick(2)), line(), line()];
    const centre = [number(2), number(2)];
    const model = (own: string, [first, second]: string[], before = '') =>
      `var x[2] in [-3, 3]\nvar y\n${before}minimize f = ${own} - ${first} + (y - 1)^2\n` +
      `minimize g = sum((x - [${centre}])^2)\nsubject to y == ${second} - x[1]\n`;
    const lambda = [1 + pick(3), 1 + pick(3)];
    const cases = [
      [1, 1],
      [1, -1],
      [-1, 1],
      [-1, -1],
    ].flatMap(([s, t]) => {
      const sides = [`(${s})*${a.text}`, `(${t})*${b.text}`];
      const text = model(bowl.hand, sides, extra.join('')) + sides.map((side) => `subject to ${side} >= 0\n`).join('');
      const { point, status } = run(text, { command: 'at', lambdas: [lambda] });
      expect(status).toMatch(/ok|infeasible/);
      return point ? total(point.f, lambda) : [];
    });
    const { x, f } = pointAt(model(bowl.text, [`abs(${a.text})`, `abs(${b.text})`]), lambda);
    expectNear(total(f, lambda), Math.min(...cases), 1e-7);
    const own = x.slice(0, 2);
    expectNear([f[0], x[2]], [bowl.at(own) - Math.abs(a.at(own)) + (x[2] - 1) ** 2, Math.abs(b.at(own)) - x[0]], 1e-8);
  }
});
