import { STEEP_THRESHOLD } from '../calculus/operations';
import { Barrier } from './barrier';
import { Crossover } from './crossover';
import type { Kkt } from './kkt';
import { LineSearch, STEP_LIMIT } from './line-search';
import type { Newton } from './newton';
import type { Programme } from './programme';
import { Restoration } from './restoration';
import type { Ending, Solution } from './solution';
import { FINEST_ROUNDING } from './tips';

const ITERATIONS = 600;
const RESTORATIONS = 6;
/** Levels are μ over the objective's scale. From this one down, Newton's method is given a try at each. */
const HANDOVER_LEVEL = 1e-6;
const FINAL_LEVEL = 1e-17;
/** A barrier problem is solved once its residuals are within this many times μ. */
const CENTRALITY = 10;
/** So many scales away, a variable or the objective has run off. */
const RUNAWAY = 1e20;

/** A primal-dual interior-point method after Wächter and Biegler (2006), which Newton's method finishes. */
export class InteriorPoint {
  /** The share of the usual iterations that a solve may take. */
  patience = 1;
  readonly barrier: Barrier;
  readonly restoration: Restoration;
  private readonly lineSearch: LineSearch;
  private readonly crossover: Crossover;
  private level = 0;
  private unit = 0;
  private mu = 0;
  private damping = 0;
  /** The largest variable at the last level, in scales, and for how many levels in a row that has doubled. */
  private extent = 0;
  private outwardLevels = 0;

  constructor(
    private readonly programme: Programme,
    private readonly kkt: Kkt,
    newton: Newton,
    private readonly interrupt: () => void,
  ) {
    this.barrier = new Barrier(programme, kkt);
    this.restoration = new Restoration(programme, this.barrier, interrupt);
    this.lineSearch = new LineSearch(programme, this.barrier);
    this.crossover = new Crossover(programme, this.barrier, newton);
  }

  /** A high `level` heads for the middle first, which is quickest. A low one stays in the start's valley. */
  solve(start: Float64Array, level: number, out: Solution): Ending {
    const { programme, barrier, crossover } = this;
    if (!this.start(start, level)) return this.giveUp('undefined', out);
    const floor = programme.weightedSum(programme.tape.values) - RUNAWAY * this.unit;
    let restorations = 0;
    let shortSteps = 0;
    let isStuck = false;
    let cost = 1;
    for (let iteration = 0; iteration < this.patience * ITERATIONS; iteration += cost) {
      this.interrupt();
      if (this.measureExtent() > RUNAWAY || programme.weightedSum(programme.tape.values) < floor)
        return this.giveUp('unbounded', out);
      while (isStuck || this.isCentred()) {
        const { tips } = programme;
        const isNearingTip = tips.rounding > FINEST_ROUNDING && tips.isNear(30 * tips.rounding);
        if (this.level <= HANDOVER_LEVEL && !isNearingTip) {
          const ending = this.finish(out, this.level <= FINAL_LEVEL);
          if (ending) return ending;
        }
        crossover.remember();
        this.setLevel(this.level * (isNearingTip ? 0.05 : Math.max(1e-3, Math.min(0.1, Math.sqrt(this.level)))));
        isStuck = false;
      }
      const share = this.findStep() ? this.lineSearch.advance(Math.max(0.99, 1 - Math.max(this.level, 1e-8))) : 0;
      const progress = share * barrier.stepSize();
      const violation = barrier.violation(barrier.point);
      const isFeasible = violation <= 1e-9 * (1 + barrier.rows.length);
      shortSteps = share < 0.05 && (progress < 1e-2 || (!isFeasible && progress < STEP_LIMIT / 2)) ? shortSteps + 1 : 0;
      this.adaptDamping(share, progress);
      // A long valley takes many steps, all of them good ones.
      cost = isFeasible && share > 0.2 && progress > 1e-3 && this.patience === 1 ? 0.05 : 1;
      if (share > 0 && shortSteps < 8 && (progress > 1e-14 || (barrier.bounds > 0 && share < 1))) continue;
      shortSteps = 0;
      isStuck = isFeasible || restorations === RESTORATIONS;
      if (isStuck) continue;
      const outcome = this.restoration.run(violation * 1e-2 ** ++restorations, this.patience);
      if (outcome !== 'restored') return this.giveUp(outcome, out);
      this.restart();
    }
    return this.finish(out, true) ?? 'stalled';
  }

  /** Undefined if a lower level may yet give a better guess of the active set. */
  private finish(out: Solution, isFinal: boolean): Ending | undefined {
    const { programme } = this;
    const ending = this.crossover.run(out);
    if (ending !== 'stalled' && ending !== 'undefined') return ending;
    const isPole = ending === 'undefined' && programme.weightedSum(programme.tape.values) === -Infinity;
    if (!isFinal) return undefined;
    if (ending === 'undefined') return isPole ? 'unbounded' : ending;
    // A point that moves far out at every level follows an asymptote.
    return this.giveUp(this.outwardLevels >= 3 && this.extent > 1e5 ? 'unbounded' : ending, out);
  }

