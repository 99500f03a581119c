import { clearRange } from './vectors';

/** A pivot must be at least this share of the largest entry that it eliminates (Duff and Reid, 1983). */
const PREFERRED = 1e-2;
/** Failing that, this share will do, since waiting costs fill and refinement wins the digits back. */
export const ACCEPTED = 1e-6;
/**
 * A pivot that is forced is raised to this share: a smaller one would cost more digits than refinement can win back.
 */
const FORCED = 1e-8;
/** A 2 × 2 pivot whose determinant cancels to less than this share has lost digits. */
export const LEAST_DETERMINANT = 0.1;
/** Stands in for a pivot that is exactly zero. */
const TINY = 1e-30;

/** The columns of L and the inverse of D, in the order of elimination and by the matrix's own numbering. */
export class Factors {
  count = 0;
  negatives = 0;
  smallestPivot = Infinity;
  readonly pivot: Int32Array;
  readonly inverse: Float64Array;
  /** The off-diagonal entry of a 2 × 2 block of the inverse, at its first column; else 0. */
  readonly coupling: Float64Array;
  readonly columnStart: Int32Array;
  row: Int32Array;
  value: Float64Array;

  constructor(size: number) {
    this.pivot = new Int32Array(size);
    this.inverse = new Float64Array(size);
    this.coupling = new Float64Array(size);
    this.columnStart = new Int32Array(size + 1);
    this.row = new Int32Array(4 * size);
    this.value = new Float64Array(4 * size);
  }

  reset(): void {
    this.count = this.negatives = 0;
    this.smallestPivot = Infinity;
  }

  reserve(entries: number): void {
    const needed = this.columnStart[this.count] + entries;
    if (needed <= this.row.length) return;
    const [row, value] = [this.row, this.value];
    (this.row = new Int32Array(2 * needed)).set(row);
    (this.value = new Float64Array(2 * needed)).set(value);
  }

  /** Closes a column with a 1 × 1 pivot, whose entries have been written up to `end`. */
  addSingle(index: number, pivot: number, end: number): void {
    const t = this.count++;
    this.pivot[t] = index;
    this.inverse[t] = 1 / pivot;
    this.coupling[t] = 0;
    this.columnStart[t + 1] = end;
    if (pivot < 0) this.negatives++;
    this.smallestPivot = Math.min(this.smallestPivot, Math.abs(pivot));
  }

  /** Closes two columns with the pivot [a b; b c]. The first one's entries end at `middle`. */
  addPair(first: number, second: number, a: number, b: number, c: number, middle: number, end: number): void {
    const { pivot, inverse, coupling, columnStart } = this;
    const t = this.count;
    const determinant = a * c - b * b;
    pivot[t] = first;
    pivot[t + 1] = second;
    inverse[t] = c / determinant;
    inverse[t + 1] = a / determinant;
    coupling[t] = -b / determinant;
    coupling[t + 1] = 0;
    columnStart[t + 1] = middle;
    columnStart[t + 2] = end;
    this.negatives += determinant < 0 ? 1 : a < 0 ? 2 : 0;
    const size = Math.abs(determinant) / Math.max(Math.abs(a), Math.abs(b), Math.abs(c));
    this.smallestPivot = Math.min(this.smallestPivot, size);
    this.count += 2;
  }

  /** Overwrites `b` with the solution, at the indices that were eliminated. */
  solve(b: Float64Array): void {
    this.solveForwards(b);
    this.solveBackwards(b);
  }

  /** With L, and with D as soon as a pivot's entries are known. */
  private solveForwards(b: Float64Array): void {
    const { count, pivot, inverse, coupling, columnStart, row, value } = this;
    for (let t = 0, link = 0, before = 0; t < count; t++) {
      const known = b[pivot[t]];
      for (let p = columnStart[t], end = columnStart[t + 1]; p < end; p++) b[row[p]] -= value[p] * known;
      b[pivot[t]] = inverse[t] * known;
      if (link !== 0) {
        b[pivot[t - 1]] += link * known;
        b[pivot[t]] += link * before;
      }
      link = coupling[t];
      before = known;
    }
  }

  private solveBackwards(b: Float64Array): void {
    const { count, pivot, columnStart, row, value } = this;
    for (let t = count - 1; t >= 0; t--) {
      let sum = b[pivot[t]];
      for (let p = columnStart[t], end = columnStart[t + 1]; p < end; p++) sum -= value[p] * b[row[p]];
      b[pivot[t]] = sum;
    }
  }
}

/**
 * A small dense symmetric matrix, its lower triangle column by column, of which the first `summed` indices may be
 * pivots.
 */
export class Front {
  size = 0;
  summed = 0;
  /** The first index that has not been eliminated. */
  done = 0;
  matrix = new Float64Array(0);
  readonly indices: Int32Array;

  constructor(
    largest: number,
    private readonly factors: Factors,
  ) {
    this.indices = new Int32Array(largest);
  }

  clear(): void {
    const { size } = this;
    if (this.matrix.length < size * size) this.matrix = new Float64Array(2 * size * size);
    clearRange(this.matrix, 0, size * size);
    this.done = 0;
  }

  add(i: number, j: number, value: number): void {
    this.matrix[i < j ? i * this.size + j : j * this.size + i] += value;
  }

