// Each advice for a jump is followed to the letter, and the model that it gives is solved.
import { expect, test } from 'vitest';
import { compile } from '../../src/language';
import { expectNear, frontOf, pointAt } from '../solver-trials/support/solve';

function followed(head: string, marked: string, replacement = (message) => /it is '([^']*)'/.exec(message)![1]) {
  const [{ code, message }] = compile(`${head}\n${marked.replace(/[⟦⟧]/g, '')}`).diagnostics;
  expect(code).toBe('not-smooth');
  const [, declaration, constraint] = /'(var [^']*)' and '(subject to [^']*)'/.exec(message)!;
  return `${head}\n${declaration}\n${constraint}\n${marked.replace(/⟦.*⟧/, replacement(message))}`;
}

test.each([
  // Each whole number costs 1 more, and the last stretch gains too little.
  ['var w in [0, 7.2]\nmaximize f = w', 'minimize g = ⟦ceil(w/2)⟧', [7.2, 4], [1, 0.5]],
  ['var w in [0, 7.2]\nmaximize f = w', 'minimize g = ⟦ceil(w/2)⟧', [6, 3], [1, 1.5]],
  ['var w in [0.5, 7.2]\nminimize f = w', 'maximize g = ⟦floor(w)⟧', [7, 7], [1, 2]],
  ['var w in [0, 4.2]\nminimize f = w', 'maximize g = ⟦round(w)⟧', [3.5, 4], [1, 2]],
  ['var w in [0, 5]\nminimize f = (w - 2.6)^2', 'maximize g = ⟦floor(w)⟧', [0.16, 3], [1, 1]],
  ['var w in [0, 10]\nmaximize f = w', 'minimize g = ⟦if w > 4 then 9 else 1⟧', [4, 1], [1, 1]],
  ['var w in [0, 10]\nmaximize f = w', 'minimize g = ⟦if w > 4 then 9 else 1⟧', [10, 9], [2, 1]],
  ['var w in [0, 10]\nmaximize f = w', 'minimize g = ⟦if w <= 4 then w/2 else 2*w⟧', [4, 2], [1, 1]],
  ['var u[2] in [0, [2.5, 3.9]]\nmaximize f = sum(u)', 'minimize g = sum(⟦ceil(u)⟧)', [5.9, 6], [1, 0.7]],
])('%j with %j', (head, marked, best, weights) => expectNear(pointAt(followed(head, marked), weights).f, best));

test("a loop's condition", () => {
  const head = 'set S = {p, q}\nparam fee[S] = [1, 5]\nvar u[S] in [0, 3]\nmaximize f = sum(u)';
  const factor = (message: string) => `*${/term by '([^']*)'/.exec(message)![1]} for s in S`;
  expectNear(pointAt(followed(head, 'minimize g = sum(fee[s]⟦ for s in S if u[s] > 0⟧)', factor), [1, 1]).f, [3, 1]);
});

test.each([
  ['⟦if n > 3 then 1 else 0⟧', (n) => Number(n > 3)],
  ['⟦if n >= 3 then 1 else 0⟧', (n) => Number(n >= 3)],
  ['⟦if 2*n < 6 then 1 else 0⟧', (n) => Number(n < 3)],
  ['⟦if n <= 3 then 1 else 0⟧', (n) => Number(n <= 3)],
  ['⟦round(n/2)⟧', (n) => Math.round(n / 2)],
  ['⟦floor(n/3)⟧', (n) => Math.floor(n / 3)],
  ['⟦ceil(n/3)⟧', (n) => Math.ceil(n / 3)],
])('of an integer, %s has one value, also on the edge', (formula, value) => {
  for (const sense of ['minimize', 'maximize']) {
    const source = followed('var n integer in [0, 6]\nminimize f = n\nmaximize g = n', `${sense} h = ${formula}`);
    const front = frontOf(source).map(({ f }) => [f[0], f[2] + 0]);
    expect(front.sort()).toEqual([0, 1, 2, 3, 4, 5, 6].map((n) => [n, value(n)]));
  }
});

test('with no bounds to go by, it says what is needed', () => {
  const [{ message }] = compile('var w\nminimize f = w\nminimize g = if w > 0 then 1 else 0').diagnostics;
  expect(message).toMatch(/binary variable for each comparison, and bounds on what is compared\.$/);
});
