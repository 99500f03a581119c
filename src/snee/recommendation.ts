import type { Basis } from '../api/result';
import type { ParetoPoint } from '../pareto/point';
import { SAME_VALUE } from '../pareto/tolerances';
import { type Even, findEven } from './even';
import { extentOf } from './extent';
import { findKnee, findKneeFrom } from './find-knee';
import type { Run } from './run';
import { ScaledProblem } from './scaled-problem';

/** A point is lopsided if its least reach is under this share of the even point's. */
const FAIR_SHARE = 0.5;

/** The knee, set against the rest of the front. */
export interface Judgement extends Even {
  recommended: ParetoPoint;
  basis: Basis;
}

export function isLopsided({ extent, even }: Even, point: ParetoPoint): boolean {
  return extent.leastReach(point) < FAIR_SHARE * extent.leastReach(even) - SAME_VALUE;
}

/** Undefined where the front's extent or its even point cannot be found. */
export function judge({ scaled, options, request }: Run, knee: ParetoPoint): Judgement | undefined {
  const first = scaled.payoff.isComplete ? findEven(scaled, extentOf(scaled).with(knee)) : undefined;
  if (!first) return undefined;
  // Scales that the user chose are their prices.
  const isPriced = options.scale !== undefined && options.scale !== 'range';
  if (isPriced || !isLopsided(first, knee)) return { ...first, recommended: knee, basis: 'knee' };
  if (options.scale === 'range') return { ...first, recommended: first.even, basis: 'even' };
  const byRange = new ScaledProblem(scaled.problem, 'range', scaled.clock);
  const ranged =
    (scaled.problem.isLarge && !scaled.problem.choices && findKneeFrom(byRange, first.even)) ||
    findKnee(byRange, 'auto', request.start).knee.point;
  const extent = first.extent.with(ranged);
  const last = (extent.differsFrom(first.extent) && findEven(scaled, extent)) || { ...first, extent };
  if (!isLopsided(last, knee)) return { ...last, recommended: knee, basis: 'knee' };
  if (!isLopsided(last, ranged)) return { ...last, recommended: ranged, basis: 'range' };
  return { ...last, recommended: last.even, basis: 'even' };
}
