import type { Graph, Node } from '../../calculus/graph';
import { Intervals } from '../../calculus/intervals';
import { Op } from '../../calculus/operations';
import { written } from '../finding';
import type { Constraint, Model } from '../model';
import type { Program } from '../program';
import { plainText } from '../syntax/plain';
import type { Call } from '../syntax/tree';

/** Narrows a variable's bounds to where the operand lies in [from, to], if it is a line in that variable alone. */
function narrow({ graph, lower, upper, discrete }: Model, operand: Node, from: number, to: number): boolean {
  const isLine = graph.op[operand] === Op.Linear && graph.operandsOf(operand).length === 1;
  const variable = isLine ? graph.operand(operand) : operand;
  if (graph.op[variable] !== Op.Variable) return false;
  const [slope, offset] = isLine ? [graph.coefficients[graph.first[operand]], graph.datum[operand]] : [1, 0];
  const ends = [from, to].map((end) => (end - offset) / slope + 0);
  const j = graph.datum[variable];
  if (discrete?.some((some) => some.variable === j)) return false;
  const [low, high] = [Math.max(lower[j], Math.min(...ends)), Math.min(upper[j], Math.max(...ends))];
  // Bounds that cross could not be told apart in a message, as a constraint and a bound can.
  if (low <= high) [lower[j], upper[j]] = [low, high];
  return low <= high;
}

function usedCalls(graph: Graph, reached: Uint8Array, calls: Map<Node, Call>): [Node, Node, Call][] {
  return [...calls].filter(([node]) => reached[node]).map(([node, call]) => [node, graph.operand(node), call]);
}

/** Keeps the operand of each `interp` and `spline` within its points: by a bound if it can, else by constraints. */
export function confineToCurves(model: Model, calls: Map<Node, Call>, { source, lines }: Program): void {
  if (calls.size === 0) return;
  const { graph, objectives, constraints } = model;
  const reached = graph.reachable([...objectives, ...constraints].map(({ node }) => node));
  const left = usedCalls(graph, reached, calls).filter(
    ([node, operand]) => !narrow(model, operand, graph.curveOf(node).from, graph.curveOf(node).to),
  );
  const { low, high } = new Intervals(graph, reached, model.lower, model.upper);
  const added = new Set<string>();
  for (const [node, operand, call] of left) {
    const add = (relation: Constraint['relation'], end: number): void => {
      const key = `${operand} ${relation} ${end}`;
      if (added.has(key)) return;
      added.add(key);
      const name = `${plainText(source, call.args[0])} ${relation} ${written(end)} (the end of ${call.callee.text})`;
      constraints.push({ name, node: graph.affine(operand, 1, -end), relation, place: lines.place(call) });
    };
    const { from, to } = graph.curveOf(node);
    if (low[operand] < from) add('>=', from);
    if (high[operand] > to) add('<=', to);
  }
}
