import type { Graph, Node } from './graph';
import { Op } from './operations';

/** A sum is wide from this many terms and variables. */
const WIDE = 40;

export interface Lifted {
  /** The given rows in the new variables, and then each sum less its variable, which must be held at zero. */
  rows: readonly Node[];
  /** What variable n + k stands for. Each may use the earlier ones. */
  sums: Node[];
  /** The longest chain of sums that use each other. */
  depth: number;
}

/** An upper bound on how many variables each node depends on. */
function widthsOf(graph: Graph, reached: Uint8Array, n: number): Int32Array {
  const { op, first, operands } = graph;
  const widths = new Int32Array(reached.length);
  for (let node = 0; node < reached.length; node++) {
    if (!reached[node]) continue;
    let width = op[node] === Op.Variable ? 1 : 0;
    for (let k = first[node]; k < first[node + 1]; k++) width += widths[operands[k]];
    widths[node] = Math.min(n, width);
  }
  return widths;
}

/** The long sums that would fill a large block of the Hessian, if there are few enough for lifting to pay. */
function chooseSums(graph: Graph, reached: Uint8Array, n: number): Node[] {
  const { op, first, operands } = graph;
  const widths = widthsOf(graph, reached, n);
  // With how many variables a node's own are paired in the Hessian.
  const partners = new Int32Array(reached.length);
  const chosen: Node[] = [];
  for (let node = reached.length - 1; node >= 0; node--) {
    if (!reached[node] || widths[node] < WIDE) continue;
    const from = first[node];
    const to = first[node + 1];
    const isChosen = op[node] === Op.Linear && to - from >= WIDE && partners[node] >= WIDE;
    if (isChosen) chosen.push(node);
    for (let k = from; k < to; k++) {
      const own = op[node] === Op.Linear ? 0 : widths[operands[from + to - 1 - k]];
      partners[operands[k]] = Math.min(n, partners[operands[k]] + own + (isChosen ? 0 : partners[node]));
    }
  }
  return chosen.filter((node) => 4 * chosen.length < widths[node]).reverse();
}

/**
 * Gives wide sums a variable of their own where a curve is taken of them. The Hessian of (Σxᵢ)² is full, while that of
 * v² with v = Σxᵢ has one entry.
 */
export function liftWideSums(graph: Graph, rows: readonly Node[], n: number): Lifted {
  const reached = n < WIDE ? new Uint8Array(0) : graph.reachable(rows);
  const chosen = new Set(chooseSums(graph, reached, n));
  if (chosen.size === 0) return { rows, sums: [], depth: 0 };
  const image = new Int32Array(reached.length);
  const depths = new Int32Array(reached.length);
  const sums: Node[] = [];
  for (let node = 0; node < reached.length; node++) {
    if (!reached[node]) continue;
    for (let k = graph.first[node]; k < graph.first[node + 1]; k++)
      depths[node] = Math.max(depths[node], depths[graph.operands[k]]);
    image[node] = graph.withOperands(node, image);
    if (!chosen.has(node)) continue;
    depths[node]++;
    image[node] = graph.variable(n + sums.push(image[node]) - 1);
  }
  const definitions = sums.map((sum, k) => graph.subtract(sum, graph.variable(n + k)));
  return {
    rows: rows.map((row) => image[row]).concat(definitions),
    sums,
    depth: rows.reduce((most, row) => Math.max(most, depths[row]), 0),
  };
}
