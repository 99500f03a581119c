import type { ParetoPoint } from '../../pareto/point';
import { SAME_VALUE } from '../../pareto/tolerances';
import { distance } from '../../search/simplex';
import type { EpsilonSolver } from './epsilon';
import { dominates, type Archive, type Front } from './traced';

/** A point that weights find must keep this share of its gap from both ends. */
const CLEAR = 0.2;

/** The share of the gaps that are split before all are measured again. */
const ROUND_SHARE = 1 / 8;
/** Where a gap is tried again, after a solve in its middle has failed. */
const RETRIED_SHARES = [0.2, 0.8];

/** The next piece begins where it is better than the last one's end by this share of the range. */
const STEP_DOWN = SAME_VALUE;
/** A gap narrower than this share of the ranges is no break, and is not worth a solve. */
const NARROW = 1e-5;
/** A jump of this share of the ranges is a break between pieces: less would not show on a plot. */
const BREAK = 1e-3;
/** A gap wider than this share of the ranges may hide whole pieces, so it gets more of a full search. */
const WIDE = 0.1;
const WIDE_EXPLORATION = 1 / 2;
const NARROW_EXPLORATION = 1 / 8;

interface Gap {
  left: ParetoPoint;
  right: ParetoPoint;
  length: number;
}

/** The least spacing to which all these lengths can be cut with so many more points. */
function evenSpacing(lengths: number[], points: number): number {
  const total = lengths.reduce((sum, length) => sum + length, 0);
  let [low, high] = [total / (points + lengths.length), total / points];
  for (let step = 0; step < 10; step++) {
    const spacing = Math.sqrt(low * high);
    let needed = 0;
    for (const length of lengths) needed += Math.ceil(length / spacing) - 1;
    [low, high] = needed > points ? [spacing, high] : [low, spacing];
  }
  return high;
}

/** Why a gap is left as it is. */
type Closed = 'break' | 'narrow' | 'unsolved';

function limitOn(axis: number, limit: number): number[] {
  return axis === 0 ? [limit, Infinity] : [Infinity, limit];
}

/** Traces a front of two objectives by splitting its widest gap, again and again. */
export class CurveTracer {
  /** Gaps that are not to be split, by their left end. */
  private readonly closed = new Map<ParetoPoint, { right: ParetoPoint; kind: Closed }>();

  constructor(
    private readonly solver: EpsilonSolver,
    private readonly archive: Archive,
  ) {}

  /** What has been traced so far. */
  get front(): Front {
    const points = this.sorted();
    const kinds = points.map((point, k) => (k > 0 ? this.gapState(points[k - 1], point) : undefined));
    let piece = 0;
    // What could not be solved is not known to be connected.
    const pieces = kinds.map((kind) => (kind === 'break' || kind === 'unsolved' ? ++piece : piece));
    return { points, pieces, failures: kinds.filter((kind) => kind === 'unsolved').length };
  }

  trace(most: number): void {
    this.refine(most);
    // Points that gave way to better ones may have left room.
    for (let round = 0; round < 3 && this.solver.mayBeBeaten && this.crossCheck(); round++) this.refine(most);
  }

  /** Where branches cross, a point may be beaten by its neighbour's branch. Says whether any was. */
  private crossCheck(): boolean {
    const { archive, solver } = this;
    const points = this.sorted();
    let hasChanged = false;
    const challenge = (k: number, from: number): void => {
      const { values, weights } = points[k];
      const axis = weights[0] * archive.units[0] > weights[1] * archive.units[1] ? 1 : 0;
      const rival = solver.follow(1 - axis, limitOn(axis, values[axis]), points[from]);
      if (!rival || !dominates(rival, points[k], archive.units) || archive.add(rival) !== rival) return;
      points[k] = rival;
      hasChanged = true;
    };
    for (let k = 1; k < points.length; k++) challenge(k, k - 1);
    for (let k = points.length - 2; k >= 0; k--) challenge(k, k + 1);
    return hasChanged;
  }

