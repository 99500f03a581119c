// What is said when a model has no answer, in the same words for every kind of problem.
import type { Result } from '../api/result';
import type { Verdict } from './failure';
import { type Ends, isWritten, nameOf, type Numbering, placeOf } from './names';
import { listed } from './wording';

const MOST_MARKS = 50;
const MOST_NAMES = 8;

/** A variable, and what it does as the objective improves: "grows", "falls" or "nears 0". */
export interface Move {
  index: number;
  how: string;
}

/** One mark for each statement that declares any of these. */
export function marksOn(numbering: Numbering, members: { index: number }[], message: string): Result['marks'] {
  const places = new Map(
    members
      .flatMap(({ index }) => placeOf(numbering, index) ?? [])
      .map((place) => [`${place.line}:${place.column}`, place]),
  );
  return [...places.values()].slice(0, MOST_MARKS).map((place) => ({ ...place, message }));
}

/** `isCertain` says that the members conflict everywhere, and not only near the points tried. */
export function conflictVerdict(
  numbering: Numbering,
  bounds: Ends,
  members: { index: number; side: number }[],
  isCertain: boolean,
): Verdict {
  const { n, model } = numbering;
  const sorted = members
    .filter(({ index }) => isWritten(numbering, index))
    .sort((a, b) => Number(a.index < n) - Number(b.index < n));
  const conflict = [...new Set(sorted.map(({ index, side }) => nameOf(numbering, bounds, index, side)))];
  // A reformulation leaves out the pieces of a kink that the bounds rule out, so its conflicts take those for granted.
  const isBounded = (j: number): boolean => Number.isFinite(model.lower[j]) || Number.isFinite(model.upper[j]);
  const isConfined = model.hidden?.written.variables.some((_, j) => isBounded(j));
  const where = model.discrete
    ? ' for any values that the variables may take'
    : isConfined
      ? " within the variables' bounds"
      : '';
  const claim = `${listed(conflict, MOST_NAMES)} cannot hold${conflict.length > 1 ? ' together' : ''}${where}`;
  const advice = conflict.length > 1 ? 'Loosen or remove one of them' : 'Loosen or remove it';
  const message = isCertain
    ? `No point meets all the constraints: ${claim}. ${advice}.`
    : `No point was found that meets all the constraints: near the points tried, ${claim}. ` +
      `This is only a local finding, as the constraints are not provably convex. ` +
      `${advice}, or give a start that meets them.`;
  return { status: 'infeasible', message, conflict, marks: marksOn(numbering, sorted, message) };
}

/** " as x grows and y falls", or nothing. */
export function describeMoves({ model }: Numbering, moves: Move[]): string {
  return moves.length > 0 ? ` as ${listed(moves.map(({ index, how }) => `${model.variables[index]} ${how}`))}` : '';
}

export function runawayVerdict(numbering: Numbering, allMoves: Move[], subject: string): Verdict {
  const moves = allMoves.filter(({ index }) => isWritten(numbering, index));
  const message =
    `${subject} has no best value: it keeps improving${describeMoves(numbering, moves)}. ` +
    'Add a bound or a constraint that stops this.';
  const runaway = moves.map(({ index }) => numbering.model.variables[index]);
  return { status: 'unbounded', message, runaway, marks: marksOn(numbering, moves, message) };
}
