// From a table's text and the flags to the answer, beside brute force on the numbers that were written.
import { describe, expect, test } from 'vitest';
import { Engine } from '../../src/engine/engine';
import { columnsOf, shortModel } from '../../src/language/tables/short-model';
import { bruteFront } from '../pareto/brute-force';
import { list, Random, sum } from '../solver-trials/support/numbers';

const FAILURES = ['', 'nan', 'NaN', 'inf', '-inf', 'FAILED', '#N/A', 'None'];
const SAME = 1e-9;

/** Minimised objectives: a cloud, a hollow front, a bulging one, or a few whole numbers with many ties. */
function objectivesOf(random: Random, q: number, shape: number): number[] {
  if (shape === 3) return list(q, () => random.whole(0, 4));
  const direction = list(q, () => random.between(0.01, 1));
  const length = shape === 0 ? 1 : Math.hypot(...direction) * random.between(0.97, 1.03);
  return direction.map((entry, i) => (shape === 2 ? -1 : 1) * (entry / length) * 10 ** (3 * i - 4));
}

function studyOf(q: number, seed: number) {
  const random = new Random(100 * q + seed);
  const signs = list(q, () => (random.chance(0.5) ? -1 : 1));
  const constant = seed % 5 === 4 ? q - 1 : -1;
  const rows = list(seed === 0 ? 1 : random.whole(2, 120), (k) => ({
    row: k + 1,
    f: objectivesOf(random, q, seed % 4).map((value, i) => (i === constant ? 7 : value)),
    memory: k === 0 ? 1 : random.whole(1, 10),
    failed: k > 0 && random.chance(0.1) ? random.whole(0, q - 1) : -1,
  }));
  const lines = rows.map(({ row, f, memory, failed }) => {
    const cells = f.map((value, i) => (i === failed ? FAILURES[row % FAILURES.length] : signs[i] * value));
    return [`t${row}`, ...cells, memory].join(',');
  });
  const bytes = Buffer.from([['name', ...list(q, (i) => `f${i}`), 'memory'].join(','), ...lines].join('\n'));
  const objectives = signs.map((sign, i) => ({ sense: sign > 0 ? 'minimize' : 'maximize', column: `f${i}` }));
  const { text } = shortModel({ path: 't.csv', objectives, where: ['memory < 9'] }, columnsOf('t.csv', bytes).columns);
  const usable = rows.filter(({ memory, failed }) => memory < 9 && failed < 0);
  const kept = new Set(bruteFront(usable.map(({ f }) => f)));
  return {
    run: (command) => new Engine().run({ text, readFile: () => bytes }, { command }),
    front: usable.filter(({ f }) => kept.has(f)),
    failures: rows.filter(({ failed }) => failed >= 0).length,
    signs,
  };
}

/** The first of the rows that are least by each score in turn. */
function least(rows, ...scores: ((f: number[]) => number)[]) {
  return scores.reduce((left, score) => {
    const lowest = Math.min(...left.map(({ f }) => score(f)));
    return left.filter(({ f }) => score(f) <= lowest + SAME);
  }, rows)[0];
}

describe.each([2, 3, 4, 6])('%i objectives', (q) => {
  test.each(list(25, (seed) => seed))('seed %i', (seed) => {
    const { run, front, failures, signs } = studyOf(q, seed);
    const traced = run('front');
    expect(traced.front.map(({ x, f }) => [x[0], ...f]).sort((a, b) => a[0] - b[0])).toEqual(
      front.map(({ row, f }) => [row, ...f.map((value, i) => signs[i] * value + 0)]),
    );
    const skipped = traced.notes.find(({ code }) => code === 'skipped-rows');
    expect(skipped ? parseInt(skipped.message) : 0).toBe(failures);

    const { knee, even, recommended, objectives } = run('knee');
    const [best, nadir] = [Math.min, Math.max].map((end) => list(q, (i) => end(...front.map(({ f }) => f[i]))));
    const reaches = (f) => f.flatMap((v, i) => (nadir[i] > best[i] ? (nadir[i] - v) / (nadir[i] - best[i]) : []));
    const leastReach = (f) => Math.min(1, ...reaches(f));
    const scales = objectives.map(({ scale }) => scale);
    // Where rows tie in an objective, several pay-off tables are right.
    if (seed % 4 < 3 && seed % 5 < 4) {
      const ends = list(q, (i) => front.find(({ f }) => f[i] === best[i]).f);
      const spreads = list(q, (i) => Math.max(...ends.map((f) => f[i])) - best[i]);
      spreads.forEach((spread, i) => spread > 0 && expect(scales[i] / spread).toBeCloseTo(1, 9));
    }
    const total = (f) => sum(f.map((value, i) => value / scales[i]));
    const theKnee = least(front, total, (f) => -leastReach(f));
    const theEven = least(
      front,
      (f) => -leastReach(f),
      (f) => -sum(reaches(f)),
    );
    const isLopsided = leastReach(theKnee.f) < leastReach(theEven.f) / 2 - SAME;
    expect([knee.x[0], even.x[0], recommended.x[0], recommended.basis]).toEqual([
      theKnee.row,
      theEven.row,
      ...(isLopsided ? [theEven.row, 'even'] : [theKnee.row, 'knee']),
    ]);
    expect(recommended.choices.row.label).toBe(`t${recommended.x[0]}`);
  });
});
