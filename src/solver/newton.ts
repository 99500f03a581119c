import { STEEP_THRESHOLD } from '../calculus/operations';
import { REGULARIZATION } from '../linalg/symmetric-system';
import { addMultiple, negate } from '../linalg/vectors';
import type { Effort } from './effort';
import type { Kkt } from './kkt';
import { OptimalityCheck } from './optimality';
import type { Programme } from './programme';
import { AT_LOWER, AT_UPPER, FREE, type Ending, type Solution } from './solution';
import { WorkingSet } from './working-set';
import { BOUND_MARGIN, KKT_TOLERANCE, NOISE_FLOOR, SINGULAR_PIVOT, SUM_ROUNDING } from './tolerances';

/** From this step on, the changes of a large working set must be dying out. */
const CREEP_STEPS = 5;
/** Dying out means falling by this factor at each step. */
const CREEP_RATE = 0.7;
/** So few changes in two steps may be the last ones, whatever their rate. */
const FEW_CHANGES = 2;

/** After this many strides that do not shrink, a variable is receding along an asymptote. */
const DRIFT = 6;

/** A step is futile unless it lowers the least residual so far by this factor. */
const PROGRESS = 0.9;
/** After this many, the working set is cycling, and a lower barrier will guess a better one. */
const FUTILE_STEPS = 20;

/** Keeps rounding from moving the point along a direction that is flat. */
const STEADYING_SHIFT = 1e-9;
/** Takes most of the system's own regularisation away, where that is what makes the steps too short. */
const BARE = -0.98 * REGULARIZATION;
/** Negative curvature below this, in the balanced system, is rounding. */
const CURVATURE_TOLERANCE = 1e-8;
/** A solution this many times its right side has run along a singular direction. */
const GIANT = 1e5;
/** After this many changes of the working set in bulk, it may be cycling. */
const BULK_CHANGES = 10;
const LARGE = 1000;
/** After a prediction this good, the last solve's factors serve for the correction too. */
const CLOSE = 1e-6;
/** After a step to this residual, its factors serve for the last one. */
const CLOSER = 1e-8;
/** A residual that falls by less than this factor is not converging quadratically. */
const SLOW_RATE = 0.1;
/** One that falls by this factor into the noise is, and further steps would only stir the rounding. */
const SUDDEN = 1e-3;
/** A variable on a bound at zero has no reach, and is balanced by this share of its scale. */
const LEAST_LENGTH = 1e-4;
/** A pivot below this is mostly regularisation. */
const REGULARIZED_PIVOT = 1e2 * REGULARIZATION;
/** If no multiplier reaches zero within this, the working set's rows cannot be met. */
const LONGEST_DUAL_STEP = 1e7;
/** A relative rise of the objective beyond this is not rounding. */
const RISE = 1e-12;
/** So many scales out, products of a variable soon overflow. */
const OVERFLOW = 1e30;
/** A move of less than this share of a variable's size is convergence, not drift. */
const LEAST_STRIDE = 1e-3;
/** Strides that shrink by less than this factor do not converge in the iterations allowed. */
const STEADY_STRIDE = 0.95;

/** Newton's method on the optimality conditions of a working set, which it updates. It needs a good guess. */
export class Newton {
  readonly check: OptimalityCheck;
  private readonly workingSet: WorkingSet;
  private readonly step: Float64Array;
  private readonly lengths: Float64Array;
  private readonly origin: Float64Array;
  private readonly dualChange: Float64Array;
  /** For how many steps in a row one variable has moved on towards no bound, by steps that do not shrink. */
  private drift = 0;
  private drifter = -1;
  private hasDrifted = false;
  private lastStride = 0;
  /** Whether the last step has changed the working set. */
  private hasSettled = false;

  constructor(
    private readonly programme: Programme,
    private readonly kkt: Kkt,
    private readonly interrupt: () => void,
  ) {
    this.check = new OptimalityCheck(programme);
    this.workingSet = new WorkingSet(programme, this.check);
    this.step = new Float64Array(programme.size);
    this.dualChange = new Float64Array(programme.size);
    this.lengths = new Float64Array(programme.n);
    this.origin = new Float64Array(programme.n);
  }

