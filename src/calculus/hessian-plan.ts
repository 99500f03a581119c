import { TooLarge } from '../linalg/too-large';
import { doubled, floatList, intList } from './buffers';
import type { GradientPlan } from './gradient-plan';
import type { Graph, Node } from './graph';
import { Op } from './operations';

/**
 * The Hessian of a weighted sum of rows is Σ adjoint · curvature · ∇a ∇bᵀ over the nonlinear operations. Products of
 * affine operands have constant terms, which are added up once for the linear combination that holds them.
 */
export interface HessianPlan {
  /** One triangle. The first entries are the whole diagonal, in order. */
  row: Int32Array;
  column: Int32Array;
  /** The operations that pass on an adjoint or have curvature, users before their operands. */
  reverse: Int32Array;
  /**
   * For `reverse[i]`, a linear combination: its constant entries are `from[i]..to[i]` of `constantEntry` and
   * `constantValue`.
   */
  from: Int32Array;
  to: Int32Array;
  constantEntry: Int32Array;
  constantValue: Float64Array;
  /** For a nonlinear `reverse[i]`: the entries that its outer product goes to start at `pairs[from[i]]`. */
  pairs: Int32Array;
  /** Whether a linear combination passes its adjoint to this operand. */
  curved: Uint8Array;
}

const MOST_ENTRIES = 6e6;
const MOST_PAIRS = 6e7;

/** Numbers the entries of a symmetric matrix as they are met. */
class Pattern {
  readonly row = intList();
  readonly column = intList();
  private table = new Int32Array(64);

  constructor(private readonly size: number) {
    for (let i = 0; i < size; i++) {
      this.row.push(i);
      this.column.push(i);
    }
  }

  entry(a: number, b: number): number {
    if (a === b) return a;
    const row = Math.max(a, b);
    const column = Math.min(a, b);
    const slot = this.slot(row, column);
    if (this.table[slot] !== 0) return this.table[slot];
    const entry = (this.table[slot] = this.row.length);
    this.row.push(row);
    this.column.push(column);
    if (2 * (entry - this.size) > this.table.length) {
      this.table = new Int32Array(4 * this.table.length);
      for (let e = this.size; e <= entry; e++) this.table[this.slot(this.row.data[e], this.column.data[e])] = e;
    }
    return entry;
  }

  private slot(row: number, column: number): number {
    const mask = this.table.length - 1;
    const hash = Math.imul(Math.imul(row, 0x9e3779b1) ^ column, 0x85ebca6b);
    let slot = (hash ^ (hash >>> 15)) & mask;
    for (
      let e = this.table[slot];
      e !== 0 && (this.row.data[e] !== row || this.column.data[e] !== column);
      e = this.table[slot]
    ) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}

class Planner {
  readonly pattern: Pattern;
  readonly pairs = intList();
  readonly constantEntry = intList();
  readonly constantValue = floatList();
  /** Where a Hessian entry stands in the constant list being made. */
  private constantAt = new Int32Array(64);
  private last = { a: -1, b: -1, at: 0, isKept: true };

  constructor(
    private readonly graph: Graph,
    private readonly gradients: GradientPlan,
    variables: number,
  ) {
    this.pattern = new Pattern(variables);
  }

  isQuadratic(node: Node): boolean {
    const { op, first, operands } = this.graph;
    const { affine } = this.gradients;
    return (
      (op[node] === Op.Square || op[node] === Op.Multiply) &&
      affine[operands[first[node]]] + affine[operands[first[node + 1] - 1]] === 2
    );
  }

  /** Where the entries of a nonlinear node's outer product are listed. Rows of a data table share one list. */
  listPairs(node: Node, keep: boolean): number {
    const { first, operands } = this.graph;
    const a = operands[first[node]];
    const b = operands[first[node + 1] - 1];
    const { last } = this;
    if (
      last.a < 0 ||
      (a === b) !== (last.a === last.b) ||
      !this.samePattern(a, last.a) ||
      !this.samePattern(b, last.b)
    ) {
      if (!last.isKept) this.pairs.length = last.at;
      last.a = a;
      last.b = b;
      last.at = this.pairs.length;
      last.isKept = false;
      this.appendPairs(a, b, a === b);
    }
    last.isKept ||= keep;
    return last.at;
  }

