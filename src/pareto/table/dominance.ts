import { CellTree } from '../cell-tree';
import type { Clock } from '../clock';
import { NOISE_MARGIN } from '../tolerances';

const LEAF_SIZE = 8;
const TICK_EVERY = 4096;

export function differ(a: number, b: number, noise: number): boolean {
  return Math.abs(a - b) > NOISE_MARGIN * noise;
}

/** Where each point stands in objective i, from 0. Values that differ only by rounding share a rank. */
function ranksOf(values: Float64Array, noises: Float64Array, q: number, i: number): Int32Array {
  const count = values.length / q;
  const sorted = new Float64Array(count);
  for (let k = 0; k < count; k++) sorted[k] = values[k * q + i];
  sorted.sort();
  const ranks = new Int32Array(count);
  const noiseAt = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    const value = values[k * q + i];
    let place = 0;
    for (let left = count; left > 1; left -= left >> 1) if (sorted[place + (left >> 1)] <= value) place += left >> 1;
    ranks[k] = place;
    noiseAt[place] = Math.max(noiseAt[place], noises[k * q + i]);
  }
  const rankAt = new Int32Array(count);
  // Each is compared with the first of its rank, so that small steps do not add up to a large one.
  for (let place = 0, first = -1; place < count; place++) {
    if (sorted[place] === sorted[place + 1]) continue;
    if (first < 0 || differ(sorted[place], sorted[first], noiseAt[place] + noiseAt[first])) first = place;
    rankAt[place] = first;
  }
  for (let k = 0; k < count; k++) ranks[k] = rankAt[ranks[k]];
  return ranks;
}

/** By the first objective, then the second and so on, each set of ranks once: a counting sort for each. */
function distinctInOrder(ranks: Int32Array[]): Int32Array {
  const count = ranks[0].length;
  let order = new Int32Array(count).map((_, k) => k);
  let next = new Int32Array(count);
  for (const column of [...ranks].reverse()) {
    const starts = new Int32Array(count + 1);
    for (let k = 0; k < count; k++) starts[column[k] + 1]++;
    for (let rank = 0; rank < count; rank++) starts[rank + 1] += starts[rank];
    for (let k = 0; k < count; k++) next[starts[column[order[k]]]++] = order[k];
    [order, next] = [next, order];
  }
  let kept = 0;
  for (let k = 0; k < count; k++) {
    let isNew = kept === 0;
    for (let i = 0; i < ranks.length && !isNew; i++) isNew = ranks[i][order[k]] !== ranks[i][order[kept - 1]];
    if (isNew) order[kept++] = order[k];
  }
  return order.subarray(0, kept);
}

/** Up to three objectives. Only an earlier point can beat one, and a Fenwick tree has their least third rank. */
function sweep(order: Int32Array, [first, second, third]: Int32Array[]): Int32Array {
  const least = new Int32Array(first.length + 1).fill(first.length);
  let kept = 0;
  for (let k = 0; k < order.length; k++) {
    const across = second ? second[order[k]] + 1 : 1;
    const up = third ? third[order[k]] : 0;
    let at = across;
    while (at > 0 && least[at] > up) at -= at & -at;
    if (at > 0) continue;
    for (at = across; at < least.length && least[at] > up; at += at & -at) least[at] = up;
    order[kept++] = order[k];
  }
  return order.subarray(0, kept);
}

/** Any number of objectives. A cell can hold a better point only if its corner is at least as good. */
function searchTree(order: Int32Array, ranks: Int32Array[], clock: Clock): Int32Array {
  const q = ranks.length;
  const points = new Float64Array(order.length * q);
  ranks.forEach((column, i) => order.forEach((point, k) => (points[k * q + i] = column[point])));
  const { low, from, to, firstLeaf, order: placed } = new CellTree(points, q, LEAF_SIZE, clock);
  const covers = (corners: Float64Array, corner: number, place: number): boolean => {
    for (let i = 0; i < q; i++) if (corners[corner * q + i] > points[place * q + i]) return false;
    return true;
  };
  const isBeatenIn = (cell: number, place: number): boolean => {
    if (!covers(low, cell, place)) return false;
    if (cell < firstLeaf) return isBeatenIn(2 * cell, place) || isBeatenIn(2 * cell + 1, place);
    for (let other = from[cell]; other < to[cell]; other++)
      if (other !== place && covers(points, other, place)) return true;
    return false;
  };
  const isBeaten = new Uint8Array(order.length);
  for (let place = 0; place < order.length; place++) {
    if (place % TICK_EVERY === 0) clock.tick();
    isBeaten[placed[place]] = Number(isBeatenIn(1, place));
  }
  return order.filter((_, k) => !isBeaten[k]);
}

/**
 * The places of the points that no other beats, sorted by their objectives. Of equal points, the first. `values` and
 * their `noises` stand one point after another. Up to three objectives take n log n.
 */
export function nonDominated(values: Float64Array, noises: Float64Array, q: number, clock: Clock): Int32Array {
  const ranks = Array.from({ length: q }, (_, i) => {
    clock.tick();
    return ranksOf(values, noises, q, i);
  });
  const order = distinctInOrder(ranks);
  return q <= 3 ? sweep(order, ranks) : searchTree(order, ranks, clock);
}
