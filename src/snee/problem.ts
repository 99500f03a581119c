import { curvatureOf } from '../calculus/curvature';
import type { Node } from '../calculus/graph';
import { STEEP_THRESHOLD } from '../calculus/operations';
import type { Model } from '../language/model';
import { calibrate } from '../solver/calibration';
import { addDomainBounds } from '../solver/domain';
import { Programme } from '../solver/programme';
import { chooseScales } from '../solver/scaling';
import { Solver } from '../solver/solver';
import { completeStart, enterDomain, StartSequence } from '../solver/starts';
import type { Clock } from './clock';

const MOST_STARTS = 20;
const LARGE = 5e4;
const FAR = 1e3;
const FEWEST_STARTS = 2;
/** Starts times terms that a survey may cost. */
const SURVEY_WORK = 4e4;
/** The clock is read after this much work, since a reading costs a fair share of a small model's iteration. */
const CLOCKED_WORK = 1e3;

/**
 * A model as a programme: its rows are the objectives, each to be minimised and in its own units, then the constraints.
 * "Weights" in this layer apply to those rows: they are λ over the scales.
 */
export class Problem {
  /** The variables that the file declares, and those with the ones that stand for wide sums. */
  readonly declared: number;
  readonly n: number;
  readonly q: number;
  /** -1 for an objective that is maximised, else 1. */
  readonly signs: number[];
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
  /** How much each objective changes when all the variables move by their scales at once. */
  readonly spans: Float64Array;
  /** How many starts a survey takes. */
  readonly startCount: number;
  /** Whether solves take so long that whatever is not essential is done without. */
  readonly isLarge: boolean;
  /** Whether a point was found at which every formula has a value. */
  readonly isDefined: boolean;

  /** `clock` is replaced for each request. */
  constructor(
    readonly model: Model,
    starts: number | undefined,
    public clock: Clock,
  ) {
    const { graph, objectives, constraints } = model;
    const q = (this.q = objectives.length);
    const declared = (this.declared = model.variables.length);
    this.signs = objectives.map(({ sense }) => (sense === 'maximize' ? -1 : 1));
    const formulas = objectives
      .map(({ node }, i) => (this.signs[i] < 0 ? graph.negate(node) : node))
      .concat(constraints.map(({ node }) => node));
    this.formulas = formulas;
    const programme = (this.programme = new Programme(graph, formulas, declared, q));
    const n = (this.n = programme.n);
    const { lower, upper, tape } = programme;
    lower.set(model.lower);
    upper.set(model.upper);
    addDomainBounds(graph, formulas, lower, upper);
    constraints.forEach(({ relation }, c) => {
      if (relation !== '<=') lower[n + q + c] = 0;
      if (relation !== '>=') upper[n + q + c] = 0;
    });
    const shapes = curvatureOf(graph, formulas, lower.subarray(0, declared), upper.subarray(0, declared));
    this.hasConvexConstraints = constraints.every(
      ({ relation }, c) => (relation === '>=' || shapes[q + c].convex) && (relation === '<=' || shapes[q + c].concave),
    );
    this.curved = constraints.flatMap(({ relation }, c) =>
      relation !== '==' && shapes[q + c].degree !== 'linear' ? [n + q + c] : [],
    );
    this.isConvex = this.hasConvexConstraints && objectives.every((_, i) => shapes[i].convex);
    this.work = tape.terms + tape.jacobian.length + tape.hessian.length;
    this.isLarge = this.work > LARGE;
    const suited = Math.max(FEWEST_STARTS, Math.min(MOST_STARTS, Math.round(SURVEY_WORK / this.work)));
    this.startCount = this.isConvex ? 1 : (starts ?? suited);

    let unclocked = 0;
    const interrupt = (): void => {
      if ((unclocked += this.work) < CLOCKED_WORK) return;
      unclocked = 0;
      this.clock.tick();
    };
    const start = completeStart(programme, model.start);
    this.isDefined = enterDomain(programme, start, interrupt);
    this.solver = new Solver(programme, interrupt);
    if (this.isDefined) chooseScales(programme, start);
    const solution = this.isDefined && !this.isLarge ? calibrate(this.solver, start) : undefined;
    // A default start that is many of the corrected scales away gives way to the solution.
    const nearer = solution?.map((value, j) =>
      Number.isNaN(model.start[j]) && Math.abs(start[j] - value) > FAR * programme.scale[j] ? value : start[j],
    );
    if (nearer && programme.evaluate(nearer)) start.set(nearer);
    programme.moveTo(start);
    this.spans = new Float64Array(q).map((_, i) => {
      let span = 0;
      for (let e = tape.rowStart[i]; e < tape.rowStart[i + 1]; e++)
        span += Math.abs(tape.jacobian[e]) * programme.scale[tape.columns[e]];
      return span < STEEP_THRESHOLD ? Math.max(span, this.typical(i)) : this.typical(i);
    });
    this.starts = new StartSequence(programme, start);
  }

  /** Sets the weighted sum to minimise, and lifts any bound on an objective. */
  aimAt(weights: ArrayLike<number>): void {
    const { programme, n, q } = this;
    for (let i = 0; i < q; i++) {
      programme.weights[i] = weights[i];
      programme.upper[n + i] = Infinity;
    }
  }

  /** Whether the file knows of this variable or row. */
  isDeclared(index: number): boolean {
    return index < this.declared || (index >= this.n && index < this.n + this.formulas.length);
  }

  /** An objective's typical change, known before anything is solved. */
  typical(objective: number): number {
    return this.programme.scale[this.n + objective];
  }

  /** The objectives in the user's own sense. */
  outcomes(values: ArrayLike<number>): number[] {
    return this.signs.map((sign, i) => sign * values[i] + 0);
  }
}
