// Which of two points a goal prefers.
import { type Valued, weightedNoise, weightedSum } from '../point';
import type { ChebyshevGoal, Goal } from '../problem';
import { DISTINCT, NO_WEIGHT, NOISE_MARGIN } from '../tolerances';

/** A search ends once nothing can be better by this share of the goal's value. */
export const RELATIVE_GAP = 1e-9;

type Distance = Pick<ChebyshevGoal, 'ideal' | 'nadir'>;

export const exactly = (values: Float64Array): Valued => ({ values, noise: () => 0 });

/** One over each range, or 0 for an objective that is left out. */
export function perRange({ ideal, nadir }: Distance): number[] {
  return nadir.map((worst, i) => (worst > ideal[i] ? 1 / (worst - ideal[i]) : 0));
}

function distanceOf(distance: Distance, values: ArrayLike<number>): number {
  const shares = perRange(distance).flatMap((rate, i) => (rate > 0 ? rate * (values[i] - distance.ideal[i]) : []));
  return shares.length > 0 ? Math.max(...shares) : 0;
}

/** What the goal minimises. */
export function scoreOf(goal: Goal, values: ArrayLike<number>): number {
  return goal.kind === 'weighted' ? weightedSum(goal.weights, values) : distanceOf(goal, values);
}

/** The weights of the sum that settles a tie so that no point dominates. All 0 where the goal sees to that itself. */
export function tieWeights(goal: Goal, typical: readonly number[]): number[] {
  if (goal.kind === 'chebyshev') return perRange(goal).map((rate, i) => rate || 1 / typical[i]);
  const least = NO_WEIGHT * weightedSum(goal.weights, typical);
  return goal.weights.map((weight, i) => (weight * typical[i] > least ? 0 : 1 / typical[i]));
}

function signBeyond(difference: number, margin: number): number {
  return Math.abs(difference) > margin || Math.abs(difference) === Infinity ? Math.sign(difference) : 0;
}

const noiseOf = (weights: readonly number[], a: Valued, b: Valued): number =>
  weightedNoise(weights, a) + weightedNoise(weights, b);

/** Negative if the goal's own value is less at `a`, and 0 if rounding could explain the difference. */
export function compareScores(goal: Goal, a: Valued, b: Valued, typical: readonly number[]): number {
  const weights = goal.kind === 'weighted' ? goal.weights : perRange(goal);
  const score = scoreOf(goal, b.values);
  // A large constant in an objective must not widen the gap.
  const gap = RELATIVE_GAP * Math.min(Math.abs(score), weightedSum(weights, typical));
  return signBeyond(scoreOf(goal, a.values) - score, gap + NOISE_MARGIN * noiseOf(weights, a, b));
}

/** Negative if `a` is to be preferred, by the goal and then by its rules for ties. */
export function compare(goal: Goal, a: Valued, b: Valued, typical: readonly number[]): number {
  const byScore = compareScores(goal, a, b, typical);
  if (byScore !== 0) return byScore;
  const weights = tieWeights(goal, typical);
  const lead = weightedSum(weights, a.values) - weightedSum(weights, b.values);
  const bySum = signBeyond(lead, RELATIVE_GAP + DISTINCT * noiseOf(weights, a, b));
  if (bySum !== 0 || goal.kind !== 'weighted' || !goal.ties) return bySum;
  return compareScores({ kind: 'chebyshev', ...goal.ties }, a, b, typical);
}

export function meetsLimits({ limits = [] }: Goal, point: Valued): boolean {
  return limits.every((limit, i) => !(point.values[i] > limit + point.noise(i)));
}
