import type { Barrier } from './barrier';
import { STEP_LIMIT } from './line-search';
import type { Programme } from './programme';
import { NEWTON_TARGET } from './tolerances';

const ITERATIONS = 300;
/** The fraction-to-the-boundary rule. */
const FRACTION = 0.99;
/** Marquardt's usual start. */
const FIRST_DAMPING = 1e-3;
/** Keeps the matrix regular where the rows leave a variable free. */
const LEAST_DAMPING = 1e-14;
/** Less than this does not shorten a step. */
const NO_DAMPING = 1e-11;
/** With this much the step is one of steepest descent, and more would only shorten it. */
const MOST_DAMPING = 1e2;
/** Where this share of a step is taken, the model is trusted further. */
const GOOD_SHARE = 0.3;
/** The share of the promised decrease that a step must give (Nocedal and Wright, 3.4). */
const ARMIJO = 1e-4;
/** Backtracking gives up at this share of the longest step. */
const SHORTEST_CUT = 1e-9;
/** The barrier's share of the violation at first. */
const FIRST_SHARE = 1e-1;
/** Once it is down to this, the defects will hardly vanish, so their curvature counts. */
const CURVED_SHARE = 1e-3;
/** A point that needs a larger inertia correction is no minimum of the violation. */
const SADDLE_SHIFT = 1e-6;
/** Nor is one whose step still promises this share of it. */
const UNSETTLED_SLOPE = 1e-3;
/** The violation is as small as it can get once the barrier's share of it is down to this. */
const FINAL_SHARE = 1e-7;

/**
 * Regains feasibility by damped Newton steps on half the sum of the rows' squared, scaled defects, inside the bounds.
 */
export class Restoration {
  constructor(
    private readonly programme: Programme,
    private readonly barrier: Barrier,
    private readonly interrupt: () => void,
  ) {}

  /**
   * Moves the barrier's point until its violation is at most `target`. If that is `infeasible`, the barrier's
   * multipliers tell which rows and bounds stand in the way.
   */
  run(target: number, patience = 1): 'restored' | 'infeasible' | 'stalled' {
    const { programme, barrier } = this;
    let share = FIRST_SHARE;
    let mu = Infinity;
    let damping = FIRST_DAMPING;
    let isCurved = false;
    for (let iteration = 0; iteration < patience * ITERATIONS; iteration++) {
      this.interrupt();
      if (barrier.violation(barrier.point) <= Math.max(target, NEWTON_TARGET)) return 'restored';
      const squares = this.squares(barrier.point);
      mu = Math.min(mu, (share * squares) / (barrier.bounds + 1));
      if (iteration === 0) barrier.centreMultipliers(mu);
      for (const k of barrier.rows) barrier.y[k] = this.pull(k);
      programme.weighHessians(barrier.y, 0);
      // Gauss and Newton's steps are the better ones for as long as the defects may yet vanish, and do not overshoot.
      isCurved ||= share <= CURVED_SHARE || damping === MOST_DAMPING;
      if (!isCurved) programme.tape.hessian.fill(0);
      programme.gradient(barrier.y, barrier.gradient, 0);
      const shift = barrier.factor(Math.min(1, squares), damping * Math.min(1, squares), 1);
      if (Number.isNaN(shift)) return 'stalled';
      barrier.defect.fill(0);
      barrier.findStep(mu);
      const slope = this.slope(mu);
      const taken = this.advance(mu, squares, slope);
      damping = taken > GOOD_SHARE ? Math.max(LEAST_DAMPING, damping / 10) : Math.min(MOST_DAMPING, damping * 3);
      if (taken > 0 && -slope > share * squares) continue;
      // A step that promises little may only have been damped too much.
      if (taken > GOOD_SHARE && damping > NO_DAMPING) {
        damping /= 100;
        continue;
      }
      if (share < FINAL_SHARE)
        return shift > SADDLE_SHIFT || -slope > UNSETTLED_SLOPE * squares ? 'stalled' : 'infeasible';
      share /= 10;
    }
    return 'stalled';
  }

  /** The derivative of the sum by a row's value. */
  private pull(k: number): number {
    const { point, length } = this.barrier;
    return (this.programme.tape.values[k - this.programme.n] - point[k]) / (length[k] * length[k]);
  }

  private squares(point: Float64Array): number {
    const { n } = this.programme;
    const { values } = this.programme.tape;
    let sum = 0;
    for (const k of this.barrier.rows) sum += ((values[k - n] - point[k]) / this.barrier.length[k]) ** 2;
    return sum / 2;
  }

  private slope(mu: number): number {
    const { barrier } = this;
    const { n } = this.programme;
    let slope = mu * barrier.penaltySlope();
    for (let j = 0; j < n; j++) if (barrier.step[j] !== 0) slope += barrier.gradient[j] * barrier.step[j];
    for (const k of barrier.rows) slope -= barrier.y[k] * barrier.step[k];
    return slope;
  }

  private advance(mu: number, squares: number, slope: number): number {
    const { barrier } = this;
    const merit = squares + mu * barrier.penalty(barrier.point);
    const longest = Math.min(barrier.longestShare(FRACTION), STEP_LIMIT / barrier.stepSize());
    for (let share = longest; share > SHORTEST_CUT * longest; share /= 2) {
      if (!barrier.tryShare(share)) continue;
      if (!(this.squares(barrier.trial) + mu * barrier.penalty(barrier.trial) <= merit + ARMIJO * share * slope))
        continue;
      barrier.accept(share, mu, FRACTION);
      return share;
    }
    this.programme.moveTo(barrier.point);
    return 0;
  }
}
