import { expect, test } from 'vitest';
import { rootOf } from './support/numbers';
import { example, expectNear, pointAt, solved } from './support/solve';

/** Two wells, near -1 and 1. The heavier objective decides which is deeper. */
const wells = (start: number) => `var x in [-2, 2] start ${start}
  minimize a = (x^2 - 1)^2 + x/2
  minimize b = (x^2 - 1)^2 - x/2`;
const wellAt = (tilt: number, side: number) => rootOf((x) => 4 * x * (x * x - 1) + tilt, 0.7 * side, 2 * side);

test("one start is the user's, and stays in its well", () => {
  expectNear(pointAt(wells(1), [0.9, 0.1], { starts: 1 }).x, [wellAt(0.4, 1)]);
});

test('the seeded starts find the deeper well, and say that the answer is local', () => {
  const point = pointAt(wells(1), [0.9, 0.1]);
  expectNear(point.x, [wellAt(0.4, -1)]);
  expect(point.notes).toContain('local');
});

test.each([
  [
    "Branin's function",
    'var x in [-5, 10]\nvar y in [0, 15]',
    5 / (4 * Math.PI),
    '(y - 5.1*x^2/(4*pi^2) + 5*x/pi - 6)^2 + 10*(1 - 1/(8*pi))*cos(x) + 10',
  ],
  [
    'the six-hump camel',
    'var x in [-3, 3] start 1.7\nvar y in [-2, 2] start -0.8',
    -1.0316284535,
    '(4 - 2.1*x^2 + x^4/3)*x^2 + x*y + (4*y^2 - 4)*y^2',
  ],
  ['a concave bowl over a box', 'var x, y in [-1, 2] start -1', -8, '-x^2 - y^2'],
])('finds the global minimum of %s', (_, variables, least, formula) => {
  expectNear(pointAt(`${variables}\nminimize a = ${formula}\nminimize b = x^2`, [1, 0]).f[0], least);
});

test.each(['zlt1', 'grv1', 'grv2', 'vfm1constr', 'regression', 'portfolio'])('%s is proved convex', (name) => {
  const { convex, notes } = solved(example(name), { command: 'at' });
  expect(convex).toBe(true);
  expect(notes.map(({ code }) => code)).not.toContain('local');
});

test.each([
  ['an indefinite form', 'x^2 + 3*x*y + y^2', ''],
  ['an odd power', 'x^3 + y^2', ''],
  ['the square of a convex function', '(x^2 - 1)^2 + y^2', ''],
  ['the outside of a disc', 'x^2 + 2*y^2', 'subject to x^2 + y^2 >= 1'],
  ['a curved equality', 'x^2 + y^2', 'subject to y == x^2 - 1'],
])('%s is not taken for convex', (_, formula, constraint) => {
  const text = `var x, y in [-2, 2]\nminimize a = ${formula}\nminimize b = x\n${constraint}`;
  expect(pointAt(text, [0.5, 0.5]).notes).toContain('local');
});

test('the same input gives the same numbers', () => {
  const [first, second] = [1, 2].map(() => ({ ...solved(example('welded-beam'), { command: 'knee' }), seconds: 0 }));
  expect(second).toEqual(first);
});

test('a pay-off table that a later point beats is worked out again, and the scales with it', () => {
  // Alone, b stays in the start's shallow well. A little of a tips it into the deep one.
  const text = 'var x in [-2, 2] start -1\nminimize a = (x - 2)^2\nminimize b = (x^2 - 1)^2 - x/2';
  const { payoff, objectives } = solved(text, { command: 'front', starts: 1, scale: 'range' });
  const x = wellAt(-0.5, 1);
  expectNear(payoff!.table[1], [(x - 2) ** 2, (x * x - 1) ** 2 - x / 2]);
  expectNear(objectives![0].scale, (x - 2) ** 2);
});

test('the starts find the deepest of the valleys in one variable among thirty', () => {
  const curve = (t) => 1 - Math.sqrt(t) - t * Math.sin(10 * Math.PI * t);
  const least = Math.min(...Array.from({ length: 100_001 }, (_, k) => curve(k / 100_000)));
  expectNear(pointAt(example('zdt3'), [0, 1]).f[1], least);
});
