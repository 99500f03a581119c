import { STEEP_THRESHOLD } from '../calculus/operations';
import type { Programme } from './programme';
import { BOUND_MARGIN, FINEST_ROUNDING, SUM_ROUNDING } from './tolerances';

/** How much curvature and other variables' slopes count where a variable's own terms vanish. */
const FLOOR = 1e-4;
/** A term that counts this much excuses, at the KKT tolerance, just its own rounding error. */
const ROUNDING_SHARE = 1e-7;
/** The rows' terms count less than the objective's, as large ones may cancel each other. */
const CONSTRAINT_SHARE = 1e-2;
/** A variable on a bound counts this little, as its slope may be a penalty of any size. */
const HELD_SHARE = 1e-6;
/** How much curvature counts while tips are rounded. */
const TIP_CURVATURE = 1e-3;
/** Terms excuse a residual up to this many times the typical size. */
const EXCUSE_CAP = 1e3;
/** Beyond that they count by this share, which still covers their rounding. */
const BEYOND_CAP = 1e-5;
/** Where every term vanishes, this share of the typical size is left to divide by. */
const VANISHING = 1e-20;
/** The same where that vanishes too. */
const UNDERFLOW = 1e-300;

/**
 * The first-order conditions, judged from a point and its rows' multipliers alone: it knows nothing of barriers or
 * working sets. Each residual is relative to the terms that make it up, so no choice of units can hide one.
 */
export class OptimalityCheck {
  residual = Infinity;
  /** The Lagrangian's gradient without the bounds' terms. */
  readonly gradient: Float64Array;
  /** What a variable's gradient, or a row's distance from its bound, is measured against. */
  readonly magnitude: Float64Array;
  /** A variable's own size, and its scale as far as its bounds leave room. */
  readonly reach: Float64Array;
  /** The most that the objective changes when one variable off its bounds moves by its reach. */
  objectiveReach = NaN;

  private readonly constraintTerms: Float64Array;
  private readonly curvatureTerms: Float64Array;

  constructor(private readonly programme: Programme) {
    const { n, size } = programme;
    this.gradient = new Float64Array(n);
    this.magnitude = new Float64Array(size);
    this.reach = new Float64Array(n);
    this.constraintTerms = new Float64Array(n);
    this.curvatureTerms = new Float64Array(n);
  }

  /** The programme must stand at x. Leaves the Lagrangian's Hessian on its tape. */
  run(x: Float64Array, y: Float64Array): number {
    this.programme.weighHessians(y);
    this.measureReach(x);
    this.addSlopes(x, y);
    this.addCurvature();
    this.passOnLiftedTerms();
    this.combineMagnitudes(x);
    const residual = Math.max(this.stationarity(x), this.rowResidual(y));
    return (this.residual = Number.isNaN(residual) ? Infinity : residual);
  }

  /** Whether variable j is on its bound on this side. */
  touches(j: number, value: number, side: number): boolean {
    const { lower, upper, scale } = this.programme;
    return (
      (side < 0 ? value - lower[j] : upper[j] - value) <=
      2 * BOUND_MARGIN * scale[j] + 2 * SUM_ROUNDING * Math.abs(value)
    );
  }

  /** How much row r's multiplier matters to any variable's gradient, from 0 to about 1. */
  strength(r: number, multiplier: number): number {
    const { rowStart, columns, jacobian } = this.programme.tape;
    let largest = 0;
    for (let e = rowStart[r], end = rowStart[r + 1]; e < end; e++) {
      largest = Math.max(largest, Math.abs(jacobian[e]) / this.magnitude[columns[e]]);
    }
    return multiplier === 0 ? 0 : Math.abs(multiplier) * largest;
  }

  private measureReach(x: Float64Array): void {
    const { n, lower, upper, scale } = this.programme;
    const { gradient, magnitude, reach, constraintTerms } = this;
    for (let j = 0; j < n; j++) {
      const value = x[j];
      let room = scale[j];
      if (value - lower[j] < room) room = value - lower[j];
      if (upper[j] - value < room) room = upper[j] - value;
      reach[j] = Math.abs(value) + room;
      gradient[j] = magnitude[j] = constraintTerms[j] = 0;
    }
    const { size, lifted } = this.programme;
    const { rowStart, columns, jacobian } = this.programme.tape;
    for (let j = n - lifted; j < n; j++) {
      let sum = (reach[j] = 0);
      for (let r = size - 2 * n + j, e = rowStart[r]; e < rowStart[r + 1]; e++)
        sum += Math.abs(jacobian[e]) * reach[columns[e]];
      reach[j] = sum < STEEP_THRESHOLD ? sum : Math.abs(x[j]) + scale[j];
    }
  }

  private addSlopes(x: Float64Array, y: Float64Array): void {
    const { n, size, lifted, weights, scale } = this.programme;
    const { rowStart, columns, jacobian } = this.programme.tape;
    const { gradient, magnitude, reach, constraintTerms } = this;
    for (let r = 0; r < size - n; r++) {
      const weight = weights[r];
      const multiplier = y[n + r];
      const pull = r < size - n - lifted ? Math.abs(multiplier) : 0;
      let own = 0;
      let borrowed = 0;
      for (let e = rowStart[r], end = rowStart[r + 1]; e < end; e++) {
        const j = columns[e];
        const slope = Math.abs(jacobian[e]);
        gradient[j] += (weight + multiplier) * jacobian[e];
        magnitude[j] += weight * slope;
        constraintTerms[j] += pull * slope;
        if (!(slope < STEEP_THRESHOLD)) continue;
        own += slope * Math.abs(x[j]);
        borrowed += slope * (FLOOR * reach[j] + ROUNDING_SHARE * scale[j]);
      }
      // Capped, or a slope beside a singularity, as of a root near 0, would excuse any violation.
      const typical = scale[n + r];
      if (this.programme.isBounded(n + r)) own = Math.min(own, EXCUSE_CAP * typical + BEYOND_CAP * own);
      magnitude[n + r] = own + Math.min(borrowed, own + typical) + VANISHING * typical;
    }
  }

