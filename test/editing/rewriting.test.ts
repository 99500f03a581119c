import { describe, expect, test } from 'vitest';
import { format, prepareRename, rename, setOption } from '../../src/editing';
import { EXAMPLES } from '../language/arbitraries';
import { check } from './check';

describe('format', () => {
  test.each([
    ['  VAR x ,y[ 2 ]"m"IN[0,1]START 1;', 'var x, y[2] "m" in [0, 1] start 1'],
    ['Minimise f=- x ** 2+2*x-a *b/ c', 'minimize f = -x^2 + 2*x - a * b / c'],
    ['s.t. step [k in 2 .. N] :T[k-1]=T [k + 1]@w', 'subject to step[k in 2..N]: T[k-1] == T[k + 1] @ w'],
    ['let g (t)=sum (t for i in 1..n-1 if i=2)', 'let g(t) = sum(t for i in 1..n-1 if i == 2)'],
    ['subject to 2×x² − 1≤y', 'subject to 2*x² - 1 <= y'],
    ['at lambda=[1,-0]', 'at λ = [1, -0]'],
    ['option Method=Nelder - Mead', 'option method = nelder-mead'],
    ['problem “Two  bars”', 'problem "Two  bars"'],
    ['let a = 1\n+ 2# two\n\n\n   #  note  \n      + 3', 'let a = 1\n    + 2 # two\n\n\n   #  note\n      + 3'],
    ['param a=1     # one\nparam bb = 2  # two', 'param a = 1   # one\nparam bb = 2  # two'],
    ['param A = [\n[1,2],\n]', 'param A = [\n    [1, 2],\n]'],
    ['let a=(1+\nlet b=2', 'let a=(1+\nlet b = 2'],
    ['let a = x[1. .. 3]', 'let a = x[1. .. 3]'],
  ])('%j', (before, after) => expect(check(format, before).edited()).toBe(`${after}\n`));

  test('keeps line endings', () => expect(check(format, 'var  x\r\nvar  y').edited()).toBe('var x\r\nvar y\r\n'));
  test('finds nothing to change in the examples', () =>
    expect(EXAMPLES.flatMap((text) => format({ text }))).toEqual([]));
});

describe('rename', () => {
  test.each([
    ['var t| "t" # t\nlet g(t) = t\nminimize f = g(t) + (t', 'var u "t" # t\nlet g(t) = t\nminimize f = g(u) + (u'],
    ['var t\nlet g(t) = t|\nlet a = t', 'var t\nlet g(u) = u\nlet a = t'],
    ['let a = sum(i| for i in 1..2) + sum(i for i in 1..3)', 'let a = sum(u for u in 1..2) + sum(i for i in 1..3)'],
    ['param c = 1\nsubject to c|: c <= 2', 'param c = 1\nsubject to u: c <= 2'],
  ])('%j', (marked, expected) => expect(check(rename, marked, 'u').edited()).toBe(expected));

  test.each([
    ['var x|, y', 'y', 'already a variable on line 1'],
    ['var x|\nlet g(t) = t*x', 't', 'would mean something else'],
    ['var x\nlet g(t|) = t*x', 'x', 'would mean something else'],
    ['var x|\nlet a = sin(1)', 'sin', 'would mean something else'],
    ['var x|\nlet a = 1 +\n x', 'At', 'keyword'],
    ['var x|', 'for', 'keyword'],
    ['var x|', '2x', 'not a name'],
    ['let a = si|n(1)', 'u', 'built in'],
  ])('%j to %s is refused', (marked, name, words) => expect(check(rename, marked, name).answer.error).toContain(words));

  test('starts from the name under the cursor', () => {
    expect(check(prepareRename, 'var wi|dth').answer).toMatchObject({
      name: 'width',
      place: { column: 5, endColumn: 10 },
    });
    expect(check(prepareRename, 'va|r width').answer).toHaveProperty('error');
  });
});

test.each([
  [setOption, 'var x\n', ['scale', 'range'], 'var x\n\noption scale = range\n'],
  [setOption, 'option scale = none # why\r\n', ['scale', 'range'], 'option scale = range # why\r\n'],
  [setOption, 'option grid = 9\r\nvar x', ['scale', 'range'], 'option grid = 9\r\noption scale = range\r\nvar x'],
])("the panel's edit %#", (feature, text, args, expected) =>
  expect(check(feature, text, ...args).edited()).toBe(expected),
);
