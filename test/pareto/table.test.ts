import { describe, expect, test } from 'vitest';
import { compile } from '../../src/language';
import { type Model, NOWHERE } from '../../src/language/model';
import { Graph } from '../../src/calculus/graph';
import { Clock } from '../../src/pareto/clock';
import { weighted } from '../../src/pareto/problem';
import { isEnumerable, tableProblem } from '../../src/pareto/table/problem';
import { distance, dot, list, Random, sum } from '../solver-trials/support/numbers';
import { bruteFront, covers } from './brute-force';
import { box, describeContract } from './contract';

const clock = new Clock();
const asIntegers = (model: Model): Model => ({
  ...model,
  discrete: model.variables.map((_, variable) => ({ variable })),
});
const integers = (text: string) => asIntegers(compile(text, {}).model);
const posed = (text: string) => tableProblem(integers(text), clock);
const frontOf = (problem) => problem.choices.enumerate(Infinity, clock).points;
const refusal = (text: string) =>
  posed(text)
    .solve(weighted([1, 1]), { clock })
    .cause.diagnose('The sum');

/** One `choose`, with an objective for each column. */
function tableOf(rows: number[][]) {
  const graph = new Graph();
  const row = graph.variable(0);
  const objectives = rows[0].map((_, i) => {
    const node = graph.lookup(Float64Array.from(rows.map((f) => f[i])), row);
    return { name: `f${i}`, sense: 'minimize', node, place: NOWHERE };
  });
  const model = {
    graph,
    objectives,
    blocks: [],
    variables: ['row'],
    lower: Float64Array.of(1),
    upper: Float64Array.of(rows.length),
    discrete: [{ variable: 0, values: Float64Array.from(rows, (_, k) => k + 1) }],
    choices: [{ name: 'row', variable: 0 }],
    constraints: [],
  };
  return tableProblem(model as Model, clock);
}

describeContract('table', (model, clock) => tableProblem(asIntegers(model), clock), [
  {
    name: 'gears, with kinks',
    text: `var a, b, c in [3, 12]
      minimize error = abs(2.345 - a/b*c/5)
      minimize size = max(a, b, c)
      subject to error <= 1`,
    values: ([a, b, c]) => [Math.abs(2.345 - ((a / b) * c) / 5), Math.max(a, b, c)],
    isFeasible: ([a, b, c]) => Math.abs(2.345 - ((a / b) * c) / 5) <= 1,
    designs: box(9, [3, 12], [3, 12], [3, 12]),
  },
  {
    name: 'three objectives, one maximised, and designs with no value',
    text: `var x, y in [-2, 18]
      minimize a = x^2 + sin(y) + atan2(y, 3)
      maximize b = log(x) + sqrt(y)
      minimize c = exp(y/9) + interp(x, [-2, 4, 18], [5, 0, 3])
      subject to x + y >= 4`,
    values: ([x, y]) => [
      x ** 2 + Math.sin(y) + Math.atan2(y, 3),
      -Math.log(x) - Math.sqrt(y),
      Math.exp(y / 9) + (x < 4 ? (5 * (4 - x)) / 6 : (3 * (x - 4)) / 14),
    ],
    isFeasible: ([x, y]) => x > 0 && y >= 0 && x + y >= 4,
    designs: box(20, [-2, 18], [-2, 18]),
  },
]);

describe.each([1, 2, 3, 4, 5, 6])('a table of %i objectives, with ties and repeats', (q) => {
  /** Whole numbers for the judge, and tenths of them, each rounded in one of two ways, for the problem. */
  const cases = list(12, (seed) => {
    const random = new Random(10 * seed + q);
    const top = [2, 6, 40][seed % 3];
    const exact = list(seed < 10 ? random.whole(1, 150) : 5000, () => {
      const f = list(q - 1, () => random.whole(0, top));
      return [...f, (seed % 2) * (q * top - sum(f)) + random.whole(0, seed % 2 ? 2 : top)];
    });
    const rounded = exact.map((f) => f.map((value) => (random.chance(0.5) ? value / 10 : value * 0.1)));
    return { exact, random, problem: tableOf(rounded), front: bruteFront(exact) };
  });

  test('the front has each non-dominated row once, the first of equals, and the rest are dominated', () => {
    for (const { exact, problem, front } of cases) {
      const rows = frontOf(problem).map(({ x }) => x[0]);
      expect(rows.sort((a, b) => a - b)).toEqual(front.map((f) => exact.indexOf(f) + 1));
      const kept = new Set(front.map(String));
      const beaten = exact.flatMap((f, k) => (kept.has(String(f)) ? [] : k + 1));
      expect(problem.choices.dominated(Infinity, clock).rows).toEqual(beaten);
      const some = problem.choices.dominated(5, clock);
      expect([some.rows.length, some.total]).toEqual([Math.min(5, beaten.length), beaten.length]);
      some.rows.forEach((row, k) => some.f.forEach((f, i) => expect(f[k]).toBeCloseTo(exact[row - 1][i] / 10, 12)));
      problem.choices.worst(clock).forEach(({ x }, i) => {
        expect(exact[x[0] - 1][i]).toBe(Math.max(...front.map((f) => f[i])));
      });
    }
  });

  test('each goal gives the first of the best non-dominated rows within its limits', () => {
    for (const { exact, problem, front, random } of cases) {
      for (let trial = 0; trial < 10; trial++) {
        const limits = exact[random.whole(0, exact.length - 1)].map((value) => (random.chance(0.3) ? value : Infinity));
        const weights = list(q, (i) => random.whole(i === trial % q ? 1 : 0, 2));
        const spans = list(q, () => 2 ** random.whole(0, 2));
        const ends = { ideal: spans.map(() => 0), nadir: spans.map((span) => span / 10) };
        const largest = (f) => Math.max(...f.map((value, i) => value / spans[i]));
        const total = (f) => sum(f.map((value, i) => value / spans[i]));
        const byWeights = (f) => dot(weights, f);
        for (const [goal, scores] of [
          [weighted(weights), [byWeights]],
          [{ ...weighted(weights), ties: ends }, [byWeights, largest]],
          [{ kind: 'chebyshev', ...ends }, [largest, total]],
        ]) {
          let best = front.filter((f) => covers(f, limits));
          for (const score of scores) {
            const least = Math.min(...best.map(score));
            best = best.filter((f) => score(f) === least);
          }
          const outcome = problem.solve({ ...goal, limits: limits.map((limit) => limit / 10) }, { clock });
          expect([outcome.status, outcome.minima[0].x[0]]).toEqual(['global', exact.indexOf(best[0]) + 1]);
        }
      }
    }
  });
});

