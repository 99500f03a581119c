import { expect, test } from 'vitest';
import { lineChanges } from '../../src/editing/line-changes';
import { Engine } from '../../src/engine/engine';
import { changesBetween, describeBasisChange } from '../../src/report/changes';
import { comparisonFigure } from '../../src/report/comparison';

const solve = (text) => new Engine().run({ text }, { command: 'knee' });
/** Whatever the factor, the fair point is x = d/2. The unscaled knee is at x = d/(1 + factor). */
const lopsided = (d, factor = 1000) => solve(`var x\nminimize a = ${factor} * x^2\nminimize b = (x - ${d})^2`);

test('What if compares the recommended points, and not knees that were set aside', () => {
  const [before, after] = [lopsided(2), lopsided(4)];
  expect(after.knee.x[0]).not.toBeCloseTo(2, 1);
  expect(changesBetween(before, after)[2]).toMatchObject({
    name: 'x',
    before: expect.closeTo(1, 3),
    after: expect.closeTo(2, 3),
  });
  expect(comparisonFigure(before, after).series.slice(-2)).toMatchObject([
    { label: 'Original recommendation', spots: [before.recommended] },
    { label: 'What-if recommendation', spots: [after.recommended] },
  ]);
  expect(describeBasisChange(before, after)).toBeUndefined();
  expect(describeBasisChange(lopsided(2, 1), after)).toContain('was the knee, and is now');
});

test.each([
  ['a b c', 'a b c', []],
  ['a b c d', 'A b c D', ['1 changed', '4 changed']],
  ['a b', 'a x y b', ['2 changed', '3 changed']],
  ['a b c d', 'a c D', ['2 removed', '3 changed']],
  ['a b c', 'a b', ['2 removed']],
])('the lines %s, edited to %s, are marked', (base, text, marks) => {
  const changes = lineChanges(base.replaceAll(' ', '\n'), text.replaceAll(' ', '\n'));
  expect(changes.map(({ line, kind }) => `${line} ${kind}`)).toEqual(marks);
});

test('of a long file, only the lines that changed are marked', () => {
  const middle = '\n'.repeat(50_000);
  expect(lineChanges(`a${middle}b`, `A${middle}B`).map(({ line }) => line)).toEqual([1, 50_001]);
});
