import { curvatureOf } from '../../calculus/curvature';
import type { Node } from '../../calculus/graph';
import { STEEP_THRESHOLD } from '../../calculus/operations';
import type { Model } from '../../language/model';
import { calibrate } from '../../solver/calibration';
import { addDomainBounds } from '../../solver/domain';
import { type Bounds, Programme, type Subproblem } from '../../solver/programme';
import { chooseScales } from '../../solver/scaling';
import type { Solution } from '../../solver/solution';
import { BROAD, LOCAL, Solver } from '../../solver/solver';
import { completeStart, enterDomain, StartSequence } from '../../solver/starts';
import type { Clock } from '../clock';
import { isWritten } from '../names';
import type { Goal, SolveOptions, WeightedGoal } from '../problem';
import { KinkSolver } from './kink-solver';

const MOST_STARTS = 20;
const FEWEST_STARTS = 2;
/** From this much work, a solve takes about a tenth of a second. */
const LARGE = 5e4;
/** A default start this many scales from a solution would spoil the first solves. */
const FAR = 1e3;
/** Starts times terms that a multistart may cost. */
const MULTISTART_WORK = 4e4;
/** A smaller model is solved afresh in a millisecond, which is surer than going on from another solution. */
const CONTINUED_WORK = 1e3;
/** The clock is read after this much work, since a reading costs a fair share of a small model's iteration. */
const CLOCKED_WORK = 1e3;

/** A model as a nonlinear programme: its rows are the objectives, each to be minimised, then the constraints. */
export class Formulation {
  /** The variables that the file declares, and those with the ones that stand for wide sums. */
  readonly declared: number;
  readonly n: number;
  /** How many of the declared variables the user knows of. The rest are a reformulation's helpers. */
  readonly shown: number;
  readonly q: number;
  /** The rows as the file states them. */
  readonly formulas: Node[];
  readonly programme: Programme;
  readonly solver: Solver;
  readonly isConvex: boolean;
  /** Whether the constraints alone are provably convex, so that a conflict among them is certain. */
  readonly hasConvexConstraints: boolean;
  /** The inequalities that are not linear, by the programme's numbering. */
  readonly curved: number[];
  /** About how many operations one evaluation with derivatives takes. */
  readonly work: number;
  readonly starts: StartSequence;
  /** A trial solve's answer, if it showed the scales to be far off: then the starts may be far off too. */
  readonly trialAnswer: Float64Array | undefined;
  /** The trial solve's solution, where going on from it does what a solve from the first start would. */
  readonly headStart: Solution | undefined;
  /** Each objective's typical change, known before anything is solved. */
  readonly typical: number[];
  /** How much each objective changes when all the variables move by their scales at once. */
  readonly spans: Float64Array;
  /** How many starts a multistart takes. */
  readonly startCount: number;
  /** Whether there are enough of them that a few more solves, from known points, add little. */
  readonly isThorough: boolean;
  /** Whether a first start may give way to continuation from a solution at other weights. */
  readonly prefersContinuation: boolean;
  /** Whether solves take so long that whatever is not essential is done without. */
  readonly isLarge: boolean;
  /** Whether a point was found at which every formula has a value. */
  readonly isDefined: boolean;

