import { expect, test } from 'vitest';
import { list, Random } from '../solver-trials/support/numbers';
import { expectNear, noteCodes, run, solved } from '../solver-trials/support/solve';

/** Buying shares of items. The front is that of the greedy rule: items are filled in the order of value for money. */
function shopping(seed: number, count: number) {
  const random = new Random(seed);
  const unit = 10 ** random.whole(-6, 6);
  const items = list(count, () => [random.between(1, 9) * unit, random.between(1, 9)]);
  // Two items of one ratio make one edge, with a vertex of the polytope inside it.
  items.push([2 * items[0][0], 2 * items[0][1]]);
  const text = `var x[${count + 1}] in [0, 1]
    minimize cost = dot([${items.map(([cost]) => cost)}], x)
    maximize value = dot([${items.map(([, value]) => value)}], x)
    subject to sum(x) <= ${count + 2}`;
  const edges = [items[0].map((entry) => 3 * entry), ...items.slice(1, count)].sort(
    (a, b) => b[1] / b[0] - a[1] / a[0],
  );
  const vertices = edges.reduce((path, edge) => [...path, path.at(-1)!.map((end, i) => end + edge[i])], [[0, 0]]);
  return { text, vertices, unit };
}

test.each(list(12, (seed) => seed))('a linear front has exactly its vertices, and points between, seed %i', (seed) => {
  const { text, vertices, unit } = shopping(seed, 3 + seed);
  const result = solved(text, { command: 'front', points: 30 });
  const inUnits = ([cost, value]: number[]) => [cost / unit, value];
  const found = result.front!.filter(({ vertex }) => vertex).map(({ f }) => inUnits(f));
  expectNear(found, vertices.map(inUnits), 1e-11);
  expect(result.front).toHaveLength(30);
  for (const { f } of result.front!) {
    const k = Math.max(
      1,
      vertices.findIndex(([cost]) => cost >= f[0] - 1e-9 * unit),
    );
    const [a, b] = [vertices[k - 1], vertices[k]];
    expectNear(f[1], a[1] + ((f[0] - a[0]) * (b[1] - a[1])) / (b[0] - a[0]), 1e-9);
  }
  expect(noteCodes(result)).not.toContain('more-vertices');
});

test('with room for fewer points than vertices, all are vertices, and a note says that there are more', () => {
  const { text, vertices } = shopping(1, 30);
  const result = solved(text, { command: 'front', points: 10 });
  expect(result.front).toHaveLength(10);
  for (const { f } of result.front!) expect(vertices.some(([, value]) => Math.abs(value - f[1]) < 1e-9)).toBe(true);
  expect(noteCodes(result)).toContain('more-vertices');
});

test('a conflict that is far smaller than HiGHS’s usual tolerance is still one', () => {
  const text = `var x, y >= 0\nminimize a = x\nminimize b = y
    subject to low: x + y >= 2e-9\nsubject to high: x + y <= 1e-9\nsubject to harmless: x <= 3e-9`;
  expect(run(text, { command: 'at' })).toMatchObject({ status: 'infeasible', conflict: ['low', 'high'] });
});

test('a time limit ends a long run of HiGHS', () => {
  const text = `var size >= 0\nvar flow[9000], stock[9000] >= 0
    minimize a = 50*size + sum(stock)\nminimize b = sum(flow)
    subject to flow <= size
    subject to step[t in 2..9000]: stock[t] == 0.99*stock[t-1] + flow[t] - 2 - sin(t) - sin(t/17)`;
  const result = run(text, { command: 'front', points: 5000, timeLimit: 1 });
  expect(result.status).toBe('time-limit');
});

test.each(['1e6', '1e9', '1e12', '1e15', '1e30'])('limits of %s, which stand for none, change nothing', (huge) => {
  const text = `var x, y >= 0
    minimize cost = 1000 + 2*x + 3*y
    minimize co2 = 25*x + 24.9999*y
    subject to enough: x + y >= 100
    subject to x <= ${huge}
    subject to y <= ${huge}
    subject to x + 2*y <= ${huge}`;
  expectNear(solved(text, { command: 'at', withinText: ['co2 <= 2499.995'] }).point!.x, [50, 50], 1e-6);
  expect(run(`${text}\nsubject to cap: x + y <= 99.99`, { command: 'at' })).toMatchObject({
    status: 'infeasible',
    conflict: ['enough', 'cap'],
  });
  const capped = text.replace('x + y >= 100', 'x + y <= 100').replace('minimize cost', 'maximize gain');
  expectNear(solved(capped, { command: 'at', withinText: ['co2 <= 0.249999'] }).point!.x, [0, 0.01], 1e-9);
});

test.each(['1e-17', '1e-11', '1e-7'])('a bound of %s, which stands for "positive", changes nothing', (tiny) => {
  const text = `var x, y >= ${tiny}\nminimize a = x + y\nmaximize b = 3*x + y
    subject to x + 2*y <= 4e10\nsubject to 2*x + y <= 6e10`;
  expectNear(solved(text, { command: 'at', lambdas: [[0, 1]] }).point!.f[1] / 9e10, 1, 1e-9);
});
