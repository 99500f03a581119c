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

test.each([
  ['before', -1, 0],
  ['after', undefined, rateWhereLossIs(6000)],
])("the tutorial's knee %s its requirement is as the page says", (_, end, leastRate) => {
  const page = read('docs/tutorial.md');
  const [cheapest, warmest] = [house(leastRate), house(Infinity)];
  const expected = house((warmest[0] - cheapest[0]) / (cheapest[1] - warmest[1]));
  const files = { 'house.moo': blocks(page, 'moo').slice(0, end).join('\n'), 'surfaces.csv': blocks(page, 'csv')[0] };
  expect(shell(files).json('knee house.moo').knee.f).toEqual(expected.map((value) => expect.closeTo(value, 1)));
  for (const value of expected) expect(page).toContain(Math.round(value).toLocaleString('en'));
});
