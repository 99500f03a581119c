import { describe, expect, test } from 'vitest';
import { expectNear, kneeOf, pointAt } from './support/solve';

const alone = (text: string) => pointAt(text, [0.5, 0.5], { starts: 1 });

describe('a start on a bound', () => {
  test.each([0, 3])('at %d is left for the inside', (start) => {
    expectNear(alone(`var x in [0, 3] start ${start}\nminimize a = x^2\nminimize b = (x - 2)^2`).x, [1]);
  });

  test('is kept, exactly, where it is the answer', () => {
    expect(alone('var x >= 5 start 5\nminimize a = x^2\nminimize b = (x - 2)^2').x).toEqual([5]);
  });

  test('is left where the slope is zero and the curvature negative', () => {
    expectNear(alone('var x in [0, 2] start 0\nminimize a = -x^2\nminimize b = -2 * x^2').x, [2]);
  });
});

describe('a start that is stationary but no minimum', () => {
  test('a maximum', () => {
    expectNear(alone('var x start 0\nminimize a = x^4\nminimize b = -2 * x^2').f, [1, -2]);
  });

  test('a saddle whose way down is along no axis', () => {
    expectNear(alone('var x, y start 0\nminimize a = x^4 + y^4\nminimize b = 4*x*y').f, [2, -4]);
  });

  test('the highest point of a circle', () => {
    const text = 'var x start 0\nvar y start 1\nminimize a = y\nminimize b = 2*y\nsubject to x^2 + y^2 == 1';
    expectNear(alone(text).x, [0, -1]);
  });

  test('an inflection, which has no curvature to go by', () => {
    expectNear(alone('var x start 0\nminimize a = 3 * x^4\nminimize b = 4 * x^3').x, [-1]);
  });
});

describe("a start outside a function's domain", () => {
  test.each([
    ['a logarithm', '', '-log(x)', 'x', 1],
    ['a logarithm, from a negative start', 'start -7', '-log(x)', 'x', 1],
    ['a logarithm of negative numbers', '', '-log(-x)', '-x', -1],
    ['a root that begins far away', '', '-2 * sqrt(x - 1000)', 'x', 1001],
    ['a narrow window', '', '-log(x - 41)', '-log(41.5 - x)', 41.25],
    ['an arc sine', 'start 5', 'asin(x)^2', 'acos(x)^2', Math.SQRT1_2],
    ['a pole', 'start 0', '1 / x^2', 'x^2 + 0 * sqrt(x)', 1],
    ['an overflow', 'start 1000', 'exp(x)', '-x', 0],
  ])('%s', (_, start, a, b, answer) => {
    expectNear(kneeOf(`var x ${start}\nminimize a = ${a}\nminimize b = ${b}`).x, [answer]);
  });

  test('a difference of two variables under a logarithm', () => {
    expectNear(kneeOf('var x, y\nminimize a = x^2 + y^2\nminimize b = -log(x - y)').x, [0.5, -0.5]);
  });

  test('a logarithm in a constraint', () => {
    const text = 'var x, y\nminimize a = x\nminimize b = 4*y\nsubject to log(x) + log(y) >= 0';
    expectNear(kneeOf(text).x, [2, 0.5]);
  });
});
