import type { OptimalityCheck } from './optimality';
import type { Programme } from './programme';
import { AT_LOWER, AT_UPPER, FREE, WEAK, type Solution } from './solution';
import { ACTIVITY_TOLERANCE, NEWTON_TARGET } from './tolerances';

/** Over the last hair before a bound, a smooth slope changes by far less than this share. */
const TURNING = 1e-4;

/** A fault is believed once the working set's own residual is down to this share of it. */
const SETTLED = 1e-2;

/** Decides which bounds a solution is held to. It reads the optimality check, which must be current. */
export class WorkingSet {
  /** What a ratio test found in the way: an index, or -1, and the side. */
  blocker = -1;
  blockerSide = FREE;
  private readonly lastSide: Int8Array;

  constructor(
    private readonly programme: Programme,
    private readonly check: OptimalityCheck,
  ) {
    this.lastSide = new Int8Array(programme.size);
  }

  /** Brings a solution found under other bounds into line with today's. */
  adopt(solution: Solution): void {
    const { size, lower, upper } = this.programme;
    const { side, y } = solution;
    for (let k = 0; k < size; k++) {
      if (side[k] === FREE && lower[k] !== upper[k]) {
        y[k] = 0;
        continue;
      }
      const wasActive = solution.isActive(k);
      if (lower[k] === upper[k]) side[k] = AT_UPPER;
      else if (!(side[k] === AT_LOWER && lower[k] > -Infinity) && !(side[k] === AT_UPPER && upper[k] < Infinity)) {
        side[k] = FREE;
        y[k] = 0;
      }
      if (wasActive !== (side[k] !== FREE)) solution.factors = -1;
    }
  }

  /**
   * Lets go of everything whose multiplier has the wrong sign, and holds every violated row. Says if anything changed.
   */
  updateAll(solution: Solution): boolean {
    let changed = false;
    for (let k = 0; k < this.programme.size; k++) {
      if (this.fault(solution, k) <= NEWTON_TARGET) continue;
      this.toggle(solution, k);
      changed = true;
    }
    return changed;
  }

  /**
   * The same for the worst fault alone, once it outweighs what Newton's method has still to do. This does not cycle.
   */
  updateWorst(solution: Solution): boolean {
    let worst = -1;
    let worstFault = NEWTON_TARGET;
    for (let k = 0; k < this.programme.size; k++) {
      const fault = this.fault(solution, k);
      if (fault <= worstFault) continue;
      worst = k;
      worstFault = fault;
    }
    if (worst < 0 || this.ownResidual(solution) > Math.max(ACTIVITY_TOLERANCE, SETTLED * Math.min(1, worstFault)))
      return false;
    this.toggle(solution, worst);
    return true;
  }

  /** The share of `step` that can be taken before something free meets a bound. */
  primalRatio({ x, side }: Solution, step: Float64Array): number {
    const { programme } = this;
    const { n, size, lower, upper } = programme;
    const { values } = programme.tape;
    let ratio = 1;
    this.blocker = -1;
    for (let k = 0; k < size; k++) {
      if (side[k] !== FREE || !programme.isBounded(k)) continue;
      const change = k < n ? step[k] : programme.rowChange(k - n, step);
      const room = (change < 0 ? lower[k] : upper[k]) - (k < n ? x[k] : values[k - n]);
      if (change === 0 || room / change >= ratio) continue;
      ratio = Math.max(0, room / change);
      this.blocker = k;
      this.blockerSide = change < 0 ? AT_LOWER : AT_UPPER;
    }
    return ratio;
  }

  /** The share of the multipliers' `change` that can be taken before one of them passes through zero. */
  dualRatio({ y, side }: Solution, change: Float64Array): number {
    const { n, size, lower, upper } = this.programme;
    let ratio = 1;
    this.blocker = -1;
    this.blockerSide = FREE;
    for (let k = 0; k < size; k++) {
      if (side[k] * change[k] >= 0 || lower[k] === upper[k]) continue;
      const share = Math.max(0, (k < n ? this.check.gradient[k] : -y[k]) / change[k]);
      if (share >= ratio) continue;
      ratio = share;
      this.blocker = k;
    }
    return ratio;
  }

