import { expect, test } from 'vitest';
import { Engine } from '../../src/engine/engine';
import { expectNear, run } from '../solver-trials/support/solve';

/** The knee is at x = d/2. */
const parabolas = (d) => `param d = ${d}\nvar x\nminimize a = x^2\nminimize b = (x - d)^2`;

test('a changed table or parameter is never answered from memory', () => {
  const engine = new Engine();
  const kneeWith = (table) =>
    engine.run({ text: parabolas('sum(csv("d.csv", "d"))'), readFile: () => Buffer.from(table) }, { command: 'knee' });
  expectNear(kneeWith('d\n6').knee!.x, [3]);
  expectNear(kneeWith('d\n8').knee!.x, [4]);
  for (const d of [2, 4])
    expectNear(engine.run({ text: parabolas(6) }, { command: 'knee', set: { d } }).knee!.x, [d / 2]);
});

test.each([
  [{ command: 'at', lambdas: [[1, 2, 3]] }, /weights/],
  [{ command: 'at', lambdas: [[-1, 2]] }, /negative/],
  [{ command: 'front', points: 0.5 }, /whole number/],
  [{ command: 'front', points: 1e6 }, /at most 5000/],
  [{ command: 'knee', timeLimit: -1 }, /time limit/],
  [{ command: 'at', within: [{ objective: 2, value: 1 }] }, /one of the objectives/],
])('the request %j is refused with its cause', (request, cause) => {
  expect(run(parabolas(6), request)).toMatchObject({ status: 'invalid', message: expect.stringMatching(cause) });
});

test('a Hessian that would fill the memory is refused', () => {
  const result = run('var x[6000] >= 1\nminimize a = prod(x)\nminimize b = -sum(x)', { command: 'at' });
  expect(result).toMatchObject({ status: 'invalid', diagnostics: [{ code: 'limit' }] });
  expect(result.message).toContain('too large');
});

test("an exception is Snee's own fault, keeps its stack, and spoils no later run", () => {
  const engine = new Engine();
  const source = { text: parabolas(6) };
  const request = {
    command: 'knee',
    get start(): number[] {
      throw new TypeError('broken');
    },
  } as const;
  expect(engine.run(source, request)).toMatchObject({
    status: 'internal-error',
    message: 'This is a fault in Snee, not in your model: broken.',
    stack: expect.stringContaining('validate.ts'),
  });
  expectNear(engine.run(source, { command: 'knee' }).knee!.x, [3]);
});
