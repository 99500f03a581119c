import { doubled } from './buffers';
import type { Curve } from './curve';
import { mix, mixNumber, tableOf } from './hashing';
import { applyNamed, applyUnary, Op, UNARY_OPS, type UnaryName } from './operations';

/** An expression: an index into its `Graph`. A node's operands always have lower indices. */
export type Node = number;

/** Short sums are merged into their parent. Long ones stay shared, or `x - mean(x)` would cost n² terms. */
const INLINE_TERMS = 8;

function spread(reached: Uint8Array, first: Int32Array, operands: Int32Array): Uint8Array {
  for (let node = reached.length - 1; node >= 0; node--)
    if (reached[node]) for (let k = first[node], end = first[node + 1]; k < end; k++) reached[operands[k]] = 1;
  return reached;
}

/**
 * Scalar expressions over numbered variables. Equal sub-expressions are one node, and constants are folded.
 *
 * Node i is `op[i]` applied to `operands[first[i]..first[i + 1])`. `datum[i]` is a constant's value, a variable's
 * index, a power's exponent, a place in `curves` or `columns`, or a linear combination's offset.
 */
export class Graph {
  size = 0;
  op = new Uint8Array(64);
  datum = new Float64Array(64);
  first = new Int32Array(64);
  operands = new Int32Array(128);
  coefficients = new Float64Array(128);
  readonly curves: Curve[] = [];
  readonly columns: Float64Array[] = [];

  private hashes = new Int32Array(64);
  private table = new Int32Array(128);
  /** Where a node stands among the operands being gathered; stale entries are told by looking there. */
  private gatheredAt = new Int32Array(64);
  private end = 0;
  private readonly curveNumbers = new Map<Curve, number>();

  /** Nodes plus operands: a measure of the memory and the work that the graph takes. */
  get terms(): number {
    return this.size + this.end;
  }

  constant(value: number): Node {
    return this.intern(Op.Constant, value);
  }

  variable(index: number): Node {
    return this.intern(Op.Variable, index);
  }

  isConstant(node: Node): boolean {
    return this.op[node] === Op.Constant;
  }

  /** The value of a node for which `isConstant` holds. */
  constantValue(node: Node): number {
    return this.datum[node];
  }

  /** offset + Σ coefficients[k] · nodes[k]. Prefer one call to a chain of `add`. */
  linear(nodes: ArrayLike<Node>, coefficients: ArrayLike<number> | undefined, offset = 0): Node {
    for (let k = 0; k < nodes.length; k++) offset += this.gather(nodes[k], coefficients ? coefficients[k] : 1);
    return this.finishLinear(offset);
  }

  sum(nodes: ArrayLike<Node>): Node {
    return this.linear(nodes, undefined);
  }

  /** factor · node + offset */
  affine(node: Node, factor: number, offset = 0): Node {
    return this.finishLinear(offset + this.gather(node, factor));
  }

  add(a: Node, b: Node): Node {
    return this.finishLinear(this.gather(a, 1) + this.gather(b, 1));
  }

  subtract(a: Node, b: Node): Node {
    return this.finishLinear(this.gather(a, 1) + this.gather(b, -1));
  }

  negate(node: Node): Node {
    return this.affine(node, -1);
  }

  multiply(a: Node, b: Node): Node {
    if (this.isConstant(a))
      return this.isConstant(b) ? this.constant(this.datum[a] * this.datum[b]) : this.affine(b, this.datum[a]);
    if (this.isConstant(b)) return this.affine(a, this.datum[b]);
    if (this.isMultiple(a)) return this.scaledLike(a, this.multiply(this.operand(a), b));
    if (this.isMultiple(b)) return this.scaledLike(b, this.multiply(a, this.operand(b)));
    if (a === b) return this.square(a);
    const low = Math.min(a, b);
    const high = Math.max(a, b);
    // As one operation, x·log x is known to be convex and has its limit at 0.
    if (this.op[high] === Op.Log && this.operand(high) === low) return this.unary(Op.XLogX, low);
    return this.binary(Op.Multiply, low, high);
  }

  /** Multiplies in a balanced tree, which keeps gradients short. An empty product is 1. */
  product(nodes: ArrayLike<Node>, from = 0, to = nodes.length): Node {
    if (to - from <= 1) return to > from ? nodes[from] : this.constant(1);
    const middle = (from + to) >> 1;
    return this.multiply(this.product(nodes, from, middle), this.product(nodes, middle, to));
  }

  divide(a: Node, b: Node): Node {
    if (this.isConstant(b))
      return this.isConstant(a) ? this.constant(this.datum[a] / this.datum[b]) : this.affine(a, 1 / this.datum[b]);
    return this.multiply(a, this.unary(Op.Reciprocal, b));
  }

