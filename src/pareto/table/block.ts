import type { Graph, Node } from '../../calculus/graph';
import { applyUnary, Op, unarySlope } from '../../calculus/operations';
import type { Model } from '../../language/model';
import type { Clock } from '../clock';
import type { Designs } from './designs';

/** The relative error of one operation, or of a decimal number as it is read. */
export const ROUNDING = 2 ** -53;
/**
 * A constraint is met within this many times its rounding error. The graph has already worked out the constants of
 * `1000 + x <= 1000.3`, and what that lost is in no term that is left.
 */
const CONSTRAINT_MARGIN = 1e4;
/** Blocks of this many designs stay in the processor's cache. A large graph gets shorter ones. */
const MOST_DESIGNS = 512;
const MOST_ENTRIES = 2 ** 20;

/** The operations that have a pole at zero, or no value on one side of it. */
const ENDS_AT_ZERO = new Set([Op.Sqrt, Op.Power, Op.Reciprocal, Op.Log, Op.XLogX]);

/** The error in a result of terms of this `size`. Whole numbers that come of exact ones are exact. */
function errorOf(value: number, inherited: number, size: number): number {
  return inherited === 0 && size < 2 ** 53 && Math.floor(value) === value ? 0 : inherited + ROUNDING * size;
}

export function rootsOf({ objectives, constraints }: Model): Node[] {
  return [...objectives, ...constraints].map(({ node }) => node);
}

/** A model's formulas as written, for a run of designs at a time, each with a bound on its rounding error. */
export class Block {
  /** The designs in hand. */
  from = 0;
  size = 0;
  /** By node, then by design. */
  readonly values: Float64Array[] = [];
  readonly errors: Float64Array[] = [];
  private readonly nodes: Node[] = [];
  private readonly graph: Graph;
  private readonly capacity: number;
  private readonly sizes: Float64Array;

  constructor(
    private readonly model: Model,
    private readonly designs: Designs,
    most = MOST_DESIGNS,
  ) {
    this.graph = model.graph;
    this.graph.reachable(rootsOf(model)).forEach((isUsed, node) => isUsed && this.nodes.push(node));
    const capacity = (this.capacity = Math.min(most, Math.ceil(MOST_ENTRIES / this.nodes.length)));
    const store = new Float64Array(2 * capacity * this.nodes.length);
    this.nodes.forEach((node, k) => {
      this.values[node] = store.subarray(2 * k * capacity, (2 * k + 1) * capacity);
      this.errors[node] = store.subarray((2 * k + 1) * capacity, (2 * k + 2) * capacity);
    });
    this.sizes = new Float64Array(capacity);
  }

  /** Goes on to the next run of designs. False after the last. */
  advance(clock: Clock): boolean {
    clock.tick();
    const from = this.from + this.size;
    if (from >= this.designs.count) return false;
    this.evaluate(from);
    return true;
  }

  evaluate(from: number): this {
    this.from = from;
    this.size = Math.min(this.capacity, this.designs.count - from);
    for (const node of this.nodes) {
      const op: Op = this.graph.op[node];
      if (op === Op.Variable || op === Op.Lookup) this.read(node);
      else if (op === Op.Constant || op === Op.Linear) this.add(node);
      else if (op === Op.Multiply) this.multiply(node);
      else if (op === Op.Max) this.max(node);
      else if (op === Op.Atan2) this.atan2(node);
      else if (op === Op.Curve) this.curve(node);
      else this.unary(node, op);
    }
    return this;
  }

  /** How far constraint c is from binding in the block's design k: 0 within rounding, negative or NaN if broken. */
  slack(c: number, k: number): number {
    const { node, relation } = this.model.constraints[c];
    const value = this.values[node][k];
    if (!Number.isFinite(value)) return NaN;
    if (Math.abs(value) <= CONSTRAINT_MARGIN * this.errors[node][k]) return 0;
    return relation === '<=' ? -value : relation === '>=' ? value : -Math.abs(value);
  }

  isFeasible(k: number): boolean {
    const { objectives, constraints } = this.model;
    for (let c = 0; c < constraints.length; c++) if (!(this.slack(c, k) >= 0)) return false;
    for (let i = 0; i < objectives.length; i++) if (!Number.isFinite(this.values[objectives[i].node][k])) return false;
    return true;
  }

