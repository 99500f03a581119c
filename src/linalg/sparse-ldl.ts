import { fillReducingOrder } from './ordering';
import type { SymmetricPattern } from './pattern';
import { TooLarge } from './too-large';

/** Without pivoting, a smaller pivot would cost more digits than refinement can win back. */
const PIVOT_FLOOR = 1e-8;
const MOST_FILL = 4e7;
const NONE = -1;
const SEVERAL = -2;

/**
 * L D Lᵀ of any principal submatrix, in an order found once for the whole pattern, row by row along the elimination
 * tree (Davis, "Direct Methods for Sparse Linear Systems", chapter 4). A submatrix never has more fill than the whole.
 */
export class SparseLdl {
  negatives = 0;
  /** 0 if a pivot had to be raised. */
  smallestPivot = 0;

  private readonly order: Int32Array;
  /** The off-diagonal entries of the reordered matrix's row k are `entry[rowStart[k]..rowStart[k + 1])`, at `entryColumn`. */
  private readonly rowStart: Int32Array;
  private readonly entry: Int32Array;
  private readonly entryColumn: Int32Array;
  private readonly columnStart: Int32Array;
  private readonly columnEnd: Int32Array;
  private readonly factorRow: Int32Array;
  private readonly factorValue: Float64Array;
  private readonly inversePivot: Float64Array;
  private readonly parent: Int32Array;
  private readonly visited: Int32Array;
  private readonly stack: Int32Array;
  private readonly work: Float64Array;
  private readonly partner: Int32Array;
  private readonly isTaken: Uint8Array;

  /** Indices from `positives` on are expected to give negative pivots. */
  constructor(pattern: SymmetricPattern, private readonly positives: number, delayed?: Uint8Array) {
    const { size, row, column } = pattern;
    this.order = fillReducingOrder(pattern, delayed);
    const place = new Int32Array(size);
    for (let k = 0; k < size; k++) place[this.order[k]] = k;
    const rowStart = this.rowStart = new Int32Array(size + 2);
    for (let e = size; e < row.length; e++) rowStart[Math.max(place[row[e]], place[column[e]]) + 2]++;
    for (let k = 2; k <= size + 1; k++) rowStart[k] += rowStart[k - 1];
    this.entry = new Int32Array(row.length - size);
    this.entryColumn = new Int32Array(row.length - size);
    for (let e = size; e < row.length; e++) {
      const at = rowStart[Math.max(place[row[e]], place[column[e]]) + 1]++;
      this.entry[at] = e;
      this.entryColumn[at] = Math.min(place[row[e]], place[column[e]]);
    }
    [this.columnEnd, this.parent, this.visited, this.stack] = Array.from({ length: 4 }, () => new Int32Array(size));
    this.columnStart = this.countColumns();
    this.factorRow = new Int32Array(this.columnStart[size]);
    this.factorValue = new Float64Array(this.columnStart[size]);
    this.inversePivot = new Float64Array(size);
    this.work = new Float64Array(size);
    this.partner = new Int32Array(size);
    this.isTaken = new Uint8Array(size);
  }

