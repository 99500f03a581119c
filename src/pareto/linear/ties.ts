import type { Bounds } from '../../solver/programme';
import { KKT_TOLERANCE } from '../../solver/tolerances';
import { vertex } from '../../search/simplex';
import type { Clock } from '../clock';
import { multipliersFor, ZERO_MULTIPLIER } from './check';
import type { LinearForm } from './form';
import { optimise, type Refusal } from './highs';
import { BASIC, optimalFace, type Optimum } from './lp';

/** The points that are as good as an optimum, among which a tie is broken. */
export class Face {
  private readonly bounds: Bounds;
  private readonly isLevel: boolean;

  constructor(
    private readonly form: LinearForm,
    bounds: Bounds,
    private readonly optimum: Optimum,
    private readonly clock: Clock,
  ) {
    this.bounds = optimalFace(bounds, optimum);
    this.isLevel = this.findIsLevel();
  }

  /** Whether it is sure that no objective varies on it: nothing that may leave its bound has a price in any. */
  private findIsLevel(): boolean {
    const { lower, upper } = this.bounds;
    const { basis, partMultipliers } = this.optimum;
    const { n, matrix, parts } = this.form;
    const loose: number[] = [];
    for (let k = 0; k < lower.length; k++)
      if (lower[k] < upper[k] && (k < n ? basis.colStatus[k] : basis.rowStatus[k - n]) !== BASIC) loose.push(k);
    const isIndifferent = (y: Float64Array, i: number): boolean => {
      const { strengths } = multipliersFor(matrix, parts[i], y);
      return loose.every((k) => strengths[k] <= ZERO_MULTIPLIER);
    };
    return loose.length === 0 || (partMultipliers?.every(isIndifferent) ?? false);
  }

  /** Its best point for other weights. It keeps the multipliers of the first, which hold all over the face. */
  least(weights: readonly number[]): Optimum | Refusal {
    const { form, bounds, optimum } = this;
    if (this.isLevel) return optimum;
    const found = optimise(form.lp(weights, bounds), this.clock, { basis: optimum.basis, isFeasible: true });
    if (typeof found === 'string') return found === 'unbounded' ? found : 'stalled';
    return { ...found, multipliers: optimum.multipliers, residual: Math.max(found.residual, optimum.residual) };
  }

  /** Its worst point for each of these objectives: a corner, where the best may be a whole side. */
  ends(objectives: number[]): (Optimum | Refusal)[] {
    return objectives.map((i) => this.least(vertex(this.form.q, i).map((weight) => -weight)));
  }

  /** Whether an end differs from the optimum in one of these objectives, or the face has no end. */
  isFacet(ends: (Optimum | Refusal)[], objectives: number[]): boolean {
    const { values, magnitudes } = this.optimum;
    const rows = objectives.map((i) => this.form.n + i);
    const differs = (end: Optimum): boolean =>
      rows.some((k) => Math.abs(end.values[k] - values[k]) > KKT_TOLERANCE * (magnitudes[k] + end.magnitudes[k]));
    return ends.some((end) => end === 'unbounded' || (typeof end !== 'string' && differs(end)));
  }
}

/** Any mean of optima is one. */
export function meanOf(optima: Optimum[], { lower, upper }: Bounds, n: number): Optimum {
  const mean = (part: 'values' | 'magnitudes'): Float64Array =>
    optima[0][part].map(
      (first, k) => first + optima.reduce((sum, optimum) => sum + (optimum[part][k] - first), 0) / optima.length,
    );
  const values = mean('values');
  for (let j = 0; j < n; j++) values[j] = Math.min(upper[j], Math.max(lower[j], values[j]));
  const residual = Math.max(...optima.map((optimum) => optimum.residual));
  return { ...optima[0], values, magnitudes: mean('magnitudes'), residual };
}
