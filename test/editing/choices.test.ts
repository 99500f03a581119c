import { expect, test } from 'vitest';
import * as editing from '../../src/editing';
import { offeredAfter } from '../../src/editing/triggers';
import { Engine } from '../../src/engine/engine';
import { reader } from '../language/check';
import { check, FILES } from './check';

const HEAD = 'param n = 2\nchoose m from "grades.csv"\nvar temp in [1, 4]\n';
const MODEL = `${HEAD}var k in {1, n, 5}
minimize mass = m.density*temp*k
maximize strength = m."yield (MPa)" + fit("runs.csv", "y", temp)
subject to m.Density <= 9000`;
const plain = (markdown: string) => markdown.replace(/\\(.)|\*\*/g, '$1');
const ALL = { line: 1, column: 1, endLine: 99, endColumn: 1 };

test.each([
  ['cho|', 'choose', 'choose '],
  ['choose b |', 'from', 'choose b from "$1"'],
  ['choose b from "|"', 'costs.csv', 'choose b from "costs.csv"'],
  ['var z "mm" |', 'integer', 'var z "mm" integer'],
  ['var z[n] bi|', 'binary', 'var z[n] binary'],
  ['var z integer |', 'in', 'var z integer in '],
  ['var z in {1, |}', 'n', 'var z in {1, n}'],
  ['let a = |', 'm', 'let a = m.'],
  ['let a = m.|', 'density', 'let a = m.density'],
  ['let a = 2*(m.|) + 1', 'yield (MPa)', 'let a = 2*(m."yield (MPa)") + 1'],
  ['let a = m.yi|e\nlet b = 1', 'yield (MPa)', 'let a = m."yield (MPa)"\nlet b = 1'],
  ['let a = m."y|"', 'yield (MPa)', 'let a = m."yield (MPa)"'],
  ['subject to m.|', 'family', 'subject to m.family'],
  ['subject to m.family == |', 'light metal', 'subject to m.family == "light metal"'],
  ['let a = if m.family != "|"', 'steel', 'let a = if m.family != "steel"'],
  ['let a = fit("|")', 'costs.csv', 'let a = fit("costs.csv")'],
  ['let a = fit("runs.csv", "|")', 'y', 'let a = fit("runs.csv", "y")'],
])('%j completes to %s', (marked, label, whole) => {
  const { answer, edited } = check(editing.completions, HEAD + marked);
  const { place, text } = answer.find((offer) => offer.label === label);
  expect(edited([{ ...place, text }])).toBe(HEAD + whole);
});

test.each(['choose |', 'var z in [0.|', 'let a = temp.|', 'let a = sum(i for i in 1..|', '# m.|'])(
  'a dot in %j brings up nothing',
  (marked) => expect(offeredAfter('.', check(editing.completions, HEAD + marked).answer)).toEqual([]),
);

test("a fit's own variables are offered first, and a kind only once", () => {
  expect(check(editing.completions, `${HEAD}var other\nlet a = fit("runs.csv", "y", |)`).answer[0].label).toBe('temp');
  expect(check(editing.completions, 'var z integer |').answer.map(({ label }) => label)).toEqual(['in', 'start']);
});

const result = new Engine().run({ text: MODEL, readFile: reader(FILES) }, { command: 'at', lambdas: [[1, 0]] });

test.each([
  [
    'choose m',
    [
      'Table of 3 rows',
      'numbers: density, yield (MPa)',
      'text: name, family',
      'Left out: 1 row, with no number in yield (MPa)',
      'Al (row 2): name Al, density 2700',
    ],
  ],
  ['"grades', ['Table of 3 rows']],
  ['m.dens', ['3 numbers, from 2700 to 7850', '2700, for Al']],
  ['m."yield', ['2 numbers, from 235 to 276', 'Rows with no number: 1']],
  ['var k', ['Takes: 1, 2, 5', ']: 1']],
  ['minimize mass', ['a formula in a chosen row and other variables']],
  ['+ fit', ['Fitted to 4 runs: temp from 1 to 4', 'R²: 1, and leave-one-out 1']],
  ['csv", "y', ['4 numbers, from 2 to 17']],
])('the hover on %j', (before, facts) => {
  const { markdown } = check(editing.hover, MODEL.replace(before, `${before}|`), result).answer;
  for (const fact of facts) expect(plain(markdown)).toContain(fact);
});

