import type { AssemblyTree } from './assembly-tree';
import { FactorPattern, FUSED } from './factor-pattern';
import { ACCEPTED, type Factors, LEAST_DETERMINANT } from './front';

/** A pivot under this share of its column is tried as a pair with the next, which would spare the refinement. */
const WEAK = 1e-4;

/**
 * L D Lᵀ in the planned order, with no search for pivots: column by column, each updated by the earlier ones that touch
 * it (George and Liu, 1981, chapter 5). A weak pivot may pair with the next, as a constraint does with a state. Most
 * KKT matrices allow that, and it takes a third of the time of assembling small fronts. It gives up at the first pivot
 * that the multifrontal method would not accept.
 */
export class StaticLdl {
  private readonly pattern: FactorPattern;
  /** The column in hand, by the matrix's own numbering. */
  private readonly work: Float64Array;
  /** The entries of L, and those of L D. */
  private readonly values: Float64Array;
  private readonly products: Float64Array;

  constructor(
    private readonly tree: AssemblyTree,
    private readonly factors: Factors,
    delayed?: Uint8Array,
  ) {
    this.pattern = new FactorPattern(tree, delayed);
    this.values = new Float64Array(this.pattern.rows.length);
    this.products = new Float64Array(this.pattern.rows.length);
    this.work = new Float64Array(tree.order.length);
    factors.reset();
    factors.reserve(this.values.length);
  }

  /** Says whether every pivot was stable. `matrix` must be zero in the rows and columns that are not `included`. */
  factor(matrix: Float64Array, included: Uint8Array, mostNegatives: number): boolean {
    const { work, values, products, factors } = this;
    const { start, rows, mayPair } = this.pattern;
    const { order } = this.tree;
    const { row: keptRow, value: keptValue, columnStart } = factors;
    factors.reset();
    for (let k = 0; k < order.length && factors.negatives <= mostNegatives; k++) {
      const own = order[k];
      const from = start[k];
      const to = start[k + 1];
      if (!included[own]) {
        for (let p = from; p < to; p++) values[p] = products[p] = 0;
        continue;
      }
      this.gather(k, matrix);
      const pivot = work[own];
      const inverse = 1 / pivot;
      work[own] = 0;
      let growth = 0 * inverse;
      let kept = columnStart[factors.count];
      for (let p = from; p < to; p++) {
        const value = (values[p] = (products[p] = work[rows[p]]) * inverse);
        work[rows[p]] = 0;
        if (value === 0) continue;
        growth = Math.max(growth, Math.abs(value));
        keptRow[kept] = rows[p];
        keptValue[kept++] = value;
      }
      if (!(growth * WEAK <= 1) && mayPair[k] && products[from] !== 0 && this.takePair(k, pivot, growth, matrix)) k++;
      else if (growth * ACCEPTED <= 1) factors.addSingle(own, pivot, kept);
      else return false;
    }
    return true;
  }

  /** Puts column k into `work`, its diagonal too, less what the earlier columns take from it. */
  private gather(k: number, matrix: Float64Array): void {
    const { work, values, products } = this;
    const { start, rows, rowStart, positions, owners, leadsRun } = this.pattern;
    const { order, entryStart, entry, other } = this.tree;
    work[order[k]] = matrix[order[k]];
    for (let p = entryStart[k], end = entryStart[k + 1]; p < end; p++) work[other[p]] = matrix[entry[p]];
    for (let t = rowStart[k], last = rowStart[k + 1]; t < last; t++) {
      const at = positions[t];
      const factor = products[at];
      const end = start[owners[t] + 1];
      if (leadsRun[owners[t]] && owners[t] + FUSED <= k) {
        this.subtractRun(t, end);
        t += FUSED - 1;
      } else if (factor !== 0) for (let p = at; p < end; p++) work[rows[p]] -= factor * values[p];
    }
  }

  /** Four columns of one pattern in one pass, which reads and writes `work` a quarter as often. */
  private subtractRun(t: number, end: number): void {
    const { work, values, products } = this;
    const { rows, positions } = this.pattern;
    const at = positions[t];
    const second = positions[t + 1] - at;
    const third = positions[t + 2] - at;
    const fourth = positions[t + 3] - at;
    const a = products[at];
    const b = products[at + second];
    const c = products[at + third];
    const d = products[at + fourth];
    if (a === 0 && b === 0 && c === 0 && d === 0) return;
    for (let p = at; p < end; p++)
      work[rows[p]] -= a * values[p] + b * values[p + second] + c * values[p + third] + d * values[p + fourth];
  }

  /** Eliminates columns k and k + 1 together, if that is stable and gives less than the `growth` of k alone. */
  private takePair(k: number, a: number, growth: number, matrix: Float64Array): boolean {
    const { work, values, products, factors } = this;
    const { start, rows } = this.pattern;
    const { order } = this.tree;
    const from = start[k];
    const next = start[k + 1];
    const b = products[from];
    // Column k is to take nothing from its partner.
    products[from] = 0;
    this.gather(k + 1, matrix);
    const c = work[order[k + 1]];
    const determinant = a * c - b * b;
    let largest = 0;
    for (let p = from + 1; p < next; p++) {
      const v = work[rows[p]];
      largest = Math.max(largest, Math.abs(c * products[p] - b * v), Math.abs(a * v - b * products[p]));
    }
    const size = Math.abs(determinant);
    const isStable = size > LEAST_DETERMINANT * b * b && size >= ACCEPTED * largest && !(largest >= growth * size);
    work[order[k + 1]] = 0;
    for (let p = from + 1, q = next; q < start[k + 2]; q++) {
      const v = (products[q] = work[rows[q]]);
      work[rows[q]] = values[q] = 0;
      // The partner may have zeros of its own, which column k lacks.
      if (!isStable || p === next || rows[p] !== rows[q]) continue;
      values[q] = (a * v - b * products[p]) / determinant;
      values[p] = (c * products[p] - b * v) / determinant;
      p++;
    }
    products[from] = b;
    if (!isStable) return false;
    const middle = this.keep(from + 1, next, factors.columnStart[factors.count]);
    factors.addPair(order[k], order[k + 1], a, b, c, middle, this.keep(next, start[k + 2], middle));
    return true;
  }

  /** Copies the entries that are not zero to the factors, and returns where they end there. */
  private keep(from: number, to: number, at: number): number {
    const { row, value } = this.factors;
    for (let p = from; p < to; p++) {
      if (this.values[p] === 0) continue;
      row[at] = this.pattern.rows[p];
      value[at++] = this.values[p];
    }
    return at;
  }
}