  /** On success the system is left factored at the solution. */
  solve(solution: Solution, { iterations, target, rate, needsCurvature }: Effort): Ending {
    const { programme, workingSet, check } = this;
    programme.roundTips(solution.rounding);
    if (solution.isSingular) workingSet.holdWeak(solution);
    workingSet.adopt(solution);
    this.drift = this.lastStride = 0;
    this.hasSettled = this.hasDrifted = false;
    solution.receding = -1;
    const hasFactors = !solution.isSingular && this.isFactoredAt(solution);
    if (!(hasFactors ? this.predict(solution) : programme.moveTo(solution.x))) return 'undefined';
    let previous = Infinity;
    let last = 0;
    let hasKeptFactors = false;
    let changes = 0;
    let best = Infinity;
    let futile = 0;
    let lastMoved = Infinity;
    let lastValue = Infinity;
    let changedAt = -2;
    const isLarge = programme.size > LARGE;
    for (let iteration = 0; iteration < iterations; iteration++) {
      this.interrupt();
      let residual = check.run(solution.x, solution.y);
      if (residual > KKT_TOLERANCE && this.stepOffSteepBounds(solution)) {
        if (!programme.moveTo(solution.x)) return 'undefined';
        residual = check.run(solution.x, solution.y);
      }
      const isSudden = residual < SUDDEN * last;
      const isAtNoise = isSudden && residual < 10 * NOISE_FLOOR && !solution.isSingular;
      last = residual;
      const isDone = ((residual > rate * previous || isAtNoise) && this.drift === 0) || iteration === iterations - 1;
      if (residual <= target || (residual <= KKT_TOLERANCE && isDone)) {
        if (this.drift >= DRIFT || this.hasDriftedOntoPlateau(solution)) solution.receding = this.drifter;
        return this.certify(solution);
      }
      // Near a flat minimum the residual stands still while the objective falls, and that is progress too.
      const value = programme.weightedSum(programme.tape.values);
      const isFalling = value < lastValue - RISE * Math.abs(lastValue) && iteration > changedAt + 1 && !this.hasSettled;
      futile = residual < PROGRESS * best || this.drift > 0 ? 0 : isFalling ? futile : futile + 1;
      if (futile > FUTILE_STEPS && residual > KKT_TOLERANCE) return 'stalled';
      best = Math.min(best, residual);
      lastValue = value;
      const isCareful = changes >= BULK_CHANGES && !isLarge;
      const hasChanged = isCareful ? workingSet.updateWorst(solution) : workingSet.updateAll(solution);
      if (hasChanged) {
        changes++;
        changedAt = iteration;
        this.drift = 0;
        check.run(solution.x, solution.y);
      }
      // A large working set that creeps would take longer to settle than a fresh solve.
      if (isLarge && iteration > 0) {
        const moved = workingSet.countChanges(solution);
        const isCreeping =
          iteration >= CREEP_STEPS && moved > CREEP_RATE * lastMoved && moved + lastMoved > FEW_CHANGES;
        if (isCreeping || (moved > 0 && iteration >= 2 * BULK_CHANGES)) return 'stalled';
        lastMoved = moved;
      }
      const isClose =
        iteration === 0 ? hasFactors && residual < CLOSE : isSudden && residual < CLOSER && !solution.isSingular;
      const keepsFactors: boolean = isClose && !hasChanged && !this.hasSettled && !hasKeptFactors;
      hasKeptFactors = keepsFactors;
      this.hasSettled = false;
      const isSlow = !hasChanged && residual > SLOW_RATE * previous;
      previous = hasChanged || keepsFactors ? Infinity : residual;
      if (!keepsFactors && !this.factor(solution, isSlow || this.drift > 1 ? BARE : STEADYING_SHIFT)) return 'stalled';
      if (needsCurvature && solution.isSingular) return 'stalled';
      this.findStep(solution, check.gradient);
      if (!this.takeStep(solution, isCareful)) return this.stall(solution);
    }
    return this.stall(solution);
  }

  /** Rounding can end a drift, where slope and curvature have cancelled to nothing. */
  private hasDriftedOntoPlateau({ x }: Solution): boolean {
    const { drifter, programme, check } = this;
    if (!this.hasDrifted || Math.abs(x[drifter]) < programme.scale[drifter] / KKT_TOLERANCE) return false;
    return Math.abs(programme.tape.hessian[drifter]) * x[drifter] ** 2 <= NOISE_FLOOR * check.objectiveReach;
  }

  private stall(solution: Solution): Ending {
    if (this.drift >= DRIFT) solution.receding = this.drifter;
    return 'stalled';
  }

