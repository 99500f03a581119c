// The seam: all that the method knows of a problem. Each folder beside this file implements it for one kind.
// Here every objective is minimised (a maximised one is negated) and is in its own units, so "weights" are λ over the
// scales. What a call returns depends on its arguments alone, never on earlier calls.
import type { ActiveConstraint, DominatedRows, Note } from '../api/result';
import type { Model } from '../language/model';
import type { Clock } from './clock';
import type { Cause } from './failure';
import type { PayoffTable } from './payoff';
import type { ParetoPoint } from './point';

interface Restrictions {
  /** The most that each objective may be: infinite where there is no limit. */
  limits?: readonly number[];
  /** Bounds on the model's variables, which hold beside its own. */
  bounds?: { lower: ArrayLike<number>; upper: ArrayLike<number> };
}

/** The least weighted sum. With all the weight on one objective and limits on the rest, the ε-constraint method. */
export interface WeightedGoal extends Restrictions {
  kind: 'weighted';
  weights: readonly number[];
  /** With discrete variables: of equal sums, the least in this Chebyshev distance, and then the first row. */
  ties?: Pick<ChebyshevGoal, 'ideal' | 'nadir'>;
  /** Whether only the objectives' values are wanted, and nothing else about the point. */
  isProbe?: boolean;
}

/**
 * The least of the largest (fᵢ − idealᵢ) / (nadirᵢ − idealᵢ), and of equals the least sum of those. An objective whose
 * nadir is not above its ideal is left out.
 */
export interface ChebyshevGoal extends Restrictions {
  kind: 'chebyshev';
  ideal: readonly number[];
  nadir: readonly number[];
}

export type Goal = WeightedGoal | ChebyshevGoal;

export function weighted(weights: readonly number[], limits?: readonly number[]): WeightedGoal {
  return { kind: 'weighted', weights, limits };
}

export interface SolveOptions<P> {
  clock: Clock;
  /** Points that may lie near the answer. */
  seeds?: readonly P[];
  /**
   * For one of many solves that lean on their seeds: look only at this `share` of the places that a solve usually
   * does. Solves whose shares begin at different `offset`s look at different places.
   */
  exploration?: { offset: number; share: number };
  /**
   * Told of each best point so far, since the clock may end the solve. A search over choices adds the `bound` that the
   * goal is known not to beat.
   */
  onImprove?(point: P, bound?: number): void;
}

/** `minima` are the distinct local minimisers found, best first. `global` says that the first is proven best. */
export type Outcome<P = ParetoPoint> =
  | {
      status: 'global' | 'local';
      minima: P[];
      /** Whether some other part of the search ran away. */ hasRunAway: boolean;
    }
  | { status: 'failed'; minima: never[]; cause: Cause };

/** Weighted sums solved one after another, each from the last, on the best branch that is known. */
export interface Path<P = ParetoPoint> {
  /** How often another branch has beaten the one that was being followed. */
  readonly switches: number;
  /** Undefined if there is no solution. The point is overwritten by the next step: clone it to keep it. */
  step(weights: ArrayLike<number>): P | undefined;
  /** Takes note of local minimisers, all for the same weights, that were found otherwise. */
  learn(minima: readonly P[]): void;
  /** Plain data, from which `resume` goes on, in any thread. */
  save(): unknown;
}

/** `corner`: no small change of weights moves the point. `flat`: it can move at no cost, so it has no derivative. */
export type Geometry = 'smooth' | 'corner' | 'flat';

/** Derivatives by the point's own weights. The arrays are overwritten by the problem's next call. */
export interface Sensitivity {
  geometry: Geometry;
  /** Of the objectives, row by row. */
  jacobian: Float64Array;
  /** `dx[i]` begins with the derivative of the variables by weight i. */
  dx: Float64Array[];
}

/** How a point stands to the model's constraints. Multipliers are for the point's own weights. */
export interface Details {
  active: ActiveConstraint[];
  /** How far each of the model's constraints is from binding. */
  slacks: number[];
  /** The names of what the point touches without being held back by it. */
  touching: string[];
  /** Whether other points, which differ in the objectives, are known to be as good for these weights. */
  isOnFacet: boolean;
  /** If the best value is only neared as a variable moves out for ever: that variable, by its number. */
  receding?: number;
  /** What the optimality check left over. */
  residual: number;
}

/** Some or all of the non-dominated points. */
export interface Enumeration<P = ParetoPoint> {
  /** Each set of values once. A supported point's weights are ones at which it is best. */
  points: P[];
  isSupported: boolean[];
  /** How many there are in all. */
  total: number;
}

/**
 * What a problem with discrete variables adds. Its `solve` gives a non-dominated point, and its `follow`,
 * `sensitivity` and `explain` hold the choices. Where nothing continuous can move, a point is a corner, and its weights
 * are merely those of the goal that found it.
 */
export interface Choices<P = ParetoPoint> {
  /** Whether no variable is continuous. */
  readonly isFinite: boolean;
  /** For each objective: a step of which all its differences are whole multiples, or 0 if none is known. */
  readonly steps: readonly number[];
  /** This and the rest are only for a problem that has looked at every design. All, or an even spread with the ends. */
  enumerate?(most: number, clock: Clock): Enumeration<P>;
  /** For each objective, the non-dominated point where it is worst. */
  worst?(clock: Clock): P[];
  /** Only for one `choose` and no other variable: at most so many of its dominated rows, with minimised values. */
  dominated?(most: number, clock: Clock): DominatedRows;
}

export interface ParetoProblem<P extends ParetoPoint = ParetoPoint> {
  readonly model: Model;
  /** Whether it is proven that every local minimiser is global, and that weights reach the whole front. */
  readonly isConvex: boolean;
  /** About how many operations one step of a path takes, by which searches set their budgets. */
  readonly work: number;
  /** Whether solves take so long that whatever is not essential is done without. */
  readonly isLarge: boolean;
  /** Each objective's typical change, as far as it is known without the pay-off table. */
  readonly typical: readonly number[];
  /** Only where some variable is discrete. Such a problem is never `isConvex`. */
  readonly choices?: Choices<P>;

  solve(goal: Goal, options: SolveOptions<P>): Outcome<P>;
  /** The minimiser on the branch of a point, or of a reported design, and no other. Undefined if that branch ends. */
  follow(from: P | number[], goal: WeightedGoal, clock: Clock): P | undefined;
  path(from: P, clock: Clock): Path<P>;
  resume(saved: unknown, clock: Clock): Path<P>;

  payoff(clock: Clock): PayoffTable<P>;
  /** Local minimisers at a spread of weights: a foothold on each branch that is known. None if it is convex. */
  localMinima(clock: Clock): P[];
  /**
   * Only where a front of two objectives is straight between vertices: those, the ones that shape it most first. Ends
   * by saying whether all were found.
   */
  vertices?(clock: Clock): Iterator<P, boolean>;

  sensitivity(point: P): Sensitivity;
  /** This and `design` solve nothing, so they may be called in the middle of a solve. */
  explain(point: P): Details;
  /**
   * For each of `explain`'s active constraints: how the objectives change for each unit by which it alone is loosened,
   * at the same weights. An equality is loosened by raising its right side. Undefined where there is no such rate.
   */
  effects(point: P, clock: Clock): (number[] | undefined)[];
  /** The values of the model's variables, as they are to be reported. */
  design(point: P): number[];
  /** What must be said of every answer, such as that it is only local. */
  caveats(hasRunAway: boolean): Note[];

  /** The same problem, whose searches also look near these designs. */
  withSeeds(designs: number[][]): ParetoProblem<P>;
}
