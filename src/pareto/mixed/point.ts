import type { ParetoPoint } from '../point';
import type { Held } from './held';

/** Exact choices, and the best of what is continuous under them. It never changes. */
export class MixedPoint implements ParetoPoint {
  readonly x: Float64Array;
  readonly values: Float64Array;

  /** `inner` is the point of the problem that remains, unless nothing does. */
  constructor(
    readonly held: Held,
    readonly inner: ParetoPoint | undefined,
    readonly weights: readonly number[],
    readonly isLocal = false,
  ) {
    const { x, free } = held.model;
    this.x = x.slice();
    if (inner) free.forEach((j, k) => (this.x[j] = inner.x[k]));
    this.values = held.constants.map((constant, i) => (inner && Number.isNaN(constant) ? inner.values[i] : constant));
  }

  noise(objective: number): number {
    const isConstant = !Number.isNaN(this.held.constants[objective]);
    return this.held.noise(objective) + (this.inner && !isConstant ? this.inner.noise(objective) : 0);
  }

  /** The same, as the answer of a search that was or was not a proof. */
  judged(isProven: boolean): MixedPoint {
    return new MixedPoint(this.held, this.inner, this.weights, !isProven);
  }

  clone(): this {
    return this;
  }
}
