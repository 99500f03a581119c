import type { Point } from '../api/result';
import { type ParetoPoint, weightedSum } from '../pareto/point';
import { type Geometry, weighted, type WeightedGoal } from '../pareto/problem';
import { NO_WEIGHT, NOISE_MARGIN } from '../pareto/tolerances';
import { vertex } from '../search/simplex';
import type { ScaledProblem } from './scaled-problem';

/** An edge is measured over this share of the room to improve: too short to bend much. */
const EDGE_STEP = 1e-5;
/** But it is at least this many times the objective's noise, so that it is measured well. */
const EDGE_NOISE = 1e3;
/** A weight is raised by this share of them all to find its end of a facet. A smooth point then moves about as much. */
const TILT = 1e-4;
/** So a move of more than this share of the range was along a facet. */
const FACET = 10 * TILT;
/** An entry of the Jacobian under this share of the geometric mean of its two diagonal entries is rounding. */
const UNCOUPLED = 1e-8;
/** A range that is a power of ten but for a solve's error counts as that power. */
const ROUND_POWER = 1e-6;
/** A step is told in place of a rate only if its main changes are within this share of what the rate predicts. */
const AGREEMENT = 0.15;
/** A change is a main one from this share of the largest. */
const MAIN_CHANGE = 0.1;
/** The first step is the power of ten under this share of the range. Each further try is a tenth as long. */
const LONGEST_STEP = 0.1;
const STEP_TRIES = 3;
/** A step stays nearby if no objective worsens by more than this many times its length, each over its range. */
const NEARBY = 3;
/**
 * Limits that steer a step give by these shares of their change: by a hair, so that a step along the front's rim is
 * within reach, and then by enough to follow a front of fewer dimensions round its curve.
 */
const STEERING_SLACKS = [1e-6, AGREEMENT / 3];

type Change = number[];

export type Trades = Pick<Point, 'trades' | 'steps'>;

/** The Jacobian is absent where it holds in some directions only. */
export interface Local {
  geometry: Geometry;
  jacobian?: number[];
}

/** The change for each unit by which objective i improves. Undefined if it does not move. */
function perUnit(i: number, change: Change | undefined): Change | undefined {
  return change && Number.isFinite(1 / change[i]) ? change.map((each) => each / -change[i]) : undefined;
}

/** Undefined where objective i does not move though others do, as can be on a hollow front. */
function columnOf(jacobian: number[], q: number, i: number): Change | undefined {
  const column = jacobian.slice(i * q, (i + 1) * q);
  const coupling = (k: number): number =>
    Math.abs(column[k]) / Math.sqrt(Math.abs(jacobian[k * q + k])) / Math.sqrt(Math.abs(column[i]));
  if (column.some((_, k) => coupling(k) ** 2 > 1 / UNCOUPLED)) return undefined;
  return column.map((entry, k) => (coupling(k) > UNCOUPLED ? entry : 0));
}

/** The power of ten to try as a step in an objective with this range, which can still improve by `room`. */
export function roundLength(range: number, room: number, shortenings = 0): number {
  const longest = Math.min(LONGEST_STEP * range, room / 2);
  return Number(`1e${Math.floor(Math.log10(longest) + ROUND_POWER) - shortenings}`);
}

/** Steps along the front from one point, each of which improves one objective. All values are minimised ones. */
class Steps {
  private readonly units: readonly number[];
  /** How much each objective can still improve. */
  private readonly room: number[];

  constructor(
    private readonly scaled: ScaledProblem,
    private readonly point: ParetoPoint,
    hasPayoff: boolean,
  ) {
    const payoff = hasPayoff ? scaled.payoff : undefined;
    this.units = payoff?.units ?? scaled.problem.typical;
    this.room = this.units.map((_, i) =>
      !payoff ? Infinity : payoff.isBest(point, i, 0) ? 0 : point.values[i] - payoff.best[i],
    );
  }

  canImprove(i: number): boolean {
    return this.room[i] > 0;
  }

  /** Where raising weight i leads on a flat facet, if that improves objective i. */
  acrossFacet(i: number): Change | undefined {
    const { point, units } = this;
    const raise = (TILT * weightedSum(point.weights, units)) / units[i];
    const goal = weighted(point.weights.map((weight, k) => (k === i ? weight + raise : weight)));
    const change = this.changeTo(this.follow(goal) ?? this.solve(goal, i));
    const isLevel =
      change && Math.abs(weightedSum(point.weights, change)) < TILT * FACET * weightedSum(point.weights, units);
    return isLevel && change[i] < -FACET * units[i] ? change : undefined;
  }

  /** The edge along which the point leaves, as weight i is raised. */
  edge(i: number): Change | undefined {
    // The simplex method refutes a limit at once, while other weights may be many pivots away.
    if (this.room[i] === Infinity && !this.scaled.problem.vertices && this.isStuck(i)) return undefined;
    const length = Math.max(EDGE_STEP * Math.min(this.units[i], this.room[i]), EDGE_NOISE * this.point.noise(i));
    return this.take(i, Math.min(length, this.room[i] / 2));
  }

  /** The longest step of a round length that the trade predicts well, as solved. */
  predicted(i: number, trade: Change): Change | undefined {
    for (let tries = 0; tries < STEP_TRIES; tries++) {
      const size = roundLength(this.units[i], this.room[i], tries);
      const expected = trade.map((rate) => rate * size);
      const steered = trade.length > 2 ? STEERING_SLACKS.map((slack) => this.steered(i, expected, slack)) : [];
      for (const goal of [this.limited(i, size), ...steered]) {
        const change = this.changeTo(this.follow(goal));
        if (change && this.agrees(change, expected)) return change;
      }
    }
    return undefined;
  }

