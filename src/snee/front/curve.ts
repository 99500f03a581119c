import type { Problem } from '../problem';
import { distance } from '../simplex';
import type { EpsilonSolver } from './epsilon';
import type { Archive, Front, Traced } from './traced';

/** The next piece begins where it is better than the last one's end by this share of the range. */
const STEP_DOWN = 1e-6;
/** A gap narrower than this share of the ranges is no break, and is not worth a solve. */
const NARROW = 1e-5;
const BREAK = 1e-3;

/** Traces a front of two objectives by halving its widest gap, again and again. */
export class CurveTracer {
  /** Gaps that are not to be halved, by their left end. */
  private readonly closed = new Map<Traced, { right: Traced; isBreak: boolean }>();
  private failures = 0;

  constructor(private readonly problem: Problem, private readonly solver: EpsilonSolver, private readonly archive: Archive) {}

  /** What has been traced so far. */
  get front(): Front {
    const points = this.sorted();
    let piece = 0;
    const pieces = points.map((point, k) => (k > 0 && this.gapState(points[k - 1], point)?.isBreak ? ++piece : piece));
    return { points, pieces, failures: this.failures };
  }

  trace(most: number): void {
    const { archive, problem } = this;
    for (let attempt = 0; archive.points.length < most && attempt < 3 * most; attempt++) {
      problem.clock.fraction = archive.points.length / most;
      const gap = this.widestGap();
      if (!gap) return;
      this.halve(gap[0], gap[1], most);
    }
  }

  private sorted(): Traced[] {
    return this.archive.points.sort((a, b) => a.solution.values[0] - b.solution.values[0]);
  }

  private gapState(left: Traced, right: Traced): { isBreak: boolean } | undefined {
    const state = this.closed.get(left);
    return state?.right === right ? state : undefined;
  }

  private widestGap(): [Traced, Traced] | undefined {
    const points = this.sorted();
    const [across, down] = this.archive.units;
    let widest: [Traced, Traced] | undefined;
    let width = NARROW;
    for (let k = 1; k < points.length; k++) {
      const a = points[k - 1].solution.values;
      const b = points[k].solution.values;
      const length = Math.sqrt(((a[0] - b[0]) / across) ** 2 + ((a[1] - b[1]) / down) ** 2);
      if (length <= width || this.gapState(points[k - 1], points[k])) continue;
      widest = [points[k - 1], points[k]];
      width = length;
    }
    return widest;
  }

  private limited(axis: number, limit: number, seeds: Traced[], starts: number): Traced | undefined {
    const point = this.solver.solve(1 - axis, axis === 0 ? [limit, Infinity] : [Infinity, limit], seeds, starts);
    return point && this.archive.add(point);
  }

  private halve(left: Traced, right: Traced, most: number): void {
    const { archive, problem: { startCount } } = this;
    const [a, b] = [archive.position(left), archive.position(right)];
    const axis = b[0] - a[0] >= a[1] - b[1] ? 0 : 1;
    // `within` meets the limit and `beyond` does not.
    const [within, beyond] = axis === 0 ? [left, right] : [right, left];
    const middle = (a[axis] + b[axis]) / 2;
    const isWide = distance(a, b) > 0.1;
    const point = this.limited(axis, middle * archive.units[axis], [within, beyond], Math.floor(startCount / (isWide ? 2 : 8)));
    if (!point || point === beyond) {
      this.closed.set(left, { right, isBreak: false });
      this.failures++;
    } else if (archive.position(point)[axis] < middle - NARROW / 10) {
      this.crossBreak(axis, point, beyond, archive.points.length < most);
    }
  }

  /** The limit did not bind, so a piece ends at `end`. The next begins at the nearest point that is at all better. */
  private crossBreak(axis: number, end: Traced, beyond: Traced, hasRoom: boolean): void {
    const { archive, problem: { startCount } } = this;
    const other = 1 - axis;
    const limit = end.solution.values[other] - STEP_DOWN * archive.units[other];
    const next = (hasRoom ? this.limited(other, limit, [beyond, end], startCount) : undefined) ?? beyond;
    const isBreak = distance(archive.position(end), archive.position(next)) > BREAK;
    this.closed.set(axis === 0 ? end : next, { right: axis === 0 ? next : end, isBreak });
  }
}
