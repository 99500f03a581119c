import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { isPositiveSemidefinite } from '../../src/linalg/definiteness';
import { SymmetricSystem } from '../../src/linalg/symmetric-system';
import { seededRandom } from '../../src/solver/random';

function packed(matrix: Matrix) {
  const entries = matrix.diagonal().map((value, i) => [i, i, value]);
  for (let i = 0; i < matrix.rows; i++)
    for (let j = 0; j < i; j++) if (matrix.get(i, j) !== 0) entries.push([i, j, matrix.get(i, j)]);
  const [row, column] = [0, 1].map((k) => Int32Array.from(entries, (entry) => entry[k]));
  return { pattern: { size: matrix.rows, row, column }, values: Float64Array.from(entries, (entry) => entry[2]) };
}

/** [H Aᵀ; A 0] with an indefinite H, and a variable of its own for each of the m rows of A. */
function saddleMatrix(random: () => number, n: number, m: number, density: number) {
  const matrix = Matrix.zeros(n + m, n + m);
  const set = (i, j) => {
    const value = (0.2 + random()) * (random() < 0.5 ? -1 : 1);
    matrix.set(i, j, value).set(j, i, value);
  };
  for (let i = 0; i < n + m; i++) {
    for (let j = 0; j < Math.min(i, n); j++) if (random() < density) set(i, j);
    // A zero diagonal calls for 2 × 2 pivots.
    if (i >= m) set(i, i < n ? i : i - n);
  }
  return matrix;
}

test.each([
  ['small', 6, 3, 0.5],
  ['dense', 40, 15, 0.6],
  ['sparse', 70, 30, 0.03],
])('%s saddle systems, and parts of them, are solved, with the inertia of their eigenvalues', (_, n, m, density) => {
  const random = seededRandom(n);
  for (let round = 0; round < 15; round++) {
    const matrix = saddleMatrix(random, n, m, density);
    const { pattern, values } = packed(matrix);
    const system = new SymmetricSystem(pattern, n, new Uint8Array(n + m).fill(1, n));
    system.values.set(values);
    for (const share of [1, 0.7]) {
      const pairs = Array.from({ length: n }, () => Number(random() < share));
      system.included.set([...pairs, ...pairs.slice(0, m)]);
      system.scale.fill(1);
      system.factor();
      const kept = [...system.included.keys()].filter((i) => system.included[i]);
      const part = matrix.selection(kept, kept);
      const negatives = new EigenvalueDecomposition(part).realEigenvalues.filter((value) => value < 0).length;
      expect(system.excessNegatives).toBe(negatives - kept.filter((i) => i >= n).length);

      const truth = Float64Array.from(system.included, (isKept) => isKept * random());
      const right = Float64Array.from(matrix.mmul(Matrix.columnVector([...truth])).to1DArray());
      system.solveWell(right, right);
      truth.forEach((value, i) => expect(right[i]).toBeCloseTo(value, 7));
    }
  }
});

test('a trial factorisation tells whether there are excess negatives, and solves if there are none', () => {
  const [n, m] = [70, 10];
  const matrix = saddleMatrix(seededRandom(1), n, m, 0.03);
  const verdicts = [0, 0.5, 1, 10].map((shift) => {
    const shifted = Matrix.add(matrix, Matrix.diag(Array.from({ length: n + m }, (_, i) => (i < n ? shift : 0))));
    const { pattern, values } = packed(shifted);
    const system = new SymmetricSystem(pattern, n, new Uint8Array(n + m).fill(1, n));
    system.values.set(values);
    system.included.fill(1);
    system.scale.fill(1);
    system.factor(0, true);
    const hasExcess = new EigenvalueDecomposition(shifted).realEigenvalues.filter((value) => value < 0).length > m;
    expect(system.excessNegatives > 0).toBe(hasExcess);
    if (hasExcess) return hasExcess;
    const right = Float64Array.from(shifted.sum('row'));
    system.solveWell(right, right);
    for (const value of right) expect(value).toBeCloseTo(1, 7);
    return hasExcess;
  });
  expect(new Set(verdicts).size).toBe(2);
});

test.each([5, 60])('a Gram matrix of size %i and low rank is semidefinite, and is not once it is lowered', (size) => {
  const factor = Matrix.rand(size, 3, { random: seededRandom(size) });
  const gram = factor.mmul(factor.transpose());
  const judge = (matrix) => isPositiveSemidefinite(packed(matrix).pattern, packed(matrix).values);
  expect(judge(gram)).toBe(true);
  expect(judge(gram.sub(Matrix.eye(size, size, 1e-6)))).toBe(false);
});
