import { diff3Merge } from 'node-diff3';

export type Merged = { text: string } | { conflictLine: number };

/** The file with the scratch copy's changes, or the line of the file where both have changed the same lines. */
export function merged(base: string, scratch: string, file: string): Merged {
  if (file === base || file === scratch) return { text: scratch };
  const lines: string[] = [];
  for (const { ok = [], conflict } of diff3Merge(file.split('\n'), base.split('\n'), scratch.split('\n'))) {
    if (conflict) return { conflictLine: conflict.aIndex + 1 };
    for (const line of ok) lines.push(line);
  }
  return { text: lines.join('\n') };
}

/** The lines from `start` to before `end`, counted from 0, and what replaces them to turn one text into another. */
export function changedLines(from: string, to: string): { start: number; end: number; text: string } {
  const [before, after] = [from, to].map((text) => text.split(/(?<=\n)/));
  const shorter = Math.min(before.length, after.length);
  let [start, same] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (start + same < shorter && before.at(-1 - same) === after.at(-1 - same)) same++;
  return { start, end: before.length - same, text: after.slice(start, after.length - same).join('') };
}
