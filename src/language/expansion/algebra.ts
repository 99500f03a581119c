import type { Node } from '../../calculus/graph';
import { applyNamed, type UnaryName } from '../../calculus/operations';
import { brief, Finding, quoted, written } from '../finding';
import type { Span } from '../lines';
import { type Shape, shapeFrom } from '../sets';
import type { Call } from '../syntax/tree';
import type { Budget } from './budget';
import { type Builder, REHEARSAL } from './builder';
import { pairAxes, pairShapes } from './pairing';
import { describeShape, entryOf, sameShape, type Scalar, shapeOf, sizeOf, Tensor, Term, type Value } from './values';

/** Multiplying constants adds nothing to the model, and takes this much less time than a term. */
const CONSTANT_PRODUCTS_PER_TERM = 32;

/** Each piece of a kink becomes a constraint, and is counted as one. */
export const TERMS_PER_PIECE = 8;

/** A sum being gathered. */
export class Sum {
  offset = 0;
  readonly nodes: Node[] = [];
  readonly coefficients: number[] = [];

  add(value: Scalar, coefficient: number): void {
    if (typeof value === 'number') {
      this.offset += coefficient * value;
    } else {
      this.nodes.push(value.node);
      this.coefficients.push(coefficient);
    }
  }
}

/** Arithmetic on values. `at` is the formula to blame if the result is undefined. */
export class Algebra {
  /** What stands under the root of each norm, so that a squared norm is smooth at 0. */
  private readonly squaredNorms = new Map<Node, Term>();

  constructor(
    readonly graph: Builder,
    readonly budget: Budget,
    readonly source: string,
  ) {}

  quote({ start, end }: Span): string {
    return quoted(this.source.slice(start, end));
  }

  excerpt({ start, end }: Span): string {
    return brief(this.source.slice(start, end));
  }

  node(value: Scalar): Node {
    return typeof value === 'number' ? this.graph.constant(value) : value.node;
  }

  total({ nodes, coefficients, offset }: Sum, at: Span): Scalar {
    if (nodes.length === 0) return this.defined(offset, at, 'it subtracts infinity from infinity');
    return this.wrap(this.graph.linear(nodes, coefficients, this.finite(offset, at)), at);
  }

  affine(term: Term, factor: number, offset: number, at: Span): Scalar {
    return this.wrap(this.graph.affine(term.node, this.finite(factor, at), this.finite(offset, at)), at);
  }

  multiply(a: Scalar, b: Scalar, at: Span): Scalar {
    if (typeof a !== 'number') {
      return typeof b === 'number' ? this.multiply(b, a, at) : this.wrap(this.graph.multiply(a.node, b.node), at);
    }
    if (typeof b === 'number') return this.defined(a * b, at, 'it multiplies infinity by 0');
    return this.affine(b, a, 0, at);
  }

  divide(a: Scalar, b: Scalar, at: Span): Scalar {
    if (b === 0 && typeof a !== 'number') throw new Finding('value', at, `${this.quote(at)} divides by 0.`);
    if (typeof b !== 'number') return this.multiply(a, this.power(b, -1, at), at);
    if (typeof a !== 'number') return this.multiply(1 / b, a, at);
    return this.defined(a / b, at, b === 0 ? 'it divides 0 by 0' : 'it divides infinity by infinity');
  }

  power(base: Scalar, exponent: Scalar, at: Span): Scalar {
    const { graph } = this;
    if (typeof exponent !== 'number') {
      if (typeof base === 'number' && this.finite(base, at) <= 0) {
        throw new Finding(
          'value',
          at,
          `${this.quote(at)} raises ${written(base)} to a variable power. The base must be positive.`,
        );
      }
      return this.wrap(graph.power(this.node(base), exponent.node), at);
    }
    if (typeof base === 'number')
      return this.defined(base ** exponent, at, 'a negative number has no fractional power');
    const square = this.squaredNorms.size > 0 && exponent >= 2 ? this.squaredNorms.get(base.node) : undefined;
    if (square) return this.power(square, exponent / 2, at);
    return this.wrap(graph.power(base.node, graph.constant(this.finite(exponent, at))), at);
  }

