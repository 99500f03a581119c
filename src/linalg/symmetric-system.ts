import { DenseLdl } from './dense-ldl';
import type { SymmetricPattern } from './pattern';
import { SparseLdl } from './sparse-ldl';
import { clearRange } from './vectors';

/** Added to the balanced diagonal with the expected sign, so that singular systems can be factored. */
export const REGULARIZATION = 1e-13;
/** Balancing may raise a scale by at most this much: beyond it a row is rounding noise, and must stay small. */
const GROWTH_LIMIT = 1e3;
const BALANCING_PASSES = 4;
const ALWAYS_DENSE = 24;
const NEVER_DENSE = 2000;
/** A row is balanced if its largest entry is below this: pivoting copes with the rest. */
const BALANCED_HIGH = 8;
/** It must also be above this. */
const BALANCED_LOW = 0.05;
/** With no smaller pivot, the regularisation changes a solution by less than 1e-8. */
const SAFE_PIVOT = 1e-5;
/** After a relative correction this small, the next would be about its square. */
const REFINED = 1e-6;
/** Corrections that shrink by less than this factor come from a singular matrix. */
const REFINEMENT_RATE = 0.3;
/** Along a flat direction each refinement adds as much again, so a change this small rules one out. */
const SETTLED = 1e-4;
/** A balanced solution this small is rounding. */
const ZERO_RESPONSE = 1e-12;
/** A response this large to a right side of 1 is the inverse of a rounding error. */
const FLAT_RESPONSE = 1e10;

/**
 * Solves with principal submatrices of a symmetric matrix whose first `positives` rows belong to a positive block and
 * the rest to a negative one. It balances them (Ruiz, 2001), and factors them densely or sparsely as suits their size.
 */
export class SymmetricSystem {
  /** The caller writes these three before `factor`. `scale` is a first guess of D in D·K·D, and is then improved. */
  readonly values: Float64Array;
  readonly included: Uint8Array;
  readonly scale: Float64Array;
  /** How many more negative eigenvalues there are than rows of the negative block. NaN if the matrix is not finite. */
  excessNegatives = 0;
  /** The largest entries of the last balanced right side, and of the two blocks of its solution. */
  rightSize = NaN;
  positiveSize = NaN;
  negativeSize = NaN;

  private readonly balanced: Float64Array;
  /** The included indices, and the off-diagonal entries among them. */
  private readonly indices: Int32Array;
  private readonly entries: Int32Array;
  private indexCount = 0;
  private entryCount = 0;
  private shift = NaN;
  private readonly position: Int32Array;
  private readonly right: Float64Array;
  private readonly solution: Float64Array;
  private readonly work: Float64Array;
  private readonly packed: Float64Array;
  private readonly dense = new DenseLdl();
  private sparse: SparseLdl | undefined = undefined;
  private isDense = true;

  constructor(
    private readonly pattern: SymmetricPattern,
    private readonly positives: number,
    private readonly delayed?: Uint8Array,
  ) {
    const { size, row } = pattern;
    this.values = new Float64Array(row.length);
    this.balanced = new Float64Array(row.length);
    this.entries = new Int32Array(row.length - size);
    this.included = new Uint8Array(size);
    this.indices = new Int32Array(size);
    this.position = new Int32Array(size);
    [this.scale, this.right, this.solution, this.work, this.packed] = Array.from(
      { length: 5 },
      () => new Float64Array(size),
    );
  }

  /** Near 1 for a well-conditioned matrix, and about the regularisation or less for a singular one. */
  get smallestPivot(): number {
    return this.isDense || !this.sparse ? this.dense.smallestPivot : this.sparse.factors.smallestPivot;
  }

  /** With `isTrial`, the factors are not wanted if there are excess negatives, and may be left at the first. */
  factor(shift = 0, isTrial = false): void {
    this.indexCount = this.selectIndices();
    this.entryCount = this.selectEntries();
    this.balance();
    this.refactor(shift, isTrial);
  }

