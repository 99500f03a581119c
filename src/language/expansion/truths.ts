import type { Span } from '../lines';
import { Sum } from './algebra';
import type { Evaluator } from './evaluator';
import { confinedTo, type RowFormula, sourcesOf, tabulated, valueIn } from './row-formulas';
import { type Scalar, Term } from './values';

/**
 * Whether a condition holds. If that depends on one chosen row, it is 1 or 0 for each row, or NaN where a number is
 * missing. If it depends on other choices, it is a formula that is 1 or 0.
 */
export type Truth = boolean | RowFormula | Term;

export function isByRow(truth: Truth | Scalar | undefined): truth is RowFormula {
  return typeof truth === 'object' && 'row' in truth;
}

export function indicator(truth: Truth): Scalar {
  return typeof truth === 'boolean' ? Number(truth) : isByRow(truth) ? truth.row.term(truth) : truth;
}

export function asTruth(indicated: Scalar): Truth {
  return indicated instanceof Term ? indicated : indicated !== 0;
}

export function negation({ algebra }: Evaluator, truth: Truth, at: Span): Truth {
  if (typeof truth === 'boolean') return !truth;
  if (!isByRow(truth)) return asTruth(algebra.affine(truth, -1, 1, at));
  return { ...truth, values: truth.row.tabulate(at, (k) => 1 - truth.values[k]) };
}

/** A row that fails either part fails, even if it lacks a number for the other. */
export function conjunction({ algebra }: Evaluator, a: Truth, b: Truth, at: Span): Truth {
  if (typeof a === 'boolean') return a && b;
  if (typeof b === 'boolean') return b && a;
  if (!isByRow(a) || !isByRow(b) || a.row !== b.row) return asTruth(algebra.multiply(indicator(a), indicator(b), at));
  const values = a.row.tabulate(at, (k) => (a.values[k] === 0 || b.values[k] === 0 ? 0 : a.values[k] * b.values[k]));
  return { row: a.row, values, sources: sourcesOf(a, b) };
}

/** `a` where the condition holds, and `b` where it fails. */
export function either(evaluator: Evaluator, truth: RowFormula | Term, a: Scalar, b: Scalar, at: Span): Scalar {
  const { algebra } = evaluator;
  if (isByRow(truth)) {
    const { row, values: holds } = truth;
    const [yes, no] = [a, b].map((value) => (value instanceof Term ? tabulated(evaluator, value, at) : value));
    const isOwn = (value: typeof yes): value is RowFormula | number => typeof value === 'number' || value?.row === row;
    if (isOwn(yes) && isOwn(no)) {
      const values = row.tabulate(at, (k) => (Number.isNaN(holds[k]) ? NaN : valueIn(holds[k] ? yes : no, k)));
      return row.term({ values, sources: sourcesOf(truth, yes, no) });
    }
    [a, b] = [confinedTo(evaluator, a, truth, 1, at), confinedTo(evaluator, b, truth, 0, at)];
  }
  const sum = new Sum();
  algebra.addProduct(sum, indicator(truth), a, at);
  algebra.addProduct(sum, indicator(negation(evaluator, truth, at)), b, at);
  return algebra.total(sum, at);
}
