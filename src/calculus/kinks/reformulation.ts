import type { Graph, Node } from '../graph';
import { Intervals } from '../intervals';
import { Op } from '../operations';
import { asMaxima, type Box, type KnownRanges, rewritten } from './maxima';
import { pressuresOn, type Pressures, UP } from './pressure';
import { mergeRamps } from './ramps';

/** A helper's bounds lie this share of its size beyond its range, so that they never bind in place of the user's. */
const MARGIN = 0.01;

/** A variable that stands for the largest of some pieces. */
export interface Helper {
  /** The `Max` that it stands for, in the box's own variables. */
  kink: Node;
  /** The helper less each piece, in their order, but for a constant that `lower` stands for. None may be negative. */
  gaps: Node[];
  /** Whether one gap must also be 0, since the problem could gain from a helper above all its pieces. */
  isTight: boolean;
  lower: number;
  upper: number;
}

export interface Reformulation {
  /** The given rows, smooth. */
  rows: Node[];
  /** Helper k is the variable after the box's own and k earlier helpers. */
  helpers: Helper[];
}

interface Survey extends Pressures {
  intervals: Intervals;
  kinks: Node[];
}

/** A helper may lie above its kink, so the rows must be judged on all values that it is allowed. */
function survey(graph: Graph, rows: readonly Node[], pressures: number[], box: Box, known: KnownRanges): Survey {
  const kinks: Node[] = [];
  const intervals = new Intervals(graph, graph.reachable(rows), box.lower, box.upper, (node, { low, high }) => {
    if (graph.op[node] !== Op.Max) return;
    kinks.push(node);
    const [from, to] = known.get(node) ?? [-Infinity, Infinity];
    const [least, most] = [Math.max(low[node], from), Math.min(high[node], to)];
    // The margins keep the signs, on which directions and convexity depend.
    low[node] = least - MARGIN * Math.abs(least);
    high[node] = most + MARGIN * Math.abs(most || least);
  });
  return { kinks, intervals, ...pressuresOn(graph, rows, pressures, intervals) };
}

/**
 * Without the pieces that only touch the largest at the edge of the box: a region with no inside is hard to solve in.
 */
function withoutSlivers(graph: Graph, rows: readonly Node[], box: Box, { pressure }: Survey): readonly Node[] {
  const { low, high } = new Intervals(graph, graph.reachable(rows), box.lower, box.upper);
  return rewritten(graph, rows, (node, image) => {
    if (graph.op[node] !== Op.Max || !(pressure[node] & UP)) return undefined;
    const pieces = graph.operandsOf(node);
    const leader = pieces.find((piece) => low[piece] === low[node]);
    return graph.max(pieces.filter((piece) => piece === leader || high[piece] > low[node]).map((k) => image[k]));
  });
}

/**
 * Rewrites rows with kinks as smooth ones in more variables, exactly. `pressures` says of each row which ways the
 * problem would have it move: `DOWN` for a cost or for `row <= 0`, and `BOTH` for an equality.
 */
export function reformulate(graph: Graph, kinked: readonly Node[], pressures: number[], box: Box): Reformulation {
  const known: KnownRanges = new Map();
  let rows: readonly Node[] = asMaxima(graph, kinked, box, known);
  let found = survey(graph, rows, pressures, box, known);
  const isAwkward = (kink: Node): boolean => (found.pressure[kink] & UP) !== 0;
  if (found.kinks.some(isAwkward)) {
    rows = mergeRamps(graph, rows, found.kinks, isAwkward);
    rows = withoutSlivers(graph, rows, box, survey(graph, rows, pressures, box, known));
    found = survey(graph, rows, pressures, box, known);
  }
  const helpers: Helper[] = [];
  const smooth = rewritten(graph, rows, (node, image) => {
    if (graph.op[node] !== Op.Max) return undefined;
    const pieces = Array.from(graph.operandsOf(node), (piece) => image[piece]);
    const helper = graph.variable(box.lower.length + helpers.length);
    const isTight = isAwkward(node);
    const floor = !isTight && graph.isConstant(pieces[pieces.length - 1]) ? pieces.pop() : undefined;
    // Sums rise or fall everywhere. Curves may do so on the helper's range only.
    const isConfined = found.isCurved[node] === 1;
    const lower = Math.max(
      floor === undefined ? -Infinity : graph.constantValue(floor),
      isConfined && !isTight ? found.intervals.low[node] : -Infinity,
    );
    const upper = isConfined && !isTight ? found.intervals.high[node] : Infinity;
    helpers.push({ kink: node, gaps: pieces.map((piece) => graph.subtract(helper, piece)), isTight, lower, upper });
    return helper;
  });
  return { rows: smooth, helpers };
}
