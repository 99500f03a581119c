import { Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { Engine } from '../../src/engine/engine';
import { compile } from '../../src/language';
import { seededRandom } from '../../src/solver/random';
import { expectNear } from '../solver-trials/support/solve';
import { check, modelOf, reader, valuesOf } from './check';

const table = (header: string, rows: (number | string)[][]) => [header, ...rows.map((row) => row.join(','))].join('\n');
const grid = (as: number[], bs: number[]) => as.flatMap((a) => bs.map((b) => [a, b]));
const dome = ([a, b]: number[]) => 50 - (a - 1) ** 2 - 2 * (b - 2) ** 2 + (a - 1) * (b - 2);
const runsOf = (points: number[][], header = 'a,b,y', y = dome) =>
  table(
    header,
    points.map((point) => [...point, y(point)]),
  );
const SQUARE = grid([0, 1, 3], [0, 2, 3]);
const MODEL = 'var a, b in [-5, 9]\nmaximize y = fit("r.csv", "y", a, b)\nminimize cost = a';
const options = (text: string) => ({ readFile: reader({ 'r.csv': text }) });
const run = (text: string, runs: string, request) => new Engine().run({ text, ...options(runs) }, request);
const noteOf = (result, code: string) => result.notes.find((note) => note.code === code)?.message;

test('a quadratic is found again, however far from 0 its runs lie', () => {
  const far = SQUARE.map(([a, b]) => [1e6 + a, b * 1e-6]);
  const model = modelOf(MODEL, options(runsOf(far, 'a,b,y', ([a, b]) => dome([a - 1e6, b * 1e6]))));
  expectNear(valuesOf(model, (k) => [1e6 + 2, 1e-6][k])[0], dome([2, 1]), 1e-9);
  expect(model.fits[0].quality).toMatchObject({ runs: 9, r2: expect.closeTo(1, 12), variables: ['a', 'b'] });
});

test.each([12, 1500])('with %i noisy runs, the fit and both R² are those of the normal equations', (count) => {
  const random = seededRandom(count);
  const points = Array.from({ length: count }, () => [3 * random(), 3 * random()]);
  const ys = points.map((point) => dome(point) + 2 * random());
  const terms = new Matrix(points.map(([a, b]) => [1, a, b, a * a, a * b, b * b]));
  const [gram, moments] = [terms.transpose().mmul(terms), terms.transpose().mmul(Matrix.columnVector(ys))];
  const predicted = (k: number, leftOut: number) => {
    const row = terms.getRowVector(k);
    const own = row.transpose().mul(leftOut);
    return row.mmul(solve(Matrix.sub(gram, own.mmul(row)), Matrix.sub(moments, Matrix.mul(own, ys[k])))).get(0, 0);
  };
  const mean = ys.reduce((sum, y) => sum + y) / count;
  const squares = (guess) => ys.reduce((sum, y, k) => sum + (y - guess(k)) ** 2, 0);
  const { quality } = modelOf(
    MODEL,
    options(
      table(
        'a,b,y',
        points.map((point, k) => [...point, ys[k]]),
      ),
    ),
  ).fits[0];
  expectNear(
    quality.fitted,
    ys.map((_, k) => predicted(k, 0)),
    1e-9,
  );
  expectNear(
    [quality.r2, quality.r2LeaveOneOut],
    [0, 1].map((leftOut) => 1 - squares((k) => predicted(k, leftOut)) / squares(() => mean)),
    1e-9,
  );
});

test.each([
  ['var x[2]', 'x', 'x1,x2,y'],
  ['var x[2]', 'x[1], x[2]', 'x[1],x_2,y'],
  ['set S = {p, q}\nvar x[S]', 'x', 'p,q,y'],
  ['var oven_temp, x', 'oven_temp, x', 'Oven temp (°C),x [s],y (MPa)'],
  ['var u, x\nlet a = u\nparam b = 2', 'a, b', 'a,b,y'],
])('%j finds the columns for %s among %s', (head, given, header) => {
  const model = modelOf(
    `${head}\nmaximize y = fit("r.csv", "y", ${given})\nminimize g = sum(x)`,
    options(runsOf(SQUARE, header)),
  );
  expectNear(valuesOf(model, (k) => [2.5, 2][k])[0], dome([2.5, 2]), 1e-12);
});

test('a binary variable needs only its two values', () => {
  const source = MODEL.replace('var a, b in [-5, 9]', 'var a binary\nvar b');
  const model = modelOf(source, options(runsOf(grid([0, 1], [0, 2, 3]))));
  expectNear(valuesOf(model, (k) => [0, 1][k])[0], dome([0, 1]), 1e-12);
});

describe('runs that do not determine the quadratic', () => {
  test.each([
    ['corners', grid([0, 4], [0, 2]), 2, 'has 4 runs, and a quadratic in 2 variables needs 6'],
    ['corners and centres', [...grid([0, 4], [0, 2]), [2, 1], [2, 1], [2, 1]], 1, 'do not determine'],
    ['two levels', grid([0, 4], [0, 1, 2, 3]), 1, "'a' takes only two values"],
    ['one at a time', [...grid([0, 1, 3, 4], [1]), [2, 0], [2, 2], [2, 1]], 1, 'do not determine'],
    ['a line', [0, 1, 2, 3, 4, 5, 6].map((a) => [a, 2 * a]), 3, 'do not determine'],
  ])('%s: the runs that it names are enough, and none is spare', (_, points, lacking, words) => {
    const [{ code, message }] = compile(MODEL, options(runsOf(points))).diagnostics;
    expect([code, message]).toEqual(['data', expect.stringContaining(words)]);
    const added = [...message.matchAll(/\(([\d.]+), ([\d.]+)\)/g)].map((match) => match.slice(1).map(Number));
    expect(added).toHaveLength(lacking);
    expect(compile(MODEL, options(runsOf([...points, ...added]))).diagnostics).toEqual([]);
    expect(compile(MODEL, options(runsOf([...points, ...added.slice(1)]))).model).toBeUndefined();
  });
});

test.each([
  ['fit("r.csv", ⟦"yy"⟧, a)', 'data', "Did you mean 'y'"],
  ['fit("r.csv", "y", ⟦other⟧)', 'data', "no column 'other'"],
  ['fit("r.csv", "y", a, ⟦a⟧)', 'data', 'twice'],
  ['fit("r.csv", "y", ⟦2*a⟧)', 'syntax', "with 'let'"],
  ['fit(⟦"r.csv"⟧, "y", a, c)', 'data', "'c' is 7 in all of them"],
  ['fit("r.csv", ⟦"who"⟧, a)', 'data', 'no number'],
  ['fit("r.csv", ⟦a⟧, c)', 'data', 'in quotes'],
  ['⟦fit("r.csv", "y")⟧', 'shape', 'at least 3 arguments'],
])('%s is refused', (formula, code, words) => {
  const runs = runsOf(
    SQUARE.map((point) => [...point, 7, 'me'] as number[]),
    'a,b,c,who,y',
  );
  check(`var a, c, other\nminimize f = a\nminimize g = ${formula}`, code, words, options(runs));
});

describe('a solved model', () => {
  test('is provably convex if its fit is, and says how good that is', () => {
    const result = run(MODEL, runsOf(SQUARE), { command: 'at', lambdas: [[1, 1]] });
    // The gradient of y is (1, 0) there.
    expectNear(result.point!.x, [1 - 4 / 7, 2 - 1 / 7]);
    expect([result.convex, result.notes.map(({ code }) => code)]).toEqual([true, ['fitted']]);
    expect(noteOf(result, 'fitted')).toBe('y is a quadratic fitted to 9 runs of r.csv, with a leave-one-out R² of 1.');
    expect(result.fits![0].measured).toEqual(SQUARE.map(dome));
  });

  test('warns of a point outside the runs, and counts those of a front', () => {
    const at = run(MODEL, runsOf(SQUARE), { command: 'at', lambdas: [[1, 3.5]] });
    expect(noteOf(at, 'extrapolated')).toContain('At this point, a is -1 (the runs have 0 to 3).');
    const result = run(MODEL, runsOf(SQUARE), { command: 'front', points: 20 });
    const outside = result.front!.filter(({ x }) => x[0] < -1e-5).length;
    expect(noteOf(result, 'extrapolated')).toContain(`${outside} of the front's ${result.front!.length} points lie`);
    expect(
      noteOf(run(MODEL.replace('-5, 9', '0, 3'), runsOf(SQUARE), { command: 'front' }), 'extrapolated'),
    ).toBeUndefined();
  });

  test('warns of a point within every range, but far from runs that lie near a line', () => {
    const random = seededRandom(2);
    const points = Array.from({ length: 20 }, (_, k) => [0.15 * k, 3 - 0.15 * k + 0.01 * random()]);
    const [low, high] = [0, 1].map((turn) => {
      const text = `${MODEL.replace('-5, 9', '0.5, 2.5')}\nsubject to a + b == ${[3.005, 4][turn]}`;
      return noteOf(run(text, runsOf(points), { command: 'at' }), 'extrapolated');
    });
    expect([low, high]).toEqual([undefined, expect.stringContaining('At this point, no run is near in a and b.')]);
  });

  test('leaves out failed runs and counts them, and has no leave-one-out R² without a run to spare', () => {
    const runs = `${runsOf([
      [0, 0],
      [1, 0],
      [3, 0],
      [0, 2],
      [0, 3],
      [3, 3],
    ])}\n1,2,FAILED\n9,,4`;
    const result = run(MODEL, runs, { command: 'at', lambdas: [[1, 0]] });
    expectNear(result.point!.f[0], 50);
    expect(noteOf(result, 'skipped-rows')).toBe('2 rows of r.csv lack a number for the fit of y, and are left out.');
    expect([result.fits![0].r2LeaveOneOut, noteOf(result, 'fitted')]).toEqual([
      null,
      expect.stringContaining('no leave-one-out'),
    ]);
  });

  test('calls a fit to noise poor, and says nothing of a fit that it does not use', () => {
    const random = seededRandom(1);
    const runs = runsOf(grid([0, 1, 2, 3], [0, 1, 2, 3]), 'a,b,y', () => random());
    const request = { command: 'at', lambdas: [[1, 1]] };
    expect(noteOf(run(MODEL, runs, request), 'fitted')).toContain('That is poor');
    expect(run(`${MODEL.replace('maximize y', 'let y')}\nmaximize g = a + b`, runs, request).fits).toBeUndefined();
  });
});
