import { STEEP_THRESHOLD } from '../calculus/operations';
import { copyRange } from '../linalg/vectors';
import { Barrier, INSET } from './barrier';
import { Crossover } from './crossover';
import type { Kkt } from './kkt';
import { LineSearch, STEP_LIMIT } from './line-search';
import type { Newton } from './newton';
import type { Programme } from './programme';
import { Restoration } from './restoration';
import { fallsAlongRay, RUNAWAY } from './runaway';
import type { Ending, Solution } from './solution';
import { BOUND_RELAXATION, FINEST_ROUNDING, KKT_TOLERANCE, NOISE_FLOOR, SINGULAR_PIVOT } from './tolerances';

/** Still moving outwards means by this factor. */
const CRAWL_GROWTH = 1.1;

/** With more bounds than this to a variable, μ is shared among them, or their push would add up. */
const BOUNDS_PER_VARIABLE = 4;
/** A step of this many lengths from a singular matrix is rounding's choice, and is found again with damping. */
const WILD_STEP = 10;

const ITERATIONS = 600;
const RESTORATIONS = 6;
/** Levels are μ over the objective's scale. From this one down, Newton's method is given a try at each. */
const HANDOVER_LEVEL = 1e-6;
const FINAL_LEVEL = 1e-17;
/** A barrier problem is solved once its residuals are within this many times μ. */
const CENTRALITY = 10;
/** An objective that has fallen by this many times its size and scale may have no limit. */
const PLUNGE = 1e20;
/** A step that lowers the barrier function by less than this share of μ has gained nothing that matters yet. */
const IDLE_GAIN = 0.1;
/** After this many of them in a row, the point is taken as centred. It may be drifting along a level valley. */
const IDLE_STEPS = 4;
/** A point this many times its size and scale out may be following an asymptote. */
const FAR_OUT = 10;
/** Every so many steps, a point that is far out and still moving outwards is taken to be crawling along one. */
const CRAWL = 60;
/** μ falls at least by this factor, which the crossover's indicator needs. */
const SLOWEST_FALL = 0.1;
/** It falls at most by this, or the point is too far from the new centre. */
const FASTEST_FALL = 1e-3;
/** The tips of norms are rounded by this share of the level, so that both vanish together. */
const TIP_SHARE = 0.1;
/** Within this many roundings of a tip, the point follows the rounding. */
const TIP_APPROACH = 30;
/** There μ falls by this factor, as Newton's steps hold only within the rounded part. */
const TIP_FALL = 0.05;
/** The fraction-to-the-boundary rule (Nocedal and Wright, 19.9). It nears 1 as μ falls. */
const BOUNDARY_FRACTION = 0.99;
/** A step leaves at least this share of a distance, so that half its digits survive. */
const LEAST_BOUNDARY_GAP = 1e-8;
/** Where that leaves a formula's domain, it is moved by this share of it. */
const CAUTIOUS_INSET = 1e-6;
/** A step that is cut to this share is short, unless it still moves far. */
const SHORT_SHARE = 0.05;
/** Far is this many lengths. */
const SHORT_MOVE = 1e-2;
/** After this many short steps in a row, the method is jammed. */
const SHORT_STEPS = 8;
/** A move of this many lengths is rounding. */
const NO_MOVE = 1e-14;
/** A feasible step is a good one if this share of it is taken. */
const GOOD_SHARE = 0.2;
/** It must also move by this many lengths. */
const GOOD_MOVE = 1e-3;
/** It then counts as this much of an iteration. */
const GOOD_STEP_COST = 0.05;
/** Each restoration phase must cut the violation by this factor more than the last. */
const RESTORATION_GAIN = 1e-2;
/** A step that the line search cuts to this share has overshot. */
const OVERSHOOT = 0.1;
/** The least damping that shortens a step of the balanced system noticeably. */
const FIRST_DAMPING = 1e-5;
/** Below this it is dropped, for Newton's quadratic convergence. */
const LAST_DAMPING = 1e-6;
/** At a flat start, the objective's scale is at least this share of its typical change. */
const LEAST_UNIT = 1e-2;
/** That scale falls by at most this factor for each level, as slopes vanish at a minimum. */
const UNIT_DECAY = 0.1;
/** Keeps least-squares multipliers finite where equalities are dependent. */
const DEPENDENCE_SOFTNESS = 1e-9;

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
  /** How far out the point was when it was last looked at for crawling. */
  private extent = 0;
  /** Whether a solve may end early, with a `receding` variable. */
  mayRecede = true;
  private readonly origin: Float64Array;
  /** The objective each time that the point has moved ten times further out than ever, and how far that last was. */
  private readonly milestones: { extent: number; value: number }[] = [];
  private farthest = 0;

  constructor(
    private readonly programme: Programme,
    private readonly kkt: Kkt,
    newton: Newton,
    private readonly interrupt: () => void,
  ) {
    this.origin = new Float64Array(programme.n);
    this.barrier = new Barrier(programme, kkt);
    this.restoration = new Restoration(programme, this.barrier, interrupt);
    this.lineSearch = new LineSearch(programme, this.barrier);
    this.crossover = new Crossover(programme, this.barrier, newton);
  }

  /** A high `level` heads for the middle first, which is quickest. A low one stays in the start's valley. */
  solve(start: Float64Array, level: number, out: Solution): Ending {
    const { programme, barrier, crossover } = this;
    if (!this.start(start, level)) return this.giveUp('undefined', out);
    const first = programme.weightedSum(programme.tape.values);
    let floor = Math.min(0, first) - PLUNGE * this.unit;
    let steps = 0;
    let idleSteps = 0;
    let restorations = 0;
    let shortSteps = 0;
    let isStuck = false;
    let cost = 1;
    for (let iteration = 0; iteration < this.patience * ITERATIONS; iteration += cost) {
      this.interrupt();
      const value = programme.weightedSum(programme.tape.values);
      if (this.measureExtent() > RUNAWAY)
        return this.fallsUnabated() ? this.giveUp('unbounded', out) : this.recede(out);
      if (++steps % CRAWL === 0 && this.isCrawling()) return this.recede(out);
      if (value < floor) {
        if (fallsAlongRay(programme, start, barrier.point.slice(0, programme.n))) return this.giveUp('unbounded', out);
        programme.moveTo(barrier.point);
        floor = PLUNGE * value;
      }
      while (isStuck || idleSteps >= IDLE_STEPS || this.isCentred()) {
        const { tips } = programme;
        const isNearingTip = tips.rounding > FINEST_ROUNDING && tips.isNear(TIP_APPROACH * tips.rounding);
        if (this.level <= HANDOVER_LEVEL && !isNearingTip) {
          const ending = this.finish(out, this.level <= FINAL_LEVEL);
          if (ending) return ending;
        }
        crossover.remember();
        this.setLevel(
          this.level *
            (isNearingTip ? TIP_FALL : Math.max(FASTEST_FALL, Math.min(SLOWEST_FALL, Math.sqrt(this.level)))),
        );
        isStuck = false;
        idleSteps = 0;
      }
      const share = this.findStep()
        ? this.lineSearch.advance(Math.max(BOUNDARY_FRACTION, 1 - Math.max(this.level, LEAST_BOUNDARY_GAP)))
        : 0;
      const progress = share * barrier.stepSize();
      const violation = barrier.violation(barrier.point);
      const isFeasible = violation <= BOUND_RELAXATION * (1 + barrier.rows.length);
      shortSteps =
        share < SHORT_SHARE && (progress < SHORT_MOVE || (!isFeasible && progress < STEP_LIMIT / 2))
          ? shortSteps + 1
          : 0;
      const isIdle = this.lineSearch.gain < IDLE_GAIN * this.mu && violation <= CENTRALITY * this.level;
      idleSteps = isIdle && share > 0 ? idleSteps + 1 : 0;
      this.adaptDamping(share, progress);
      this.trackRunaway();
      // A long valley takes many steps, all of them good ones.
      cost = isFeasible && share > GOOD_SHARE && progress > GOOD_MOVE && this.patience === 1 ? GOOD_STEP_COST : 1;
      if (share > 0 && shortSteps < SHORT_STEPS && (progress > NO_MOVE || (barrier.bounds > 0 && share < 1))) continue;
      shortSteps = 0;
      isStuck = isFeasible || restorations === RESTORATIONS;
      if (isStuck) continue;
      const outcome = this.restoration.run(violation * RESTORATION_GAIN ** ++restorations, this.patience);
      if (outcome !== 'restored') return this.giveUp(outcome, out);
      this.restart();
    }
    return this.finish(out, true) ?? 'stalled';
  }

  /** Undefined if a lower level may yet give a better guess of the active set. */
  private finish(out: Solution, isFinal: boolean): Ending | undefined {
    const { programme } = this;
    const ending = this.crossover.run(out);
    if ((ending !== 'stalled' && ending !== 'undefined') || out.receding >= 0) return ending;
    const isPole = ending === 'undefined' && programme.weightedSum(programme.tape.values) === -Infinity;
    if (!isFinal) return undefined;
    if (ending === 'undefined') return isPole ? 'unbounded' : ending;
    return this.measureExtent() > FAR_OUT ? this.recede(out) : this.giveUp(ending, out);
  }

  /** Steps that overshoot by far are damped, as by Levenberg and Marquardt, until they are taken whole again. */
  private adaptDamping(share: number, progress: number): void {
    const hasOvershot =
      this.lineSearch.cut < OVERSHOOT || (share < OVERSHOOT && progress > 10 * share && progress < STEP_LIMIT / 2);
    if (hasOvershot) this.damping = Math.min(1, Math.max(FIRST_DAMPING, 10 * this.damping));
    else if (this.lineSearch.cut === 1) this.damping = this.damping < LAST_DAMPING ? 0 : this.damping / 10;
  }

  private start(start: Float64Array, level: number): boolean {
    const { barrier } = this;
    this.programme.roundTips(TIP_SHARE * level);
    const inset = Math.min(INSET, level);
    if (!barrier.start(start, inset) && !barrier.start(start, CAUTIOUS_INSET * inset)) return false;
    this.level = level;
    this.origin.set(start);
    this.milestones.length = 0;
    this.farthest = 0.1;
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
    programme.roundTips(Math.max(FINEST_ROUNDING, TIP_SHARE * level));
    programme.moveTo(barrier.point);
    barrier.rescale();
    let unit = 0;
    let typical = 0;
    for (let r = 0; r < programme.objectives; r++) {
      unit += programme.weights[r] * programme.rowReach(r, barrier.length);
      typical += programme.weights[r] * programme.scale[programme.n + r];
    }
    this.unit =
      this.unit === Infinity
        ? Math.max(unit, LEAST_UNIT * typical)
        : Math.min(this.unit, Math.max(unit, UNIT_DECAY * this.unit));
    this.level = level;
    this.mu = level * this.unit * Math.min(1, (BOUNDS_PER_VARIABLE * programme.n) / (barrier.bounds + 1));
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
    barrier.factor(this.unit, this.unit, DEPENDENCE_SOFTNESS / this.unit);
    barrier.findStep(this.mu);
    for (const k of barrier.rows)
      if (isEquality(k) && Number.isFinite(barrier.yStep[k])) barrier.y[k] = barrier.yStep[k];
  }

  private isCrawling(): boolean {
    const { lower, upper, scale } = this.programme;
    const before = this.extent;
    this.extent = this.measureExtent();
    const isOpen = (value: number, j: number): boolean =>
      Math.abs(value) > FAR_OUT * (Math.abs(this.origin[j]) + scale[j]) &&
      (value > 0 ? upper[j] : -lower[j]) === Infinity;
    return (
      this.mayRecede &&
      before > 0 &&
      this.extent > CRAWL_GROWTH * before &&
      this.barrier.point.subarray(0, this.origin.length).some(isOpen)
    );
  }

  private trackRunaway(): void {
    const { programme, milestones } = this;
    const extent = this.measureExtent();
    if (extent < 10 * this.farthest) return;
    this.farthest = extent;
    milestones.push({ extent, value: programme.weightedSum(programme.tape.values) });
  }

  /** The objective's fall for each tenfold move outwards, between two milestones counted from the last. */
  private fallRate(from: number, to: number): number {
    const [a, b] = [from, to].map((back) => this.milestones.at(-1 - back));
    return a && b ? (a.value - b.value) / Math.log10(b.extent / a.extent) : NaN;
  }

  /** Whether the objective falls no slower further out. Where it is level, the barrier alone drives a point out. */
  private fallsUnabated(): boolean {
    const { programme } = this;
    const [earlier, later] = [this.fallRate(6, 3), this.fallRate(3, 0)];
    return later > 0 && later > earlier / 2 && programme.objectiveFloor(programme.lower, programme.upper) === -Infinity;
  }

  /** Gives up on a point that is on its way out, and names the variable that leads, if no bound will stop it. */
  private recede(out: Solution): Ending {
    const { n, lower, upper, scale } = this.programme;
    const { point } = this.barrier;
    this.giveUp('stalled', out);
    for (let j = 0, farthest = 1; j < n - this.programme.lifted; j++) {
      const extent = Math.abs(point[j]) / (Math.abs(this.origin[j]) + scale[j]);
      if (extent > farthest && (point[j] > 0 ? upper[j] : -lower[j]) === Infinity)
        [farthest, out.receding] = [extent, j];
    }
    return 'stalled';
  }

  /** The largest variable, in its size at the start and its scale. */
  private measureExtent(): number {
    const { n, scale } = this.programme;
    let extent = 0;
    for (let j = 0; j < n; j++)
      extent = Math.max(extent, Math.abs(this.barrier.point[j]) / (Math.abs(this.origin[j]) + scale[j]));
    return extent;
  }

  private isCentred(): boolean {
    return this.barrier.isComplementary((1 + CENTRALITY) * this.mu) && this.meetsRows() && this.isStationary();
  }

  private meetsRows(): boolean {
    const { point, length, rows } = this.barrier;
    const { n, tape } = this.programme;
    const relative = CENTRALITY * Math.max(this.level, NOISE_FLOOR);
    for (let i = 0; i < rows.length; i++)
      if (Math.abs(tape.values[rows[i] - n] - point[rows[i]]) > relative * length[rows[i]]) return false;
    return true;
  }

  private isStationary(): boolean {
    const { barrier, mu } = this;
    const { n } = this.programme;
    barrier.dampedGradient(mu);
    copyRange(barrier.gradient, 0, n, barrier.trial, 0);
    barrier.addBoundMultipliers(mu);
    return this.cancels(barrier.trial);
  }

  /** Whether the bounds' multipliers have left little of these slopes. */
  private cancels(slopes: Float64Array): boolean {
    const { point, gradient } = this.barrier;
    const { n, lower, upper, scale } = this.programme;
    const share = Math.min(0.1, CENTRALITY * Math.max(this.level, NOISE_FLOOR));
    const change = Math.max(CENTRALITY * this.level, NOISE_FLOOR) * this.unit;
    for (let j = 0; j < n; j++) {
      const allowance = share * Math.min(STEEP_THRESHOLD, Math.abs(slopes[j]));
      const tolerance = Math.max(change / (Math.abs(point[j]) + scale[j]), allowance);
      if (lower[j] < upper[j] && !(Math.abs(gradient[j]) <= tolerance)) return false;
    }
    return true;
  }

  /** Says whether there is a step, and whether it can meet the linearised constraints. */
  private findStep(): boolean {
    const { programme, barrier } = this;
    programme.weighHessians(barrier.y);
    programme.gradient(barrier.y, barrier.gradient);
    barrier.measureDefect(barrier.point, 0);
    if (Number.isNaN(barrier.factor(this.unit, 0, 0, this.damping))) return false;
    barrier.findStep(this.mu);
    if (this.kkt.system.smallestPivot > SINGULAR_PIVOT) return true;
    // A point that has already moved far may be running away, and is let.
    if (this.damping === 0 && barrier.stepSize() > WILD_STEP && this.farthest < WILD_STEP) {
      this.damping = FIRST_DAMPING;
      return this.findStep();
    }
    let left = 0;
    for (const k of barrier.rows) {
      left +=
        Math.abs(barrier.defect[k] + programme.rowChange(k - programme.n, barrier.step) - barrier.step[k]) /
        barrier.length[k];
    }
    return (
      left <=
      0.5 * barrier.violation(barrier.point) +
        KKT_TOLERANCE * (1 + barrier.rows.length) * Math.max(1, barrier.stepSize())
    );
  }

  private giveUp(ending: Ending, out: Solution): Ending {
    out.x.set(this.barrier.point.subarray(0, this.programme.n));
    out.receding = -1;
    return ending;
  }
}