  private read(node: Node): void {
    const { graph, size } = this;
    const [values, errors] = [this.values[node], this.errors[node]];
    if (graph.op[node] === Op.Variable) this.designs.fill(graph.datum[node], this.from, size, values);
    else {
      const [column, rows] = [graph.columnOf(node), this.values[graph.operand(node)]];
      for (let k = 0; k < size; k++) values[k] = column[rows[k] - 1];
    }
    for (let k = 0; k < size; k++) errors[k] = errorOf(values[k], 0, Math.abs(values[k]));
  }

  private add(node: Node): void {
    const { graph, size, sizes } = this;
    const values = this.values[node].fill(graph.datum[node]);
    const errors = this.errors[node].fill(0);
    sizes.fill(Math.abs(graph.datum[node]));
    for (let at = graph.first[node]; at < graph.first[node + 1]; at++) {
      const factor = graph.coefficients[at];
      const [terms, inherited] = [this.values[graph.operands[at]], this.errors[graph.operands[at]]];
      for (let k = 0; k < size; k++) {
        const term = factor * terms[k];
        values[k] += term;
        sizes[k] += Math.abs(term);
        errors[k] += Math.abs(factor) * inherited[k];
      }
    }
    for (let k = 0; k < size; k++) errors[k] = errorOf(values[k], errors[k], sizes[k]);
  }

  /** The values and errors of a node, and then of each of its operands. */
  private rowsOf(node: Node): Float64Array[] {
    const rows = [this.values[node], this.errors[node]];
    for (const operand of this.graph.operandsOf(node)) rows.push(this.values[operand], this.errors[operand]);
    return rows;
  }

  private multiply(node: Node): void {
    const [values, errors, a, aErrors, b, bErrors] = this.rowsOf(node);
    for (let k = 0; k < this.size; k++) {
      const value = (values[k] = a[k] * b[k]);
      errors[k] = errorOf(value, aErrors[k] * Math.abs(b[k]) + bErrors[k] * Math.abs(a[k]), Math.abs(value));
    }
  }

  private max(node: Node): void {
    const [values, errors, ...operands] = this.rowsOf(node);
    values.fill(-Infinity);
    for (let at = 0; at < operands.length; at += 2) {
      const [entries, inherited] = [operands[at], operands[at + 1]];
      for (let k = 0; k < this.size; k++) {
        if (entries[k] <= values[k] || Number.isNaN(values[k])) continue;
        values[k] = entries[k];
        errors[k] = inherited[k];
      }
    }
  }

  private atan2(node: Node): void {
    const [values, errors, y, yErrors, x, xErrors] = this.rowsOf(node);
    for (let k = 0; k < this.size; k++) {
      const value = (values[k] = Math.atan2(y[k], x[k]));
      errors[k] = errorOf(value, (yErrors[k] + xErrors[k]) / (Math.hypot(y[k], x[k]) || 1), Math.abs(value));
    }
  }

  private curve(node: Node): void {
    const [values, errors, u, inherited] = this.rowsOf(node);
    const curve = this.graph.curveOf(node);
    for (let k = 0; k < this.size; k++) {
      const value = (values[k] = curve.value(u[k]));
      const moved = curve.value(u[k] + inherited[k] + 2 * ROUNDING * Math.abs(u[k]));
      errors[k] = errorOf(value, Math.abs(moved - value), Math.abs(value));
    }
  }

  private unary(node: Node, op: Op): void {
    const [values, errors, operand, inherited] = this.rowsOf(node);
    const exponent = this.graph.datum[node];
    const endsAtZero = ENDS_AT_ZERO.has(op);
    const endsAtOne = op === Op.Asin || op === Op.Acos;
    for (let k = 0; k < this.size; k++) {
      let u = operand[k];
      let error = inherited[k];
      // Rounding must not decide whether there is a value, as in sqrt(1 - 0.6^2 - 0.8^2).
      if (error > 0 && error < Infinity) {
        if (endsAtZero && Math.abs(u) <= error) u = error = 0;
        else if (endsAtOne && Math.abs(Math.abs(u) - 1) <= error) [u, error] = [Math.sign(u), 0];
      }
      const value = (values[k] = applyUnary(op, u, exponent));
      if (error !== 0 && op !== Op.Abs) error *= Math.abs(unarySlope(op, u, value, exponent));
      // An infinite operand may give an exact value, as in exp(-1/0).
      errors[k] = errorOf(value, error < Infinity ? error : 0, Math.abs(value));
    }
  }
}