test('a spread has the ends, and leaves no gap wider than the least distance between its points', () => {
  const random = new Random(1);
  const rows = list(3000, () => random.between(0, 1) ** 3).map((t) => [t, (1 - t) ** 2]);
  rows.push([0, 1], [1, 0]);
  const { points, total, isSupported } = tableOf(rows).choices.enumerate(20, clock);
  const spread = points.map(({ values }) => [...values]);
  expect([spread.length, spread[0], spread[19], isSupported.includes(false)]).toEqual([20, [0, 1], [1, 0], false]);
  expect(total).toBe(bruteFront(rows).length);
  const gap = Math.max(...rows.map((f) => Math.min(...spread.map((g) => distance(f, g)))));
  expect(gap).toBeLessThanOrEqual(Math.min(...spread.slice(1).map((f, k) => distance(f, spread[k]))));
});

test('rounding decides nothing, and the smallest true difference does', () => {
  const designs = (text: string) => frontOf(posed(text)).map(({ x }) => [...x]);
  const both = 'minimize a = x\nmaximize b = x\n';
  expect(designs(`var x, y in [0, 9]\n${both}subject to 0.1*x + 0.2*y == 0.3`)).toEqual([
    [1, 1],
    [3, 0],
  ]);
  expect(designs(`var x in [2, 9]\n${both}subject to 1000 + x/10 <= 1000.3`)).toEqual([[2], [3]]);
  expect(designs(`var x in [2, 9]\n${both}subject to x/10 <= 0.2999999999`)).toEqual([[2]]);
  expect(designs(`var x in [2, 9]\n${both}subject to sqrt(0.3 - 0.1*x) <= 9`)).toEqual([[2], [3]]);
  expect(designs(`var x in [2, 4]\n${both}subject to 1/(0.1*x - 0.3)^2 >= 0`)).toEqual([[2], [4]]);
  expect(designs('var x in [0, 1]\nminimize a = 1e15 + x\nmaximize b = x')).toEqual([[0], [1]]);
});

test('a design is followed only while it is allowed, and its slacks are those of the formulas', () => {
  const problem = posed('var x, y in [0, 5]\nminimize a = x\nminimize b = y\nsubject to x + y >= 3\nsubject to x <= 4');
  const follow = (x: number[], limits?: number[]) => problem.follow(x, weighted([1, 2], limits), clock);
  expect(problem.explain(follow([1, 2], [1, 2]))).toMatchObject({ slacks: [0, 3], active: [] });
  expect(problem.design(follow([4, 5]))).toEqual([4, 5]);
  expect([follow([1, 2], [1, 1]), follow([1, 1]), follow([1.5, 2]), follow([1, 6])]).toEqual(list(4, () => undefined));
});

test('a conflict cannot hold, and can without any one of its members', () => {
  let conflicts = 0;
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const rows = list(7, () => [random.whole(1, 3), random.whole(-3, 3), random.whole(-2, 6), random.whole(0, 1)]);
    const holds = (names: string[]) =>
      box(4, [0, 4], [0, 4]).some(([x, y]) =>
        names.map((name) => rows[Number(name[1])]).every(([a, b, c, up]) => (up ? 1 : -1) * (a * x + b * y - c) >= 0),
      );
    if (holds(rows.map((_, k) => `c${k}`))) continue;
    const lines = rows.map(([a, b, c, up], k) => `subject to c${k}: ${a}*x + ${b}*y ${up ? '>=' : '<='} ${c}`);
    const { conflict } = refusal(`var x, y in [0, 4]\nminimize f = x\nminimize g = y\n${lines.join('\n')}`);
    expect(holds(conflict)).toBe(false);
    for (const name of conflict) expect(holds(conflict.filter((other) => other !== name))).toBe(true);
    conflicts++;
  }
  expect(conflicts).toBeGreaterThan(20);
});

test('an objective with no value is not blamed on the constraints', () => {
  const { message } = refusal('var x in [0, 5]\nminimize f = log(x - 3)\nminimize g = x\nsubject to low: x <= 3');
  expect(message).toContain('No design that meets low has a finite value of f.');
});

test('only few enough designs are enumerated', () => {
  const goals = 'minimize f = sum(x)\nmaximize g = x[1]*x[2]';
  const sizes = ['x[4] in [12, 60]', 'x[40] in [0, 1]', 'x[2] >= 0'];
  expect(sizes.map((size) => isEnumerable(integers(`var ${size}\n${goals}`)))).toEqual([true, false, false]);
  expect(isEnumerable(compile(`var x[2] in [0, 1]\n${goals}`, {}).model)).toBe(false);
});
