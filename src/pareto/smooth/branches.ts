import { divisionsFor, gridPoints, vertex } from '../../search/simplex';
import type { Solution } from '../../solver/solution';
import type { Clock } from '../clock';
import { weighted } from '../problem';
import type { LocalSearch } from './local-search';
import { Multistart } from './multistart';
import type { SmoothPayoff } from './payoff';

/** A first look at some weights takes this many starts. They get them all once any weights have shown two minima. */
const FIRST_STARTS = 4;
const MOST_BRANCHES = 6;
/** About how many weights are looked at, for two objectives and for more. */
const CURVE_SAMPLES = 9;
const SURFACE_SAMPLES = 21;

/** The local minimisers known at some weights, best first. Each lies on a branch of its own. */
export interface Branches<Point = Solution> {
  /** The weights on range-scaled objectives, summing to 1. */
  shares: number[];
  minima: Point[];
}

/** Multistarts at a spread of weights, so that a path knows which branches to expect. */
export function sampleBranches(search: LocalSearch, { table, rivals }: SmoothPayoff, clock: Clock): Branches[] {
  const { formulation } = search;
  const { q, startCount } = formulation;
  const samples = table.rows.map((row, i) => ({
    shares: vertex(q, i),
    minima: row ? [row.solution, ...rivals[i]] : [],
  }));
  const divisions = startCount > FIRST_STARTS ? divisionsFor(q, q === 2 ? CURVE_SAMPLES : SURFACE_SAMPLES) : 1;
  const inner = gridPoints(q, divisions).filter((shares) => !shares.includes(1));
  const look = (shares: number[], from: number, count: number): void => {
    const subproblem = formulation.subproblem(weighted(table.weightsAt(shares)));
    const best = samples
      .flatMap(({ minima }) => minima.slice(0, 1))
      .reduce<Solution[]>(
        (kept, next) => (kept.length > 0 && !search.beats(subproblem, next, kept[0]) ? kept : [next]),
        [],
      );
    samples.push({ shares, minima: new Multistart(search, subproblem).run(from, count).extend(best).minima });
  };
  const isContested = (): boolean => samples.some(({ minima }) => minima.length > 1);
  clock.begin('Looking for rival solutions');
  if (!isContested()) inner.forEach((shares, k) => look(shares, 1 + k * FIRST_STARTS, FIRST_STARTS - 1));
  if (isContested()) inner.forEach((shares, k) => look(shares, (k + 1) * startCount, startCount));
  return samples.map(({ shares, minima }) => ({ shares, minima: minima.slice(0, MOST_BRANCHES) }));
}
