import { BRIEF, type Effort } from '../../solver/effort';
import type { Subproblem } from '../../solver/programme';
import { type Ending, Solution } from '../../solver/solution';
import { LOCAL, NEAR } from '../../solver/solver';
import { kicked } from '../../solver/starts';
import { Visits } from '../../solver/visits';
import { weightedSum } from '../point';
import type { LocalSearch } from './local-search';
import { rescaled } from './point';

/** The share that objectives without weight get in some starts: more than the barrier's, and still little. */
const TILT = 0.03;

/** How many more starts are tried where all have failed for no clear reason. */
const SPARE_STARTS = 3;
/** Minimisers disagree on a variable if it differs by this share of its scale: far more than a flat minimum's error. */
const DISPUTED = 1e-3;
/** Redrawing goes on while it helps, up to this many times the number of starts. */
const REDRAWS = 8;
/** On a rugged landscape each disputed variable is redrawn this often, to hit valleys a tenth of its range wide. */
const RUGGED_DRAWS = 20;
/** A step of this share of the scales leaves a ledge, and stays in a true minimum's valley. */
const PROBE = 0.05;
/** Beyond this size a singular system is usual, and probing it would double the time. */
const PROBED_SIZE = 1000;
/** The most telling first. */
const FAILURES: Ending[] = ['unbounded', 'undefined', 'infeasible', 'saddle', 'stalled'];

export interface FailedSolve {
  ending: Ending;
  /** Where the solver gave up. */
  x: Float64Array;
}

/** Local searches of one subproblem from many starts, and what they have found. */
export class Multistart {
  /** Distinct, and best first. */
  minima: Solution[] = [];
  /** The most telling of the failures. */
  failure: FailedSolve | undefined = undefined;
  /** Whether the first start, the user's own if there is one, led to a minimiser. */
  isFirstSolved: boolean | undefined = undefined;
  private visits: Visits | undefined = undefined;

  constructor(
    private readonly search: LocalSearch,
    readonly subproblem: Subproblem,
    private readonly onImprove?: (solution: Solution) => void,
  ) {}

  get hasRunAway(): boolean {
    return this.failure?.ending === 'unbounded';
  }

  /** A copy to go on from. */
  fork(): Multistart {
    const { failure, isFirstSolved } = this;
    return Object.assign(new Multistart(this.search, this.subproblem), {
      minima: [...this.minima],
      failure,
      isFirstSolved,
    });
  }

  /** Solves from `count` of the seeded starts, beginning with number `from`. */
  run(from: number, count: number): this {
    const { starts, isConvex, isThorough, trialAnswer, firstLevel } = this.search.formulation;
    const end = from + count;
    for (
      let index = from;
      index < end || (from === 0 && index < count + SPARE_STARTS && this.isUnexplained());
      index++
    ) {
      const isTied = index % 2 === 1 && this.minima.length > 0 && this.minima[0].isSingular;
      if (isTied && this.descendTilted(starts.at(index))) continue;
      if (index > 0 || !this.followHeadStart())
        this.descend(starts.at(index), isConvex || index === 0 ? firstLevel : LOCAL, index > 0 && index < end);
      this.isFirstSolved ??= this.minima.length > 0;
    }
    if (from === 0 && trialAnswer && isThorough) this.descend(trialAnswer, NEAR, true);
    if (from === 0 && this.minima.length > 1) this.redraw(count);
    if (from === 0 && !isConvex) this.probeFlatSpot();
    return this;
  }

  /** Adds what each seed leads to. The seeds stay as they are. */
  extend(seeds: readonly Solution[], effort?: Effort): this {
    for (const seed of seeds) this.continueFrom(seed.clone(), effort);
    return this;
  }

  /** The guess is overwritten. */
  continueFrom(guess: Solution, effort?: Effort): Ending {
    return this.record(this.search.continueFrom(this.subproblem, guess, effort), guess);
  }

  descend(start: Float64Array, level: number, isOneOfMany = false): void {
    const { programme } = this.search.formulation;
    const solution = new Solution(programme);
    const visits = (this.visits ??= new Visits(programme.scale));
    const ending = this.search.descend(this.subproblem, start, level, solution, isOneOfMany, visits);
    if (!visits.isRepeat) this.record(ending, solution);
    // What could not be made sure of gets another try.
    if (ending !== 'solved') this.visits = undefined;
  }

  record(ending: Ending, solution: Solution): Ending {
    const { minima, failure, search, subproblem } = this;
    if (ending !== 'solved') {
      // A search that stalls at a feasible point refutes a conflict that another start ran into.
      const refutes = (a: FailedSolve, b: FailedSolve): boolean =>
        b.ending === 'infeasible' && search.formulation.solver.isFeasible(subproblem.bounds, a.x);
      const next = { ending, x: solution.x };
      const isMoreTelling = !failure || FAILURES.indexOf(ending) < FAILURES.indexOf(failure.ending);
      if (!failure || (isMoreTelling ? !refutes(failure, next) : refutes(next, failure))) this.failure = next;
    } else if (!minima.some((known) => known.matches(solution) && !search.beats(subproblem, solution, known))) {
      const place = minima.findIndex((known) => search.beats(subproblem, solution, known));
      minima.splice(place < 0 ? minima.length : place, 0, solution);
      if (minima[0] === solution) this.onImprove?.(solution);
    }
    return ending;
  }

