import type { Graph, Node } from '../calculus/graph';
import { domainOf } from '../calculus/intervals';
import { Op } from '../calculus/operations';
import { LAST_PLACE } from './tolerances';

/** Tightens the bounds to what log, sqrt and their kin imply, where their operand is a line in one variable. */
export function addDomainBounds(graph: Graph, rows: readonly Node[], lower: Float64Array, upper: Float64Array): void {
  const { op, first, datum, coefficients } = graph;
  const reached = graph.reachable(rows);
  for (let node = 0; node < graph.size; node++) {
    if (!reached[node] || op[node] < Op.Sqrt) continue;
    const domain = domainOf(op[node], datum[node]);
    if (domain[0] === -Infinity) continue;
    const [low, high] = domain;
    const operand = graph.operand(node);
    const isLine = op[operand] === Op.Linear && first[operand + 1] - first[operand] === 1;
    const variable = isLine ? graph.operand(operand) : operand;
    if (op[variable] !== Op.Variable) continue;
    const [slope, offset] = isLine ? [coefficients[first[operand]], datum[operand]] : [1, 0];
    const ends = [low, high].map((end) => {
      const bound = (end - offset) / slope + 0;
      const value = offset + slope * bound;
      // Rounding can leave the end a hair outside the domain.
      return value < low || value > high
        ? bound + (value < low ? 1 : -1) * Math.sign(slope) * LAST_PLACE * Math.abs(bound)
        : bound;
    });
    const j = datum[variable];
    const from = Math.max(lower[j], Math.min(...ends));
    const to = Math.min(upper[j], Math.max(...ends));
    if (from <= to) [lower[j], upper[j]] = [from, to];
  }
}
