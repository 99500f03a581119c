import type { ParetoPoint } from '../../pareto/point';
import { SAME_VALUE } from '../../pareto/tolerances';

export interface Front {
  points: ParetoPoint[];
  /** Points of one connected stretch share a number. */
  pieces: number[];
  /** How many gaps could not be filled because a solve failed. */
  failures: number;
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

/** Points of which none dominates or repeats another. */
export class Archive {
  points: ParetoPoint[] = [];

  constructor(public units: number[]) {}

  position({ values }: ParetoPoint): number[] {
    return this.units.map((unit, i) => values[i] / unit);
  }

  /** Returns the archive's point at that place: the new one, one that it repeats, or none if it is dominated. */
  add(point: ParetoPoint): ParetoPoint | undefined {
    const { units } = this;
    const twin = this.points.find((other) =>
      units.every((unit, i) => Math.abs(other.values[i] - point.values[i]) <= WORSE * unit),
    );
    if (twin || this.points.some((other) => dominates(other, point, units))) return twin;
    this.points = this.points.filter((other) => !dominates(point, other, units));
    this.points.push(point);
    return point;
  }

  /** Takes the ranges from the points themselves, where they have any. */
  rescale(): void {
    this.units = this.units.map((unit, i) => {
      const column = this.points.map(({ values }) => values[i]);
      const range = Math.max(...column) - Math.min(...column);
      return range > SAME_VALUE * unit ? range : unit;
    });
  }
}
