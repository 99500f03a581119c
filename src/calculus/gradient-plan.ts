import { TooLarge } from '../linalg/too-large';
import { floatList, intList } from './buffers';
import type { Graph, Node } from './graph';
import { Op } from './operations';

/**
 * Sparse forward differentiation, laid out once. Only the rows and the operands of nonlinear operations get a gradient.
 * All of them lie in one array: the rows' last. Entry 0 is the 1 that every variable shares.
 */
export interface GradientPlan {
  /** The variable that each entry belongs to. */
  columns: Int32Array;
  /** The part of each entry that does not depend on the point. */
  fixed: Float64Array;
  /** A node's gradient is entries `start[node]` to `start[node] + length[node]`. */
  start: Int32Array;
  length: Int32Array;
  /** Whether a node's gradient is constant. */
  affine: Uint8Array;
  rowStart: Int32Array;
  /**
   * Step s adds coefficient[s] · partials[partial[s]] · (the gradient of source[s]) into the next entries named in
   * `targets`.
   */
  coefficient: Float64Array;
  partial: Int32Array;
  source: Int32Array;
  targets: Int32Array;
  /** The entries that steps write to, as from–to pairs. */
  varying: Int32Array;
}

/** The index in `partials` of a constant 1. The partial derivative by operand k of the graph is at k + 1. */
export const UNIT_PARTIAL = 0;

const MOST_ENTRIES = 6e7;

class Planner {
  readonly columns = intList();
  readonly fixed = floatList();
  readonly coefficient = floatList();
  readonly partial = intList();
  readonly source = intList();
  readonly targets = intList();
  readonly varying = intList();
  readonly start: Int32Array;
  readonly length: Int32Array;
  readonly affine: Uint8Array;
  private readonly entryOf: Int32Array;
  private open = 0;

  constructor(
    private readonly graph: Graph,
    variables: number,
  ) {
    this.start = new Int32Array(graph.size);
    this.length = new Int32Array(graph.size);
    this.affine = new Uint8Array(graph.size);
    this.entryOf = new Int32Array(variables);
    this.columns.push(-1);
    this.fixed.push(1);
  }

  /** Appends a gradient for `node`, and says whether it is constant. */
  append(node: Node): boolean {
    const { op } = this.graph;
    const steps = this.source.length;
    this.open = this.columns.length;
    if (this.open + this.targets.length > MOST_ENTRIES)
      throw new TooLarge('Too many of its formulas depend on very many variables');
    if (op[node] === Op.Linear) this.addTerms(node);
    else if (op[node] !== Op.Constant) this.addTerm(node, 1);
    if (this.source.length === steps) return true;
    if (this.varying.length > 0 && this.varying.data[this.varying.length - 1] === this.open) this.varying.length--;
    else this.varying.push(this.open);
    this.varying.push(this.columns.length);
    return false;
  }

  private addTerms(sum: Node): void {
    const { first, operands, coefficients } = this.graph;
    for (let k = first[sum]; k < first[sum + 1]; k++) this.addTerm(operands[k], coefficients[k]);
  }

  private addTerm(node: Node, coefficient: number): void {
    const { op, first, operands } = this.graph;
    if (op[node] === Op.Variable) {
      const entry = this.entry(this.graph.datum[node]);
      this.fixed.data[entry] += coefficient;
    } else if (op[node] !== Op.Linear) {
      for (let k = first[node]; k < first[node + 1]; k++) this.addStep(operands[k], coefficient, k + 1);
    } else if (!this.affine[node]) {
      this.addStep(node, coefficient, UNIT_PARTIAL);
    } else {
      for (let k = this.start[node], end = k + this.length[node]; k < end; k++) {
        const entry = this.entry(this.columns.data[k]);
        this.fixed.data[entry] += coefficient * this.fixed.data[k];
      }
    }
  }

  private addStep(source: Node, coefficient: number, partial: number): void {
    this.source.push(source);
    this.coefficient.push(coefficient);
    this.partial.push(partial);
    if (this.graph.op[source] === Op.Variable) this.targets.push(this.entry(this.graph.datum[source]));
    else
      for (let k = this.start[source], end = k + this.length[source]; k < end; k++)
        this.targets.push(this.entry(this.columns.data[k]));
  }

  private entry(variable: number): number {
    if (this.entryOf[variable] < this.open) {
      this.entryOf[variable] = this.columns.length;
      this.columns.push(variable);
      this.fixed.push(0);
    }
    return this.entryOf[variable];
  }
}

function nodesWithGradients(graph: Graph, order: Int32Array): Uint8Array {
  const { op, first, operands } = graph;
  const needed = new Uint8Array(graph.size);
  for (let i = 0; i < order.length; i++) {
    const node = order[i];
    for (let k = first[node]; k < first[node + 1]; k++)
      if (op[node] !== Op.Linear || op[operands[k]] === Op.Linear) needed[operands[k]] = 1;
  }
  return needed;
}

/** `order` lists the operations that the rows depend on, operands first. */
export function planGradients(graph: Graph, order: Int32Array, rows: readonly Node[], variables: number): GradientPlan {
  const planner = new Planner(graph, variables);
  const { start, length, affine, columns } = planner;
  for (let node = 0; node < graph.size; node++) if (graph.op[node] === Op.Variable) length[node] = affine[node] = 1;
  const needed = nodesWithGradients(graph, order);
  for (let i = 0; i < order.length; i++) {
    const node = order[i];
    if (!needed[node]) continue;
    start[node] = columns.length;
    affine[node] = planner.append(node) ? 1 : 0;
    length[node] = columns.length - start[node];
  }
  const rowStart = new Int32Array(rows.length + 1);
  rowStart[0] = columns.length;
  for (let r = 0; r < rows.length; r++) {
    planner.append(rows[r]);
    rowStart[r + 1] = columns.length;
  }
  return {
    columns: columns.finish(),
    fixed: planner.fixed.finish(),
    start,
    length,
    affine,
    rowStart,
    coefficient: planner.coefficient.finish(),
    partial: planner.partial.finish(),
    source: planner.source.finish(),
    targets: planner.targets.finish(),
    varying: planner.varying.finish(),
  };
}
