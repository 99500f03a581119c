import { doubled } from '../../calculus/buffers';
import { Finding } from '../finding';
import type { Span } from '../lines';
import { type LabelSet, type Shape, shaped } from '../sets';
import type { Algebra } from './algebra';
import { pairShapes } from './pairing';
import { CONSTANT, describeShape, entryOf, sameShape, shapeOf, Tensor, type Value } from './values';

/** The values of a list or a loop. While they are scalars, which may be millions, they are kept in typed arrays. */
export class Items {
  /** All the values, once one of them is an array. */
  arrays: Value[] | undefined = undefined;
  private count = 0;
  private numbers = new Float64Array(8);
  private nodes = new Int32Array(8);
  private constant = true;

  push(value: Value): void {
    if (this.arrays || value instanceof Tensor) {
      const scalars = this.arrays ? undefined : this.vector();
      (this.arrays ??= Array.from({ length: this.count }, (_, k) => entryOf(scalars ?? 0, k))).push(value);
      return;
    }
    if (this.count === this.numbers.length) [this.numbers, this.nodes] = [doubled(this.numbers), doubled(this.nodes)];
    if (typeof value === 'number') this.numbers[this.count] = value;
    else this.constant = false;
    this.nodes[this.count++] = typeof value === 'number' ? CONSTANT : value.node;
  }

  vector(set?: LabelSet): Tensor {
    const vector = new Tensor(shaped([this.count], [set]), this.numbers.slice(0, this.count));
    if (!this.constant) vector.nodes = this.nodes.slice(0, this.count);
    return vector;
  }
}

/** `spanOf(k)` is where item k is written. */
export function commonItemShape(items: readonly Value[], spanOf: (k: number) => Span): Shape {
  const shape = items.reduce(
    (common: Shape, item, k) => pairShapes(common, shapeOf(item), spanOf(k)),
    shapeOf(items[0]),
  );
  const odd = items.findIndex((item) => !sameShape(shapeOf(item), shape));
  if (odd < 0) return shape;
  throw new Finding(
    'shape',
    spanOf(odd),
    `Entry ${odd + 1} is ${describeShape(shapeOf(items[odd]))}, ` +
      `but entry 1 is ${describeShape(shape)}. All entries need one shape.`,
  );
}

/** Scalars make a vector, and vectors the rows of a matrix. `set` is what the items belong to. */
export function stack(algebra: Algebra, items: Items, spanOf: (k: number) => Span, at: Span, set?: LabelSet): Tensor {
  const rows = items.arrays;
  if (!rows) return items.vector(set);
  const shape = commonItemShape(rows, spanOf);
  if (shape.length === 2) {
    const found = `${algebra.quote(spanOf(0))} is ${describeShape(shape)}`;
    throw new Finding('shape', at, `${found}, and an array has at most two dimensions.`);
  }
  return algebra.build(shaped([rows.length, shape[0]], [set, shape.axes?.[0]]), at, (k) =>
    entryOf(rows[Math.floor(k / shape[0])], k % shape[0]),
  );
}
