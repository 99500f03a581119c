import type { Builder } from './builder';
import { type Scalar, Term } from './values';

function times(a: Float64Array, b: Float64Array): Float64Array {
  const product = new Float64Array(a.length);
  for (let k = 0; k < a.length; k++) product[k] = a[k] * b[k];
  return product;
}

function allFinite(values: Float64Array): boolean {
  let zero = 0;
  for (let k = 0; k < values.length; k++) zero += values[k] * 0;
  return zero === 0;
}

/**
 * One scalar for each of many passes of a loop: lane k is `offset[k] + Σ factors[t][k] · nodes[t][k]`. Linear steps
 * are short loops over typed arrays, and add nothing to the graph until a node is asked for.
 */
export class Lanes {
  constructor(
    readonly offset: Float64Array,
    private readonly nodes: Int32Array[] = [],
    private readonly factors: Float64Array[] = [],
  ) {}

  static of(count: number, entry: (lane: number) => Scalar, graph: Builder): Lanes {
    const offset = new Float64Array(count);
    let nodes: Int32Array | undefined;
    let factors: Float64Array | undefined;
    for (let k = 0; k < count; k++) {
      const value = entry(k);
      if (typeof value === 'number') offset[k] = value;
      else {
        (nodes ??= new Int32Array(count).fill(graph.constant(0)))[k] = value.node;
        (factors ??= new Float64Array(count))[k] = 1;
      }
    }
    return nodes && factors ? new Lanes(offset, [nodes], [factors]) : new Lanes(offset);
  }

  static uniform(count: number, value: Scalar): Lanes {
    const offset = new Float64Array(count);
    if (typeof value === 'number') return new Lanes(offset.fill(value));
    return new Lanes(offset, [new Int32Array(count).fill(value.node)], [new Float64Array(count).fill(1)]);
  }

  get terms(): number {
    return this.nodes.length;
  }

  get isFinite(): boolean {
    return allFinite(this.offset) && this.factors.every(allFinite);
  }

  plus(other: Lanes): Lanes {
    const offset = new Float64Array(this.offset.length);
    for (let k = 0; k < offset.length; k++) offset[k] = this.offset[k] + other.offset[k];
    return new Lanes(offset, [...this.nodes, ...other.nodes], [...this.factors, ...other.factors]);
  }

  scaled(by: Float64Array): Lanes {
    return new Lanes(
      times(this.offset, by),
      this.nodes,
      this.factors.map((factor) => times(factor, by)),
    );
  }

  /** A function that gives any lane as a scalar, making its node if it needs one. */
  reader(graph: Builder): (lane: number) => Scalar {
    const { offset, nodes, factors } = this;
    if (nodes.length === 0) return (k) => offset[k];
    const operands = new Int32Array(nodes.length);
    const coefficients = new Float64Array(nodes.length);
    return (k) => {
      if (nodes.length === 1 && factors[0][k] === 1 && offset[k] === 0 && !graph.isConstant(nodes[0][k]))
        return new Term(nodes[0][k]);
      for (let t = 0; t < nodes.length; t++) {
        operands[t] = nodes[t][k];
        coefficients[t] = factors[t][k];
      }
      const node = graph.linear(operands, coefficients, offset[k]);
      return graph.isConstant(node) ? graph.constantValue(node) : new Term(node);
    };
  }
}
