// The definitions, written out directly on a problem with a closed form.
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import type { Request } from '../../src/api/request';
import type { Shape } from '../../src/api/result';
import { dot, list, minus, Random, sum, times } from '../solver-trials/support/numbers';
import { example, expectNear, noteCodes, solved } from '../solver-trials/support/solve';
import { gridOf, Spheres } from './spheres';

const DIVISIONS = 23;
const GRID = gridOf(3, DIVISIONS);
const CENTRES = [
  [0.7, 0.2, 0.1],
  [0.15, 0.35, 0.5],
];
const MIDDLE = [0.425, 0.275, 0.3];
const spheres = Spheres.random(new Random(3), 3);

function pseudoInverse(rows: number[][]) {
  const { diagonal, leftSingularVectors, rightSingularVectors } = new SingularValueDecomposition(rows);
  const inverted = Matrix.diag(diagonal.map((value) => (value > 1e-10 * diagonal[0] ? 1 / value : 0)));
  return rightSingularVectors.mmul(inverted).mmul(leftSingularVectors.transpose()).to2DArray();
}

function inside(shape: Shape, centre: number[], jacobian = spheres.jacobian(centre), size?: number) {
  const inverse = pseudoInverse(jacobian);
  const measures = GRID.map((lambda) => minus(lambda, centre)).map((d) => {
    if (shape === 'cassini') return Math.hypot(...times(jacobian, d)) / dot(d, d);
    return Math.hypot(...(shape === 'ball' ? d : times(inverse, d)));
  });
  const limit = size ?? ((shape === 'cassini' ? 1.5 : 0.4) * sum(measures)) / measures.length;
  return GRID.filter((_, k) => (shape === 'cassini' ? measures[k] >= limit : measures[k] <= limit));
}

function mcmOf(weights: number[][]) {
  const spread = (points: number[][], i: number) => {
    const values = points.map((lambda) => spheres.values(lambda)[i]);
    return Math.max(...values) - Math.min(...values);
  };
  return list(3, (i) => spread(weights, i) / spread(GRID, i)).reduce((product, share) => product * share);
}

function expectSubfront(options: Partial<Request>, expected: number[][]) {
  const subfront = solved(spheres.text, { command: 'subfront', grid: DIVISIONS, ...options }).subfront!;
  const names = (weights: number[][]) => weights.map((lambda) => lambda.map((v) => Math.round(v * DIVISIONS)).join());
  expect(expected.length).toBeGreaterThan(3);
  expect(names(subfront.points.map(({ lambda }) => lambda)).sort()).toEqual(names(expected).sort());
  expect(subfront).toMatchObject({ count: expected.length, total: GRID.length });
  expectNear(subfront.mcm, mcmOf(expected), 1e-9);
  for (const { lambda, f } of subfront.points) expectNear(f, spheres.values(lambda), 1e-9);
}

describe.each([
  ['ellipsoid', 0.05],
  ['ball', 0.3],
  ['cassini', 20],
] as const)('the %s', (shape, size) => {
  test('at a given size', () => {
    expectSubfront({ shape, size, lambdas: [CENTRES[0]] }, inside(shape, CENTRES[0], undefined, size));
  });

  test('at the automatic size', () => {
    expectSubfront({ shape, lambdas: [CENTRES[0]] }, inside(shape, CENTRES[0]));
  });

  test('around several centres is by default their union, each at its own size', () => {
    expectSubfront({ shape, lambdas: CENTRES }, [...new Set(CENTRES.flatMap((centre) => inside(shape, centre)))]);
  });

  test('around the centroid', () => {
    expectSubfront({ shape, lambdas: CENTRES, combine: 'centroid' }, inside(shape, MIDDLE));
  });

  test('with the mean of the Jacobians', () => {
    const mean = Matrix.add(spheres.jacobian(CENTRES[0]), spheres.jacobian(CENTRES[1])).div(2).to2DArray();
    expectSubfront({ shape, lambdas: CENTRES, combine: 'mean' }, inside(shape, MIDDLE, mean));
  });
});

test('the MCM of every iteration is that of its own neighbourhood', () => {
  const search: Request = { command: 'knee', method: 'nelder-mead', start: CENTRES[0] };
  for (const { lambda, mcm } of solved(spheres.text, { ...search, subfront: true, grid: DIVISIONS }).history!) {
    expectNear(mcm, mcmOf(inside('ellipsoid', lambda)), 1e-9);
  }
});

test('an empty neighbourhood has an MCM of 0', () => {
  const { subfront } = solved(spheres.text, { command: 'subfront', lambdas: [MIDDLE], size: 1e-9, grid: DIVISIONS });
  expect(subfront).toMatchObject({ count: 0, mcm: 0, points: [] });
});

test("Cassini's oval holds its centre", () => {
  const request: Request = { command: 'subfront', lambdas: [[0.5, 0.25, 0.25]], shape: 'cassini', size: 1e9, grid: 4 };
  expect(solved(spheres.text, request).subfront!.points.map(({ lambda }) => lambda)).toEqual(request.lambdas);
});

test('an objective that never varies is left out of the MCM', () => {
  const text = 'var x\nminimize a = x^2\nminimize b = (x - 1)^2\nminimize c = 5 + 0*x';
  expectNear(solved(text, { command: 'subfront', shape: 'ball', size: 2, grid: 6 }).subfront!.mcm, 1);
});

test('a Jacobian of low rank gives the note that the ellipsoid is flat', () => {
  const line = new Spheres([[0], [1], [3]], [1, 1, 1]);
  expect(noteCodes(solved(line.text, { command: 'subfront', grid: 6 }))).toContain('flat-neighborhood');
  expect(noteCodes(solved(spheres.text, { command: 'subfront', grid: 6 }))).not.toContain('flat-neighborhood');
});

test.each([
  [2, 201],
  [3, 1275],
  [4, 2925],
  [5, 3060],
  [8, 1716],
])('the default grid for %d objectives', (q, total) => {
  expect(solved(example('zlt1q'), { command: 'subfront', set: { q, n: q } }).subfront!.total).toBe(total);
});
