import type { ParetoPoint } from '../../pareto/point';
import { rounded } from '../../pareto/wording';
import { distance, mean, normalised } from '../../search/simplex';
import type { EpsilonSolver } from './epsilon';
import { Heap } from '../../search/heap';
import { distanceFrom, KdTree, type Measure } from './kd-tree';
import { dominates, lagBehind, type Archive, type Front } from './traced';

/** Weights that have not found a gap's middle after this many tries give way to limits. */
const BISECTIONS = 4;

/** Later points lie so close together that a rival branch is met on the way from the nearest one. */
const THOROUGH_CHECKS = 300;

const NEIGHBOURS_PER_OBJECTIVE = 4;
const CHALLENGERS = 3;
/** A gap narrower than this share of the ranges is not worth a solve. */
const NARROW = 1e-4;
/** A new point must keep this share of its gap's clearance from the others, or it adds little. */
const SPACED = 0.6;
/** The share of a full search that each gap gets. */
const EXPLORATION = 1 / 10;
/** Limits give by this share of a range, so that one at an objective's best value leaves room to move. */
const SLACK = 1e-7;
/** Points are of one piece if a chain of steps no longer than this many typical gaps joins them. */
const LINK = 3;

interface Gap {
  ends: [ParetoPoint, ParetoPoint];
  middle: number[];
  /** How many ways of aiming at it have been tried. */
  tried: number;
}

/** Traces a front of three or more objectives by aiming at the midpoint that lies farthest from all that is known. */
export class SurfaceTracer {
  /** By clearance: the distance from a gap's middle to the nearest point, or to a middle that has been tried. */
  private readonly gaps = new Heap<Gap>();
  private readonly visited = new KdTree<undefined>();
  /** The objective that was minimised for a point, where that was not the obvious one. */
  private readonly axes = new Map<ParetoPoint, number>();
  /** Different gaps often lead to the same weights. */
  private readonly byShares = new Map<string, ParetoPoint>();
  private readonly checked = new Set<ParetoPoint>();
  private floor: number[] = [];
  private failures = 0;

  constructor(
    private readonly solver: EpsilonSolver,
    private readonly archive: Archive,
  ) {}

  /** What has been traced so far. */
  get front(): Front {
    return { points: this.archive.points, pieces: this.pieces(), failures: this.failures };
  }

  trace(most: number): void {
    const { archive } = this;
    this.floor = archive.units.map((unit, i) => Math.min(...archive.points.map(({ values }) => values[i] / unit)));
    for (const point of archive.points) this.connect(point);
    this.refine(most);
    // Points that gave way to better ones may have left room.
    for (let round = 0; round < 3 && this.solver.mayBeBeaten && this.crossCheck(); round++) this.refine(most);
  }

  /** Where branches cross, a point may be beaten from those that come nearest to dominating it. Says if any was. */
  private crossCheck(): boolean {
    const { archive, solver, checked } = this;
    let hasChanged = false;
    for (const point of archive.points.filter((each) => !checked.has(each))) {
      checked.add(point);
      if (!archive.has(point)) continue;
      const place = archive.position(point);
      const rivals = archive.tree
        .least(lagBehind(place), CHALLENGERS + 1)
        .map(({ item }) => item)
        .filter((other) => other !== point);
      const shares = point.weights.map((weight, i) => weight * archive.units[i]);
      const axis = shares.indexOf(Math.max(...shares));
      const limits = place.map((_, i) => (i === axis ? Infinity : point.values[i]));
      const rival =
        checked.size <= THOROUGH_CHECKS
          ? solver.solve(axis, limits, rivals, 0)
          : solver.follow(axis, limits, rivals[0]);
      if (!rival || !dominates(rival, point, archive.units) || archive.add(rival) !== rival) continue;
      this.connect(rival);
      hasChanged = true;
    }
    return hasChanged;
  }

  private refine(most: number): void {
    const { archive, solver, gaps } = this;
    for (let attempt = 0; archive.size < most && attempt < 4 * most;) {
      const gap = gaps.pop();
      if (!gap) return;
      // A clearance only ever shrinks, so it is measured again only when the gap's turn seems to have come.
      const clearance = this.visited.distanceTo(gap.middle);
      if (clearance <= NARROW) continue;
      const isWidest = clearance >= gaps.top;
      if (isWidest) {
        solver.clock.fraction = archive.size / most;
        this.fill(gap, clearance);
        attempt++;
      }
      // The gap stays open: unless a point has landed in it, it gets its turn again.
      gaps.push(clearance, gap);
    }
  }

