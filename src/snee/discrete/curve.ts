import type { ParetoPoint } from '../../pareto/point';
import { weighted, type WeightedGoal } from '../../pareto/problem';
import { vertex } from '../../search/simplex';
import { Archive } from '../front/traced';
import type { ScaledProblem } from '../scaled-problem';
import { choicesOf, resolutionOf } from './steps';

/** So many gaps are halved first, so that a front that is cut short still shows its whole shape. */
const OPENING_SPLITS = 3;
/** A gap between points with the same choices that is narrower than this share of the ranges is no break. */
const BREAK = 1e-3;
/** A front that does not fit may take this many solves for each point that is kept. */
const SOLVES_PER_POINT = 6;
/** Each solve looks at this share of the starts that a full one would. */
const EXPLORATION = 1 / 8;

interface Gap {
  left: ParetoPoint;
  right: ParetoPoint;
  length: number;
  /** Whether its ends make different choices, so that it cannot be one stretch. */
  isMixed: boolean;
}

/**
 * Finds the front of two objectives by the ε-constraint method. A gap between different choices is closed by going on
 * from its left end to the very next design. A gap within a stretch is halved.
 */
export class ChoiceCurve {
  isLocal = false;
  private readonly archive: Archive;
  /** Gaps that are known to hold nothing, and those that could not be solved, by their left end. */
  private readonly closed = new Map<ParetoPoint, { right: ParetoPoint; isSolved: boolean }>();
  private readonly keys = new WeakMap<ParetoPoint, string>();
  private solves = 0;

  constructor(
    private readonly scaled: ScaledProblem,
    ends: ParetoPoint[],
  ) {
    this.archive = new Archive(scaled.payoff.units);
    for (const end of ends) this.archive.add(end);
  }

  /** Along the first objective. */
  get points(): ParetoPoint[] {
    return this.archive.points.sort((a, b) => a.values[0] - b.values[0]);
  }

  get failures(): number {
    return this.points.filter((left, k, points) => this.stateOf(left, points[k + 1])?.isSolved === false).length;
  }

  /** Whether every lone point and every end of a stretch has been found. */
  get isComplete(): boolean {
    return !this.openGaps().some(({ isMixed }) => isMixed);
  }

  /** Whether these neighbours lie on one stretch. */
  isJoined(left: ParetoPoint, right: ParetoPoint): boolean {
    const state = this.stateOf(left, right);
    return this.keyOf(left) === this.keyOf(right) && (!state || (state.isSolved && this.distance(left, right) < BREAK));
  }

  trace(most: number): void {
    const { archive, scaled } = this;
    for (let round = 0; this.solves < SOLVES_PER_POINT * (most + 1); round++) {
      const gaps = this.openGaps().sort((a, b) => b.length - a.length);
      const mixed = gaps.find(({ isMixed }) => isMixed);
      const [widest] = gaps;
      if (gaps.length === 0) return;
      scaled.clock.fraction = Math.min(1, archive.size / most);
      if (mixed && archive.size <= most && round >= OPENING_SPLITS) this.advance(mixed);
      else if (archive.size < most || round < OPENING_SPLITS || widest.length > this.spacing(most)) this.halve(widest);
      else return;
    }
  }

  /** The spacing of so many points along the whole front. */
  private spacing(most: number): number {
    return (
      this.points.reduce((sum, point, k, points) => sum + (k > 0 ? this.distance(points[k - 1], point) : 0), 0) /
      (most / 2)
    );
  }

  private keyOf(point: ParetoPoint): string {
    const key = this.keys.get(point) ?? choicesOf(this.scaled.problem.model, point);
    this.keys.set(point, key);
    return key;
  }

  private distance(a: ParetoPoint, b: ParetoPoint): number {
    return Math.hypot(...this.archive.units.map((unit, i) => (a.values[i] - b.values[i]) / unit));
  }

  private stateOf(left: ParetoPoint, right: ParetoPoint | undefined): { isSolved: boolean } | undefined {
    const state = this.closed.get(left);
    return state?.right === right ? state : undefined;
  }

