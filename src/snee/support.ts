import { type ParetoPoint, weightedSum } from '../pareto/point';
import { weighted } from '../pareto/problem';
import { SAME_VALUE } from '../pareto/tolerances';
import type { ScaledProblem } from './scaled-problem';

/** How a point fares against all others by its own weights. One that is `beaten` is out of reach of weights. */
export type Standing = 'alone' | 'tied' | 'beaten';

/** A sum within this share of the ranges of another ties with it: solves are no more exact. */
const TIED = 1e-8;

export function standingAmong(point: ParetoPoint, rivals: ParetoPoint[], units: readonly number[]): Standing {
  const { weights, values } = point;
  const margin = TIED * weightedSum(weights, units);
  const leads = rivals
    .filter((rival) => units.some((unit, i) => Math.abs(rival.values[i] - values[i]) > SAME_VALUE * unit))
    .map((rival) => weightedSum(weights, values) - weightedSum(weights, rival.values));
  return leads.some((lead) => lead > margin) ? 'beaten' : leads.some((lead) => lead >= -margin) ? 'tied' : 'alone';
}

/** By a full solve. A convex problem's points are never beaten, and need none. */
export function standingOf({ problem, clock }: ScaledProblem, point: ParetoPoint): Standing {
  const rivals = problem.isConvex ? [] : problem.solve(weighted(point.weights), { clock }).minima;
  return standingAmong(point, rivals, problem.typical);
}
