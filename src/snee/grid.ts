import type { Model } from '../language/model';
import { listOf, type ParetoPoint, weightedNoise, weightedSum } from '../pareto/point';
import { NOISE_MARGIN } from '../pareto/tolerances';
import { gridSize, gridWeights } from '../search/simplex';
import type { ScaledProblem } from './scaled-problem';
import type { Path } from '../pareto/problem';

/** Beyond this many numbers a grid keeps only some variables. */
const STORED_NUMBERS = 2e7;
export const SAMPLED_VARIABLES = 64;

/** All the variables if there are at most `most`, else about that many, spread over each declared name. */
export function someVariables({ variables, blocks }: Model, most: number): number[] {
  const n = variables.length;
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
    scaled: ScaledProblem,
    readonly divisions: number,
    readonly hasMcf: boolean,
  ) {
    const { q } = scaled;
    const { model } = scaled.problem;
    const n = model.variables.length;
    const size = gridSize(q, divisions);
    this.lambda = gridWeights(q, divisions);
    this.values = new Float64Array(size * q).fill(NaN);
    this.variables = someVariables(
      model,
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
  solve(scaled: ScaledProblem, path: Path, from: number, to: number): void {
    const { lambda, values } = this;
    const { q, clock } = scaled;
    const weights = new Float64Array(q);
    const solveAt = (k: number): void => {
      for (let i = 0; i < q; i++) weights[i] = lambda[k * q + i] / scaled.scales[i];
      const point = path.step(weights);
      if (!point) return;
      const isKnown = !Number.isNaN(values[k * q]);
      if (
        isKnown &&
        weightedSum(weights, values.subarray(k * q)) <=
          weightedSum(weights, point.values) + weightedNoise(weights, point)
      )
        return;
      this.store(scaled, k, point);
    };
    const step = 1 / this.size;
    for (let k = from; k < to; k++) {
      clock.fraction = (clock.fraction ?? 0) + step;
      solveAt(k);
    }
    // A better branch is noticed a little late, so it is followed back from the other side.
    if (path.switches > 0) for (let k = to - 1; k >= from; k--) solveAt(k);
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

  /** Puts a point in place k, which keeps its weights. */
  store(scaled: ScaledProblem, k: number, point: ParetoPoint): void {
    const { values, x, variables, noise } = this;
    const q = noise.length;
    for (let i = 0; i < q; i++) {
      values[k * q + i] = point.values[i];
      noise[i] = Math.max(noise[i], NOISE_MARGIN * point.noise(i));
    }
    for (let c = 0; c < variables.length; c++) x[k * variables.length + c] = point.x[variables[c]];
    if (this.hasMcf) this.mcf[k] = scaled.evaluate(this.lambdaAt(k), point).mcf;
  }

  clone(scaled: ScaledProblem): Grid {
    const copy = new Grid(scaled, this.divisions, this.hasMcf);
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
