import { expand, type Expansion } from './expansion/expander';
import { isKinked } from './helpers';
import type { Program } from './program';
import { contains, type Expression, expressionsOf } from './syntax/tree';
import type { Tables } from './tables/tables';

/** The built-ins that Snee 0.1 lacked. */
const NEWER = /^(ln|log2|log1p|erf|normcdf|sigmoid|atan2|cumsum|diff|interp|spline|fit)$/;

function usesNewerForms({ statements, source }: Program): boolean {
  const isNewer = (part: Expression): boolean =>
    /^(conditional|and|or|not|braces)$/.test(part.kind) ||
    (part.kind === 'number' && /[_%]/.test(source.slice(part.start, part.end))) ||
    (part.kind === 'call' && !part.callee.definition && NEWER.test(part.callee.text));
  return statements.some(
    (statement) =>
      statement.kind === 'set' ||
      statement.kind === 'choose' ||
      (statement.kind === 'var' && !!(statement.whole ?? statement.allowed)) ||
      expressionsOf(statement).some((part) => contains(part, isNewer)),
  );
}

/**
 * Expands a file. In Snee 0.1, `max(a, b)` of constant arrays was the largest of all their entries. A file that was
 * sound then keeps that meaning, with a warning. In any other it goes entry by entry.
 */
export function expandAsMeant(program: Program, tables: Tables, set: Map<string, number>): Expansion {
  const current = expand(program, tables, set);
  if (!current.hasTwoReadings || usesNewerForms(program)) return current;
  const earlier = expand(program, tables, set, true);
  return earlier.errors.length === 0 && !isKinked(earlier.model) ? earlier : current;
}