  /** Steps that overshoot by far are damped, as by Levenberg and Marquardt, until they are taken whole again. */
  private adaptDamping(share: number, progress: number): void {
    const hasOvershot =
      this.lineSearch.cut < 0.1 || (share < 0.1 && progress > 10 * share && progress < STEP_LIMIT / 2);
    if (hasOvershot) this.damping = Math.min(1, Math.max(1e-5, 10 * this.damping));
    else if (this.lineSearch.cut === 1) this.damping = this.damping < 1e-6 ? 0 : this.damping / 10;
  }

  private start(start: Float64Array, level: number): boolean {
    const { barrier } = this;
    this.programme.roundTips(0.1 * level);
    const inset = Math.min(1e-2, level);
    if (!barrier.start(start, inset) && !barrier.start(start, 1e-6 * inset)) return false;
    this.level = level;
    this.restart();
    this.crossover.remember();
    return true;
  }

  private restart(): void {
    this.unit = Infinity;
    this.damping = this.extent = 0;
    this.setLevel(this.level);
    this.barrier.centreMultipliers(this.mu);
    this.estimateEqualityMultipliers();
  }

  /** The objective's scale is measured again at each level, as the start may have been a far steeper place. */
  private setLevel(level: number): void {
    const { programme, barrier } = this;
    programme.roundTips(Math.max(FINEST_ROUNDING, 0.1 * level));
    programme.moveTo(barrier.point);
    barrier.rescale();
    let unit = 0;
    let typical = 0;
    for (let r = 0; r < programme.objectives; r++) {
      unit += programme.weights[r] * programme.rowReach(r, barrier.length);
      typical += programme.weights[r] * programme.scale[programme.n + r];
    }
    this.unit =
      this.unit === Infinity ? Math.max(unit, 1e-2 * typical) : Math.min(this.unit, Math.max(unit, 0.1 * this.unit));
    const extent = this.measureExtent();
    this.outwardLevels = this.extent > 0 && extent > 2 * this.extent ? this.outwardLevels + 1 : 0;
    this.extent = extent;
    this.level = level;
    this.mu = level * this.unit;
    this.lineSearch.reset(this.mu, this.unit);
  }

  /** By least squares. Without them the first step would not know that the equalities are curved. */
  private estimateEqualityMultipliers(): void {
    const { programme, barrier } = this;
    const isEquality = (k: number): boolean => programme.lower[k] === programme.upper[k];
    if (!barrier.rows.some(isEquality)) return;
    programme.tape.hessian.fill(0);
    programme.gradient(barrier.y, barrier.gradient);
    barrier.defect.fill(0);
    barrier.factor(this.unit, this.unit, 1e-9 / this.unit);
    barrier.findStep(this.mu);
    for (const k of barrier.rows)
      if (isEquality(k) && Number.isFinite(barrier.yStep[k])) barrier.y[k] = barrier.yStep[k];
  }

  private measureExtent(): number {
    const { n, scale } = this.programme;
    let extent = 0;
    for (let j = 0; j < n; j++) extent = Math.max(extent, Math.abs(this.barrier.point[j]) / scale[j]);
    return extent;
  }

  private isCentred(): boolean {
    const { programme, barrier, mu } = this;
    const { point, length, gradient, rows, z } = barrier;
    const { n, lower, upper, scale } = programme;
    const { values } = programme.tape;
    const relative = CENTRALITY * Math.max(this.level, 1e-13);
    for (let b = 0; b < barrier.bounds; b++) {
      const distance = barrier.distance(b) - 1e-15 * Math.abs(point[barrier.index[b]]);
      if (z[b] * distance > (1 + CENTRALITY) * mu) return false;
    }
    for (let i = 0; i < rows.length; i++)
      if (Math.abs(values[rows[i] - n] - point[rows[i]]) > relative * length[rows[i]]) return false;
    programme.gradient(barrier.y, gradient);
    const allowance = barrier.trial;
    for (let j = 0; j < n; j++) allowance[j] = relative * Math.min(STEEP_THRESHOLD, Math.abs(gradient[j]));
    barrier.addBoundMultipliers(mu);
    for (let j = 0; j < n; j++) {
      const tolerance = Math.max(CENTRALITY * mu, 1e-13 * this.unit) / (Math.abs(point[j]) + scale[j]);
      if (
        lower[j] < upper[j] &&
        !(Math.abs(gradient[j]) <= Math.max(tolerance, Math.min(1, 0.1 / relative) * allowance[j]))
      )
        return false;
    }
    return true;
  }

  /** Says whether there is a step, and whether it can meet the linearised constraints. */
  private findStep(): boolean {
    const { programme, barrier } = this;
    programme.weighHessians(barrier.y);
    programme.gradient(barrier.y, barrier.gradient);
    if (Number.isNaN(barrier.factor(this.unit, 0, 0, this.damping))) return false;
    barrier.measureDefect(barrier.point, 0);
    barrier.findStep(this.mu);
    if (this.kkt.system.smallestPivot > 1e-7) return true;
    let left = 0;
    for (const k of barrier.rows) {
      left +=
        Math.abs(barrier.defect[k] + programme.rowChange(k - programme.n, barrier.step) - barrier.step[k]) /
        barrier.length[k];
    }
    return (
      left <=
      0.5 * barrier.violation(barrier.point) + 1e-8 * (1 + barrier.rows.length) * Math.max(1, barrier.stepSize())
    );
  }

  private giveUp(ending: Ending, out: Solution): Ending {
    out.x.set(this.barrier.point.subarray(0, this.programme.n));
    return ending;
  }
}
