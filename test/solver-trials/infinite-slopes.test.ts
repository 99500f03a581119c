import { expect, test } from 'vitest';
import { shares } from './support/numbers';
import { expectDigits, expectNear, frontOf, kneeOf, pointAt, solved } from './support/solve';

const ROOT = 'var x in [0, 1]\nminimize a = x\nminimize b = 1 - sqrt(x)';

test.each([0.5, 0.1, 1e-3, 1e-5])('a root pulls the point off its bound, with a weight of %d', (weight) => {
  expectDigits(pointAt(ROOT, [1 - weight, weight]).x, [(weight / (2 * (1 - weight))) ** 2]);
});

test('a root with no weight leaves the point on its bound', () => {
  expectNear(pointAt(ROOT, [1, 0]).f, [0, 1]);
});

test('the pay-off table reaches the end where the slope is infinite', () => {
  expectNear(solved(ROOT, { command: 'knee', scale: 'range' }).payoff!.table, [
    [0, 1],
    [1, 0],
  ]);
});

test.each(['sqrt(x)', 'x^0.3', 'x^0.9'])('%s pins its variable to the bound, and the rest still trades', (cost) => {
  const point = pointAt(`var x in [0, 4]\nvar y\nminimize a = ${cost} + y^2\nminimize b = x + (y - 2)^2`, [0.5, 0.5]);
  expectNear(point.f, [1, 1]);
  expectNear(point.jacobian, [
    [-2, 2],
    [2, -2],
  ]);
  expect(point.active.map(({ name }) => name)).toEqual(['x >= 0']);
});

test('a power whose second derivative alone is infinite', () => {
  expectNear(kneeOf('var x >= 0\nvar y\nminimize a = x^1.5 + y^2\nminimize b = x + (y - 2)^2').x, [0, 1]);
});

test('a quarter circle, with an infinite slope at its upper bound', () => {
  const text = 'var x in [0, 1]\nmaximize a = x\nmaximize b = sqrt(1 - x^2)\noption scale = range';
  expectNear(kneeOf(text).f, [Math.SQRT1_2, Math.SQRT1_2]);
});

test.each([0.5, 0.1, 0.03])("entropy with a weight of %d gives Gibbs' distribution, tails included", (weight) => {
  const text = `var p[4] >= 0
    maximize entropy = -sum(p * log(p))
    minimize energy = dot([0, 0.1, 0.3, 0.6], p)
    subject to sum(p) == 1`;
  const gibbs = shares([0, 0.1, 0.3, 0.6].map((energy) => Math.exp((-energy * (1 - weight)) / weight)));
  expectDigits(pointAt(text, [weight, 1 - weight]).x, gibbs, 1e-5);
});

test("entropy's pay-off table takes 0 log 0 as 0", () => {
  const text = 'var p[3] >= 0\nmaximize h = -sum(p * log(p))\nminimize e = dot([1, 2, 3], p)\nsubject to sum(p) == 1';
  expectNear(solved(text, { command: 'knee', scale: 'range' }).payoff!.table, [
    [Math.log(3), 2],
    [0, 1],
  ]);
});

test('a norm is least at its own tip', () => {
  const text = 'var x[2]\nminimize a = norm(x)\nminimize b = sum((x - [3, 4])^2)\noption scale = range';
  expectNear(kneeOf(text).x, [1.5, 2]);
});

test.each(['sqrt(x)', 'sqrt(1 - x)'])('the slope of %s beside its zero excuses no violation', (root) => {
  const text = `var x in [0, 1]\nminimize a = ${root}^2\nminimize b = 1 - ${root}`;
  const front = frontOf(text, { points: 200 });
  expect(front).toHaveLength(200);
  expect(new Set(front.map(({ piece }) => piece)).size).toBe(1);
});
