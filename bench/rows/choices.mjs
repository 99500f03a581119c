// A whole integer front from source text in a new process, beside the same loop in SciPy's milp.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/paths.mjs';
import { atMost, check, duration, medianRun } from '../measure.mjs';
import { scipyMilp } from '../peers.mjs';
import { commandLine } from '../product.mjs';

const ITEMS = 50;
/** The 2kp50 instance of the pyaugmecon project, which is not ours to ship. */
const PUBLISHED = process.env.KNAPSACK ?? join(root, '../shared/acceptance/data/2kp50');

/** Tables of the same kind: whole numbers from 10 to 100, and room for half of all the weight. */
function writeSeeded(prefix) {
  let state = 1;
  const row = () => Array.from({ length: ITEMS }, () => 10 + ((state = (state * 48271) % 2147483647) % 91));
  const weights = [row(), row()];
  const tables = { a: weights, b: weights.map((each) => [each.reduce((a, b) => a + b) / 2]), c: [row(), row()] };
  for (const [part, rows] of Object.entries(tables)) {
    const lines = [['', ...rows[0].map((_, j) => j + 1)], ...rows.map((each, i) => [i + 1, ...each])];
    writeFileSync(`${prefix}-${part}.csv`, lines.join('\n'));
  }
  return prefix;
}

const model = (prefix) => `param weight = csv("${prefix}-a.csv")
param room = csv("${prefix}-b.csv", "1")
param value = csv("${prefix}-c.csv")
var take[${ITEMS}] binary
maximize worth[k in 1..2] = dot(value[k, 1..${ITEMS}], take)
subject to weight @ take <= room`;

export function* choices({ folder, repeats }) {
  const [snee, peer] = [commandLine(folder), scipyMilp()];
  const isPublished = existsSync(`${PUBLISHED}-a.csv`);
  const prefix = isPublished ? PUBLISHED : writeSeeded(join(folder, 'seeded'));
  const file = join(folder, 'knapsack.moo');
  writeFileSync(file, model(prefix.replaceAll('\\', '/')));
  const ours = medianRun(repeats, () => snee('front', file));
  const theirs = medianRun(repeats, () => peer(prefix));
  check(`${ours.front.map(({ f }) => f)}` === `${theirs.front}`, 'The two fronts differ');
  const name = isPublished ? '2kp50' : 'A seeded knapsack';
  const times = `${duration(ours.seconds)}, SciPy ${theirs.version} ${duration(theirs.seconds)}`;
  yield `${name}, ${ours.front.length} points: ${times}`;
  yield atMost("Time over SciPy's", ours.seconds / theirs.seconds, 2, '×');
}