  /** Factors the same matrix with `shift` added to the balanced diagonal of the positive block. */
  refactor(shift: number, isTrial = false): void {
    const { indexCount, entryCount } = this;
    this.shift = shift;
    const expected = this.setDiagonal(shift);
    this.isDense =
      indexCount <= ALWAYS_DENSE || (indexCount <= NEVER_DENSE && 8 * entryCount > indexCount * indexCount);
    const negatives = this.isDense ? this.factorDense() : this.factorSparse(isTrial ? expected : indexCount);
    this.excessNegatives = Number.isNaN(this.smallestPivot) ? NaN : negatives - expected;
  }

  /** Writes the solution for `right` to `out`, which may be the same array. It is zero where not included. */
  solve(right: Float64Array, out: Float64Array): void {
    this.rightSize = this.balanceRight(right);
    this.substitute(this.solution);
    this.unbalance(out);
  }

  /**
   * One step of iterative refinement of the last solution, against the matrix without regularisation. Returns its
   * relative size.
   */
  refine(out: Float64Array): number {
    this.subtractDiagonal();
    this.subtractEntries();
    this.substitute(this.work);
    const change = this.addCorrection();
    this.unbalance(out);
    return change === 0 ? 0 : change / Math.max(this.positiveSize, this.negativeSize);
  }

  /** Solves, and refines where small pivots make that worthwhile. */
  solveWell(right: Float64Array, out: Float64Array): void {
    this.solve(right, out);
    if (this.smallestPivot > SAFE_PIVOT) return;
    for (let step = 0, last = 1; step < (this.isDense ? 1 : 3); step++) {
      const change = this.refine(out);
      if (change < REFINED || change > REFINEMENT_RATE * last) return;
      last = change;
    }
  }

  /**
   * Whether the matrix is singular in a direction of the positive block. Small pivots do not tell: they also come from
   * dependent rows of the other block. Refinement does, as it then never settles.
   */
  hasFlatDirection(): boolean {
    const { scale, positives } = this;
    const probe = scale.map((factor, i) => (i < positives ? Math.sin(1 + i * i) / factor : 0));
    this.solve(probe, probe);
    for (let step = 0; step < 4; step++) {
      const before = this.positiveSize;
      this.refine(probe);
      if (Math.abs(this.positiveSize - before) <= SETTLED * before + ZERO_RESPONSE)
        return this.positiveSize > FLAT_RESPONSE;
    }
    return true;
  }

  // Each long loop below is a method of its own. V8 compiles a method once for every loop that it finds hot.

  private selectIndices(): number {
    const { included, indices, position, scale, right: ceiling } = this;
    let count = 0;
    for (let i = 0; i < included.length; i++) {
      if (!included[i]) continue;
      ceiling[i] = GROWTH_LIMIT * scale[i];
      position[i] = count;
      indices[count++] = i;
    }
    return count;
  }

  private selectEntries(): number {
    const { size, row, column } = this.pattern;
    const { included, entries, values, balanced } = this;
    let count = 0;
    for (let e = size; e < row.length; e++) {
      balanced[e] = 0;
      if (included[row[e]] & included[column[e]] && values[e] !== 0) entries[count++] = e;
    }
    return count;
  }

  private balance(): void {
    for (let pass = 0; ; pass++) {
      clearRange(this.work, 0, this.work.length);
      this.scaleEntries();
      if (pass === BALANCING_PASSES || !this.improveScales()) return;
    }
  }

  /** Leaves each row's largest entry off the diagonal in `work`. */
  private scaleEntries(): void {
    const { row, column } = this.pattern;
    const { entries, entryCount, values, balanced, scale, work: largest } = this;
    for (let p = 0; p < entryCount; p++) {
      const e = entries[p];
      const i = row[e];
      const j = column[e];
      const size = Math.abs((balanced[e] = values[e] * scale[i] * scale[j]));
      if (size > largest[i]) largest[i] = size;
      if (size > largest[j]) largest[j] = size;
    }
  }

  /** Says whether any row was out of balance. */
  private improveScales(): boolean {
    const { indices, indexCount, values, scale, work, right: ceiling } = this;
    let hasChanged = false;
    for (let p = 0; p < indexCount; p++) {
      const i = indices[p];
      const largest = Math.max(work[i], Math.abs(values[i]) * scale[i] * scale[i]);
      if (largest < BALANCED_HIGH && (largest > BALANCED_LOW || scale[i] === ceiling[i])) continue;
      scale[i] = Math.min(ceiling[i], scale[i] / Math.sqrt(largest));
      hasChanged = true;
    }
    return hasChanged;
  }

