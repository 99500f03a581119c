import { expect, test } from 'vitest';
import { example, expectNear, kneeOf, run } from './support/solve';

const PULL = 'minimize a = x^2 + y^2\nminimize b = (x - 1)^2 + y^2';
const problem = (declarations: string, ...constraints: string[]) =>
  [declarations, PULL, ...constraints.map((text) => `subject to ${text}`)].join('\n');

function refused(text: string) {
  const result = run(text, { command: 'knee' });
  expect(result.status).toBe('infeasible');
  expect(result.knee).toBeUndefined();
  return { ...result, conflict: result.conflict!.toSorted() };
}

test('names and marks two constraints that clash, and not a bystander', () => {
  const text = problem('var x, y', 'low: x + y <= 1', 'idle: x <= 9', 'high: x + y >= 2');
  const { conflict, marks, message } = refused(text);
  expect(conflict).toEqual(['high', 'low']);
  expect(marks!.map(({ line }) => line).sort()).toEqual([4, 6]);
  expect(message).toMatch(/low.*high|high.*low/);
});

test('names the bounds that take part', () => {
  expect(refused(problem('var x, y in [2, 9]', 'total: x + y == 1')).conflict).toEqual(['total', 'x >= 2', 'y >= 2']);
});

test('names an unlabelled constraint by its text', () => {
  expect(refused(problem('var x, y', 'x^2 + y^2 <= -1', 'x <= y')).conflict).toEqual(['x^2 + y^2 <= -1']);
});

test('names one of two separate conflicts, not both', () => {
  const { conflict } = refused(problem('var x, y', 'x1: x <= 0', 'x2: x >= 1', 'y1: y <= 0', 'y2: y >= 1'));
  expect([
    ['x1', 'x2'],
    ['y1', 'y2'],
  ]).toContainEqual(conflict);
});

test('finds equalities that contradict each other', () => {
  expect(refused(problem('var x, y', 'once: x + y == 1', 'twice: 2*x + 2*y == 3')).conflict).toEqual(['once', 'twice']);
});

test('finds the short stretch of a long chain that is to blame', () => {
  const text = `var level[60]
    minimize a = sum(level^2)
    minimize b = sum((level - 1)^2)
    subject to rise[k in 2..60]: level[k] - level[k-1] <= 1
    subject to empty: level[20] <= 0
    subject to full: level[23] >= 4`;
  expect(refused(text).conflict).toEqual(['empty', 'full', 'rise[21]', 'rise[22]', 'rise[23]']);
});

test.each([1e-9, 1, 1e9])('a gap of a millionth is a conflict, in units of %d too', (unit) => {
  const total = `${unit} * (x + y)`;
  const text = problem('var x, y', `low: ${total} <= ${unit}`, `high: ${total} >= ${unit * 1.000001}`);
  expect(refused(text).conflict).toEqual(['high', 'low']);
});

test('an overlap of a millionth is none', () => {
  expectNear(kneeOf(problem('var x, y', 'x + y <= 1.000001', 'x + y >= 1')).x, [0.75, 0.25]);
});

test('a constraint on fixed variables can be the conflict', () => {
  expect(refused(problem('var x\nvar y in [3, 3]', 'small: y <= 2')).conflict).toContain('small');
});

test('says that the finding is only local where the constraints are not convex, and only there', () => {
  const local = /local|not convex|may still|cannot be proved/i;
  expect(refused(problem('var x, y', 'sin(x) + cos(y) >= 3')).message).toMatch(local);
  expect(refused(problem('var x, y', 'x^2 + y^2 <= 1', 'x >= 2')).message).not.toMatch(local);
});

test('the message names the one constraint among hundreds of bounds', () => {
  const text = 'var x[300] <= 1\nminimize a = sum(x^2)\nminimize b = sum(x)\nsubject to demand: sum(x) >= 400';
  expect(refused(text).message).toContain('demand');
});

test('a budget below the cheapest safe beam', () => {
  expect(refused(`${example('welded-beam')}\nsubject to budget: cost <= 1`).conflict).toContain('budget');
});