  power(base: Node, exponent: Node): Node {
    if (!this.isConstant(exponent)) return this.apply('exp', this.multiply(exponent, this.apply('log', base)));
    const p = this.datum[exponent];
    if (this.isConstant(base)) return this.constant(this.datum[base] ** p);
    if (p === 0) return this.constant(1);
    if (p === 1) return base;
    if (p === 2) return this.square(base);
    if (p % 2 === 0 && this.op[base] === Op.Abs) return this.unary(Op.Power, this.operand(base), p);
    if (p === -1) return this.unary(Op.Reciprocal, base);
    if (p === 0.5) return this.unary(Op.Sqrt, base);
    return this.unary(Op.Power, base, p);
  }

  apply(name: UnaryName, node: Node): Node {
    if (this.isConstant(node)) return this.constant(applyNamed(name, this.datum[node]));
    if (name !== 'log10' && name !== 'log2') return this.unary(UNARY_OPS[name], node);
    return this.affine(this.unary(Op.Log, node), name === 'log10' ? Math.LOG10E : Math.LOG2E);
  }

  atan2(y: Node, x: Node): Node {
    const isConstant = this.isConstant(y) && this.isConstant(x);
    return isConstant ? this.constant(Math.atan2(this.datum[y], this.datum[x])) : this.binary(Op.Atan2, y, x);
  }

  /** The largest of one node or more. Constants among them become one, which is the last operand. */
  max(nodes: ArrayLike<Node>): Node {
    const varying = new Set<Node>();
    let floor = -Infinity;
    for (let k = 0; k < nodes.length; k++) {
      if (this.isConstant(nodes[k])) floor = Math.max(floor, this.datum[nodes[k]]);
      else varying.add(nodes[k]);
    }
    const operands = [...varying].sort((a, b) => a - b);
    if (floor > -Infinity || operands.length === 0) operands.push(this.constant(floor));
    if (operands.length === 1) return operands[0];
    for (const operand of operands) this.push(operand, 1);
    return this.intern(Op.Max, 0);
  }

  along(curve: Curve, node: Node): Node {
    if (this.isConstant(node)) return this.constant(curve.value(this.datum[node]));
    const number = this.curveNumbers.get(curve) ?? this.curves.push(curve) - 1;
    this.curveNumbers.set(curve, number);
    return this.unary(Op.Curve, node, number);
  }

  /** The curve of a node that `along` made. */
  curveOf(node: Node): Curve {
    return this.curves[this.datum[node]];
  }

  /** The column's entry in the row that a variable numbers, counting from 1. One array is one column. */
  lookup(column: Float64Array, row: Node): Node {
    if (this.isConstant(row)) return this.constant(column[this.datum[row] - 1]);
    const known = this.columns.indexOf(column);
    return this.unary(Op.Lookup, row, known >= 0 ? known : this.columns.push(column) - 1);
  }

  /** The column of a node that `lookup` made. */
  columnOf(node: Node): Float64Array {
    return this.columns[this.datum[node]];
  }

  /** The same operation on `image[operand]` for each of its operands. */
  withOperands(node: Node, image: Int32Array): Node {
    const [from, to] = [this.first[node], this.first[node + 1]];
    const operands = this.operands.slice(from, to).map((operand) => image[operand]);
    if (operands.every((operand, k) => operand === this.operands[from + k])) return node;
    return this.like(this, node, operands);
  }

  /** The operation of a node of any graph, on these operands. */
  like(source: Graph, node: Node, operands: ArrayLike<Node>): Node {
    const op: Op = source.op[node];
    if (op === Op.Linear)
      return this.linear(
        operands,
        source.coefficients.slice(source.first[node], source.first[node + 1]),
        source.datum[node],
      );
    if (op === Op.Multiply) return this.multiply(operands[0], operands[1]);
    if (op === Op.Atan2) return this.atan2(operands[0], operands[1]);
    if (op === Op.Max) return this.max(operands);
    if (op === Op.Curve) return this.along(source.curveOf(node), operands[0]);
    if (op === Op.Lookup) return this.lookup(source.columnOf(node), operands[0]);
    return this.unary(op, operands[0], source.datum[node]);
  }

  /** A node's first operand. */
  operand(node: Node): Node {
    return this.operands[this.first[node]];
  }

  /** A copy of the list, which stays valid as the graph grows. */
  operandsOf(node: Node): Int32Array {
    return this.operands.slice(this.first[node], this.first[node + 1]);
  }

  /** Every node's value. A `Tape` is far quicker at many points. */
  valuesAt(x: ArrayLike<number>): Float64Array {
    const values = new Float64Array(this.size);
    for (let node = 0; node < this.size; node++) values[node] = this.valueFrom(node, values, x);
    return values;
  }

  /** A node's value, given those of its operands. */
  valueFrom(node: Node, values: Float64Array, x: ArrayLike<number>): number {
    const { first, operands, coefficients } = this;
    const op: Op = this.op[node];
    const from = first[node];
    let value = this.datum[node];
    switch (op) {
      case Op.Variable:
        return x[value];
      case Op.Constant:
      case Op.Linear:
        for (let k = from; k < first[node + 1]; k++) value += coefficients[k] * values[operands[k]];
        return value;
      case Op.Multiply:
        return values[operands[from]] * values[operands[from + 1]];
      case Op.Atan2:
        return Math.atan2(values[operands[from]], values[operands[from + 1]]);
      case Op.Curve:
        return this.curves[value].value(values[operands[from]]);
      case Op.Lookup:
        return this.columns[value][values[operands[from]] - 1];
      case Op.Max:
        value = -Infinity;
        for (let k = from; k < first[node + 1]; k++) value = Math.max(value, values[operands[k]]);
        return value;
      default:
        return applyUnary(op, values[operands[from]], value);
    }
  }

