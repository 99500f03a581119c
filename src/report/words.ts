import type { NoteCode, ObjectiveInfo, Point, Result, Status, Subfront } from '../api/result';
import { isProven } from './certainty';
import { isDiscrete } from './choices';
import { counted, formatMcf, formatMcm, formatNumber, formatPercent, listed } from './format';
import { leadOf, setsKneeAside } from './lead';
import { formatReach, isOutranked, kneeRank, objectiveSpan, standings, type Standing } from './standings';

const FAILURES: Record<Exclude<Status, 'ok'>, string> = {
  invalid: 'The problem has errors',
  infeasible: 'No design was found that meets every constraint',
  unbounded: 'An objective can be improved without end',
  'not-converged': 'The solver found no answer that passes its check',
  'time-limit': 'Stopped before an answer was found',
  'internal-error': 'Snee has run into a fault of its own',
};

export function hasNote(result: Result, code: NoteCode): boolean {
  return result.notes.some((note) => note.code === code);
}

/** Under this bulge no point stands out, and from the second on the front's bend is a sharp one. */
const SLIGHT_BULGE = 0.1;
const SHARP_BULGE = 0.6;
/** An MCF this near to 1 is 1, to the three decimals that are shown. */
const AS_SHOWN = 5e-4;
/** Weights this near differ by rounding alone. */
const EQUAL_WEIGHTS = 1e-9;

/** Whether the front has a point that stands out, as far as the finished search can tell. */
export function standsOut(result: Result): boolean {
  const { status, bulge = Infinity } = result;
  return status === 'ok' && bulge >= SLIGHT_BULGE && !hasNote(result, 'no-bulge');
}

function kneeHeadline(result: Result, knee: Point): string {
  const { recommended, even, knees } = result;
  if (recommended?.basis === 'even') return 'The most even compromise';
  if (hasNote(result, 'lopsided')) return 'The knee at your scales, which is lopsided';
  const rank = kneeRank(result);
  if (rank && !setsKneeAside(result) && isOutranked(result, knee))
    return `Knee ${rank + 1} of ${knees?.length}: the best balance on its own bulge`;
  // Without the even point, nothing has shown the knee to be a fair compromise.
  if (!even) return standsOut(result) && !hasNote(result, 'infinite-mcf') ? 'The knee' : 'No knee stands out';
  return standsOut(result) && (setsKneeAside(result) || !hasNote(result, 'infinite-mcf'))
    ? 'The best-balanced compromise'
    : 'A fair compromise';
}

/** What kind of answer the result is, in a few words. Only a finished search is called the best. */
export function headline(result: Result): string {
  if (result.status !== 'ok') {
    if (result.knee) return 'Best so far: the search did not finish';
    return result.front?.length ? 'Part of the front: the tracing did not finish' : FAILURES[result.status];
  }
  if (hasNote(result, 'no-tradeoff')) return 'No compromise is needed';
  if (result.knee) return kneeHeadline(result, result.knee);
  if (result.subfront) return 'The most-changing sub-front';
  if (result.front) return 'The Pareto front';
  return result.point ? 'A Pareto point' : 'The problem has no errors';
}

const MOST_NAMED = 4;

export function describeShares(rows: Standing[]): string[] {
  const known = rows.flatMap(({ objective: { name }, share }) => (share === undefined ? [] : [{ name, share }]));
  if (known.length === 0) return [];
  const shares = known.map(({ share }) => share);
  const [least, most] = [Math.min(...shares), Math.max(...shares)].map(formatReach);
  const way = ' of the way from worst to best';
  if (least === most)
    return [`It gets ${least}${way} on every objective${known.length < rows.length ? ' that varies' : ''}.`];
  if (known.length > MOST_NAMED) return [`It gets between ${least} and ${most}${way} on the objectives.`];
  const parts = known.map(({ name, share }, i) => `${formatReach(share)}${i === 0 ? way : ''} on ${name}`);
  return [`It gets ${listed(parts)}.`];
}

/** Why the recommendation is not the paper's knee. */
function whyNotTheKnee(result: Result, knee: Point): string {
  const [weakest] = standings(result, knee)
    .filter(({ share }) => share !== undefined)
    .sort((a, b) => (a.share ?? 0) - (b.share ?? 0));
  const [reach, name] = [formatReach(weakest.share ?? 0), weakest.objective.name];
  const fault = reach === '0%' ? `is as bad as it gets on ${name}` : `gets only ${reach} of the way on ${name}`;
  return result.recommended?.basis === 'range'
    ? `The knee in the objectives’ own units ${fault}, so this is the knee with each one scaled by its range.`
    : `The knee ${fault}, so this is the design whose weakest objective does best.`;
}

/** A range that is shown is its objective's scale if they differ by under this share: the solver's rounding. */
const SAME_RANGE = 1e-6;

/** The scale `range` is the pay-off table's, and the worst values that are shown can lie beyond that. */
function rangeOfScale(result: Result): string {
  const isAsShown = (result.objectives ?? []).every(
    ({ scale }, i) => Math.abs((objectiveSpan(result, i) ?? scale) - scale) <= SAME_RANGE * scale,
  );
  return isAsShown ? 'its range' : 'its range among the designs that are best in one objective';
}

