/** Bunch and Kaufman's bound on growth: (1 + √17) / 8. */
const ALPHA = 0.6403882032022076;

/** Rows are updated in blocks while more than this many are left. */
const BLOCKED = 32;

/** Stands in for a pivot that is exactly zero. */
const TINY = 1e-30;

/**
 * P A Pᵀ = L D Lᵀ with 1 × 1 and 2 × 2 pivots (Golub and Van Loan, "Matrix Computations", section 4.4).
 * Call `reset`, write the lower triangle row by row into `matrix`, and `factor`.
 */
export class DenseLdl {
  matrix = new Float64Array(0);
  size = 0;
  /** The count of negative eigenvalues. */
  negatives = 0;
  smallestPivot = 0;

  private swapped = new Int32Array(0);
  /** The off-diagonal entry of a 2 × 2 pivot, at its first index; else 0. */
  private coupling = new Float64Array(0);
  private columnA = new Float64Array(0);
  private columnB = new Float64Array(0);

  reset(size: number): void {
    if (size > this.swapped.length) {
      this.matrix = new Float64Array(size * size);
      this.swapped = new Int32Array(size);
      this.coupling = new Float64Array(size);
      this.columnA = new Float64Array(size);
      this.columnB = new Float64Array(size);
    }
    this.size = size;
    const { matrix } = this;
    for (let i = 0; i < size; i++) for (let j = i * size, end = j + i; j <= end; j++) matrix[j] = 0;
  }

  factor(): void {
    const { matrix: a, size: n, swapped, coupling } = this;
    this.negatives = 0;
    this.smallestPivot = Infinity;
    for (let k = 0; k < n; k++) {
      swapped[k] = k;
      coupling[k] = 0;
      let largest = 0;
      let r = k;
      for (let i = k + 1; i < n; i++) {
        const size = Math.abs(a[i * n + k]);
        if (size > largest) {
          largest = size;
          r = i;
        }
      }
      const diagonal = Math.abs(a[k * n + k]);
      if (diagonal < ALPHA * largest) {
        const rival = this.largestOffDiagonal(r, k);
        if (diagonal * rival < ALPHA * largest * largest) {
          if (Math.abs(a[r * n + r]) < ALPHA * rival) {
            this.swap(k + 1, r);
            this.eliminatePair(k++);
            continue;
          }
          this.swap(k, r);
        }
      }
      this.eliminate(k);
    }
  }

  /** Overwrites `b` with the solution. */
  solve(b: Float64Array): void {
    const { matrix: a, size: n, swapped, coupling } = this;
    for (let k = 0; k < n; k++) if (swapped[k] !== k) exchange(b, k, swapped[k]);
    for (let i = 1; i < n; i++) {
      let sum = b[i];
      for (let j = 0, row = i * n; j < i; j++) sum -= a[row + j] * b[j];
      b[i] = sum;
    }
    for (let k = 0; k < n; k++) {
      const p = a[k * n + k];
      const c = coupling[k];
      if (c === 0) {
        b[k] /= p;
        continue;
      }
      const q = a[(k + 1) * (n + 1)];
      const determinant = p * q - c * c;
      const u = b[k];
      b[k] = (q * u - c * b[k + 1]) / determinant;
      k++;
      b[k] = (p * b[k] - c * u) / determinant;
    }
    for (let i = n - 1; i > 0; i--) {
      const value = b[i];
      for (let j = 0, row = i * n; j < i; j++) b[j] -= a[row + j] * value;
    }
    for (let k = n - 1; k >= 0; k--) if (swapped[k] !== k) exchange(b, k, swapped[k]);
  }

  private largestOffDiagonal(r: number, from: number): number {
    const { matrix: a, size: n } = this;
    let largest = 0;
    for (let j = from; j < r; j++) largest = Math.max(largest, Math.abs(a[r * n + j]));
    for (let i = r + 1; i < n; i++) largest = Math.max(largest, Math.abs(a[i * n + r]));
    return largest;
  }

  private swap(k: number, r: number): void {
    const { matrix: a, size: n } = this;
    this.swapped[k] = r;
    if (k === r) return;
    for (let j = 0; j < k; j++) exchange(a, k * n + j, r * n + j);
    for (let j = k + 1; j < r; j++) exchange(a, j * n + k, r * n + j);
    for (let i = r + 1; i < n; i++) exchange(a, i * n + k, i * n + r);
    exchange(a, k * n + k, r * n + r);
  }

  private eliminate(k: number): void {
    const { matrix: a, size: n, columnA } = this;
    const pivot = a[k * n + k] === 0 ? (a[k * n + k] = TINY) : a[k * n + k];
    if (pivot < 0) this.negatives++;
    this.smallestPivot = Math.min(this.smallestPivot, Math.abs(pivot));
    let i = k + 1;
    // Four rows at a time read the column a quarter as often.
    for (; i + 4 <= n && n - k > BLOCKED; i += 4) this.updateFourRows(k, i, pivot);
    for (; i < n; i++) {
      const row = i * n;
      const entry = (columnA[i] = a[row + k]);
      if (entry === 0) continue;
      const factor = (a[row + k] = entry / pivot);
      for (let j = k + 1; j <= i; j++) a[row + j] -= factor * columnA[j];
    }
  }

  private updateFourRows(k: number, i: number, pivot: number): void {
    const { matrix: a, size: n, columnA } = this;
    for (let r = i; r < i + 4; r++) a[r * n + k] = (columnA[r] = a[r * n + k]) / pivot;
    const first = i * n;
    const second = first + n;
    const third = second + n;
    const fourth = third + n;
    const p = a[first + k];
    const q = a[second + k];
    const u = a[third + k];
    const v = a[fourth + k];
    if (p === 0 && q === 0 && u === 0 && v === 0) return;
    // This writes a few entries above the diagonal, which nothing reads.
    for (let j = k + 1; j < i + 4; j++) {
      const entry = columnA[j];
      a[first + j] -= p * entry;
      a[second + j] -= q * entry;
      a[third + j] -= u * entry;
      a[fourth + j] -= v * entry;
    }
  }

  /** The pivot rule picks a pair only if its determinant is negative: one eigenvalue of each sign. */
  private eliminatePair(k: number): void {
    const { matrix: a, size: n, columnA, columnB } = this;
    const p = a[k * n + k];
    const q = a[(k + 1) * (n + 1)];
    const c = (this.coupling[k] = a[(k + 1) * n + k]);
    const determinant = p * q - c * c;
    this.coupling[k + 1] = a[(k + 1) * n + k] = 0;
    this.negatives++;
    this.smallestPivot = Math.min(this.smallestPivot, -determinant / Math.max(Math.abs(c), Math.abs(q)));
    for (let i = k + 2; i < n; i++) {
      const row = i * n;
      const u = (columnA[i] = a[row + k]);
      const v = (columnB[i] = a[row + k + 1]);
      if (u === 0 && v === 0) continue;
      const first = (a[row + k] = (q * u - c * v) / determinant);
      const second = (a[row + k + 1] = (p * v - c * u) / determinant);
      for (let j = k + 2; j <= i; j++) a[row + j] -= first * columnA[j] + second * columnB[j];
    }
  }
}

function exchange(array: Float64Array, i: number, j: number): void {
  const kept = array[i];
  array[i] = array[j];
  array[j] = kept;
}
