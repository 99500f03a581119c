// The files that a new user meets first must work as they are.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/paths.mjs';
import { shell } from './snee';

const read = (path) => readFileSync(join(root, path), 'utf8');
const blocks = (page, language) =>
  [...page.matchAll(new RegExp(`\`\`\`${language}\n([^\`]*)`, 'g'))].map(([, text]) => text);

test.each([
  ...readdirSync(join(root, 'templates')).map((name) => [name, read(`templates/${name}`)]),
  ['the walkthrough', blocks(read('media/walkthrough/example.md'), 'moo')[0]],
])('%s has an inner knee, and no warning', (_, text) => {
  expect(shell({ 'q.moo': text }).json('knee q.moo')).toMatchObject({
    exit: 0,
    diagnostics: [],
    knee: { edge: false },
  });
});

/** The tutorial's design where a kilowatt-hour is worth `rate` euros: each layer is stationary, or full. */
function house(rate) {
  const rows = blocks(read('docs/tutorial.md'), 'csv')[0].trim().split('\n').slice(1);
  const parts = rows.map((row) => {
    const [, area, resistance, price, room] = row.split(',').map(Number);
    const thickness = Math.min(room, Math.max(0, Math.sqrt((rate * 70 * 0.035) / price) - 0.035 * resistance));
    return [price * area * thickness, (70 * area) / (resistance + thickness / 0.035)];
  });
  return [0, 1].map((i) => parts.reduce((sum, part) => sum + part[i], 0));
}

function rateWhereLossIs(loss) {
  let [low, high] = [0, 100];
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (house(middle)[1] > loss) low = middle;
    else high = middle;
  }
  return low;
}

test("the tutorial's knee, and the designs within its limits, are as the page says", () => {
  const page = read('docs/tutorial.md');
  const [cheapest, warmest] = [house(0), house(Infinity)];
  const knee = house((warmest[0] - cheapest[0]) / (cheapest[1] - warmest[1]));
  const grant = house(rateWhereLossIs(6000));
  const text = `${blocks(page, 'moo').join('\n')}\nat "Grant" loss <= 6000`;
  const { recommended, candidates } = shell({ 'house.moo': text, 'surfaces.csv': blocks(page, 'csv')[0] }).json(
    'knee house.moo',
  );
  const budget = house(rateWhereLossIs(candidates[0].f[1]));
  const expected = [...knee, 8000, budget[1], ...grant];
  expect([recommended, ...candidates].flatMap(({ f }) => f)).toEqual(expected.map((value) => expect.closeTo(value, 1)));
  expect(budget[0]).toBeCloseTo(8000, 1);
  for (const value of expected) expect(page).toContain(Math.round(value).toLocaleString('en'));
});
