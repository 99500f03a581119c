import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Shape } from '../language/model';
import type { Grid } from './grid';
import { NEGLIGIBLE, type Response } from './mcf';

export type Centre = Pick<Response, 'lambda' | 'matrix'>;

/** The automatic size, as a multiple of the grid's mean measure. */
const AUTO_SIZE: Record<Shape, number> = { ellipsoid: 0.4, ball: 0.4, cassini: 1.5 };
/** A point on the boundary is inside, whichever way rounding falls. */
const BOUNDARY = 1e-12;

/** Rows whose product with d has the norm of J⁺d: the eigenvectors over their eigenvalues, without the zero ones. */
function inverseRows({ lambda, matrix }: Centre): number[] {
  const q = lambda.length;
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(Matrix.from1DArray(q, q, matrix), {
    assumeSymmetric: true,
  });
  const largest = Math.max(...realEigenvalues.map(Math.abs));
  const rows: number[] = [];
  realEigenvalues.forEach((value, k) => {
    if (Math.abs(value) > NEGLIGIBLE * largest)
      for (let i = 0; i < q; i++) rows.push(eigenvectorMatrix.get(i, k) / value);
  });
  return rows;
}

/** Whether the ellipsoid at this centre is unbounded in some direction of the simplex. */
export function isFlat(centre: Centre): boolean {
  const q = centre.lambda.length;
  return inverseRows(centre).length < q * (q - 1);
}

/**
 * The weights of a grid that lie around some centres (the paper's section 3), and how much the objectives change there.
 */
export class Neighbourhood {
  readonly inside: Uint8Array;
  private readonly measures: Float64Array;
  private readonly offset: Float64Array;

  constructor(private readonly grid: Grid) {
    this.inside = new Uint8Array(grid.count);
    this.measures = new Float64Array(grid.count);
    this.offset = new Float64Array(grid.noise.length);
  }

  get count(): number {
    return this.inside.reduce((sum, flag) => sum + flag, 0);
  }

  /** Selects the union of the centres' neighbourhoods, and returns the first one's size. */
  select(centres: Centre[], shape: Shape, size: number | 'auto'): number {
    const { inside, measures } = this;
    inside.fill(0);
    const sizes = centres.map((centre) => {
      const mean = this.measure(centre, shape);
      const limit = size === 'auto' ? AUTO_SIZE[shape] * mean : size;
      const [low, high] = shape === 'cassini' ? [limit * (1 - BOUNDARY), Infinity] : [0, limit * (1 + BOUNDARY)];
      for (let k = 0; k < measures.length; k++) if (measures[k] >= low && measures[k] <= high) inside[k] = 1;
      return limit;
    });
    return sizes[0];
  }

  /** Equation 3.3. `whole` holds each objective's spread over the grid, or 0 if it does not vary. */
  mcm(whole: number[]): number {
    if (!this.inside.includes(1)) return 0;
    return whole.reduce(
      (product, spread, i) => (spread > 0 ? (product * spreadOf(this.grid, i, this.inside)) / spread : product),
      1,
    );
  }

  /** Fills `measures`, and returns the mean of the finite ones. */
  private measure(centre: Centre, shape: Shape): number {
    const { measures, offset } = this;
    const { lambda, count } = this.grid;
    const q = offset.length;
    const middle = Float64Array.from(centre.lambda);
    const rows = Float64Array.from(
      shape === 'ellipsoid' ? inverseRows(centre) : shape === 'cassini' ? centre.matrix : [],
    );
    const [isBall, isCassini] = [shape === 'ball', shape === 'cassini'];
    let sum = 0;
    let finite = 0;
    for (let k = 0; k < count; k++) {
      let plain = 0;
      for (let i = 0; i < q; i++) {
        const d = (offset[i] = lambda[k * q + i] - middle[i]);
        plain += d * d;
      }
      let squares = isBall ? plain : 0;
      for (let row = 0; row < rows.length; row += q) {
        let entry = 0;
        for (let i = 0; i < q; i++) entry += rows[row + i] * offset[i];
        squares += entry * entry;
      }
      const measure = (measures[k] = !isCassini
        ? Math.sqrt(squares)
        : plain > BOUNDARY ** 2
          ? Math.sqrt(squares) / plain
          : Infinity);
      if (measure === Infinity) continue;
      sum += measure;
      finite++;
    }
    return sum / Math.max(1, finite);
  }
}

function spreadOf({ values, count, noise }: Grid, objective: number, inside: Uint8Array): number {
  let low = Infinity;
  let high = -Infinity;
  for (let k = 0, at = objective; k < count; k++, at += noise.length) {
    if (!inside[k]) continue;
    if (values[at] < low) low = values[at];
    if (values[at] > high) high = values[at];
  }
  return high - low;
}

export function wholeSpreads(grid: Grid): number[] {
  const everything = new Uint8Array(grid.count).fill(1);
  return Array.from(grid.noise, (noise, i) => {
    const spread = spreadOf(grid, i, everything);
    return spread > noise ? spread : 0;
  });
}