  /** Adds a lower triangle, stored by columns from `at`, whose first `count` `places` say where its rows go. */
  addBlock(places: Int32Array, count: number, values: Float64Array, at: number): void {
    const { matrix, size } = this;
    for (let j = 0; j < count; j++) {
      const column = places[j];
      const start = column * size;
      for (let i = j; i < count; i++) {
        const row = places[i];
        matrix[row < column ? row * size + column : start + row] += values[at++];
      }
    }
  }

  /** Takes every stable pivot, and then forces others until at most `mayWait` are left. */
  eliminate(mayWait: number): void {
    this.factors.reserve(this.size * this.summed);
    while (this.done < this.summed) {
      if (this.takeAny(PREFERRED) || this.takeAny(ACCEPTED)) continue;
      if (this.summed - this.done <= mayWait) return;
      this.forcePivot();
    }
  }

  private at(i: number, j: number): number {
    return this.matrix[i < j ? i * this.size + j : j * this.size + i];
  }

  /** The largest entry of a column, off the diagonal and outside row `except`. */
  private largest(column: number, except: number): number {
    const { matrix, size } = this;
    let largest = 0;
    for (let i = this.done; i < size; i++) {
      const entry = Math.abs(matrix[i < column ? i * size + column : column * size + i]);
      if (entry > largest && i !== column && i !== except) largest = entry;
    }
    return largest;
  }

  private takeAny(threshold: number): boolean {
    for (let candidate = this.done; candidate < this.summed; candidate++)
      if (this.tryPivot(candidate, threshold)) return true;
    return false;
  }

  private tryPivot(c: number, threshold: number): boolean {
    const diagonal = this.at(c, c);
    if (Math.abs(diagonal) >= threshold * this.largest(c, c)) {
      this.swap(this.done, c);
      this.takeSingle();
      return true;
    }
    let r = -1;
    let link = 0;
    for (let i = this.done; i < this.summed; i++) {
      if (i === c || Math.abs(this.at(i, c)) <= link) continue;
      r = i;
      link = Math.abs(this.at(i, c));
    }
    if (r < 0) return false;
    const other = this.at(r, r);
    const inC = this.largest(c, r);
    const inR = this.largest(r, c);
    const determinant = Math.abs(diagonal * other - link * link);
    const growth = Math.max(Math.abs(other) * inC + link * inR, link * inC + Math.abs(diagonal) * inR);
    if (!(determinant >= threshold * growth && determinant > LEAST_DETERMINANT * link * link)) return false;
    this.swap(this.done, Math.min(c, r));
    this.swap(this.done + 1, Math.max(c, r));
    this.takePair();
    return true;
  }

  private forcePivot(): void {
    const { matrix, done, size } = this;
    const least = FORCED * this.largest(done, done);
    const pivot = matrix[done * size + done];
    this.factors.smallestPivot = Math.min(this.factors.smallestPivot, Math.abs(pivot));
    if (Math.abs(pivot) < least) matrix[done * size + done] = pivot < 0 ? -least : least;
    this.takeSingle();
  }

  private swap(k: number, r: number): void {
    if (k === r) return;
    const { matrix, size, indices } = this;
    for (let i = this.done; i < size; i++) {
      if (i === r) continue;
      const from = i < k ? i * size + k : k * size + i;
      const to = i === k ? r * size + r : i < r ? i * size + r : r * size + i;
      const kept = matrix[from];
      matrix[from] = matrix[to];
      matrix[to] = kept;
    }
    const index = indices[k];
    indices[k] = indices[r];
    indices[r] = index;
  }

  private takeSingle(): void {
    const { matrix, size, indices, factors } = this;
    const { row, value } = factors;
    const k = this.done++;
    const column = k * size;
    const pivot = matrix[column + k] === 0 ? TINY : matrix[column + k];
    const inverse = 1 / pivot;
    let end = factors.columnStart[factors.count];
    for (let j = k + 1; j < size; j++) {
      const factor = matrix[column + j] * inverse;
      if (factor === 0) continue;
      row[end] = indices[j];
      value[end++] = factor;
      for (let i = j, target = j * size; i < size; i++) matrix[target + i] -= factor * matrix[column + i];
    }
    factors.addSingle(indices[k], pivot, end);
  }

  private takePair(): void {
    const { matrix, size, indices, factors } = this;
    const { row, value } = factors;
    const k = this.done;
    const from = factors.columnStart[factors.count];
    const left = k * size;
    const right = left + size;
    const t = factors.count;
    const rest = size - k - 2;
    const { inverse, coupling } = factors;
    const b = matrix[left + k + 1];
    factors.addPair(
      indices[k],
      indices[k + 1],
      matrix[left + k],
      b,
      matrix[right + k + 1],
      from + rest,
      from + 2 * rest,
    );
    for (let j = k + 2, p = from; j < size; j++, p++) {
      const first = (value[p] = inverse[t] * matrix[left + j] + coupling[t] * matrix[right + j]);
      const second = (value[p + rest] = coupling[t] * matrix[left + j] + inverse[t + 1] * matrix[right + j]);
      row[p] = row[p + rest] = indices[j];
      for (let i = j, target = j * size; i < size; i++)
        matrix[target + i] -= first * matrix[left + i] + second * matrix[right + i];
    }
    this.done += 2;
  }
}
