import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Graph } from '../../src/calculus/graph';
import { Tape } from '../../src/calculus/tape';
import { expectNear, pointAt } from '../solver-trials/support/solve';
import { number, smoothExpressions } from './expressions';

const N = 4;
const AXES = [0, 1, 2, 3];
const STEP = 1e-4;

/** A central difference of fourth order along variable j. */
const slope = (f, j) => (x) => {
  const at = (k) => f(x.with(j, x[j] + k * STEP));
  return (8 * (at(1) - at(-1)) - at(2) + at(-2)) / (12 * STEP);
};

const threeRows = fc.array(smoothExpressions(N), { minLength: 3, maxLength: 3 });
const vectors = (length) => fc.array(number(-1, 1), { minLength: length, maxLength: length });

test('values, gradients and weighted Hessians of random expressions match finite differences', () => {
  const holds = fc.property(threeRows, vectors(N), vectors(N), vectors(3), (rows, earlier, x, weights) => {
    const graph = new Graph();
    const tape = new Tape(
      graph,
      rows.map(({ build }) => build(graph)),
      N,
    );
    // Nothing of an earlier point may be left over.
    for (const point of [earlier, x]) {
      expect(tape.evaluate(Float64Array.from(point))).toBe(true);
      tape.differentiate();
      tape.weighHessians(Float64Array.from(weights));
    }
    expectNear(
      [...tape.values],
      rows.map(({ at }) => at(x)),
      1e-11,
    );

    rows.forEach(({ at }, r) => {
      const gradient = AXES.map(() => 0);
      for (let e = tape.rowStart[r]; e < tape.rowStart[r + 1]; e++) gradient[tape.columns[e]] += tape.jacobian[e];
      expectNear(
        gradient,
        AXES.map((j) => slope(at, j)(x)),
        1e-7,
      );
    });

    const sum = (point) => rows.reduce((total, { at }, r) => total + weights[r] * at(point), 0);
    const hessian = AXES.map(() => AXES.map(() => 0));
    tape.hessian.forEach((value, e) => {
      hessian[tape.hessianRow[e]][tape.hessianColumn[e]] = hessian[tape.hessianColumn[e]][tape.hessianRow[e]] = value;
    });
    expectNear(
      hessian,
      AXES.map((i) => AXES.map((j) => slope(slope(sum, i), j)(x))),
      1e-5,
    );
  });
  fc.assert(holds, { seed: 1, numRuns: 1000 });
});

test('a chain of n variables has 2n − 1 entries in its Hessian', () => {
  const graph = new Graph();
  const links = Array.from({ length: 999 }, (_, j) =>
    graph.apply('exp', graph.subtract(graph.variable(j), graph.variable(j + 1))),
  );
  expect(new Tape(graph, [graph.sum(links)], 1000).hessian).toHaveLength(1999);
});

test('the square of a sum of 20,000 variables is solved, though its Hessian is full', () => {
  // All variables are equal, to t: a = t², b = (t − 2)², and t = 2λ₂.
  const point = pointAt('var x[20000]\nminimize a = mean(x)^2\nminimize b = mean((x - 2)^2)', [0.25, 0.75]);
  expectNear(point.f, [2.25, 0.25]);
  expectNear(point.jacobian, [
    [-4.5, 1.5],
    [1.5, -0.5],
  ]);
});
