import type { Place } from '../language/model';
import type { Problem } from './problem';

/** "a, b and c", cut short after `most`. */
export function listed(names: readonly string[], most = 5): string {
  const shown = names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown[shown.length - 1]}` : shown.join('');
}

export function rounded(value: number): string {
  return String(Number(value.toPrecision(3)));
}

/** The name of a row, or of a variable's bound on one side, by the programme's numbering. */
export function nameOf({ model, programme, n, q }: Problem, index: number, side: number): string {
  if (index >= n) return (index < n + q ? model.objectives[index - n] : model.constraints[index - n - q]).name;
  const bound = side < 0 ? programme.lower[index] : programme.upper[index];
  const relation = programme.lower[index] === programme.upper[index] ? '==' : side < 0 ? '>=' : '<=';
  return `${model.variables[index]} ${relation} ${Number(bound.toPrecision(12))}`;
}

/** Where it is declared. Undefined for a limit that a request added, which has line 0. */
export function placeOf({ model, n, q }: Problem, index: number): Place | undefined {
  if (index < n) return model.blocks.find(({ offset, size }) => index < offset + size)?.place;
  const { place } = index < n + q ? model.objectives[index - n] : model.constraints[index - n - q];
  return place.line > 0 ? place : undefined;
}
