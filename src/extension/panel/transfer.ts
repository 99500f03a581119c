import type { Result } from '../../api/result';
import { discreteBlocks } from '../../report/choices';

/** A traced front's points carry at most this many variables between them into the panel. */
const MOST_FRONT_VALUES = 200_000;
/** They carry this many times more, if that takes in all their choices. */
const FOR_CHOICES = 10;

/** Some fields of a result, without the bulk that the panel does not draw. */
export function lightened<Fields extends Partial<Result>>(fields: Fields, whole: Result): Fields {
  const { variables = [] } = whole;
  const { subfront, front } = fields;
  const share = Math.floor(MOST_FRONT_VALUES / (front?.length ?? 1));
  const ends = discreteBlocks(whole).map(({ offset, size }) => offset + size);
  const kept = ends.reduce((most, end) => (end <= FOR_CHOICES * share ? Math.max(most, end) : most), share);
  return {
    ...fields,
    // The grid marks the same points.
    ...(subfront && { subfront: { ...subfront, points: [] } }),
    ...(front && kept < variables.length && { front: front.map((point) => ({ ...point, x: point.x.slice(0, kept) })) }),
  };
}

/** What the panel needs to turn the result that it has into the next. */
export function difference(
  sent: Result | undefined,
  next: Result,
): { changed: Partial<Result>; kept: (keyof Result)[] } {
  const fields = (Object.keys(next) as (keyof Result)[]).filter((field) => next[field] !== undefined);
  const kept = fields.filter((field) => sent?.[field] === next[field]);
  const changed = Object.fromEntries(fields.filter((each) => !kept.includes(each)).map((each) => [each, next[each]]));
  return { changed: lightened(changed, next), kept };
}
