import type { SymmetricSystem } from '../linalg/symmetric-system';
import { followAsymptote, release, withFixed } from './asymptote';
import { INSET } from './barrier';
import { InteriorPoint } from './interior-point';
import { Kkt } from './kkt';
import { CHECK_ONLY, type Effort, QUICK } from './effort';
import { Newton } from './newton';
import type { Bounds, Programme, Subproblem } from './programme';
import { isAtPole, isNearlyFeasible } from './runaway';
import { Solution, type Ending } from './solution';
import { kicked } from './starts';
import { FINEST_ROUNDING, KKT_TOLERANCE } from './tolerances';
import type { Visits } from './visits';

/** How far, in scales, each new attempt starts from where the last one ended. */
const KICKS = [1e-2, 0.1, 0.5];
/** How far inside its bounds a search for feasibility starts: the second if the first is undefined. */
const INSETS = [INSET, 1e-8];

/**
 * The barrier's first level: for a convex problem, for a start that deserves its own valley, and for one near a
 * solution.
 */
export const BROAD = 1e-1;
export const LOCAL = 1e-3;
export const NEAR = 1e-5;

export interface Feasibility {
  outcome: 'restored' | 'infeasible' | 'stalled';
  x: Float64Array;
  pressure: Float64Array;
}

/** Finds local minimisers of the subproblems of one programme. */
export class Solver {
  private readonly kkt: Kkt;
  private readonly newton: Newton;
  private readonly interiorPoint: InteriorPoint;
  private readonly spare: Solution;

  /** `interrupt` is called at every iteration, and may throw to end the solve. */
  constructor(
    readonly programme: Programme,
    interrupt: () => void,
  ) {
    this.kkt = new Kkt(programme);
    this.newton = new Newton(programme, this.kkt, interrupt);
    this.interiorPoint = new InteriorPoint(programme, this.kkt, this.newton, interrupt);
    this.spare = new Solution(programme);
  }

  /** Carries a solution of a nearby problem over to this one. If that fails, the solution is spoilt. */
  warm(subproblem: Subproblem, solution: Solution, effort = QUICK): boolean {
    const { receding } = solution;
    if (receding < 0) return this.correct(subproblem, solution, effort) && solution.receding < 0;
    // Far along an asymptote the receding variable has no curvature to go by, so it is held while the others move.
    const isSolved = this.correct(withFixed(subproblem, receding, solution.x[receding]), solution, effort);
    return isSolved && this.passes(subproblem, release(solution, receding));
  }

  /**
   * Solves from any start. Saddles and dead ends get a few more tries from nearby, unless the start is one of many. A
   * solution that repeats one of the `visits` gets none, and is to be dropped.
   */
  cold(
    subproblem: Subproblem,
    start: Float64Array,
    level: number,
    out: Solution,
    isOneOfMany = false,
    visits?: Visits,
  ): Ending {
    const { programme, spare } = this;
    programme.pose(subproblem);
    this.interiorPoint.patience = isOneOfMany ? 0.25 : 1;
    let ending = this.descend(start, level, out);
    if (ending === 'solved' && visits?.add(out)) return ending;
    // Limits on the objectives are often beyond reach, and whoever sets them tries other seeds.
    const hasLimits = programme.upper.subarray(programme.n, programme.n + programme.objectives).some(Number.isFinite);
    if (ending === 'infeasible' && !isOneOfMany && !hasLimits) ending = this.recover(start, out);
    for (let attempt = 0; attempt < KICKS.length; attempt++) {
      const isSolved = ending === 'solved';
      if (isSolved ? !out.isDoubtful : ending !== 'saddle' && (ending !== 'stalled' || isOneOfMany)) break;
      const isFresh = ending === 'stalled' && attempt > 0;
      const next = this.descend(
        kicked(programme, subproblem.bounds, isFresh ? start : out.x, KICKS[attempt], attempt),
        isFresh ? BROAD : NEAR,
        spare,
      );
      const isLower = programme.weightedSum(spare.values) < programme.weightedSum(out.values) - out.weightedNoise();
      if (isSolved && next !== 'unbounded' && !(next === 'solved' && isLower)) continue;
      // That a kick leads nowhere says nothing of the problem.
      if (next === 'infeasible') continue;
      ending = next;
      out.copyFrom(spare);
    }
    return ending;
  }

