import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { list, minus, times } from '../solver-trials/support/numbers';
import { plantedProblem } from '../solver-trials/support/planted';
import { example, expectNear, pointAt, solved } from '../solver-trials/support/solve';

const STEP = 1e-5;

/** The objectives as the weights see them: with the sign flipped where they are maximised. */
function minimised(text: string, lambda: number[]) {
  const { objectives, point } = solved(text, { command: 'at', lambdas: [lambda] });
  return point!.f.map((value, i) => (objectives![i].sense === 'maximize' ? -value : value));
}

describe.each(list(40, (i) => 1000 + i))('on the random constrained convex problem %d', (seed) => {
  const { text, lambda } = plantedProblem(seed);

  test('J is symmetric and negative semidefinite, Jλ = 0, and the MCF is the ratio of its column norms', () => {
    const { jacobian, mcf } = pointAt(text, lambda);
    const matrix = new Matrix(jacobian!);
    const size = matrix.norm('frobenius');
    expectNear(matrix.transpose().to2DArray(), jacobian, 1e-9);
    expect(Math.max(...new EigenvalueDecomposition(matrix).realEigenvalues)).toBeLessThan(1e-8 * size);
    expect(Math.hypot(...times(jacobian!, lambda))).toBeLessThan(1e-8 * size);
    const norms = jacobian!.map((column) => Math.hypot(...column));
    expectNear(mcf, Math.max(...norms) / Math.min(...norms), 1e-9);
  });

  test('J equals the central differences of f(x(λ))', () => {
    const differences = lambda.map((weight, j) => {
      const [above, below] = [STEP, -STEP].map((step) => minimised(text, lambda.with(j, weight + step)));
      return minus(above, below).map((change) => change / (2 * STEP));
    });
    expectNear(pointAt(text, lambda).jacobian, differences, 1e-5);
  });
});

test("ZLT1's Jacobian is its closed form, -2 (eᵢ - λ)·(eⱼ - λ)", () => {
  const point = pointAt(example('zlt1'), [0.8, 0.1, 0.1]);
  expectNear(point.x, [0.8, 0.1, 0.1], 1e-12);
  expectNear(
    point.jacobian,
    [
      [-0.12, 0.48, 0.48],
      [0.48, -2.92, -0.92],
      [0.48, -0.92, -2.92],
    ],
    1e-12,
  );
});

test("a constraint's curvature counts, and its multiplier is reported", () => {
  const point = pointAt('var x, y\nmaximize a = x\nmaximize b = y\nsubject to disc: x^2 + y^2 <= 1', [3 / 7, 4 / 7]);
  expectNear(point.jacobian, [
    [-0.64 * 1.4, 0.48 * 1.4],
    [0.48 * 1.4, -0.36 * 1.4],
  ]);
  expect(point.active).toMatchObject([{ name: 'disc', kind: 'inequality', multiplier: expect.closeTo(5 / 14, 8) }]);
  expect(point.residual).toBeLessThan(1e-8);
});

test.each([0.02, 0.3, 0.5, 0.9])('with two objectives the MCF is the ratio of the weights, at %d', (weight) => {
  const ratio = weight / (1 - weight);
  expectNear(pointAt(example('das1'), [weight, 1 - weight]).mcf, Math.max(ratio, 1 / ratio));
});
