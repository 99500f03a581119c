import { expect, test } from 'vitest';
import * as editing from '../../src/editing';
import { check } from './check';

const HEAD = `set Plant = {coal, Gas, "offshore wind"}
set Item = csv("costs.csv", "item")
param cost[Plant] = {Gas: 70, coal: 55, "offshore wind": 62}
var out[Plant, Item]
minimize a = sum(cost[p]*out[p, "a"] for p in Plant if p != "Gas")
minimize b = max(abs(out))
`;
const PLANTS = ['coal', 'Gas', 'offshore wind'];
const marked = (before: string, text = HEAD) => text.replace(before, `${before}|`);
const offers = (typed: string) => check(editing.completions, HEAD + typed).answer;
const errorsOf = (text: string) =>
  check(editing.diagnostics, text).answer.diagnostics.filter(({ severity }) => severity === 'error');

test.each([
  ['subject to out["|', PLANTS],
  ['subject to out["coal", "|"] <= 1', ['a', 'b']],
  ['subject to c[q in Plant if q == "|"]: 1 <= 2', PLANTS],
  ['let d = sum(if q == "|" then 1 else 0 for q in Item)', ['a', 'b']],
  ['param d[Plant] = {coal: 1, |}', ['Gas: ', '"offshore wind": ']],
  ['param d[Plant, Item] = {coal: {|}}', ['a: ', 'b: ']],
  ['param d[|', ['Item', 'Plant']],
  ['set S = csv("costs.csv", "|")', ['item', 'price', 'weight']],
  ['set S = {a, |', []],
  ['param d = if 1 > 2 |', ['then ', 'and ', 'or ']],
  ['param d = if 1 > 2 then 3 |', ['else ']],
  ['problem "|', []],
])('%j is offered %j', (typed, texts) => expect(offers(typed).map(({ text }) => text)).toEqual(texts));

test.each([
  ['let d = cost[|', '"coal"'],
  ['let d = sum(1 for q in |', 'Item'],
  ['let d = if 1 > 2 then |', 'b'],
])('%j is offered %s first', (typed, text) => expect(offers(typed)[0].text).toBe(text));

test.each([
  ['set Pl', 'Set** of 3 labels'],
  ['set It', 'a, b'],
  ['param co', 'a vector of 3 over Plant'],
  ['param co', '{coal: 55, Gas: 70, offshore wind: 62}'],
  ['p != "G', 'Label** 2 of 3 in the set Plant'],
  ['minimize b', 'piecewise linear, provably convex'],
  ['= ma', 'entry by entry'],
])('the hover after %j says %j', (before, words) => {
  expect(check(editing.hover, marked(before)).answer.markdown.replaceAll('\\', '')).toContain(words);
});

test('the hover does not call a kink on the wrong side easy', () => {
  expect(check(editing.hover, `${HEAD}maximize |c = abs(out[1, 1])`).answer.markdown).toContain('not provably concave');
});

test('a label is renamed wherever it means that label, also in a branch that is never taken', () => {
  const more = (name: string) =>
    `set Fuel = {Gas}\nlet d = if 1 > 2 then cost["${name}"] else sum(1 for f in Fuel if f == "Gas")`;
  const { edited } = check(editing.rename, marked('p != "G') + more('Gas'), 'natural gas');
  expect(edited()).toBe(HEAD.replace(/"?Gas"?/g, '"natural gas"') + more('natural gas'));
});

test.each([
  [marked('{coal, G'), 'Coal', 'already in the set'],
  [marked('out[p, "a'), 'c', 'not listed in this file'],
  [`${HEAD}set S = {|a, b}\nparam w[S] = csv("costs.csv", "weight")`, 'c', "no row for 'c'"],
])('renaming a label is refused where that would break the file', (text, name, words) => {
  expect(check(editing.rename, text, name).answer.error).toContain(words);
});

