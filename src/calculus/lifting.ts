import type { Graph, Node } from './graph';
import { Op } from './operations';

/** A sum is wide from this many variables. A curved one must be wider, as its new equality is not convex. */
const WIDE = 100;
const WIDE_AND_CURVED = 400;

export interface Lifted {
  rows: Node[];
  /** Entry k is the k-th lifted sum less variable n + k, and must be held at zero. Each may use the earlier ones. */
  definitions: Node[];
}

/** An upper bound on how many variables each node depends on, and whether it is affine. */
function survey(graph: Graph, reached: Uint8Array, n: number): { widths: Int32Array; affine: Uint8Array } {
  const { op, first, operands } = graph;
  const widths = new Int32Array(reached.length);
  const affine = new Uint8Array(reached.length);
  for (let node = 0; node < reached.length; node++) {
    if (!reached[node]) continue;
    let width = op[node] === Op.Variable ? 1 : 0;
    affine[node] = op[node] <= Op.Linear ? 1 : 0;
    for (let k = first[node]; k < first[node + 1]; k++) {
      width += widths[operands[k]];
      affine[node] &= affine[operands[k]];
    }
    widths[node] = Math.min(n, width);
  }
  return { widths, affine };
}

/** The long sums that would fill a large block of the Hessian, if there are few enough for lifting to pay. */
function chooseSums(graph: Graph, reached: Uint8Array, n: number): Node[] {
  const { op, first, operands } = graph;
  const { widths, affine } = survey(graph, reached, n);
  // With how many variables a node's own are paired in the Hessian.
  const partners = new Int32Array(reached.length);
  const chosen: Node[] = [];
  for (let node = reached.length - 1; node >= 0; node--) {
    if (!reached[node] || widths[node] < WIDE) continue;
    const from = first[node];
    const to = first[node + 1];
    const least = affine[node] ? WIDE : WIDE_AND_CURVED;
    const isChosen = to - from >= least && widths[node] >= least && partners[node] >= WIDE;
    if (isChosen) chosen.push(node);
    for (let k = from; k < to; k++) {
      const own = op[node] === Op.Linear ? 0 : widths[operands[from + to - 1 - k]];
      partners[operands[k]] = Math.min(n, partners[operands[k]] + own + (isChosen ? 0 : partners[node]));
    }
  }
  return chosen.filter((node) => 2 * chosen.length < widths[node]).reverse();
}

/**
 * Gives wide sums a variable of their own where a curve is taken of them. The Hessian of (Σxᵢ)² is full, while that of
 * v² with v = Σxᵢ has one entry.
 */
export function liftWideSums(graph: Graph, rows: Node[], n: number): Lifted {
  if (n < WIDE) return { rows, definitions: [] };
  const reached = graph.reachable(rows);
  const chosen = new Set(chooseSums(graph, reached, n));
  if (chosen.size === 0) return { rows, definitions: [] };
  const image = new Int32Array(reached.length);
  const definitions: Node[] = [];
  for (let node = 0; node < reached.length; node++) {
    if (!reached[node]) continue;
    image[node] = graph.withOperands(node, image);
    if (!chosen.has(node)) continue;
    const variable = graph.variable(n + definitions.length);
    definitions.push(graph.subtract(image[node], variable));
    image[node] = variable;
  }
  return { rows: rows.map((row) => image[row]), definitions };
}
