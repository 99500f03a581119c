import { expect, test } from 'vitest';
import { expectDigits, kneeOf, run } from './support/solve';

test.each([
  ['a line', 'var x, y\nminimize a = x + y^2\nminimize b = 2*x + (y - 1)^2', ['x']],
  ['a gentle line', 'var x, y\nminimize a = 1e-7*x + y^2\nminimize b = 1e-7*x + (y - 1)^2', ['x']],
  ['a maximised objective', 'var x >= 0\nvar y\nmaximize a = x - y^2\nmaximize b = x - (y - 1)^2', ['x']],
  ['a downward parabola', 'var x, y\nminimize a = y^2 - x^2\nminimize b = (y - 1)^2 - x^2', ['x']],
  ['a logarithm', 'var x >= 1\nvar y\nminimize a = y^2 - log(x)\nminimize b = (y - 1)^2 - log(x)', ['x']],
  ['an equality', 'var x, y, z\nminimize a = x + z^2\nminimize b = y + (z - 1)^2\nsubject to x == 2*y', ['x', 'y']],
  ['a cone', 'var x, y >= 0\nmaximize a = x\nmaximize b = y\nsubject to x <= 2*y\nsubject to y <= 2*x', ['x', 'y']],
  ['one entry', 'var v[4] >= 0\nminimize a = dot([1, 2, -1, 3], v)\nminimize b = dot([2, 1, -3, 1], v)', ['v[3]']],
])('names what runs away along %s', (_, text, runaway) => {
  const result = run(text, { command: 'knee' });
  expect(result).toMatchObject({ status: 'unbounded', runaway });
  expect(result.message).toContain(runaway[0]);
  expect(result.marks!.map(({ line }) => line)).toContain(1);
});

test.each(['exp(-x)', '1 / x'])('%s approaches its infimum without reaching it, which is no answer', (decay) => {
  const text = `var x >= 1\nvar y\nminimize a = ${decay} + y^2\nminimize b = ${decay} + (y - 1)^2`;
  expect(['unbounded', 'not-converged']).toContain(run(text, { command: 'at' }).status);
});

test('a minimiser that is merely far away is found', () => {
  expectDigits(kneeOf('var x >= 1\nminimize a = 1e-11 * x\nmaximize b = log(x)').x, [1e11]);
});

test('under scale = range, an objective that is unbounded alone is named', () => {
  const result = run('var x\nminimize cost = x^2\nmaximize output = x', { command: 'knee', scale: 'range' });
  expect(result.status).toBe('unbounded');
  expect(result.message).toContain('output');
});

test.each(['at', 'knee'] as const)('%s finds no minimum along an asymptote that both objectives share', (command) => {
  const text = 'var x, y\nminimize a = exp(-x) + y^2\nminimize b = exp(-x) + (y - 1)^2';
  expect(run(text, { command })).toMatchObject({ status: 'unbounded', runaway: ['x'] });
});
