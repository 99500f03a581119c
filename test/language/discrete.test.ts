import { describe, expect, test } from 'vitest';
import { frontOf, pointAt } from '../solver-trials/support/solve';
import { BASE, check, modelOf, valuesOf, warningsOf } from './check';

const withObjectives = (lines: string) => `${lines}\nminimize f = sum(z)\nminimize g = -sum(z)`;

describe('a discrete variable', () => {
  test.each([
    ['var z integer', 'integer', -Infinity, Infinity],
    ['var z "teeth" integer in [11.2, 60.9]', 'integer', 12, 60],
    ['var z in [-2.5, 0.1*30] INTEGER', 'integer', -2, 3],
    ['var z\n  integer >= 0', 'integer', 0, Infinity],
    ['var z integer > 0 < 5', 'integer', 1, 4],
    ['var z binary', 'binary', 0, 1],
    ['var z binary in [0, 1]', 'binary', 0, 1],
    ['var z binary > 0', 'binary', 1, 1],
    ['var z in {2, 0.8, -1, 3/2}', 'listed', -1, 2, [-1, 0.8, 1.5, 2]],
    ['var z ∈ {2^k for k in 1..3}', 'listed', 2, 8, [2, 4, 8]],
    ['var z in [2^k for k in 1..3]', 'listed', 2, 8, [2, 4, 8]],
    ['param sizes = [5, 1, 3, 1]\nvar z in sizes', 'listed', 1, 5, [1, 3, 5]],
    ['param sizes = [5, 1, 3, 9]\nvar z in sizes > 1 <= 8', 'listed', 3, 5, [3, 5]],
  ])('%j', (line, kind, low, high, values?) => {
    const source = withObjectives(line);
    const { blocks, lower, upper, discrete } = modelOf(source);
    expect([blocks[0].kind, lower[0], upper[0]]).toEqual([kind, low, high]);
    expect(discrete).toEqual([{ variable: 0, values: values && Float64Array.from(values) }]);
    expect(warningsOf(source)).toEqual([]);
  });

  test('may be an array over a set, with bounds and starts by label', () => {
    const model = modelOf(
      withObjectives(`set S = {a, b}
var w
var z[S] integer in [0, {b: 7.5, a: 3}] start {a: 9, b: 2.4}
var t[S, 2] in {1, 2, 5} start 4`),
    );
    expect(model.discrete.map(({ variable }) => model.variables[variable]).join(' ')).toBe(
      'z[a] z[b] t[a,1] t[a,2] t[b,1] t[b,2]',
    );
    expect([...model.upper.slice(1, 4), ...model.start.slice(1, 4)]).toEqual([3, 7, 5, 3, 2, 5]);
  });

  test('follows a parameter that is set', () => {
    const { discrete, upper } = modelOf(withObjectives('param n = 3\nvar z in {2, n}\nvar k integer <= n'), {
      set: { n: 2 },
    });
    expect([[...discrete[0].values], upper[1]]).toEqual([[2], 2]);
  });

  test('keeps its own values within the points of a curve', () => {
    const source = 'var z integer in [0, 9]\nminimize f = interp(z, [1.5, 6.5], [0, 5])\nmaximize g = z';
    expect(frontOf(source).map(({ x }) => x[0])).toEqual([2, 3, 4, 5, 6]);
  });
});

test('the new words go on working as names', () => {
  const model = modelOf(`var integer
var binary in [0, 2] start.5
param choose = 2
param from = 3
minimize f = integer +
  choose
minimize g = sum(binary * from *
  choose for i in 1..2)`);
  expect([model.discrete, model.start[1], valuesOf(model)]).toEqual([undefined, 0.5, [3, 24]]);
  expect(modelOf('var binary binary\nvar z integer\nminimize f = z\nminimize g = binary').discrete).toHaveLength(2);
});

test.each([
  ['var z ⟦int⟧', 'syntax', "Write 'integer'"],
  ['var z ⟦bool⟧', 'syntax', "Write 'binary'"],
  ['var z ⟦interger⟧', 'syntax', "Did you mean 'integer'"],
  ['var ⟦integer⟧ z', 'syntax', 'after the name'],
  ['⟦integer⟧ z\nsubject to z <= 1', 'syntax', 'after the name'],
  ['subject to x ⟦binary⟧', 'syntax', "on its 'var' line"],
  ['var z >= 0⟦,⟧ binary', 'syntax', "no ','"],
  ['var z⟦:⟧ integer', 'syntax', "no ':'"],
  ['var z integer ⟦binary⟧', 'syntax', 'twice'],
  ['var z binary in [⟦0, 5⟧]', 'bounds', "write 'integer'"],
  ['var z integer in [⟦0.2, 0.8⟧]', 'bounds', 'no whole number'],
  ['var z in ⟦{1, 2} >= 3⟧', 'bounds', 'no listed value'],
  ['var z in ⟦{}⟧', 'syntax', 'List the values'],
  ['var z in ⟦1..5⟧', 'syntax', 'in [1, 5] integer'],
  ['var z in ⟦{1..5}⟧', 'syntax', 'in [1, 5] integer'],
  ['var z in [1, 2⟦,⟧ 5]', 'syntax', 'braces'],
  ['var z in ⟦{1, x}⟧', 'not-constant', 'constant'],
  ['var z in ⟦{1, inf}⟧', 'value', 'infinite'],
  ['var z integer in ⟦{1, 2.5}⟧', 'value', '2.5 is not whole'],
  ['var z in {⟦steel⟧, wood}', 'unknown-name', 'choose'],
  ['var z in {⟦"steel"⟧}', 'syntax', 'choose'],
  ['set S = {a, b}\nvar z in ⟦S⟧', 'syntax', 'var pick[S] binary'],
  ['param p = 3\nvar z in ⟦p⟧', 'shape', 'a scalar'],
])('%j is refused', (marked, code, words) => check(BASE + marked, code, words));

test.each([
  ['var z in {1, 2, 1}', '1 is listed twice'],
  ['param bounds = [0, 9]\nvar z in bounds', 'only 0 and 9'],
])('%j is doubted', (line, words) =>
  expect(warningsOf(withObjectives(line))).toEqual([expect.stringMatching(`^warning .*${words}`)]),
);

describe('< and > are strict where the values lie apart', () => {
  test.each([
    ['var z integer in [0, 9]', 'z < 5', 4],
    ['var z integer in [0, 9]', '7 > 2*z', 3],
    ['var z integer in [0, 9]', 'z/3 < 1', 2],
    ['var z in {0.5, 1.25, 2}', 'z < 2', 1.25],
    ['var z[40] binary', 'c[i in 1..39]: z[i] + z[i+1] < 2', 20],
  ])('%s, %s', (line, constraint, most) => {
    const source = `${withObjectives(line)}\nsubject to ${constraint}`;
    expect([pointAt(source, [0, 1]).f[1], warningsOf(source)]).toEqual([-most, []]);
  });

  test('and not with a continuous variable', () =>
    expect(warningsOf(`${withObjectives('var z integer\nvar w')}\nsubject to z + w < 2`)).toEqual([
      expect.stringContaining('strict-inequality'),
    ]));
});

test('a condition may be on binary variables', () => {
  const model = modelOf('var a, b binary\nminimize f = if a == 1 or not b > 0 then 7 else 2\nminimize g = a');
  const values = [0, 1].flatMap((a) => [0, 1].map((b) => valuesOf(model, (k) => [a, b][k])[0]));
  expect(values).toEqual([7, 2, 7, 7]);
});