  /** A step of at least this length, wherever it leads. */
  take(i: number, size = roundLength(this.units[i], this.room[i])): Change | undefined {
    const goal = this.limited(i, size);
    // On a hollow front of many objectives, one limit alone would let the point slide far away.
    const reach = (NEARBY * size) / this.units[i];
    const limits = this.units.map((unit, k) => this.point.values[k] + (k === i ? -size : reach * unit));
    const followed = this.follow(goal);
    const isNearby =
      limits.length === 2 || limits.every((limit, k) => k === i || (followed?.values[k] ?? Infinity) <= limit);
    const nearby = isNearby ? undefined : this.solve({ ...goal, limits }, i);
    const change = this.changeTo(nearby ?? followed ?? this.solve(goal, i));
    return change && change[i] < -size / 2 ? change : undefined;
  }

  /** Whether next to all the weight on objective i leaves it as it is. A limit beyond reach is slow to refute. */
  private isStuck(i: number): boolean {
    const goal = weighted(this.point.weights.map((weight, k) => (k === i ? weight : NO_WEIGHT * weight)));
    return this.point.weights[i] > 0 && this.changeTo(this.follow(goal))?.[i] === 0;
  }

  /**
   * A limit on objective i does what raising its weight does, since its multiplier adds to that weight. But it also
   * says how far, at a corner and on a flat or hollow front.
   */
  private limited(i: number, size: number): WeightedGoal {
    const { point, units } = this;
    const own = point.weights.map((weight, k) => (k === i ? 0 : weight));
    const others = own.some((weight) => weight > 0) ? own : units.map((unit, k) => (k === i ? 0 : 1 / unit));
    return weighted(
      others,
      units.map((_, k) => (k === i ? point.values[i] - size : Infinity)),
    );
  }

  /** Where one limit leaves the direction open, limits on all but the heaviest objective settle it. */
  private steered(i: number, change: Change, slack: number): WeightedGoal {
    const { point, units } = this;
    const shares = this.limited(i, 0).weights.map((weight, k) => weight * units[k]);
    const pays = shares.indexOf(Math.max(...shares));
    const limits = change.map((each, k) =>
      k === pays ? Infinity : point.values[k] + each + (k === i ? 0 : slack * Math.abs(each)),
    );
    return weighted(vertex(units.length, pays), limits);
  }

  private follow(goal: WeightedGoal): ParetoPoint | undefined {
    return this.scaled.problem.follow(this.point, { ...goal, isProbe: true }, this.scaled.clock);
  }

  /** Where the point's own branch ends. A convex problem has no other. */
  private solve(goal: WeightedGoal, i: number): ParetoPoint | undefined {
    const { problem, clock } = this.scaled;
    if (problem.isConvex) return undefined;
    const limit = goal.limits?.[i] ?? -Infinity;
    const sum = ({ values }: ParetoPoint): number => weightedSum(goal.weights, values);
    const within = this.room[i] < Infinity ? this.scaled.payoff.points.filter(({ values }) => values[i] <= limit) : [];
    const seeds = [this.point, ...within.sort((a, b) => sum(a) - sum(b)).slice(0, 1)];
    return problem.solve(goal, { clock, seeds, exploration: { offset: 0, share: 0 } }).minima.at(0);
  }

  private changeTo(other: ParetoPoint | undefined): Change | undefined {
    const { point } = this;
    if (!other) return undefined;
    return point.weights.map((_, k) => {
      const change = other.values[k] - point.values[k];
      return Math.abs(change) > (point.noise(k) + other.noise(k)) / NOISE_MARGIN ? change : 0;
    });
  }

  private largest(change: Change): number {
    return Math.max(...change.map((each, k) => Math.abs(each) / this.units[k]));
  }

  private agrees(actual: Change, predicted: Change): boolean {
    const minor = MAIN_CHANGE * this.largest(predicted);
    return actual.every(
      (each, k) => Math.abs(each - predicted[k]) <= AGREEMENT * Math.max(Math.abs(each), minor * this.units[k]),
    );
  }
}

/**
 * What improving each objective does to the others. `jacobian` is that of the unscaled objectives, where it holds on
 * every side of the point. Without `hasPayoff`, the pay-off table is not worked out for this. A large model gets no
 * steps, each of which is a solve.
 */
export function tradesAt(
  scaled: ScaledProblem,
  point: ParetoPoint,
  { geometry, jacobian }: Local,
  hasPayoff: boolean,
  isWanted?: boolean[],
): Trades {
  const { q } = scaled;
  const steps = new Steps(scaled, point, hasPayoff);
  const moves = point.weights.map((_, i): { trade?: Change; step?: Change } => {
    if (isWanted?.[i] === false || !steps.canImprove(i)) return {};
    const smooth = geometry === 'smooth' && jacobian ? perUnit(i, columnOf(jacobian, q, i)) : undefined;
    const trade = smooth ?? perUnit(i, (geometry === 'flat' && steps.acrossFacet(i)) || steps.edge(i));
    if (!trade || scaled.problem.isLarge) return { trade };
    // An edge that no step follows is infinitely steep, or a jump to another piece. Its rate would mislead.
    return { trade, step: steps.predicted(i, trade) ?? (smooth ? undefined : steps.take(i)) };
  });
  const reported = (change: Change | undefined): number[] | null => (change ? scaled.outcomes(change) : null);
  return {
    trades: moves.map(({ trade }) => reported(trade)),
    steps: scaled.problem.isLarge ? undefined : moves.map(({ step }) => reported(step)),
  };
}
