import { Intervals } from '../../calculus/intervals';
import type { Model } from '../../language/model';
import { KKT_TOLERANCE } from '../../solver/tolerances';
import type { Clock } from '../clock';
import { type Cause, Failure } from '../failure';
import { type ParetoPoint, signed } from '../point';
import type { Details, Goal, ParetoProblem, Sensitivity, SolveOptions, WeightedGoal } from '../problem';
import { NOISE_MARGIN, SAME_VALUE } from '../tolerances';
import type { HeldModel } from './held-model';
import { meetsLimits, perRange, tieWeights } from './order';
import { MixedPoint } from './point';
import { ROUNDING } from './substitution';

/** Poses a continuous model. */
export type Pose = (model: Model, clock: Clock) => ParetoProblem;

/** The problem that remains under one set of choices. Its points and designs are those of the whole model. */
export class Held {
  /** The minimised objectives that the choices settle, and NaN for the others. */
  readonly constants: Float64Array;
  private problem: ParetoProblem | undefined = undefined;
  private isUndefined = false;

  /** `isUnsolved` says that the continuous variables were given too, by a search that had not finished. */
  constructor(
    readonly model: HeldModel,
    private readonly pose: Pose,
    readonly isUnsolved = false,
  ) {
    const { graph, rest } = model;
    const values = rest.objectives.map(({ node }) => (graph.isConstant(node) ? graph.constantValue(node) : NaN));
    this.constants = Float64Array.from(signed(rest, values));
  }

  /** Undefined if nothing is left to solve, or no point was found at which every formula has a value. */
  posed(clock: Clock): ParetoProblem | undefined {
    if (this.model.free.length === 0 || this.isUndefined) return undefined;
    try {
      return (this.problem ??= this.pose(this.model.rest, clock));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.isUndefined = true;
      return undefined;
    }
  }

  /** The rounding in what the choices add to an objective. */
  noise(objective: number): number {
    return ROUNDING * this.model.sizes[objective];
  }

  /** Whether its solves are proofs. */
  isExact(clock: Clock): boolean {
    return this.model.free.length === 0 || (this.posed(clock)?.isConvex ?? false);
  }

  /** What no objective can be below, by interval arithmetic alone. */
  floor(): Float64Array {
    const { graph, rows, rest } = this.model;
    const { low, high } = new Intervals(graph, graph.reachable(rows), rest.lower, rest.upper);
    return Float64Array.from(rest.objectives, ({ node, sense }) => (sense === 'maximize' ? -high[node] : low[node]));
  }

  /** The same from the pay-off table. Undefined if that shows the constraints to conflict. */
  ideal(clock: Clock): Float64Array | undefined {
    const table = this.posed(clock)?.payoff(clock);
    if (table?.missing.every((row) => row && 'cause' in row && row.cause.kind === 'infeasible')) return undefined;
    return this.floor().map((least, i) => {
      const row = table?.rows[i];
      return row ? Math.max(least, table.best[i] - NOISE_MARGIN * row.noise(i)) : least;
    });
  }

  /** Undefined if no point meets the goal's limits and bounds. */
  solve(goal: Goal, { clock, seeds = [], exploration }: SolveOptions<MixedPoint>): MixedPoint | Cause | undefined {
    const problem = this.posed(clock);
    const restricted = this.restrict(goal);
    if (!restricted || this.isUndefined) return undefined;
    if (!problem) return this.pointOf(undefined, goal);
    const own = seeds.flatMap((seed) => (seed.inner && seed.held.isSameAs(this) ? seed.inner : []));
    const ends = goal.limits && !goal.bounds ? problem.payoff(clock) : undefined;
    const sole = goal.kind === 'weighted' ? goal.weights.flatMap((weight, i) => (weight > 0 ? i : [])) : [];
    const end = sole.length === 1 ? ends?.rows[sole[0]] : undefined;
    if (end && meetsLimits(goal, end)) return this.pointOf(end, goal);
    const within = ends?.points.filter((point) => meetsLimits(goal, point)) ?? [];
    const known = [...own, ...within, ...(exploration ? (ends?.points.filter((p) => !within.includes(p)) ?? []) : [])];
    const outcome = problem.solve(restricted, {
      clock,
      seeds: known,
      exploration: known.length > 0 ? exploration : undefined,
    });
    if (outcome.status !== 'failed') return this.pointOf(outcome.minima[0], goal);
    // A limit at an objective's very best leaves a solver no room, though a point is known to meet it.
    const isAtLimit = ({ values }: ParetoPoint, i: number): boolean =>
      (goal.limits?.[i] ?? Infinity) - values[i] <= SAME_VALUE * (ends?.units[i] ?? 0);
    const cornered = ends?.rows.find((row, i) => row && within.includes(row) && isAtLimit(row, i));
    if (cornered && outcome.cause.kind !== 'unbounded') return this.pointOf(cornered, goal);
    return outcome.cause.kind === 'infeasible' ? undefined : outcome.cause;
  }

