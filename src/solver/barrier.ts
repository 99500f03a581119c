import { copyRange } from '../linalg/vectors';
import type { Kkt } from './kkt';
import type { Programme } from './programme';
import { BOUND_RELAXATION, LAST_PLACE, NOISE_FLOOR, SUM_ROUNDING } from './tolerances';

/** A start is moved at most this many scales inside its bounds, as in Ipopt. */
export const INSET = 1e-2;
/** How far a bound's multiplier may stray from μ over its distance. */
const MULTIPLIER_SPREAD = 1e10;
/** A row's length falls by at most this factor at once, as its slopes may vanish at one point. */
const LENGTH_DECAY = 1e-3;
/** The least distance from a bound at zero whose square does not underflow. */
const LEAST_DISTANCE = 1e-150;
/** A start is moved into a narrow range by at most this share of it. */
const DEEPEST_INSET = 0.1;
/** The barrier pushes a slack with one bound no further than this many lengths. */
const SLACK_RANGE = 1e2;
/** The first inertia correction, as in Wächter and Biegler's algorithm IC. */
const FIRST_SHIFT = 1e-4;
/** With no earlier shift to go by, its size is sought in long strides. */
const FIRST_SHIFT_GROWTH = 30;
/** Later the last shift is a good guess, and the strides are shorter. */
const SHIFT_GROWTH = 8;
/** A smaller shift is lost among the pivots' rounding errors. */
const LEAST_SHIFT = 1e-10;
/** A balanced matrix that needs more than this is not finite, or its rows are dependent. */
const LARGEST_SHIFT = 1e8;

/**
 * A point strictly inside its bounds, with a slack for each inequality and a multiplier for each finite bound, and the
 * primal-dual Newton step from it (Wächter and Biegler, 2006, section 2.2).
 */
export class Barrier {
  /** The variables, then the rows' slacks. An equality's slack is its constant. */
  readonly point: Float64Array;
  readonly trial: Float64Array;
  readonly step: Float64Array;
  /** The rows' multipliers and their step, from index n on. */
  readonly y: Float64Array;
  readonly yStep: Float64Array;
  /** The rows that have a bound, by the programme's numbering. */
  rows: Int32Array = new Int32Array(0);
  /** Local scales: a variable's size plus its scale, and the change that such a move makes in a row. */
  readonly length: Float64Array;
  /** Each row's value less its slack, as the next step is to remove it. */
  readonly defect: Float64Array;
  readonly gradient: Float64Array;

  /** Finite bound b keeps sign[b] · (limit[b] − point[index[b]]) positive, with multiplier z[b]. */
  bounds = 0;
  readonly index: Int32Array;
  readonly sign: Int8Array;
  readonly z: Float64Array;
  private readonly limit: Float64Array;
  /** A slope against the barrier's push, where no opposite bound would stop it. */
  private readonly damping: Float64Array;
  private readonly stiffness: Float64Array;
  private readonly push: Float64Array;
  private lastShift = 0;

  constructor(
    private readonly programme: Programme,
    private readonly kkt: Kkt,
  ) {
    const { size } = programme;
    [
      this.point,
      this.trial,
      this.step,
      this.y,
      this.yStep,
      this.length,
      this.defect,
      this.gradient,
      this.stiffness,
      this.push,
    ] = Array.from({ length: 10 }, () => new Float64Array(size));
    [this.z, this.limit, this.damping] = Array.from({ length: 3 }, () => new Float64Array(2 * size));
    this.index = new Int32Array(2 * size);
    this.sign = new Int8Array(2 * size);
  }

  /** Starts at x, moved inside its bounds by `inset` of its scale. Says whether the rows are defined there. */
  start(x: Float64Array, inset: number): boolean {
    const { programme, point, length } = this;
    const { n, size, lower, upper, scale } = programme;
    this.bounds = this.lastShift = 0;
    for (let j = 0; j < n; j++) this.place(j, x[j], inset * scale[j], 0);
    if (!programme.moveTo(point)) return false;
    const rows: number[] = [];
    for (let k = n; k < size; k++) if (programme.isBounded(k)) rows.push(k);
    this.rows = Int32Array.from(rows);
    length.set(scale);
    this.rescale();
    // As in Mehrotra's start, every slack gets the room of the worst violation. With less, each of many violated rows
    // would cut a step short.
    let worst = 0;
    for (const k of rows) {
      const value = programme.tape.values[k - n];
      if (lower[k] < upper[k])
        worst = Math.max(worst, Math.min(1, Math.max(value - upper[k], lower[k] - value) / length[k]));
    }
    for (const k of rows) {
      const room = Math.max(inset, (inset / INSET) * worst);
      this.place(k, programme.tape.values[k - n], room * length[k], BOUND_RELAXATION * length[k]);
    }
    return true;
  }

