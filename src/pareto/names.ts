import type { Model, Place } from '../language/model';

/** Index k is variable k below `n`. Then come the `q` objectives, and then the constraints. */
export interface Numbering {
  model: Model;
  n: number;
  q: number;
}

/** The bounds of all that is numbered. */
export type Ends = Record<'lower' | 'upper', ArrayLike<number>>;

/** Enough to give back a bound as it was typed, without the rounding of one that was worked out. */
const BOUND_DIGITS = 12;

/** Whether the user wrote this variable or row, which is not so of a reformulation's helpers. */
export function isWritten({ model, n, q }: Numbering, index: number): boolean {
  const { variables, constraints } = model.hidden?.written ?? model;
  return index < variables.length || (index >= n && index < n + q + constraints.length);
}

/** The name of a row, or of a variable's bound on one side. */
export function nameOf({ model, n, q }: Numbering, { lower, upper }: Ends, index: number, side: number): string {
  if (index >= n) return (index < n + q ? model.objectives[index - n] : model.constraints[index - n - q]).name;
  const bound = side < 0 ? lower[index] : upper[index];
  const relation = lower[index] === upper[index] ? '==' : side < 0 ? '>=' : '<=';
  return `${model.variables[index]} ${relation} ${Number(bound.toPrecision(BOUND_DIGITS))}`;
}

/** Where it is declared. Undefined for a limit that a request added, which has line 0. */
export function placeOf({ model, n, q }: Numbering, index: number): Place | undefined {
  if (index < n) return model.blocks.find(({ offset, size }) => index < offset + size)?.place;
  const { place } = index < n + q ? model.objectives[index - n] : model.constraints[index - n - q];
  return place.line > 0 ? place : undefined;
}
