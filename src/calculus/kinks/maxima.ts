import type { Graph, Node } from '../graph';
import { Intervals } from '../intervals';
import { Op } from '../operations';

/** Slopes that differ by less than this share are those of points on one line, but for rounding. */
const STRAIGHT = 1e-12;

/** Bounds that a node is known to keep, though interval arithmetic on its operands would not show it. */
export type KnownRanges = Map<Node, readonly [number, number]>;

export interface Box {
  lower: ArrayLike<number>;
  upper: ArrayLike<number>;
}

export function isKink(graph: Graph, node: Node): boolean {
  const op: Op = graph.op[node];
  return op === Op.Abs || op === Op.Max || (op === Op.Curve && !graph.curveOf(node).isSmooth);
}

export function hasKinks(graph: Graph, rows: readonly Node[]): boolean {
  const ops = graph.op.subarray(0, graph.size);
  if (graph.curves.length === 0 && !ops.includes(Op.Abs) && !ops.includes(Op.Max)) return false;
  return graph.reachable(rows).some((isUsed, node) => isUsed === 1 && isKink(graph, node));
}

/** The rows, with `replace` applied to each node once its operands have been replaced. */
export function rewritten(
  graph: Graph,
  rows: readonly Node[],
  replace: (node: Node, image: Int32Array) => Node | undefined,
): Node[] {
  const reached = graph.reachable(rows);
  const image = new Int32Array(reached.length);
  for (let node = 0; node < reached.length; node++)
    if (reached[node]) image[node] = replace(node, image) ?? graph.withOperands(node, image);
  return rows.map((row) => image[row]);
}

/** Straight lines between points are the largest of some lines, less the largest of others. */
function linesAsMaxima(graph: Graph, node: Node, u: Node, intervals: Intervals): Node {
  const curve = graph.curveOf(node);
  const { xs, ys, chords } = curve;
  const operand = graph.operand(node);
  const from = curve.pieceAt(intervals.low[operand]);
  const bends: [x: number, change: number][] = [];
  for (let k = from + 1; k < chords.length && xs[k] < intervals.high[operand]; k++) {
    const change = chords[k] - chords[k - 1];
    if (Math.abs(change) > STRAIGHT * Math.abs(chords[k])) bends.push([xs[k], change]);
  }
  const bentBy = (sign: number, slope: number, offset: number): Node => {
    const lines = [graph.affine(u, slope, offset)];
    for (const [x, change] of bends)
      if (sign * change > 0) lines.push(graph.affine(u, (slope += sign * change), (offset -= sign * change * x)));
    return graph.max(lines);
  };
  const [slope, offset] = [chords[from], ys[from] - chords[from] * xs[from]];
  if (bends.every(([, change]) => change < 0)) return graph.negate(bentBy(-1, -slope, -offset));
  return graph.subtract(bentBy(1, slope, offset), bentBy(-1, 0, 0));
}

/** The same rows with every kink as a `Max`, less the pieces that the bounds rule out. */
export function asMaxima(graph: Graph, rows: readonly Node[], { lower, upper }: Box, known: KnownRanges): Node[] {
  const intervals = new Intervals(graph, graph.reachable(rows), lower, upper);
  const { low, high } = intervals;
  const replace = (node: Node, image: Int32Array): Node => {
    const operand = graph.operand(node);
    const u = image[operand];
    if (graph.op[node] === Op.Curve) return linesAsMaxima(graph, node, u, intervals);
    if (graph.op[node] === Op.Abs)
      return low[operand] > 0 ? u : high[operand] < 0 ? graph.negate(u) : graph.max([u, graph.negate(u)]);
    const pieces = graph.operandsOf(node).filter((piece) => high[piece] >= low[node]);
    return graph.max(pieces.map((piece) => image[piece]));
  };
  return rewritten(graph, rows, (node, image) => {
    if (!isKink(graph, node)) return undefined;
    const maximum = replace(node, image);
    if (graph.op[maximum] === Op.Max) known.set(maximum, [low[node], high[node]]);
    return maximum;
  });
}
