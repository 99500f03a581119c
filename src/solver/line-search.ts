import type { Barrier } from './barrier';
import type { Programme } from './programme';
import { NOISE_FLOOR, SUM_ROUNDING } from './tolerances';

/** No variable moves by more than this many times its size and scale in one step. */
export const STEP_LIMIT = 100;
/** The filter's margin on the violation, the paper's γ_θ. */
const PROGRESS = 1e-5;
/** The share of the promised decrease that a step must give, the paper's η_φ and γ_φ. */
const ARMIJO = 1e-8;
/** Below this share of the first violation, a step downhill must descend: the paper's θ_min. */
const SMALL_VIOLATION = 1e-4;
/** The switching condition's power of the slope, the paper's s_φ. */
const SLOPE_POWER = 2.3;
/** Its power of the violation, the paper's s_θ. */
const VIOLATION_POWER = 1.1;
/** Backtracking gives up at this share of the longest step, in favour of restoration. */
const SHORTEST_CUT = 1e-7;
/** A step that bounds have cut to this is no step. */
const LEAST_SHARE = 1e-30;
/** Each second-order correction costs a solve and an evaluation. */
const CORRECTIONS = 3;
/** Corrections go on only while each cuts the violation by this factor. */
const CORRECTION_GAIN = 0.9;

/** The filter line search of Wächter and Biegler (2006), sections 2.3 and 2.4. */
export class LineSearch {
  /** Pairs of a violation and a merit. A trial must beat one or the other of each pair. */
  private readonly filter: number[] = [];
  /** The share of the longest allowed step that the last search took. */
  cut = 1;
  /** By how much its step changed the barrier function, either way. */
  gain = 0;
  private largestViolation = 0;
  private smallViolation = 0;
  private mu = 0;
  private unit = 1;
  private violation = 0;
  private merit = 0;
  private slope = 0;
  private noise = 0;

  constructor(
    private readonly programme: Programme,
    private readonly barrier: Barrier,
  ) {}

  /** Starts afresh for a new barrier parameter. `unit` is the objective's scale. */
  reset(mu: number, unit: number): void {
    const violation = Math.max(1, this.barrier.violation(this.barrier.point));
    this.filter.length = 0;
    this.largestViolation = 10 * violation;
    this.smallViolation = SMALL_VIOLATION * violation;
    this.mu = mu;
    this.unit = unit;
  }

  /** Moves the barrier's point along its step, and returns the share taken: 0 if none is acceptable. */
  advance(fraction: number): number {
    const { programme, barrier, mu, unit } = this;
    this.violation = barrier.violation(barrier.point);
    this.merit = this.meritAt(barrier.point);
    this.noise = 2 * SUM_ROUNDING * Math.abs(this.merit);
    this.slope = (mu * barrier.penaltySlope()) / unit;
    for (let r = 0; r < programme.objectives; r++)
      this.slope += (programme.weights[r] * programme.rowChange(r, barrier.step)) / unit;
    const longest = this.longestShare(fraction);
    for (let share = longest; share > SHORTEST_CUT * longest && share > LEAST_SHARE; share /= 2) {
      if (!barrier.tryShare(share)) continue;
      const taken = this.accepts(share) ? share : share === longest ? this.correct(share, fraction) : 0;
      if (taken === 0) continue;
      this.cut = share / longest;
      this.gain = unit * Math.abs(this.merit - this.meritAt(barrier.trial));
      barrier.accept(taken, mu, fraction);
      return taken;
    }
    programme.moveTo(barrier.point);
    this.cut = 0;
    return 0;
  }

  private longestShare(fraction: number): number {
    return Math.min(this.barrier.longestShare(fraction), STEP_LIMIT / this.barrier.stepSize());
  }

  private meritAt(point: Float64Array): number {
    return (this.programme.weightedSum(this.programme.tape.values) + this.mu * this.barrier.penalty(point)) / this.unit;
  }

  private accepts(share: number): boolean {
    const { barrier, filter, slope } = this;
    const violation = barrier.violation(barrier.trial);
    const merit = this.meritAt(barrier.trial) - this.noise;
    if (!(violation <= this.largestViolation)) return false;
    for (let i = 0; i < filter.length; i += 2) if (violation > filter[i] && merit > filter[i + 1]) return false;
    const aimsDownhill =
      slope < 0 &&
      (share * (-slope) ** SLOPE_POWER > this.violation ** VIOLATION_POWER || this.violation < NOISE_FLOOR);
    const descends = merit <= this.merit + ARMIJO * share * slope;
    if (aimsDownhill && (descends || this.violation <= this.smallViolation)) return descends;
    const violationToBeat = (1 - PROGRESS) * this.violation;
    const meritToBeat = this.merit - ARMIJO * this.violation;
    if (!(violation < violationToBeat || merit <= meritToBeat)) return false;
    filter.push(violationToBeat, meritToBeat);
    return true;
  }

  /** Second-order corrections: where curved constraints spoil a good step, aim again at what they have become. */
  private correct(share: number, fraction: number): number {
    const { barrier, mu } = this;
    let violation = barrier.violation(barrier.trial);
    if (violation <= this.violation || violation < NOISE_FLOOR) return 0;
    const defect = barrier.defect.slice();
    for (let attempt = 0, corrected = share; attempt < CORRECTIONS; attempt++) {
      barrier.measureDefect(barrier.trial, corrected);
      barrier.findStep(mu);
      corrected = this.longestShare(fraction);
      if (!barrier.tryShare(corrected)) break;
      if (this.accepts(share)) return corrected;
      if (barrier.violation(barrier.trial) > CORRECTION_GAIN * violation) break;
      violation = barrier.violation(barrier.trial);
    }
    barrier.defect.set(defect);
    barrier.findStep(mu);
    return 0;
  }
}
