import type { CellTree } from './cell-tree';
import type { Clock } from './clock';

/** A cell's plane is fitted to about this many of its points, in so many sweeps from its parent's. */
const SAMPLE = 32;
const SWEEPS = 3;
const TICK_SIZE = 4096;

/**
 * A plane under each cell of a tree over a front. The corner of a box lies below the front by as much as the box is
 * wide, so it rules out no cell near the best point. A plane lies below only by the square of that. With shares that
 * sum to 1, a weighted sum is the height, the last coordinate, plus a sum over the offsets of the other coordinates
 * from it. A plane gives the height in terms of those offsets.
 */
export class Floors {
  /** For each cell and offset: the plane's slope, the least and the greatest. */
  private readonly sides: Float64Array;
  private readonly heights: Float64Array;
  private readonly last: number;
  private readonly residuals = new Float64Array(2 * SAMPLE);

  constructor(
    private readonly tree: CellTree,
    clock: Clock,
  ) {
    const cells = 2 * tree.firstLeaf;
    this.last = tree.q - 1;
    this.sides = new Float64Array(3 * cells * this.last);
    this.heights = new Float64Array(cells);
    for (let cell = 1; cell < cells && cells > 2; cell++) {
      if (tree.to[cell] - tree.from[cell] > TICK_SIZE || cell % TICK_SIZE === 0) clock.tick();
      this.fit(cell);
      this.lower(cell);
    }
  }

  /** No point of the cell has a lower sum. */
  leastSum(cell: number, shares: Float64Array): number {
    const { sides, last } = this;
    let sum = this.heights[cell];
    for (let i = 0, at = 3 * cell * last; i < last; i++, at += 3) {
      const rate = shares[i] + sides[at];
      sum += rate * (rate > 0 ? sides[at + 1] : sides[at + 2]);
    }
    return sum;
  }

  private offset(place: number, i: number): number {
    const { points, q } = this.tree;
    return points[place * q + i] - points[place * q + this.last];
  }

  private heightOver(cell: number, place: number): number {
    const { sides, last } = this;
    let height = this.tree.points[place * (last + 1) + last];
    for (let i = 0; i < last; i++) height -= sides[3 * (cell * last + i)] * this.offset(place, i);
    return height;
  }

  /** Least squares, one slope at a time. Any slopes give a true bound. */
  private fit(cell: number): void {
    const { sides, last, residuals } = this;
    const from = this.tree.from[cell];
    const stride = Math.max(1, Math.floor((this.tree.to[cell] - from) / SAMPLE));
    const count = Math.floor((this.tree.to[cell] - from) / stride);
    for (let i = 0; i < last; i++) sides[3 * (cell * last + i)] = sides[3 * ((cell >> 1) * last + i)];
    for (let k = 0; k < count; k++) residuals[k] = this.heightOver(cell, from + k * stride);
    for (let step = 0; step < SWEEPS * last; step++) {
      const i = step % last;
      let mean = 0;
      for (let k = 0; k < count; k++) mean += this.offset(from + k * stride, i) / count;
      let square = 0;
      let product = 0;
      for (let k = 0; k < count; k++) {
        const offset = this.offset(from + k * stride, i) - mean;
        square += offset * offset;
        product += offset * (residuals[k] - residuals[0]);
      }
      // A front's slopes lie between -1 and 0. Steeper ones come of a cell that has no width.
      const at = 3 * (cell * last + i);
      const change = square > 0 ? Math.min(0, Math.max(-1, sides[at] + product / square)) - sides[at] : 0;
      sides[at] += change;
      for (let k = 0; k < count; k++) residuals[k] -= change * this.offset(from + k * stride, i);
    }
  }

  /** Puts the plane under every point, and finds the range of each offset. */
  private lower(cell: number): void {
    const { sides, last } = this;
    const [from, to] = [this.tree.from[cell], this.tree.to[cell]];
    let height = Infinity;
    for (let place = from; place < to; place++) height = Math.min(height, this.heightOver(cell, place));
    this.heights[cell] = height;
    for (let i = 0; i < last; i++) {
      let least = Infinity;
      let most = -Infinity;
      for (let place = from; place < to; place++) {
        const offset = this.offset(place, i);
        if (offset < least) least = offset;
        if (offset > most) most = offset;
      }
      sides[3 * (cell * last + i) + 1] = least;
      sides[3 * (cell * last + i) + 2] = most;
    }
  }
}
