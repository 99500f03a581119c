import type { ParetoPoint } from '../pareto/point';
import type { Outcome } from '../pareto/problem';
import { SAME_VALUE } from '../pareto/tolerances';
import type { Extent } from './extent';
import type { ScaledProblem } from './scaled-problem';

/** The search starts from this many of the known points, the most even first. */
const SEEDS = 6;

/** The even point, and the extent by which it is that: finding it may have widened or narrowed the extent. */
export interface Even {
  even: ParetoPoint;
  extent: Extent;
}

/**
 * The point of greatest least reach (Kalai and Smorodinsky, 1975) within any limits, in the `counted` objectives.
 * `known` are more points to start from.
 */
export function solveMostEven(
  { problem, clock }: ScaledProblem,
  extent: Extent,
  {
    limits,
    counted = extent.varying,
    known = [],
  }: { limits?: number[]; counted?: number[]; known?: ParetoPoint[] } = {},
): Outcome {
  const { best, units } = extent;
  const nadir = extent.nadir.map((worst, i) => (counted.includes(i) ? worst : best[i]));
  const shortfall = ({ values }: ParetoPoint): number =>
    Math.max(...counted.map((i) => (values[i] - best[i]) / units[i])) +
    units.reduce(
      (sum, unit, i) => sum + (counted.length * Math.max(0, values[i] - (limits?.[i] ?? Infinity))) / unit,
      0,
    );
  const ranked = [...known, ...extent.points, ...problem.localMinima(clock)]
    .map((point) => ({ point, shortfall: shortfall(point) }))
    .sort((a, b) => a.shortfall - b.shortfall);
  const seeds = ranked
    .filter((seed, k) => k === 0 || seed.shortfall > ranked[k - 1].shortfall + SAME_VALUE)
    .slice(0, SEEDS)
    .map(({ point }) => point);
  return problem.solve({ kind: 'chebyshev', ideal: best, nadir, limits }, { clock, seeds });
}

export function findEven(scaled: ScaledProblem, known: Extent): Even | undefined {
  if (known.varying.length === 0) return { even: known.points[0], extent: known };
  scaled.clock.begin('Looking for the most even compromise');
  const solve = (extent: Extent): ParetoPoint | undefined => solveMostEven(scaled, extent).minima.at(0);
  const first = solve(known);
  if (!first) return undefined;
  const extent = known.with(first);
  const even = extent.differsFrom(known) && extent.varying.length > 0 ? (solve(extent) ?? first) : first;
  // A local search can end below a point that was known all along.
  const most = extent.points.reduce(
    (kept, point) => (extent.leastReach(point) > extent.leastReach(kept) + SAME_VALUE ? point : kept),
    even,
  );
  return { even: most, extent };
}
