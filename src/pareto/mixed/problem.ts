import type { Note } from '../../api/result';
import { remembered } from '../../language/memory';
import type { Model } from '../../language/model';
import { equalWeights, vertex } from '../../search/simplex';
import type { Clock } from '../clock';
import type { Cause, Verdict } from '../failure';
import { type MissingRow, PayoffTable } from '../payoff';
import {
  type Choices,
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
import { RUN_AWAY } from '../tolerances';
import { conflictOf } from './conflict';
import type { Pose } from './held';
import { HeldProblems } from './held-problems';
import { MixedPoint } from './point';
import type { ChoiceSearch, Searched } from './search';
import { searchFor } from './strategy';

/** From this many discrete variables or terms, a search may take seconds. */
const MANY_CHOICES = 500;
const MANY_TERMS = 1e5;
const REMEMBERED_SOLVES = 64;
/** A test of whether some constraints conflict gives up after so many nodes. */
const CONFLICT_NODES = 2000;

/** A model with discrete variables, whose choices are too many to list with their values, or leave more to solve. */
export function mixedProblem(model: Model, pose: Pose, clock: Clock): ParetoProblem<MixedPoint> {
  const problems = new HeldProblems(model, pose);
  return new MixedProblem(problems, searchFor(problems, pose, clock), pose, [], clock);
}

/** A search picks the choices. Whatever else is asked of a point is asked of the problem that they leave. */
class MixedProblem implements ParetoProblem<MixedPoint> {
  readonly model: Model;
  readonly isConvex = false;
  readonly work: number;
  readonly isLarge: boolean;
  readonly typical: readonly number[];
  readonly choices: Choices<MixedPoint>;
  private readonly solved = new Map<string, Outcome<MixedPoint>>();
  private table: PayoffTable<MixedPoint> | undefined = undefined;

  /** `clock` is that of the request in hand, which a remembered cause must keep to when it is diagnosed. */
  constructor(
    private readonly problems: HeldProblems,
    private readonly search: ChoiceSearch,
    private readonly pose: Pose,
    private readonly designs: number[][],
    private clock: Clock,
  ) {
    const { discrete = [], variables } = (this.model = problems.model);
    this.work = search.work;
    this.isLarge = discrete.length > MANY_CHOICES || problems.terms > MANY_TERMS;
    this.typical = search.typical;
    this.choices = { isFinite: discrete.length === variables.length, steps: search.steps };
  }

  solve(goal: Goal, options: SolveOptions<MixedPoint>): Outcome<MixedPoint> {
    const { clock, seeds = [], exploration } = options;
    this.clock = clock;
    const solve = (): Outcome<MixedPoint> => {
      const given = this.designs.flatMap(
        (design) => this.follow(design, weighted(this.typical.map((unit) => 1 / unit)), clock) ?? [],
      );
      const found = this.search.find(goal, { ...options, seeds: [...seeds, ...given] });
      if (!found.best) return { status: 'failed', minima: [], cause: this.causeOf(goal, found) };
      return {
        status: found.isProven ? 'global' : 'local',
        minima: [found.best.judged(found.isProven)],
        hasRunAway: false,
      };
    };
    if (goal.bounds || seeds.length > 0 || exploration) return solve();
    return remembered(this.solved, JSON.stringify(goal), solve, REMEMBERED_SOLVES);
  }

  follow(from: MixedPoint | number[], goal: WeightedGoal, clock: Clock): MixedPoint | undefined {
    if (Array.isArray(from)) return this.problems.near(from)?.follow(from, goal, clock);
    const { held } = from;
    const point =
      held.follow(from, goal, clock) ??
      held.solve(goal, { clock, seeds: [from], exploration: { offset: 0, share: 0 } });
    return point instanceof MixedPoint ? point : undefined;
  }

  path(_from: MixedPoint, clock: Clock): Path<MixedPoint> {
    return this.resume(undefined, clock);
  }

  /** No step can be warm, as any may change the choices. */
  resume(_saved: unknown, clock: Clock): Path<MixedPoint> {
    return {
      switches: 0,
      step: (weights) => this.solve(weighted(Array.from(weights)), { clock }).minima.at(0),
      learn: () => undefined,
      save: () => null,
    };
  }

  payoff(clock: Clock): PayoffTable<MixedPoint> {
    const q = this.typical.length;
    this.clock = clock;
    if (this.table) return this.table;
    const entries: (MixedPoint | MissingRow)[] = [];
    clock.begin('Finding the best of each objective');
    for (let i = 0; i < q; i++) {
      clock.fraction = i / q;
      // A conflict among the constraints is the same for every objective.
      const isHopeless = i > 0 && 'cause' in entries[0] && entries[0].cause.kind === 'infeasible';
      const outcome = isHopeless ? undefined : this.solve(weighted(vertex(q, i)), { clock });
      entries.push(!outcome ? entries[0] : outcome.status === 'failed' ? outcome : this.rowOf(outcome.minima[0], i));
    }
    return (this.table = new PayoffTable(this.model, entries, this.typical));
  }

  localMinima(): MixedPoint[] {
    return [];
  }

  sensitivity(point: MixedPoint): Sensitivity {
    return point.held.sensitivity(point);
  }

  explain(point: MixedPoint): Details {
    return point.held.explain(point);
  }

  effects(point: MixedPoint, clock: Clock): (number[] | undefined)[] {
    return point.held.effects(point, clock);
  }

  design(point: MixedPoint): number[] {
    return point.held.design(point);
  }

  /** Only for an answer that is not proven. */
  caveats(): Note[] {
    const message = `${this.search.shortfall}, so this is the best that was found. A better design may exist.`;
    return [{ code: 'local', message }];
  }

  withSeeds(designs: number[][]): MixedProblem {
    return new MixedProblem(this.problems, this.search, this.pose, [...this.designs, ...designs], this.clock);
  }

  private rowOf(point: MixedPoint, i: number): MixedPoint | MissingRow {
    if (this.explain(point).receding === undefined) return point;
    const infinite = this.typical.findIndex((change, k) => k !== i && point.values[k] > RUN_AWAY * change);
    return infinite < 0 ? point : { infinite };
  }

  private causeOf(goal: Goal, { cause, isProven }: Searched): Cause {
    if (cause) return cause;
    const isInfeasible = (part: Model): boolean => {
      const search = searchFor(new HeldProblems(part, this.pose), this.pose, this.clock);
      const found = search.find(weighted(equalWeights(part.objectives.length)), {
        clock: this.clock,
        mostNodes: CONFLICT_NODES,
      });
      return !found.best && !found.cause && (found.isProven || !isProven);
    };
    const diagnose = (): Verdict => {
      const isRestricted = goal.limits ?? goal.bounds;
      if (isRestricted && this.payoff(this.clock).points.length > 0)
        return {
          status: 'infeasible',
          message: `No design ${isProven ? 'meets' : 'was found that meets'} these limits.`,
        };
      return conflictOf(this.model, isInfeasible, isProven);
    };
    return { kind: 'infeasible', diagnose };
  }
}
