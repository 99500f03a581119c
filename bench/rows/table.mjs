// The knee of a large table, beside the least that any program must do with it: read it, and split it into numbers.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { atMost, check, duration, medianRun } from '../measure.mjs';
import { commandLine } from '../product.mjs';

const ROWS = 1_000_000;
const FLAGS = ['--min', 'a', '--min', 'b', '--min', 'c'];

const READ_AND_SPLIT = `
  const began = performance.now();
  const lines = require('node:fs').readFileSync(process.argv[1], 'utf8').split('\\n');
  const numbers = new Float64Array(3 * lines.length);
  let count = 0;
  for (let k = 1; k < lines.length; k++) for (const cell of lines[k].split(',')) numbers[count++] = Number(cell);
  console.log((performance.now() - began) / 1000);`;

/** Each makes a row of a direction and a number from 0 to 1. No point of a ball's surface beats another. */
const SHAPES = {
  'Few rows non-dominated': (direction, depth) => direction.map((entry) => 1 - entry * Math.cbrt(depth)),
  'Every row non-dominated': (direction) => direction.map((entry) => 1 - entry),
};

function rowsOf(count, shape) {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return Array.from({ length: count }, () => {
    const vector = [random(), random(), random()];
    return shape(
      vector.map((entry) => entry / Math.hypot(...vector)),
      random(),
    );
  });
}

/** The row of least sum, once each column is divided by its range among the three rows that are best in one. */
function kneeOf(rows) {
  const least = (score) => rows.reduce((best, row) => (score(row) < score(best) ? row : best));
  const ends = [0, 1, 2].map((i) => least((row) => row[i]));
  const ranges = ends.map((end, i) => Math.max(...ends.map((other) => other[i])) - end[i]);
  return least((row) => row[0] / ranges[0] + row[1] / ranges[1] + row[2] / ranges[2]);
}

export function* table({ folder, repeats }) {
  const snee = commandLine(folder);
  const file = join(folder, 'table.csv');
  for (const [name, shape] of Object.entries(SHAPES)) {
    const [small, large] = [ROWS / 10, ROWS].map((count) => {
      const rows = rowsOf(count, shape);
      writeFileSync(file, `a,b,c\n${rows.join('\n')}\n`);
      const run = medianRun(repeats, () => snee('knee', file, ...FLAGS));
      check(`${run.knee.f}` === `${kneeOf(rows)}`, `the knee is ${run.knee.f}, and should be ${kneeOf(rows)}`);
      return run;
    });
    const node = medianRun(repeats, () => ({
      seconds: Number(execFileSync(process.execPath, ['-e', READ_AND_SPLIT, file], { encoding: 'utf8' })),
    }));
    yield (
      `${name}: ${duration(large.seconds)}, and ${duration(small.seconds)} for a tenth. ` +
      `Node: ${duration(node.seconds)}`
    );
    yield atMost('Over reading and splitting', large.seconds / node.seconds, 10, ' times');
    yield atMost('Ten times the rows', large.seconds / small.seconds, 15, ' times');
    yield atMost('Memory', large.megabytes, 1024, ' MB');
  }
}