  private connect(point: ParetoPoint): void {
    const { archive } = this;
    const place = archive.position(point);
    this.visited.add(place, undefined);
    const others = archive.tree.least(distanceFrom(place), NEIGHBOURS_PER_OBJECTIVE * place.length + 1).slice(1);
    others.forEach(({ item: other, value: away }, rank) => {
      const at = archive.position(other);
      this.gaps.push(away / 2, { ends: [point, other], middle: mean([place, at]), tried: 0 });
      // Weights find the rim of a convex front. That of any other is found by reaching out beyond the known points.
      if (!this.solver.mayBeBeaten || rank >= place.length) return;
      const middle = place.map((value, i) => Math.max(this.floor[i], 1.5 * value - 0.5 * at[i]));
      this.gaps.push(away / 2, { ends: [point, point], middle, tried: 0 });
    });
  }

  /** Takes a point, unless it adds little to those that there are. */
  private admit(point: ParetoPoint | undefined, clearance: number): boolean {
    const { archive } = this;
    if (!point || archive.tree.distanceTo(archive.position(point)) < SPACED * clearance) return false;
    if (archive.add(point) !== point) return false;
    this.connect(point);
    return true;
  }

  /**
   * Bisects between the weights of the gap's ends, until a point lands clear of the others. Says whether that has dealt
   * with the gap: not if the points jump from one end to the other, as they do across what is not convex.
   */
  private fillByWeights(gap: Gap, clearance: number): boolean {
    const { archive, solver, byShares } = this;
    const { units } = archive;
    const bracket = [...gap.ends];
    for (let tries = 0; tries < BISECTIONS; tries++) {
      const shares = mean(bracket.map(({ weights }) => normalised(weights.map((weight, i) => weight * units[i]))));
      const key = shares.map(rounded).join();
      const point =
        byShares.get(key) ??
        solver.byWeights(
          shares.map((share, i) => share / units[i]),
          bracket,
        );
      if (!point) return false;
      byShares.set(key, point);
      if (this.admit(point, clearance)) return true;
      const [first, second] = gap.ends.map((end) => distance(archive.position(end), archive.position(point)));
      if (Math.min(first, second) > SPACED * clearance) {
        this.visited.add(gap.middle, undefined);
        return true;
      }
      bracket[first < second ? 0 : 1] = point;
    }
    return false;
  }

  private fill(gap: Gap, clearance: number): void {
    const { ends, middle } = gap;
    const { archive, solver } = this;
    const { units } = archive;
    const normal = mean(ends.map(({ weights }) => normalised(weights.map((weight, i) => weight * units[i]))));
    if (gap.tried === 0 && ends[0] !== ends[1] && this.fillByWeights(gap, clearance)) return;
    // The objective that the front faces most squarely is the one to minimise, unless another has served next door.
    const hasServed = (i: number): number => Number(ends.some((end) => this.axes.get(end) === i));
    const axes = normal
      .map((_, i) => i)
      .sort((a, b) => hasServed(b) - hasServed(a) || normal[b] - normal[a])
      .slice(0, 3);
    // Between two points of one edge of the front, the objective that has no weight there needs no limit.
    const attempts = [
      ...(normal.includes(0) ? [{ axis: axes[0], isEdge: true }] : []),
      ...axes.map((axis) => ({ axis, isEdge: false })),
    ];
    let hasSolved = gap.tried > 0;
    while (gap.tried < attempts.length) {
      const { axis, isEdge } = attempts[gap.tried++];
      const limits = middle.map((value, i) =>
        i === axis || (isEdge && normal[i] === 0) ? Infinity : (value + SLACK) * units[i],
      );
      const point = solver.solve(axis, limits, [...new Set(ends)], EXPLORATION);
      hasSolved ||= point !== undefined;
      if (point && (axis !== axes[0] || hasServed(axis))) this.axes.set(point, axis);
      if (this.admit(point, clearance)) return;
    }
    // Limits between separate pieces may be beyond reach, which in a convex problem they never are.
    if (!hasSolved && solver.problem.isConvex) this.failures++;
    this.visited.add(middle, undefined);
  }

  private pieces(): number[] {
    const { archive } = this;
    const { points, tree } = archive;
    if (this.solver.problem.isConvex) return points.map(() => 0);
    const around = (point: ParetoPoint): Measure => distanceFrom(archive.position(point));
    const nearest = points.map((point) => tree.least(around(point), 2).at(1)?.value ?? 0).sort((a, b) => a - b);
    const link = LINK * nearest[Math.floor(0.75 * nearest.length)];
    const pieces = new Map<ParetoPoint, number>();
    let count = 0;
    for (const first of points) {
      if (pieces.has(first)) continue;
      pieces.set(first, count);
      for (const queue = [first]; queue.length > 0;) {
        for (const { item } of tree.least(around(queue.pop() ?? first), Infinity, link)) {
          if (!pieces.has(item)) queue.push(item);
          pieces.set(item, count);
        }
      }
      count++;
    }
    return points.map((point) => pieces.get(point) ?? 0);
  }
}