  private openGaps(): Gap[] {
    return this.points.flatMap((right, k, points) => {
      const left = points[k - 1];
      if (k === 0 || this.stateOf(left, right)) return [];
      return { left, right, length: this.distance(left, right), isMixed: this.keyOf(left) !== this.keyOf(right) };
    });
  }

  private resolution(point: ParetoPoint, axis: number): number {
    return resolutionOf(this.scaled, point, axis, this.archive.units[axis]);
  }

  private goal(axis: number, limit: number): WeightedGoal {
    return weighted(vertex(2, 1 - axis), axis === 0 ? [limit, Infinity] : [Infinity, limit]);
  }

  /** The best in the other objective within a limit on this one, as the archive holds it. */
  private limited(axis: number, limit: number, seeds: ParetoPoint[]): ParetoPoint | undefined {
    const { problem, clock } = this.scaled;
    const exploration = { offset: this.solves++ * EXPLORATION, share: EXPLORATION };
    const point = problem.solve(this.goal(axis, limit), { clock, seeds, exploration }).minima.at(0);
    if (point?.isLocal) this.isLocal = true;
    return point && this.archive.add(point);
  }

  /** Finds the design that comes straight after `from`, as this objective falls. Nothing lies between the two. */
  private stepFrom(from: ParetoPoint, axis: number, beyond: ParetoPoint): void {
    const limit = from.values[axis] - this.resolution(from, axis);
    const found = beyond.values[axis] > limit ? beyond : this.limited(axis, limit, [beyond, from]);
    const next = found && found !== from ? found : beyond;
    this.closed.set(axis === 1 ? from : next, { right: axis === 1 ? next : from, isSolved: next === found });
  }

  private halve({ left, right }: Gap): void {
    const { units } = this.archive;
    const axis = (right.values[0] - left.values[0]) / units[0] >= (left.values[1] - right.values[1]) / units[1] ? 0 : 1;
    const [within, beyond] = axis === 0 ? [left, right] : [right, left];
    const middle = (left.values[axis] + right.values[axis]) / 2;
    const point = this.limited(axis, middle, [within, beyond]);
    if (!point || point === beyond) return void this.closed.set(left, { right, isSolved: false });
    // Where the limit did not bind, a stretch ends short of it.
    const isEnd = !this.scaled.problem.choices?.isFinite && point.values[axis] < middle - this.resolution(point, axis);
    if (point === within || isEnd) this.stepFrom(point, 1 - axis, beyond);
  }

  private advance({ left, right }: Gap): void {
    const level = this.scaled.problem.choices?.isFinite ? undefined : this.lastLevel(left, right);
    const end = level === undefined ? left : this.limited(1, level, [left, right]);
    // A third choice may come in between, and then there are two gaps to close.
    if (!end || end === right) this.stepFrom(left, 1, right);
    else if (this.keyOf(end) === this.keyOf(left)) this.stepFrom(end, 1, right);
  }

  /** How far down the second objective the left point's choices go on, and beat the right one's. Only held solves. */
  private lastLevel(left: ParetoPoint, right: ParetoPoint): number | undefined {
    const { problem, clock } = this.scaled;
    const step = this.resolution(left, 1);
    let [own, other] = [left, right];
    const leadsAt = (level: number): boolean => {
      const point = problem.follow(own, this.goal(1, level), clock);
      const rival = point && problem.follow(other, this.goal(1, level), clock);
      if (!point || point.values[0] >= (rival ?? right).values[0] - this.resolution(point, 0) / 2) return false;
      [own, other] = [point, rival ?? other];
      return true;
    };
    let high = left.values[1] - step;
    if (high <= right.values[1] || !leadsAt(high)) return undefined;
    let low = Math.max(right.values[1], problem.follow(own, weighted(vertex(2, 1)), clock)?.values[1] ?? -Infinity);
    if (low > right.values[1] && leadsAt(low + step / 2)) return low + step / 2;
    while (high - low > step / 2) {
      const middle = (low + high) / 2;
      [low, high] = leadsAt(middle) ? [low, middle] : [middle, high];
    }
    return high;
  }
}
