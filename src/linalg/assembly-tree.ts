import { fillReducingOrder } from './ordering';
import type { SymmetricPattern } from './pattern';
import { TooLarge } from './too-large';

/** Factors with more entries than this would take about a gigabyte. */
const MOST_FILL = 4e7;
/** Chains are merged into groups of up to this many, even at the cost of a few zeros. */
const SMALL_GROUP = 4;

/** The order of elimination, cut into groups that share one frontal matrix. Each group comes after its children. */
export interface AssemblyTree {
  order: Int32Array;
  /** Where each index stands in `order`. */
  place: Int32Array;
  /** Group g is `order[groupStart[g]..groupStart[g + 1])`. */
  groupStart: Int32Array;
  /** For a root, the number of groups. */
  groupParent: Int32Array;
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
}

function inverseOf(order: Int32Array): Int32Array {
  const place = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) place[order[k]] = k;
  return place;
}

/** Sorts the off-diagonal entries by the place of their earlier index, or of their later one. */
function bucket(
  { size, row, column }: SymmetricPattern,
  place: Int32Array,
  byEarlier: boolean,
): Pick<AssemblyTree, 'entryStart' | 'entry' | 'other'> {
  const entryStart = new Int32Array(size + 2);
  const entry = new Int32Array(row.length - size);
  const other = new Int32Array(entry.length);
  for (let e = size; e < row.length; e++)
    entryStart[place[place[row[e]] < place[column[e]] === byEarlier ? row[e] : column[e]] + 2]++;
  for (let k = 2; k <= size + 1; k++) entryStart[k] += entryStart[k - 1];
  for (let e = size; e < row.length; e++) {
    const isByRow = place[row[e]] < place[column[e]] === byEarlier;
    const at = entryStart[place[isByRow ? row[e] : column[e]] + 1]++;
    entry[at] = e;
    other[at] = isByRow ? column[e] : row[e];
  }
  return { entryStart, entry, other };
}

/**
 * Each place's parent, or the size for a root, and the entries in its column of L (Davis, "Direct Methods for Sparse
 * Linear Systems", chapter 4).
 */
function eliminationTree(pattern: SymmetricPattern, place: Int32Array): { parent: Int32Array; counts: Int32Array } {
  const { size } = pattern;
  const { entryStart, other } = bucket(pattern, place, false);
  const parent = new Int32Array(size).fill(size);
  const counts = new Int32Array(size);
  const visited = new Int32Array(size);
  for (let k = 0, total = 0; k < size; k++) {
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
  return { parent, counts };
}

/** A new place for each, such that every subtree is contiguous and ends in its root. */
function postorder(parent: Int32Array): Int32Array {
  const size = parent.length;
  const weight = new Int32Array(size + 1).fill(1);
  for (let k = 0; k < size; k++) weight[parent[k]] += weight[k];
  const moved = new Int32Array(size);
  const next = new Int32Array(size + 1);
  next[size] = size - 1;
  for (let k = size - 1; k >= 0; k--) {
    moved[k] = next[parent[k]];
    next[parent[k]] -= weight[k];
    next[k] = moved[k] - 1;
  }
  return moved;
}

export function planAssembly(pattern: SymmetricPattern, delayed?: Uint8Array): AssemblyTree {
  const { size } = pattern;
  const first = fillReducingOrder(pattern, delayed);
  const { parent, counts } = eliminationTree(pattern, inverseOf(first));
  const moved = postorder(parent);
  const former = inverseOf(moved);
  const groupOf = new Int32Array(size + 1);
  const starts: number[] = [];
  for (let k = 0; k < size; k++) {
    const [last, now] = [former[k - 1], former[k]];
    const continues =
      k > 0 &&
      parent[last] === now &&
      (counts[last] === counts[now] + 1 || k - starts[starts.length - 1] < SMALL_GROUP);
    if (!continues) starts.push(k);
    groupOf[now] = starts.length - 1;
  }
  groupOf[size] = starts.length;
  const groupStart = Int32Array.from([...starts, size]);
  const order = former.map((k) => first[k]);
  const place = inverseOf(order);
  return {
    order,
    place,
    groupStart,
    groupParent: groupStart.slice(1).map((end) => groupOf[parent[former[end - 1]]]),
    ...bucket(pattern, place, true),
    earlier: bucket(pattern, place, false),
    parent: former.map((k) => moved[parent[k]] ?? size),
    counts: former.map((k) => counts[k]),
  };
}
