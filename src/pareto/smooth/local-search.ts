import type { Effort } from '../../solver/effort';
import type { Subproblem } from '../../solver/programme';
import { type Ending, Solution } from '../../solver/solution';
import { BROAD, LOCAL } from '../../solver/solver';
import { completeStart } from '../../solver/starts';
import type { Visits } from '../../solver/visits';
import { beats } from '../point';
import type { Formulation } from './formulation';
import { KktSensitivity } from './sensitivity';
import { Ties } from './ties';

/** The size from which a working set changes in bulk. */
const MANY_BOUNDS = 1000;

/** A barrier this low leaves a reported design in its own valley, however narrow. */
const AT_DESIGN = LOCAL ** 2;

/** Local minimisers with ties settled: none is dominated, and a flat facet gives its middle. */
export class LocalSearch {
  readonly sensitivity: KktSensitivity;
  private readonly ties: Ties;
  private readonly origin: Float64Array;

  constructor(readonly formulation: Formulation) {
    this.sensitivity = new KktSensitivity(formulation);
    this.ties = new Ties(formulation, this.sensitivity);
    this.origin = new Float64Array(formulation.n);
  }

  /** Where Newton's method has failed on a large model, many bounds are to change, which a low barrier would jam on. */
  get restartLevel(): number {
    return this.formulation.programme.size > MANY_BOUNDS ? BROAD : LOCAL;
  }

  /** By Newton's method alone, so on the solution's own branch or not at all. */
  follow(subproblem: Subproblem, solution: Solution, effort?: Effort): boolean {
    return (
      this.formulation.solver.warm(subproblem, solution, effort) &&
      !solution.isDoubtful &&
      this.ties.settle(subproblem, solution, true) === 'solved'
    );
  }

  /** Follows the solution's branch, and where that ends goes downhill from it. */
  continueFrom(subproblem: Subproblem, solution: Solution, effort?: Effort): Ending {
    const { origin, formulation } = this;
    origin.set(solution.x);
    if (this.follow(subproblem, solution, effort)) return 'solved';
    if (!formulation.isConvex) return this.descend(subproblem, origin, this.restartLevel, solution);
    const ending = this.descend(subproblem, formulation.starts.first, BROAD, solution);
    return ending === 'stalled' || ending === 'saddle' ? this.descend(subproblem, origin, LOCAL, solution) : ending;
  }

  /** The minimiser in the valley of a design that was reported earlier, if there is one. */
  near(subproblem: Subproblem, design: number[]): Solution | undefined {
    const { programme } = this.formulation;
    const solution = new Solution(programme);
    const start = completeStart(programme, Float64Array.from(design));
    return this.descend(subproblem, start, AT_DESIGN, solution) === 'solved' ? solution : undefined;
  }

  descend(
    subproblem: Subproblem,
    start: Float64Array,
    level: number,
    out: Solution,
    isOneOfMany = false,
    visits?: Visits,
  ): Ending {
    const { formulation } = this;
    if (visits) visits.isRepeat = false;
    const ending = formulation.solver.cold(subproblem, formulation.prepared(start), level, out, isOneOfMany, visits);
    if (visits?.isRepeat) return ending;
    // A convex sum that goes on falling along a ray has no minimiser anywhere.
    if (formulation.isConvex && out.receding >= 0 && (ending === 'solved' || ending === 'stalled')) return 'unbounded';
    return ending === 'solved' ? this.ties.settle(subproblem, out, false) : ending;
  }

  beats({ weights }: Subproblem, a: Solution, b: Solution): boolean {
    return beats(a, b, weights, this.formulation.typical);
  }
}
