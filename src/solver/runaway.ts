import type { Programme } from './programme';

/** So many times its size and scale from where it started, a variable has run off. */
export const RUNAWAY = 1e20;
/** A point that runs away has not converged, so it may miss a row by this share of its reach. */
const NEARLY_FEASIBLE = 1e-4;
/** A pole is sought within this share of each variable's size: a search that is drawn to one gets far nearer. */
const POLE_RADIUS = 1e-9;
/** So near a pole, the slope is at least this many times the objective's size, even for a logarithm's. */
const POLE_STEEPNESS = 1e6;
/** A ray is sampled at lengths that grow by this factor. */
const RAY_GROWTH = 10;

export function isNearlyFeasible(programme: Programme, x: Float64Array, tolerance = NEARLY_FEASIBLE): boolean {
  const { n, size, scale, lower, upper } = programme;
  const { values } = programme.tape;
  const lengths = x.map((value, j) => Math.abs(value) + scale[j]);
  programme.evaluate(x);
  programme.differentiate();
  for (let k = n; k < size; k++) {
    const violation = Math.max(values[k - n] - upper[k], lower[k] - values[k - n]);
    if (violation > tolerance * programme.rowReach(k - n, lengths)) return false;
  }
  return true;
}

function objectiveAt(programme: Programme, x: Float64Array): number {
  programme.evaluate(x);
  return programme.weightedSum(programme.tape.values);
}

/**
 * Whether the objective falls to minus infinity at x, or all but at x. It must be far steeper than it is large, and
 * interval arithmetic must find no lower bound on it around x. Either alone is also true of harmless formulas.
 */
export function isAtPole(programme: Programme, x: Float64Array): boolean {
  const { n, objectives, weights, scale } = programme;
  const value = objectiveAt(programme, x);
  if (value === -Infinity) return true;
  programme.differentiate();
  const lengths = x.map((entry, j) => Math.abs(entry) + scale[j]);
  const { rowStart, columns, jacobian } = programme.tape;
  let steepest = 0;
  let typical = 0;
  for (let r = 0; r < objectives; r++) {
    typical += weights[r] * scale[n + r];
    for (let e = rowStart[r]; e < rowStart[r + 1]; e++)
      steepest = Math.max(steepest, weights[r] * Math.abs(jacobian[e]) * lengths[columns[e]]);
  }
  if (!(value < 0 && steepest > POLE_STEEPNESS * (typical - value))) return false;
  const corner = (side: number): Float64Array =>
    x.map((entry, j) => programme.clamp(j, entry + side * POLE_RADIUS * lengths[j]));
  return programme.objectiveFloor(corner(-1), corner(1)) === -Infinity;
}

/**
 * Whether the objective goes on falling, and the rows go on holding, along the ray from `from` through x until that
 * has run off. A variable that meets a bound stays there.
 */
export function fallsAlongRay(programme: Programme, from: Float64Array, x: Float64Array): boolean {
  const { lower, upper, scale, tape } = programme;
  if (programme.objectiveFloor(lower, upper) > -Infinity) return false;
  const travel = x.reduce(
    (most, value, j) => Math.max(most, Math.abs(value - from[j]) / (Math.abs(from[j]) + scale[j])),
    0,
  );
  let last = objectiveAt(programme, x);
  for (let length = RAY_GROWTH; travel > 0 && length * travel < RUNAWAY; length *= RAY_GROWTH) {
    const ahead = x.map((value, j) => programme.clamp(j, from[j] + length * (value - from[j])));
    if (!isNearlyFeasible(programme, ahead)) return false;
    const value = programme.weightedSum(tape.values);
    if (!(value < last || value === -Infinity)) return false;
    last = value;
  }
  return travel > 0;
}
