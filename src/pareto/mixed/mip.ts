import { type Clock, TimeUp } from '../clock';
import { type Refusal, requireHighs } from '../linear/highs';
import type { Lp } from '../linear/lp';
import { weightedSum } from '../point';

/** A linear programme in which the flagged columns are whole. */
export interface Mip extends Lp {
  readonly integrality: Int32Array;
  /** A cost that the constraints allow no solution to pass. It lets HiGHS fix variables before it has a solution. */
  readonly cutoff?: number;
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
/**
 * About once in 10,000 small searches, HiGHS 1.15 calls a worse solution optimal: with presolve, and on other models
 * without. So a search of up to this many nodes and entries is made again the other way, and the better answer stands.
 */
const CONFIRMED_NODES = 2000;
const CONFIRMED_ENTRIES = 1e4;
/** HiGHS's `primal_solution_status` when it has a solution. */
const FEASIBLE = 2;
const NO_NODE_LIMIT = 2 ** 31 - 1;

interface Settings {
  isHeavy: boolean;
  hasPresolve: boolean;
  nodes: number;
}

/** `x` is the best solution that was found, if any. */
interface Ending {
  status: number;
  x?: Float64Array;
  nodes: number;
}

function run(mip: Mip, { clock, start, onProgress }: MipOptions, { isHeavy, hasPresolve, nodes }: Settings): Ending {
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
    objective_bound: Math.min(Number.MAX_VALUE, mip.cutoff ?? Infinity),
    presolve: hasPresolve ? 'choose' : 'off',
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
  try {
    instance.run({ [mipImprovingSolution]: report, [mipLogging]: report });
  } catch (error) {
    // HiGHS gives up in this way where its own answer misses its tolerances. The subclasses are our own faults.
    if (!(error instanceof Error) || error.constructor !== highs.errors.HighsError) throw error;
    return { status: highs.constants.modelStatus.solveError, nodes: 0 };
  }
  const status = instance.getModelStatus();
  if (status !== highs.constants.modelStatus.timeLimit) {
    const hasSolution = Number(instance.info.get('primal_solution_status')) === FEASIBLE;
    return {
      status,
      x: hasSolution ? instance.getSolution().colValue : undefined,
      nodes: Number(instance.info.get('mip_node_count')),
    };
  }
  report({ data: { mip_dual_bound: Number(instance.info.get('mip_dual_bound')) } });
  throw new TimeUp();
}

function search(mip: Mip, options: MipOptions): Ending {
  const { solutionLimit, solveError } = requireHighs().highs.constants.modelStatus;
  const { mostNodes = Infinity } = options;
  const heavy = { isHeavy: true, hasPresolve: true, nodes: mostNodes };
  if (mip.matrix.n >= MANY_COLUMNS) return run(mip, options, heavy);
  const light = run(mip, options, { ...heavy, isHeavy: false, nodes: Math.min(LIGHT_NODES, mostNodes) });
  if (light.status === solveError) return { ...run(mip, options, { ...heavy, hasPresolve: false }), nodes: Infinity };
  if (light.status !== solutionLimit || mostNodes <= LIGHT_NODES) return light;
  return { ...run(mip, { ...options, start: light.x }, heavy), nodes: Infinity };
}

/** HiGHS's optimum, which is yet to be checked. */
export function optimiseMip(mip: Mip, options: MipOptions): Float64Array | Refusal {
  const { optimal, infeasible, unbounded, unboundedOrInfeasible } = requireHighs().highs.constants.modelStatus;
  if (mip.lower.some((least, k) => least > mip.upper[k])) return 'infeasible';
  const { status, x, nodes } = search(mip, options);
  if (status === unbounded || status === unboundedOrInfeasible) return 'unbounded';
  if (status !== optimal && status !== infeasible) return 'stalled';
  if (nodes > CONFIRMED_NODES || mip.matrix.values.length > CONFIRMED_ENTRIES) return x ?? 'infeasible';
  const second = run(mip, { ...options, start: x }, { isHeavy: false, hasPresolve: false, nodes: 5 * CONFIRMED_NODES });
  const isBetter = second.x && (!x || weightedSum(mip.costs, second.x) < weightedSum(mip.costs, x));
  return (isBetter ? second.x : x) ?? 'infeasible';
}