  /** `adoptScales` takes the place of the trial solves by which scales are checked. */
  constructor(
    readonly model: Model,
    starts: number | undefined,
    private clock: Clock,
    adoptScales?: (programme: Programme) => void,
  ) {
    const { graph, objectives, constraints } = model;
    const q = (this.q = objectives.length);
    const declared = (this.declared = model.variables.length);
    this.shown = (model.hidden?.written ?? model).variables.length;
    const formulas = objectives
      .map(({ node, sense }) => (sense === 'maximize' ? graph.negate(node) : node))
      .concat(constraints.map(({ node }) => node));
    this.formulas = formulas;
    const programme = (this.programme = new Programme(graph, formulas, declared, q));
    const n = (this.n = programme.n);
    const { tape } = programme;
    const { lower, upper } = programme.bounds;
    lower.set(model.lower);
    upper.set(model.upper);
    addDomainBounds(graph, formulas, lower, upper);
    constraints.forEach(({ relation }, c) => {
      if (relation !== '<=') lower[n + q + c] = 0;
      if (relation !== '>=') upper[n + q + c] = 0;
    });
    const shapes = curvatureOf(graph, formulas, lower.subarray(0, declared), upper.subarray(0, declared));
    const hasRegions = model.hidden?.kinks.some(({ isTight }) => isTight);
    this.hasConvexConstraints =
      !hasRegions &&
      constraints.every(
        ({ relation }, c) =>
          (relation === '>=' || shapes[q + c].convex) && (relation === '<=' || shapes[q + c].concave),
      );
    this.curved = constraints.flatMap(({ relation }, c) =>
      relation !== '==' && shapes[q + c].degree !== 'linear' ? [n + q + c] : [],
    );
    this.isConvex = this.hasConvexConstraints && objectives.every((_, i) => shapes[i].convex);
    this.work = tape.terms + tape.jacobian.length + tape.hessian.length;
    this.isLarge = this.work > LARGE;
    const suited = Math.max(FEWEST_STARTS, Math.min(MOST_STARTS, Math.round(MULTISTART_WORK / this.work)));
    this.startCount = this.isConvex ? 1 : (starts ?? suited);
    this.isThorough = this.startCount > FEWEST_STARTS;
    this.prefersContinuation = !this.isThorough && this.work >= CONTINUED_WORK;

    let unclocked = 0;
    const interrupt = (): void => {
      if ((unclocked += this.work) < CLOCKED_WORK) return;
      unclocked = 0;
      this.clock.tick();
    };
    const start = completeStart(programme, model.start);
    this.isDefined = enterDomain(programme, start, interrupt);
    this.solver = model.hidden ? new KinkSolver(programme, interrupt, model.hidden) : new Solver(programme, interrupt);
    if (this.isDefined) start.set(this.withHelpers(start));
    if (this.isDefined) chooseScales(programme, start);
    adoptScales?.(programme);
    const level = this.prefersContinuation ? this.firstLevel : BROAD;
    const trial = this.isDefined && !this.isLarge && !adoptScales ? calibrate(this.solver, start, level) : {};
    this.trialAnswer = trial.corrected;
    this.headStart = this.prefersContinuation ? trial.solution : undefined;
    // A default start that is many of the corrected scales away gives way to the solution.
    const nearer = trial.corrected?.map((value, j) =>
      Number.isNaN(model.start[j]) && Math.abs(start[j] - value) > FAR * programme.scale[j] ? value : start[j],
    );
    if (nearer && programme.evaluate(nearer)) start.set(this.withHelpers(nearer));
    programme.moveTo(start);
    this.typical = Array.from(programme.scale.subarray(n, n + q));
    this.spans = new Float64Array(q).map((_, i) => {
      let span = 0;
      for (let e = tape.rowStart[i]; e < tape.rowStart[i + 1]; e++)
        span += Math.abs(tape.jacobian[e]) * programme.scale[tape.columns[e]];
      return span < STEEP_THRESHOLD ? Math.max(span, this.typical[i]) : this.typical[i];
    });
    this.starts = new StartSequence(programme, start);
  }

  /** The barrier's level at the user's start. That is often a round number at a saddle or a bound, so it is not low. */
  get firstLevel(): number {
    return this.isConvex ? BROAD : 10 * LOCAL;
  }

  /** The solves that follow keep to this clock. Nothing is carried over from one clock's request to the next. */
  runOn(clock: Clock): void {
    if (clock !== this.clock) this.solver.forgetFactors();
    this.clock = clock;
  }

  subproblem(goal: WeightedGoal): Subproblem {
    return { weights: goal.weights, bounds: this.boundsOf(goal) };
  }

  boundsOf({ limits, bounds }: Pick<Goal, 'limits' | 'bounds'>): Bounds {
    const own = this.programme.bounds;
    if (!limits && !bounds) return own;
    const lower = bounds ? own.lower.slice() : own.lower;
    const upper = own.upper.slice();
    upper.set(limits ?? [], this.n);
    for (let j = 0; bounds && j < bounds.lower.length; j++) {
      lower[j] = Math.max(lower[j], bounds.lower[j]);
      upper[j] = Math.min(upper[j], bounds.upper[j]);
    }
    return { lower, upper };
  }

  /** The first of the seeded starts for a share of the search, and their count. Number 0 is kept for full searches. */
  startsFor({ offset, share }: NonNullable<SolveOptions<never>['exploration']>): [from: number, count: number] {
    return [1 + Math.floor(offset * this.startCount), Math.floor(share * this.startCount)];
  }

  /** A start as it is handed to the solver. */
  prepared(start: Float64Array): Float64Array {
    return this.withHelpers(start);
  }

  /** Whether the file knows of this variable or row. */
  isDeclared(index: number): boolean {
    return isWritten(this, index);
  }

  private withHelpers(x: Float64Array): Float64Array {
    return this.solver instanceof KinkSolver ? this.solver.completed(x) : x;
  }
}
