import type { Objective } from '../language/model';
import { DISTINCT, NOISE_MARGIN } from './tolerances';

/** Values of the minimised objectives, and how far they can be trusted. */
export interface Valued {
  /** Begins with the objectives. */
  readonly values: Float64Array;
  /** The largest difference in an objective that could be rounding. */
  noise(objective: number): number;
}

/** A point that has passed its problem's check for optimality. Only that problem looks further into it. */
export interface ParetoPoint extends Valued {
  /** Begins with the model's variables. */
  readonly x: Float64Array;
  /** Its local weights: the front's normal there. It is stationary, though perhaps not least, for their sum. */
  readonly weights: readonly number[];
  /** With discrete variables: whether the search that found it fell short of a proof. */
  readonly isLocal?: boolean;
  clone(): this;
}

/** An objective without weight does not count, even where it is infinite. */
export function weightedSum(weights: ArrayLike<number>, values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) if (weights[i] !== 0) sum += weights[i] * values[i];
  return sum;
}

export function weightedNoise(weights: ArrayLike<number>, point: Valued): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += weights[i] * point.noise(i);
  return sum;
}

/** By the weighted sum, and where that ties by the objectives that have no weight, each over its entry of `units`. */
export function beats(a: Valued, b: Valued, weights: ArrayLike<number>, units: ArrayLike<number>): boolean {
  const lead = weightedSum(weights, b.values) - weightedSum(weights, a.values);
  if (Math.abs(lead) > weightedNoise(weights, a) + weightedNoise(weights, b)) return lead > 0;
  let otherLead = 0;
  for (let i = 0; i < weights.length; i++) {
    if (weights[i] === 0) otherLead += (b.values[i] - a.values[i] - DISTINCT * (a.noise(i) + b.noise(i))) / units[i];
  }
  return otherLead > 0;
}

/** The objectives, with what rounding has left of a zero as 0. */
export function withoutNoise(point: ParetoPoint): number[] {
  return point.weights.map((_, i) => (Math.abs(point.values[i]) > NOISE_MARGIN * point.noise(i) ? point.values[i] : 0));
}

/** Turns minimised values into the user's own sense, and back. */
export function signed(
  { objectives }: { objectives: readonly Pick<Objective, 'sense'>[] },
  values: ArrayLike<number>,
): number[] {
  return objectives.map(({ sense }, i) => (sense === 'maximize' ? 0 - values[i] : values[i] + 0));
}

export function listOf(values: Float64Array, from = 0, count = values.length): number[] {
  const list = new Array<number>(count);
  for (let k = 0; k < count; k++) list[k] = values[from + k];
  return list;
}