  private refine(most: number): void {
    const { archive, solver } = this;
    for (let attempt = 0; archive.size < most && attempt < 3 * most;) {
      const gaps = this.openGaps().sort((a, b) => b.length - a.length);
      if (gaps.length === 0) return;
      const spacing = evenSpacing(
        gaps.map(({ length }) => length),
        most - archive.size,
      );
      // A round takes a share of the widest gaps, so that there are few rounds however many points are asked for.
      const round = gaps.slice(0, Math.ceil(ROUND_SHARE * gaps.length));
      for (const gap of round.filter(({ length }, k) => k === 0 || length > Math.max(spacing, round[0].length / 2))) {
        if (archive.size >= most || !archive.has(gap.left) || !archive.has(gap.right)) continue;
        solver.clock.fraction = archive.size / most;
        const parts = Math.max(2, Math.ceil(gap.length / spacing));
        this.split(gap, Math.floor(parts / 2) / parts, most);
        attempt++;
      }
    }
  }

  private sorted(): ParetoPoint[] {
    return this.archive.points.sort((a, b) => a.values[0] - b.values[0]);
  }

  private gapState(left: ParetoPoint, right: ParetoPoint): Closed | undefined {
    const state = this.closed.get(left);
    return state?.right === right ? state.kind : undefined;
  }

  private openGaps(): Gap[] {
    const points = this.sorted();
    const [across, down] = this.archive.units;
    const gaps: Gap[] = [];
    for (let k = 1; k < points.length; k++) {
      const a = points[k - 1].values;
      const b = points[k].values;
      const length = Math.sqrt(((a[0] - b[0]) / across) ** 2 + ((a[1] - b[1]) / down) ** 2);
      if (length > NARROW && !this.gapState(points[k - 1], points[k]))
        gaps.push({ left: points[k - 1], right: points[k], length });
    }
    return gaps;
  }

  private limited(axis: number, limit: number, seeds: ParetoPoint[], exploration: number): ParetoPoint | undefined {
    const point = this.solver.solve(1 - axis, limitOn(axis, limit), seeds, exploration);
    return point && this.archive.add(point);
  }

  /** The weights that are normal to the gap find the point where it bulges most, unless that is by an end. */
  private splitByWeights({ left, right, length }: Gap): boolean {
    const { archive, solver } = this;
    const point = solver.byWeights([left.values[1] - right.values[1], right.values[0] - left.values[0]], [left, right]);
    if (!point || point.values[0] <= left.values[0] || point.values[0] >= right.values[0]) return false;
    const isClear = archive.tree.distanceTo(archive.position(point)) > CLEAR * length;
    return isClear && archive.add(point) === point;
  }

  private split(gap: Gap, share: number, most: number, tries = 0): void {
    const { left, right } = gap;
    const { archive } = this;
    const [a, b] = [archive.position(left), archive.position(right)];
    if (tries === 0 && this.splitByWeights(gap)) return;
    const axis = b[0] - a[0] >= a[1] - b[1] ? 0 : 1;
    // `within` meets the limit and `beyond` does not.
    const [within, beyond] = axis === 0 ? [left, right] : [right, left];
    const middle = a[axis] + share * (b[axis] - a[axis]);
    const isWide = distance(a, b) > WIDE;
    const point = this.limited(
      axis,
      middle * archive.units[axis],
      [within, beyond],
      isWide || tries > 0 ? WIDE_EXPLORATION : NARROW_EXPLORATION,
    );
    if (!point || point === beyond) {
      // A limit may fall where no solve succeeds, though the front is whole to either side.
      const retry = RETRIED_SHARES.at(tries);
      if (retry !== undefined) return this.split(gap, retry, most, tries + 1);
      this.closed.set(left, { right, kind: 'unsolved' });
    } else if (archive.position(point)[axis] < middle - NARROW / 10) {
      this.crossBreak(axis, point, beyond, archive.size < most);
    }
  }

  /** The limit did not bind, so a piece ends at `end`. The next begins at the nearest point that is at all better. */
  private crossBreak(axis: number, end: ParetoPoint, beyond: ParetoPoint, hasRoom: boolean): void {
    const { archive } = this;
    const other = 1 - axis;
    const limit = end.values[other] - STEP_DOWN * archive.units[other];
    const next = (hasRoom ? this.limited(other, limit, [beyond, end], 1) : undefined) ?? beyond;
    const isBreak = distance(archive.position(end), archive.position(next)) > BREAK;
    this.closed.set(axis === 0 ? end : next, { right: axis === 0 ? next : end, kind: isBreak ? 'break' : 'narrow' });
  }
}
