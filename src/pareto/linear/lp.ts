import type { Bounds } from '../../solver/programme';

/** Row r is entries `starts[r]..starts[r + 1]`, over `n` columns. */
export interface Matrix {
  readonly n: number;
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** Minimise costs · x, with bounds on the columns and then on the rows. */
export interface Lp extends Bounds {
  readonly matrix: Matrix;
  readonly costs: Float64Array;
  /** Other costs, for which the optimal basis is to give multipliers too. */
  readonly parts?: Float64Array[];
}

export const [BASIC, AT_UPPER, AT_ZERO] = [1, 2, 3];

/** HiGHS's status of each column and row, such as those above. It mends a basis that is singular or incomplete. */
export interface Basis {
  colStatus: Int32Array;
  rowStatus: Int32Array;
}

/** A solution that has passed our check. The arrays hold the columns, then the rows. */
export interface Optimum {
  values: Float64Array;
  /** Positive at an upper bound, negative at a lower one, and exactly 0 where it could be rounding. */
  multipliers: Float64Array;
  /** The size of the terms of each value. */
  magnitudes: Float64Array;
  residual: number;
  basis: Basis;
  /** The rows' multipliers that the basis gives for each of the programme's `parts`. */
  partMultipliers?: Float64Array[];
}

/** The matrix with more rows, and with more entries in those it has. Both give pairs of a column and a value. */
export function extended(
  { starts, columns, values }: Matrix,
  n: number,
  moreEntries: (row: number) => number[][],
  moreRows: number[][][] = [],
): Matrix {
  const [newStarts, newColumns, newValues]: number[][] = [[0], [], []];
  const rows = starts.length - 1;
  for (let r = 0; r < rows + moreRows.length; r++) {
    for (let e = starts[r]; r < rows && e < starts[r + 1]; e++) {
      newColumns.push(columns[e]);
      newValues.push(values[e]);
    }
    for (const [column, value] of r < rows ? moreEntries(r) : moreRows[r - rows]) {
      newColumns.push(column);
      newValues.push(value);
    }
    newStarts.push(newColumns.length);
  }
  return {
    n,
    starts: Int32Array.from(newStarts),
    columns: Int32Array.from(newColumns),
    values: Float64Array.from(newValues),
  };
}

/** An array over columns and rows, with entries for more columns put in, and for more rows added. */
export function widened(array: Float64Array, n: number, columns: number[], rows: number[] = []): Float64Array {
  const wider = new Float64Array(array.length + columns.length + rows.length);
  wider.set(array.subarray(0, n));
  wider.set(columns, n);
  wider.set(array.subarray(n), n + columns.length);
  wider.set(rows, array.length + columns.length);
  return wider;
}

/** The bounds of all points that are as good as this optimum: whatever has a multiplier must stay on its bound. */
export function optimalFace({ lower, upper }: Bounds, { multipliers }: Optimum): Bounds {
  const face = { lower: lower.slice(), upper: upper.slice() };
  for (let k = 0; k < multipliers.length; k++) {
    if (multipliers[k] > 0) face.lower[k] = upper[k];
    else if (multipliers[k] < 0) face.upper[k] = lower[k];
  }
  return face;
}
