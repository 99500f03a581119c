import type { Graph, Node } from '../calculus/graph';
import { Intervals } from '../calculus/intervals';
import { liftWideSums } from '../calculus/lifting';
import { STEEP_THRESHOLD } from '../calculus/operations';
import { Tape } from '../calculus/tape';
import { clearRange, copyRange } from '../linalg/vectors';
import { Tips } from './tips';

/** By the programme's numbering. They must not change while a solve has them. */
export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** What one solve is to do: minimise Σ weights[r] · row r within the bounds. */
export interface Subproblem {
  readonly weights: ArrayLike<number>;
  readonly bounds: Bounds;
}

/**
 * Variables, and rows that are formulas in them. The two share one numbering: index k is variable k below `n`, and row
 * k − n from there on.
 */
export class Programme {
  readonly tape: Tape;
  readonly tips: Tips;
  readonly n: number;
  /** The last this many variables stand for wide sums, and the last this many rows say so. */
  readonly lifted: number;
  readonly size: number;
  /** Those of the model itself, which whoever builds the programme fills in. */
  readonly bounds: Bounds;
  /** The subproblem in hand, for the solver's inner loops. Each of the solver's methods poses its own. */
  readonly weights: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  /**
   * A typical change of each variable and row, in its own units. Every tolerance is relative, so units do not matter.
   */
  readonly scale: Float64Array;

  private readonly sums: Node[];
  private readonly depth: number;
  private readonly spareGradient: Float64Array;
  private readonly point: Float64Array;
  private readonly rowWeights: Float64Array;
  private hasDerivatives = false;

  /**
   * Only the first `objectives` rows may have weights. Where wide sums are lifted, variables and rows follow the given
   * ones.
   */
  constructor(
    private readonly graph: Graph,
    private readonly formulas: readonly Node[],
    variables: number,
    readonly objectives: number,
  ) {
    const { rows, sums, depth } = liftWideSums(graph, formulas, variables);
    const lifted = (this.lifted = sums.length);
    const n = (this.n = variables + lifted);
    this.sums = sums;
    this.depth = depth;
    this.tape = new Tape(graph, rows, n);
    this.tips = new Tips(this.tape, this.tape.findCones(sums.map((sum, k) => [graph.variable(variables + k), sum])));
    this.size = n + rows.length;
    this.spareGradient = new Float64Array(lifted > 0 ? n : 0);
    this.weights = new Float64Array(rows.length);
    this.rowWeights = new Float64Array(rows.length);
    this.lower = new Float64Array(this.size).fill(-Infinity);
    this.upper = new Float64Array(this.size).fill(Infinity);
    this.scale = new Float64Array(this.size).fill(1);
    this.point = new Float64Array(n);
    for (const bounds of [this.lower, this.upper]) bounds.fill(0, this.size - lifted);
    this.bounds = { lower: this.lower, upper: this.upper };
  }

  pose({ weights, bounds }: Subproblem): void {
    for (let r = 0; r < this.objectives; r++) this.weights[r] = weights[r];
    this.lower = bounds.lower;
    this.upper = bounds.upper;
  }

  /**
   * Evaluates the rows, and says whether all are finite: elsewhere the problem is not defined. The lifted variables of
   * x are set to their definitions first, so that lifting changes the linear algebra and nothing else.
   */
  evaluate(x: Float64Array): boolean {
    const { point, tape, n, lifted } = this;
    for (let pass = 0; pass < this.depth; pass++) {
      tape.evaluate(x);
      for (let k = 0; k < lifted; k++) x[n - lifted + k] = tape.valueOf(this.sums[k]);
    }
    copyRange(x, 0, n, point, 0);
    this.hasDerivatives = false;
    return tape.evaluate(x);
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

  /**
   * Fills the tape's Hessian with that of the Lagrangian, whose objective counts `share` times. Settles the lifted
   * rows' multipliers.
   */
  weighHessians(y: Float64Array, share = 1): void {
    const { rowWeights, weights, n, size, spareGradient } = this;
    if (this.lifted > 0) y.fill(0, size - this.lifted);
    for (let pass = 0; pass < this.depth; pass++) {
      this.gradient(y, spareGradient, share);
      for (let k = 1; k <= this.lifted; k++) y[size - k] += spareGradient[n - k];
    }
    for (let r = 0; r < rowWeights.length; r++) rowWeights[r] = share * weights[r] + y[n + r];
    this.tape.weighHessians(rowWeights);
  }

  /** Writes the Lagrangian's gradient, without the bounds' terms, to the first n entries of `out`. */
  gradient(y: Float64Array, out: Float64Array, share = 1): void {
    const { rowStart, columns, jacobian } = this.tape;
    const { weights, n } = this;
    clearRange(out, 0, n);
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

  /** A lower bound on the weighted sum over a box, by interval arithmetic. */
  objectiveFloor(lower: Float64Array, upper: Float64Array): number {
    const { graph, weights } = this;
    const rows = this.formulas.slice(0, this.objectives);
    const { low } = new Intervals(graph, graph.reachable(rows), lower, upper);
    return rows.reduce((sum, row, r) => (weights[r] > 0 ? sum + weights[r] * low[row] : sum), 0);
  }

  isBounded(k: number): boolean {
    return this.lower[k] > -Infinity || this.upper[k] < Infinity;
  }

  clamp(j: number, value: number): number {
    return Math.min(this.upper[j], Math.max(this.lower[j], value));
  }
}