  /**
   * A barrier leads every start to the middle of a set of ties, from where they are all broken alike. With some weight
   * on the other objectives from the outset, starts end in different corners of it. Says whether that was done.
   */
  private descendTilted(start: Float64Array): boolean {
    const { search, subproblem } = this;
    const { programme, typical, spans } = search.formulation;
    const weights = Array.from(subproblem.weights);
    if (!weights.includes(0) || subproblem.bounds !== programme.bounds) return false;
    const tilted = weights.map((weight, i) => weight || (TILT * weightedSum(weights, typical)) / spans[i]);
    const solution = new Solution(programme);
    const ending = search.descend({ ...subproblem, weights: tilted }, start, LOCAL, solution, true);
    return ending === 'solved' && this.continueFrom(solution) === 'solved';
  }

  /** Says whether that led to a minimiser. One that has newly become singular is left to the barrier method. */
  private followHeadStart(): boolean {
    const { search, subproblem } = this;
    const { headStart, programme, typical } = search.formulation;
    if (!headStart || subproblem.bounds !== programme.bounds) return false;
    const { isSingular } = headStart;
    // The trial gives each objective a share of 1.
    const guess = rescaled(headStart.clone(), weightedSum(subproblem.weights, typical) / typical.length);
    if (isSingular && Array.from(subproblem.weights).includes(0)) return false;
    if (!search.follow(subproblem, guess, { ...BRIEF, needsCurvature: !isSingular })) return false;
    if (guess.isSingular && !isSingular) return false;
    this.record('solved', guess);
    return true;
  }

  private isUnexplained(): boolean {
    const ending = this.failure?.ending;
    const isLocalConflict = ending === 'infeasible' && !this.search.formulation.hasConvexConstraints;
    return this.minima.length === 0 && (ending === 'saddle' || ending === 'stalled' || isLocalConflict);
  }

  /**
   * Where there are rivals, starts again from the best with new values for the variables that they disagree on: all of
   * them, and one at a time. A start that is far off in every variable tells little about any one.
   */
  private redraw(count: number): void {
    const { programme, starts, shown } = this.search.formulation;
    const [best, ...rivals] = this.minima;
    const disputed = Array.from({ length: shown }, (_, j) => j).filter((j) =>
      rivals.some(({ x }) => Math.abs(x[j] - best.x[j]) > DISPUTED * programme.scale[j]),
    );
    // Where most starts end in a valley of their own, many more valleys are yet to be seen.
    const isRugged = 2 * this.minima.length > count;
    const patience = isRugged ? Math.max(2 * count, RUGGED_DRAWS * disputed.length) : 2 * count;
    let singles = 0;
    for (let k = 0, end = isRugged ? Math.min(REDRAWS * count, patience) : count; k < end && disputed.length > 0; k++) {
      const leader = this.minima[0];
      const start = leader.x.slice();
      const isSingle = k % 2 === 1 || (isRugged && k >= count);
      // Starts that follow each other spread most evenly, so each variable goes through them in turn.
      const drawn = starts.at(count + (isSingle ? Math.floor(singles / disputed.length) : k));
      for (const j of isSingle ? [disputed[singles++ % disputed.length]] : disputed) start[j] = drawn[j];
      const solution = new Solution(programme);
      if (this.search.descend(this.subproblem, start, NEAR, solution, true) === 'solved')
        this.record('solved', solution);
      if (this.minima[0] !== leader) end = Math.min(REDRAWS * count, k + 1 + patience);
    }
  }

  /**
   * With no curvature to go by, only a step to either side tells a minimum from a ledge, as of x³ at 0, or from a
   * plateau where the formulas have underflowed.
   */
  private probeFlatSpot(): void {
    const { programme } = this.search.formulation;
    const { weights, bounds } = this.subproblem;
    const { rowStart, columns, values } = programme.tape;
    const best = this.minima.at(0);
    if (!best?.isSingular || programme.size > PROBED_SIZE) return;
    const probes = [PROBE, -PROBE].map((size) => kicked(programme, bounds, best.x, size, 0));
    const isLevel = probes.every(
      (x) => programme.evaluate(x) && weightedSum(weights, values) === weightedSum(weights, best.values),
    );
    const canVary = Array.from(weights).some(
      (weight, r) =>
        weight > 0 && columns.subarray(rowStart[r], rowStart[r + 1]).some((j) => probes[0][j] !== best.x[j]),
    );
    if (isLevel && canVary) {
      this.minima = [];
      this.visits = undefined;
      this.failure ??= { ending: 'stalled', x: best.x };
    } else {
      for (const x of probes) this.descend(x, NEAR);
    }
  }
}
