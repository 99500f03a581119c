import { fillReducingOrder } from './ordering';
import type { SymmetricPattern } from './pattern';
import { TooLarge } from './too-large';

/** Factors with more entries than this would take about a gigabyte. */
const MOST_FILL = 4e7;
/** Chains are merged into groups of up to this many, even at the cost of a few zeros. */
const SMALL_GROUP = 4;

/** The order, cut into groups that share one frontal matrix. */
export interface Groups {
  /** Group g is `order[groupStart[g]..groupStart[g + 1])`. */
  groupStart: Int32Array;
  /** For a root, the number of groups. */
  groupParent: Int32Array;
}

/** The order of elimination, in which each index comes after its children. */
export interface AssemblyTree {
  order: Int32Array;
  /** Where each index stands in `order`. */
  place: Int32Array;
  /**
   * The entries between `order[k]` and later indices are `entry[entryStart[k]..entryStart[k + 1])`, with those indices
   * in `other`.
   */
  entryStart: Int32Array;
  entry: Int32Array;
  other: Int32Array;
  /** The same for the entries with earlier indices. */
  earlier: Pick<AssemblyTree, 'entryStart' | 'entry' | 'other'>;
  /** By place: the parent in the elimination tree, and the entries in the column of L. */
  parent: Int32Array;
  counts: Int32Array;
  /** The entries of L. */
  fill: number;
}

function inverseOf(order: Int32Array): Int32Array {
  const place = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) place[order[k]] = k;
  return place;
}

/** `values[k]` for each k of `places`. */
function picked(values: Int32Array, places: Int32Array): Int32Array {
  const result = new Int32Array(places.length);
  for (let k = 0; k < places.length; k++) result[k] = values[places[k]];
  return result;
}

/** Turns counts, each two places late, into starts that are one place late. Filling the lists moves those up. */
export function accumulate(counts: Int32Array): void {
  for (let k = 2; k < counts.length; k++) counts[k] += counts[k - 1];
}

type Buckets = Pick<AssemblyTree, 'entryStart' | 'entry' | 'other'>;

/** Each off-diagonal entry's earlier place, or its later one. They are counted in `entryStart`. */
function keysOf(
  { size, row, column }: SymmetricPattern,
  place: Int32Array,
  byEarlier: boolean,
  entryStart: Int32Array,
): Int32Array {
  const keys = new Int32Array(row.length);
  for (let e = size; e < row.length; e++) {
    const i = place[row[e]];
    const j = place[column[e]];
    entryStart[(keys[e] = i < j === byEarlier ? i : j) + 2]++;
  }
  return keys;
}

function distribute(
  { size, row, column }: SymmetricPattern,
  place: Int32Array,
  keys: Int32Array,
  { entryStart, entry, other }: Buckets,
): void {
  for (let e = size; e < row.length; e++) {
    const at = entryStart[keys[e] + 1]++;
    const i = row[e];
    const j = column[e];
    entry[at] = e;
    other[at] = place[i] === keys[e] ? j : i;
  }
}

/** Sorts the off-diagonal entries by the place of their earlier index, or of their later one. */
function bucket(pattern: SymmetricPattern, place: Int32Array, byEarlier: boolean): Buckets {
  const { size, row } = pattern;
  const entry = new Int32Array(row.length - size);
  const buckets = { entryStart: new Int32Array(size + 2), entry, other: new Int32Array(entry.length) };
  const keys = keysOf(pattern, place, byEarlier, buckets.entryStart);
  accumulate(buckets.entryStart);
  distribute(pattern, place, keys, buckets);
  return buckets;
}

/**
 * Finds each place's parent, which stays the size for a root, and counts the entries in its column of L (Davis, "Direct
 * Methods for Sparse Linear Systems", chapter 4). Returns their total.
 */
function eliminate({ entryStart, other }: Buckets, place: Int32Array, parent: Int32Array, counts: Int32Array): number {
  const size = place.length;
  const visited = new Int32Array(size);
  let total = 0;
  for (let k = 0; k < size; k++) {
    if (total > MOST_FILL) throw new TooLarge('Its variables are too densely linked');
    visited[k] = k;
    for (let p = entryStart[k]; p < entryStart[k + 1]; p++) {
      for (let i = place[other[p]]; visited[i] !== k; i = parent[i]) {
        if (parent[i] === size) parent[i] = k;
        visited[i] = k;
        counts[i]++;
        total++;
      }
    }
  }
  return total;
}

/** A new place for each, such that every subtree is contiguous and ends in its root. */
function postorder(parent: Int32Array): Int32Array {
  const size = parent.length;
  const weight = new Int32Array(size + 1).fill(1);
  for (let k = 0; k < size; k++) weight[parent[k]] += weight[k];
  const moved = new Int32Array(size + 1);
  moved[size] = size;
  const next = new Int32Array(size + 1);
  next[size] = size - 1;
  for (let k = size - 1; k >= 0; k--) {
    moved[k] = next[parent[k]];
    next[parent[k]] -= weight[k];
    next[k] = moved[k] - 1;
  }
  return moved;
}

export function groupsOf({ parent, counts }: AssemblyTree): Groups {
  const size = parent.length;
  const groupOf = new Int32Array(size + 1);
  const starts: number[] = [];
  for (let k = 0; k < size; k++) {
    const continues =
      k > 0 && parent[k - 1] === k && (counts[k - 1] === counts[k] + 1 || k - starts[starts.length - 1] < SMALL_GROUP);
    if (!continues) starts.push(k);
    groupOf[k] = starts.length - 1;
  }
  groupOf[size] = starts.length;
  const groupStart = Int32Array.from([...starts, size]);
  return { groupStart, groupParent: groupStart.slice(1).map((end) => groupOf[parent[end - 1]]) };
}

export function planAssembly(pattern: SymmetricPattern, delayed?: Uint8Array): AssemblyTree {
  const { size } = pattern;
  const first = fillReducingOrder(pattern, delayed);
  const firstPlace = inverseOf(first);
  const [parent, counts] = [new Int32Array(size).fill(size), new Int32Array(size)];
  const fill = eliminate(bucket(pattern, firstPlace, false), firstPlace, parent, counts);
  const moved = postorder(parent);
  const former = inverseOf(moved.subarray(0, size));
  const order = picked(first, former);
  const place = inverseOf(order);
  return {
    order,
    place,
    ...bucket(pattern, place, true),
    earlier: bucket(pattern, place, false),
    parent: picked(moved, picked(parent, former)),
    counts: picked(counts, former),
    fill,
  };
}
