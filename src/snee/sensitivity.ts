import type { SymmetricSystem } from '../linalg/symmetric-system';
import type { Solution } from '../solver/solution';
import { FINEST_ROUNDING } from '../solver/tolerances';
import type { Problem } from './problem';

/** An objective is pinned if the active constraints leave less than this share of its gradient. */
const PINNED = 1e-10;
/** Pivots below this call for refinement, which also tells a flat direction from a merely shallow one. */
const SMALL_PIVOT = 1e-5;
const REFINEMENTS = 8;
/** A response above this is an infinite one, as at the minimum of x⁴. */
const ABRUPT = 1e14;

/** `flat`: the minimiser can move and trade objectives at no cost, so there is no derivative. */
export type Geometry = 'smooth' | 'corner' | 'flat';

/** The derivatives of a minimiser and of its objectives by the weights, from equations 2.5 and 5.2 of the paper. */
export class Sensitivity {
  /** Row by row, for the unscaled objectives. */
  readonly jacobian: Float64Array;
  /** `motion[i]` begins with the derivative of x by weight i. */
  readonly motion: Float64Array[];

  private readonly right: Float64Array;
  private readonly lengths: Float64Array;
  private readonly weights: Float64Array;

  constructor(private readonly problem: Problem) {
    const { q, n } = problem;
    const { size } = problem.programme;
    this.jacobian = new Float64Array(q * q);
    this.motion = Array.from({ length: q }, () => new Float64Array(size));
    this.right = new Float64Array(size);
    this.lengths = new Float64Array(n);
    this.weights = new Float64Array(q);
  }

  /** The programme must have the solution's weights. */
  run(solution: Solution): Geometry {
    const { weights } = this;
    const { n, q, programme, solver } = this.problem;
    for (let i = 0; i < q; i++) weights[i] = programme.weights[i] + solution.y[n + i];
    const geometry = this.differentiate(solution, solver.systemAt(solution));
    if (geometry !== 'flat' || !solution.isDegenerate || !weights.includes(0)) return geometry;
    // Where a tie was broken, the constraints that broke it hold the point for all weights nearby.
    return this.differentiate(solution, solver.systemAt(solution, true));
  }

  private differentiate(solution: Solution, system: SymmetricSystem): Geometry {
    const { jacobian, motion, lengths, weights } = this;
    const { n, q, programme } = this.problem;
    for (let j = 0; j < n; j++) lengths[j] = solution.isActive(j) ? 0 : Math.abs(solution.x[j]) + programme.scale[j];
    let heaviest = 0;
    for (let i = 1; i < q; i++) {
      if (weights[i] * this.problem.typical(i) > weights[heaviest] * this.problem.typical(heaviest)) heaviest = i;
    }
    let isCorner = true;
    jacobian.fill(0);
    for (let i = 0; i < q; i++) {
      if (i === heaviest) continue;
      const geometry = this.solveColumn(i, system);
      if (geometry === 'flat') return geometry;
      if (geometry === 'corner') motion[i].fill(0);
      else isCorner = false;
      for (let k = 0; k <= i; k++) {
        const isZero = k === heaviest || geometry === 'corner' || (k < i && jacobian[k * q + k] === 0);
        jacobian[i * q + k] = jacobian[k * q + i] = isZero ? 0 : programme.rowChange(k, motion[i]);
      }
    }
    this.deriveColumn(heaviest);
    return isCorner ? 'corner' : 'smooth';
  }

  private solveColumn(i: number, system: SymmetricSystem): Geometry {
    const { programme } = this.problem;
    const { rowStart, columns, jacobian: slopes } = programme.tape;
    const { right, lengths } = this;
    const motion = this.motion[i];
    right.fill(0);
    for (let e = rowStart[i]; e < rowStart[i + 1]; e++) right[columns[e]] = -slopes[e];
    system.solve(right, motion);
    let hasSettled = system.smallestPivot > SMALL_PIVOT;
    for (let pass = 0, last = programme.rowChange(i, motion); pass < REFINEMENTS && !hasSettled; pass++) {
      system.refine(motion);
      const change = programme.rowChange(i, motion);
      hasSettled = Math.abs(change - last) <= (pass + 1 < REFINEMENTS ? 1e-10 : 1e-4) * Math.abs(change);
      last = change;
    }
    // What the active constraints' gradients leave of the objective's.
    programme.gradient(motion, right, 0);
    for (let e = rowStart[i]; e < rowStart[i + 1]; e++) right[columns[e]] += slopes[e];
    let left = 0;
    for (let j = 0; j < lengths.length; j++) left = Math.max(left, Math.abs(right[j]) * lengths[j]);
    if (left <= PINNED * programme.rowReach(i, lengths) + 1e-14 * this.problem.typical(i)) return 'corner';
    const response = this.relativeResponse(i);
    // A rounded tip lets an objective move, but only by about as much as the rounding.
    if (programme.tips.rounding > 0 && response < 1e3 * FINEST_ROUNDING) return 'corner';
    return hasSettled && !(this.weights[i] === 0 && response > ABRUPT) ? 'smooth' : 'flat';
  }

  /** An objective's derivative by its own weight, with both in typical units. */
  private relativeResponse(i: number): number {
    const { problem, weights } = this;
    let total = 0;
    for (let k = 0; k < problem.q; k++) total += weights[k] * problem.typical(k);
    return (Math.abs(problem.programme.rowChange(i, this.motion[i])) * total) / problem.typical(i) ** 2;
  }

  /** From Jw = 0. Solving for the heaviest objective would lose digits, as its gradient is mostly cancelled. */
  private deriveColumn(k: number): void {
    const { jacobian, motion, weights } = this;
    const { n, q } = this.problem;
    const derived = motion[k].fill(0);
    for (let i = 0; i < q; i++) {
      if (i === k || weights[i] === 0) continue;
      const factor = weights[i] / weights[k];
      const other = motion[i];
      for (let j = 0; j < n; j++) derived[j] -= factor * other[j];
      for (let m = 0; m < q; m++)
        if (m !== k) jacobian[m * q + k] = jacobian[k * q + m] -= factor * jacobian[i * q + m];
    }
    for (let i = 0; i < q; i++) if (i !== k) jacobian[k * q + k] -= (weights[i] / weights[k]) * jacobian[i * q + k];
  }
}
