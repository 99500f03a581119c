import type { AssemblyTree } from './assembly-tree';
import { ACCEPTED, type Factors } from './front';

/**
 * L D Lᵀ in the planned order, with no search for pivots: column by column, each updated by the earlier ones that touch
 * it (George and Liu, 1981, chapter 5). Most KKT matrices allow that, and it takes a third of the time of assembling
 * small fronts. It gives up at the first pivot that the multifrontal method would not accept.
 */
export class StaticLdl {
  /** The column in hand, by the matrix's own numbering. */
  private readonly work: Float64Array;
  /** The pattern of L by places, each column in rising order, and its values. */
  private readonly start: Int32Array;
  private readonly rows: Int32Array;
  private readonly values: Float64Array;
  private readonly pivots: Float64Array;
  /** Row k of L has its entries at `positions[rowStart[k]..rowStart[k + 1])`, in the columns `owners`. */
  private readonly rowStart: Int32Array;
  private readonly positions: Int32Array;
  private readonly owners: Int32Array;

  constructor(private readonly tree: AssemblyTree) {
    const { order, parent, counts, earlier } = tree;
    const size = order.length;
    const start = (this.start = new Int32Array(size + 1));
    for (let k = 0; k < size; k++) start[k + 1] = start[k] + counts[k];
    [this.rows, this.positions, this.owners] = [0, 1, 2].map(() => new Int32Array(start[size]));
    this.values = new Float64Array(start[size]);
    this.work = new Float64Array(size);
    this.pivots = new Float64Array(size);
    this.rowStart = new Int32Array(size + 1);
    const { rows, positions, owners, rowStart } = this;
    const next = start.slice();
    const visited = new Int32Array(size);
    for (let k = 0, at = 0; k < size; k++) {
      visited[k] = k;
      for (let p = earlier.entryStart[k]; p < earlier.entryStart[k + 1]; p++) {
        for (let i = tree.place[earlier.other[p]]; visited[i] !== k; i = parent[i]) {
          visited[i] = k;
          owners[at] = i;
          rows[(positions[at++] = next[i]++)] = order[k];
        }
      }
      rowStart[k + 1] = at;
    }
  }

  /** Says whether every pivot was stable. `matrix` must be zero in the rows and columns that are not `included`. */
  factor(matrix: Float64Array, included: Uint8Array, factors: Factors): boolean {
    const { work, start, rows, values, pivots, rowStart, positions, owners } = this;
    const { order, entryStart, entry, other } = this.tree;
    factors.reset();
    factors.reserve(values.length);
    const { row: keptRow, value: keptValue, columnStart } = factors;
    for (let k = 0; k < order.length; k++) {
      const own = order[k];
      const from = start[k];
      const to = start[k + 1];
      if (!included[own]) {
        for (let p = from; p < to; p++) values[p] = 0;
        continue;
      }
      let pivot = matrix[own];
      for (let p = entryStart[k]; p < entryStart[k + 1]; p++) work[other[p]] = matrix[entry[p]];
      for (let t = rowStart[k]; t < rowStart[k + 1]; t++) {
        const at = positions[t];
        if (values[at] === 0) continue;
        const factor = values[at] * pivots[owners[t]];
        pivot -= factor * values[at];
        for (let p = at + 1, end = start[owners[t] + 1]; p < end; p++) work[rows[p]] -= factor * values[p];
      }
      const inverse = 1 / pivot;
      let isStable = Math.abs(inverse) < Infinity;
      let kept = columnStart[factors.count];
      for (let p = from; p < to; p++) {
        const value = (values[p] = work[rows[p]] * inverse);
        work[rows[p]] = 0;
        if (value === 0) continue;
        if (!(Math.abs(value) * ACCEPTED <= 1)) isStable = false;
        keptRow[kept] = rows[p];
        keptValue[kept++] = value;
      }
      if (!isStable) return false;
      pivots[k] = pivot;
      factors.addSingle(own, pivot, kept);
    }
    return true;
  }
}
