import { Graph } from '../calculus/graph';
import { Programme } from '../solver/programme';
import { Solution } from '../solver/solution';
import { BROAD, Solver } from '../solver/solver';

/** low ≤ coefficients · x ≤ high */
export interface LinearRow {
  coefficients: number[];
  low?: number;
  high?: number;
}

/**
 * Minimises costs · x, for a handful of variables of about unit size. Undefined if there is no minimum. The smooth
 * solver does it, so that a smooth model never loads another.
 */
export function solveLinearProgramme(
  costs: number[],
  rows: LinearRow[],
  lower: number[],
  upper: number[] = [],
): { x: number[]; cost: number } | undefined {
  const n = costs.length;
  const graph = new Graph();
  const variables = costs.map((_, j) => graph.variable(j));
  const formulas = [costs, ...rows.map(({ coefficients }) => coefficients)].map((row) => graph.linear(variables, row));
  const programme = new Programme(graph, formulas, n, 1);
  const { bounds } = programme;
  bounds.lower.set(lower);
  bounds.upper.set(upper);
  bounds.lower.set(
    rows.map(({ low = -Infinity }) => low),
    n + 1,
  );
  bounds.upper.set(
    rows.map(({ high = Infinity }) => high),
    n + 1,
  );
  const solution = new Solution(programme);
  const ending = new Solver(programme, () => undefined).cold(
    { weights: [1], bounds },
    new Float64Array(n),
    BROAD,
    solution,
  );
  return ending === 'solved' ? { x: Array.from(solution.x), cost: solution.values[0] } : undefined;
}

/** The greatest least entry of any mixture of these vectors. */
export function maximin(vectors: number[][]): number | undefined {
  const none = vectors.map(() => 0);
  const rows = [
    { coefficients: [...vectors.map(() => 1), 0], low: 1, high: 1 },
    ...vectors[0].map((_, i) => ({ coefficients: [...vectors.map((vector) => vector[i]), -1], low: 0 })),
  ];
  const solved = solveLinearProgramme([...none, -1], rows, none);
  return solved && -solved.cost;
}
