import type { ParetoPoint } from '../../pareto/point';
import { distance, mean, normalised } from '../../search/simplex';
import type { EpsilonSolver } from './epsilon';
import { dominates, type Archive, type Front } from './traced';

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
  /** The distance from the middle to the nearest point, or to a middle that has been tried. */
  clearance: number;
  /** How many ways of aiming at it have been tried. */
  tried: number;
}

/** Traces a front of three or more objectives by aiming at the midpoint that lies farthest from all that is known. */
export class SurfaceTracer {
  private gaps: Gap[] = [];
  private readonly visited: number[][] = [];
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
    const { problem } = this.solver;
    this.floor = archive.units.map((unit, i) => Math.min(...archive.points.map(({ values }) => values[i] / unit)));
    for (const point of archive.points) this.connect(point);
    this.refine(most);
    // Points that gave way to better ones may have left room.
    for (let round = 0; round < 3 && !problem.isConvex && this.crossCheck(); round++) this.refine(most);
  }

  /** Where branches cross, a point may be beaten from those that come nearest to dominating it. Says if any was. */
  private crossCheck(): boolean {
    const { archive, solver, checked } = this;
    let hasChanged = false;
    for (const point of archive.points.filter((each) => !checked.has(each))) {
      checked.add(point);
      if (!archive.points.includes(point)) continue;
      const place = archive.position(point);
      const rivals = archive.points
        .filter((other) => other !== point)
        .map((other) => ({ other, lag: Math.max(...archive.position(other).map((value, i) => value - place[i])) }))
        .sort((a, b) => a.lag - b.lag)
        .slice(0, CHALLENGERS)
        .map(({ other }) => other);
      const shares = point.weights.map((weight, i) => weight * archive.units[i]);
      const axis = shares.indexOf(Math.max(...shares));
      const limits = place.map((_, i) => (i === axis ? Infinity : point.values[i]));
      const rival = solver.solve(axis, limits, rivals, 0);
      if (!rival || !dominates(rival, point, archive.units) || archive.add(rival) !== rival) continue;
      this.connect(rival);
      hasChanged = true;
    }
    return hasChanged;
  }

  private refine(most: number): void {
    const { archive, solver } = this;
    for (let attempt = 0; archive.points.length < most && attempt < 4 * most; attempt++) {
      solver.clock.fraction = archive.points.length / most;
      this.gaps = this.gaps.filter(({ clearance }) => clearance > NARROW);
      if (this.gaps.length === 0) return;
      this.fill(this.gaps.reduce((widest, gap) => (gap.clearance > widest.clearance ? gap : widest)));
    }
  }

  private clearance(place: number[]): number {
    return this.visited.reduce((least, other) => Math.min(least, distance(place, other)), Infinity);
  }

  private visit(place: number[]): void {
    this.visited.push(place);
    for (const gap of this.gaps) gap.clearance = Math.min(gap.clearance, distance(gap.middle, place));
  }

  private connect(point: ParetoPoint): void {
    const { archive } = this;
    const { problem } = this.solver;
    const place = archive.position(point);
    this.visit(place);
    const others = archive.points
      .filter((other) => other !== point)
      .map((other) => ({ other, at: archive.position(other) }))
      .map(({ other, at }) => ({ other, at, away: distance(at, place) }))
      .sort((a, b) => a.away - b.away);
    others.slice(0, NEIGHBOURS_PER_OBJECTIVE * place.length).forEach(({ other, at }, rank) => {
      this.addGap([point, other], mean([place, at]));
      // Weights find the rim of a convex front. That of any other is found by reaching out beyond the known points.
      if (problem.isConvex || rank >= place.length) return;
      this.addGap(
        [point, point],
        place.map((value, i) => Math.max(this.floor[i], 1.5 * value - 0.5 * at[i])),
      );
    });
  }

  private addGap(ends: [ParetoPoint, ParetoPoint], middle: number[]): void {
    this.gaps.push({ ends, middle, clearance: this.clearance(middle), tried: 0 });
  }

  private fill(gap: Gap): void {
    const { ends, middle, clearance } = gap;
    const { archive, solver } = this;
    const { units } = archive;
    const normal = mean(ends.map(({ weights }) => normalised(weights.map((weight, i) => weight * units[i]))));
    // The objective that the front faces most squarely is the one to minimise.
    const axes = normal
      .map((_, i) => i)
      .sort((a, b) => normal[b] - normal[a])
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
      if (!point || this.clearanceOfPoints(point) < SPACED * clearance || archive.add(point) !== point) continue;
      // The gap stays open: unless the point has landed in it, it gets its turn again.
      return this.connect(point);
    }
    // Limits between separate pieces may be beyond reach, which in a convex problem they never are.
    if (!hasSolved && solver.problem.isConvex) this.failures++;
    this.visit(middle);
  }

  private clearanceOfPoints(point: ParetoPoint): number {
    const place = this.archive.position(point);
    return this.archive.points.reduce(
      (least, other) => Math.min(least, distance(place, this.archive.position(other))),
      Infinity,
    );
  }

  private pieces(): number[] {
    const places = this.archive.points.map((point) => this.archive.position(point));
    if (this.solver.problem.isConvex) return places.map(() => 0);
    const nearest = places.map((place) =>
      places.reduce((least, other) => (other === place ? least : Math.min(least, distance(place, other))), Infinity),
    );
    const link = LINK * [...nearest].sort((a, b) => a - b)[Math.floor(0.75 * nearest.length)];
    const pieces = places.map(() => -1);
    for (let first = 0, piece = 0; first >= 0 && places.length > 0; first = pieces.indexOf(-1), piece++) {
      pieces[first] = piece;
      for (const queue = [first]; queue.length > 0;) {
        const place = places[queue.pop() ?? first];
        places.forEach((other, k) => {
          if (pieces[k] >= 0 || distance(place, other) > link) return;
          pieces[k] = piece;
          queue.push(k);
        });
      }
    }
    return pieces;
  }
}
