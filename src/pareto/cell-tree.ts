import type { Clock } from './clock';

/** Cells of fewer points are built too quickly for the clock to matter. */
const TICK_SIZE = 4096;

/**
 * A balanced k-d tree over points that are all known at once, on typed arrays. Cell 1 holds them all, and the halves of
 * cell c are 2c and 2c + 1. Cell c holds the places from `from[c]` up to `to[c]`.
 */
export class CellTree {
  /** Which point stands at each place. */
  readonly order: Int32Array;
  /** The cells from this one on are not divided. */
  readonly firstLeaf: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The corners of each cell's box, cell by cell. */
  readonly low: Float64Array;
  readonly high: Float64Array;

  /** `points` holds one after another, with q coordinates each. They are moved to their places. */
  constructor(
    readonly points: Float64Array,
    readonly q: number,
    leafSize: number,
    clock: Clock,
  ) {
    const count = points.length / q;
    this.order = new Int32Array(count).map((_, k) => k);
    this.firstLeaf = 2 ** Math.max(0, Math.ceil(Math.log2(count / leafSize)));
    const cells = 2 * this.firstLeaf;
    this.from = new Int32Array(cells);
    this.to = new Int32Array(cells);
    this.low = new Float64Array(cells * q);
    this.high = new Float64Array(cells * q);
    this.build(1, 0, count, clock);
  }

  private build(cell: number, from: number, to: number, clock: Clock): void {
    const { points, q, low, high } = this;
    if (to - from > TICK_SIZE) clock.tick();
    this.from[cell] = from;
    this.to[cell] = to;
    let axis = 0;
    let widest = 0;
    for (let i = 0; i < q; i++) {
      let least = Infinity;
      let most = -Infinity;
      for (let at = from * q + i; at < to * q; at += q) {
        if (points[at] < least) least = points[at];
        if (points[at] > most) most = points[at];
      }
      low[cell * q + i] = least;
      high[cell * q + i] = most;
      if (most - least <= widest) continue;
      widest = most - least;
      axis = i;
    }
    if (cell >= this.firstLeaf) return;
    const middle = (from + to) >> 1;
    this.select(from, to - 1, middle, axis);
    this.build(2 * cell, from, middle, clock);
    this.build(2 * cell + 1, middle, to, clock);
  }

  /** Hoare's selection. Pivots come from scattered places, so that no order of the rows is slow. */
  private select(left: number, right: number, middle: number, axis: number): void {
    const { points, q } = this;
    for (let round = 1; left < right; round++) {
      const scattered = (Math.imul(left + right + round, 0x9e3779b1) >>> 0) / 2 ** 32;
      const pivot = points[(left + Math.floor(scattered * (right - left + 1))) * q + axis];
      let a = left;
      let b = right;
      while (a <= b) {
        while (points[a * q + axis] < pivot) a++;
        while (points[b * q + axis] > pivot) b--;
        if (a <= b) this.swap(a++, b--);
      }
      if (b < middle) left = a;
      if (middle < a) right = b;
    }
  }

  private swap(a: number, b: number): void {
    const { points, q, order } = this;
    for (let i = 0; i < q; i++) {
      const held = points[a * q + i];
      points[a * q + i] = points[b * q + i];
      points[b * q + i] = held;
    }
    const held = order[a];
    order[a] = order[b];
    order[b] = held;
  }
}

/** The least and the greatest of each coordinate, over points that stand one after another. */
export function boxOf(points: ArrayLike<number>, q: number): { low: number[]; high: number[] } {
  const low = new Array<number>(q).fill(Infinity);
  const high = new Array<number>(q).fill(-Infinity);
  for (let at = 0; at < points.length; at += q) {
    for (let i = 0; i < q; i++) {
      if (points[at + i] < low[i]) low[i] = points[at + i];
      if (points[at + i] > high[i]) high[i] = points[at + i];
    }
  }
  return { low, high };
}
