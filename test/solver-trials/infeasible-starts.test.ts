import { expect, test } from 'vitest';
import { expectNear, pointAt } from './support/solve';

/** At equal weights these ask for the feasible point nearest to (3, 4). */
const NEAR = 'minimize a = (x - 2)^2 + (y - 4)^2\nminimize b = (x - 4)^2 + (y - 4)^2';
const from = (x: number, y: number, constraints: string[]) =>
  [`var x start ${x}`, `var y start ${y}`, NEAR, ...constraints.map((text) => `subject to ${text}`)].join('\n');

const STARTS = [
  [0, 0],
  [-3, -4],
  [1e6, -1e6],
  [1e-9, 0],
];

test.each(STARTS)('reaches a circle from (%d, %d)', (x, y) => {
  const point = pointAt(from(x, y, ['x^2 + y^2 == 1']), [0.5, 0.5], { starts: 1 });
  expectNear(point.x, [0.6, 0.8]);
  expect(Math.abs(Math.hypot(...point.x) - 1)).toBeLessThan(1e-12);
});

test.each(STARTS)('reaches a small, far disc from (%d, %d)', (x, y) => {
  expectNear(pointAt(from(x, y, ['(x - 303)^2 + (y - 404)^2 <= 0.01^2']), [0.5, 0.5]).x, [302.994, 403.992], 1e-9);
});

test.each(STARTS)('reaches a thin wedge from (%d, %d)', (x, y) => {
  expectNear(pointAt(from(x, y, ['y >= 1.001 * x - 0.01', 'y <= 1.002 * x - 0.02']), [0.5, 0.5]).x, [10, 10]);
});

test('leaves a start that is outside the bounds', () => {
  expectNear(pointAt(`var x in [0, 1] start 50\nvar y >= 6 start -50\n${NEAR}`, [0.5, 0.5]).x, [1, 6]);
});

test('finds a feasible set that has no interior', () => {
  expectNear(pointAt(from(9, 9, ['x + y <= 1', 'x + y >= 1']), [0.5, 0.5]).x, [0, 1]);
});

test('solves as many equalities as there are variables', () => {
  expectNear(pointAt(from(0, 0, ['exp(x) + y == 3', 'x + y^3 == 8']), [0.5, 0.5]).x, [0, 2]);
});

test("solves Wächter and Biegler's example, where plain interior-point steps stall", () => {
  const text = `var x start -2
    var s, t >= 0 start 1
    minimize a = x
    minimize b = x + s
    subject to x^2 - s == 1
    subject to x - t == 0.5`;
  expectNear(pointAt(text, [0.5, 0.5], { starts: 1 }).x, [1, 0, 0.5]);
});

test('gets past a local minimum of the violation', () => {
  const text = 'var x start 1\nminimize a = x^2\nminimize b = (x - 2)^2\nsubject to x^3 - 3*x + 18 <= 0';
  expectNear(pointAt(text, [0.5, 0.5]).x, [-3]);
});
