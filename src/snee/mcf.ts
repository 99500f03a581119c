import type { Geometry, Sensitivity } from '../pareto/problem';
import { NEGLIGIBLE } from './tolerances';

/** How the objectives answer to the weights at one point. Matrices lie row by row. */
export interface Response {
  lambda: number[];
  geometry: Geometry;
  /** The Jacobian of the scaled objectives, or its stand-in at a corner or on a flat facet. */
  matrix: number[];
  /** Infinite where it is infinite or does not exist. */
  mcf: number;
}

/** I − λλᵀ/λᵀλ, negated like a Jacobian: the limit of rounding a corner off evenly. */
function roundedCorner(lambda: number[]): number[] {
  const squares = lambda.reduce((sum, weight) => sum + weight * weight, 0);
  // The diagonal is summed from the others, which keeps its digits near a vertex of the simplex.
  const rest = (i: number): number => lambda.reduce((sum, weight, k) => (k === i ? sum : sum + weight * weight), 0);
  const matrix: number[] = [];
  lambda.forEach((a, i) => lambda.forEach((b, k) => matrix.push((i === k ? -rest(i) : a * b) / squares)));
  return matrix;
}

export function columnNorms({ lambda, matrix }: Pick<Response, 'lambda' | 'matrix'>): number[] {
  const q = lambda.length;
  return lambda.map((_, i) => {
    let sum = 0;
    for (let k = i * q; k < (i + 1) * q; k++) sum += matrix[k] * matrix[k];
    return Math.sqrt(sum);
  });
}

/** The sensitivity is that of the unscaled objectives, for weights that are `total` times λ over the scales. */
export function responseOf(
  lambda: number[],
  { geometry, jacobian }: Omit<Sensitivity, 'dx'>,
  scales: number[],
  total = 1,
): Response {
  const q = lambda.length;
  const matrix = geometry === 'smooth' ? [] : roundedCorner(lambda);
  if (geometry === 'smooth')
    for (let k = 0; k < q * q; k++) matrix.push((total * jacobian[k]) / scales[Math.floor(k / q)] / scales[k % q]);
  // With two objectives Jλ = 0 fixes the ratio of the columns, whatever the geometry.
  const norms = q === 2 ? lambda : columnNorms({ lambda, matrix });
  const ratio = Math.max(...norms) / Math.min(...norms);
  const exists = ratio <= 1 / NEGLIGIBLE && (q === 2 || geometry !== 'flat');
  return { lambda, geometry, matrix, mcf: exists ? ratio : Infinity };
}

/** All that the weights alone tell: with two objectives, the MCF. */
export function responseByWeights(lambda: number[]): Response {
  return responseOf(lambda, { geometry: 'flat', jacobian: new Float64Array(0) }, []);
}

/** What the MCF at these weights is at least: by Jλ = 0, the other columns must make up for the heaviest. */
export function leastMcf(lambda: number[]): number {
  const heaviest = Math.max(...lambda);
  return Math.max(1, heaviest / (1 - heaviest));
}

export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}
