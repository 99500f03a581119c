import { expect, test } from 'vitest';
import { diagnostics, quickFixes } from '../../src/editing';
import { reader } from '../language/check';
import { check, FILES } from './check';

const START = 'param n = 2\nvar width\nminimize f1 = width^n\n';
const END = '\nminimize f2 = width';

test.each([
  ['let a = wid|ht', "Change to 'width'", 'let a = width'],
  ['|maximze g = width', "Change to 'maximize'", 'maximize g = width'],
  ['let a = 2|width', "Insert '*'", 'let a = 2*width'],
  ['let a = width|(n + 1)', "Insert '*'", 'let a = width*(n + 1)'],
  ['let a = (width + 1| # open', "Insert ')'", 'let a = (width + 1) # open'],
  ['width <= 1|', "Insert 'subject to'", 'subject to width <= 1'],
  ['subject to width <| 1', "Change to '<='", 'subject to width <= 1'],
  ['let a = sum(z[i] for i in 1..n)|', "Declare 'z' as a variable", 'var z[n]\nlet a = sum(z[i] for i in 1..n)'],
  ['let a = c[n]|', "Declare 'c' as a parameter", 'param c[i in 1..n] = 1\nlet a = c[n]'],
  ['# why\nlet a = area(n)|', "Declare 'area' as a function", 'let area(t) = t\n# why\nlet a = area(n)'],
  ['let a = k|\nparam k = 1 # one\nvar z', "Move the definition of 'k' above", 'param k = 1 # one\nlet a = k\nvar z'],
  ['at λ = [0.2, 0.3, 0.5]|', 'Keep the first 2 weights', 'at λ = [0.2, 0.3]'],
  ['at λ = [3]|', 'Extend to 2 weights', 'at λ = [3, 3]'],
  ['at λ = [1, -1]|', 'Use equal weights', 'at λ = [0.5, 0.5]'],
  ['var z in [3, 1]|', 'Swap the bounds', 'var z in [1, 3]'],
  ['param p = 2*width|', "Change 'param' to 'let'", 'let p = 2*width'],
  ['option scale = rnage|', "Change to 'range'", 'option scale = range'],
  ['param p = csv("costs.csv", "prize")|', `Change to '"price"'`, 'param p = csv("costs.csv", "price")'],
  ['param p = [1,|\n  2] # spare\n# next', "Remove unused 'p'", '# next'],
  ['var a, b[2], c >= 0|', "Remove unused 'b'", 'var a, c >= 0'],
  ['var a, b|', "Remove unused 'a'", 'var b'],
])('%j: %s', (marked, title, expected) => {
  const { answer, edited } = check(quickFixes, START + marked + END);
  const text = edited(answer.find((fix) => fix.title === title).edits);
  expect(text).toBe(START + expected + END);
  expect(
    diagnostics({ text, readFile: reader(FILES) }).diagnostics.filter(({ severity }) => severity === 'error'),
  ).toEqual([]);
});

test('a missing name is declared among its kind', () => {
  const { answer, edited } = check(quickFixes, `${START}minimize f2 = dep|th`);
  expect(answer.map(({ edits }) => edited(edits))).toEqual([
    'param n = 2\nvar width\nvar depth\nminimize f1 = width^n\nminimize f2 = depth',
    'param n = 2\nparam depth = 1\nvar width\nminimize f1 = width^n\nminimize f2 = depth',
  ]);
});

test('scaling by range is offered on an objective, unless a scale is set and works', () => {
  const fixed = (marked, result?) => {
    const { answer, edited } = check(quickFixes, START + marked, result);
    return answer.map(({ edits }) => edited(edits).slice(START.length));
  };
  const unbalanced = { notes: [{ code: 'unbalanced-scales' }] };
  expect(fixed('minimize f2| = width\n')).toEqual(['minimize f2 = width\n\noption scale = range\n']);
  expect(fixed('minimize f2| = width\noption scale = none')).toEqual([]);
  expect(fixed('minimize f2| = width\noption scale = none', unbalanced)).toEqual([
    'minimize f2 = width\noption scale = range',
  ]);
});
