import { intList } from './buffers';
import type { Graph, Node } from './graph';

/** The values of some nodes at one point after another, kinks included, with no derivatives. */
export class Evaluation {
  private readonly order: Int32Array;
  private readonly values: Float64Array;

  constructor(
    private readonly graph: Graph,
    roots: readonly Node[],
  ) {
    const order = intList();
    graph.reachable(roots).forEach((isUsed, node) => isUsed && order.push(node));
    this.order = order.finish();
    this.values = new Float64Array(graph.size);
  }

  /** By node. The next call overwrites them. */
  at(x: ArrayLike<number>): Float64Array {
    const { graph, order, values } = this;
    for (let i = 0; i < order.length; i++) values[order[i]] = graph.valueFrom(order[i], values, x);
    return values;
  }
}
