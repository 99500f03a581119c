// Which of a finite set of non-dominated points are best for some weights, and for which.
import { boxOf } from './cell-tree';
import type { Clock } from './clock';
import { Cones } from './hull-cones';

/** A point that trails by this share of its values ties: it is what rounding may leave in a long formula. */
const TIE = 1e-13;

/**
 * For each point, or for those at the places `wanted`: weights at which it is best, or undefined if there are none.
 * `values` holds the minimised objectives of mutually non-dominated points, q for each, one point after another. The
 * weights are in the objectives' own units, and times the ranges they sum to 1. They lie in the middle of all that
 * would do. A point that only ties, as in the middle of a flat edge, has weights too, and a zero among them only if it
 * must.
 */
export function supportingWeights(
  values: ArrayLike<number>,
  q: number,
  clock: Clock,
  wanted?: readonly number[],
): (number[] | undefined)[] {
  const count = values.length / q;
  const { low, high } = boxOf(values, q);
  const ranges = high.map((most, i) => (most - low[i] > TIE * Math.abs(most) ? most - low[i] : 0));
  // All the weight on an objective that does not vary would make every point best.
  const varying = [...ranges.keys()].filter((i) => ranges[i] > 0);
  const size = varying.length;
  const scaled = new Float64Array(count * size);
  for (let k = 0; k < count; k++)
    varying.forEach((i, axis) => (scaled[k * size + axis] = (values[k * q + i] - low[i]) / ranges[i]));
  const origin = varying.map((i) => -low[i] / ranges[i]);
  const lowered = (value: number, axis: number): number => value - TIE * Math.abs(value - origin[axis]);

  const places = wanted ?? Array.from({ length: count }, (_, k) => k);
  const shares =
    size < 2
      ? places.map((k) => (size === 0 || scaled[k] === 0 ? [1] : undefined))
      : size === 2
        ? sharesOnChain(scaled, places, lowered)
        : new Cones(scaled, size, places.length, lowered, clock).sharesOf(places);
  const axes = ranges.map((_, i) => varying.indexOf(i));
  return shares.map(
    (share) => share && axes.map((axis, i) => (axis < 0 ? 1 / q : (share[axis] * size) / q / ranges[i])),
  );
}

/** Two objectives: the lower hull by Andrew's monotone chain. `lowered` gives a value the benefit of rounding. */
function sharesOnChain(
  points: Float64Array,
  places: readonly number[],
  lowered: (value: number, axis: number) => number,
): (number[] | undefined)[] {
  const count = points.length / 2;
  const [x, y] = [0, 1].map((axis) => new Float64Array(count).map((_, k) => points[2 * k + axis]));
  const order = Array.from(x.keys()).sort((a, b) => x[a] - x[b]);
  const isAbove = (left: number, right: number, px: number, py: number): boolean =>
    (y[left] - y[right]) * (px - x[left]) > (x[right] - x[left]) * (y[left] - py);
  const chain: number[] = [];
  for (const k of order) {
    while (chain.length > 1 && isAbove(chain[chain.length - 2], k, x[chain.at(-1)!], y[chain.at(-1)!])) chain.pop();
    if (chain.length === 0 || y[k] < y[chain.at(-1)!]) chain.push(k);
  }
  /** The first objective's share at which the ends of an edge tie. */
  const tieAt = (edge: number): number => {
    if (edge < 0 || edge >= chain.length - 1) return edge < 0 ? 1 : 0;
    const fall = y[chain[edge]] - y[chain[edge + 1]];
    return fall / (fall + (x[chain[edge + 1]] - x[chain[edge]]));
  };
  const shares = new Float64Array(count).fill(NaN);
  let edge = -1;
  for (const k of order) {
    if (k === chain[edge + 1]) shares[k] = (tieAt(edge) + tieAt(++edge)) / 2;
    else if (edge === chain.length - 1 || !isAbove(chain[edge], chain[edge + 1], lowered(x[k], 0), lowered(y[k], 1)))
      shares[k] = tieAt(edge);
  }
  return places.map((k) => (Number.isNaN(shares[k]) ? undefined : [shares[k], 1 - shares[k]]));
}
