import { vertex } from '../../search/simplex';
import type { Solution } from '../../solver/solution';
import type { Clock } from '../clock';
import { type MissingRow, PayoffTable } from '../payoff';
import { RUN_AWAY } from '../tolerances';
import { causeOf } from './diagnosis';
import type { LocalSearch } from './local-search';
import type { Multistart } from './multistart';
import { pointOf, type SmoothPoint } from './point';

/** So many typical changes from zero, an objective is infinite in all but name. */
const AS_INFINITE = 1e30;
/** tan(π/2) in floating point is at least this many times its usual size, and this many times steeper still. */
const BESIDE_POLE = 1e9;
/** How many of the other objectives' minimisers each row is tried from. */
const BORROWED_SEEDS = 3;

export interface SmoothPayoff {
  table: PayoffTable<SmoothPoint>;
  /** Each objective's other local minimisers. */
  rivals: Solution[][];
}

function isPole({ values, magnitudes, receding }: Solution, i: number, typical: number): boolean {
  const size = Math.abs(values[i]);
  if (receding >= 0 && size > RUN_AWAY * typical) return true;
  return size > AS_INFINITE * typical || (size > BESIDE_POLE * typical && magnitudes[i] > BESIDE_POLE * size);
}

/** What was found for one objective may be better for another than anything that its own starts reached. */
function improveRows(search: LocalSearch, runs: Multistart[], rows: (Solution | undefined)[]): void {
  const found = runs.flatMap(({ minima }) => minima);
  runs.forEach((run, i) => {
    const row = rows[i];
    if (!row && run.hasRunAway) return;
    const seeds = found.filter((other) => !row || search.beats(run.subproblem, other, row)).slice(0, BORROWED_SEEDS);
    // Where an objective leaves variables free, the others' best values for them are the likeliest to break the tie
    // well.
    if (row?.isSingular && search.formulation.isThorough)
      seeds.push(...rows.flatMap((other, k) => (k !== i && other) || []));
    rows[i] = run.fork().extend(seeds).minima.at(0);
  });
}

/** Minimises each objective alone. `minimise` runs so many starts at some weights. */
export function solvePayoff(
  search: LocalSearch,
  minimise: (weights: number[], starts: number) => Multistart,
  clock: Clock,
): SmoothPayoff {
  const { formulation } = search;
  const { q, isLarge, isThorough, startCount, typical } = formulation;
  const runs: Multistart[] = [];
  clock.begin('Finding the best of each objective');
  for (let i = 0; i < q; i++) {
    clock.fraction = i / q;
    // A conflict among the constraints is the same for every objective.
    const isHopeless = i > 0 && runs[0].minima.length === 0 && runs[0].failure?.ending === 'infeasible';
    runs.push(isHopeless ? runs[0] : minimise(vertex(q, i), isLarge && !isThorough ? 1 : startCount));
  }
  const rows = runs.map(({ minima }) => minima.at(0));
  if (!formulation.isConvex) improveRows(search, runs, rows);
  const entries = rows.map((row, i): SmoothPoint | MissingRow => {
    if (!row) return { cause: causeOf(formulation, runs[i]) };
    const infinite = typical.findIndex((change, k) => isPole(row, k, change));
    return infinite < 0 || infinite === i ? pointOf(formulation, row, runs[i].subproblem) : { infinite };
  });
  return {
    table: new PayoffTable(formulation.model, entries, typical),
    rivals: runs.map(({ minima }) => minima.slice(1)),
  };
}