  /** For atan2(y, x): the entries of y with itself, of x with itself, and of the two together. */
  listAnglePairs(node: Node): number {
    const [y, x] = this.graph.operandsOf(node);
    if (!this.last.isKept) this.pairs.length = this.last.at;
    this.last = { a: -1, b: -1, at: this.pairs.length, isKept: true };
    this.appendPairs(y, y, true);
    this.appendPairs(x, x, true);
    this.appendPairs(y, x, false);
    return this.last.at;
  }

  /** Adds a quadratic term's Hessian to the constant list that began at `open`. */
  addConstant(node: Node, coefficient: number, open: number): void {
    const { first, operands } = this.graph;
    const { start, length, fixed } = this.gradients;
    const a = operands[first[node]];
    const b = operands[first[node + 1] - 1];
    let pair = this.listPairs(node, false);
    while (this.constantAt.length < this.pattern.row.length) this.constantAt = doubled(this.constantAt);
    const { constantAt, constantEntry, constantValue } = this;
    const pairs = this.pairs.data;
    const { row, column } = this.pattern;
    for (let i = 0; i < length[a]; i++) {
      const factor = coefficient * fixed[start[a] + i];
      for (let j = 0, end = a === b ? i + 1 : length[b]; j < end; j++) {
        const entry = pairs[pair++];
        const value = factor * fixed[start[b] + j] * (a === b || row.data[entry] === column.data[entry] ? 2 : 1);
        const at = constantAt[entry];
        if (at >= open && at < constantEntry.length && constantEntry.data[at] === entry) {
          constantValue.data[at] += value;
        } else {
          constantAt[entry] = constantEntry.length;
          constantEntry.push(entry);
          constantValue.push(value);
        }
      }
    }
  }

  private appendPairs(a: Node, b: Node, isTriangle: boolean): void {
    const { length } = this.gradients;
    const needed = (length[a] * length[b]) / (isTriangle ? 2 : 1);
    if (this.pairs.length + needed > MOST_PAIRS || Math.max(needed, this.pattern.row.length) > MOST_ENTRIES) {
      throw new TooLarge('Too many pairs of variables meet in its curved formulas');
    }
    for (let i = 0; i < length[a]; i++) {
      const variable = this.variable(a, i);
      for (let j = 0, end = isTriangle ? i + 1 : length[b]; j < end; j++)
        this.pairs.push(this.pattern.entry(variable, this.variable(b, j)));
    }
  }

  private variable(node: Node, k: number): number {
    return this.graph.op[node] === Op.Variable
      ? this.graph.datum[node]
      : this.gradients.columns[this.gradients.start[node] + k];
  }

  private samePattern(a: Node, b: Node): boolean {
    const { length } = this.gradients;
    if (length[a] !== length[b]) return false;
    for (let k = 0; k < length[a]; k++) if (this.variable(a, k) !== this.variable(b, k)) return false;
    return true;
  }
}

export function planHessian(
  graph: Graph,
  order: Int32Array,
  rows: readonly Node[],
  gradients: GradientPlan,
  variables: number,
): HessianPlan {
  const { op, first, operands, coefficients } = graph;
  const planner = new Planner(graph, gradients, variables);
  const curved = new Uint8Array(graph.size);
  const reached = new Uint8Array(graph.size);
  const [reverse, from, to] = [intList(), intList(), intList()];
  for (const row of rows) reached[row] = 1;
  for (let i = order.length - 1; i >= 0; i--) {
    const node = order[i];
    if (!reached[node] || gradients.affine[node]) continue;
    const open = planner.constantEntry.length;
    const isLinear = op[node] === Op.Linear;
    let passesAdjoint = !isLinear;
    for (let k = first[node]; k < first[node + 1]; k++) {
      const operand = operands[k];
      if (gradients.affine[operand]) continue;
      if (isLinear && planner.isQuadratic(operand)) {
        planner.addConstant(operand, coefficients[k], open);
      } else {
        reached[operand] = 1;
        passesAdjoint = true;
        if (isLinear) curved[operand] = 1;
      }
    }
    if (!passesAdjoint && planner.constantEntry.length === open) continue;
    reverse.push(node);
    from.push(isLinear ? open : op[node] === Op.Atan2 ? planner.listAnglePairs(node) : planner.listPairs(node, true));
    to.push(planner.constantEntry.length);
  }
  return {
    row: planner.pattern.row.finish(),
    column: planner.pattern.column.finish(),
    reverse: reverse.finish(),
    from: from.finish(),
    to: to.finish(),
    constantEntry: planner.constantEntry.finish(),
    constantValue: planner.constantValue.finish(),
    pairs: planner.pairs.finish(),
    curved,
  };
}
