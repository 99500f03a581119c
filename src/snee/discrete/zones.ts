import { listOf, type ParetoPoint } from '../../pareto/point';
import { type Goal, weighted } from '../../pareto/problem';
import { Heap } from '../../search/heap';
import { Archive } from '../front/traced';
import type { ScaledProblem } from '../scaled-problem';
import { resolutionOf } from './steps';

/** A front may take this many solves for each objective and each point that is asked for. */
const SOLVES_PER_POINT = 2;
/**
 * A zone with no limit in an objective is measured from this far beyond the worst value known, as a share of its range.
 */
const OVERHANG = 0.1;

/** What lies below `limits` in every objective is beaten by no known point. */
interface Zone {
  limits: number[];
  /** The zone's most central point, once that has been looked for. */
  point?: ParetoPoint;
  isEmpty?: boolean;
}

/**
 * Finds the front of three objectives or more. What is left to search is a union of zones, each below a local upper
 * bound (Klamroth, Lacour and Vanderpooten, 2015). A zone is either shown to be empty or gives a point, which splits
 * it.
 */
export class ChoiceZones {
  failures = 0;
  isLocal = false;
  private readonly archive: Archive;
  private zones: Set<Zone>;
  /** By how much a point in each can at most improve on those that are known, in every objective at once. */
  private readonly pending = new Heap<Zone>();
  private readonly gains = new WeakMap<Zone, number>();
  private readonly worst: number[];
  private solves = 0;

  constructor(
    private readonly scaled: ScaledProblem,
    ends: ParetoPoint[],
  ) {
    const { units, worst } = scaled.payoff;
    this.archive = new Archive(units);
    this.worst = [...worst];
    this.zones = new Set([{ limits: units.map(() => Infinity) }]);
    for (const end of ends) this.add(end);
  }

  get points(): ParetoPoint[] {
    return this.archive.points;
  }

  get isComplete(): boolean {
    return [...this.zones].every(({ isEmpty }) => isEmpty);
  }

  trace(most: number): void {
    const { problem, q, clock } = this.scaled;
    const { archive, pending } = this;
    const isFinite = problem.choices?.isFinite ?? false;
    // Lone points are found by the quicker weighted sum for as long as they may all fit. As many again even them out.
    const wanted = isFinite ? 1.5 * most : most + 1;
    while (archive.size < wanted && this.solves < SOLVES_PER_POINT * q * (most + q)) {
      const zone = pending.pop();
      if (!zone) return;
      if (!this.zones.has(zone)) continue;
      clock.fraction = archive.size / wanted;
      if (zone.point) this.add(zone.point);
      else this.search(zone, isFinite && archive.size <= most);
    }
  }

  private corner({ limits }: Zone): number[] {
    return limits.map((limit, i) => Math.min(limit, this.worst[i] + OVERHANG * this.archive.units[i]));
  }

  private search(zone: Zone, isBySum: boolean): void {
    const { problem, payoff, clock } = this.scaled;
    const { units } = this.archive;
    const { limits } = zone;
    const nadir = this.corner(zone);
    const goal: Goal = isBySum
      ? weighted(
          units.map((unit) => 1 / unit),
          limits,
        )
      : { kind: 'chebyshev', ideal: nadir.map((value, i) => value - units[i]), nadir, limits };
    const isHopeless = limits.some((limit, i) => limit < payoff.best[i]);
    const exploration = { offset: this.solves, share: 0 };
    const outcome = isHopeless ? undefined : problem.solve(goal, { clock, exploration });
    this.solves += Number(!isHopeless);
    const point = outcome?.minima.at(0);
    if (point?.isLocal) this.isLocal = true;
    if (outcome?.status === 'failed' && outcome.cause.kind !== 'infeasible') this.failures++;
    // A point that a solver left just outside would not split the zone, and would be found for ever.
    zone.isEmpty = !point || this.tightened(point).some((limit, i) => limit >= limits[i]);
    if (!point || zone.isEmpty) return;
    zone.point = point;
    const gain = Math.min(...nadir.map((value, i) => (value - point.values[i]) / units[i]));
    if (isBySum) this.add(point);
    else this.queue(zone, gain);
  }

  private queue(zone: Zone, gain: number): void {
    this.gains.set(zone, gain);
    this.pending.push(gain, zone);
  }

  /** What another design must be within in some objective, if this point is not to beat or repeat it. */
  private tightened(point: ParetoPoint): number[] {
    return this.archive.units.map((unit, i) => point.values[i] - resolutionOf(this.scaled, point, i, unit));
  }

  private add(point: ParetoPoint): void {
    const { units } = this.archive;
    const { best } = this.scaled.payoff;
    this.archive.add(point);
    listOf(point.values, 0, units.length).forEach((value, i) => (this.worst[i] = Math.max(this.worst[i], value)));
    const tightened = this.tightened(point);
    const split = [...this.zones].filter(({ limits }) => limits.every((limit, i) => tightened[i] < limit));
    for (const zone of split) this.zones.delete(zone);
    tightened.forEach((value, i) => {
      const parts = split.map((parent) => ({ parent, limits: parent.limits.with(i, value) }));
      const others = [...this.zones].filter(({ limits }) => limits[i] >= value);
      parts.forEach(({ parent, limits }, k) => {
        const covers = (other: Zone): boolean => other.limits.every((limit, axis) => limit >= limits[axis]);
        const isInPart = (other: Zone, m: number): boolean =>
          m !== k && covers(other) && (m < k || other.limits.some((limit, axis) => limit > limits[axis]));
        if (others.some(covers) || parts.some(isInPart)) return;
        const zone: Zone = { limits, isEmpty: parent.isEmpty };
        this.zones.add(zone);
        const room = Math.min(...this.corner(zone).map((corner, axis) => (corner - best[axis]) / units[axis]));
        if (!zone.isEmpty) this.queue(zone, Math.min(room, this.gains.get(parent) ?? Infinity));
      });
    });
  }
}
