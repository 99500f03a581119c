import { expect, test } from 'vitest';
import { codeLenses, hover, inlayHints } from '../../src/editing';
import { Engine } from '../../src/engine/engine';
import { check } from './check';

const plain = (markdown) => markdown.replace(/\\(.)|\*\*/g, '$1');

test.each([
  ['param lo|ad "kN" = 4*5 # at the tip', ['Parameter, a scalar, in kN', 'Value: 20 kN', 'at the tip']],
  ['param c|[i in 1..99] = i', ['a vector of 99', '[1, 2, 3,', 'from 1 to 99']],
  ['param A| = [[1, 2], [3, 4]]', ['a 2×2 matrix', '[[1, 2], [3, 4]]']],
  [
    '# Its span.\nvar h "m" in [1, 3] start 2\nlet a = (h|',
    ['Variable', 'at least 1 and at most 3', 'Start: 2', 'Its span.'],
  ],
  ['var z|[2] >= [0, 1]', ['Bounds: at least [0, 1]']],
  ['var x\nminimize f| = 2*x', ['Objective to minimize', 'Form: linear']],
  ['var x\nminimize f| = (x - 1)^2', ['quadratic, provably convex']],
  ['var x >= 1\nmaximize f| = log(x)', ['nonlinear, provably concave']],
  ['var x\nmaximize f| = x^2', ['convex and so hard to maximize']],
  ['var x\nminimize f| = sin(x)', ['not provably convex']],
  ['var z[3]\nsubject to c|: z <= 1', ['Constraint, 3 inequalities']],
  ['let a = sum(i| for i in 2..9)', ['i in 2..9', 'Index']],
  ['let a = lo|g(2)', ['log(x)', 'natural logarithm']],
  ['v|ar x', ['quantity to decide']],
  ['option sc|ale = none', ['free of units']],
  ['param p = csv("cos|ts.csv", "price")', ['price, weight']],
  ['param p = csv("costs.csv", "pri|ce")', ['2 rows', '[1.5, 2.5]']],
])('%j', (marked, facts) => {
  const text = plain(check(hover, marked).answer.markdown);
  for (const fact of facts) expect(text).toContain(fact);
});

test.each(['a|t λ = [1, 1]', '# x|', 'let a = no|thing'])('%j has no hover', (marked) => {
  expect(check(hover, marked).answer).toBeUndefined();
});

test('a unit or a comment cannot leave its code block or become a link', () => {
  const { markdown } = check(hover, 'param p| "``` <img src=a>" = 1 # [run](command:x)').answer;
  const [, fence, rest] = /^(`+)moo\n.*\n\1\n([^]*)$/.exec(markdown);
  expect(fence).toHaveLength(4);
  expect(rest.replace(/\\./g, '')).not.toMatch(/[<[`]/);
});

// Each constraint that binds holds one variable, so loosening it moves the objectives by their slopes in that one.
const SOLVED = `var x "m"
var y >= 0
var z[2]
let twice = 2*x
minimize near = x^2 + y^2 + sum((z - [1, 2])^2)
minimize far "J" = (x - 2)^2 + (y + 2)^2 + sum((z - [1, 2])^2)
subject to cap: twice/2 <= 0.5
subject to x + y <= 9
subject to each: z <= 1.5
at λ = [1, 3]`;
const result = new Engine().run({ text: SOLVED }, { command: 'knee', scale: 'none' });

test("after a run, hints give the knee's values, the slacks, and what loosening does", () => {
  expect(check(inlayHints, SOLVED, result).answer.map(({ line, label }) => `${line}: ${label}`)).toEqual([
    '1: x = 0.5 m',
    '2: y = 0',
    '3: z = [1, 1.5]',
    '5: near = 0.5',
    '6: far = 6.5 J',
    '7: binds; per unit loosened: near +1, far -3 J',
    '8: slack 8.5',
    '9: 1 of 2 binds (each[2]); per unit loosened: near -1, far -1 J',
  ]);
  expect(check(inlayHints, SOLVED, { ...result, status: 'not-converged' }).answer).toEqual([]);
});

test('a condition on choices holds, and has no slack', () => {
  const text = `var n, m integer in [0, 8]
minimize a = (n - 1)^2 + m
minimize b = (n - 5)^2 + m
subject to n != 7
subject to n == 3 or m == 2
subject to n + m == 3
subject to n <= 5`;
  const hints = check(inlayHints, text, new Engine().run({ text }, { command: 'knee' })).answer;
  expect(hints.slice(-4).map(({ label }) => label)).toEqual(['holds', 'holds', 'holds', 'slack 2']);
});

test.each([
  ['var x', 'At the knee: 0.5 m'],
  ['var y', 'y >= 0 binds; per unit loosened: far -4 J'],
  ['let twice', 'At the knee: 1'],
  ['minimize far', 'At the knee: 6.5 J'],
  ['subject to cap', 'near +1, far -3 J'],
  ['x + y <=', 'slack 8.5'],
])('after a run, the hover on %j', (before, fact) => {
  expect(plain(check(hover, SOLVED.replace(before, `${before}|`), result).answer.markdown)).toContain(fact);
});

test('the values in the text are those of the recommended point', () => {
  const judged = new Engine().run({ text: SOLVED }, { command: 'knee' });
  expect(check(inlayHints, SOLVED, judged).answer[0]).toMatchObject({
    label: 'x = 0.25 m',
    tooltip: 'At the recommended point',
  });
});

test('lenses stand above the first objective and each sound at line', () => {
  expect(check(codeLenses, `${SOLVED}\nat λ = [1]`).answer).toMatchObject([
    { kind: 'findKnee', place: { line: 5 } },
    { kind: 'showSubfront', place: { line: 10 }, lambda: [0.25, 0.75] },
  ]);
});
