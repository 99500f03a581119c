import { describe, expect, test } from 'vitest';
import { list, Random, sum } from '../solver-trials/support/numbers';
import { example, expectNear, kneeOf, solved } from '../solver-trials/support/solve';
import { gridOf, Spheres } from './spheres';

describe.each(['auto', 'nelder-mead', 'direct'] as const)('%s', (method) => {
  test("finds ZLT1's knee at equal weights", () => {
    const knee = kneeOf(example('zlt1'), { method });
    expectNear([knee.lambda, knee.mcf], [[1 / 3, 1 / 3, 1 / 3], 1], 1e-3);
    expect(knee.edge).toBe(false);
  });

  test("finds VFM1's knee on the simplex's edge", () => {
    const knee = kneeOf(example('vfm1'), { method });
    expectNear([knee.lambda, knee.mcf], [[0.5, 0.5, 0], Math.SQRT2], 1e-3);
    expect(knee.edge).toBe(true);
  });

  test('finds the slope of -1 with two objectives', () => {
    const text = 'var x\nminimize a = exp(x)\nminimize b = 4 * exp(-x)\nat λ = [9, 1]';
    expectNear(kneeOf(text, { method }).f, [2, 2], 1e-3);
  });

  test('keeps a history of true points on the simplex, whose MCF never rises, that ends at the knee', () => {
    const spheres = Spheres.random(new Random(7), 3);
    const { history, knee } = solved(spheres.text, { command: 'knee', method });
    expect(history!.length).toBeGreaterThan(2);
    history!.forEach(({ lambda, f, mcf }, k) => {
      expect(Math.min(...lambda)).toBeGreaterThanOrEqual(0);
      expectNear([sum(lambda), f, mcf], [1, spheres.values(lambda), spheres.mcf(lambda)]);
      if (k) expect(mcf).toBeLessThanOrEqual(history![k - 1].mcf! + 1e-6);
    });
    expectNear(history!.at(-1)!.lambda, knee!.lambda);
  });
});

test('Nelder-Mead starts at the request, else at the first `at`, else at equal weights', () => {
  const startOf = (text: string, start?: number[]) =>
    solved(text, { command: 'knee', method: 'nelder-mead', start }).history![0].lambda;
  const text = example('vfm1');
  expectNear(startOf(text, [0.1, 0.2, 0.7]), [0.1, 0.2, 0.7]);
  expectNear(startOf(`${text}\nat λ = [1, 1, 2]`), [0.4, 0.2, 0.4]);
  expectNear(startOf(text.replace(/^at .*/m, '')), [1 / 3, 1 / 3, 1 / 3]);
});

test.each(list(24, (seed) => [seed, seed < 18 ? 3 : 4]))(
  'auto is no worse than the other two or a fine grid, on random spheres %d with %d objectives',
  (seed, count) => {
    const spheres = Spheres.random(new Random(seed), count);
    const { lambda, mcf } = kneeOf(spheres.text);
    expectNear(mcf, spheres.mcf(lambda));
    const onGrid = gridOf(count, count === 3 ? 90 : 24).map((weights) => spheres.mcf(weights));
    const others = (['nelder-mead', 'direct'] as const).map((method) => kneeOf(spheres.text, { method }).mcf!);
    expect(mcf).toBeLessThanOrEqual(Math.min(...onGrid, ...others) * (1 + 1e-6));
  },
);

test('auto stops at equal weights if their MCF is 1', () => {
  const { history, knee } = solved(example('zlt1q'), { command: 'knee', set: { q: 12, n: 12 } });
  expect(history).toHaveLength(1);
  expectNear(
    knee!.lambda,
    list(12, () => 1 / 12),
    1e-12,
  );
});

test('a knee at the best value of one objective is an edge knee, whatever its weights', () => {
  const knee = kneeOf('var x in [0, 0.5]\nminimize a = x^2\nminimize b = (x - 2)^2');
  expect(knee).toMatchObject({ lambda: [0.5, 0.5], x: [0.5], edge: true });
});
