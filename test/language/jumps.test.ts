// Each advice for a jump is followed to the letter, and the model that it gives is solved.
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/language';
import { expectNear, frontOf, pointAt } from '../solver-trials/support/solve';
import { check, modelOf, valuesOf } from './check';

/** Mends one jump after another. A loop's new text replaces what stands between ⟦ and ⟧. */
function followed(head: string, marked: string, steps = 0): string {
  const source = `${head}\n${marked.replace(/[⟦⟧]/g, '')}`;
  const fault = compile(source).diagnostics.find(({ severity }) => severity === 'error');
  if (!fault && steps > 0) return source;
  const { code, message, column, endColumn } = fault!;
  expect([code, steps < 8], message).toEqual(['not-smooth', true]);
  const [, verb, text] = /(it is|Write it as|into the formula:) '([^']*)'/.exec(message) ?? expect.unreachable(message);
  const added = /'(var [^']*)' and '(subject to [^']*)'/.exec(message)?.slice(1) ?? [];
  const line = marked.replace(/[⟦⟧]/g, '');
  const mended = verb.endsWith(':')
    ? marked.replace(/⟦.*⟧/, text)
    : line.slice(0, column - 1) + text + line.slice(endColumn - 1);
  return followed([head, ...added].join('\n'), mended, steps + 1);
}

test.each([
  // Each whole number costs 1 more, and the last stretch gains too little.
  ['var w in [0, 7.2]\nmaximize f = w', 'minimize g = ceil(w/2)', [7.2, 4], [1, 0.5]],
  ['var w in [0, 7.2]\nmaximize f = w', 'minimize g = ceil(w/2)', [6, 3], [1, 1.5]],
  ['var w in [0.5, 7.2]\nminimize f = w', 'maximize g = floor(w)', [7, 7], [1, 2]],
  ['var w in [0, 4.2]\nminimize f = w', 'maximize g = round(w)', [3.5, 4], [1, 2]],
  ['var w in [0, 5]\nminimize f = (w - 2.6)^2', 'maximize g = floor(w)', [0.16, 3], [1, 1]],
  ['var w in [0, 10]\nmaximize f = w', 'minimize g = if w > 4 then 9 else 1', [4, 1], [1, 1]],
  ['var w in [0, 10]\nmaximize f = w', 'minimize g = if w > 4 then 9 else 1', [10, 9], [2, 1]],
  ['var w in [0, 10]\nmaximize f = w', 'minimize g = if w <= 4 then w/2 else 2*w', [4, 2], [1, 1]],
  ['var w in [0, 3]\nmaximize f = w', 'minimize g = if w == 0 then 0 else 5', [0, 0], [1, 1]],
  ['var w in [0, 9]\nmaximize f = w', 'minimize g = if w != 0 then 5 else 0', [9, 5], [1, 1]],
  ['var u[2] in [0, [2.5, 3.9]]\nmaximize f = sum(u)', 'minimize g = sum(ceil(u))', [5.9, 6], [1, 0.7]],
  ['var w in [0, 5]\nminimize f = (w - 2.2)^2\nminimize g = w', 'subject to w <= 1 or w >= 3', [0.64, 3], [1, 0]],
])('%j with %j', (head, marked, best, weights) => expectNear(pointAt(followed(head, marked), weights).f, best));

describe('at one design, the rewriting has the value of the formula and no other', () => {
  const HEAD = `set S = {p, q, r}
var u[S] in [-2, 3]
var w in [-2, 3]
subject to u == [1.7, -0.6, 2.2]
subject to w == 2.4
minimize f = w`;

  test.each([
    ['floor(2*w - 1)', 3],
    ['ceil(if 1 > 0 then w else 2)', 3],
    ['dot([1, 10, 100], round(u))', 2 - 10 + 200],
    ['sum(floor(u[s] + w) for s in S)', 4 + 1 + 4],
    ['sum(i*ceil(u[i]) for i in 1..3 if i != 2)', 2 + 9],
    ['sum(ceil(u[i + 1]) for i in 0..2)', 2 + 0 + 3],
    ['sum(ceil(u[i] - u[i - 1]) for i in 2..3)', -2 + 3],
    ['sum(floor(u[i] + 2*u[j]) for i in 1..2, j in 1..i)', 5 + 2 - 2],
    ['sum(sum(ceil(i*u)) for i in 1..2)', 5 + (4 - 1 + 5)],
    ['sum(if i > 1 then ceil(u[i - 1]) else 7 for i in 1..3)', 7 + 2 + 0],
    ['sum(if i == 1 or i == 3 then 7 else ceil(u[i - 1]) for i in 1..3)', 7 + 2 + 7],
    ['floor(ceil(w)*1.5 + u["p"])', 6],
    ['if w > 1 + u["p"] then 10 else w - 1', 1.4],
    ['if (w > 1) then 1 else 0', 1],
    ['if not w > 1 then 1 else 0', 0],
    ['if w > 1 and u["q"] > 0 then 1 else 0', 0],
    ['if w < 1 or u["q"] < 0 then 1 else 0', 1],
    ['if 1 < w < 2.5 then 1 else 0', 1],
    ['if w == 1 then 1 else 0', 0],
    ['if w != 1 then 1 else 0', 1],
    ['if w > 2.5 then 1 else if w > 0.5 then 2 else 3', 2],
    ['sum(if u[s] <= 0 then 10 else u[s] for s in S)', 1.7 + 10 + 2.2],
    ['sum(if i > 1 and u[i] > u[i - 1] then i else 0 for i in 1..3)', 3],
    ['sum(⟦w for s in S if u[s] > 0⟧)', 4.8],
    ['sum(⟦i for i in 1..3 if i > 1 and u[i] > u[i - 1]⟧)', 3],
    ['sum(⟦i for i in 1..3 if u[i] < 0 or u[i] > 2⟧)', 5],
    ['prod(⟦i + 1 for i in 1..3 if u[i] > 1⟧)', 8],
  ])('%s', (formula, value) => {
    for (const sense of ['minimize', 'maximize'])
      expectNear(pointAt(followed(HEAD, `${sense} g = ${formula}`), [1, 1]).f, [2.4, value]);
  });
});

const OF_A_WHOLE_NUMBER = [
  ['if n > 3 then 1 else 0', (n) => Number(n > 3)],
  ['if n >= 3 then 1 else 0', (n) => Number(n >= 3)],
  ['if 2*n < 6 then 1 else 0', (n) => Number(n < 3)],
  ['if n <= 3 then 1 else 0', (n) => Number(n <= 3)],
  ['if n == 3 then 1 else 0', (n) => Number(n === 3)],
  ['if n != 3 then 1 else 0', (n) => Number(n !== 3)],
  ['round(n/2)', (n) => Math.round(n / 2)],
  ['floor(n/3)', (n) => Math.floor(n / 3)],
  ['ceil(n/3)', (n) => Math.ceil(n / 3)],
] as const;

test.each(OF_A_WHOLE_NUMBER)('of a sum of integers, %s has one value, also on the edge', (formula, value) => {
  for (const sense of ['minimize', 'maximize']) {
    const head = 'var a, b integer in [0, 3]\nminimize n = a + b\nmaximize g = n';
    const front = frontOf(followed(head, `${sense} h = ${formula}`)).map(({ f }) => [f[0], f[2] + 0]);
    expect(front.sort()).toEqual([0, 1, 2, 3, 4, 5, 6].map((n) => [n, value(n)]));
  }
});

describe('a jump in one discrete variable needs no rewriting', () => {
  test.each([
    ...OF_A_WHOLE_NUMBER,
    ['floor(n/49) + (if n/49 >= 1 then 1 else 0)', (n) => Math.floor(n / 49) + Number(n >= 49)],
    ['ceil(sqrt(n))', (n) => Math.ceil(Math.sqrt(n))],
    ['round(n)', (n) => n],
    ['if 2 < n < 5 or n^2 == 49 then n else -1', (n) => ([3, 4, 7].includes(n) ? n : -1)],
  ])('%s', (formula, value) => {
    for (const [domain, all] of [
      ['integer in [0, 60]', Array.from({ length: 61 }, (_, n) => n)],
      ['in {0.5, 3, 7, 49}', formula === 'round(n)' ? [] : [0.5, 3, 7, 49]],
    ] as const) {
      const model = modelOf(`var n ${domain}\nminimize f = ${formula}\nminimize g = n`);
      expect(all.map((n) => valuesOf(model, () => n)[0] + 0)).toEqual(all.map((n) => value(n) + 0));
    }
  });

  test.each(['0', 'y^2', 'exp(y) - 1'])('a fixed charge and whole boxes, beside %s', (rest) => {
    const source = `var n[3] integer in [0, 20]
var y in [0, 1]
minimize cost = sum((if n[i] > 0 then 4*i else 0) + (4 - i)*ceil(n[i]/6) for i in 1..3) + y + ${rest}
maximize made = sum(n)
subject to n[1] != 18
subject to n[2] == 0 or n[3] == 0`;
    const all = Array.from({ length: 21 ** 3 }, (_, k) => [k % 21, Math.floor(k / 21) % 21, Math.floor(k / 441)]);
    const allowed = all.filter((n) => n[0] !== 18 && n[1] * n[2] === 0);
    const costOf = (n) =>
      n.reduce((sum, each, i) => sum + (each > 0 ? 4 * i + 4 : 0) + (3 - i) * Math.ceil(each / 6), 0);
    for (const price of [0.5, 0.79, 0.9]) {
      const [cost, made] = pointAt(source, [1, price]).f;
      expectNear(cost - price * made, Math.min(...allowed.map((n) => costOf(n) - price * (n[0] + n[1] + n[2]))));
    }
  });

  test('also in a long loop', () => {
    const model = modelOf(
      'var n[50] integer in [0, 9]\nminimize f = sum(ceil(n[i]/4) for i in 1..50)\nminimize g = n[1]',
    );
    expect(valuesOf(model, (k) => k % 10)[0]).toBe(5 * (4 + 8 + 3));
  });
});

test.each([
  ['var z\nlet a = if ⟦z > 0⟧ then 1 else 0', 'not-smooth', 'and bounds on what is compared.'],
  ['let boxes(v) = ceil(v)\nlet a = ⟦boxes(w)⟧', 'not-smooth', 'Write the function out'],
  ['let a = mean(u[i] for i in 1..3 if ⟦u[i] > 1⟧)', 'not-smooth', "as in 'if … then … else …'"],
  ['let a = sum(if ⟦u⟧ > 1 then 1 else 0)', 'shape', 'in a loop'],
  ['var n integer in [0, 500]\nlet a = ⟦floor(n/3)⟧', 'not-smooth', 'var whole integer'],
])('%j says what is needed', (marked, code, words) =>
  check(`var w, u[3] in [0, 3]\nminimize f = w\nminimize g = sum(u)\n${marked}`, code, words),
);
