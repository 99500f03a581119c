import { KKT_TOLERANCE } from '../../solver/tolerances';
import type { Lp, Matrix, Optimum } from './lp';

/** Where all terms vanish, this share of the unit is left to measure against: it excuses a solve's rounding. */
const FLOOR = 1e-4;
/** A multiplier under this share of the terms that it balances is zero. It lies well within the KKT tolerance. */
export const ZERO_MULTIPLIER = KKT_TOLERANCE / 10;

/** For the columns, then the rows. A strength says how much a multiplier matters, from 0 to about 1. */
interface Multipliers {
  multipliers: Float64Array;
  strengths: Float64Array;
}

/** The multipliers that balance these costs, given those of the rows. */
export function multipliersFor(
  { n, starts, columns, values }: Matrix,
  costs: Float64Array,
  y: Float64Array,
): Multipliers {
  const multipliers = new Float64Array(n + y.length);
  const strengths = new Float64Array(n + y.length);
  const terms = new Float64Array(n);
  let unit = 0;
  for (let j = 0; j < n; j++) unit = Math.max(unit, Math.abs(costs[j]));
  for (let j = 0; j < n; j++) {
    multipliers[j] = -costs[j];
    terms[j] = Math.abs(costs[j]) + FLOOR * (unit || 1);
  }
  for (let r = 0; r < y.length; r++) {
    multipliers[n + r] = y[r];
    for (let e = starts[r]; e < starts[r + 1] && y[r] !== 0; e++) {
      multipliers[columns[e]] -= values[e] * y[r];
      terms[columns[e]] += Math.abs(values[e] * y[r]);
    }
  }
  for (let j = 0; j < n; j++) strengths[j] = Math.abs(multipliers[j]) / terms[j];
  for (let r = 0; r < y.length; r++)
    for (let e = starts[r]; e < starts[r + 1] && y[r] !== 0; e++)
      strengths[n + r] = Math.max(strengths[n + r], Math.abs(values[e] * y[r]) / terms[columns[e]]);
  return { multipliers, strengths };
}

/**
 * Judges a point and its rows' multipliers by the optimality conditions, each relative to its own terms, as the
 * nonlinear solver's check does. Undefined if they fail.
 */
export function certify(lp: Lp, x: Float64Array, y: Float64Array): Omit<Optimum, 'basis'> | undefined {
  const { matrix, costs, lower, upper } = lp;
  const { n, starts, columns, values: entries } = matrix;
  const values = new Float64Array(lower.length);
  const magnitudes = new Float64Array(lower.length).fill(FLOOR);
  for (let j = 0; j < n; j++) {
    values[j] = Math.min(upper[j], Math.max(lower[j], x[j]));
    magnitudes[j] += Math.abs(values[j]);
  }
  for (let r = 0; r < y.length; r++) {
    for (let e = starts[r]; e < starts[r + 1]; e++) {
      const term = entries[e] * values[columns[e]];
      values[n + r] += term;
      magnitudes[n + r] += Math.abs(term);
    }
  }
  const { multipliers, strengths } = multipliersFor(matrix, costs, y);
  let residual = 0;
  for (let k = 0; k < values.length; k++) {
    const gap = (multipliers[k] > 0 ? upper[k] - values[k] : values[k] - lower[k]) / magnitudes[k];
    const violation = Math.max(values[k] - upper[k], lower[k] - values[k]) / magnitudes[k];
    residual = Math.max(residual, violation, Math.min(strengths[k], gap));
    if (strengths[k] <= ZERO_MULTIPLIER || gap > KKT_TOLERANCE) multipliers[k] = 0;
  }
  return residual <= KKT_TOLERANCE ? { values, multipliers, magnitudes, residual } : undefined;
}
