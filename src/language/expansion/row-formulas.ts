// A formula of nothing but one chosen row has a value for each row. So whatever jumps can be worked out row by row, and
// be a column like any other.
import { Graph, type Node } from '../../calculus/graph';
import { Op } from '../../calculus/operations';
import type { Span } from '../lines';
import type { Chosen, RowValues } from './chosen';
import type { Evaluator } from './evaluator';
import { type Scalar, Term } from './values';

export interface RowFormula extends RowValues {
  row: Chosen;
}

/** A division is kept as a product, so 49/49 may come out a few units in the last place short of 1. */
const LAST_PLACES = 4 * Number.EPSILON;

/** `value`, or `target` if only rounding can have parted them. Whole numbers are exact. */
export function snapped(value: number, target: number): number {
  const isExact = Number.isInteger(value) && Number.isInteger(target);
  return !isExact && Math.abs(value - target) < LAST_PLACES * Math.abs(target) ? target : value;
}

/** Room for the values of nodes and of variables. It is kept, as a loop may tabulate thousands of formulas. */
export class Scratch {
  values = new Float64Array(0);
  x = new Float64Array(0);

  upTo(node: Node, variable: number): this {
    if (node >= this.values.length) this.values = new Float64Array(2 * node + 1);
    if (variable >= this.x.length) this.x = new Float64Array(2 * variable + 1);
    return this;
  }
}

/** What some nodes depend on, themselves included, with operands first. */
export function partsOf(graph: Graph, ...roots: Node[]): Node[] {
  const parts = new Set(roots);
  for (const node of parts) for (const operand of graph.operandsOf(node)) parts.add(operand);
  return [...parts].sort((a, b) => a - b);
}

export function sourcesOf(...formulas: (RowValues | number)[]): number[] {
  return [...new Set(formulas.flatMap((formula) => (typeof formula === 'number' ? [] : formula.sources)))];
}

export function valueIn(formula: RowValues | number, row: number): number {
  return typeof formula === 'number' ? formula : formula.values[row];
}

/** The term's value in each row, if it depends on one `choose` and on no other variable. */
export function tabulated({ algebra, chosen, scratch }: Evaluator, { node }: Term, at: Span): RowFormula | undefined {
  const { graph } = algebra;
  if (chosen.size === 0 || !(graph instanceof Graph)) return undefined;
  const parts = partsOf(graph, node);
  algebra.budget.spend(parts.length, at);
  const variables = parts.filter((part) => graph.op[part] === Op.Variable);
  const row = [...chosen.values()].find(({ variable }) => variable === graph.datum[variables[0]]);
  if (!row || variables.length > 1) return undefined;
  const columns = parts.filter((part) => graph.op[part] === Op.Lookup).map((part) => graph.columnOf(part));
  const sources = [...new Set(columns.flatMap((column) => row.columns.get(column) ?? []))];
  const { values: nodes, x } = scratch.upTo(node, row.variable);
  const values = row.tabulate(at, (k) => {
    for (const column of columns) if (Number.isNaN(column[k])) return NaN;
    x[row.variable] = k + 1;
    for (const part of parts) nodes[part] = graph.valueFrom(part, nodes, x);
    return nodes[node];
  });
  return { row, values, sources };
}

/**
 * The same formula in the rows where `truth` is `wanted`. The other rows borrow the numbers of one of those, so that
 * they are not left out for a cell that they do not need.
 */
export function confinedTo(evaluator: Evaluator, value: Scalar, truth: RowFormula, wanted: 0 | 1, at: Span): Scalar {
  const { graph } = evaluator.algebra;
  if (typeof value === 'number' || !(graph instanceof Graph)) return value;
  const { row, values: holds } = truth;
  const parts = partsOf(graph, value.node);
  const lookups = parts.filter((part) => graph.op[part] === Op.Lookup && row.columns.has(graph.columnOf(part)));
  if (lookups.length === 0) return value;
  const columns = lookups.map((part) => graph.columnOf(part));
  const lender = holds.findIndex((held, k) => held === wanted && columns.every((column) => !Number.isNaN(column[k])));
  const image = new Int32Array(value.node + 1);
  evaluator.algebra.budget.spend(parts.length, at);
  for (const part of parts) {
    const column = lookups.includes(part) ? graph.columnOf(part) : undefined;
    const values = column && row.tabulate(at, (k) => (holds[k] === wanted ? column[k] : (column[lender] ?? 1)));
    image[part] = values
      ? row.term({ values, sources: row.columns.get(column) ?? [] }).node
      : graph.withOperands(part, image);
  }
  return new Term(image[value.node]);
}
