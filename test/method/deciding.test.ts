import { expect, test } from 'vitest';
import { list, Random, rootOf } from '../solver-trials/support/numbers';
import { example, expectNear, noteCodes, run, solved } from '../solver-trials/support/solve';

const HOLLOW = 'var x in [0, 1]\nminimize a = x\nmaximize b "t" = x^2 - 1';
const CORNERS = 'var x[3]\nminimize f[j in 1..3] = (x[j] - 1)^2 + sum(x[i]^2 for i in 1..3 if i != j)';
const POLYGON = 'var x, y in [0, 4]\nminimize a = x\nminimize b = y\nsubject to x + 2*y >= 4\nsubject to 3*x + y >= 3';

const within = (text, ...limits) =>
  run(text, { command: 'at', within: limits.map(([objective, value]) => ({ objective, value })) });

test('one limit on two objectives gives the best that it buys, where no weights lead', () => {
  expect(within(HOLLOW, [0, 0.5]).point).toMatchObject({
    f: [expect.closeTo(0.5, 8), expect.closeTo(-0.75, 8)],
    supported: false,
  });
  expectNear(within(HOLLOW, [1, -0.19]).point!.x, [0.9]);
  expectNear(within(POLYGON, [0, 2]).point!.f, [2, 1]);
  // A limit that does not bind, and one at the very best.
  expectNear(within(POLYGON, [0, 9]).point!.f, [4, 0]);
  expectNear(within(CORNERS, [0, 0]).point!.x, [1, 0, 0]);
});

test('with a limit on each objective, the point is the most even that meets them', () => {
  const even = rootOf((x) => 1 - x - x * x, 0, 1);
  expectNear(within(HOLLOW, [0, 0.9], [1, -0.9]).point!.x, [even]);
  expectNear(within(HOLLOW, [0, 0.5], [1, -0.9]).point!.x, [0.5]);
});

test('of three objectives, those without a limit share evenly', () => {
  // By symmetry x = (1 − 2t, t, t), where the first objective is 6t².
  const t = Math.sqrt(0.06 / 6);
  expectNear(within(CORNERS, [0, 0.06]).point!.x, [1 - 2 * t, t, t]);
});

test('in a gap of the front, a limit gives the end of the piece before it', () => {
  const f2 = (f1) => 1 - Math.sqrt(f1) - f1 * Math.sin(10 * Math.PI * f1);
  const end = rootOf((f1) => f2(f1 + 1e-7) - f2(f1 - 1e-7), 0.23, 0.28);
  expectNear(within(example('zdt3'), [0, 0.35]).point!.f, [end, f2(end)], 1e-5);
});

test('limits that cannot be met give the nearest value that can, and it can', () => {
  const alone = within(`${CORNERS}\nsubject to x[1] <= 0.31`, [0, 0.1]);
  expect(alone).toMatchObject({
    status: 'infeasible',
    message: 'No design has f[1] at most 0.1. The nearest that can be reached is 0.4761.',
  });
  const together = within(HOLLOW, [0, 1 / 3], [1, -0.5]);
  const [, nearest] = /together with a at most .*is (-[\d.]+) t\.$/.exec(together.message!)!;
  expect(Number(nearest)).toBeCloseTo(1 / 9 - 1, 3);
  expect(within(HOLLOW, [0, 1 / 3], [1, Number(nearest)]).status).toBe('ok');
});

test('candidates come in the order of the file, and one that has no point is left out with a note', () => {
  const result = solved(`${HOLLOW}\nat "Z" b >= -0.19\nat a <= 0.3\nat "None" a <= -1\nat "A" λ = [3, 1]`, {
    command: 'knee',
  });
  expect(result.candidates!.map(({ name, x }) => [name, x[0]])).toEqual([
    ['Z', expect.closeTo(0.9, 8)],
    ['A', 0],
  ]);
  expect(noteCodes(result)).toContain('lost-candidate');
});

test.each([
  ['a hollow front', HOLLOW],
  ['a front in pieces', example('zdt3')],
  ['a polygon', POLYGON],
  ['three bowls', CORNERS],
  ['a hollow sphere', 'var x[3] in [0, 2]\nminimize f[i in 1..3] = x[i]\nsubject to sum(x^2) >= 1'],
])('any point of %s is solved again as itself, and its pin gives it back', (_, text) => {
  const { front, objectives } = solved(text, { command: 'front', points: 30 });
  const random = new Random(1);
  for (const { f, lambda, x } of [front![0], ...list(3, () => front![random.whole(0, front!.length - 1)])]) {
    const { point, pin } = solved(text, { command: 'at', through: { f, lambda, x }, pin: true });
    expectNear(point!.f, f, 2e-5);
    const limits = pin!.limits?.map(
      ({ objective: i, value }) =>
        `${objectives![i].name} ${objectives![i].sense === 'minimize' ? '<=' : '>='} ${value}`,
    );
    const kept = solved(`${text}\nat "Kept" ${limits?.join(', ') ?? `λ = [${pin!.lambda}]`}`, { command: 'knee' });
    expectNear(kept.candidates![0].f, f, 4e-5);
  }
});

test('a sample of another model is refused', () => {
  expect(run(HOLLOW, { command: 'at', through: { f: [0.5, -0.5], lambda: [0.5, 0.5] } }).status).toBe('not-converged');
});

test('weights keep to the piece of a given design', () => {
  const text = example('zdt3');
  const second = within(text, [0, 0.25]).point!;
  const request = { command: 'at', lambdas: [[0.1, 0.9]], live: true } as const;
  expect(solved(text, { ...request, near: second.x }).point!.f[0]).toBeCloseTo(0.257, 2);
  expect(solved(text, request).point!.f[0]).toBeCloseTo(0.85, 2);
});
