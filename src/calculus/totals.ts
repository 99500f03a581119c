import type { Graph, Node } from './graph';
import { rewritten } from './kinks/maxima';
import { Op } from './operations';

/** Shorter running totals fill so small a block of the Jacobian that they are left as they are. */
export const LONG_TOTAL = 40;

export interface LiftedTotals {
  rows: Node[];
  /** Variable n + k stands for `totals[k].value`, given that `totals[k].balance` is held at 0. */
  totals: { value: Node; balance: Node }[];
}

/**
 * Gives the links of a chain of linear sums variables of their own. The n running totals of n variables have n²/2
 * slopes, while each total as the last plus a few terms has only those few.
 */
export function liftTotals(graph: Graph, rows: readonly Node[], n: number): LiftedTotals {
  const reached = graph.reachable(rows);
  const isSum = (node: Node): boolean => graph.op[node] === Op.Linear;
  const isAffine = new Uint8Array(reached.length);
  const isLink = new Uint8Array(reached.length);
  for (let node = 0; node < reached.length; node++) {
    if (!reached[node]) continue;
    const operands = graph.operandsOf(node);
    isAffine[node] = Number(graph.op[node] <= Op.Linear && operands.every((operand) => isAffine[operand]));
    if (!isSum(node)) continue;
    for (const operand of operands)
      isLink[operand] ||= Number(isAffine[operand] && graph.operandsOf(operand).some(isSum));
  }
  // A variable has no bounds, and the shapes of most curves depend on their operands' bounds.
  const needsBounds = new Uint8Array(reached.length);
  for (let node = reached.length - 1; node >= 0; node--) {
    if (!reached[node] || !(needsBounds[node] || (graph.op[node] > Op.Linear && graph.op[node] !== Op.Square)))
      continue;
    for (const operand of graph.operandsOf(node)) needsBounds[operand] = 1;
  }
  const totals: LiftedTotals['totals'] = [];
  const lifted = rewritten(graph, rows, (node, image) => {
    if (!isLink[node] || needsBounds[node]) return undefined;
    const variable = graph.variable(n + totals.length);
    totals.push({ value: node, balance: graph.subtract(variable, graph.withOperands(node, image)) });
    return variable;
  });
  return { rows: lifted, totals };
}
