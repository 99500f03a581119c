import type { SymmetricPattern } from './pattern';
import { SymmetricSystem } from './symmetric-system';

/** Lets a matrix of low rank pass despite rounding. */
const TOLERANCE = 1e-10;

export function isPositiveSemidefinite(pattern: SymmetricPattern, values: Float64Array): boolean {
  const { size, row, column } = pattern;
  for (let i = 0; i < size; i++) if (!(values[i] >= 0)) return false;
  for (let e = size; e < row.length; e++)
    if (!(values[e] ** 2 <= (1 + TOLERANCE) * values[row[e]] * values[column[e]])) return false;
  const system = new SymmetricSystem(pattern, size);
  system.values.set(values);
  for (let i = 0; i < size; i++) {
    system.values[i] *= 1 + TOLERANCE;
    system.included[i] = values[i] > 0 ? 1 : 0;
    system.scale[i] = 1 / Math.sqrt(values[i]);
  }
  system.factor();
  return system.excessNegatives === 0;
}