  apply(name: UnaryName, value: Scalar, at: Span): Scalar {
    if (typeof value !== 'number' && name === 'abs') this.budget.spend(2 * TERMS_PER_PIECE, at);
    if (typeof value !== 'number') return this.wrap(this.graph.apply(name, value.node), at);
    const result = applyNamed(name, value);
    return Number.isNaN(result) ? this.defined(result, at, `${name} is not defined at ${written(value)}`) : result;
  }

  atan2(y: Scalar, x: Scalar, at: Span): Scalar {
    if (typeof y === 'number' && typeof x === 'number') return Math.atan2(y, x);
    const [up, across] = [y, x].map((side) => this.node(typeof side === 'number' ? this.finite(side, at) : side));
    return this.wrap(this.graph.atan2(up, across), at);
  }

  /** The largest or the smallest of one entry or more, as the call's name says. */
  extreme(call: Call, entries: readonly Scalar[]): Scalar {
    const sign = call.callee.text === 'max' ? 1 : -1;
    const signed = (node: Node): Node => (sign > 0 ? node : this.graph.affine(node, -1));
    const nodes: Node[] = [];
    let floor = -Infinity;
    for (const entry of entries) {
      if (typeof entry === 'number') floor = Math.max(floor, sign * entry);
      else nodes.push(signed(entry.node));
    }
    if (nodes.length === 0) return sign * floor + 0;
    this.budget.spend(nodes.length * TERMS_PER_PIECE, call);
    if (floor > -Infinity) nodes.push(this.graph.constant(this.finite(floor, call)));
    return this.wrap(signed(this.graph.max(nodes)), call);
  }

  norm(value: Value, at: Span): Scalar {
    const square = this.sumOfEntries(
      this.map(value, at, (entry) => this.multiply(entry, entry, at)),
      at,
    );
    const root = this.apply('sqrt', square, at);
    if (root instanceof Term && square instanceof Term) this.squaredNorms.set(root.node, square);
    return root;
  }

  sumOfEntries(value: Value, at: Span): Scalar {
    if (!(value instanceof Tensor)) return value;
    this.budget.spend(value.size, at);
    const sum = new Sum();
    for (let k = 0; k < value.size; k++) sum.add(value.get(k), 1);
    return this.total(sum, at);
  }

  /** Multiplies in a balanced tree, which keeps gradients short. */
  productOf(factor: (k: number) => Scalar, from: number, to: number, at: Span): Scalar {
    if (to - from <= 1) return to > from ? factor(from) : 1;
    const middle = (from + to) >> 1;
    return this.multiply(this.productOf(factor, from, middle, at), this.productOf(factor, middle, to, at), at);
  }

  /** An array whose entries each take `cost` terms. */
  build(shape: Shape, at: Span, entry: (k: number) => Scalar, cost = 1): Tensor {
    this.budget.spend(sizeOf(shape) * cost, at);
    // A rehearsal needs the values of constants, which may be sizes, and nothing of the rest.
    const first = this.graph === REHEARSAL && sizeOf(shape) > 1 ? entry(0) : 0;
    if (!(first instanceof Term)) return Tensor.build(shape, entry);
    const tensor = new Tensor(shape);
    tensor.nodes = new Int32Array(tensor.size);
    return tensor;
  }

  map(value: Value, at: Span, change: (entry: Scalar) => Scalar): Value {
    return value instanceof Tensor ? this.build(value.shape, at, (k) => change(value.get(k))) : change(value);
  }

  /** The shape of the arrays among `values`, which must agree. `spanOf(k)` is where value k is written. */
  commonShape(values: readonly Value[], spanOf: (k: number) => Span, advice = ''): Shape {
    const first = values.findIndex((value) => value instanceof Tensor);
    if (first < 0) return [];
    let shape = shapeOf(values[first]);
    for (let k = first + 1; k < values.length; k++)
      if (shapeOf(values[k]).axes)
        shape = pairShapes(shape, shapeOf(values[k]), { start: spanOf(first).start, end: spanOf(k).end });
    const other = values.findIndex((value) => value instanceof Tensor && !sameShape(value.shape, shape));
    if (other < 0) return shape;
    const shapes = [shape, shapeOf(values[other])];
    const column = shapes.find((some) => some[1] === 1);
    const hint = column ? ` A matrix's column is a vector: A[1..${column[0]}, 1].` : advice;
    throw this.mismatch(
      spanOf(first),
      shapes[0],
      spanOf(other),
      shapes[1],
      `Entry by entry, they need one shape.${hint}`,
    );
  }

