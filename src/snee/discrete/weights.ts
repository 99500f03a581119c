import { supportingWeights } from '../../pareto/hull';
import { listOf, type ParetoPoint, weightedNoise, weightedSum } from '../../pareto/point';
import { weighted } from '../../pareto/problem';
import { NOISE_MARGIN } from '../../pareto/tolerances';
import type { Evaluation, ScaledProblem } from '../scaled-problem';

/** A sum within this share of the ranges of another ties with it: searches are no more exact. */
const TIED = 1e-9;
/** The search for weights gives up after this many solves for each objective. Only beside a curve is it that long. */
const MOST_ROUNDS = 12;

export function isBeaten(
  scaled: ScaledProblem,
  point: ParetoPoint,
  rival: ParetoPoint,
  weights: readonly number[],
): boolean {
  const noise = NOISE_MARGIN * (weightedNoise(weights, point) + weightedNoise(weights, rival));
  const tie = scaled.problem.choices?.enumerate ? 0 : TIED * weightedSum(weights, scaled.payoff.units);
  return weightedSum(weights, point.values) - weightedSum(weights, rival.values) > tie + noise;
}

export function isSamePoint({ payoff }: ScaledProblem, a: ParetoPoint, b: ParetoPoint): boolean {
  return payoff.units.every((unit, i) => Math.abs(a.values[i] - b.values[i]) <= TIED * unit);
}

/**
 * Weights at which a point is best, if there are any. A corner has many of its own: they are tried one after another,
 * each chosen against all the rivals that have beaten it so far. `known` are rivals to begin with.
 */
export function weightsFor(
  scaled: ScaledProblem,
  point: ParetoPoint,
  known: readonly ParetoPoint[],
): readonly number[] | undefined {
  const { problem, q, clock } = scaled;
  const isCorner = problem.sensitivity(point).geometry === 'corner';
  const differs = ({ values }: ParetoPoint): boolean =>
    scaled.payoff.units.some((unit, i) => values[i] < point.values[i] - TIED * unit);
  const rivals = known.filter(differs);
  for (let round = 0; round < (isCorner ? MOST_ROUNDS * q : 1); round++) {
    const values = [point, ...rivals].flatMap((each) => listOf(each.values, 0, q));
    const weights = isCorner && rivals.length > 0 ? supportingWeights(values, q, clock, [0])[0] : point.weights;
    if (!weights || (!isCorner && rivals.some((rival) => isBeaten(scaled, point, rival, weights)))) return undefined;
    const best = problem.solve(weighted(weights), { clock }).minima.at(0);
    if (!best) return undefined;
    if (!isBeaten(scaled, point, best, weights)) return weights;
    rivals.push(best);
  }
  return undefined;
}

/** For a point that no weights reach: those under which it is the nearest to the best by the Chebyshev distance. */
export function nominalLambda(scaled: ScaledProblem, point: ParetoPoint): number[] {
  const { best, units } = scaled.payoff;
  const gaps = best.map((least, i) => (least > -Infinity ? point.values[i] - least : units[i]));
  const isBest = gaps.map((gap, i) => gap <= NOISE_MARGIN * point.noise(i));
  return scaled.lambdaOf(gaps.map((gap, i) => (isBest.includes(true) ? Number(isBest[i]) / units[i] : 1 / gap)));
}

/** A point that was not found by weights, with the weights that it is reported with. */
export function locate(scaled: ScaledProblem, point: ParetoPoint): { evaluation: Evaluation; supported: boolean } {
  const { problem, payoff, clock } = scaled;
  const weights = weightsFor(scaled, point, payoff.points);
  const own = scaled.evaluate(scaled.lambdaOf(point.weights), point);
  const lambda = weights ? scaled.lambdaOf(weights) : nominalLambda(scaled, point);
  if (own.geometry !== 'corner') return { evaluation: { ...own, lambda }, supported: weights !== undefined };
  // Multipliers belong to weights, so the corner is solved again for its new ones.
  const again = weights && !problem.choices?.isFinite ? problem.follow(point, weighted(weights), clock) : undefined;
  const isSame = again && isSamePoint(scaled, again, point);
  return {
    evaluation: scaled.evaluate(lambda, isSame && !point.isLocal ? again : point),
    supported: weights !== undefined,
  };
}