  rescale(): void {
    const { programme, point, length, rows } = this;
    for (let j = 0; j < programme.n; j++) length[j] = Math.abs(point[j]) + programme.scale[j];
    for (let i = 0; i < rows.length; i++) {
      const k = rows[i];
      const value = programme.tape.values[k - programme.n];
      // In the middle of a disc a row has no slope, yet it has room.
      const room = Math.min(
        Math.abs(value - programme.lower[k]),
        Math.abs(value - programme.upper[k]),
        programme.scale[k],
      );
      length[k] = Math.max(programme.rowReach(k - programme.n, length), LENGTH_DECAY * length[k], room);
    }
  }

  distance(b: number, point = this.point): number {
    return this.sign[b] * (this.limit[b] - point[this.index[b]]);
  }

  /** Sets every multiplier to what it would be on the central path. */
  centreMultipliers(mu: number): void {
    this.y.fill(0);
    for (let b = 0; b < this.bounds; b++) {
      this.z[b] = mu / this.distance(b);
      if (this.index[b] >= this.programme.n) this.y[this.index[b]] += this.sign[b] * this.z[b];
    }
  }

  /** Whether no multiplier times its distance is above `most`. */
  isComplementary(most: number): boolean {
    const { point, index, z } = this;
    for (let b = 0; b < this.bounds; b++)
      if (z[b] * (this.distance(b) - SUM_ROUNDING * Math.abs(point[index[b]])) > most) return false;
    return true;
  }

  /** The barrier function over μ. */
  penalty(point: Float64Array): number {
    let sum = 0;
    for (let b = 0; b < this.bounds; b++) {
      const distance = this.distance(b, point);
      sum += this.damping[b] * distance - Math.log(distance);
    }
    return sum;
  }

  /** Its slope along the step. */
  penaltySlope(): number {
    let sum = 0;
    for (let b = 0; b < this.bounds; b++) {
      sum += this.sign[b] * this.step[this.index[b]] * (1 / this.distance(b) - this.damping[b]);
    }
    return sum;
  }

  /** The sum of the rows' scaled defects at a point that has just been evaluated. */
  violation(point: Float64Array): number {
    const { rows, length } = this;
    const { n } = this.programme;
    const { values } = this.programme.tape;
    let sum = 0;
    for (let i = 0; i < rows.length; i++) sum += Math.abs(values[rows[i] - n] - point[rows[i]]) / length[rows[i]];
    return sum;
  }

  /** Sets `defect` to `keep` times itself, plus the defects at a point that has just been evaluated. */
  measureDefect(point: Float64Array, keep: number): void {
    const { rows, defect } = this;
    const { n } = this.programme;
    const { values } = this.programme.tape;
    for (let i = 0; i < rows.length; i++) {
      const k = rows[i];
      defect[k] = (keep === 0 ? 0 : keep * defect[k]) + values[k - n] - point[k];
    }
  }

  /** Fills `gradient` with the Lagrangian's, in which a slack's damping counts against its row's multiplier. */
  dampedGradient(mu: number): void {
    const { yStep: damped, index } = this;
    damped.set(this.y);
    for (let b = this.bounds - 1; b >= 0 && index[b] >= this.programme.n; b--)
      damped[index[b]] -= this.sign[b] * mu * this.damping[b];
    this.programme.gradient(damped, this.gradient);
  }

  /** Adds the terms of the variables' bounds to `gradient`, which makes it the dual residual. */
  addBoundMultipliers(mu: number): void {
    const { gradient, index } = this;
    for (let b = 0; b < this.bounds && index[b] < this.programme.n; b++)
      gradient[index[b]] += this.sign[b] * (this.z[b] - mu * this.damping[b]);
  }

