import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changedLines, merged } from '../../src/extension/panel/merge';

const BASE = 'a\nb\nc\nd\ne\n';

test('changes to different lines are both kept', () => {
  expect(merged(BASE, 'A\nb\nc\nd\ne\n', 'a\nb\nc\nnew\nd\ne\n')).toEqual({ text: 'A\nb\nc\nnew\nd\ne\n' });
  expect(merged(BASE, 'A\nb\nc\nd\nE\n', 'A\nb\nc\nd\ne\n')).toEqual({ text: 'A\nb\nc\nd\nE\n' });
});

test('changes to the same line are a conflict, at its line in the file', () => {
  expect(merged(BASE, 'a\nb\nc\nD\ne\n', 'new\na\nb\nc\nd!\ne\n')).toEqual({ conflictLine: 5 });
  expect(merged(BASE, 'a\nb\nd\ne\n', 'a\nb\nC\nd\ne\n')).toEqual({ conflictLine: 3 });
});

test('a merge never loses a line that was written in the file meanwhile, nor brings back a deleted one', () => {
  const base = Array.from({ length: 12 }, (_, k) => `line ${k}`);
  const actions = fc.array(fc.constantFrom('keep', 'keep', 'keep', 'keep', 'keep', 'keep', 'change', 'drop', 'add'), {
    minLength: 12,
    maxLength: 12,
  });
  const edited = (side, what) =>
    base.flatMap(
      (line, k) => ({ keep: [line], change: [`${side} ${k}`], drop: [], add: [line, `${side} ${k}`] })[what[k]],
    );
  let merges = 0;
  fc.assert(
    fc.property(actions, actions, (inScratch, inFile) => {
      const [scratch, file] = [edited('scratch', inScratch), edited('file', inFile)];
      const { text } = merged(...[base, scratch, file].map((lines) => lines.join('\n')));
      if (text === undefined) return;
      merges++;
      const expected = [...new Set([...scratch, ...file])].filter(
        (line) => !base.includes(line) || (scratch.includes(line) && file.includes(line)),
      );
      expect(text.split('\n').sort()).toEqual(expected.sort());
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect(merges).toBeGreaterThan(20);
});

test('the one edit turns a text into the other', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', 'b', '\n'), maxLength: 12 });
  fc.assert(
    fc.property(texts, texts, (from, to) => {
      const { start, end, text } = changedLines(from, to);
      const lines = from.split(/(?<=\n)/);
      expect([...lines.slice(0, start), text, ...lines.slice(end)].join('')).toBe(to);
    }),
    { seed: 2, numRuns: 1000 },
  );
  expect(changedLines(BASE, 'a\nb\nC\nd\ne\n')).toEqual({ start: 2, end: 3, text: 'C\n' });
});
