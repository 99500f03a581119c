import { accumulate, type AssemblyTree } from './assembly-tree';

/** So many columns with one pattern are subtracted together. */
export const FUSED = 4;
/** Shorter columns gain nothing by that. */
const SHORTEST_FUSED = 4;
/** A column is given up to this many zeros, so that it can pair with the next. */
const MOST_PADDING = 3;

/** Where the entries of L lie, by columns and by rows. Columns are numbered by their place in the order. */
export class FactorPattern {
  /** Column k has its entries at `start[k]..start[k + 1]`, in the `rows` of the matrix's own numbering, by place. */
  readonly start: Int32Array;
  readonly rows: Int32Array;
  /** Row k has its entries at `positions[rowStart[k]..rowStart[k + 1])`, in the columns `owners`, which rise. */
  readonly rowStart: Int32Array;
  readonly positions: Int32Array;
  readonly owners: Int32Array;
  /** Whether a column holds the next one's diagonal and all that elimination can put in that column. */
  readonly mayPair: Uint8Array;
  /** Whether a column is the first of `FUSED` that have the same rows below them. */
  readonly leadsRun: Uint8Array;

  /** Only a column that is `delayed`, or comes before one that is, gets zeros. */
  constructor(
    private readonly tree: AssemblyTree,
    delayed: Uint8Array | undefined,
  ) {
    const size = tree.order.length;
    this.start = new Int32Array(size + 1);
    this.rowStart = new Int32Array(size + 2);
    this.mayPair = new Uint8Array(size);
    this.leadsRun = new Uint8Array(size);
    this.measure(delayed);
    [this.rows, this.positions, this.owners] = [0, 1, 2].map(() => new Int32Array(this.start[size]));
    this.listRows();
    this.padAndCount();
    accumulate(this.rowStart);
    this.transpose();
  }

  private measure(delayed: Uint8Array | undefined): void {
    const { start, mayPair, leadsRun } = this;
    const { order, parent, counts } = this.tree;
    for (let k = 0, run = 0; k < order.length; k++) {
      const padding = parent[k] === k + 1 && k + 1 < order.length ? counts[k + 1] + 1 - counts[k] : MOST_PADDING + 1;
      if (padding === 0 || (padding <= MOST_PADDING && delayed && delayed[order[k]] | delayed[order[k + 1]]))
        mayPair[k] = 1;
      const length = counts[k] + mayPair[k] * padding;
      start[k + 1] = start[k] + length;
      run = k > 0 && mayPair[k - 1] && length === counts[k] ? run + 1 : 1;
      if (run >= FUSED && length >= SHORTEST_FUSED) leadsRun[k + 1 - FUSED] = 1;
    }
  }

  /** Row k of L is the part of the elimination tree between the matrix's own entries and k. */
  private listRows(): void {
    const { rows } = this;
    const { order, place, parent } = this.tree;
    const { entryStart, other } = this.tree.earlier;
    const next = this.start.slice();
    const visited = new Int32Array(order.length);
    for (let k = 0; k < order.length; k++) {
      visited[k] = k;
      for (let p = entryStart[k]; p < entryStart[k + 1]; p++) {
        for (let i = place[other[p]]; visited[i] !== k; i = parent[i]) {
          visited[i] = k;
          rows[next[i]++] = order[k];
        }
      }
    }
  }

  private padAndCount(): void {
    const { start, rows, rowStart, mayPair } = this;
    const { place } = this.tree;
    for (let k = 0; k < mayPair.length; k++) {
      for (let from = start[k], to = start[k + 1], p = from; p < to; p++) {
        if (mayPair[k] && p > from) rows[p] = rows[to + p - from - 1];
        rowStart[place[rows[p]] + 2]++;
      }
    }
  }

  private transpose(): void {
    const { start, rows, rowStart, positions, owners } = this;
    const { place } = this.tree;
    for (let k = 0; k < place.length; k++) {
      for (let p = start[k]; p < start[k + 1]; p++) {
        const at = rowStart[place[rows[p]] + 1]++;
        positions[at] = p;
        owners[at] = k;
      }
    }
  }
}