  /**
   * Looks for any feasible point. Where there is none nearby, says how hard each bound and row presses against the
   * others.
   */
  seekFeasible(bounds: Bounds, start: Float64Array): Feasibility {
    this.programme.pose({ weights: new Float64Array(this.programme.objectives), bounds });
    return this.restore(start);
  }

  /** Whether every row holds at x, to the tolerance of the optimality check. */
  isFeasible(bounds: Bounds, x: Float64Array): boolean {
    this.programme.pose({ weights: new Float64Array(this.programme.objectives), bounds });
    return this.programme.evaluate(x) && isNearlyFeasible(this.programme, x, KKT_TOLERANCE);
  }

  /** The factored KKT system of a solution. With `holdWeak`, weakly active constraints are made active first. */
  systemAt(subproblem: Subproblem, solution: Solution, holdWeak = false): SymmetricSystem {
    this.programme.pose(subproblem);
    this.newton.factorAt(solution, holdWeak);
    return this.kkt.system;
  }

  /** After this, no solution takes the factors at hand for its own. */
  forgetFactors(): void {
    this.kkt.stamp++;
  }

  private correct(subproblem: Subproblem, solution: Solution, effort: Effort): boolean {
    this.programme.pose(subproblem);
    return this.newton.solve(solution, effort) === 'solved';
  }

  /** Leaves the solution as it is, whether it passes or not. */
  private passes(subproblem: Subproblem, solution: Solution): boolean {
    const judged = solution.clone();
    if (!this.correct(subproblem, judged, CHECK_ONLY)) return false;
    judged.receding = solution.receding;
    solution.copyFrom(judged);
    return true;
  }

  private restore(start: Float64Array): Feasibility {
    const { barrier, restoration } = this.interiorPoint;
    const { n, size } = this.programme;
    this.programme.roundTips(FINEST_ROUNDING);
    const outcome = INSETS.some((inset) => barrier.start(start, inset)) ? restoration.run(0) : 'stalled';
    const pressure = new Float64Array(size);
    this.programme.gradient(barrier.y, pressure, 0);
    for (let j = 0; j < n; j++) pressure[j] *= -barrier.length[j];
    for (const k of barrier.rows) pressure[k] = barrier.y[k] * barrier.length[k];
    return { outcome, x: barrier.point.slice(0, n), pressure };
  }

  /** A local minimum of the violation shows little. This seeks a feasible point from elsewhere, and goes on from it. */
  private recover(start: Float64Array, out: Solution): Ending {
    const { programme } = this;
    const origins = [
      out.x.slice(),
      start,
      ...KICKS.map((size, seed) => kicked(programme, programme, start, size, seed)),
    ];
    for (const origin of origins) {
      const { outcome, x } = this.restore(origin);
      if (outcome !== 'restored') continue;
      const ending = this.descend(x, NEAR, out);
      return ending === 'infeasible' ? 'stalled' : ending;
    }
    return 'infeasible';
  }

  /** Running away counts only if it can be done from a feasible point. */
  private descend(start: Float64Array, level: number, out: Solution): Ending {
    const { programme } = this;
    const ending = this.followBarrier(start, level, out);
    if (ending !== 'unbounded' || this.interiorPoint.barrier.rows.length === 0) return ending;
    const { outcome, x } = this.restore(start);
    if (outcome !== 'restored') {
      out.x.set(x);
      return outcome;
    }
    if (isNearlyFeasible(programme, out.x)) return ending;
    const again = this.followBarrier(x, NEAR, out);
    return again === 'infeasible' || (again === 'unbounded' && !isNearlyFeasible(programme, out.x)) ? 'stalled' : again;
  }

  /** The barrier method, and what is made of its stalling on the way out, or beside a pole that its steps overshoot. */
  private followBarrier(start: Float64Array, level: number, out: Solution): Ending {
    const { programme, interiorPoint } = this;
    interiorPoint.mayRecede = true;
    const ending = interiorPoint.solve(start, level, out);
    if (ending !== 'stalled') return ending;
    if (isAtPole(programme, out.x)) return 'unbounded';
    if (out.receding < 0) return ending;
    const weights = programme.weights.slice(0, programme.objectives);
    const subproblem = { weights, bounds: { lower: programme.lower, upper: programme.upper } };
    interiorPoint.mayRecede = false;
    const found = followAsymptote(programme, subproblem, out, {
      solve: (stage, from, solution) => {
        programme.pose(stage);
        return interiorPoint.solve(from, NEAR, solution);
      },
      passes: (stage, solution) => this.passes(stage, solution),
    });
    programme.pose(subproblem);
    return found;
  }
}
