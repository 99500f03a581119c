import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkGrid, checkOptions, compile, gridPoints } from '../../src/language';
import { BASE, modelOf, valuesOf } from './check';

test('variables are named row by row, with their bounds and starts', () => {
  const model = modelOf(`var a, b "m" in [0, inf] start 2
var f[2, 2] <= [[1, 2], [3, 4]]
var fixed in [3, 3]
minimize p = a + b
maximize q = sum(f) + fixed`);
  expect(model.variables).toEqual(['a', 'b', 'f[1,1]', 'f[1,2]', 'f[2,1]', 'f[2,2]', 'fixed']);
  expect([...model.lower]).toEqual([0, 0, -Infinity, -Infinity, -Infinity, -Infinity, 3]);
  expect([...model.upper]).toEqual([Infinity, Infinity, 1, 2, 3, 4, 3]);
  expect([...model.start]).toEqual([2, 2, NaN, NaN, NaN, NaN, NaN]);
  expect(model.blocks[1]).toMatchObject({ name: 'b', unit: 'm', offset: 1, size: 1, place: { line: 1, column: 8 } });
});

test('objectives keep their own sense, and later formulas can use them', () => {
  const model = modelOf('problem "T"\nvar x\nminimize f[j in 2..3] "kg" = j*x\nmaximize g = f[3] + sum(f)');
  expect(model.title).toBe('T');
  expect(model.objectives.map(({ name, sense, unit }) => [name, sense, unit])).toEqual([
    ['f[2]', 'minimize', 'kg'],
    ['f[3]', 'minimize', 'kg'],
    ['g', 'maximize', undefined],
  ]);
  expect(valuesOf(model)).toEqual([2, 3, 8]);
});

test.each([
  ['x  +  y # why\n  <= 1', [['x + y <= 1', '<=', 2]]],
  [
    '0 <= x <= 6',
    [
      ['0 <= x', '<=', -1],
      ['x <= 6', '<=', -5],
    ],
  ],
  ['y: y == 5', [['y', '==', -3]]],
  [
    'step[k in 2..3]: v[k] >= v[k-1] + k',
    [
      ['step[2]', '>=', -1],
      ['step[3]', '>=', -2],
    ],
  ],
  ['pair[i in 1..2, j in 1..2 if i < j]: v[i] <= v[j]', [['pair[1,2]', '<=', -1]]],
  [
    'v[1..2] >= x',
    [
      ['(v[1..2] >= x)[1]', '>=', 2],
      ['(v[1..2] >= x)[2]', '>=', 3],
    ],
  ],
  ['cap: v <= [inf, 1, inf]', [['cap[2]', '<=', 3]]],
])('subject to %s', (text, expected) => {
  const model = modelOf(`${BASE}subject to ${text}`);
  const values = valuesOf(model).slice(2);
  expect(model.constraints.map(({ name, relation }, k) => [name, relation, values[k]])).toEqual(expected);
});

test('weights and options may come before the objectives', () => {
  const model = modelOf(`param m = 4\nat λ = [1, 3]\nat λ = [0, 2]\noption method = nelder-mead
option scale = [1, m]\noption grid = 10*m\noption size = auto\noption shape = ball\noption starts = 3\n${BASE}`);
  expect(model.weights.map(({ lambda }) => lambda)).toEqual([
    [0.25, 0.75],
    [0, 1],
  ]);
  expect(model.options).toEqual({
    method: 'nelder-mead',
    scale: [1, 4],
    grid: 40,
    size: 'auto',
    shape: 'ball',
    starts: 3,
  });
});

test('names may be in any script, hide built-ins, or look like keywords', () => {
  const model = modelOf(`param e = 2\nparam mean = mean([2, 4])\nvar σ, start, constructor start 1
let VaR = σ * mean\nminimize coût = e *\n  VaR + start\nminimize var = constructor`);
  expect(valuesOf(model)).toEqual([8, 3]);
});

test('a replaced parameter reaches all that depends on it', () => {
  const model = modelOf('param n = 2\nparam m = n + 1\nvar x[m]\nminimize a = sum(x)\nminimize b = n*x[1]', {
    set: { n: 4 },
  });
  expect(valuesOf(model)).toEqual([15, 4]);
});

test.each([
  [{ sise: 1 }, 'unknown-name', "Did you mean 'size'?"],
  [{ list: 1 }, 'shape', 'a vector of 2'],
  [{ x: 1 }, 'not-constant', "'x' is a variable"],
])('setting %o is refused', (set, code, words) => {
  const { diagnostics } = compile(`param size = 1\nparam list = [1, 2]\n${BASE}`, { set });
  expect(diagnostics).toMatchObject([{ severity: 'error', code, message: expect.stringContaining(words) }]);
});

test('warnings leave the model usable', () => {
  const { model, diagnostics } = compile(`${BASE}param p = 1\nlet g(t) = t\nsubject to 0 < x < 1`);
  expect(diagnostics.map(({ severity, code, line }) => [severity, code, line])).toEqual([
    ['warning', 'unused', 5],
    ['warning', 'unused', 6],
    ['warning', 'strict-inequality', 7],
  ]);
  expect(model.constraints.map(({ relation }) => relation)).toEqual(['<=', '<=']);
});

test("a grid's size is a binomial coefficient, and a refusal names the largest that fits", () => {
  expect([gridPoints(200, 2), gridPoints(49, 3), gridPoints(14, 5)]).toEqual([201, 1275, 3060]);
  expect(checkGrid(1412, 3)).toBeUndefined();
  expect(checkGrid(1413, 3)).toMatchObject({ code: 'limit', message: expect.stringContaining('at most 1412') });
  expect(checkOptions({ scale: [1, 0] }, 2)).toMatchObject({ code: 'option' });
});

test.each(readdirSync('examples').filter((name) => name.endsWith('.moo')))('%s is clean', (name) => {
  const readFile = (path) => readFileSync(`examples/${path}`);
  expect(compile(readFileSync(`examples/${name}`, 'utf8'), { readFile }).diagnostics).toEqual([]);
});
