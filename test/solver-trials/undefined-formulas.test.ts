import { expect, test } from 'vitest';
import { example, expectNear, kneeOf, run, solved } from './support/solve';

test.each([
  ['a root', 'var x in [1, 2]\nminimize sound = x\nminimize broken = sqrt(x - 5)', 3],
  ['a logarithm', 'var x\nminimize broken = log(-1 - x^2)\nminimize sound = x^2', 2],
  ['an arc cosine', 'var x >= 2\nminimize sound = x\nminimize broken = acos(x)', 3],
  ['a division by a fixed zero', 'var x\nvar y in [0, 0]\nminimize sound = x^2\nminimize broken = x^2 + 1/y', 4],
  ['a constraint', 'var x in [1, 2]\nminimize sound = x\nminimize b = -x\nsubject to broken: log(-x) <= 1', 4],
])('%s that is nowhere defined is named and marked', (_, text, line) => {
  const result = run(text, { command: 'knee' });
  expect(result.status).not.toBe('ok');
  expect(result.message).toContain('broken');
  expect(result.message).not.toContain('sound');
  expect(result.marks!.map((mark) => mark.line)).toEqual([line]);
});

test('a step that lands outside the domain is taken back', () => {
  expectNear(kneeOf('var x start 100\nminimize a = 1000 * x\nminimize b = -log(x)', { starts: 1 }).x, [0.001], 1e-9);
});

test('an objective with no weight must still be defined at the answer', () => {
  const text = 'var x\nminimize a = (x + 1)^2\nminimize b = -sqrt(x)';
  const { status, point } = run(text, { command: 'at', lambdas: [[1, 0]] });
  expect(status !== 'ok' || point!.x[0] >= 0).toBe(true);
});

test.each(['zdt3', 'vfm1constr'])('the result for %s survives JSON: it has no NaN or Infinity', (name) => {
  const result = solved(example(name), { command: 'knee', subfront: true, plots: true, grid: 12, all: true });
  JSON.stringify(result, (key, value) => {
    if (typeof value === 'number') expect(Number.isFinite(value), key).toBe(true);
    return value;
  });
});