  /** Flags the nodes that `roots` depend on, themselves included. */
  reachable(roots: readonly Node[]): Uint8Array {
    const reached = new Uint8Array(this.size);
    for (let r = 0; r < roots.length; r++) reached[roots[r]] = 1;
    return spread(reached, this.first, this.operands);
  }

  private isMultiple(node: Node): boolean {
    return this.op[node] === Op.Linear && this.datum[node] === 0 && this.first[node + 1] - this.first[node] === 1;
  }

  private square(node: Node): Node {
    return this.unary(Op.Square, this.op[node] === Op.Abs ? this.operand(node) : node);
  }

  private scaledLike(multiple: Node, node: Node): Node {
    return this.affine(node, this.coefficients[this.first[multiple]]);
  }

  private unary(op: Op, node: Node, datum = 0): Node {
    if (this.isConstant(node)) return this.constant(applyUnary(op, this.datum[node], datum));
    this.push(node, 1);
    return this.intern(op, datum);
  }

  private binary(op: Op, a: Node, b: Node): Node {
    this.push(a, 1);
    this.push(b, 1);
    return this.intern(op, 0);
  }

  /** Adds a term to the linear combination being gathered, and returns its constant part. */
  private gather(node: Node, coefficient: number): number {
    if (this.isConstant(node)) return coefficient * this.datum[node];
    const from = this.first[node];
    const to = this.first[node + 1];
    if (this.op[node] !== Op.Linear || to - from > INLINE_TERMS) {
      this.accumulate(node, coefficient);
      return 0;
    }
    for (let k = from; k < to; k++) this.accumulate(this.operands[k], coefficient * this.coefficients[k]);
    return this.datum[node] === 0 ? 0 : coefficient * this.datum[node];
  }

  private accumulate(node: Node, coefficient: number): void {
    const at = this.gatheredAt[node];
    if (at >= this.first[this.size] && at < this.end && this.operands[at] === node) {
      this.coefficients[at] += coefficient;
      return;
    }
    this.gatheredAt[node] = this.end;
    this.push(node, coefficient);
  }

  private finishLinear(offset: number): Node {
    const from = this.first[this.size];
    let kept = from;
    for (let k = from; k < this.end; k++) {
      if (this.coefficients[k] === 0) continue;
      this.operands[kept] = this.operands[k];
      this.coefficients[kept++] = this.coefficients[k];
    }
    this.end = kept;
    if (kept === from) return this.constant(offset);
    if (kept === from + 1 && offset === 0 && this.coefficients[from] === 1) {
      this.end = from;
      return this.operands[from];
    }
    return this.intern(Op.Linear, offset + 0);
  }

  private push(node: Node, coefficient: number): void {
    if (this.end === this.operands.length) {
      this.operands = doubled(this.operands);
      this.coefficients = doubled(this.coefficients);
    }
    this.operands[this.end] = node;
    this.coefficients[this.end++] = coefficient;
  }

  /** Makes a node of the operands pushed since the last one, unless an equal node exists. */
  private intern(op: Op, datum: number): Node {
    const from = this.first[this.size];
    let hash = mixNumber(op, datum);
    for (let k = from; k < this.end; k++) hash = mixNumber(mix(hash, this.operands[k]), this.coefficients[k]);
    const mask = this.table.length - 1;
    let slot = hash & mask;
    for (; this.table[slot] !== 0; slot = (slot + 1) & mask) {
      const node = this.table[slot] - 1;
      if (
        this.hashes[node] === hash &&
        this.op[node] === op &&
        Object.is(this.datum[node], datum) &&
        this.hasPushedOperands(node)
      ) {
        this.end = from;
        return node;
      }
    }
    const node = this.size++;
    this.table[slot] = node + 1;
    this.hashes[node] = hash;
    this.op[node] = op;
    this.datum[node] = datum;
    this.first[node + 1] = this.end;
    if (this.size + 1 === this.op.length) this.grow();
    return node;
  }

  private hasPushedOperands(node: Node): boolean {
    const shift = this.first[this.size] - this.first[node];
    if (this.first[node + 1] + shift !== this.end) return false;
    for (let k = this.first[node]; k < this.first[node + 1]; k++) {
      if (this.operands[k] !== this.operands[k + shift] || this.coefficients[k] !== this.coefficients[k + shift])
        return false;
    }
    return true;
  }

  private grow(): void {
    this.op = doubled(this.op);
    this.datum = doubled(this.datum);
    this.first = doubled(this.first);
    this.hashes = doubled(this.hashes);
    this.gatheredAt = doubled(this.gatheredAt);
    this.table = tableOf(this.hashes, this.size, this.op.length * 2);
  }
}
