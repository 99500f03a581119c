import type { Note } from '../../api/result';
import { remembered } from '../../language/memory';
import type { Model } from '../../language/model';
import { equalWeights } from '../../search/simplex';
import { BRIEF } from '../../solver/effort';
import { Solution, type SolutionData } from '../../solver/solution';
import { BROAD, LOCAL } from '../../solver/solver';
import type { Clock } from '../clock';
import { Failure } from '../failure';
import type { PayoffTable } from '../payoff';
import { weightedSum } from '../point';
import {
  type Details,
  type Goal,
  type Outcome,
  type ParetoProblem,
  type Path,
  type Sensitivity,
  type SolveOptions,
  weighted,
  type WeightedGoal,
} from '../problem';
import { type Branches, sampleBranches } from './branches';
import { solveChebyshev } from './chebyshev';
import { Continuation, mapState, type PathState } from './continuation';
import { designOf, detailsOf } from './details';
import { causeOf, localNote, nowhereDefined } from './diagnosis';
import { effectsOf } from './effects';
import { Formulation } from './formulation';
import { LocalSearch } from './local-search';
import { Multistart } from './multistart';
import { type SmoothPayoff, solvePayoff } from './payoff';
import { pointOf, type SmoothPoint, warmStart } from './point';

const REMEMBERED_MULTISTARTS = 40;

/** `starts` is how many a multistart takes, if the model is not provably convex. */
export function smoothProblem(model: Model, starts: number | undefined, clock: Clock): ParetoProblem<SmoothPoint> {
  const formulation = new Formulation(model, starts, clock);
  if (!formulation.isDefined) throw new Failure(nowhereDefined(formulation));
  return new SmoothProblem(new LocalSearch(formulation), []);
}

/** Continuous variables and smooth formulas: local solves from seeded starts, and sensitivity from the KKT system. */
class SmoothProblem implements ParetoProblem<SmoothPoint> {
  readonly model: Model;
  readonly isConvex: boolean;
  readonly work: number;
  readonly isLarge: boolean;
  readonly typical: readonly number[];
  private readonly formulation: Formulation;
  private readonly multistarts = new Map<string, Multistart>();
  private ends: SmoothPayoff | undefined = undefined;
  private branches: Branches[] | undefined = undefined;

  constructor(
    private readonly search: LocalSearch,
    private readonly designs: number[][],
  ) {
    const formulation = (this.formulation = search.formulation);
    this.model = formulation.model;
    this.isConvex = formulation.isConvex;
    this.work = formulation.work;
    this.isLarge = formulation.isLarge;
    this.typical = formulation.typical;
  }

  solve(goal: Goal, options: SolveOptions<SmoothPoint>): Outcome<SmoothPoint> {
    const { formulation } = this;
    formulation.runOn(options.clock);
    if (goal.kind === 'chebyshev') return solveChebyshev(this.search, goal, options);
    const run = options.exploration ? this.explore(goal, options) : this.searchFully(goal, options);
    // Whether factors are at hand depends on what was remembered, so nothing that follows may lean on them.
    formulation.solver.forgetFactors();
    if (run.minima.length === 0) return { status: 'failed', minima: [], cause: causeOf(formulation, run) };
    const minima = run.minima.map((solution) => pointOf(formulation, solution, run.subproblem));
    return { status: this.isConvex ? 'global' : 'local', minima, hasRunAway: run.hasRunAway };
  }

  follow(from: SmoothPoint | number[], goal: WeightedGoal, clock: Clock): SmoothPoint | undefined {
    const { formulation, search } = this;
    formulation.runOn(clock);
    const subproblem = formulation.subproblem(goal);
    const solution = Array.isArray(from) ? search.near(subproblem, from) : warmStart(formulation, from, subproblem);
    if (!solution) return undefined;
    // A convex problem has one branch, so any way to its minimiser will do.
    const isSolved =
      Array.isArray(from) ||
      (this.isConvex ? search.continueFrom(subproblem, solution) === 'solved' : search.follow(subproblem, solution));
    return isSolved ? pointOf(formulation, solution, subproblem) : undefined;
  }

  path(from: SmoothPoint, clock: Clock): Path<SmoothPoint> {
    const branches = this.knownBranches(clock);
    const units = this.isConvex ? [] : this.payoff(clock).units;
    return new Continuation(this.search, {
      from: from.solution,
      total: weightedSum(from.weights, this.typical),
      branches,
      units,
    });
  }

  resume(saved: unknown, clock: Clock): Path<SmoothPoint> {
    const { formulation } = this;
    formulation.runOn(clock);
    const revive = (data: SolutionData): Solution => new Solution(formulation.programme).copyFrom(data);
    return new Continuation(this.search, mapState(saved as PathState<SolutionData>, revive));
  }

  payoff(clock: Clock): PayoffTable<SmoothPoint> {
    return this.solvedEnds(clock).table;
  }

  localMinima(clock: Clock): SmoothPoint[] {
    const { formulation } = this;
    return this.knownBranches(clock).flatMap(({ shares, minima }) => {
      const subproblem = formulation.subproblem(weighted(this.payoff(clock).weightsAt(shares)));
      return minima.map((solution) => pointOf(formulation, solution, subproblem));
    });
  }

