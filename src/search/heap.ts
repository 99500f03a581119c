/** A binary heap, whose top is the item with the greatest key. */
export class Heap<T> {
  private readonly entries: { key: number; item: T }[] = [];

  /** The greatest key, or minus infinity. */
  get top(): number {
    return this.entries[0]?.key ?? -Infinity;
  }

  push(key: number, item: T): void {
    const { entries } = this;
    let at = entries.length;
    for (; at > 0 && entries[(at - 1) >> 1].key < key; at = (at - 1) >> 1) entries[at] = entries[(at - 1) >> 1];
    entries[at] = { key, item };
  }

  pop(): T | undefined {
    const { entries } = this;
    const first = entries.at(0);
    const last = entries.pop();
    if (!last || last === first) return first?.item;
    let at = 0;
    for (let child = 1; child < entries.length; at = child, child = 2 * at + 1) {
      if (child + 1 < entries.length && entries[child + 1].key > entries[child].key) child++;
      if (entries[child].key <= last.key) break;
      entries[at] = entries[child];
    }
    entries[at] = last;
    return first?.item;
  }
}
