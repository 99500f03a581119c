import { describe, expect, test } from 'vitest';
import { check, modelOf, reader, valuesOf, warningsOf } from './check';

const readFile = reader({
  'grades.csv': `name,density,yield (MPa),family,start,note
S235,7850,235,steel,1,
6061,2700,276,aluminium,2,"two
lines"
Ti,4430,n/a,titanium,3,
AZ31,1770,200,magnesium,nan,`,
  'bolts.csv': 'size;family;price\nM6;steel;0,5\nM8;titanium;2,25\nM9;brass;1',
  'bare.txt': '1 9\n2 4\n3 1\n7 0',
  'holes.csv': 'a,b\n1,\nFAILED,2\ninf,3',
  'total.csv': 'item,a,b\nx,1,2\ny,3,5\nTotal,4,7',
});
const HEAD = 'choose m from "grades.csv"\nminimize f = m.density\n';
const build = (lines: string) => modelOf(HEAD + lines, { readFile });
const usable = (model) => [...model.discrete[0].values];
/** The second objective in each usable row, with any other variable at 2. */
const byRow = (model) => usable(model).map((row) => valuesOf(model, (k) => (k === 0 ? row : 2))[1]);
const feasible = (model) =>
  usable(model).filter((row) =>
    valuesOf(model, () => row)
      .slice(2)
      .every((value, c) => ({ '<=': value <= 0, '>=': value >= 0, '==': value === 0 })[model.constraints[c].relation]),
  );

test('a choose is one variable, the number of a row that has every number in use', () => {
  const model = build('maximize g = m."yield (MPa)" / m.Density\nlet unused = m.start');
  expect([model.variables, model.blocks[0].kind, usable(model)]).toEqual([['m'], 'choice', [1, 2, 4]]);
  expect(byRow(model)).toEqual([235 / 7850, 276 / 2700, 200 / 1770].map((value) => expect.closeTo(value, 15)));
  const [{ skipped, describe: row }] = model.choices;
  expect(skipped).toEqual({ rows: 1, columns: ['yield (MPa)'] });
  expect(row(4)).toMatchObject({ row: 4, label: 'AZ31', line: 6, cells: { density: 1770, note: null } });
  expect(model.graph.columns.map((column) => column[2])).toEqual([NaN, NaN, NaN]);
});

test('a table with no header has columns by number', () => {
  const model = modelOf('choose r from "bare.txt"\nminimize f = r.1\nminimize g = r."2"^2', { readFile });
  expect([valuesOf(model, () => 2), model.choices[0].describe(2).label]).toEqual([[2, 16], 'row 2']);
});

test('two chooses from one table keep their own rows', () => {
  const model = build('choose n from "grades.csv"\nminimize g = n.density + n.start');
  expect(model.discrete.map(({ values }) => [...values])).toEqual([
    [1, 2, 3, 4],
    [1, 2, 3],
  ]);
  expect(valuesOf(model, (k) => [4, 1][k])).toEqual([1770, 7851]);
});

test.each([
  ['m.family == "steel"', [1]],
  ['"steel" != m.family', [2, 3, 4]],
  ['m.name == "6061"', [2]],
  ['m.note == ""', [1, 3, 4]],
  ['m.family == "steel" or m.family = "titanium"', [1, 3]],
  ['m.density > 2700', [1, 3]],
  ['2000 < f < 7850', [2, 3]],
  ['m.density != 2700 and (m.density <= 5000)', [3, 4]],
  ['not (m.family == "steel" or m.density < 2000)', [2, 3]],
  ['m.family == "titanium" or m."yield (MPa)" > 250', [2, 3]],
  ['each[s in Banned]: m.family != s', [2, 4]],
])('subject to %s', (constraint, rows) => {
  const lines = `set Banned = {steel, titanium}\nminimize g = len(Banned)\nsubject to ${constraint}`;
  expect([feasible(build(lines)), warningsOf(HEAD + lines, { readFile })]).toEqual([rows, []]);
});

