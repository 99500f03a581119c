import { Graph, type Node } from '../../calculus/graph';
import { Op } from '../../calculus/operations';
import type { Constraint, Model } from '../../language/model';

/** What rounding may leave in a formula of given numbers, as a share of its terms. */
export const ROUNDING = 1e-13;

/** A model's objectives and then its constraints, in a graph of their own, with numbers for some variables. */
export interface Substituted {
  graph: Graph;
  rows: Node[];
  /** For each row: the size of the numbers that were added up in it. */
  sizes: number[];
  /** The model's number of each variable that is left. */
  free: number[];
}

/** 1 / (c · uᵖ) as a power of u, whose curvature is known: with its material chosen, a sag of 1 / (E t³) is convex. */
function reciprocal(graph: Graph, node: Node): Node {
  const isMultiple = graph.op[node] === Op.Linear && graph.datum[node] === 0 && graph.operandsOf(node).length === 1;
  const [factor, power] = isMultiple ? [graph.coefficients[graph.first[node]], graph.operand(node)] : [1, node];
  const op: Op = graph.op[power];
  const exponent = op === Op.Square ? 2 : op === Op.Power ? graph.datum[power] : 0;
  if (exponent === 0) return graph.divide(graph.constant(1), node);
  return graph.affine(graph.power(graph.operand(power), graph.constant(-exponent)), 1 / factor);
}

/** Puts numbers in the place of variables. */
export class Substitution {
  private readonly roots: Node[];
  private readonly order: number[] = [];

  constructor(private readonly model: Model) {
    this.roots = [...model.objectives, ...model.constraints].map(({ node }) => node);
    model.graph.reachable(this.roots).forEach((isUsed, node) => isUsed && this.order.push(node));
  }

  /** Nodes and operands. The graph's own count would grow with whatever was posed before. */
  get terms(): number {
    const { first } = this.model.graph;
    return this.order.reduce((sum, node) => sum + 1 + first[node + 1] - first[node], 0);
  }

  /** `x` is NaN for a variable that stays. Undefined if some formula then has no value. */
  at(x: Float64Array): Substituted | undefined {
    const source = this.model.graph;
    const graph = new Graph();
    const free = [...x.keys()].filter((j) => Number.isNaN(x[j]));
    const numbers = new Map(free.map((j, k) => [j, k]));
    const length = (this.order.at(-1) ?? 0) + 1;
    const [image, sizes] = [new Int32Array(length), new Float64Array(length)];
    for (const node of this.order) {
      const op: Op = source.op[node];
      const datum = source.datum[node];
      const operands = source.operandsOf(node);
      if (op === Op.Constant) image[node] = graph.constant(datum);
      else if (op === Op.Reciprocal) image[node] = reciprocal(graph, image[operands[0]]);
      else if (op !== Op.Variable)
        image[node] = graph.like(
          source,
          node,
          operands.map((operand) => image[operand]),
        );
      else image[node] = numbers.has(datum) ? graph.variable(numbers.get(datum) ?? 0) : graph.constant(x[datum]);
      if (graph.isConstant(image[node])) sizes[node] = Math.abs(graph.constantValue(image[node]));
      if (!Number.isFinite(sizes[node])) return undefined;
      if (op === Op.Linear) {
        const term = (operand: Node, k: number): number =>
          Math.abs(source.coefficients[source.first[node] + k]) * sizes[operand];
        sizes[node] = operands.reduce((sum, operand, k) => sum + term(operand, k), Math.abs(datum));
      } else if (op === Op.Abs || op === Op.Max) {
        sizes[node] = operands.reduce((most, operand) => Math.max(most, sizes[operand]), 0);
      }
    }
    return { graph, rows: this.roots.map((root) => image[root]), sizes: this.roots.map((root) => sizes[root]), free };
  }
}

export function holds(relation: Constraint['relation'], value: number, allowance: number): boolean {
  return (relation === '>=' || value <= allowance) && (relation === '<=' || value >= -allowance);
}