  /** For one of many sets of choices: where there are several minima, only that near a design. */
  solveNear(
    goal: Goal,
    design: Float64Array | undefined,
    { clock }: SolveOptions<MixedPoint>,
  ): ReturnType<Held['solve']> {
    if (!design || this.isExact(clock)) return this.solve(goal, { clock });
    const weights = goal.kind === 'weighted' ? goal.weights : tieWeights(goal, this.problem?.typical ?? []);
    const near = this.follow(design, { ...goal, kind: 'weighted', weights }, clock);
    if (!near || goal.kind === 'weighted') return near;
    return this.solve(goal, { clock, seeds: [near], exploration: { offset: 0, share: 0 } });
  }

  /** The minimiser near a point with these choices, or near a design of the whole model. */
  follow(from: MixedPoint | ArrayLike<number>, goal: WeightedGoal, clock: Clock): MixedPoint | undefined {
    const problem = this.posed(clock);
    const restricted = this.restrict(goal);
    if (!restricted || this.isUndefined) return undefined;
    if (!problem) return this.pointOf(undefined, goal);
    const x = from instanceof MixedPoint ? from.x : from;
    const start = (from instanceof MixedPoint && from.inner) || this.model.free.map((j) => x[j]);
    const inner = problem.follow(start, restricted, clock);
    return inner && this.pointOf(inner, goal);
  }

  sensitivity({ inner, values, x }: MixedPoint): Sensitivity {
    const q = values.length;
    const own = inner && this.problem?.sensitivity(inner);
    const dx = Array.from(values, (_, i) => {
      const rates = new Float64Array(x.length);
      if (own) this.model.free.forEach((j, k) => (rates[j] = own.dx[i][k]));
      return rates;
    });
    return {
      geometry: own?.geometry ?? (this.isUnsolved ? 'flat' : 'corner'),
      jacobian: own?.jacobian ?? new Float64Array(q * q),
      dx,
    };
  }

  explain({ inner }: MixedPoint): Details {
    const { graph, rows, sizes, free, kept, rest } = this.model;
    const q = rest.objectives.length;
    const own = inner && this.problem?.explain(inner);
    const slacks = rows.slice(q).map((row, c) => {
      const slack = graph.isConstant(row) ? Math.abs(graph.constantValue(row)) : 0;
      return slack > (this.isUnsolved ? KKT_TOLERANCE : ROUNDING) * sizes[q + c] ? slack : 0;
    });
    if (!own) return { active: [], slacks, touching: [], isOnFacet: false, residual: 0 };
    kept.forEach((c, k) => (slacks[c] = own.slacks[k]));
    return { ...own, slacks, receding: own.receding === undefined ? undefined : free[own.receding] };
  }

  effects({ inner }: MixedPoint, clock: Clock): (number[] | undefined)[] {
    return (inner && this.problem?.effects(inner, clock)) ?? [];
  }

  design({ inner, x }: MixedPoint): number[] {
    const design = Array.from(x);
    if (inner) this.problem?.design(inner).forEach((value, k) => (design[this.model.free[k]] = value));
    return design;
  }

  isSameAs({ model }: Held): boolean {
    return model === this.model || model.x.every((value, j) => Object.is(value, this.model.x[j]));
  }

  private pointOf(inner: ParetoPoint | undefined, goal: Goal): MixedPoint {
    const asked = goal.kind === 'weighted' ? goal.weights : perRange(goal);
    return new MixedPoint(
      this,
      inner,
      inner?.weights ?? (asked.some((weight) => weight > 0) ? asked : asked.map(() => 1)),
    );
  }

  /** The goal in the remaining problem's terms. Undefined if the choices alone break its limits or bounds. */
  private restrict<G extends Goal>(goal: G): G | undefined {
    const { x, free } = this.model;
    const { bounds, limits } = goal;
    if (limits?.some((limit, i) => this.constants[i] > limit + this.noise(i))) return undefined;
    if (bounds && x.some((value, j) => value < bounds.lower[j] || value > bounds.upper[j])) return undefined;
    const pick = (ends: ArrayLike<number>): number[] => free.map((j) => ends[j]);
    return {
      ...goal,
      limits: limits?.map((limit, i) => (Number.isNaN(this.constants[i]) ? limit : Infinity)),
      bounds: bounds && { lower: pick(bounds.lower), upper: pick(bounds.upper) },
    };
  }
}
