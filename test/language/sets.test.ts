import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/language';
import { check, modelOf, reader, valuesOf } from './check';

const HEAD = `set Plant = {coal, gas, "offshore wind"}
set Year = {2030, 2025}
var out[Plant]
var plan[Plant, Year]
minimize f1 = sum(out) + sum(plan)
minimize f2 = out[1]
`;

const FILES = {
  'plants.csv':
    'kind,name,cost,co2\nclean, Offshore  Wind,62,0\nold,oil,n/a,\nold,GAS,70,0.4\nold,coal,55,0.95\n,Total,187,',
  'names.csv': 'name,cost\nb,1\na,2\nc,4',
  'wide.csv': 'plant,2025,2040,2030\ngas,4,9,3\ncoal,2,9,1\noffshore wind,6,9,5',
  'turned.csv': ',gas,offshore wind,coal\n2025,4,6,2\n2030,3,5,1',
  'long.csv':
    'year,plant,mw\n2025,gas,4\n2030,gas,3\n2025,coal,2\n2030,coal,1\n2030,offshore wind,5\n2025,offshore wind,6',
  'row.csv': 'gas,coal,offshore wind\n70,55,62',
  'bare.csv': 'cost\n55\n70\n62',
  'short.csv': 'name,cost\ncoal,55\ngas,70',
  'twice.csv': 'name,cost\ncoal,55\ngas,70\nCoal ,1\noffshore wind,2',
  'french.csv': 'nom,cost\ngaz,70\ncharbon,55\néolien,62',
  'sorted.csv': 'name,cost\ngas,70\ncoal,55\noffshore wind,62',
  'summed.csv': 'name,cost\na,1\nb,5\nTotal,6',
};
const options = { readFile: reader(FILES) };

/** The entries of the array p, row by row. */
function entriesOf(definition: string, files = options) {
  const model = modelOf(`${HEAD}${definition}\nsubject to shown: p == 0`, files);
  return valuesOf(model).slice(2);
}

test.each([
  'param p[Plant] = [55, 70, 62]',
  'param p[Plant] = {gas: 70, "offshore wind": 62,\n  "coal": 50 + 5,\n}',
  'param p[Plant] = csv("plants.csv", "cost")',
  'param p[Plant] = 2*csv("sorted.csv", "cost") - csv("plants.csv", "cost")',
  'param p[Plant] = csv("sorted.csv")',
  'param p[Plant] = csv("row.csv")',
  'param p[Plant] = csv("bare.csv", "cost")',
  'param p[q in Plant] = if q == "coal" then 55 else if q != "gas" then 62 else 70',
  'param c = [55, 70, 62]\nlet of(q) = c[q]\nlet p = [of(q) for q in Plant]',
  'param d[Plant] = [55, 15, -8]\nparam p[q in Plant] = sum(d[r] for r in Plant if r <= q)',
])('%j gives the costs in the order of the set', (definition) => expect(entriesOf(definition)).toEqual([55, 70, 62]));

test.each([
  'param p[Plant, Year] = csv("wide.csv")',
  'param p[Plant, Year] = csv("turned.csv")',
  'param p[Plant, Year] = transpose(csv("turned.csv"))',
  'param p[Plant, Year] = csv("long.csv", "mw")',
  'param p[Plant, Year] = {gas: {2025: 4, 2030: 3}, coal: [1, 2], "offshore wind": [5, 6]}',
  'param p[Plant, 2] = [[1, 2], [3, 4], [5, 6]]',
])('%j gives the matrix in the order of the sets', (definition) =>
  expect(entriesOf(definition)).toEqual([1, 2, 3, 4, 5, 6]),
);

test.each([
  ['out["gas"] + plan["offshore wind", "2025"]', 11],
  ['len(Plant) + dot([1, 1, 1], out)', 9],
  ['sum(plan["gas", Year]) + 100*sum(plan[Plant, "2030"])', 1813],
  ['sum(out["gas".."offshore wind"])', 5],
  ['sum(out[q] * out[q - 1] for q in Plant if q != "coal")', 8],
  ['(out @ plan)["2025"]', 46],
])('with the variables at 1, 2, 3…, %s is %d', (formula, value) => {
  expect(valuesOf(modelOf(`${HEAD}minimize f3 = ${formula}`))[2]).toBe(value);
});

test('results are named by label', () => {
  const model = modelOf(`${HEAD}minimize g[y in Year] = plan["gas", y]
subject to cap[q in Plant if q != "gas"]: out[q] <= 1
subject to all: 2*plan[Plant, "2025"] <= out
var day[Year, 2] <= {2025: 7, 2030: [8, 9]}`);
  expect([model.variables[2], model.variables[3], model.variables.at(-1)]).toEqual([
    'out[offshore wind]',
    'plan[coal,2030]',
    'day[2025,2]',
  ]);
  expect([...model.objectives.slice(2), ...model.constraints].map(({ name }) => name).join(' ')).toBe(
    'g[2030] g[2025] cap[coal] cap[offshore wind] all[coal] all[gas] all[offshore wind]',
  );
  expect([...model.upper.slice(-4)]).toEqual([8, 9, 7, 7]);
  expect(model.blocks[2]).toMatchObject({ shape: [2, 2], labels: [['2030', '2025'], null] });
});

