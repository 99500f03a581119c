import { afterAll, beforeAll, expect, test } from 'vitest';
import { openVSCode } from './harness.mjs';

/** The front is b = 1 − a², which is hollow: no weights lead to a = 0.5. */
const HOLLOW = `var x "m" in [0, 1]
var y in [0, 1]
minimize a = x
minimize b = 1 - x^2 + (y - 0.25)^2
at "Plan B" a <= 0.5
at a <= -1
`;

let code;
beforeAll(async () => {
  code = await openVSCode({ files: { 'hollow.moo': HOLLOW }, open: 'hollow.moo' });
});
afterAll(() => code?.close());

test('a line of limits has a hint, and a hover with the design after the objectives', async () => {
  await expect.poll(() => code.text()).toMatch(/a <= 0\.5\s→ MCF.*\n.*-1\s→ infeasible/);
  const text = (await (await code.hover(5, 1, 'Design:')).innerText()).replace(/\s+/g, ' ');
  expect(text).toMatch(/ a [\d.]+ 0\.5 .*b [\d.]+ 0\.75 .*Design: x = 0\.5 m, y = 0\.25/);
  expect(text).toContain('out of reach of weights');
  await code.screenshot('limits-hover');
});
