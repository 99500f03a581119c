import { expect, test } from 'vitest';
import type { Solution } from '../../src/solver/solution';
import { Visits } from '../../src/solver/visits';

const at = (x: number[], traits: Partial<Solution> = {}) =>
  ({ x: Float64Array.from(x), isSingular: true, isDoubtful: false, receding: -1, ...traits }) as Solution;

test('only a flat point that was reached before is a repeat', () => {
  const visits = new Visits(Float64Array.of(1, 1));
  expect(visits.add(at([2, 0]))).toBe(false);
  expect(visits.add(at([2.00001, 0]))).toBe(true);
  expect(visits.add(at([2.01, 0]))).toBe(false);
  expect(visits.add(at([2, 0], { isSingular: false }))).toBe(false);
  expect(visits.add(at([2, 0], { receding: 0 }))).toBe(false);
});

test('values far below their scale are told apart by their own size', () => {
  const visits = new Visits(Float64Array.of(1));
  expect([1e-7, 2e-7, 0].map((value) => visits.add(at([value])))).toEqual([false, false, false]);
});
