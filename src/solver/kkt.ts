import { SymmetricSystem } from '../linalg/symmetric-system';
import { clearRange, copyRange } from '../linalg/vectors';
import type { Programme } from './programme';
import type { Solution } from './solution';
import { SUM_ROUNDING } from './tolerances';

/**
 * The matrix [H Aᵀ; A 0] over all variables and rows. Each method of the solver includes the part that it needs and
 * adds its own diagonal, so that one pattern and one ordering serve them all.
 */
export class Kkt {
  readonly system: SymmetricSystem;
  /** Counts the matrices loaded, so that a solution can tell whether these factors are its own. */
  stamp = 0;

  constructor(private readonly programme: Programme) {
    const {
      n,
      size,
      tape: { hessianRow, hessianColumn, rowStart, columns },
    } = programme;
    const firstSlope = size + hessianRow.length - n;
    const row = new Int32Array(firstSlope + columns.length);
    const column = new Int32Array(row.length);
    for (let k = 0; k < size; k++) row[k] = column[k] = k;
    row.set(hessianRow.subarray(n), size);
    column.set(hessianColumn.subarray(n), size);
    for (let r = 0; r < size - n; r++) row.fill(n + r, firstSlope + rowStart[r], firstSlope + rowStart[r + 1]);
    column.set(columns, firstSlope);
    // An equality's diagonal is zero, so it waits for one of its variables to be eliminated. An inequality does not
    // wait: most are slack, and thousands of them over a few variables would fill each other in.
    const delayed = new Uint8Array(size);
    for (let k = n; k < size; k++) if (programme.lower[k] === programme.upper[k]) delayed[k] = 1;
    this.system = new SymmetricSystem({ size, row, column }, n, delayed);
  }

  /** Whether the loaded matrix is still the tape's for this active set, but for rounding: as with equal Hessians. */
  isCurrent(solution: Solution): boolean {
    const { n, size, tape } = this.programme;
    const { hessian, jacobian, rowStart } = tape;
    const { values, included } = this.system;
    for (let e = 0; e < hessian.length; e++) {
      if (!(Math.abs(values[e < n ? e : e + size - n] - hessian[e]) <= SUM_ROUNDING * Math.abs(hessian[e])))
        return false;
    }
    const firstSlope = size + hessian.length - n;
    for (let k = 0; k < size; k++) {
      const isIncluded = solution.isActive(k) !== k < n;
      if (isIncluded !== (included[k] === 1)) return false;
      if (k < n || !isIncluded) continue;
      for (let e = rowStart[k - n]; e < rowStart[k - n + 1]; e++)
        if (values[firstSlope + e] !== jacobian[e]) return false;
    }
    return true;
  }

  /** Copies the tape's Hessian and Jacobian in. */
  load(): void {
    const {
      n,
      size,
      tape: { hessian, jacobian },
    } = this.programme;
    const { values } = this.system;
    copyRange(hessian, 0, n, values, 0);
    clearRange(values, n, size);
    copyRange(hessian, n, hessian.length, values, size);
    copyRange(jacobian, 0, jacobian.length, values, size + hessian.length - n);
    this.stamp++;
  }
}
