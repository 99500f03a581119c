import type { Graph, Node } from '../graph';
import { domainOf, type Intervals } from '../intervals';
import { Op } from '../operations';
import { shapeInOperand } from '../shapes';

/** Which ways a problem may gain from moving a node's value. */
export const DOWN = 1;
export const UP = 2;
export const BOTH = DOWN | UP;

/** Sums within sums are netted until this many terms have been written out. Beyond that, each counts by its sign. */
const NETTING_WORK = 1e6;
/** A net coefficient this much smaller than its parts is what rounding leaves of 0. */
const CANCELLED = 1e-14;

/** The pressure on an operand with which a node rises (1), falls (-1) or does either (0). */
function through(pressure: number, direction: number): number {
  if (direction === 0) return pressure && BOTH;
  return direction > 0 ? pressure : ((pressure & DOWN) << 1) | (pressure >> 1);
}

/** Flags the nodes that depend on a `Max`. */
function kinkedNodes(graph: Graph, reached: Uint8Array): Uint8Array {
  const { op, first, operands } = graph;
  const kinked = new Uint8Array(reached.length);
  for (let node = 0; node < reached.length; node++) {
    if (!reached[node]) continue;
    kinked[node] = Number(op[node] === Op.Max);
    for (let k = first[node]; k < first[node + 1]; k++) kinked[node] |= kinked[operands[k]];
  }
  return kinked;
}

/** The kinked terms of each sum that holds another kinked sum, so that Σ a − Σ b is judged by a − b. */
function netTerms(graph: Graph, kinked: Uint8Array): Map<Node, Map<Node, number>> {
  const { op } = graph;
  const nets = new Map<Node, Map<Node, number>>();
  let work = 0;
  for (let node = 0; node < kinked.length && work < NETTING_WORK; node++) {
    if (!kinked[node] || op[node] !== Op.Linear) continue;
    if (!graph.operandsOf(node).some((term) => kinked[term] && op[term] === Op.Linear)) continue;
    const net = new Map<Node, number>();
    for (const [term, factor] of termsOf(graph, kinked, node)) {
      const parts = op[term] === Op.Linear ? (nets.get(term) ?? termsOf(graph, kinked, term)) : [[term, 1]];
      for (const [part, coefficient] of parts) {
        const total = (net.get(part) ?? 0) + factor * coefficient;
        net.set(part, Math.abs(total) <= CANCELLED * Math.abs(factor * coefficient) ? 0 : total);
        work++;
      }
    }
    nets.set(node, net);
  }
  return nets;
}

function* termsOf(graph: Graph, kinked: Uint8Array, sum: Node): Iterable<[Node, number]> {
  for (let k = graph.first[sum]; k < graph.first[sum + 1]; k++)
    if (kinked[graph.operands[k]]) yield [graph.operands[k], graph.coefficients[k]];
}

export interface Pressures {
  /** By node. */
  pressure: Uint8Array;
  /** Flags the nodes that a curved operation depends on. */
  isCurved: Uint8Array;
}

/**
 * Carries the rows' pressures down to their kinks. A `Max` that is never pressed `UP` can give way to any value at or
 * above its pieces, since a larger one gains nothing.
 */
export function pressuresOn(
  graph: Graph,
  rows: readonly Node[],
  rowPressures: readonly number[],
  intervals: Intervals,
): Pressures {
  const { low, high } = intervals;
  const kinked = kinkedNodes(graph, graph.reachable(rows));
  const nets = netTerms(graph, kinked);
  const pressure = new Uint8Array(kinked.length);
  const isCurved = new Uint8Array(kinked.length);
  const signOf = (node: Node): number => (low[node] >= 0 ? 1 : high[node] <= 0 ? -1 : 0);
  rows.forEach((row, r) => (pressure[row] |= rowPressures[r]));
  for (let node = kinked.length - 1; node >= 0; node--) {
    if (!kinked[node]) continue;
    const op: Op = graph.op[node];
    const own = pressure[node];
    const operands = graph.operandsOf(node);
    const [a, b] = operands;
    for (const operand of operands) isCurved[operand] |= op === Op.Linear || op === Op.Max ? isCurved[node] : 1;
    if (op === Op.Linear) {
      for (const [term, coefficient] of nets.get(node) ?? termsOf(graph, kinked, node))
        if (coefficient !== 0) pressure[term] |= through(own, coefficient);
    } else if (op === Op.Max) {
      for (const piece of operands) pressure[piece] |= own;
    } else if (op === Op.Multiply || op === Op.Atan2) {
      pressure[a] |= through(own, op === Op.Multiply ? signOf(b) : 0);
      pressure[b] |= through(own, op === Op.Multiply ? signOf(a) : 0);
    } else {
      const exponent = op === Op.Reciprocal ? -1 : op === Op.Power ? graph.datum[node] : 1;
      const hasPole = exponent < 0 && low[a] < 0 && high[a] > 0 && Number.isInteger(exponent);
      pressure[a] |= through(own, hasPole ? 0 : shapeInOperand(graph, intervals, node)[1]);
      // The edge of a domain presses as a constraint does.
      const [from, to] = domainOf(op, graph.datum[node]);
      pressure[a] |= (low[a] < from ? UP : 0) | (high[a] > to ? DOWN : 0);
    }
  }
  return { pressure, isCurved };
}
