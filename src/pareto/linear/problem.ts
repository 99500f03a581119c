import type { Note } from '../../api/result';
import { remembered } from '../../language/memory';
import type { Model } from '../../language/model';
import { vertex } from '../../search/simplex';
import type { Clock } from '../clock';
import { type MissingRow, PayoffTable } from '../payoff';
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
import { designOf, detailsOf } from './details';
import { causeOf } from './diagnosis';
import { effectsOf } from './effects';
import type { LinearForm } from './form';
import { type Seed, solveChebyshev, solveWeighted } from './goals';
import { requireHighs } from './highs';
import { formOf } from './level';
import { LinearPoint } from './point';
import { verticesOf } from './vertices';

/** From this many entries, a solve takes about a tenth of a second. */
const LARGE = 2e4;
/** What a call of HiGHS costs, and each entry of the matrix, in the operations by which searches set their budgets. */
const CALL_WORK = 5000;
const ENTRY_WORK = 20;
/** What loosening a constraint does takes a solve, so it is found only while this much work lasts. */
const EFFECT_WORK = 5e5;
const REMEMBERED_SOLVES = 8;

/** Each step starts the primal simplex method from the last one's basis. */
class BasisPath implements Path<LinearPoint> {
  readonly switches = 0;

  constructor(
    private readonly form: LinearForm,
    private last: Seed,
    private readonly clock: Clock,
  ) {}

  step(weights: ArrayLike<number>): LinearPoint | undefined {
    this.clock.tick();
    const point = solveWeighted(this.form, weighted(Array.from(weights)), this.last, this.clock);
    if (!(point instanceof LinearPoint)) return undefined;
    this.last = point;
    return point;
  }

  learn(): void {
    // There is one branch, so there is nothing to learn.
  }

  save(): unknown {
    return { optimum: this.last.optimum, weights: this.last.weights };
  }
}

/** Continuous variables and linear formulas, solved by HiGHS's simplex method. */
export class LinearProblem implements ParetoProblem<LinearPoint> {
  readonly isConvex = true;
  readonly work: number;
  readonly isLarge: boolean;
  readonly typical: readonly number[];
  private readonly form: LinearForm;
  private readonly solved = new Map<string, Outcome<LinearPoint>>();
  private table: PayoffTable<LinearPoint> | undefined = undefined;
  /** That of the request in hand, which a remembered cause must keep to when it is diagnosed. */
  private clock: Clock;

  constructor(
    readonly model: Model,
    clock: Clock,
  ) {
    requireHighs();
    this.form = formOf(model, clock);
    this.clock = clock;
    const entries = this.form.matrix.values.length;
    this.work = CALL_WORK + ENTRY_WORK * entries;
    this.isLarge = entries > LARGE;
    this.typical = this.form.typical;
  }

  solve(goal: Goal, { clock, seeds = [], exploration }: SolveOptions<LinearPoint>): Outcome<LinearPoint> {
    const { form } = this;
    this.clock = clock;
    const solve = (): Outcome<LinearPoint> => {
      const point =
        goal.kind === 'chebyshev'
          ? solveChebyshev(form, goal, seeds.at(0), clock)
          : solveWeighted(form, goal, nearest(goal, seeds), clock, exploration !== undefined);
      if (point instanceof LinearPoint) return { status: 'global', minima: [point], hasRunAway: false };
      return { status: 'failed', minima: [], cause: causeOf(form, form.boundsOf(goal), point, () => this.clock) };
    };
    if (goal.kind !== 'weighted' || goal.bounds || goal.limits || seeds.length > 0) return solve();
    return remembered(this.solved, `${goal.weights}`, solve, REMEMBERED_SOLVES);
  }

  follow(from: LinearPoint | number[], goal: WeightedGoal, clock: Clock): LinearPoint | undefined {
    const isOneOfMany = this.isLarge || goal.isProbe;
    const point = solveWeighted(this.form, goal, Array.isArray(from) ? undefined : from, clock, isOneOfMany);
    return point instanceof LinearPoint ? point : undefined;
  }

  path(from: LinearPoint, clock: Clock): Path<LinearPoint> {
    return this.resume(from, clock);
  }

  resume(saved: unknown, clock: Clock): Path<LinearPoint> {
    return new BasisPath(this.form, saved as Seed, clock);
  }

  payoff(clock: Clock): PayoffTable<LinearPoint> {
    const { q, typical } = this.form;
    this.clock = clock;
    if (this.table) return this.table;
    const entries: (LinearPoint | MissingRow)[] = [];
    clock.begin('Finding the best of each objective');
    for (let i = 0; i < q; i++) {
      clock.fraction = i / q;
      // A conflict among the constraints is the same for every objective.
      const isHopeless = i > 0 && 'cause' in entries[0] && entries[0].cause.kind === 'infeasible';
      const outcome = isHopeless ? undefined : this.solve(weighted(vertex(q, i)), { clock });
      entries.push(!outcome ? entries[0] : outcome.status === 'failed' ? outcome : outcome.minima[0]);
    }
    return (this.table = new PayoffTable(this.model, entries, typical));
  }

  localMinima(): LinearPoint[] {
    return [];
  }

  vertices(clock: Clock): Iterator<LinearPoint, boolean> {
    return verticesOf(this.form, this.payoff(clock), clock);
  }

  /** Between the weights at which it jumps from one vertex to the next, a minimiser does not move. */
  sensitivity({ isOnFacet }: LinearPoint): Sensitivity {
    const { n, q } = this.form;
    const dx = new Array<Float64Array>(q).fill(new Float64Array(n));
    return { geometry: isOnFacet ? 'flat' : 'corner', jacobian: new Float64Array(q * q), dx };
  }

  explain(point: LinearPoint): Details {
    return detailsOf(this.form, point);
  }

  effects(point: LinearPoint, clock: Clock): (number[] | undefined)[] {
    return effectsOf(this.form, point, Math.floor(EFFECT_WORK / this.work), clock);
  }

  design(point: LinearPoint): number[] {
    return designOf(this.form, point);
  }

  caveats(): Note[] {
    return [];
  }

  withSeeds(): this {
    return this;
  }
}

/** The seed with the least sum among those that meet the limits, or else the first. */
function nearest({ weights, limits = [] }: WeightedGoal, seeds: readonly LinearPoint[]): LinearPoint | undefined {
  const within = seeds.filter(({ values }) => limits.every((limit, i) => values[i] <= limit));
  return within.sort((a, b) => weightedSum(weights, a.values) - weightedSum(weights, b.values)).at(0) ?? seeds.at(0);
}