  /** Factors a solution's system, if that is not done. With `holdWeak`, weak constraints are made active first. */
  factorAt(solution: Solution, holdWeak: boolean): void {
    if (holdWeak) this.workingSet.holdWeak(solution);
    this.programme.roundTips(solution.rounding);
    if (this.isFactoredAt(solution)) return;
    this.programme.moveTo(solution.x);
    this.check.run(solution.x, solution.y);
    this.factor(solution, 0);
    solution.factors = this.kkt.stamp;
  }

  private isFactoredAt(solution: Solution): boolean {
    return solution.factors === this.kkt.stamp && this.programme.isAt(solution.x);
  }

  /** With the last solve's factors, one step for the new weights and bounds is the first-order prediction. */
  private predict(solution: Solution): boolean {
    this.programme.gradient(solution.y, this.check.gradient);
    this.findStep(solution, this.check.gradient);
    return this.takeStep(solution, false);
  }

  /** An infinite slope that pushes a variable off its bound gives no step, so the variable is held a hair inside. */
  private stepOffSteepBounds({ x, side }: Solution): boolean {
    const { n, lower, upper, scale } = this.programme;
    let hasMoved = false;
    for (let j = 0; j < n; j++) {
      if (side[j] * this.check.gradient[j] < STEEP_THRESHOLD || lower[j] === upper[j]) continue;
      x[j] -= side[j] * (BOUND_MARGIN * scale[j] + SUM_ROUNDING * Math.abs(x[j]));
      hasMoved = true;
    }
    return hasMoved;
  }

  /** Says whether the point curves upwards along the working set. `shift` is used only if the system is singular. */
  private factor(solution: Solution, shift: number): boolean {
    const { system } = this.kkt;
    this.kkt.load();
    this.includeVariables(solution);
    this.includeRows(solution);
    system.factor();
    solution.isSingular = system.smallestPivot < SINGULAR_PIVOT;
    if (solution.isSingular && (shift > 0 || (shift < 0 && system.smallestPivot < REGULARIZED_PIVOT)))
      system.refactor(shift);
    if (system.excessNegatives <= 0) return true;
    system.refactor(CURVATURE_TOLERANCE);
    const isUpwards = system.excessNegatives <= 0;
    if (shift === 0) system.refactor(0);
    return isUpwards;
  }

  private includeVariables(solution: Solution): void {
    const { lengths } = this;
    const { reach, objectiveReach } = this.check;
    const { n, scale } = this.programme;
    const { included, scale: balance } = this.kkt.system;
    const root = Math.sqrt(objectiveReach);
    for (let j = 0; j < n; j++) {
      lengths[j] = reach[j] + LEAST_LENGTH * scale[j];
      included[j] = solution.isActive(j) ? 0 : 1;
      balance[j] = lengths[j] / root;
    }
  }

  private includeRows(solution: Solution): void {
    const { programme, lengths } = this;
    const { n, size, scale } = programme;
    const { included, scale: balance } = this.kkt.system;
    const root = Math.sqrt(this.check.objectiveReach);
    for (let k = n; k < size; k++) {
      included[k] = solution.isActive(k) ? 1 : 0;
      if (included[k]) balance[k] = root / (programme.rowReach(k - n, lengths) || scale[k]);
    }
  }

  private findStep(solution: Solution, gradient: Float64Array): void {
    const { step } = this;
    negate(gradient, step);
    this.aimAtBounds(solution);
    this.kkt.system.solveWell(step, step);
  }

  private aimAtBounds({ side }: Solution): void {
    const { n, size, lower, upper } = this.programme;
    const { values } = this.programme.tape;
    const { step } = this;
    for (let k = n; k < size; k++)
      step[k] = side[k] === FREE ? 0 : (side[k] === AT_LOWER ? lower[k] : upper[k]) - values[k - n];
  }

  private takeStep(solution: Solution, isCareful: boolean): boolean {
    const { programme, workingSet, step, dualChange } = this;
    const { rightSize, positiveSize, negativeSize } = this.kkt.system;
    let share = 1;
    workingSet.blocker = -1;
    if (solution.isSingular && negativeSize > GIANT * Math.max(rightSize, positiveSize)) {
      // The working set holds more than can be met: the first multiplier to reach zero makes way.
      programme.gradient(step, dualChange, 0);
      for (let k = 0; k < step.length; k++) dualChange[k] = k < programme.n ? -dualChange[k] : step[k];
      share = workingSet.dualRatio(solution, dualChange);
      if (!(share * negativeSize < LONGEST_DUAL_STEP * Math.sqrt(this.check.objectiveReach))) return false;
    } else if (isCareful || (solution.isSingular && positiveSize > GIANT * rightSize)) {
      share = workingSet.primalRatio(solution, step);
    }
    const before = programme.weightedSum(programme.tape.values);
    const hasMoved = this.move(solution, share);
    if (workingSet.blocker >= 0) {
      this.settle(solution, workingSet.blocker, workingSet.blockerSide);
      this.drift = 0;
    }
    if (!hasMoved || !(programme.moveTo(solution.x) || this.retreat(solution))) return false;
    if (programme.weightedSum(programme.tape.values) > before + RISE * Math.abs(before)) this.drift = 0;
    return true;
  }