test('a set is read from a column, or from the first', () => {
  for (const call of ['csv("names.csv", "name")', 'csv("names.csv")']) {
    const model = modelOf(`${HEAD}set S = ${call}\nparam c = csv("names.csv", "cost")\nvar z[S] >= c`, options);
    expect([model.variables.slice(-3), [...model.lower.slice(-3)]]).toEqual([
      ['z[b]', 'z[a]', 'z[c]'],
      [1, 2, 4],
    ]);
  }
});

test.each([
  ['let a = out[⟦"cole"⟧]', 'index', "'cole' is not in the set 'Plant'"],
  ['let a = sum(1 for q in Plant if q == ⟦"Gas"⟧)', 'index', "Did you mean 'gas'?"],
  ['let a = out[⟦gas⟧]', 'unknown-name', 'in quotes'],
  ['let a = sum(out[⟦y⟧] for y in Year)', 'index', "from the set 'Year'"],
  ['let a = sum([1, 2][⟦q⟧] for q in Plant)', 'index', '3 labels'],
  ['let a = sum(2*⟦y⟧ for y in Year)', 'index', 'not for a number'],
  ['let a = sum(out[⟦q + 1⟧] for q in Plant)', 'index', 'q = offshore wind'],
  ['let a = plan[1, ⟦2025⟧]', 'index', 'write "2025"'],
  ['let a = ⟦Plant⟧ + 1', 'syntax', 'len(Plant)'],
  ['let a = ⟦out + plan["gas", Year]⟧', 'index', "'Year'"],
  ['let a = ⟦plan @ out⟧', 'index', "'Year'"],
  ['set Other = {p, q, r}\nvar z[Other]\nlet a = ⟦dot(out, exp(z))⟧', 'index', "'Other'"],
  ['set Other = {p, q, r}\nvar z[Other]\nsubject to ⟦z <= cumsum(out)⟧', 'index', "'Other'"],
  ['param a[Plant] = ⟦{coal: 1, gas: 2}⟧', 'index', "'offshore wind'"],
  ['param a[Plant] = {coal: 1, ⟦coal⟧: 2}', 'index', 'twice'],
  ['param a = ⟦{coal: 1}⟧', 'index', 'over a set'],
  ['param a[Plant] = ⟦[1, 2]⟧', 'shape', 'a vector of 3 over Plant'],
  ['param a[⟦3⟧] = [1, 2, 3]', 'syntax', 'no size'],
  ['set S = {a, ⟦A⟧}', 'duplicate-name', 'already'],
  ['set S = {a, ⟦New York⟧}', 'syntax', 'in quotes'],
  ['set S = ⟦1⟧..3', 'syntax', 'lists its labels'],
  ['param a[Plant] = csv("short.csv", ⟦"cost"⟧)', 'data', "no row for 'offshore wind'"],
  ['param a[Plant] = csv("twice.csv", ⟦"cost"⟧)', 'data', "rows 2 and 4 are both for 'coal'"],
  ['param a[Year] = ⟦csv("bare.csv", "cost")⟧', 'data', 'read in order'],
  ['set S = {2025, 2035}\nparam a[Plant, S] = csv(⟦"wide.csv"⟧)', 'data', "no column for '2035'"],
  ['set S = csv("twice.csv", ⟦"name"⟧)', 'data', "both for 'Coal'"],
  ['set S = csv("summed.csv", ⟦"name"⟧)', 'data', 'looks like a sum'],
  ['param c = csv("sorted.csv", "cost")\nlet a = ⟦dot(2*c, out)⟧', 'index', 'another order'],
  ['param c = csv("sorted.csv", "cost")\nlet a = sum(c[⟦q⟧] for q in Plant)', 'index', 'another order'],
])('%j is refused', (marked, code, words) => check(HEAD + marked, code, words, options));

test('a table whose labels are all strange is read in order, with a warning', () => {
  const { diagnostics } = compile(`${HEAD}param p[Plant] = csv("french.csv", "cost")\nsubject to out <= p`, options);
  expect(diagnostics).toMatchObject([
    { severity: 'warning', code: 'data', message: expect.stringContaining("'gaz' is taken for 'coal'") },
  ]);
});

describe.each([3, 40])('with %d labels', (size) => {
  const indices = Array.from({ length: size }, (_, k) => k);
  const orders = fc.shuffledSubarray(indices, { minLength: size });

  test('a table in any order gives the same model', () => {
    const source = `set From = {${indices.map((k) => `a${k}`)}}\nset To = {${indices.map((k) => `"b ${k}"`)}}
param km[From, To] = csv("km.csv")\nvar x[From, To]
minimize f = sum(km*x)\nminimize g = sum(km[d, s]*x[d, s] for d in From, s in To)`;
    const expected = indices
      .flatMap((d) => indices.map((s) => (d * d + 7 * s) * (d * size + s + 1)))
      .reduce((a, b) => a + b);
    const holds = fc.property(orders, orders, (rows, columns) => {
      const lines = [
        ['', ...columns.map((s) => `B${s}`)],
        ...rows.map((d) => [`A${d}`, ...columns.map((s) => d * d + 7 * s)]),
      ];
      expect(valuesOf(modelOf(source, { readFile: reader({ 'km.csv': lines.join('\n') }) }))).toEqual([
        expected,
        expected,
      ]);
    });
    fc.assert(holds, { seed: 1, numRuns: 10 });
  });
});
