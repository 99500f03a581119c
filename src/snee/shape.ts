import { type ParetoPoint, weightedSum } from '../pareto/point';
import { weighted } from '../pareto/problem';
import { NO_WEIGHT, SAME_VALUE } from '../pareto/tolerances';
import { maximin } from '../search/linear-programme';
import { distance, normalised } from '../search/simplex';
import { type Extent, extentOf } from './extent';
import { outlineFront } from './front/outline';
import type { ScaledProblem } from './scaled-problem';
import { hasPointBeyondPlane } from './second-opinion';
import { SAME_KNEE } from './tolerances';

/** 0 on a flat front, near 1 at a sharp elbow, and negative on a hollow one. */
export function bulgeOf(extent: Extent, even: ParetoPoint): number | undefined {
  if (extent.varying.length === 0) return 0;
  const mixed = maximin(extent.ends.map((end) => extent.reaches(end)));
  if (mixed === undefined) return undefined;
  const gain = extent.leastReach(even) - mixed;
  return Math.abs(gain) < SAME_VALUE ? 0 : gain / (1 - mixed);
}

/** An end that is worst in one objective, and best in none, may itself be where the front bulges. */
function cornersOf({ payoff }: ScaledProblem, { ends, varying }: Extent): ParetoPoint[] {
  return ends.filter((end) => varying.some((i) => payoff.isBest(end, i)));
}

/** How much better the point is than another by its own weights, as a share of the ranges. */
function leadOver({ weights, values }: ParetoPoint, other: ParetoPoint, units: number[]): number {
  return (weightedSum(weights, other.values) - weightedSum(weights, values)) / weightedSum(weights, units);
}

/** Whether the point is alone the best nearby, for weights that all count. */
function isLocalBulge(scaled: ScaledProblem, extent: Extent, point: ParetoPoint, front: ParetoPoint[]): boolean {
  const { units, varying } = extent;
  const position = ({ values }: ParetoPoint): number[] => units.map((unit, i) => values[i] / unit);
  const isAt = (other: ParetoPoint): boolean => distance(position(other), position(point)) < SAME_KNEE;
  const shares = normalised(point.weights.map((weight, i) => weight * units[i]));
  if (cornersOf(scaled, extent).some(isAt) || varying.some((i) => shares[i] <= NO_WEIGHT)) return false;
  if (front.some((other) => !isAt(other) && Math.abs(leadOver(point, other, units)) < SAME_VALUE)) return false;
  const own = scaled.problem.follow(point, weighted(point.weights), scaled.clock);
  return own !== undefined && isAt(own);
}

/**
 * Whether the front is known to be flat or hollow all over. `known` are points of it that were found otherwise. A large
 * model is not searched, and so never is. Nor is one with choices, where each design is a corner.
 */
export function hasNoBulge(scaled: ScaledProblem, known: ParetoPoint[]): boolean {
  const { problem, payoff } = scaled;
  if (!payoff.isComplete || payoff.ideal || problem.choices || (problem.isLarge && !problem.isConvex)) return false;
  const extent = extentOf(scaled).with(...known);
  const corners = cornersOf(scaled, extent);
  const liesBeyond = (point: ParetoPoint): boolean =>
    corners.every((end) => leadOver(point, end, extent.units) > SAME_VALUE);
  if (extent.points.some(liesBeyond) || hasPointBeyondPlane(scaled)) return false;
  const points = outlineFront(scaled);
  return !points.some((point) => liesBeyond(point) || isLocalBulge(scaled, extent, point, points));
}