  /**
   * Factors the step's system with the tape's Hessian, shifted until it curves upwards. `unit` is the objective's
   * scale. `proximity` adds that much curvature, and `softness` lets the rows give way, both per squared length.
   * Returns the shift, or NaN if none will do.
   */
  factor(unit: number, proximity: number, softness: number, leastShift = 0): number {
    const { system } = this.kkt;
    this.measureStiffness();
    this.kkt.load();
    this.includeVariables(unit, proximity);
    this.includeRows(unit, softness);
    system.factor(leastShift, true);
    return system.excessNegatives <= 0 ? leastShift : this.correctInertia(leastShift);
  }

  /** Solves for the step that removes `defect`. The first n entries of `gradient` must hold the Lagrangian's. */
  findStep(mu: number): void {
    const { step, yStep } = this;
    this.measurePush(mu);
    this.aimVariables();
    this.aimRows();
    this.kkt.system.solveWell(yStep, yStep);
    copyRange(yStep, 0, this.programme.n, step, 0);
    this.stepSlacks();
  }

  /** The step's largest move, in lengths. */
  stepSize(): number {
    let largest = 0;
    for (let j = 0; j < this.programme.n; j++) {
      largest = Math.max(largest, Math.abs(this.step[j]) / (Math.abs(this.point[j]) + this.programme.scale[j]));
    }
    return largest;
  }

  /** The largest share of the step that uses at most `fraction` of each distance to a bound. */
  longestShare(fraction: number): number {
    let share = 1;
    for (let b = 0; b < this.bounds; b++) {
      const approach = this.sign[b] * this.step[this.index[b]];
      if (approach * share > fraction * this.distance(b)) share = (fraction * this.distance(b)) / approach;
    }
    return share;
  }

  /** Evaluates `trial`, a share of the step away, and says whether the rows are defined there. */
  tryShare(share: number): boolean {
    const { programme, point, step, trial, rows, index, sign, limit } = this;
    const { n } = programme;
    const { values } = programme.tape;
    for (let j = 0; j < n; j++) trial[j] = point[j] + share * step[j];
    for (let i = 0; i < rows.length; i++) trial[rows[i]] = point[rows[i]] + share * step[rows[i]];
    for (let b = 0; b < this.bounds; b++) {
      const least = LAST_PLACE * Math.abs(limit[b]) + LEAST_DISTANCE;
      if (this.distance(b, trial) < least) trial[index[b]] = limit[b] - sign[b] * least;
    }
    if (!programme.evaluate(trial)) return false;
    // A row that has more room than its slack says is taken at its word.
    for (let b = this.bounds - 1; b >= 0 && index[b] >= n; b--) {
      const k = index[b];
      if (this.damping[b] > 0 && sign[b] * (trial[k] - values[k - n]) > 0) trial[k] = values[k - n];
    }
    return true;
  }

  /** Moves to `trial`, which must be the last point evaluated. */
  accept(share: number, mu: number, fraction: number): void {
    this.moveBoundMultipliers(this.longestDualShare(mu, fraction), mu);
    this.moveRowMultipliers(share);
    this.point.set(this.trial);
    this.programme.differentiate();
  }

  private longestDualShare(mu: number, fraction: number): number {
    const { z } = this;
    let share = 1;
    for (let b = 0; b < this.bounds; b++) {
      const change = this.multiplierStep(b, mu);
      if (-change * share > fraction * z[b]) share = (-fraction * z[b]) / change;
    }
    return share;
  }

  private moveBoundMultipliers(share: number, mu: number): void {
    const { z } = this;
    for (let b = 0; b < this.bounds; b++) {
      const central = mu / this.distance(b, this.trial);
      const moved = z[b] + share * this.multiplierStep(b, mu);
      z[b] = Math.min(MULTIPLIER_SPREAD * central, Math.max(central / MULTIPLIER_SPREAD, moved));
    }
  }

  private moveRowMultipliers(share: number): void {
    const { z, rows, y, yStep, index, sign } = this;
    for (let i = 0; i < rows.length; i++)
      y[rows[i]] = this.stiffness[rows[i]] > 0 ? 0 : y[rows[i]] + share * yStep[rows[i]];
    // An inequality's multiplier is that of its slack's bound, so its curvature always counts with the right sign.
    for (let b = this.bounds - 1; b >= 0 && index[b] >= this.programme.n; b--) y[index[b]] += sign[b] * z[b];
  }

