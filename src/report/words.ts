import type { NoteCode, Point, Result, Status, Subfront } from '../api/result';
import { counted, formatMcm, formatNumber, formatPercent, listed } from './format';
import { isOutranked, kneeRank, standings, type Standing } from './standings';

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

/** Whether the result's knee is a real one: the search finished, and the front has a point that stands out. */
export function standsOut(result: Result): boolean {
  return result.status === 'ok' && !hasNote(result, 'no-bulge') && !hasNote(result, 'infinite-mcf');
}

/** What kind of answer the result is, in a few words. Only a finished search is called the best. */
export function headline(result: Result): string {
  if (result.status !== 'ok') {
    if (result.knee) return 'Best so far: the search did not finish';
    return result.front?.length ? 'Part of the front: the tracing did not finish' : FAILURES[result.status];
  }
  if (hasNote(result, 'no-tradeoff')) return 'No compromise is needed';
  const rank = kneeRank(result);
  if (rank && result.knee && isOutranked(result, result.knee)) {
    return `Knee ${rank + 1} of ${result.knees?.length}: the best balance on its own bulge`;
  }
  if (result.knee) return standsOut(result) ? 'The best-balanced compromise' : 'No compromise stands out';
  if (result.subfront) return 'The most-changing sub-front';
  if (result.front) return 'The Pareto front';
  return result.point ? 'A Pareto point' : 'The problem has no errors';
}

const MOST_NAMED = 4;

function describeShares(rows: Standing[]): string[] {
  const known = rows.flatMap(({ objective: { name }, share }) => (share === undefined ? [] : [{ name, share }]));
  if (known.length === 0) return [];
  const shares = known.map(({ share }) => share);
  const [least, most] = [Math.min(...shares), Math.max(...shares)].map((share) => formatPercent(share));
  const way = ' of the way from worst to best';
  if (known.length === rows.length && least === most) return [`It gets ${least}${way} on every objective.`];
  if (known.length > MOST_NAMED) return [`It gets between ${least} and ${most}${way} on the objectives.`];
  const parts = known.map(({ name, share }, i) => `${formatPercent(share)}${i === 0 ? way : ''} on ${name}`);
  return [`It gets ${listed(parts)}.`];
}

function reasonFor(result: Result, { edge, corner, mcf, lambda }: Point): string {
  if (result.status !== 'ok') return 'A better-balanced point may exist.';
  if (hasNote(result, 'no-bulge')) return 'The front has no bulge here, so choose by what matters most to you.';
  if (!standsOut(result)) return 'No weights were found that balance the objectives better than any others.';
  if (edge) return 'It lies on an edge of the front: no point further inside was found to be better balanced.';
  if (corner) return 'It is a corner of the front, where the price of improving an objective jumps.';
  if (mcf === null || mcf > 1.001) return 'Of the points searched, this is where the objectives trade most evenly.';
  // Only equal weights make the point the least of the objectives' plain sum.
  return Math.max(...lambda) - Math.min(...lambda) < 1e-3
    ? 'From here, a step that improves one objective costs the others more than it gains.'
    : 'Here no objective reacts more sharply than another to a change of priorities.';
}

/** Why this point is the answer, for a reader who has not heard of the MCF. */
export function describeKnee(result: Result, knee: Point): string[] {
  if (hasNote(result, 'no-tradeoff')) return ['Every objective is at its best at the same design.'];
  return [...describeShares(standings(result, knee)), reasonFor(result, knee)];
}

/** One line on what the point's MCF means. */
export function describeMcf({ mcf, jacobian }: Pick<Point, 'mcf'> & Partial<Pick<Point, 'jacobian'>>): string {
  if (mcf === null) {
    return jacobian === null
      ? 'The front has no derivative here, so its balance cannot be measured.'
      : 'Wholly lopsided: one objective does not respond to the weights here, while another does.';
  }
  if (mcf < 1.0005) return 'Perfectly balanced: every objective responds equally to a change of weights.';
  const times = formatNumber(mcf, mcf < 1.1 ? 4 : 3);
  return (
    `The most sensitive objective responds ${times} times as much as the least to a change of weights; ` +
    '1 is perfect balance.'
  );
}

export function describeGrid(subfront: Subfront): string {
  return `Grid of ${counted(subfront.grid, 'division')}, ${counted(subfront.total, 'point')}.`;
}

export function describeSubfront({ count, total, mcm }: Subfront): string {
  if (count === 0) return 'No point of the grid lies inside: change the size, or use a finer grid.';
  return (
    `${formatNumber(count)} of ${counted(total, 'point')} (${formatPercent(count / total, 1)}) lie inside, ` +
    `with an MCM of ${formatMcm(mcm)}.`
  );
}

export const SUBFRONT_MEANING =
  'The sub-front is the stretch of the front, near its centre, ' + 'over which the objectives change most.';
export const MCM_MEANING =
  'The MCM is the share of the front’s extent that a sub-front spans, ' + 'multiplied over the objectives.';
export const JACOBIAN_MEANING =
  'How each scaled objective (row) moves as each weight (column) grows. ' +
  'The MCF is the largest column norm over the smallest.';