  /** Returns how many rows of the negative block there are. */
  private setDiagonal(shift: number): number {
    const { values, scale, balanced, indices, indexCount, positives } = this;
    const above = REGULARIZATION + shift;
    const below = -REGULARIZATION;
    let negatives = 0;
    for (let p = 0; p < indexCount; p++) {
      const i = indices[p];
      balanced[i] = values[i] * scale[i] * scale[i] + (i < positives ? above : below);
      negatives += i < positives ? 0 : 1;
    }
    return negatives;
  }

  /** Returns its largest entry. */
  private balanceRight(given: Float64Array): number {
    const { indices, indexCount, scale, solution, right } = this;
    let largest = 0;
    for (let p = 0; p < indexCount; p++) {
      const i = indices[p];
      largest = Math.max(largest, Math.abs((solution[i] = right[i] = given[i] * scale[i])));
    }
    return largest;
  }

  private subtractDiagonal(): void {
    const { indices, indexCount, solution, right, work, values, scale, positives, shift } = this;
    for (let p = 0; p < indexCount; p++) {
      const i = indices[p];
      work[i] = right[i] - (values[i] * scale[i] * scale[i] + (i < positives ? shift : 0)) * solution[i];
    }
  }

  private subtractEntries(): void {
    const { row, column } = this.pattern;
    const { entries, entryCount, balanced, solution, work } = this;
    for (let p = 0; p < entryCount; p++) {
      const e = entries[p];
      work[row[e]] -= balanced[e] * solution[column[e]];
      work[column[e]] -= balanced[e] * solution[row[e]];
    }
  }

  /** Returns its largest entry. */
  private addCorrection(): number {
    const { indices, indexCount, solution, work } = this;
    let change = 0;
    for (let p = 0; p < indexCount; p++) {
      solution[indices[p]] += work[indices[p]];
      change = Math.max(change, Math.abs(work[indices[p]]));
    }
    return change;
  }

  private factorDense(): number {
    const { row, column } = this.pattern;
    const { dense, indices, indexCount, entries, entryCount, position, balanced } = this;
    dense.reset(indexCount);
    const { matrix } = dense;
    for (let p = 0; p < indexCount; p++) matrix[p * indexCount + p] = balanced[indices[p]];
    for (let p = 0; p < entryCount; p++) {
      const i = position[row[entries[p]]];
      const j = position[column[entries[p]]];
      matrix[i > j ? i * indexCount + j : j * indexCount + i] = balanced[entries[p]];
    }
    dense.factor();
    return dense.negatives;
  }

  private factorSparse(mostNegatives: number): number {
    this.sparse ??= new SparseLdl(this.pattern, this.delayed);
    this.sparse.factor(this.balanced, this.included, mostNegatives);
    return this.sparse.factors.negatives;
  }

  private substitute(vector: Float64Array): void {
    if (!this.isDense) {
      this.sparse?.factors.solve(vector);
      return;
    }
    const { indices, indexCount, packed } = this;
    for (let p = 0; p < indexCount; p++) packed[p] = vector[indices[p]];
    this.dense.solve(packed);
    for (let p = 0; p < indexCount; p++) vector[indices[p]] = packed[p];
  }

  private unbalance(out: Float64Array): void {
    this.positiveSize = this.unbalanceRange(out, 0, this.positives);
    this.negativeSize = this.unbalanceRange(out, this.positives, this.included.length);
  }

  /** Returns the largest balanced entry. */
  private unbalanceRange(out: Float64Array, from: number, to: number): number {
    const { included, scale, solution } = this;
    let largest = 0;
    for (let i = from; i < to; i++) {
      const value = solution[i];
      const unbalanced = value * scale[i];
      out[i] = included[i] ? unbalanced : 0;
      largest = Math.max(largest, Math.abs((solution[i] = included[i] ? value : 0)));
    }
    return largest;
  }
}