test.each([
  ['var z| integer in [0.5, 3]', 'Takes: whole numbers\n\nBounds: at least 1 and at most 3'],
  ['var z|[2] binary', 'Takes: 0 or 1'],
  ['var z inte|ger', 'whole numbers only'],
  ['let a = m.fam|ily', '2 different texts\n\nsteel, light metal'],
  ['minimize a| = 2*m.density', 'one number for each row'],
])('the hover on %j, before any run', (marked, fact) =>
  expect(plain(check(editing.hover, HEAD + marked).answer.markdown)).toContain(fact),
);

test("a table's text stays text in a hover", () =>
  expect(check(editing.hover, `${HEAD}let a = m.na|me`).answer.markdown).toContain('\\*S235\\*'));

test('a hint names the chosen row', () =>
  expect(check(editing.inlayHints, MODEL, result).answer[0]).toMatchObject({ line: 2, label: 'm = Al (row 2)' }));

test('a column leads to its table and to its other uses, and is coloured', () => {
  const marked = MODEL.replace('m.dens', 'm.dens|');
  expect(check(editing.definition, marked).answer).toMatchObject({ kind: 'table', path: 'grades.csv' });
  const { answer, shown } = check(editing.references, marked);
  expect(answer.map(shown)).toEqual(['density', 'Density']);
  const tokens = check(editing.semanticTokens, MODEL).answer.filter(({ line }) => line === 7);
  expect(tokens.map(({ kind, length }) => [kind, length])).toEqual([
    ['variable', 1],
    ['label', 7],
  ]);
  expect(check(editing.outline, MODEL).answer[1]).toMatchObject({ name: 'm', detail: 'from "grades.csv"' });
});

test('a choose is renamed with its uses, but no column is, nor a variable that a fit finds by its name', () => {
  const renamed = (before: string, name: string) => check(editing.rename, MODEL.replace(before, `${before}|`), name);
  expect(renamed('choose m', 'steel').edited()).toBe(MODEL.replace(/\bm\b/g, 'steel'));
  expect(renamed('m.dens', 'rho').answer.error).toContain('column of a table');
  expect(renamed('var temp', 'heat').answer.error).toContain('Rename its column');
  expect(renamed('var k', 'count').answer).toHaveLength(2);
});

test('formatting keeps a column with its row, and in its own letter case', () => {
  const text =
    'CHOOSE  m FROM “grades.csv”\nvar z  Integer in{1,2 , -3}\nlet a=m.Density-m.“yield (MPa)”*m.2\n' +
    's.t. m.family="steel"or not(m.start>1)\n';
  expect(check(editing.format, text).edited()).toBe(
    'choose m from "grades.csv"\nvar z integer in {1, 2, -3}\nlet a = m.Density - m."yield (MPa)"*m.2\n' +
      'subject to m.family == "steel" or not (m.start > 1)\n',
  );
});

test.each([
  ['let a = m.densty', 'let a = m.density'],
  ['let a = m.yield', 'let a = m."yield (MPa)"'],
  ['let a = m["density"]', 'let a = m.density'],
  ['let a = mm.density', 'let a = m.density'],
  ['subject to m.family == "steal"', 'subject to m.family == "steel"'],
  ['var z int', 'var z integer'],
  ['var bool z', 'var z binary'],
  ['var z >= 0, integer', 'var z >= 0 integer'],
  ['var z in 1..n', 'var z in [1, n] integer'],
  ['var z in {1, 2, 1}', 'var z in {1, 2}'],
  ['choose b in "costs.csv"', 'choose b from "costs.csv"'],
  ['choose b from "costs.csv" where b.price <= 2', 'choose b from "costs.csv"\nsubject to b.price <= 2'],
])('%j is mended', (line, mended) => {
  const source = `${MODEL}\n${line}`;
  const { answer, edited } = check(editing.quickFixes, source, ALL);
  const fix = answer.find(({ preferred, diagnostic }) => preferred && diagnostic.code !== 'unused');
  expect(edited(fix.edits)).toBe(`${MODEL}\n${mended}`);
});

test('every feature answers at each key of a model', () => {
  for (let end = 0; end <= MODEL.length; end++) {
    const marked = `${MODEL.slice(0, end)}|`;
    const features = [editing.completions, editing.hover, editing.signatureHelp, editing.references, editing.format];
    const answers = features.map((feature) => check(feature, marked).answer);
    expect(JSON.stringify(answers)).not.toMatch(/undefined|NaN/);
  }
});
