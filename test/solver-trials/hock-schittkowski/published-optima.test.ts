import { expect, test } from 'vitest';
import { expectNear, pointAt } from '../support/solve';
import { evaluate, sourceOf, violation } from './problem';
import { problems as early } from './problems-1-to-59';
import { problems as late } from './problems-60-to-118';

test.each([...early, ...late])('problem $id reaches its optimum', (problem) => {
  const { x, f } = pointAt(sourceOf(problem), [1, 0]);
  expect(violation(problem, x)).toBeLessThan(1e-8);
  expectNear(f[0], evaluate(problem.objective, x), 1e-10);
  expectNear(f[0], problem.better ?? problem.optimum);
});
