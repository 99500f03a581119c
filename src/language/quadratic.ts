import { Matrix, QrDecomposition, SingularValueDecomposition } from 'ml-matrix';

/** A singular value this far below the largest is rounding in the table's cells, and determines nothing. */
const RANK = 1e-7;
/** A coefficient this far below the largest is rounding, which would keep a convex surface from being proved so. */
const NOISE = 1e-12;
/** With a leverage this near 1, a run cannot be predicted without itself. */
const FULL_LEVERAGE = 1 - 1e-9;
/** Runs are folded into the triangular factor this many at a time, so that a huge table is never one matrix. */
const BLOCK = 512;

/** One variable of a quadratic. It is centred and scaled, so that the runs lie from -1 to 1. */
export interface Factor {
  /** In each run. */
  values: Float64Array;
  low: number;
  high: number;
  /** False if it can only ever take two values, through which a line will do. */
  isCurved: boolean;
}

export interface Quadratic {
  /** One for each monomial. */
  coefficients: number[];
  fitted: Float64Array;
  r2: number;
  r2LeaveOneOut: number | null;
  /** The variance of the fitted value at a point, over that of one run. At a run it is at most 1. */
  leverageAt(point: number[]): number;
}

/** The factors that each term multiplies: none, one or two. */
export function monomialsOf(factors: readonly Factor[]): number[][] {
  const all = [...factors.keys()];
  const pairs = all.flatMap((i) => all.filter((j) => j > i || (j === i && factors[i].isCurved)).map((j) => [i, j]));
  return [[], ...all.map((i) => [i]), ...pairs];
}

function termsAt(monomials: number[][], scaled: number[]): number[] {
  return monomials.map((monomial) => monomial.reduce((product, i) => product * scaled[i], 1));
}

function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/**
 * The fewest runs that settle what the others leave open, which is the span of `open`. They are picked from the
 * middle, the faces and the edges of the runs' ranges, which together determine any quadratic.
 */
function runsToAdd(factors: readonly Factor[], monomials: number[][], open: number[][]): number[][] {
  const middle = factors.map(({ isCurved }) => (isCurved ? 0 : -1) as number);
  const points = monomials.map(([i, j]) => middle.map((value, k) => (k !== i && k !== j ? value : i === j ? -1 : 1)));
  let rests = points.map((point) => open.map((direction) => dot(direction, termsAt(monomials, point))));
  return open.map(() => {
    const sizes = rests.map((rest) => dot(rest, rest));
    const best = sizes.indexOf(Math.max(...sizes));
    const taken = rests[best];
    rests = rests.map((rest) => {
      const share = dot(rest, taken) / sizes[best];
      return rest.map((value, k) => value - share * taken[k]);
    });
    return factors.map(({ low, high }, k) => low + ((points[best][k] + 1) / 2) * (high - low));
  });
}

/** The least-squares quadratic, or the runs that it lacks. Every factor must vary. */
export function fitQuadratic(factors: readonly Factor[], measured: Float64Array): Quadratic | { lacks: number[][] } {
  const monomials = monomialsOf(factors);
  const [size, runs] = [monomials.length, measured.length];
  const ranges = factors.map(({ low, high }) => [(low + high) / 2, (high - low) / 2]);
  const termsIn = (point: number[]): number[] =>
    termsAt(
      monomials,
      ranges.map(([middle, half], k) => (point[k] - middle) / half),
    );
  const termsOf = (run: number): number[] => termsIn(factors.map(({ values }) => values[run]));
  const mean = measured[0] + measured.reduce((sum, value) => sum + (value - measured[0]), 0) / runs;
  const spread = measured.reduce((most, value) => Math.max(most, Math.abs(value - mean)), 0) || 1;
  let triangle = Matrix.zeros(size + 1, size + 1);
  for (let from = 0; from < runs; from += BLOCK) {
    const block = triangle.to2DArray();
    for (let run = from; run < Math.min(runs, from + BLOCK); run++)
      block.push([...termsOf(run), (measured[run] - mean) / spread]);
    triangle = new QrDecomposition(new Matrix(block)).upperTriangularMatrix;
  }
  const svd = new SingularValueDecomposition(triangle.subMatrix(0, size - 1, 0, size - 1));
  const sizes = svd.diagonal;
  const directions = svd.rightSingularVectors.transpose().to2DArray();
  const open = directions.filter((_, k) => !(sizes[k] > RANK * sizes[0]));
  if (open.length > 0) return { lacks: runsToAdd(factors, monomials, open) };

  const solved = svd.solve(triangle.subMatrix(0, size - 1, size, size)).getColumn(0);
  const noise = NOISE * Math.max(...solved.map(Math.abs));
  const coefficients = solved.map((value, k) => (Math.abs(value) > noise ? value * spread : 0) + (k === 0 ? mean : 0));
  const leverageOf = (terms: number[]): number =>
    directions.reduce((sum, direction, k) => sum + (dot(direction, terms) / sizes[k]) ** 2, 0);
  const fitted = new Float64Array(runs);
  let [total, missed, missedAlone] = [0, 0, 0];
  for (let run = 0; run < runs; run++) {
    const terms = termsOf(run);
    fitted[run] = dot(terms, coefficients);
    const miss = (measured[run] - fitted[run]) / spread;
    const leverage = leverageOf(terms);
    total += ((measured[run] - mean) / spread) ** 2;
    missed += miss ** 2;
    // The miss of the fit to all the other runs (Allen's PRESS).
    missedAlone += leverage < FULL_LEVERAGE ? (miss / (1 - leverage)) ** 2 : NaN;
  }
  const r2Of = (misses: number): number => 1 - misses / (total || 1);
  return {
    coefficients,
    fitted,
    r2: r2Of(missed),
    r2LeaveOneOut: Number.isNaN(missedAlone) ? null : r2Of(missedAlone),
    leverageAt: (point) => leverageOf(termsIn(point)),
  };
}
