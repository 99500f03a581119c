import { diffIndices } from 'node-diff3';

export interface LineChange {
  /** In the new text, from 1. Lines that were removed stood above it, or below it if it is the last. */
  line: number;
  kind: 'changed' | 'removed';
}

/** Aligning takes quadratic time or worse. Beyond this many lines, one counts as changed if the old text lacks it. */
const MOST_ALIGNED = 1000;

export function lineChanges(base: string, text: string): LineChange[] {
  const [before, after] = [base.split('\n'), text.split('\n')];
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const [was, now] = [before, after].map((lines) => lines.slice(head, lines.length - tail));
  const changed = (k: number): LineChange => ({ line: head + k + 1, kind: 'changed' });
  if (Math.min(was.length, now.length) > MOST_ALIGNED) {
    const old = new Set(was);
    return now.flatMap((line, k) => (old.has(line) ? [] : changed(k)));
  }
  return diffIndices(was, now).flatMap(({ buffer2: [start, count] }): LineChange[] =>
    count === 0
      ? [{ line: Math.min(head + start + 1, after.length), kind: 'removed' }]
      : Array.from({ length: count }, (_, k) => changed(start + k)),
  );
}
