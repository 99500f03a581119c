import type { Graph, Node } from '../calculus/graph';
import { STEEP_THRESHOLD } from '../calculus/operations';
import { Tape } from '../calculus/tape';
import { Tips } from './tips';

const NESTED_LIFTS = 3;

/**
 * Minimise Σ weights[r] · row r, with bounds on the variables and on the rows. Variables and rows share one numbering:
 * index k is variable k below `n`, and row k − n from there on. Weights and bounds may change between solves.
 */
export class Programme {
  readonly tape: Tape;
  readonly tips: Tips;
  readonly size: number;
  readonly weights: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** A typical change of each variable and row, in its own units. Every tolerance is relative, so units do not matter. */
  readonly scale: Float64Array;

  private readonly point: Float64Array;
  private readonly rowWeights: Float64Array;
  private hasDerivatives = false;

  /**
   * Only the first `objectives` rows may have weights. The last `lifted` rows define the last `lifted` variables:
   * each is a formula less its variable.
   */
  constructor(graph: Graph, rows: readonly Node[], readonly n: number, readonly objectives: number, readonly lifted = 0) {
    this.tape = new Tape(graph, rows, n);
    this.tips = new Tips(this.tape);
    this.size = n + rows.length;
    this.weights = new Float64Array(rows.length);
    this.rowWeights = new Float64Array(rows.length);
    this.lower = new Float64Array(this.size).fill(-Infinity);
    this.upper = new Float64Array(this.size).fill(Infinity);
    this.scale = new Float64Array(this.size).fill(1);
    this.point = new Float64Array(n);
    for (const bounds of [this.lower, this.upper]) bounds.fill(0, this.size - lifted);
  }

  /** Evaluates the rows, and says whether all are finite: elsewhere the problem is not defined. */
  evaluate(x: Float64Array): boolean {
    const { point } = this;
    for (let j = 0; j < point.length; j++) point[j] = x[j];
    this.hasDerivatives = false;
    return this.tape.evaluate(x);
  }

  /** Gives the lifted variables the values that their definitions have at x, and then evaluates. */
  complete(x: Float64Array): boolean {
    const { n, lifted, tape: { values } } = this;
    for (let pass = 0; pass < Math.min(lifted, NESTED_LIFTS); pass++) {
      this.evaluate(x);
      for (let k = 1; k <= lifted; k++) if (Number.isFinite(values[values.length - k])) x[n - k] += values[values.length - k];
    }
    return this.evaluate(x);
  }

  /** What has been evaluated no longer holds if this changes anything. */
  roundTips(rounding: number): void {
    if (!this.tips.exist || rounding === this.tips.rounding) return;
    this.tips.round(rounding);
    this.hasDerivatives = false;
  }

  differentiate(): void {
    this.tape.differentiate();
    this.hasDerivatives = true;
  }

  /** Evaluates and differentiates at x, unless that is where it stands. */
  moveTo(x: Float64Array): boolean {
    if (this.isAt(x)) return true;
    if (!this.evaluate(x)) return false;
    this.differentiate();
    return true;
  }

  isAt(x: Float64Array): boolean {
    const { point } = this;
    for (let j = 0; j < point.length; j++) if (point[j] !== x[j]) return false;
    return this.hasDerivatives;
  }

  weightedSum(values: Float64Array): number {
    let sum = 0;
    for (let r = 0; r < this.objectives; r++) if (this.weights[r] !== 0) sum += this.weights[r] * values[r];
    return sum;
  }

  /** Fills the tape's Hessian with that of the Lagrangian, whose objective counts `share` times. */
  weighHessians(y: Float64Array, share = 1): void {
    const { rowWeights, weights, n } = this;
    for (let r = 0; r < rowWeights.length; r++) rowWeights[r] = share * weights[r] + y[n + r];
    this.tape.weighHessians(rowWeights);
  }

  /** Writes the Lagrangian's gradient, without the bounds' terms, to the first n entries of `out`. */
  gradient(y: Float64Array, out: Float64Array, share = 1): void {
    const { rowStart, columns, jacobian } = this.tape;
    const { weights, n } = this;
    for (let j = 0; j < n; j++) out[j] = 0;
    for (let r = 0; r < weights.length; r++) {
      const weight = share * weights[r] + y[n + r];
      if (weight === 0) continue;
      for (let e = rowStart[r], end = rowStart[r + 1]; e < end; e++) out[columns[e]] += weight * jacobian[e];
    }
  }

  /** How much a row changes along `step`, to first order. */
  rowChange(r: number, step: Float64Array): number {
    const { rowStart, columns, jacobian } = this.tape;
    let sum = 0;
    for (let e = rowStart[r], end = rowStart[r + 1]; e < end; e++) sum += jacobian[e] * step[columns[e]];
    return sum;
  }

  /** The most that one variable changes a row by, to first order, when it moves by its entry of `lengths`. */
  rowReach(r: number, lengths: Float64Array): number {
    const { rowStart, columns, jacobian } = this.tape;
    let largest = 0;
    for (let e = rowStart[r], end = rowStart[r + 1]; e < end; e++) {
      const reach = Math.abs(jacobian[e]) * lengths[columns[e]];
      if (reach > largest && Math.abs(jacobian[e]) < STEEP_THRESHOLD) largest = reach;
    }
    return largest;
  }

  isBounded(k: number): boolean {
    return this.lower[k] > -Infinity || this.upper[k] < Infinity;
  }

  clamp(j: number, value: number): number {
    return Math.min(this.upper[j], Math.max(this.lower[j], value));
  }
}
