import type { Limit } from '../language/model';
import { Failure } from '../pareto/failure';
import { type ParetoPoint, weightedSum } from '../pareto/point';
import { type Outcome, weighted } from '../pareto/problem';
import { NOISE_MARGIN } from '../pareto/tolerances';
import { listed } from '../pareto/wording';
import { vertex } from '../search/simplex';
import { solveMostEven } from './even';
import { extentOf } from './extent';
import { outlineFront } from './front/outline';
import type { ScaledProblem } from './scaled-problem';

/** A search within limits starts from this many of the best known points that meet them. */
const SEEDS = 3;
/** The nearest value that can be reached is given to this many digits. */
const DIGITS = 4;

const signOf = ({ problem }: ScaledProblem, i: number): number =>
  problem.model.objectives[i].sense === 'maximize' ? -1 : 1;

/** The most that each minimised objective may be. */
function ceilingsOf(scaled: ScaledProblem, limits: Limit[]): number[] {
  const ceilings = scaled.scales.map(() => Infinity);
  for (const { objective, value } of limits) ceilings[objective] = signOf(scaled, objective) * value;
  return ceilings;
}

function meets(point: ParetoPoint, ceilings: number[]): boolean {
  return ceilings.every((ceiling, i) => point.values[i] <= ceiling + NOISE_MARGIN * point.noise(i));
}

function leastWithin(scaled: ScaledProblem, weights: number[], ceilings: number[]): Outcome {
  const { problem, payoff, clock } = scaled;
  const seeds = [...payoff.points, ...outlineFront(scaled)]
    .filter((point) => meets(point, ceilings))
    .sort((a, b) => weightedSum(weights, a.values) - weightedSum(weights, b.values))
    .slice(0, SEEDS);
  const outcome = problem.solve(weighted(weights, ceilings), { clock, seeds });
  // A limit at an objective's very best leaves a solver no room, though a point is known to meet it.
  return outcome.status === 'failed' && outcome.cause.kind !== 'unbounded' && seeds.length > 0
    ? { status: 'local', minima: seeds, hasRunAway: false }
    : outcome;
}

/** The first limit that cannot be met beside those before it, and the nearest value that can. */
function unmet(scaled: ScaledProblem, limits: Limit[]): string | undefined {
  const { problem, payoff, q } = scaled;
  const amount = (i: number, value: number): string =>
    [value.toLocaleString('en', { maximumSignificantDigits: 12 }), problem.model.objectives[i].unit ?? []]
      .flat()
      .join(' ');
  const describe = ({ objective: i, value }: Limit): string =>
    `${problem.model.objectives[i].name} ${signOf(scaled, i) > 0 ? 'at most' : 'at least'} ${amount(i, value)}`;
  for (const [k, limit] of limits.entries()) {
    const i = limit.objective;
    const isTooTight = (point?: ParetoPoint): point is ParetoPoint =>
      point !== undefined && !meets(point, ceilingsOf(scaled, [limit]));
    const others = isTooTight(payoff.rows[i]) ? [] : limits.slice(0, k);
    const best =
      others.length > 0 ? leastWithin(scaled, vertex(q, i), ceilingsOf(scaled, others)).minima.at(0) : payoff.rows[i];
    if (!isTooTight(best)) continue;
    const size = Math.min(Math.abs(best.values[i]) || Infinity, payoff.units[i]);
    const nearest = signOf(scaled, i) * loosened(best, i, Math.floor(Math.log10(size)) + 1 - DIGITS);
    const beside = others.length > 0 ? ` together with ${listed(others.map(describe))}` : '';
    const [finding, hedge] =
      problem.isConvex || (problem.choices && !best.isLocal)
        ? ['has', 'can be reached']
        : ['was found with', 'was reached'];
    return `No design ${finding} ${describe(limit)}${beside}. The nearest that ${hedge} is ${amount(i, nearest)}.`;
  }
  return undefined;
}

/** A minimised objective's value, rounded up to a multiple of a power of ten. The point meets it as a limit. */
export function loosened(point: ParetoPoint, i: number, power: number): number {
  return Number(`${Math.ceil((point.values[i] - point.noise(i)) / 10 ** power)}e${power}`);
}

/**
 * The non-dominated point within the limits of greatest least reach in the objectives that have no limit, or in all of
 * them if each has one. A `Failure` if there is none.
 */
export function solveWithin(scaled: ScaledProblem, limits: Limit[]): ParetoPoint {
  const { payoff, clock } = scaled;
  const ceilings = ceilingsOf(scaled, limits);
  const extent = payoff.isComplete ? extentOf(scaled) : undefined;
  const varying = extent?.varying.length ? extent.varying : [...ceilings.keys()];
  const free = varying.filter((i) => ceilings[i] === Infinity);
  const counted = free.length > 0 ? free : varying;
  clock.begin('Searching within the limits');
  // A front with no end has no reaches, so there the sum over typical changes stands in for them.
  const bySum = (): Outcome =>
    leastWithin(scaled, payoff.weightsAt(ceilings.map((_, i) => Number(counted.includes(i)))), ceilings);
  const isHopeless = payoff.rows.some((row, i) => row && row.values[i] > ceilings[i] + NOISE_MARGIN * row.noise(i));
  let outcome: Outcome | undefined;
  if (!isHopeless || !scaled.problem.isConvex) {
    if (extent?.varying.length && counted.length > 1)
      outcome = solveMostEven(scaled, extent, { limits: ceilings, counted, known: outlineFront(scaled) });
    const known = outcome?.status === 'failed' ? extent?.points.filter((point) => meets(point, ceilings)) : undefined;
    outcome ??= bySum();
    const point = outcome.minima.at(0) ?? (known?.length === 1 ? known[0] : undefined);
    if (point) return point;
  }
  const message = unmet(scaled, limits);
  if (message) throw new Failure({ status: 'infeasible', message });
  if (outcome?.status === 'failed') throw new Failure(outcome.cause.diagnose('Within these limits, the objective'));
  throw new Failure({ status: 'infeasible', message: 'No design meets these limits.' });
}