test('a set is renamed, and any name may become set', () => {
  expect(check(editing.rename, marked('set Pl'), 'Unit').edited()).toBe(HEAD.replaceAll('Plant', 'Unit'));
  expect(check(editing.rename, marked('var ou'), 'set').edited()).toBe(HEAD.replaceAll('out', 'set'));
});

test('a label leads to its listing, and has references and a colour', () => {
  expect(check(editing.definition, marked('p != "G')).answer.place).toMatchObject({ line: 1, column: 20 });
  expect(check(editing.references, marked('{coal, G')).answer.map(({ line }) => line)).toEqual([1, 3, 5]);
  const kinds = check(editing.semanticTokens, HEAD).answer.filter(({ line }) => line === 1);
  expect(kinds.map(({ kind }) => kind)).toEqual(['set', 'label', 'label']);
});

test('the outline has the sets', () => {
  expect(check(editing.outline, HEAD).answer[0]).toMatchObject({ name: 'Plant', kind: 'set' });
});

test('formatting tidies braces and conditions, and leaves labels as they are spelt', () => {
  const { edited } = check(
    editing.format,
    'SET P={ Gas ,“a b”,\n2025\n}\nparam c[ P ]={Gas :1_000,"a b":-5%,2025:IF 1=2 AND NOT(1>2) THEN -1 ELSE(2)}',
  );
  expect(edited()).toBe(
    'set P = {Gas, "a b",\n    2025\n}\nparam c[P] = {Gas: 1_000, ' +
      '"a b": -5%, 2025: if 1 == 2 and not (1 > 2) then -1 else (2)}\n',
  );
});

test.each([
  ['let d = cost["gas"]', 'Change', 'cost["Gas"]'],
  ['let d = cost[coal]', 'Change', 'cost["coal"]'],
  ['set S = {p}\nvar z[S]\nlet d = z["new one"]', 'Add', '{p, "new one"}'],
  ['param d[Plant] = {coal: 1}', 'Add the missing', '"Gas": 0, "offshore wind": 0}'],
  ['let d = sum(1 for s in Site)', 'as a set', 'set Site = {'],
  ['let d = sum(rate[p] for p in Plant)', 'as a parameter', 'param rate[i in Plant]'],
  ['let d = sum(z[p] for p in Plant)', 'as a variable', 'var z[Plant]'],
  ['set S = {New York}', 'Change', '{"New York"}'],
  ['param d = IF(1 > 0, 2, 3) + 1', 'Change', '(if 1 > 0 then 2 else 3) + 1'],
  ['param d = 1,200,000', 'Change', '1_200_000'],
  ['param n = 2\nlet d = sum(i for i in n)', 'Change', 'i in 1..n'],
])('a quick fix mends %j', (typed, title, words) => {
  const text = HEAD + typed;
  const { answer, edited } = check(editing.quickFixes, text, errorsOf(text)[0]);
  const mended = edited(answer.find((fix) => fix.title.includes(title)).edits);
  expect([mended, errorsOf(mended)]).toEqual([expect.stringContaining(words), []]);
});

test('a quick fix says that the max of constant arrays is one number', () => {
  const text = 'var x\nminimize a = x*max([1, 2], 0)\nminimize b = x^2';
  const { answer, edited } = check(editing.quickFixes, text, { line: 2, endLine: 2 });
  const mended = edited(answer[0].edits);
  expect([mended, check(editing.diagnostics, mended).answer.diagnostics]).toEqual([
    expect.stringContaining('max(max([1, 2]), max(0))'),
    [],
  ]);
});

test('a limit on an objective over a set is written with its label in quotes', () => {
  const limit = { objective: 4, value: 3 };
  const text = check(editing.keepDesign, `${HEAD}minimize f[p in Plant] = out[p, 1]\n`, 'A', {
    limits: [limit],
  }).edited();
  expect([text, errorsOf(text)]).toEqual([expect.stringContaining('f["offshore wind"] <= 3'), []]);
});
