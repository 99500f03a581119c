import type { Programme } from './programme';
import { correctScales, doubtsScales, MISMATCH } from './rescaling';
import { choosePlainScales, raiseFlatScales } from './scaling';
import { Solution } from './solution';
import { BROAD, type Solver } from './solver';

const ROUNDS = 2;
/** A trial for one objective gives the others this share, which keeps it away from their poles. */
const OTHERS_SHARE = 1e-2;
/** A slope this many times an objective's size is taken for a pole's. */
const POLE_STEEPNESS = 1e6;

export interface Calibration {
  /** The last solution with equal shares for the objectives. */
  solution?: Solution;
  /** Where such a solution lies, if it showed the scales to be far off. */
  corrected?: Float64Array;
}

/** Where a solve ends, if anywhere useful, with this share of weight for each objective in its typical units. */
function trial(
  solver: Solver,
  start: Float64Array,
  shareOf: (objective: number) => number,
  solution = new Solution(solver.programme),
  level = BROAD,
): Float64Array[] {
  const { programme } = solver;
  const weights = Array.from({ length: programme.objectives }, (_, r) => shareOf(r) / programme.scale[programme.n + r]);
  const ending = solver.cold({ weights, bounds: programme.bounds }, start, level, solution, true);
  // A point far along an asymptote tells nothing of the variables' sizes.
  return ending === 'solved' && solution.receding < 0 && programme.evaluate(solution.x)
    ? [withZeros(programme, solution.x)]
    : [];
}

/**
 * A flat minimum at zero, as of x⁴, is found only to a few digits, and what is left would pass for the variable's size.
 * So tiny values are replaced by zero where that is no worse.
 */
function withZeros(programme: Programme, x: Float64Array): Float64Array {
  const { n, objectives, lower, upper, scale } = programme;
  const { values } = programme.tape;
  programme.roundTips(0);
  programme.evaluate(x);
  const faults = (): Float64Array =>
    values.map((value, r) => (r < objectives ? 0 : Math.max(0, value - upper[n + r], lower[n + r] - value)));
  const [cost, before] = [programme.weightedSum(values), faults()];
  const zeroed = x.map((value, j) => (Math.abs(value) * MISMATCH < scale[j] ? programme.clamp(j, 0) : value));
  const isNoWorse =
    programme.evaluate(zeroed) &&
    programme.weightedSum(values) <= cost &&
    faults().every((fault, r) => fault <= before[r]);
  return isNoWorse ? zeroed : x;
}

/** Checks the scales against a trial solve, whose barrier begins at `level`, and corrects them by more of those. */
export function calibrate(solver: Solver, start: Float64Array, level: number): Calibration {
  const { programme } = solver;
  let found: Float64Array | undefined;
  const solution = new Solution(programme);
  let before = programme.scale.slice();
  for (let round = 0; round < ROUNDS; round++) {
    let points = trial(solver, found ?? start, () => 1, solution, level);
    if (points.length === 0 && round === 0 && choosePlainScales(programme, start))
      points = trial(solver, start, () => 1, solution, level);
    if (points.length === 0) {
      // Scales under which nothing is solved are no improvement.
      programme.scale.set(before);
      return {};
    }
    if (!doubtsScales(programme, points[0])) break;
    for (let i = 0; i < programme.objectives; i++) {
      const own = trial(solver, points[0], (r) => (r === i ? 1 : 0));
      points.push(
        ...(own.length > 0 && isModerate(own[0], solver)
          ? own
          : trial(solver, points[0], (r) => (r === i ? 1 : OTHERS_SHARE))),
      );
    }
    before = programme.scale.slice();
    correctScales(programme, points);
    raiseFlatScales(programme, start);
    if (before.every((scale, k) => scale === programme.scale[k])) break;
    found = points[0].slice();
  }
  solution.factors = -1;
  return { solution, corrected: found };
}

/** Beside a pole, an objective is far steeper than its value is large. */
function isModerate(x: Float64Array, { programme }: Solver): boolean {
  const { n, objectives, scale } = programme;
  const { values } = programme.tape;
  programme.moveTo(x);
  return values
    .subarray(0, objectives)
    .every((value, r) => programme.rowReach(r, scale) < POLE_STEEPNESS * (Math.abs(value) + scale[n + r]));
}
