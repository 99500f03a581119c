import type { Figure, Series, Spot } from '../../src/report/plot/figure';
import { STYLES } from '../../src/report/plot/styles';

export interface Target {
  series: Series;
  spot: Spot;
  /** In pixels: one position, or one on each parallel axis. */
  at: number[];
}

const REACH = 18;

/** Every spot that is drawn, with those on top first. */
export function targetsOf(figure: Figure, place: (spot: Spot) => number[]): Target[] {
  return [...figure.series]
    .reverse()
    .flatMap((series) => series.spots.map((spot) => ({ series, spot, at: place(spot) })))
    .filter(({ at }) => at.every(Number.isFinite));
}

function distanceTo(at: readonly number[], x: number, y: number): number {
  if (at.length === 2) return Math.hypot(at[0] - x, at[1] - y);
  let k = 0;
  while (k + 4 < at.length && at[k + 2] < x) k += 2;
  const share = Math.min(1, Math.max(0, (x - at[k]) / (at[k + 2] - at[k])));
  return Math.hypot(at[k] + share * (at[k + 2] - at[k]) - x, at[k + 1] + share * (at[k + 3] - at[k + 1]) - y);
}

/**
 * The spot within reach of a position. A large marker wins over the small ones that it covers, and any point of the
 * front over the rows behind it.
 */
export function nearest(targets: readonly Target[], x: number, y: number): Target | undefined {
  let [best, least]: [Target | undefined, number] = [undefined, REACH];
  for (const target of targets) {
    if (target.series.role === 'dominated' && best && best.series.role !== 'dominated') break;
    const style = STYLES[target.series.role];
    const distance = distanceTo(target.at, x, y) - (style.bulk ? 0 : style.radius / 2);
    if (distance < least) [best, least] = [target, distance];
  }
  return best;
}