  private measureStiffness(): void {
    const { stiffness, index, z } = this;
    stiffness.fill(0);
    for (let b = 0; b < this.bounds; b++) stiffness[index[b]] += z[b] / this.distance(b);
  }

  private includeVariables(unit: number, proximity: number): void {
    const { stiffness, length } = this;
    const { n, lower, upper } = this.programme;
    const { values, included, scale } = this.kkt.system;
    for (let j = 0; j < n; j++) {
      included[j] = lower[j] < upper[j] ? 1 : 0;
      values[j] += stiffness[j] + proximity / (length[j] * length[j]);
      scale[j] = 1 / Math.sqrt(unit / (length[j] * length[j]) + Math.abs(values[j]));
    }
  }

  private includeRows(unit: number, softness: number): void {
    const { stiffness, length, rows } = this;
    const { n, size, lifted } = this.programme;
    const { values, included, scale } = this.kkt.system;
    const root = Math.sqrt(unit);
    included.fill(0, n);
    for (let i = 0; i < rows.length; i++) {
      const k = rows[i];
      included[k] = 1;
      values[k] =
        -(k < size - lifted ? softness : 0) * length[k] * length[k] - (stiffness[k] > 0 ? 1 / stiffness[k] : 0);
      scale[k] = root / Math.sqrt(length[k] * length[k] - unit * values[k]);
    }
  }

  private measurePush(mu: number): void {
    const { push, index, sign, damping } = this;
    push.fill(0);
    for (let b = 0; b < this.bounds; b++) push[index[b]] += sign[b] * mu * (1 / this.distance(b) - damping[b]);
  }

  private aimVariables(): void {
    const { push, gradient, yStep } = this;
    for (let j = 0; j < this.programme.n; j++) yStep[j] = -gradient[j] - push[j];
  }

  private aimRows(): void {
    const { push, defect, stiffness, rows, y, yStep } = this;
    for (let i = 0; i < rows.length; i++) {
      const k = rows[i];
      yStep[k] = (stiffness[k] > 0 ? (y[k] - push[k]) / stiffness[k] : 0) - defect[k];
    }
  }

  private stepSlacks(): void {
    const { push, stiffness, rows, step, y, yStep } = this;
    for (let i = 0; i < rows.length; i++) {
      const k = rows[i];
      step[k] = stiffness[k] > 0 ? (yStep[k] + y[k] - push[k]) / stiffness[k] : 0;
    }
  }

  private multiplierStep(b: number, mu: number): number {
    return (mu + this.z[b] * this.sign[b] * this.step[this.index[b]]) / this.distance(b) - this.z[b];
  }

  private place(k: number, value: number, inset: number, relaxation: number): void {
    const { lower, upper, scale, n } = this.programme;
    if (lower[k] === upper[k]) {
      this.point[k] = this.trial[k] = lower[k];
      return;
    }
    const gap = Math.min(
      inset + NOISE_FLOOR * Math.abs(this.programme.clamp(k, value)),
      DEEPEST_INSET * (upper[k] - lower[k]),
    );
    this.point[k] = Math.min(upper[k] - gap, Math.max(lower[k] + gap, value));
    for (let sign = -1; sign <= 1; sign += 2) {
      const limit = sign < 0 ? lower[k] : upper[k];
      if (!Number.isFinite(limit)) continue;
      const b = this.bounds++;
      this.index[b] = k;
      this.sign[b] = sign;
      this.limit[b] = limit + sign * relaxation;
      const isAlone = upper[k] - lower[k] === Infinity;
      this.damping[b] = isAlone ? 1 / Math.max(this.distance(b), k < n ? scale[k] : SLACK_RANGE * this.length[k]) : 0;
    }
  }

  /** Wächter and Biegler's algorithm IC, on the balanced matrix. */
  private correctInertia(failed: number): number {
    const { system } = this.kkt;
    const growth = this.lastShift === 0 ? FIRST_SHIFT_GROWTH : SHIFT_GROWTH;
    const first = Math.max(4 * failed, this.lastShift === 0 ? FIRST_SHIFT : Math.max(LEAST_SHIFT, this.lastShift / 3));
    for (let shift = first; shift < LARGEST_SHIFT; shift *= growth) {
      system.refactor(shift, true);
      if (system.excessNegatives <= 0) return (this.lastShift = shift);
    }
    return NaN;
  }
}
