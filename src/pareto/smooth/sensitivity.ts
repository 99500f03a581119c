import type { SymmetricSystem } from '../../linalg/symmetric-system';
import type { Subproblem } from '../../solver/programme';
import type { Solution } from '../../solver/solution';
import { FINEST_ROUNDING } from '../../solver/tolerances';
import type { Geometry, Sensitivity } from '../problem';
import type { Formulation } from './formulation';

/** An objective is pinned if the active constraints leave less than this share of its gradient. */
const PINNED = 1e-10;
/** Pivots below this call for refinement, which also tells a flat direction from a merely shallow one. */
const SMALL_PIVOT = 1e-5;
const REFINEMENTS = 8;
/** A response above this is an infinite one, as at the minimum of x⁴. */
const ABRUPT = 1e14;

/** Refinement has settled once a pass changes the answer by the first share, or the last pass by the second. */
const SETTLED = 1e-10;
const NEARLY_SETTLED = 1e-4;
/** What rounding leaves of a gradient that is zero, as a share of the objective's typical change. */
const ZERO_GRADIENT = 1e-14;
/** A rounded tip lets an objective move, but only by about as much as the rounding. */
const TIP_RESPONSE = 1e3 * FINEST_ROUNDING;

/** The derivatives of a minimiser and of its objectives by the weights, from equations 2.5 and 5.2 of the paper. */
export class KktSensitivity implements Sensitivity {
  geometry: Geometry = 'smooth';
  readonly jacobian: Float64Array;
  /** The derivatives of the rows' multipliers follow those of the variables. */
  readonly dx: Float64Array[];

  private readonly right: Float64Array;
  private readonly lengths: Float64Array;
  private readonly weights: Float64Array;

  constructor(private readonly formulation: Formulation) {
    const { q, n } = formulation;
    const { size } = formulation.programme;
    this.jacobian = new Float64Array(q * q);
    this.dx = Array.from({ length: q }, () => new Float64Array(size));
    this.right = new Float64Array(size);
    this.lengths = new Float64Array(n);
    this.weights = new Float64Array(q);
  }

  at(subproblem: Subproblem, solution: Solution): this {
    const { weights } = this;
    const { n, q, solver } = this.formulation;
    for (let i = 0; i < q; i++) weights[i] = subproblem.weights[i] + solution.y[n + i];
    this.geometry = this.differentiate(solution, solver.systemAt(subproblem, solution));
    if (this.geometry !== 'flat' || !solution.isDegenerate || !weights.includes(0)) return this;
    // Where a tie was broken, the constraints that broke it hold the point for all weights nearby.
    const held = solution.clone();
    this.geometry = this.differentiate(held, solver.systemAt(subproblem, held, true));
    return this;
  }

  private differentiate(solution: Solution, system: SymmetricSystem): Geometry {
    const { jacobian, dx, lengths, weights } = this;
    const { n, q, programme } = this.formulation;
    for (let j = 0; j < n; j++) lengths[j] = solution.isActive(j) ? 0 : Math.abs(solution.x[j]) + programme.scale[j];
    let heaviest = 0;
    for (let i = 1; i < q; i++) {
      if (weights[i] * this.formulation.typical[i] > weights[heaviest] * this.formulation.typical[heaviest])
        heaviest = i;
    }
    let isCorner = true;
    jacobian.fill(0);
    for (let i = 0; i < q; i++) {
      if (i === heaviest) continue;
      const geometry = this.solveColumn(i, system);
      if (geometry === 'flat') return geometry;
      if (geometry === 'corner') dx[i].fill(0);
      else isCorner = false;
      for (let k = 0; k <= i; k++) {
        const isZero = k === heaviest || geometry === 'corner' || (k < i && jacobian[k * q + k] === 0);
        jacobian[i * q + k] = jacobian[k * q + i] = isZero ? 0 : programme.rowChange(k, dx[i]);
      }
    }
    this.deriveColumn(heaviest);
    return isCorner ? 'corner' : 'smooth';
  }

  private solveColumn(i: number, system: SymmetricSystem): Geometry {
    const { programme } = this.formulation;
    const { rowStart, columns, jacobian: slopes } = programme.tape;
    const { right, lengths } = this;
    const dx = this.dx[i];
    right.fill(0);
    for (let e = rowStart[i]; e < rowStart[i + 1]; e++) right[columns[e]] = -slopes[e];
    system.solve(right, dx);
    let hasSettled = system.smallestPivot > SMALL_PIVOT;
    for (let pass = 0, last = programme.rowChange(i, dx); pass < REFINEMENTS && !hasSettled; pass++) {
      system.refine(dx);
      const change = programme.rowChange(i, dx);
      hasSettled = Math.abs(change - last) <= (pass + 1 < REFINEMENTS ? SETTLED : NEARLY_SETTLED) * Math.abs(change);
      last = change;
    }
    // What the active constraints' gradients leave of the objective's.
    programme.gradient(dx, right, 0);
    for (let e = rowStart[i]; e < rowStart[i + 1]; e++) right[columns[e]] += slopes[e];
    let left = 0;
    for (let j = 0; j < lengths.length; j++) left = Math.max(left, Math.abs(right[j]) * lengths[j]);
    if (left <= PINNED * programme.rowReach(i, lengths) + ZERO_GRADIENT * this.formulation.typical[i]) return 'corner';
    const response = this.relativeResponse(i);
    if (programme.tips.rounding > 0 && response < TIP_RESPONSE) return 'corner';
    return hasSettled && !(this.weights[i] === 0 && response > ABRUPT) ? 'smooth' : 'flat';
  }

  /** An objective's derivative by its own weight, with both in typical units. */
  private relativeResponse(i: number): number {
    const { formulation, weights } = this;
    let total = 0;
    for (let k = 0; k < formulation.q; k++) total += weights[k] * formulation.typical[k];
    return (Math.abs(formulation.programme.rowChange(i, this.dx[i])) * total) / formulation.typical[i] ** 2;
  }

  /** From Jw = 0. Solving for the heaviest objective would lose digits, as its gradient is mostly cancelled. */
  private deriveColumn(k: number): void {
    const { jacobian, dx, weights } = this;
    const { n, q } = this.formulation;
    const derived = dx[k].fill(0);
    for (let i = 0; i < q; i++) {
      if (i === k || weights[i] === 0) continue;
      const factor = weights[i] / weights[k];
      const other = dx[i];
      for (let j = 0; j < n; j++) derived[j] -= factor * other[j];
      for (let m = 0; m < q; m++)
        if (m !== k) jacobian[m * q + k] = jacobian[k * q + m] -= factor * jacobian[i * q + m];
    }
    for (let i = 0; i < q; i++) if (i !== k) jacobian[k * q + k] -= (weights[i] / weights[k]) * jacobian[i * q + k];
  }
}
