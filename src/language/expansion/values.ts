import type { Node } from '../../calculus/graph';
import { grouped } from '../finding';
import { setOf, type Shape } from '../sets';

/** A scalar that depends on variables. */
export class Term {
  constructor(readonly node: Node) {}
}

/** Constants stay plain numbers, out of the graph. */
export type Scalar = number | Term;

/** In place of a node, for an entry that is a number. */
export const CONSTANT = -1;

/** A vector or a matrix, row by row. */
export class Tensor {
  readonly size: number;
  /** Absent while all entries are constant. */
  nodes: Int32Array | undefined = undefined;
  readonly numbers: Float64Array;

  constructor(
    readonly shape: Shape,
    numbers?: Float64Array,
  ) {
    this.size = sizeOf(shape);
    this.numbers = numbers ?? new Float64Array(this.size);
  }

  static build(shape: Shape, entry: (k: number) => Scalar): Tensor {
    const tensor = new Tensor(shape);
    for (let k = 0; k < tensor.size; k++) tensor.set(k, entry(k));
    return tensor;
  }

  reshaped(shape: Shape): Tensor {
    const tensor = new Tensor(shape, this.numbers);
    tensor.nodes = this.nodes;
    return tensor;
  }

  get(k: number): Scalar {
    return this.nodes === undefined || this.nodes[k] === CONSTANT ? this.numbers[k] : new Term(this.nodes[k]);
  }

  /** Each entry is set once. */
  set(k: number, value: Scalar): void {
    if (typeof value === 'number') this.numbers[k] = value;
    else (this.nodes ??= new Int32Array(this.size).fill(CONSTANT))[k] = value.node;
  }
}

export type Value = Scalar | Tensor;

export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((size, length) => size * length, 1);
}

export function shapeOf(value: Value): Shape {
  return value instanceof Tensor ? value.shape : [];
}

/** A scalar pairs with every entry. */
export function entryOf(value: Value, k: number): Scalar {
  return value instanceof Tensor ? value.get(k) : value;
}

export function isConstant(value: Value): boolean {
  return typeof value === 'number' || (value instanceof Tensor && value.nodes === undefined);
}

export function sameShape(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a[0] === b[0] && a[1] === b[1];
}

export function describeShape(shape: Shape): string {
  if (shape.length === 0) return 'a scalar';
  const lengths = shape.length === 1 ? `a vector of ${grouped(shape[0])}` : `a ${shape[0]}×${shape[1]} matrix`;
  if (!setOf(shape, 0) && !setOf(shape, 1)) return lengths;
  return `${lengths} over ${shape.map((length, k) => setOf(shape, k)?.name ?? `1..${length}`).join(' and ')}`;
}

/** The indices of entry k: its labels, or numbers that count from `origins`, or else from 1. */
export function indicesOf(shape: Shape, k: number, origins?: readonly number[]): (number | string)[] {
  if (shape.length === 1 && !shape.axes) return [k + (origins?.[0] ?? 1)];
  const positions = shape.length === 2 ? [Math.floor(k / shape[1]), k % shape[1]] : shape.map(() => k);
  return positions.map((position, axis) => setOf(shape, axis)?.labels[position] ?? position + (origins?.[axis] ?? 1));
}

export function entryName(name: string, indices: readonly (number | string)[]): string {
  if (indices.length === 0) return name;
  return indices.length === 1 ? `${name}[${indices[0]}]` : `${name}[${indices.join(',')}]`;
}
