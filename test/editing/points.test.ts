import { expect, test } from 'vitest';
import { atLines, codeLenses, completions, format, outline, rename, semanticTokens } from '../../src/editing';
import { applyEdits } from '../../src/editing/edits';
import { atHover } from '../../src/extension/at-hover';
import { Engine } from '../../src/engine/engine';

const VAN = `set Plant = {coal, gas}
var x in [0, 1]
minimize cost = x
maximize range = x
minimize smoke[p in Plant] = x^2
`;

const offered = (line) =>
  completions({ text: VAN + line.replace('|', '') }, { line: 6, column: line.indexOf('|') + 1 }).map(
    ({ text }) => text,
  );

test('an at line is offered its objectives, each with its own relation, and none twice', () => {
  const limits = ['cost <= ', 'range >= ', 'smoke["coal"] <= ', 'smoke["gas"] <= '];
  expect(offered('at |')).toEqual([expect.stringMatching(/^λ = /), ...limits]);
  expect(offered('at "Plan B" ra|').slice(1)).toEqual(limits);
  expect(offered('at cost <= 1, |')).toEqual(limits.slice(1));
  expect(offered('at ra| >= 1')).toContain('range');
  expect(offered('at cost <= |')).not.toContain('range');
  expect(offered('at "Pl|"')).toEqual([]);
  expect(offered('|')).toContain('at "${1:Plan B}" ${2:cost} <= $0');
});

test('at lines are formatted', () => {
  const text = `${VAN}AT“Plan B”cost≤-1 ,smoke[ coal ]<=2*3;\nat «2"»lambda=[1,1,1,1]\n`;
  expect(applyEdits(text, format({ text }))).toBe(
    `${VAN}at "Plan B" cost <= -1, smoke[coal] <= 2*3\nat «2"» λ = [1, 1, 1, 1]\n`,
  );
});

test('a renamed objective or label is renamed in limits, and not in names', () => {
  const text = `${VAN}at "cost of coal" cost <= 1, smoke[coal] <= 1`;
  const renamed = (line, column, name) => applyEdits(text, rename({ text }, { line, column }, name)).split('\n')[5];
  expect(renamed(3, 11, 'price')).toBe('at "cost of coal" price <= 1, smoke[coal] <= 1');
  expect(renamed(1, 15, 'brown coal')).toBe('at "cost of coal" cost <= 1, smoke["brown coal"] <= 1');
  expect(renamed(1, 15, '2030')).toBe('at "cost of coal" cost <= 1, smoke["2030"] <= 1');
  expect(renamed(1, 15, 'x')).toBe('at "cost of coal" cost <= 1, smoke["x"] <= 1');
});

test('a candidate has colours, a place in the outline and a point, but no sub-front lens', () => {
  const document = { text: `${VAN}at "Plan B" cost <= 1` };
  expect(semanticTokens(document).at(-1)).toMatchObject({ line: 6, column: 13, kind: 'objective' });
  expect(outline(document).at(-1)).toMatchObject({ name: 'Plan B', detail: 'cost <= 1' });
  expect(atLines(document)).toMatchObject([{ name: 'Plan B', limits: [{ objective: 0, value: 1 }] }]);
  expect(codeLenses(document).map(({ kind }) => kind)).toEqual(['findKnee']);
});

test('the hover of a large design names its first variables, and counts the rest', () => {
  const text = `var x[30] "*m*"\nparam c[i in 1..30] = if i <= 14 then i else 0
minimize a = sum(x^2)\nminimize b = sum((x - 2 * c)^2)`;
  const hover = atHover(new Engine().run({ text }, { command: 'at' }));
  const design = hover.split('\n\n')[2].replaceAll('&nbsp;', ' ');
  expect(design).toContain('\\*m\\*');
  expect(design.replaceAll('\\', '')).toMatch(
    /^\*\*Design:\*\* x\[14\] = 14 \*m\*, .* x\[3\] = 3 \*m\*, 2 more\. The other 16 variables are 0\.$/,
  );
});
