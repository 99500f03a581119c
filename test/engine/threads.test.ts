import { expect, test } from 'vitest';
import { Engine } from '../../src/engine/engine';
import { solveShare } from '../../src/engine/sweep-job';
import { example, expectNear } from '../solver-trials/support/solve';

/** Runs a request with helpers that are done before the engine has begun. */
function helped(source, request, count) {
  const delivered = [];
  const engine = new Engine((job) => {
    for (let rank = 0; rank < count; rank++)
      for (const stretch of solveShare(structuredClone(job), rank, count)) delivered.push(structuredClone(stretch));
    const waiting = [...delivered];
    return { collect: () => waiting.splice(0), stop() {} };
  });
  const result = { ...engine.run(source, request), seconds: 0 };
  expect(result.status).toBe('ok');
  expect(delivered.length > 0).toBe(count > 0);
  return result;
}

test.each([
  ['heating', { set: { N: 400 }, scale: 'range' }],
  ['deb2dk', { grid: 80_000, starts: 3, size: 1e-3, shape: 'ball' }],
])('the grid of %s is the same to the last bit, whoever solves it', (name, options) => {
  const request = { command: 'subfront', plots: true, ...options };
  const [alone, shared] = [0, 3].map((count) => JSON.stringify(helped({ text: example(name) }, request, count)));
  expect(shared === alone).toBe(true);
});

test('helpers solve the table that was read, though its file has changed since', () => {
  const text = 'param d = sum(csv("d.csv", "d"))\nvar x[500]\nminimize a = mean(x^2)\nminimize b = mean((x - d)^2)';
  const tables = ['d\n6'];
  const readFile = () => Buffer.from(tables.pop() ?? 'd\n8');
  const { grid } = helped({ text, readFile }, { command: 'subfront', plots: true, grid: 2000 }, 1);
  // Every variable is at 6λ₂.
  expectNear(
    grid!.f[0],
    grid!.lambda[1].map((weight) => (6 * weight) ** 2),
  );
});