  private move(solution: Solution, share: number): boolean {
    const stride = this.moveVariables(solution, share);
    if (Number.isNaN(stride)) return false;
    addMultiple(solution.y, this.programme.n, share, this.step);
    this.drift = stride > 0 && stride >= STEADY_STRIDE * this.lastStride ? this.drift + 1 : 0;
    this.hasDrifted ||= this.drift >= DRIFT;
    this.lastStride = stride;
    return true;
  }

  /** Returns the longest stride outwards towards no bound, in scales, or NaN if a variable overflows. */
  private moveVariables(solution: Solution, share: number): number {
    const { n, lower, upper, scale } = this.programme;
    const { x, side } = solution;
    const { step, origin } = this;
    let stride = 0;
    for (let j = 0; j < n; j++) {
      origin[j] = x[j];
      if (side[j] !== FREE) continue;
      const change = share * step[j];
      x[j] += change;
      if (x[j] <= lower[j]) this.settle(solution, j, AT_LOWER);
      else if (x[j] >= upper[j]) this.settle(solution, j, AT_UPPER);
      else if (!(Math.abs(x[j]) < OVERFLOW * scale[j])) return NaN;
      else if (change * x[j] > 0 && Math.abs(change) > LEAST_STRIDE * (Math.abs(x[j]) + scale[j])) {
        const isOpen = change > 0 ? upper[j] === Infinity : lower[j] === -Infinity;
        if (!isOpen || Math.abs(change) <= stride * scale[j]) continue;
        stride = Math.abs(change) / scale[j];
        this.drifter = j;
      }
    }
    return stride;
  }

  private settle({ x, y, side }: Solution, k: number, newSide: number): void {
    const { n, lower, upper } = this.programme;
    this.hasSettled = true;
    side[k] = newSide;
    y[k] = 0;
    if (k < n && newSide !== FREE) x[k] = newSide === AT_LOWER ? lower[k] : upper[k];
  }

  /** Shortens a step that left a formula's domain. */
  private retreat({ x, side }: Solution): boolean {
    const { programme, origin } = this;
    for (let attempt = 0; attempt < 10; attempt++) {
      for (let j = 0; j < x.length; j++) {
        if (x[j] === origin[j]) continue;
        x[j] = origin[j] + (attempt === 0 ? 0.9 : 0.5) * (x[j] - origin[j]);
        side[j] = FREE;
      }
      if (programme.moveTo(x)) return true;
    }
    return false;
  }

  /** The values are those of the true formulas, with no tip rounded. */
  private recordValues({ x, values, rounding }: Solution): void {
    const { programme } = this;
    programme.roundTips(0);
    if (rounding > 0) programme.evaluate(x);
    for (let r = 0; r < values.length; r++) values[r] = programme.tape.values[r];
    programme.roundTips(rounding);
    if (rounding > 0) programme.moveTo(x);
  }

  /** The first-order check has passed. What remains is the curvature, with the weak constraints let go. */
  private certify(solution: Solution): Ending {
    const { check, workingSet } = this;
    const { n, objectives } = this.programme;
    workingSet.classify(solution);
    this.recordValues(solution);
    for (let r = 0; r < objectives; r++) solution.magnitudes[r] = check.magnitude[n + r];
    solution.residual = check.residual;
    solution.isDoubtful = solution.isOnFacet = false;
    const { system, stamp } = this.kkt;
    const isSound = solution.factors === stamp && !solution.isSingular && system.excessNegatives === 0;
    if (!(isSound && this.kkt.isCurrent(solution)) && !this.factor(solution, 0)) {
      solution.isDoubtful = true;
      workingSet.holdWeak(solution);
      if (!solution.isDegenerate || !this.factor(solution, 0)) return 'saddle';
    }
    solution.factors = this.kkt.stamp;
    return 'solved';
  }
}
