import { expect, test } from 'vitest';
import { completions, signatureHelp } from '../../src/editing';
import { check } from './check';

const START = 'param n = 3\nvar x[n]\nlet g(t, s) = t*s\n';

test.each([
  ['|', ['var', 'subject to', 'var … in [lo, hi]'], ['x', 'sum']],
  ['mini|', ['minimize'], ['x']],
  ['minimize f = |', ['x', 'n', 'g', 'sum', 'pi'], ['f', 't', 'var']],
  ['minimize f = 1 +\n  |', ['x'], ['var']],
  ['minimize f = |\nparam later = 1', ['n'], ['later']],
  ['minimize f = sum(x[|] for i in 1..n)', ['i'], []],
  ['minimize f = sum(| for i in 1..n)', ['i'], []],
  ['minimize f = sum(x[i] for i in 1..n if |', ['i'], []],
  ['minimize f = sum(x[i] for i in 1..n) + |', ['x'], ['i']],
  ['minimize f = sum(x[i] |', ['for'], ['x']],
  ['minimize f = sum(x[i] for i |', ['in'], ['for']],
  ['let h(u) = sqrt(|', ['u'], ['h']],
  ['subject to c[k in 1..n]: |', ['k', 'x'], ['c']],
  ['subject to |', ['x'], []],
  ['param p = |', ['n'], ['x']],
  ['var y |', ['in', 'start'], ['n']],
  ['var y in [0, 1] s|', ['start'], ['in']],
  ['option grid = 9\noption |', ['scale', 'method'], ['grid', 'x']],
  ['option method = |', ['auto', 'nelder-mead', 'direct'], ['range', 'n']],
  ['param p = csv("|")', ['costs.csv', 'data/'], ['notes.docx', '.git/']],
  ['param p = csv("costs.csv", "|', ['price', 'weight'], ['item']],
])('%j offers what fits', (marked, wanted, unwanted) => {
  const labels = check(completions, START + marked).answer.map(({ label }) => label);
  expect(labels).toEqual(expect.arrayContaining(wanted));
  expect(labels.filter((label) => unwanted.includes(label))).toEqual([]);
});

test.each([
  '# a no|',
  'var w|',
  'var a, |',
  'let h(|',
  'problem "T|"',
  'let a = 1.|',
  'let a = sum(1 for |',
  'param p = csv("no.csv", "|")',
])('%j offers nothing', (marked) => expect(check(completions, START + marked).answer).toEqual([]));

test.each([
  ['at \\lam|', '\\lambda', 'at λ'],
  ['var \\Om|', '\\Omega', 'var Ω'],
  ['var \\s|', '\\sigma', 'var σ'],
  ['let a = sq|r', 'sqrt', 'let a = sqrt($1)'],
  ['let a = sq|(2)', 'sqrt', 'let a = sqrt(2)'],
  ['param p = csv("data/m|")', 'more.tsv', 'param p = csv("data/more.tsv")'],
  ['option method = nelder-|', 'nelder-mead', 'option method = nelder-mead'],
  ['subject t|', 'subject to', 'subject to '],
  ['minimize f[j in 1..n] = x[j]\nat |', 'λ = […]', 'minimize f[j in 1..n] = x[j]\nat λ = [${1:1}, ${2:1}, ${3:1}]'],
])('%j completes with %s', (marked, label, expected) => {
  const { answer, edited } = check(completions, START + marked);
  const { place, text } = answer.find((offer) => offer.label === label);
  expect(edited([{ ...place, text }])).toBe(START + expected);
});

test.each([
  ['let a = g(|', 'g(t, s)', 't'],
  ['let a = g([1, 2], (3 + |', 'g(t, s)', 's'],
  ['let a = dot(sin(x), |)', 'dot(a, b)', 'b'],
  ['let a = sum(i*j for i in 1..n, j in |', 'sum(array)', 'array'],
  ['param a = max(1, 2, |', 'max(a, …)', '…'],
  ['param a = csv("a, b.csv|', 'csv("path", "column")', '"path"'],
])('the signature in %j', (marked, label, active) => {
  const { answer } = check(signatureHelp, START + marked);
  expect([answer.label, answer.label.slice(...answer.parameters[answer.activeParameter])]).toEqual([label, active]);
});

test.each(['let a = g(1, 2)|', 'let sin(|', 'let a = g(1\nlet b = |'])('%j has no signature', (marked) => {
  expect(check(signatureHelp, START + marked).answer).toBeUndefined();
});
