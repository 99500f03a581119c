import type { Bounds } from '../../solver/programme';
import { NOISE_FLOOR } from '../../solver/tolerances';
import type { ParetoPoint } from '../point';
import type { LinearForm } from './form';
import type { Optimum } from './lp';

/** What a basis's condition may leave of rounding in a row, as a share of its terms. */
const TERM_NOISE = 100 * NOISE_FLOOR;

/** An optimum of the matrix, in the model's own units. It never changes. */
export class LinearPoint implements ParetoPoint {
  readonly x: Float64Array;
  /** The objectives, then the constraints. */
  readonly values: Float64Array;

  /** The optimum's multipliers are for `weights`. `isOnFacet`: other points, with other objectives, are as good. */
  constructor(
    private readonly form: LinearForm,
    readonly optimum: Optimum,
    readonly weights: readonly number[],
    readonly bounds: Bounds,
    readonly isOnFacet: boolean,
  ) {
    const { n, scale, constants } = form;
    const all = optimum.values.map((value, k) => value * scale[k] + (k < n ? 0 : constants[k - n]));
    this.x = all.subarray(0, n);
    this.values = all.subarray(n);
  }

  noise(objective: number): number {
    const { n, scale, constants } = this.form;
    const terms = this.optimum.magnitudes[n + objective] * scale[n + objective];
    return TERM_NOISE * terms + NOISE_FLOOR * Math.abs(constants[objective]);
  }

  clone(): this {
    return this;
  }
}
