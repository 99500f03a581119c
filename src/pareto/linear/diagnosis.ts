import type { Member } from '../../solver/conflict';
import type { Bounds } from '../../solver/programme';
import { KKT_TOLERANCE } from '../../solver/tolerances';
import type { Clock } from '../clock';
import type { Cause, Verdict } from '../failure';
import { conflictVerdict, runawayVerdict } from '../verdicts';
import type { LinearForm } from './form';
import type { Refused } from './goals';
import { optimise } from './highs';
import { extended, type Lp, widened } from './lp';

/** Each member that is tried costs a solve, so large conflicts are thinned only while this much work lasts. */
const WORK = 1e6;
/** What one call of HiGHS costs besides, in entries of the matrix. */
const CALL_WORK = 2000;

/**
 * Minimises the sum of the rows' violations. Its checked optimum is either a feasible point, or a proof that there is
 * none: then its multipliers name what stands in the way.
 */
function obstacles(form: LinearForm, bounds: Bounds, clock: Clock): Member[] | 'none' | 'unknown' {
  const { n, size } = form;
  const { lower, upper } = form.scaled(bounds);
  const crossed = lower.findIndex((end, k) => end > upper[k]);
  if (crossed >= 0) return [-1, 1].map((side) => ({ index: crossed, side }));
  const added = (value: number): number[] => new Array<number>(2 * (size - n)).fill(value);
  const elastic: Lp = {
    matrix: extended(form.matrix, n + 2 * (size - n), (r) => [-1, 1].map((sign, k) => [n + 2 * r + k, sign])),
    costs: widened(new Float64Array(n), n, added(1)),
    lower: widened(lower, n, added(0)),
    upper: widened(upper, n, added(Infinity)),
  };
  const found = optimise(elastic, clock);
  if (typeof found === 'string') return 'unknown';
  const { values, magnitudes, multipliers } = found;
  const place = (k: number): number => (k < n ? k : elastic.matrix.n + k - n);
  const members: Member[] = [];
  let violation = 0;
  let terms = 0;
  for (let index = 0; index < size; index++) {
    const multiplier = multipliers[place(index)];
    if (multiplier !== 0) members.push({ index, side: Math.sign(multiplier) });
    if (index < n) continue;
    const missed = values[2 * index - n] + values[2 * index - n + 1];
    violation += missed;
    if (missed > 0) terms += magnitudes[place(index)];
  }
  return violation > KKT_TOLERANCE * terms ? members : 'none';
}

/** Drops whatever the conflict can do without (Chinneck's deletion filter). */
function thinned(form: LinearForm, bounds: Bounds, members: Member[], clock: Clock): Member[] {
  let conflict = members;
  for (const member of members.slice(0, WORK / (form.matrix.values.length + CALL_WORK))) {
    if (!conflict.includes(member)) continue;
    const [lower, upper] = [-Infinity, Infinity].map((end) => new Float64Array(form.size).fill(end));
    const rest = conflict.filter((other) => other !== member);
    for (const { index, side } of rest) {
      if (index >= form.n || side < 0) lower[index] = bounds.lower[index];
      if (index >= form.n || side > 0) upper[index] = bounds.upper[index];
    }
    const left = obstacles(form, { lower, upper }, clock);
    if (Array.isArray(left)) conflict = rest.filter(({ index }) => left.some((other) => other.index === index));
  }
  return conflict;
}

/** A direction in which any feasible point can move for ever while the sum falls, with few variables in it. */
function descentRay(
  form: LinearForm,
  bounds: Bounds,
  weights: readonly number[],
  clock: Clock,
): Float64Array | undefined {
  const { n, matrix } = form;
  const costs = form.costs(weights);
  const [lower, upper] = [bounds.lower, bounds.upper].map((ends) =>
    ends.map((end, k) => (Number.isFinite(end) ? 0 : k < n ? Math.sign(end) : end)),
  );
  let ray: Float64Array | undefined;
  for (let hasIdle = true; hasIdle;) {
    const found = optimise({ matrix, costs, lower, upper }, clock);
    if (typeof found === 'string') break;
    const gains = costs.map((cost, j) => -cost * found.values[j]);
    const [gain, terms] = gains.reduce(([sum, size], each) => [sum + each, size + Math.abs(each)], [0, 0]);
    if (!(gain > KKT_TOLERANCE * terms)) break;
    ray = found.values.subarray(0, n);
    // What moves as far as it may and gains nothing by it is stopped, and the ray is sought again.
    hasIdle = false;
    for (let j = 0; j < n; j++) {
      if (Math.abs(ray[j]) !== 1 || found.multipliers[j] !== 0) continue;
      lower[j] = upper[j] = 0;
      hasIdle = true;
    }
  }
  return ray;
}

function stalled(subject: string): Verdict {
  const message =
    `${subject} could not be minimised: no point passed the check for optimality. ` +
    'Its coefficients may differ too much in size, or its constraints only just meet.';
  return { status: 'not-converged', message };
}

/** HiGHS's refusal is believed only with a proof: multipliers for a conflict, or a feasible point and a ray. */
export function causeOf(form: LinearForm, bounds: Bounds, { weights }: Refused, clock: () => Clock): Cause {
  const members = obstacles(form, bounds, clock());
  if (Array.isArray(members)) {
    const diagnose = (): Verdict => conflictVerdict(form, bounds, thinned(form, bounds, members, clock()), true);
    return { kind: 'infeasible', diagnose };
  }
  const ray = members === 'none' ? descentRay(form, bounds, weights, clock()) : undefined;
  if (!ray) return { kind: 'stalled', diagnose: stalled };
  const moves = Array.from(ray).flatMap((rate, index) =>
    Math.abs(rate) > KKT_TOLERANCE ? [{ index, how: rate > 0 ? 'grows' : 'falls' }] : [],
  );
  return { kind: 'unbounded', diagnose: (subject) => runawayVerdict(form, moves, subject) };
}
