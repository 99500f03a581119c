import { boxOf, CellTree } from '../cell-tree';
import type { Clock } from '../clock';
import type { Shortlist } from './shortlist';

const LEAF_SIZE = 32;

/**
 * The places of `most` designs of a list, in its order: the `ends`, and then always the one that is farthest from those
 * taken, once each objective is divided by its range.
 */
export function spreadOf({ values, q }: Shortlist, ends: number[], most: number, clock: Clock): number[] {
  const box = boxOf(values, q);
  const points = values.map((value, at) => (value - box.low[at % q]) / (box.high[at % q] - box.low[at % q] || 1));
  const { order, from, to, low, high, firstLeaf } = new CellTree(points, q, LEAF_SIZE, clock);
  /** The square of each point's distance from those taken, and each cell's point where that is greatest. */
  const gaps = new Float64Array(order.length).fill(Infinity);
  const farthest = from.slice();
  const squareTo = (lows: Float64Array, highs: Float64Array, k: number, place: number): number => {
    let square = 0;
    for (let i = 0; i < q; i++)
      square += Math.max(0, lows[k * q + i] - points[place * q + i], points[place * q + i] - highs[k * q + i]) ** 2;
    return square;
  };
  const approach = (cell: number, taken: number): void => {
    if (squareTo(low, high, cell, taken) > gaps[farthest[cell]]) return;
    if (cell < firstLeaf) {
      approach(2 * cell, taken);
      approach(2 * cell + 1, taken);
      farthest[cell] = farthest[2 * cell + Number(gaps[farthest[2 * cell + 1]] > gaps[farthest[2 * cell]])];
      return;
    }
    farthest[cell] = from[cell];
    for (let place = from[cell]; place < to[cell]; place++) {
      gaps[place] = place === taken ? -1 : Math.min(gaps[place], squareTo(points, points, place, taken));
      if (gaps[place] > gaps[farthest[cell]]) farthest[cell] = place;
    }
  };
  const first = [...new Set(ends)].map((end) => order.indexOf(end));
  const taken: number[] = [];
  while (taken.length < most) {
    clock.tick();
    const place = first[taken.length] ?? farthest[1];
    taken.push(order[place]);
    approach(1, place);
  }
  return taken.sort((a, b) => a - b);
}