describe('what jumps is worked out for each row', () => {
  test.each([
    ['if m.family == "steel" then 1 else m.density', [1, 2700, 4430, 1770]],
    ['if m.family == "titanium" then 900 else m."yield (MPa)"', [235, 276, 900, 200]],
    [
      'if m.family == "titanium" then t else t*log(m."yield (MPa)")',
      [235, 276, Math.E, 200].map((y) => 2 * Math.log(y)),
    ],
    ['if m."yield (MPa)" > 230 then t^3 else 0', [8, 8, 0]],
    ['if m.density < 4000 and m."yield (MPa)" > 230 then 1 else 0', [0, 1, 0, 0]],
    ['sum(sum(if m.density > 3000*i then [1, 10] else 0) for i in 1..2)', [22, 0, 11, 0]],
    ['floor(m.start*49 / 49) + (if 49*m.start / 49 < 1 then 9 else 0)', [1, 2, 3]],
    ['t*ceil(m.density / 1000) + floor(m.start / 2) + round(-m.start / 2)', [15, 6, 9]],
  ])('%s', (formula, values) =>
    expect(byRow(build(`var t\nminimize g = ${formula}`))).toEqual(values.map((value) => expect.closeTo(value, 12))),
  );

  test('also across two tables', () => {
    const model = build('choose b from "bolts.csv"\nminimize g = if b.family == m.family then b.price else 9');
    const prices = [1, 2, 3].map((bolt) => [1, 3].map((metal) => valuesOf(model, (k) => [metal, bolt][k])[1]));
    expect(prices).toEqual([
      [0.5, 9],
      [9, 2.25],
      [9, 9],
    ]);
  });
});

test('a text that is in no row is doubted', () =>
  expect(warningsOf(`${HEAD}minimize g = 1\nsubject to m.family != "Steel"`, { readFile })).toEqual([
    `warning data: No row of "grades.csv" has 'Steel' in 'family'. Did you mean 'steel'?`,
  ]));

test.each([
  ['let a = m.⟦densty⟧', 'data', "Did you mean 'density'"],
  ['let a = m.⟦zzz⟧', 'data', "Its columns are 'name'"],
  ['let a = 2*m.⟦family⟧', 'data', "texts such as 'steel'"],
  ['let a = ⟦m⟧ + 1', 'syntax', 'Name one of its columns'],
  ['let a = ⟦m["yield (MPa)"]⟧', 'syntax', 'm."yield (MPa)"'],
  ['let a = ⟦m[2]⟧', 'syntax', 'takes no index'],
  ['let a = m⟦.⟧', 'syntax', 'right after'],
  ['let a = ⟦f⟧.density', 'syntax', 'has no columns'],
  ['let a = ⟦metal⟧.density', 'unknown-name', 'choose metal from'],
  ['let a = np⟦.⟧sin(1)', 'syntax', 'without a prefix'],
  ['param p = ⟦m.density⟧', 'not-constant', 'constant'],
  ['subject to m.family ⟦<=⟧ "steel"', 'syntax', "'==' or '!='"],
  ['var t\nsubject to t ⟦!=⟧ m.density', 'syntax', 'Choose a side'],
  ['var t\nsubject to m.density > 1 or ⟦t > 1⟧', 'not-smooth', 'binary'],
  ['let a = sum(i for i in 1..3 if ⟦m.start > i⟧)', 'not-smooth', "'if m.start > i then i else 0 for i in 1..3'"],
  ['choose n from ⟦"none.csv"⟧\nlet a = n.b', 'data', 'no such file'],
  ['choose n from ⟦"total.csv"⟧', 'data', 'sum'],
  ['choose n from ⟦"holes.csv"⟧\nsubject to n.a <= n.b', 'data', "each lacks a number in 'a' or 'b'"],
  ['choose n from "bare.txt"\nlet a = n.⟦cost⟧', 'data', '1 to 2'],
  ['choose n ⟦"grades.csv"⟧', 'syntax', "'from'"],
  ['choose n ⟦in⟧ "grades.csv"', 'syntax', "'from'"],
  ['choose n⟦[⟧2] from "grades.csv"', 'syntax', 'one row'],
  ['choose n from ⟦{⟧1, 2}', 'syntax', 'var x in'],
  ['choose n from ⟦grades⟧.csv', 'syntax', 'in quotes'],
  ['choose n from "grades.csv" ⟦where⟧ n.start > 1', 'syntax', 'subject to'],
  ['⟦pick⟧ n from "grades.csv"', 'syntax', "Did you mean 'choose'"],
])('%j is refused', (marked, code, words) => check(`${HEAD}minimize g = 1\n${marked}`, code, words, { readFile }));
