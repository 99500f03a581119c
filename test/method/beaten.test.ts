import { expect, test } from 'vitest';
import type { Result } from '../../src/api/result';
import { betterPoints } from '../../src/snee/beaten';

/** Two objectives that agree, whose best values two solves gave a last digit apart, and a point with these values. */
function resultWith(f: number[]): Result {
  const [low, high] = [-4.3, -4.3 + 1e-15];
  return {
    objectives: ['a', 'b'].map((name) => ({ name, sense: 'minimize', scale: 1 })),
    payoff: {
      best: [low, low],
      table: [
        [low, high],
        [high, low],
      ],
    },
    point: { lambda: [0.5, 0.5], f, x: [0] },
  } as Result;
}

test('where the objectives agree, a point beats their best only by more than rounding', () => {
  expect(betterPoints(resultWith([-4.3 - 2e-15, -4.3]))).toEqual([]);
  expect(betterPoints(resultWith([-4.31, -4.3])).map(({ than }) => than)).toEqual(['the best a']);
});
