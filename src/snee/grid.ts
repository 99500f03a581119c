import type { Solution } from '../solver/solution';
import { listOf } from './points';
import type { Problem } from './problem';
import { gridSize, gridWeights } from './simplex';
import type { Study } from './study';
import type { Tracker } from './tracker';

/** Beyond this many numbers a grid keeps only some variables. */
const STORED_NUMBERS = 2e7;
export const SAMPLED_VARIABLES = 64;

/** All the variables if there are at most `most`, else about that many, spread over each declared name. */
export function someVariables({ declared: n, model: { blocks } }: Problem, most: number): number[] {
  const share = n <= most ? n : Math.max(1, Math.floor(most / blocks.length));
  return blocks
    .flatMap(({ offset, size }) => {
      const count = Math.min(size, share);
      return Array.from({ length: count }, (_, k) => offset + Math.round((k * (size - 1)) / Math.max(1, count - 1)));
    })
    .slice(0, most);
}

export function columnOf(points: Float64Array, width: number, at: number, count: number): Float64Array {
  const column = new Float64Array(count);
  for (let k = 0; k < count; k++) column[k] = points[k * width + at];
  return column;
}

/** A run of a grid's places, solved, as plain data. */
export type Stretch = { from: number } & Pick<Grid, 'values' | 'x' | 'mcf' | 'noise'>;

/** The solutions at every λ = k / divisions that has one. Each array holds point after point. */
export class Grid {
  count = 0;
  readonly lambda: Float64Array;
  /** The minimised objectives. */
  readonly values: Float64Array;
  /** The variables that `x` holds. */
  readonly variables: number[];
  readonly x: Float64Array;
  readonly mcf: Float64Array;
  /** The largest difference in each objective that could be rounding. */
  readonly noise: Float64Array;

  /** An empty grid: `solve` and `paste` fill it, and `dropUnsolved` ends that. */
  constructor(
    private readonly study: Study,
    readonly divisions: number,
    readonly hasMcf: boolean,
  ) {
    const { declared: n, q } = study.problem;
    const size = gridSize(q, divisions);
    this.lambda = gridWeights(q, divisions);
    this.values = new Float64Array(size * q).fill(NaN);
    this.variables = someVariables(
      study.problem,
      size * n <= STORED_NUMBERS ? n : Math.min(SAMPLED_VARIABLES, n, Math.floor(STORED_NUMBERS / size)),
    );
    this.x = new Float64Array(size * this.variables.length);
    this.mcf = new Float64Array(size);
    this.noise = new Float64Array(q);
  }

  get skipped(): number {
    return this.size - this.count;
  }

  lambdaAt(k: number): number[] {
    return listOf(this.lambda, k * this.noise.length, this.noise.length);
  }

  /** One of the arrays, entry by entry in place of point by point. */
  columns(field: 'lambda' | 'values'): Float64Array[] {
    return Array.from(this.noise, (_, i) => columnOf(this[field], this.noise.length, i, this.count));
  }

  /** The count of weights, solved or not. */
  get size(): number {
    return this.mcf.length;
  }

  /** Solves at places `from` to `to`, from neighbour to neighbour. */
  solve(tracker: Tracker, from: number, to: number): void {
    const { study, lambda, values } = this;
    const { q, clock, programme } = study.problem;
    const weights = new Float64Array(q);
    const solveAt = (k: number): void => {
      for (let i = 0; i < q; i++) weights[i] = lambda[k * q + i] / study.scales[i];
      const solution = tracker.solve(weights);
      if (!solution) return;
      const isKnown = !Number.isNaN(values[k * q]);
      if (
        isKnown &&
        programme.weightedSum(values.subarray(k * q)) <=
          programme.weightedSum(solution.values) + solution.weightedNoise()
      )
        return;
      this.store(k, solution);
    };
    const step = 1 / this.size;
    for (let k = from; k < to; k++) {
      clock.fraction = (clock.fraction ?? 0) + step;
      solveAt(k);
    }
    // A better branch is noticed a little late, so it is followed back from the other side.
    if (tracker.switches > 0) for (let k = to - 1; k >= from; k--) solveAt(k);
  }

  cut(from: number, to: number): Stretch {
    const part = (field: Float64Array): Float64Array => {
      const width = field.length / this.size;
      return field.slice(from * width, to * width);
    };
    return { from, values: part(this.values), x: part(this.x), mcf: part(this.mcf), noise: this.noise };
  }

  paste(stretch: Stretch): void {
    for (const field of ['values', 'x', 'mcf'] as const)
      this[field].set(stretch[field], stretch.from * (this[field].length / this.size));
    this.noise.set(this.noise.map((noise, i) => Math.max(noise, stretch.noise[i])));
  }

  /** Puts a solution in place k, which keeps its weights. */
  store(k: number, solution: Solution): void {
    const { values, x, variables, noise } = this;
    const q = noise.length;
    for (let i = 0; i < q; i++) {
      values[k * q + i] = solution.values[i];
      noise[i] = Math.max(noise[i], 10 * solution.noise(i));
    }
    for (let c = 0; c < variables.length; c++) x[k * variables.length + c] = solution.x[variables[c]];
    if (this.hasMcf) this.mcf[k] = this.study.visit(this.lambdaAt(k), solution).mcf;
  }

  clone(): Grid {
    const copy = new Grid(this.study, this.divisions, this.hasMcf);
    for (const field of ['lambda', 'values', 'x', 'mcf', 'noise'] as const) copy[field].set(this[field]);
    copy.count = this.count;
    return copy;
  }

  dropUnsolved(): void {
    const q = this.noise.length;
    const fields = [
      [this.lambda, q],
      [this.values, q],
      [this.x, this.variables.length],
      [this.mcf, 1],
    ] as const;
    for (let k = 0; k < this.size; k++) {
      if (Number.isNaN(this.values[k * q])) continue;
      if (this.count < k)
        for (const [field, width] of fields) field.copyWithin(this.count * width, k * width, (k + 1) * width);
      this.count++;
    }
  }
}