  /** At a solution: sorts everything into active, weak and free by the point and the multipliers alone. */
  classify(solution: Solution): void {
    const { check } = this;
    const { n, size, lower, upper } = this.programme;
    const { values } = this.programme.tape;
    const { x, y, side } = solution;
    let isDegenerate = false;
    for (let k = 0; k < size; k++) {
      if (lower[k] === -Infinity && upper[k] === Infinity) {
        side[k] = y[k] = FREE;
        continue;
      }
      let touched = FREE;
      if (k < n)
        touched = check.touches(k, x[k], AT_LOWER) ? AT_LOWER : check.touches(k, x[k], AT_UPPER) ? AT_UPPER : FREE;
      else if (upper[k] - values[k - n] <= ACTIVITY_TOLERANCE * check.magnitude[k]) touched = AT_UPPER;
      else if (values[k - n] - lower[k] <= ACTIVITY_TOLERANCE * check.magnitude[k]) touched = AT_LOWER;
      if (k < n) y[k] = -check.gradient[k];
      if (lower[k] === upper[k]) {
        side[k] = AT_UPPER;
      } else if (touched * y[k] > 0 && this.strength(solution, k) > ACTIVITY_TOLERANCE) {
        side[k] = touched;
        if (k < n && this.isMerelyNear(k, x[k], touched)) y[k] = 0;
      } else {
        side[k] = touched * WEAK;
        y[k] = 0;
        isDegenerate ||= touched !== FREE;
      }
    }
    solution.isDegenerate = isDegenerate;
  }

  /** How many bounds have been taken or let go since the last call. */
  countChanges({ side }: Solution): number {
    const { lastSide } = this;
    let count = 0;
    for (let k = 0; k < side.length; k++) if (side[k] !== lastSide[k]) count++;
    lastSide.set(side);
    return count;
  }

  holdWeak(solution: Solution): void {
    const { side } = solution;
    solution.factors = -1;
    for (let k = 0; k < side.length; k++) side[k] = Math.sign(side[k]);
  }

  /**
   * A variable whose slope turns without limit before its bound, as that of x·log x does, has its best value short of
   * it. Where that is too near to resolve the variable is held, but the bound does not bind.
   */
  private isMerelyNear(j: number, value: number, side: number): boolean {
    const { lower, upper, tape } = this.programme;
    const distance = side === AT_LOWER ? value - lower[j] : upper[j] - value;
    return tape.hessian[j] * distance > TURNING * Math.abs(this.check.gradient[j]);
  }

  private strength({ y }: Solution, k: number): number {
    const { check } = this;
    const { n } = this.programme;
    return k < n ? Math.abs(check.gradient[k]) / check.magnitude[k] : check.strength(k - n, y[k]);
  }

  private fault(solution: Solution, k: number): number {
    const { n, lower, upper } = this.programme;
    const { values } = this.programme.tape;
    const side = solution.side[k];
    if (side === FREE)
      return k < n ? 0 : Math.max(values[k - n] - upper[k], lower[k] - values[k - n]) / this.check.magnitude[k];
    const multiplier = k < n ? -this.check.gradient[k] : solution.y[k];
    return side * multiplier < 0 && lower[k] !== upper[k] ? this.strength(solution, k) : 0;
  }

  private toggle({ side, y }: Solution, k: number): void {
    const { n, upper } = this.programme;
    const { values } = this.programme.tape;
    side[k] = side[k] !== FREE ? FREE : values[k - n] > upper[k] ? AT_UPPER : AT_LOWER;
    y[k] = 0;
  }

  /** How far the equations of the working set are from holding. */
  private ownResidual({ side }: Solution): number {
    const { n, size, lower, upper } = this.programme;
    const { values } = this.programme.tape;
    const { gradient, magnitude } = this.check;
    let worst = 0;
    for (let k = 0; k < size; k++) {
      if ((side[k] === FREE) !== k < n) continue;
      const error = k < n ? gradient[k] : values[k - n] - (side[k] === AT_LOWER ? lower[k] : upper[k]);
      worst = Math.max(worst, Math.abs(error) / magnitude[k]);
    }
    return worst;
  }
}
