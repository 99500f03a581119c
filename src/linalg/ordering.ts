import type { SymmetricPattern } from './pattern';

const WAITING = 0;
const LISTED = 1;
const ELEMENT = 2;
const GONE = 3;

/**
 * Minimum degree on the quotient graph, with the approximate degrees of Amestoy, Davis and Duff (1996).
 * An eliminated node becomes an element: the clique of its neighbours.
 */
class MinimumDegree {
  readonly order: Int32Array;
  private count = 0;
  private readonly state: Uint8Array;
  /**
   * A node's neighbours, nodes and elements alike, or an element's members, are `length` entries of `pool` from
   * `start`.
   */
  private pool: Int32Array;
  private poolEnd = 0;
  private readonly start: Int32Array;
  private readonly length: Int32Array;
  private readonly degree: Int32Array;
  private readonly head: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private lowest = 0;
  /** Holds `count` for the members of the newest element, and for the elements whose `outside` is current. */
  private readonly stamp: Int32Array;
  private readonly outside: Int32Array;

  constructor({ size, row, column }: SymmetricPattern, delayed: Uint8Array | undefined) {
    [this.order, this.start, this.length, this.degree, this.next, this.previous, this.stamp, this.outside] = Array.from(
      { length: 8 },
      () => new Int32Array(size),
    );
    this.head = new Int32Array(size + 1).fill(-1);
    this.state = new Uint8Array(size);
    this.pool = new Int32Array(3 * row.length);
    const { start, length, degree, state, pool } = this;
    for (let e = size; e < row.length; e++) {
      degree[row[e]]++;
      degree[column[e]]++;
    }
    // Nodes that touch nearly all others go last anyway, and would make every update slow.
    const dense = Math.max(40, 10 * Math.sqrt(size));
    for (let i = 0; i < size; i++) {
      if (degree[i] > dense) state[i] = GONE;
      start[i] = this.poolEnd;
      this.poolEnd += degree[i];
    }
    for (let e = size; e < row.length; e++) {
      const i = row[e];
      const j = column[e];
      if (state[i] === GONE || state[j] === GONE) continue;
      pool[start[i] + length[i]++] = j;
      pool[start[j] + length[j]++] = i;
    }
    for (let i = 0; i < size; i++) if (state[i] !== GONE && !delayed?.[i]) this.list(i, length[i]);
  }

  run(): Int32Array {
    const { order, head } = this;
    const placed = new Uint8Array(order.length);
    while (this.lowest < head.length) {
      const pivot = head[this.lowest];
      if (pivot < 0) {
        this.lowest++;
        continue;
      }
      this.unlist(pivot);
      order[this.count++] = pivot;
      placed[pivot] = 1;
      this.formElement(pivot);
      this.updateMembers(pivot);
    }
    for (let i = 0; i < order.length; i++) if (!placed[i]) order[this.count++] = i;
    return order;
  }

  private formElement(pivot: number): void {
    const { start, length, state } = this;
    if (this.poolEnd + state.length > this.pool.length) {
      const larger = new Int32Array(2 * this.pool.length + state.length);
      larger.set(this.pool);
      this.pool = larger;
    }
    const from = this.poolEnd;
    state[pivot] = ELEMENT;
    for (let k = start[pivot], end = k + length[pivot]; k < end; k++) {
      const neighbour = this.pool[k];
      if (state[neighbour] !== ELEMENT) {
        this.addMember(neighbour);
        continue;
      }
      state[neighbour] = GONE;
      for (let m = start[neighbour], last = m + length[neighbour]; m < last; m++) this.addMember(this.pool[m]);
    }
    start[pivot] = from;
    length[pivot] = this.poolEnd - from;
  }

  private addMember(node: number): void {
    if (this.state[node] > LISTED || this.stamp[node] === this.count) return;
    this.stamp[node] = this.count;
    this.pool[this.poolEnd++] = node;
  }

  private updateMembers(pivot: number): void {
    const { pool, start, length, state, stamp, outside, count } = this;
    const end = start[pivot] + length[pivot];
    for (let m = start[pivot]; m < end; m++) {
      for (let k = start[pool[m]], last = k + length[pool[m]]; k < last; k++) {
        const element = pool[k];
        if (state[element] !== ELEMENT || element === pivot) continue;
        outside[element] = (stamp[element] === count ? outside[element] : length[element]) - 1;
        stamp[element] = count;
      }
    }
    for (let m = start[pivot]; m < end; m++) {
      const node = pool[m];
      let kept = start[node];
      let degree = length[pivot] - 1;
      for (let k = kept, last = k + length[node]; k < last; k++) {
        const other = pool[k];
        if (other === pivot || state[other] === GONE) continue;
        const reach = state[other] === ELEMENT ? outside[other] : stamp[other] === count ? 0 : 1;
        if (reach === 0) continue;
        degree += reach;
        pool[kept++] = other;
      }
      // There is room: the pivot, or an element that it absorbed, has just left this list.
      pool[kept++] = pivot;
      length[node] = kept - start[node];
      if (state[node] === LISTED) this.unlist(node);
      this.list(node, Math.min(degree, state.length - count));
    }
  }

  private list(node: number, degree: number): void {
    const { head, next, previous } = this;
    this.state[node] = LISTED;
    this.degree[node] = degree;
    next[node] = head[degree];
    previous[node] = -1;
    if (head[degree] >= 0) previous[head[degree]] = node;
    head[degree] = node;
    this.lowest = Math.min(this.lowest, degree);
  }

  private unlist(node: number): void {
    const { next, previous } = this;
    if (previous[node] >= 0) next[previous[node]] = next[node];
    else this.head[this.degree[node]] = next[node];
    if (next[node] >= 0) previous[next[node]] = previous[node];
    this.state[node] = WAITING;
  }
}

/**
 * An elimination order with little fill. A `delayed` node, whose diagonal is zero, waits until a neighbour has gone.
 */
export function fillReducingOrder(pattern: SymmetricPattern, delayed?: Uint8Array): Int32Array {
  return new MinimumDegree(pattern, delayed).run();
}