  sensitivity(point: SmoothPoint): Sensitivity {
    return this.search.sensitivity.at(point, point.solution);
  }

  explain(point: SmoothPoint): Details {
    return detailsOf(this.formulation, point);
  }

  effects(point: SmoothPoint, clock: Clock): (number[] | undefined)[] {
    this.formulation.runOn(clock);
    return effectsOf(this.search, point);
  }

  design(point: SmoothPoint): number[] {
    return designOf(this.formulation, point);
  }

  caveats(hasRunAway: boolean): Note[] {
    return this.isConvex ? [] : [localNote(this.formulation, hasRunAway)];
  }

  withSeeds(designs: number[][]): SmoothProblem {
    return new SmoothProblem(this.search, [...this.designs, ...designs]);
  }

  private solvedEnds(clock: Clock): SmoothPayoff {
    this.formulation.runOn(clock);
    return (this.ends ??= solvePayoff(
      this.search,
      (weights, count) => this.fromCentre(weights, count) ?? this.multistart(weighted(weights), count),
      clock,
    ));
  }

  /** With few starts, the first gives way to continuation from equal weights, which most requests solve anyway. */
  private fromCentre(weights: number[], count: number): Multistart | undefined {
    const { formulation } = this;
    if (!formulation.prefersContinuation) return undefined;
    const centre = this.multistart(weighted(equalWeights(formulation.q)), formulation.startCount).minima;
    formulation.solver.forgetFactors();
    const run = new Multistart(this.search, formulation.subproblem(weighted(weights))).extend(
      centre.slice(0, 1),
      BRIEF,
    );
    return run.minima.length > 0 ? this.withDesigns(run.run(1, count - 1)) : undefined;
  }

  private withDesigns(run: Multistart): Multistart {
    for (const design of this.designs) {
      const solution = this.search.near(run.subproblem, design);
      if (solution) run.record('solved', solution);
    }
    return run;
  }

  private knownBranches(clock: Clock): Branches[] {
    this.formulation.runOn(clock);
    return (this.branches ??= this.isConvex ? [] : sampleBranches(this.search, this.solvedEnds(clock), clock));
  }

  /** What the seeded starts and the given designs lead to. It is remembered, so fork it to add to it. */
  private multistart(goal: WeightedGoal, count: number, onImprove?: (point: SmoothPoint) => void): Multistart {
    const { formulation, search } = this;
    const solve = (): Multistart => {
      const subproblem = formulation.subproblem(goal);
      const report = onImprove && ((solution: Solution): void => onImprove(pointOf(formulation, solution, subproblem)));
      const run = this.withDesigns(new Multistart(search, subproblem, report).run(0, count));
      // A start that runs away shows that no minimiser is the best, unless the user has said where to look.
      if (run.hasRunAway && !(run.isFirstSolved && this.model.start.some((value) => !Number.isNaN(value))))
        run.minima = [];
      // The copy does not hold on to this request's observer.
      return run.fork();
    };
    if (goal.bounds) return solve();
    return remembered(this.multistarts, `${count} ${goal.weights} ${goal.limits}`, solve, REMEMBERED_MULTISTARTS);
  }

  /** The seeded starts, then the pay-off table's points and the seeds. */
  private searchFully(goal: WeightedGoal, { clock, seeds = [], onImprove }: SolveOptions<SmoothPoint>): Multistart {
    const { startCount, isThorough } = this.formulation;
    const run = this.multistart(goal, startCount, onImprove).fork();
    const isSettled = run.minima.length > 0 ? !isThorough : run.hasRunAway;
    const ends = isSettled ? [] : this.payoff(clock).points;
    this.formulation.solver.forgetFactors();
    for (const seed of [...ends, ...seeds]) {
      const guess = warmStart(this.formulation, seed, run.subproblem);
      if (guess) run.continueFrom(guess);
      else run.descend(seed.x, LOCAL);
    }
    return run;
  }

  /** The seeds, after a few of the seeded starts. */
  private explore(goal: WeightedGoal, { seeds = [], exploration }: SolveOptions<SmoothPoint>): Multistart {
    const { formulation, isConvex } = this;
    const run = new Multistart(this.search, formulation.subproblem(goal));
    if (exploration && !isConvex) run.run(...formulation.startsFor(exploration));
    // Where one branch is all there is, or all that there is time for, the first seed that leads anywhere will do.
    const isDone = (): boolean => (isConvex || this.isLarge) && run.minima.length > 0;
    const lost = seeds.filter((seed, k) => {
      if (isDone() || (k > 0 && this.isLarge)) return false;
      const guess = warmStart(formulation, seed, run.subproblem);
      return !(guess && this.search.follow(run.subproblem, guess) && run.record('solved', guess));
    });
    for (const seed of lost) if (!isDone()) run.descend(seed.x, this.search.restartLevel, true);
    const hasStalled = run.minima.length === 0 && run.failure?.ending !== 'infeasible';
    if (hasStalled && seeds.length > 0)
      run.descend(isConvex ? formulation.starts.first : seeds[0].x, isConvex ? BROAD : LOCAL);
    return run;
  }
}
