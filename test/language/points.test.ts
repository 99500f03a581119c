import { expect, test } from 'vitest';
import { dropCandidate, keepDesign } from '../../src/editing';
import { applyEdits } from '../../src/editing/edits';
import { check, modelOf } from './check';

const VAN = `param budget = 4000
set Plant = {coal, gas}
var x in [0, 1]
minimize cost = budget * x
maximize range = x
minimize f[j in 2..3] = (x - j)^2
minimize smoke[p in Plant] = x^2
`;

test('at lines give points by weights and by limits, in order', () => {
  const { points, weights } = modelOf(`${VAN}at "Plan B" cost <= 2 * budget
at range ≥ 0.4, f[3] <= -1,
   smoke["gas"] <= 2, smoke[coal] <= 3
at "Even split" λ = [1, 1, 1, 1, 0, 0]`);
  const limits = [
    [1, 0.4],
    [3, -1],
    [5, 2],
    [4, 3],
  ].map(([objective, value]) => ({ objective, value }));
  const lambda = [0.25, 0.25, 0.25, 0.25, 0, 0];
  expect(points).toEqual([
    { name: 'Plan B', limits: [{ objective: 0, value: 8000 }], place: expect.objectContaining({ line: 8 }) },
    { limits, place: expect.objectContaining({ line: 9, endLine: 10 }) },
    { name: 'Even split', lambda, place: expect.objectContaining({ line: 11 }) },
  ]);
  expect(weights).toEqual([{ lambda, place: points[2].place }]);
});

test('an objective may be called lambda', () => {
  const { points } = modelOf('var x\nminimize lambda = x^2\nminimize g = x\nat lambda <= 1\nat lambda = [1, 0]');
  expect(points).toMatchObject([{ limits: [{ objective: 0, value: 1 }] }, { lambda: [1, 0] }]);
});

test.each([
  ['at ⟦costs⟧ <= 1', 'unknown-name', "not an objective. Did you mean 'cost'?"],
  ['at ⟦weight⟧ <= 1', 'unknown-name', "Choose 'cost', 'range', 'f' or 'smoke'"],
  ['at ⟦x⟧ <= 1', 'bounds', 'a variable, not an objective'],
  ['at ⟦2 * cost⟧ <= 1', 'syntax', 'one objective'],
  ['at cost ⟦>=⟧ 1', 'bounds', "is minimised, so its limit is the worst that will do: write '<='"],
  ['at range ⟦<=⟧ 1', 'bounds', "write '>='"],
  ['at f[2] <= 1, ⟦f[1 + 1]⟧ <= 2', 'bounds', "'f[2]' has two limits"],
  ['at ⟦f⟧ <= 1', 'shape', "'f[2]' or 'f[3]'"],
  ['at ⟦f[2..3]⟧ <= 1', 'shape', 'one objective'],
  ['at f[⟦1⟧] <= 1', 'index', '2..3'],
  ['at ⟦cost[1]⟧ <= 1', 'shape', 'no index'],
  ['at smoke[⟦gaz⟧] <= 1', 'index', 'gas'],
  ['param gas = 1\nat smoke[⟦gas⟧] <= 1', 'index', 'both a label and a name'],
  ['at smoke[⟦brown coal⟧] <= 1', 'syntax', 'in quotes: "brown coal"'],
  ['set S = {"a b"}\nminimize g[S] = x\nat ⟦g⟧ <= 1', 'shape', 'g["a b"]'],
  ['at cost <= ⟦x⟧', 'not-constant', 'A limit'],
  ['at cost <= ⟦[1, 2]⟧', 'shape', 'one number'],
  ['at cost <= ⟦inf⟧', 'value', 'finite'],
  ['at cost <= 8⟦,⟧000', 'syntax', 'no comma'],
  ['at cost ⟦=⟧ 1', 'syntax', "'<='"],
  ['at ⟦1 <= cost <= 2⟧', 'syntax', 'one side'],
  ['at ⟦1 >= cost⟧', 'syntax', "'cost <= 1'"],
  ['at cost <= 1 ⟦and⟧ range >= 0', 'syntax', "','"],
  ['at ⟦Plan⟧ B cost <= 1', 'syntax', 'in quotes'],
  ['at ⟦"Plan B"⟧', 'syntax', 'a limit such as'],
  ['at ⟦w⟧ = [1, 1]', 'syntax', "called 'λ'"],
  ['at ⟦" "⟧ cost <= 1', 'syntax', 'empty'],
  ['at "A" cost <= 1\nat ⟦"A "⟧ cost <= 2', 'duplicate-name', 'line 8'],
  ['at ⟦late⟧ <= 1\nminimize late = x', 'unknown-name', 'until line 9'],
  ['minimize bad = ⟦y⟧\nat bad <= 1', 'unknown-name', ''],
])('%s is refused', (line, code, words) => check(VAN + line, code, words));

const kept = (text, name, pin) => applyEdits(text, keepDesign({ text }, name, pin));

test.each(['Plan B', '2" pipe', '«2"»', '# $1 \\ `x`'])('a design kept as %s reads back, and is dropped', (name) => {
  const limits = [0.1 + 0.2, -1e-7, 1e21, 1 / 3, 5e-324, 7].map((value, objective) => ({ objective, value }));
  const before = `${VAN}\nat cost <= 1 # cheap\noption scale = range\n`;
  const text = kept(before, name, { limits });
  expect(modelOf(text).points[1]).toMatchObject({ name, limits, place: { line: 10 } });
  expect(applyEdits(text, dropCandidate({ text }, name))).toBe(before);
});

test('a name cannot add a statement, and takes the place of its namesake', () => {
  const name = `a"'»\nminimize z = x`;
  const text = kept(kept(VAN, name, { limits: [{ objective: 0, value: 1 }] }), name, {
    lambda: [1 / 3, 2 / 3, 0, 0, 0, 0],
  });
  expect(text).toBe(`${VAN}\nat "a”'» minimize z = x" λ = [0.3333333333333333, 0.6666666666666666, 0, 0, 0, 0]\n`);
});

test('limits are kept below their objectives, and not at all if one is faulty', () => {
  const pin = { limits: [{ objective: 1, value: 2 }] };
  expect(kept(`at "A" λ = [1, 1, 1, 1, 1, 1]\n${VAN}`, 'A', pin)).toBe(`${VAN}\nat "A" range >= 2\n`);
  expect(keepDesign({ text: VAN.replace('budget * x', 'y') }, 'A', pin)).toEqual([]);
});
