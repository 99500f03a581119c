import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Shape } from '../language/model';
import type { Grid } from './grid';
import type { Response } from './mcf';
import { NEGLIGIBLE } from './tolerances';
import { vertex } from '../search/simplex';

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

// The loops over a grid are small functions on whole columns, which the JavaScript engine compiles early and well.

function addOffsets(sums: Float64Array, column: Float64Array, origin: number, factor: number): void {
  for (let k = 0; k < sums.length; k++) sums[k] += factor * (column[k] - origin);
}

/** Adds the offsets of the first three columns to each entry, and its square to `sums`. Leaves `entries` at zero. */
function addSquares(
  sums: Float64Array,
  entries: Float64Array,
  columns: Float64Array[],
  origin: number[],
  factors: number[],
): void {
  const [first, second, third = second] = columns;
  const [u, v, w = 0] = origin;
  const [a, b, c = 0] = factors;
  for (let k = 0; k < sums.length; k++) {
    const entry = entries[k] + a * (first[k] - u) + b * (second[k] - v) + c * (third[k] - w);
    sums[k] += entry * entry;
    entries[k] = 0;
  }
}

/** Takes the root of each entry, and returns the mean of the finite ones. */
function takeRoots(squares: Float64Array): number {
  let sum = 0;
  let finite = 0;
  for (let k = 0; k < squares.length; k++) {
    const root = (squares[k] = Math.sqrt(squares[k]));
    if (root === Infinity) continue;
    sum += root;
    finite++;
  }
  return sum / Math.max(1, finite);
}

function markBetween(flags: Uint8Array, values: Float64Array, low: number, high: number): void {
  for (let k = 0; k < flags.length; k++) if (values[k] >= low && values[k] <= high) flags[k] = 1;
}

/** Writes where the flags are set to `places`, and returns how many there are. */
function listSet(flags: Uint8Array, places: Int32Array): number {
  let count = 0;
  for (let k = 0; k < flags.length; k++) if (flags[k] !== 0) places[count++] = k;
  return count;
}

function spreadOf(column: Float64Array, places: Int32Array): number {
  let low = Infinity;
  let high = -Infinity;
  for (let k = 0; k < places.length; k++) {
    low = Math.min(low, column[places[k]]);
    high = Math.max(high, column[places[k]]);
  }
  return high - low;
}

/** The weights of a grid that lie around some centres (the paper's section 3), and how the objectives change there. */
export class Neighbourhood {
  readonly inside: Uint8Array;
  private readonly weights: Float64Array[];
  private values: Float64Array[];
  /** Each objective's spread over the whole grid, or 0 if it does not vary. */
  private readonly whole: number[];
  private readonly measures: Float64Array;
  private readonly entries: Float64Array;
  private readonly places: Int32Array;

  constructor(private readonly grid: Grid) {
    this.inside = new Uint8Array(grid.count).fill(1);
    this.measures = new Float64Array(grid.count);
    this.entries = new Float64Array(grid.count);
    this.places = new Int32Array(grid.count);
    this.weights = grid.columns('lambda');
    this.values = grid.columns('values');
    const all = this.listInside();
    this.whole = this.values
      .map((column) => spreadOf(column, all))
      .map((spread, i) => (spread > grid.noise[i] ? spread : 0));
  }

  get count(): number {
    return this.listInside().length;
  }

  /** Call when points of the grid have been replaced. */
  refresh(): void {
    this.values = this.grid.columns('values');
  }

  /** Selects the union of the centres' neighbourhoods, and returns the first one's size. */
  select(centres: Centre[], shape: Shape, size: number | 'auto'): number {
    const { inside, measures } = this;
    inside.fill(0);
    const sizes = centres.map((centre) => {
      const mean = this.measure(centre, shape);
      const limit = size === 'auto' ? AUTO_SIZE[shape] * mean : size;
      if (shape === 'cassini') markBetween(inside, measures, limit * (1 - BOUNDARY), Infinity);
      else markBetween(inside, measures, 0, limit * (1 + BOUNDARY));
      return limit;
    });
    return sizes[0];
  }

  /** Equation 3.3. */
  mcm(): number {
    const { values, whole } = this;
    const inside = this.listInside();
    if (inside.length === 0) return 0;
    return whole.reduce(
      (product, spread, i) => (spread > 0 ? (product * spreadOf(values[i], inside)) / spread : product),
      1,
    );
  }

  private listInside(): Int32Array {
    return this.places.subarray(0, listSet(this.inside, this.places));
  }

  /** Fills `measures`, and returns the mean of the finite ones. */
  private measure(centre: Centre, shape: Shape): number {
    const { measures } = this;
    const { lambda, matrix } = centre;
    if (shape === 'ellipsoid') return takeRoots(this.squaredNorms(inverseRows(centre), lambda, measures));
    const identity = lambda.flatMap((_, i) => vertex(lambda.length, i));
    if (shape === 'ball') return takeRoots(this.squaredNorms(identity, lambda, measures));
    const plain = this.squaredNorms(identity, lambda, new Float64Array(measures.length));
    this.squaredNorms(matrix, lambda, measures);
    for (let k = 0; k < plain.length; k++)
      measures[k] = plain[k] > BOUNDARY ** 2 ? measures[k] / plain[k] ** 2 : Infinity;
    return takeRoots(measures);
  }

  /** ‖M d‖² at every point, for the matrix M whose `rows` lie one after another. */
  private squaredNorms(rows: number[], centre: number[], out: Float64Array): Float64Array {
    const { weights, entries } = this;
    out.fill(0);
    for (let row = 0; row < rows.length; row += centre.length) {
      for (let i = 3; i < centre.length; i++)
        if (rows[row + i] !== 0) addOffsets(entries, weights[i], centre[i], rows[row + i]);
      addSquares(out, entries, weights, centre, rows.slice(row, row + centre.length));
    }
    return out;
  }
}
