import { expect, test } from 'vitest';
import { definition, diagnostics, folding, outline, references, semanticTokens } from '../../src/editing';
import { reader } from '../language/check';
import { check } from './check';

test('each name is coloured by what it stands for, even after a syntax error', () => {
  const { answer, shown } = check(
    semanticTokens,
    `param p = pi
var x
let g(t) = sum(t for i in 1..p)
minimize f = g(x) + nothing + ) x
subject to c: f <= 1`,
  );
  const tokens = answer.map(
    ({ line, column, length, kind, declaration, builtin }) =>
      shown({ line, column, endLine: line, endColumn: column + length }) +
      `${declaration ? '!' : ''} ${builtin ? 'built-in' : kind}`,
  );
  expect(tokens.join(', ')).toBe(
    'p! parameter, pi built-in, x! variable, g! function, t! argument, sum built-in, t argument, ' +
      'i! index, p parameter, f! objective, g function, x variable, x variable, c! constraint, f objective',
  );
});

test('the outline lists what is declared, half-typed or not', () => {
  const { answer } = check(
    outline,
    `problem "Truss"
var a, b[2] "m" >= 0
minimize cost "$" = a +
subject to a <= 1
subject to cap: b <= 2
option scale = range
let`,
  );
  expect(answer.map(({ kind, name, detail }) => [kind, name, detail])).toEqual([
    ['problem', 'Truss', ''],
    ['variable', 'a', '"m" >= 0'],
    ['variable', 'b[2]', '"m" >= 0'],
    ['objective', 'cost', 'minimize "$"'],
    ['constraint', 'a <= 1', ''],
    ['constraint', 'cap', 'b <= 2'],
    ['option', 'scale', '= range'],
  ]);
});

test('comments, runs of one kind, long statements and regions fold', () => {
  const { answer } = check(folding, '# a\n# b\nvar x\nvar y\n# region goals\nminimize f = x\n  + y\n# endregion');
  expect(answer.map(({ line, endLine, kind }) => `${line}-${endLine} ${kind}`)).toEqual([
    '1-2 comment',
    '3-4 section',
    '5-8 section',
    '6-7 statement',
  ]);
});

test.each([
  ['var x\nminimize f = |x', [1, 5]],
  ['var x\nminimize f = (2*x|', [1, 5]],
  ['var t\nlet g(t) = t|', [2, 7]],
  ['param i = 1\nlet a = sum(i| for i in 1..i)', [2, 19]],
  ['param i = 1\nlet a = sum(i for i in 1..i|)', [1, 7]],
  ['param c = 1\nsubject to c: 0 <= c|', [1, 7]],
])('the definition in %j', (marked, [line, column]) => {
  expect(check(definition, marked).answer).toMatchObject({ kind: 'name', place: { line, column } });
});

test("a table's path and its column lead to the file, and a built-in nowhere", () => {
  expect(check(definition, 'param p = csv("co|sts.csv")').answer).toMatchObject({ kind: 'table', path: 'costs.csv' });
  expect(check(definition, 'param p = csv("costs.csv", "pr|ice")').answer).toMatchObject({ path: 'costs.csv' });
  expect(check(definition, 'param p = s|in(1)').answer).toBeUndefined();
});

test('references leave out namesakes in other scopes, comments and units', () => {
  const { answer } = check(references, 'var t| "t" # t\nlet g(t) = t\nminimize f = g(t)');
  expect(answer.map(({ line, column, declaration }) => [line, column, declaration])).toEqual([
    [1, 5, true],
    [3, 16, false],
  ]);
});

test('diagnostics follow a table that changes under the same text', () => {
  const text = 'param c = csv("t.csv", "a")\nvar x\nminimize f = x*c[2]\nminimize g = x';
  const codes = (table) =>
    diagnostics({ text, readFile: reader({ 't.csv': table }) }).diagnostics.map(({ code }) => code);
  expect([undefined, 'a\n1\n2', 'a\n1\nz', 'a\n1'].map(codes)).toEqual([['data'], [], ['data'], ['index']]);
  expect(diagnostics({ text }).tables).toEqual(['t.csv']);
});
