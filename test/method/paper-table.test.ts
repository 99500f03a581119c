// Table 1 of Giovannelli, Raimundo and Vicente (2025): the MCM and the share of the grid inside, to four decimals.
import { expect, test } from 'vitest';
import { example, solved } from '../solver-trials/support/solve';

const CENTRES = {
  zlt1: [0.8, 0.1, 0.1],
  grv1: [0.8, 0.1, 0.1],
  vfm1: [0.4, 0.2, 0.4],
  zlt1q: [0.6, 0.1, 0.1, 0.1, 0.1],
};

test.each([
  ['zlt1', 'ball', 0.4, 0.0895, 0.2392],
  ['zlt1', 'ellipsoid', 0.1, 0.1529, 0.2329],
  ['zlt1', 'cassini', 7, 0.0837, 0.2251],
  // The table prints MCMs of 0.0136, 0.1078 and 0.0252 for GRV1. These are what its printed data give with SciPy.
  ['grv1', 'ball', 0.3, 0.0093, 0.1702],
  ['grv1', 'ellipsoid', 0.1, 0.0736, 0.1639],
  ['grv1', 'cassini', 10, 0.0172, 0.1749],
  ['vfm1', 'ball', 0.23, 0.026, 0.1788],
  ['vfm1', 'ellipsoid', 0.1, 0.0824, 0.1804],
  ['vfm1', 'cassini', 13, 0.0546, 0.1859],
  ['zlt1q', 'ball', 0.28, 0.0111, 0.1026],
  ['zlt1q', 'ellipsoid', 0.1, 0.0974, 0.0948],
  ['zlt1q', 'cassini', 8.5, 0.0176, 0.1007],
] as const)('%s, %s of size %d', (name, shape, size, mcm, share) => {
  const subfront = solved(example(name), { command: 'subfront', lambdas: [CENTRES[name]], shape, size }).subfront!;
  expect(subfront.mcm).toBeCloseTo(mcm, 4);
  expect(subfront.count / subfront.total).toBeCloseTo(share, 4);
});