  private addCurvature(): void {
    const { n } = this.programme;
    const { hessian, hessianRow, hessianColumn } = this.programme.tape;
    const { reach, curvatureTerms } = this;
    for (let j = 0; j < n; j++) {
      const size = Math.abs(hessian[j]);
      curvatureTerms[j] = size < STEEP_THRESHOLD ? size * reach[j] : 0;
    }
    for (let e = n; e < hessian.length; e++) {
      const size = Math.abs(hessian[e]);
      if (size >= STEEP_THRESHOLD) continue;
      curvatureTerms[hessianRow[e]] += size * reach[hessianColumn[e]];
      curvatureTerms[hessianColumn[e]] += size * reach[hessianRow[e]];
    }
  }

  /** A lifted variable's terms belong to the variables of its sum, as they would had it not been lifted. */
  private passOnLiftedTerms(): void {
    const { n, size, lifted } = this.programme;
    const { rowStart, columns, jacobian } = this.programme.tape;
    for (let j = n - 1; j >= n - lifted; j--) {
      for (const terms of [this.magnitude, this.constraintTerms, this.curvatureTerms]) {
        const own = terms[j];
        for (let r = size - 2 * n + j, e = rowStart[r]; e < rowStart[r + 1]; e++)
          terms[columns[e]] += Math.abs(jacobian[e]) * own;
      }
    }
  }

  private combineMagnitudes(x: Float64Array): void {
    const { n, lifted, objectives, weights, lower, upper, scale, tips } = this.programme;
    // The curvature of a rounded tip is no measure of the problem, only of what rounding does to a slope there.
    const share = tips.rounding > 0 ? TIP_CURVATURE : 1;
    const borrowed = tips.rounding > 0 ? SUM_ROUNDING : ROUNDING_SHARE;
    const { magnitude, reach, constraintTerms, curvatureTerms } = this;
    const { hessian } = this.programme.tape;
    let expected = 0;
    for (let r = 0; r < objectives; r++) expected += weights[r] * scale[n + r];
    let typical = UNDERFLOW + VANISHING * expected;
    let objectiveReach = 0;
    for (let j = 0; j < n - lifted; j++) {
      if (magnitude[j] >= STEEP_THRESHOLD) continue;
      const isInside = x[j] > lower[j] && x[j] < upper[j];
      const slope = magnitude[j] * (isInside ? reach[j] : HELD_SHARE * (reach[j] + scale[j]));
      const curvature = isInside ? curvatureTerms[j] * reach[j] : 0;
      if (slope + borrowed * curvature > typical) typical = slope + borrowed * curvature;
      if (slope + curvature > objectiveReach) objectiveReach = slope + curvature;
    }
    this.objectiveReach = Math.max(objectiveReach, typical);
    for (let j = 0; j < n; j++) {
      const typicalSlope = typical / (Math.abs(x[j]) + scale[j]);
      // Capped, or huge multipliers that cancel would excuse any gradient.
      const fromConstraints = Math.min(
        CONSTRAINT_SHARE * constraintTerms[j],
        EXCUSE_CAP * typicalSlope + EXCUSE_CAP * magnitude[j],
      );
      // On a bound at zero a variable has no reach, yet its slope has rounding.
      if (reach[j] === 0) curvatureTerms[j] += Math.min(Math.abs(hessian[j]) * scale[j], expected / scale[j]);
      magnitude[j] += fromConstraints + FLOOR * (share * curvatureTerms[j] + typicalSlope);
    }
  }

  private stationarity(x: Float64Array): number {
    const { gradient, magnitude } = this;
    const { tips } = this.programme;
    // At the tip of a norm there is no gradient to judge by.
    let worst = tips.rounding === 0 && tips.isNear(10 * FINEST_ROUNDING) ? 1 : 0;
    for (let j = 0; j < gradient.length; j++) {
      const error = Math.abs(gradient[j]) / magnitude[j];
      if (!(error <= worst) && !this.touches(j, x[j], -gradient[j])) worst = Math.max(worst, error);
    }
    return worst;
  }

  /** Feasibility, and that a row with a multiplier is on the bound that the multiplier's sign stands for. */
  private rowResidual(y: Float64Array): number {
    const { n, size, lower, upper } = this.programme;
    const { values } = this.programme.tape;
    let worst = 0;
    for (let k = n; k < size; k++) {
      const value = values[k - n];
      const magnitude = this.magnitude[k];
      if (!(value <= upper[k] && value >= lower[k]))
        worst = Math.max(worst, (value - upper[k]) / magnitude, (lower[k] - value) / magnitude);
      if (y[k] === 0) continue;
      const gap = (y[k] > 0 ? upper[k] - value : value - lower[k]) / magnitude;
      if (gap > worst) worst = Math.max(worst, Math.min(gap, this.strength(k - n, y[k])));
    }
    return worst;
  }
}
