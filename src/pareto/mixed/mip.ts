import { type Clock, TimeUp } from '../clock';
import { type Refusal, requireHighs } from '../linear/highs';
import type { Lp } from '../linear/lp';

/** A linear programme in which the flagged columns are whole. */
export interface Mip extends Lp {
  readonly integrality: Int32Array;
}

export interface MipOptions {
  clock: Clock;
  /** A solution to start from. */
  start?: Float64Array;
  mostNodes?: number;
  /** Told of the best solution so far and of the proven bound on the costs, whenever either may have changed. */
  onProgress?(x: Float64Array, bound: number): void;
}

/**
 * Restarts, sub-problem heuristics and cuts below the root take two thirds of the time of a small search. So they are
 * left off for this many nodes, and a search that needs more begins again with them, from its best solution.
 */
const LIGHT_NODES = 20_000;
const HEAVY_OPTIONS = [
  'mip_allow_restart',
  'mip_allow_cut_separation_at_nodes',
  'mip_heuristic_run_rens',
  'mip_heuristic_run_rins',
  'mip_heuristic_run_root_reduced_cost',
  'mip_heuristic_run_feasibility_jump',
];
/** From this many columns the heuristics pay from the start, as a first solution may be hard to come by. */
const MANY_COLUMNS = 2000;
const NO_NODE_LIMIT = 2 ** 31 - 1;

function run(mip: Mip, { clock, start, onProgress }: MipOptions, isHeavy: boolean, nodes: number): number {
  const { highs, integer: instance } = requireHighs();
  const { n, starts, columns, values } = mip.matrix;
  const dimensions = { numCols: n, numRows: starts.length - 1 };
  clock.tick();
  instance.passModel({
    ...dimensions,
    colCost: mip.costs,
    colLower: mip.lower.subarray(0, n),
    colUpper: mip.upper.subarray(0, n),
    rowLower: mip.lower.subarray(n),
    rowUpper: mip.upper.subarray(n),
    integrality: mip.integrality,
    matrix: { ...dimensions, format: 'csr', starts, indices: columns, values },
  });
  instance.options.set({
    ...Object.fromEntries(HEAVY_OPTIONS.map((name) => [name, isHeavy])),
    time_limit: Math.min(Number.MAX_VALUE, clock.secondsLeft),
    mip_max_nodes: Math.min(NO_NODE_LIMIT, nodes),
  });
  if (start) instance.setSolution({ colValue: start });
  instance.zeroAllClocks();
  let best = start;
  const report = ({ data }: { data: { mip_solution?: Float64Array; mip_dual_bound?: number } }): undefined => {
    best = data.mip_solution ?? best;
    if (best) onProgress?.(best, data.mip_dual_bound ?? -Infinity);
    // An exception must not pass through HiGHS, which keeps to the time limit by itself.
    clock.report();
  };
  const { mipImprovingSolution, mipLogging } = highs.constants.callbackType;
  instance.run({ [mipImprovingSolution]: report, [mipLogging]: report });
  const status = instance.getModelStatus();
  if (status !== highs.constants.modelStatus.timeLimit) return status;
  report({ data: { mip_dual_bound: Number(instance.info.get('mip_dual_bound')) } });
  throw new TimeUp();
}

/** HiGHS's optimum, which is yet to be checked. */
export function optimiseMip(mip: Mip, options: MipOptions): Float64Array | Refusal {
  const { highs, integer: instance } = requireHighs();
  const { optimal, infeasible, unbounded, unboundedOrInfeasible, solutionLimit } = highs.constants.modelStatus;
  const { mostNodes = Infinity } = options;
  if (mip.lower.some((least, k) => least > mip.upper[k])) return 'infeasible';
  const isLight = mip.matrix.n < MANY_COLUMNS;
  let status = run(mip, options, !isLight, isLight ? Math.min(LIGHT_NODES, mostNodes) : mostNodes);
  if (status === solutionLimit && isLight && mostNodes > LIGHT_NODES) {
    const hasSolution = Number.isFinite(Number(instance.info.get('objective_function_value')));
    status = run(
      mip,
      { ...options, start: hasSolution ? instance.getSolution().colValue : undefined },
      true,
      mostNodes,
    );
  }
  if (status === optimal) return instance.getSolution().colValue;
  return status === infeasible
    ? 'infeasible'
    : status === unbounded || status === unboundedOrInfeasible
      ? 'unbounded'
      : 'stalled';
}