  mismatch(a: Span, aShape: Shape, b: Span, bShape: Shape, advice: string): Finding {
    const message =
      `${this.quote(a)} is ${describeShape(aShape)}, ` + `and ${this.quote(b)} is ${describeShape(bShape)}. ${advice}`;
    return new Finding('shape', { start: a.start, end: b.end }, message);
  }

  /** `operator` is one of `* / ^`. */
  combine(operator: string, a: Value, b: Value, left: Span, right: Span): Value {
    const at = { start: left.start, end: right.end };
    const advice =
      operator === '*' && shapeOf(a).length !== shapeOf(b).length ? " For a matrix product, write '@'." : '';
    const shape = this.commonShape([a, b], (k) => (k === 0 ? left : right), advice);
    const entry = (k: number): Scalar => {
      const x = entryOf(a, k);
      const y = entryOf(b, k);
      return operator === '*'
        ? this.multiply(x, y, at)
        : operator === '/'
          ? this.divide(x, y, at)
          : this.power(x, y, at);
    };
    return shape.length === 0 ? entry(0) : this.build(shape, at, entry);
  }

  matrixProduct(a: Value, b: Value, left: Span, right: Span): Value {
    if (!(a instanceof Tensor && b instanceof Tensor)) {
      throw this.mismatch(
        left,
        shapeOf(a),
        right,
        shapeOf(b),
        "'@' takes vectors and matrices. Multiply by a scalar with '*'.",
      );
    }
    const at = { start: left.start, end: right.end };
    const inner = b.shape[0];
    pairAxes(a.shape.axes?.[a.shape.length - 1], b.shape.axes?.[0], at);
    if (a.shape.at(-1) !== inner) {
      throw this.mismatch(
        left,
        a.shape,
        right,
        b.shape,
        `Their inner sizes, ${a.shape.at(-1)} and ${inner}, must be equal.`,
      );
    }
    const columns = b.shape[1] ?? 1;
    const constant = !a.nodes && !b.nodes;
    const entry = (k: number): Scalar => {
      const row = Math.floor(k / columns) * inner;
      const column = k % columns;
      const sum = new Sum();
      if (constant) for (let j = 0; j < inner; j++) sum.offset += a.numbers[row + j] * b.numbers[j * columns + column];
      else for (let j = 0; j < inner; j++) this.addProduct(sum, a.get(row + j), b.get(j * columns + column), at);
      return this.total(sum, at);
    };
    const shape = a.shape.length === 2 ? shapeFrom([a.shape, 0], [b.shape, 1]) : shapeFrom([b.shape, 1]);
    const cost = Math.max(1, constant ? inner / CONSTANT_PRODUCTS_PER_TERM : inner);
    return shape.length === 0 ? this.build([1], at, entry, cost).get(0) : this.build(shape, at, entry, cost);
  }

  /** Adds a·b to a sum, with no node of its own if a factor is constant. */
  addProduct(sum: Sum, a: Scalar, b: Scalar, at: Span): void {
    if (typeof a === 'number') sum.add(b, typeof b === 'number' ? a : this.finite(a, at));
    else if (typeof b === 'number') sum.add(a, this.finite(b, at));
    else sum.add(this.multiply(a, b, at), 1);
  }

  wrap(node: Node, at: Span): Scalar {
    return this.graph.isConstant(node) ? this.finite(this.graph.constantValue(node), at) : new Term(node);
  }

  private defined(value: number, at: Span, reason: string): number {
    if (Number.isNaN(value)) throw new Finding('value', at, `${this.quote(at)} is not a number: ${reason}.`);
    return value;
  }

  private finite(value: number, at: Span): number {
    if (Number.isFinite(value)) return value;
    throw new Finding(
      'value',
      at,
      `${this.quote(at)} joins a variable with an infinite constant. ` +
        "Look for a division by 0 or an overflow: 'inf' is for bounds only.",
    );
  }
}