/** What makes the knee the knee, where that can be said without the MCF. */
function whyTheKnee(result: Result, { edge, corner, jacobian, mcf, lambda }: Point): string | undefined {
  const { scale } = result;
  if (edge) return 'It lies on an edge of the front.';
  // Only equal weights make the point the least of the objectives' plain sum.
  if (Math.max(...lambda) - Math.min(...lambda) < EQUAL_WEIGHTS) {
    const counting =
      scale === 'range'
        ? `each objective by ${rangeOfScale(result)}`
        : Array.isArray(scale)
          ? 'each objective by its scale'
          : 'one unit of each objective alike';
    const found = isProven(result) ? '' : 'that was found ';
    return `No other design ${found}gains more than it loses, counting ${counting}.`;
  }
  if (corner || !jacobian || mcf === null || lambda.length === 2) return undefined;
  return mcf < 1 + AS_SHOWN
    ? 'Here no objective reacts more sharply than another to a change of weights.'
    : 'Of the points searched, this is where the objectives react most evenly to a change of weights.';
}

/** How pronounced the front's knee is. */
export function describeBulge(bulge: number): string {
  if (bulge >= SLIGHT_BULGE) {
    const bend = bulge < SHARP_BULGE ? 'a clear' : 'a sharp';
    return `The front has ${bend} bend: it bulges ${formatReach(bulge)} of the way from flat to a perfect corner.`;
  }
  const standing = bulge > 0 ? 'little better than' : bulge === 0 ? 'no better than' : 'worse than';
  return (
    `No point stands out: the most even one does ${standing} a straight mix of the front’s ends would, ` +
    'so choose by what matters most to you.'
  );
}

/** Why the result leads with its point, for a reader who has not heard of the MCF. */
export function describeAnswer(result: Result): string[] {
  const { knee, bulge, recommended, status } = result;
  const lead = leadOf(result);
  if (!knee || !lead) return [];
  if (hasNote(result, 'no-tradeoff')) return ['Every objective is at its best at the same design.'];
  const shares = describeShares(standings(result, lead));
  if (status !== 'ok') return isDiscrete(result) ? shares : [...shares, 'A better-balanced point may exist.'];
  const unjudged = result.payoff?.best.includes(null)
    ? 'Its fairness cannot be judged, since no best value was found for every objective.'
    : recommended
      ? 'Its fairness could not be judged.'
      : 'Its fairness is judged only by the method “auto”.';
  return [
    ...shares,
    (setsKneeAside(result) ? whyNotTheKnee(result, knee) : whyTheKnee(result, knee)) ?? [],
    bulge !== undefined ? describeBulge(bulge) : result.even ? [] : unjudged,
  ].flat();
}

type Measured = { lambda: readonly number[]; mcf: number | null } & Partial<Pick<Point, 'jacobian' | 'corner'>>;

/** A point's MCF, which is not infinite but missing where three or more objectives have no Jacobian. */
export function formatMcfOf({ lambda, mcf, jacobian }: Measured): string {
  return mcf === null && jacobian === null && lambda.length > 2 ? '–' : formatMcf(mcf);
}

/** One line on what the point's MCF means. */
export function describeMcf({ lambda, mcf, jacobian, corner }: Measured): string {
  if (lambda.length === 2) return 'With two objectives it is just the larger weight over the smaller.';
  if (corner) return 'At a corner of the front it follows from the weights alone.';
  if (jacobian === null) return 'The front has no derivative here, so there is none.';
  if (mcf === null) return 'One objective does not respond to the weights here, while another does.';
  if (mcf < 1 + AS_SHOWN) return 'At these scales, every objective responds equally to a change of weights.';
  const times = formatNumber(mcf, mcf < 1.1 ? 4 : 3);
  return (
    `At these scales, the most sensitive objective responds ${times} times as much as the least ` +
    'to a change of weights.'
  );
}

/** The Jacobian is of the minimised objectives, so a maximised one is named with its sign. */
export function jacobianRowName({ name, sense }: ObjectiveInfo): string {
  return sense === 'maximize' ? `−${name}` : name;
}

export function describeGrid(subfront: Subfront): string {
  return `Grid of ${counted(subfront.grid, 'division')}, ${counted(subfront.total, 'point')}.`;
}

export function describeSubfront({ count, total, mcm }: Subfront): string {
  if (count === 0) return 'No point of the grid lies inside: change the size, or use a finer grid.';
  return (
    `${formatNumber(count)} of ${counted(total, 'point')} (${formatPercent(count / total, 1)}) lie inside, ` +
    `with a most-changing metric (MCM) of ${formatMcm(mcm)}.`
  );
}

export const NO_DERIVATIVES =
  'Nothing is continuous here: as the weights change, the design stays put and then jumps to another. ' +
  'So there is no Jacobian or maximal-change function (MCF) to measure.';
export const CHOICES_HELD = 'The MCF and the Jacobian are with the choices held.';
export const UNREACHED_CHOICE = 'No weights make this design the best, so these only say where on the front it lies.';
export const SUBFRONT_MEANING =
  'The sub-front is the stretch of the front, near its centre, ' + 'over which the objectives change most.';
export const MCM_MEANING =
  'The MCM is the share of the front’s extent that a sub-front spans, ' + 'multiplied over the objectives.';
export const JACOBIAN_MEANING =
  'How each scaled objective (row) moves as each weight (column) grows: below zero it gets better. ' +
  'The maximal-change function is the largest column norm over the smallest.';
