import type { Highs, Model as HighsModel } from 'highs';
import { type Clock, TimeUp } from '../clock';
import { certify } from './check';
import type { Basis, Lp, Optimum } from './lp';

/** HiGHS's claim, where it has no point that passes our check. */
export type Refusal = 'infeasible' | 'unbounded' | 'stalled';

/** HiGHS is asked for a tenth of what our check allows. */
const TOLERANCE = 1e-9;
/** The least that HiGHS can be told to keep. Smaller entries are dropped, and count again in our check. */
const SMALLEST_ENTRY = 1e-12;
/** Where the check fails, costs and bounds are magnified by these factors, which makes the tolerances as much finer. */
const MAGNIFICATIONS = [1, 2 ** 12, 2 ** 24];
/** With this many rows to a column, presolve takes far longer than the few pivots that are needed. */
const TALL = 100;
/** Values of HiGHS's options `simplex_strategy` and `simplex_dual_edge_weight_strategy`. */
const [DUAL, PRIMAL] = [1, 4];
const [CHOOSE, DEVEX] = [-1, 1];

/** How far HiGHS may leave a variable from a whole number, or a row from its bound, in a search over choices. */
export const INTEGER_TOLERANCE = 1e-9;
/** A tenth of the gap that is promised. HiGHS's default of 1e-4 loses points of a front. */
const INTEGER_GAP = 1e-10;
/** Seconds between HiGHS's reports of progress, which only come with its log. */
const PROGRESS_INTERVAL = 0.1;

/**
 * One instance serves every continuous model of this thread, and one every model with integers, since memory in
 * WebAssembly is not collected.
 */
let loaded: { highs: Highs; instance: HighsModel; integer: HighsModel } | undefined;

/** Thrown at the host, which is to call `provideHighs` and try again. */
export class HighsNeeded extends Error {}

export function requireHighs(): NonNullable<typeof loaded> {
  if (!loaded) throw new HighsNeeded('HiGHS has not been loaded');
  return loaded;
}

/** HiGHS loads asynchronously and from a file, so the host provides it before a linear model is solved. */
export function provideHighs(highs: Highs): void {
  const instance = highs.createModel();
  instance.options.set({
    output_flag: false,
    primal_feasibility_tolerance: TOLERANCE,
    dual_feasibility_tolerance: TOLERANCE,
    small_matrix_value: SMALLEST_ENTRY,
    // The model comes scaled.
    simplex_scale_strategy: 0,
    allow_unbounded_or_infeasible: true,
  });
  const integer = highs.createModel();
  integer.options.set({
    log_to_console: false,
    output_flag: true,
    mip_min_logging_interval: PROGRESS_INTERVAL,
    mip_feasibility_tolerance: INTEGER_TOLERANCE,
    mip_rel_gap: INTEGER_GAP,
    mip_abs_gap: 0,
    small_matrix_value: SMALLEST_ENTRY,
    allow_unbounded_or_infeasible: true,
  });
  loaded = { highs, instance, integer };
}

/** Where to start the simplex method. `isFeasible` says that only the costs have changed since. */
export interface WarmStart {
  basis: Basis;
  isFeasible: boolean;
}

function partMultipliers({ parts, matrix }: Lp, instance: HighsModel): Float64Array[] | undefined {
  if (!parts || matrix.values.every((value) => value === 0)) return undefined;
  // A row in the basis has a negative number, and no cost.
  const basic = instance.getBasicVariables();
  return parts.map(
    (costs) => instance.getBasisTransposeSolve(Float64Array.from(basic, (k) => (k < 0 ? 0 : -costs[k]))).values,
  );
}

function attempt(lp: Lp, clock: Clock, magnification: number, start: WarmStart | undefined): Optimum | Refusal {
  const { highs, instance } = requireHighs();
  const { n, starts, columns, values } = lp.matrix;
  const dimensions = { numCols: n, numRows: starts.length - 1 };
  const largest = lp.costs.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0) || 1;
  const factor = magnification / 2 ** Math.round(Math.log2(largest));
  const [lower, upper] = [lp.lower, lp.upper].map((ends) =>
    magnification === 1 ? ends : ends.map((end) => end * magnification),
  );
  clock.tick();
  // Passing the whole model leaves nothing of an earlier solve, so the answer depends on the arguments alone.
  instance.passModel({
    ...dimensions,
    colCost: lp.costs.map((cost) => cost * factor),
    colLower: lower.subarray(0, n),
    colUpper: upper.subarray(0, n),
    rowLower: lower.subarray(n),
    rowUpper: upper.subarray(n),
    matrix: { ...dimensions, format: 'csr', starts, indices: columns, values },
  });
  instance.options.set({
    // A call back at every pivot would cost a fifth of the time. Cancelling ends the thread, and needs none.
    time_limit: Math.min(Number.MAX_VALUE, clock.secondsLeft),
    presolve: magnification === 1 && dimensions.numRows < TALL * n ? 'choose' : 'off',
    simplex_strategy: start?.isFeasible ? PRIMAL : DUAL,
    // Steepest-edge weights for a given basis take a solve for each row.
    simplex_dual_edge_weight_strategy: start ? DEVEX : CHOOSE,
  });
  if (start) instance.setBasis(start.basis as Parameters<HighsModel['setBasis']>[0]);
  instance.zeroAllClocks();
  instance.raw.run();
  const status = instance.getModelStatus();
  const { optimal, infeasible, unbounded, unboundedOrInfeasible, timeLimit } = highs.constants.modelStatus;
  if (status === timeLimit) throw new TimeUp();
  if (status === infeasible) return 'infeasible';
  if (status === unbounded || status === unboundedOrInfeasible) return 'unbounded';
  if (status !== optimal) return 'stalled';
  const { colValue, rowDual } = instance.getSolution();
  const x = colValue.map((value) => value / magnification);
  const y = rowDual.map((dual) => -dual / factor);
  const checked = certify(lp, x, y);
  return checked
    ? { ...checked, basis: instance.getBasis(), partMultipliers: partMultipliers(lp, instance) }
    : 'stalled';
}

/** Solves with HiGHS. A point has passed our own check; a refusal is only HiGHS's word. */
export function optimise(lp: Lp, clock: Clock, start?: WarmStart): Optimum | Refusal {
  for (let k = 0; k < lp.lower.length; k++) if (lp.lower[k] > lp.upper[k]) return 'infeasible';
  for (const magnification of MAGNIFICATIONS) {
    const outcome = attempt(lp, clock, magnification, magnification === 1 ? start : undefined);
    if (outcome !== 'stalled') return outcome;
  }
  return 'stalled';
}