  /** `values` must be zero in the rows and columns that are not `included`. */
  factor(values: Float64Array, included: Uint8Array): void {
    const { order, rowStart, entry, entryColumn, columnStart, columnEnd, factorRow, factorValue, inversePivot, parent, visited, stack, work } = this;
    const size = order.length;
    let negatives = 0;
    let smallest = Infinity;
    work.fill(0);
    this.findLeaves(values);
    for (let k = 0; k < size; k++) {
      parent[k] = -1;
      visited[k] = k;
      columnEnd[k] = columnStart[k];
      inversePivot[k] = 0;
      if (!included[order[k]]) continue;
      let top = size;
      for (let p = rowStart[k], end = rowStart[k + 1]; p < end; p++) {
        const value = values[entry[p]];
        if (value === 0) continue;
        let i = entryColumn[p];
        let length = 0;
        work[i] = value;
        for (; visited[i] !== k; i = parent[i]) {
          if (parent[i] < 0) parent[i] = k;
          stack[length++] = i;
          visited[i] = k;
        }
        while (length > 0) stack[--top] = stack[--length];
      }
      let pivot = values[order[k]];
      for (; top < size; top++) {
        const i = stack[top];
        const value = work[i];
        const end = columnEnd[i]++;
        work[i] = 0;
        for (let p = columnStart[i]; p < end; p++) work[factorRow[p]] -= factorValue[p] * value;
        factorRow[end] = k;
        pivot -= (factorValue[end] = value * inversePivot[i]) * value;
      }
      if (this.isSafeLeaf(k, pivot)) {
        pivot ||= Number.EPSILON;
      } else if (Math.abs(pivot) < PIVOT_FLOOR) {
        pivot = order[k] < this.positives ? PIVOT_FLOOR : -PIVOT_FLOOR;
        smallest = 0;
      } else {
        smallest = Math.min(smallest, Math.abs(pivot));
      }
      if (pivot < 0) negatives++;
      inversePivot[k] = 1 / pivot;
    }
    this.negatives = negatives;
    this.smallestPivot = smallest;
  }

  /** Overwrites `b` with the solution, which is zero where it is not included. */
  solve(b: Float64Array): void {
    const { order, columnStart, columnEnd, factorRow, factorValue, inversePivot, work } = this;
    const size = order.length;
    for (let k = 0; k < size; k++) work[k] = b[order[k]];
    for (let k = 0; k < size; k++) {
      const value = work[k];
      for (let p = columnStart[k], end = columnEnd[k]; p < end; p++) work[factorRow[p]] -= factorValue[p] * value;
    }
    for (let k = size - 1; k >= 0; k--) {
      let sum = work[k] * inversePivot[k];
      for (let p = columnStart[k], end = columnEnd[k]; p < end; p++) sum -= factorValue[p] * work[factorRow[p]];
      b[order[k]] = work[k] = sum;
    }
  }

  /** Sets `partner[k]` to k's only neighbour, if it has just one, a later one, and a sizeable entry for it. */
  private findLeaves(values: Float64Array): void {
    const { rowStart, entry, entryColumn, partner } = this;
    partner.fill(NONE);
    this.isTaken.fill(0);
    for (let k = 0; k < partner.length; k++) {
      for (let p = rowStart[k], end = rowStart[k + 1]; p < end; p++) {
        const size = Math.abs(values[entry[p]]);
        if (size === 0) continue;
        partner[k] = SEVERAL;
        partner[entryColumn[p]] = partner[entryColumn[p]] === NONE && size > 1e-3 ? k : SEVERAL;
      }
    }
  }

  /** A leaf's tiny pivot only makes its neighbour's huge, which cancels with nothing. A second such leaf is a true zero. */
  private isSafeLeaf(k: number, pivot: number): boolean {
    const partner = this.partner[k];
    if (partner < 0 || Math.abs(pivot) > 1e-5 || this.isTaken[partner]) return false;
    this.isTaken[partner] = 1;
    return true;
  }

  private countColumns(): Int32Array {
    const { rowStart, entryColumn, parent, visited } = this;
    const size = parent.length;
    const start = new Int32Array(size + 1);
    for (let k = 0, total = 0; k < size; k++) {
      if (total > MOST_FILL) throw new TooLarge('Its variables are too densely linked');
      parent[k] = -1;
      visited[k] = k;
      for (let p = rowStart[k]; p < rowStart[k + 1]; p++) {
        for (let i = entryColumn[p]; visited[i] !== k; i = parent[i]) {
          if (parent[i] < 0) parent[i] = k;
          start[i + 1]++;
          total++;
          visited[i] = k;
        }
      }
    }
    for (let k = 0; k < size; k++) start[k + 1] += start[k];
    return start;
  }
}
