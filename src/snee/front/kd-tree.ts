const LEAF_SIZE = 12;

/** A lower bound on some measure over a box, which is the measure itself where the box is a point. */
export type Measure = (low: readonly number[], high: readonly number[]) => number;

export interface Found<T> {
  item: T;
  value: number;
}

interface Cell<T> {
  low: number[];
  high: number[];
  entries: { place: number[]; item: T }[];
  split?: { axis: number; at: number; sides: Cell<T>[] };
}

export function distanceFrom(place: readonly number[]): Measure {
  return (low, high) => {
    let sum = 0;
    for (let i = 0; i < place.length; i++) sum += Math.max(0, low[i] - place[i], place[i] - high[i]) ** 2;
    return Math.sqrt(sum);
  };
}

function enclose<T>({ low, high }: Cell<T>, place: number[]): void {
  for (let i = 0; i < place.length; i++) {
    low[i] = Math.min(low[i] ?? Infinity, place[i]);
    high[i] = Math.max(high[i] ?? -Infinity, place[i]);
  }
}

function divide<T>(cell: Cell<T>): void {
  const widths = cell.high.map((high, i) => high - cell.low[i]);
  const axis = widths.indexOf(Math.max(...widths));
  const at = (cell.low[axis] + cell.high[axis]) / 2;
  if (!(at > cell.low[axis])) return;
  const sides = [0, 1].map((): Cell<T> => ({ low: [], high: [], entries: [] }));
  for (const entry of cell.entries) {
    const side = sides[Number(entry.place[axis] >= at)];
    side.entries.push(entry);
    enclose(side, entry.place);
  }
  cell.entries = [];
  cell.split = { axis, at, sides };
}

/** Items at places in objective space. A front is traced from coarse to fine, which keeps the tree balanced. */
export class KdTree<T> {
  private readonly root: Cell<T> = { low: [], high: [], entries: [] };

  add(place: number[], item: T): void {
    const leaf = this.leafAt(place);
    leaf.entries.push({ place, item });
    if (leaf.entries.length > LEAF_SIZE) divide(leaf);
  }

  remove(place: number[], item: T): void {
    const leaf = this.leafAt(place);
    leaf.entries = leaf.entries.filter((entry) => entry.item !== item);
  }

  /** Up to `count` items whose measure is least and at most `limit`, the least first. */
  least(measure: Measure, count: number, limit = Infinity): Found<T>[] {
    const found: Found<T>[] = [];
    const isWanted = (value: number): boolean =>
      found.length < count ? value <= limit : value < found[count - 1].value;
    const search = ({ entries, split }: Cell<T>): void => {
      for (const { place, item } of entries) {
        const value = measure(place, place);
        if (!isWanted(value)) continue;
        let at = Math.min(found.length, count - 1);
        for (; at > 0 && found[at - 1].value > value; at--) found[at] = found[at - 1];
        found[at] = { item, value };
      }
      if (!split) return;
      const bounds = split.sides.map(({ low, high }) => measure(low, high));
      const first = Number(bounds[1] < bounds[0]);
      if (isWanted(bounds[first])) search(split.sides[first]);
      if (isWanted(bounds[1 - first])) search(split.sides[1 - first]);
    };
    search(this.root);
    return found;
  }

  /** Infinite if there is nothing. */
  distanceTo(place: number[]): number {
    return this.least(distanceFrom(place), 1).at(0)?.value ?? Infinity;
  }

  /** Widens the cells on the way. */
  private leafAt(place: number[]): Cell<T> {
    for (let cell = this.root; ; cell = cell.split.sides[Number(place[cell.split.axis] >= cell.split.at)]) {
      enclose(cell, place);
      if (!cell.split) return cell;
    }
  }
}
