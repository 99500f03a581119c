import { CellTree } from '../cell-tree';
import type { Clock } from '../clock';
import { NOISE_MARGIN } from '../tolerances';

const LEAF_SIZE = 8;
const TICK_EVERY = 4096;

export function differ(a: number, b: number, noise: number): boolean {
  return Math.abs(a - b) > NOISE_MARGIN * noise;
}

/** The places in order of the first key, then the second and so on, by counting sorts. Keys are below `size`. */
function sortedBy(keys: (Int32Array | Uint16Array)[], size: number): Int32Array {
  const count = keys[0].length;
  let order = new Int32Array(count);
  let next = new Int32Array(count);
  for (let k = 0; k < count; k++) order[k] = k;
  for (const key of keys.toReversed()) {
    const starts = new Int32Array(size + 1);
    for (let k = 0; k < count; k++) starts[key[k] + 1]++;
    for (let value = 0; value < size; value++) starts[value + 1] += starts[value];
    for (let k = 0; k < count; k++) next[starts[key[order[k]]]++] = order[k];
    [order, next] = [next, order];
  }
  return order;
}

/** Objective i as four keys that sort as its values do: the bits of each, turned over if it is negative. */
function keysOf(values: Float64Array, q: number, i: number): Uint16Array[] {
  const keys = [0, 1, 2, 3].map(() => new Uint16Array(values.length / q));
  const bits = new DataView(new ArrayBuffer(8));
  for (let k = 0; k < values.length / q; k++) {
    bits.setFloat64(0, values[k * q + i]);
    const flip = bits.getInt16(0) >> 15;
    keys[0][k] = bits.getUint16(0) ^ (flip | 0x8000);
    for (let part = 1; part < 4; part++) keys[part][k] = bits.getUint16(2 * part) ^ flip;
  }
  return keys;
}

/** Where each point stands in objective i, from 0. Values that differ only by rounding share a rank. */
function ranksOf(values: Float64Array, noises: Float64Array, q: number, i: number): Int32Array {
  const order = sortedBy(keysOf(values, q, i), 2 ** 16);
  const ranks = new Int32Array(order.length);
  // Each is compared with the first of its rank, so that small steps do not add up to a large one.
  let rank = -1;
  let first = 0;
  let firstNoise = 0;
  for (let from = 0, to = 0; from < order.length; from = to) {
    const value = values[order[from] * q + i];
    let noise = 0;
    for (; to < order.length && values[order[to] * q + i] === value; to++)
      noise = Math.max(noise, noises[order[to] * q + i]);
    if (rank < 0 || differ(value, first, noise + firstNoise)) {
      rank++;
      first = value;
      firstNoise = noise;
    }
    for (let k = from; k < to; k++) ranks[order[k]] = rank;
  }
  return ranks;
}

/** By the first objective, then the second and so on, each set of ranks once. */
function distinctInOrder(ranks: Int32Array[]): Int32Array {
  const count = ranks[0].length;
  const order = sortedBy(ranks, count);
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
