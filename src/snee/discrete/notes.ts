import type { Note } from '../../api/result';
import type { Model } from '../../language/model';
import { listed } from '../../pareto/wording';
import type { Run } from '../run';
import type { Evaluation, ScaledProblem } from '../scaled-problem';
import { stableRange } from './stability';

/** A range of weights is given to this many digits of its own width, and of its distance from 0 and 1. */
const DIGITS = 2;
const MOST_DECIMALS = 12;
/** What rounding leaves in an end of the range, in units of its last decimal. */
const ROUNDING = 1e-6;

/** Rounded inwards, so that the choices are best at the very numbers that are given, but not past the point's `own`. */
function describeRange([low, high]: [number, number], own: number): string {
  const size = Math.min(high - low, low || 1, 1 - high || 1);
  const least = Math.min(MOST_DECIMALS, Math.max(DIGITS, DIGITS - 1 - Math.floor(Math.log10(size))));
  const inwards = (unit: number): number[] => [Math.ceil(low * unit - ROUNDING), Math.floor(high * unit + ROUNDING)];
  const holdsOwn = (unit: number): boolean => {
    const [from, to] = inwards(unit);
    return from - ROUNDING <= own * unit && own * unit <= to + ROUNDING;
  };
  const decimals = [least, least + 1, least + 2].find((count) => holdsOwn(10 ** count)) ?? least + 1;
  const unit = 10 ** decimals;
  const [from, to] = inwards(unit);
  const shown = (count: number): string => (count / unit).toLocaleString('en', { maximumFractionDigits: decimals });
  return from < to ? `from ${shown(Math.max(0, from))} to ${shown(to)}` : `of just ${Number(low.toPrecision(6))}`;
}

/** Over what weights a point's choices stay best. `subject` names the point, in the middle of a sentence. */
export function discreteNote(
  scaled: ScaledProblem,
  { lambda, point }: Evaluation,
  { subject, supported = true, isQuick }: { subject: string; supported?: boolean; isQuick?: boolean },
): Note {
  const { model, choices } = scaled.problem;
  const note = (message: string): Note => ({ code: 'discrete', message });
  if (!supported)
    return note(
      `No weights lead to ${subject}: at any, another design has a better weighted sum. Limits do lead to it.`,
    );
  if (isQuick) return note('Other weights may lead to other choices, by a jump.');
  const ranges = model.objectives
    .slice(0, scaled.q === 2 ? 1 : undefined)
    .map(({ name }, i) => `on ${name} ${describeRange(stableRange(scaled, point, lambda, i), lambda[i])}`);
  const best = point.isLocal ? 'the best that was found' : 'best';
  const lead = choices?.isFinite
    ? `${subject[0].toUpperCase()}${subject.slice(1)} stays`
    : `The choices of ${subject} stay`;
  const others = scaled.q === 2 ? '' : ', with the other weights in proportion each time';
  return note(`${lead} ${best} for a weight ${listed(ranges, Infinity).replace(/ and (?=on )/, ' or ')}${others}.`);
}

function skippedNote({ choices = [] }: Model): Note[] {
  const sentences = choices
    .filter(({ skipped }) => skipped.rows > 0)
    .map(({ path, skipped: { rows, columns } }) => {
      const count = rows === 1 ? `1 row of ${path} has` : `${rows.toLocaleString('en')} rows of ${path} have`;
      const where = columns.length > 1 ? `one of ${listed(columns)}` : columns[0];
      return `${count} no number in ${where}, and ${rows === 1 ? 'is' : 'are'} left out.`;
    });
  return sentences.length > 0 ? [{ code: 'skipped-rows', message: [...new Set(sentences)].join(' ') }] : [];
}

/** Says how sure the whole answer is, and what was left out of it. */
export function addCertainty(run: Run): void {
  const { scaled, result } = run;
  const isLocal = scaled.hasLocalAnswer || (run.hasPayoff && scaled.payoff.points.some((point) => point.isLocal));
  result.certainty = isLocal ? 'local' : 'proven';
  run.note(...(isLocal ? scaled.problem.caveats(false) : []), ...skippedNote(scaled.problem.model));
}
