import type { ParetoPoint } from '../../pareto/point';
import { SAME_VALUE } from '../../pareto/tolerances';
import { KdTree, type Measure } from './kd-tree';

/** Those of the points that are vertices of a front of straight edges, and whether it has no others. */
export interface Vertices {
  points: Set<ParetoPoint>;
  areAll: boolean;
}

export interface Front {
  points: ParetoPoint[];
  /** Points of one connected stretch share a number. */
  pieces: number[];
  /** How many gaps could not be filled because a solve failed. */
  failures: number;
  vertices?: Vertices;
  /** Only with discrete variables. */
  among?: {
    /** Whether every lone point and every stretch is there. */
    isWhole: boolean;
    /** Whether some search on the way fell short of a proof, and so may have passed over a design. */
    isLocal?: boolean;
    /** How many non-dominated designs there are, if that is known. */
    total?: number;
    /** For each point, weights at which it is best, if there are any. */
    weights: (readonly number[] | undefined)[];
  };
}

/** Differences below this share of a range may be rounding, and those below the second are. */
const EQUAL = 1e-9;
const SURELY_EQUAL = 1e-14;
/** A point that is worse by this share of a range in some objective, and better in none, is dominated. */
const WORSE = 1e-7;

/** `units` are the objectives' ranges. */
export function dominates(a: ParetoPoint, b: ParetoPoint, units: number[]): boolean {
  let isBetter = false;
  for (let i = 0; i < units.length; i++) {
    const lead = (b.values[i] - a.values[i]) / units[i];
    if (lead < -EQUAL) return false;
    // A steep end of a front trades a sliver of one range for much of another.
    if (lead < -SURELY_EQUAL - (a.noise(i) + b.noise(i)) / units[i]) return false;
    isBetter ||= lead > WORSE;
  }
  return isBetter;
}

/** How far a box's points are at least from being no worse than a place in every objective. */
export function lagBehind(place: readonly number[]): Measure {
  return (low) => place.reduce((most, value, i) => Math.max(most, low[i] - value), -Infinity);
}

function leadOver(place: readonly number[]): Measure {
  return (_, high) => place.reduce((most, value, i) => Math.max(most, value - high[i]), -Infinity);
}

/** Points of which none dominates or repeats another. */
export class Archive {
  readonly tree = new KdTree<ParetoPoint>();
  private readonly members = new Set<ParetoPoint>();

  /** `units` are the objectives' ranges. */
  constructor(readonly units: number[]) {}

  get size(): number {
    return this.members.size;
  }

  /** In the order of their coming. */
  get points(): ParetoPoint[] {
    return [...this.members];
  }

  has(point: ParetoPoint): boolean {
    return this.members.has(point);
  }

  position({ values }: ParetoPoint): number[] {
    return this.units.map((unit, i) => values[i] / unit);
  }

  /** Returns the archive's point at that place: the new one, one that it repeats, or none if it is dominated. */
  add(point: ParetoPoint): ParetoPoint | undefined {
    const { units, tree } = this;
    const place = this.position(point);
    const asGood = tree.least(lagBehind(place), Infinity, WORSE).map(({ item }) => item);
    const twin = asGood.find((other) => units.every((unit, i) => point.values[i] - other.values[i] <= WORSE * unit));
    if (twin || asGood.some((other) => dominates(other, point, units))) return twin;
    for (const { item } of tree.least(leadOver(place), Infinity, EQUAL)) {
      if (!dominates(point, item, units)) continue;
      this.members.delete(item);
      tree.remove(this.position(item), item);
    }
    this.members.add(point);
    tree.add(place, point);
    return point;
  }

  /** The points' own ranges, where they have any. */
  ranges(): number[] {
    return this.units.map((unit, i) => {
      const column = this.points.map(({ values }) => values[i]);
      const range = Math.max(...column) - Math.min(...column);
      return range > SAME_VALUE * unit ? range : unit;
    });
  }
}
