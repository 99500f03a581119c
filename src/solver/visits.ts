import type { Solution } from './solution';

/** Points this near, in sizes and in scales, are one: two barriers centre a set of ties about as well as that. */
const SAME_PLACE = 1e-4;

/**
 * Where the solves of one subproblem have ended without curvature to go by. Making sure of such a point takes several
 * more solves, which need not be made again for each start that leads there.
 */
export class Visits {
  /** Whether the last solution had been seen before. */
  isRepeat = false;
  private readonly places: Float64Array[] = [];

  constructor(private readonly scale: Float64Array) {}

  /** Sets and returns `isRepeat`. */
  add({ x, isSingular, isDoubtful, receding }: Solution): boolean {
    if (!(isSingular || isDoubtful) || receding >= 0) return (this.isRepeat = false);
    const isAt = (place: Float64Array): boolean =>
      place.every((value, j) => Math.abs(value - x[j]) <= SAME_PLACE * Math.min(this.scale[j], Math.abs(value)));
    this.isRepeat = this.places.some(isAt);
    if (!this.isRepeat) this.places.push(x.slice());
    return this.isRepeat;
  }
}
