// What Snee says of a search that was proven, cut short, local, hopeless or endless.
import { describe, expect, test } from 'vitest';
import { Engine } from '../../src/engine/engine';
import { dot, list, Random } from '../solver-trials/support/numbers';
import { expectNear, noteCodes, run, solved } from '../solver-trials/support/solve';

/**
 * A market split (Cornuéjols and Dawande, 1999) with slacks: any choice is a design, the relaxation's bound is `base`,
 * and no search ends in hours. A planted split makes `base` the true best.
 */
function marketSplit(base: number) {
  const random = new Random(7);
  const planted = list(60, () => random.whole(0, 1));
  const rows = list(7, () => list(60, () => random.whole(0, 99)));
  const splits = rows.map(
    (row, r) => `subject to dot([${row}], z) + under[${r + 1}] - over[${r + 1}] == ${dot(row, planted)}`,
  );
  const text = `var z[60] binary
    var over[7], under[7] >= 0
    minimize miss = ${base} + sum(over) + sum(under)
    minimize count = sum(z)
    ${splits.join('\n')}`;
  const missOf = (x: number[]) =>
    rows.reduce((sum, row) => sum + Math.abs(dot(row, x.slice(0, 60)) - dot(row, planted)), base);
  return { text, missOf };
}

describe('a search inside HiGHS that is cut short', () => {
  const { text, missOf } = marketSplit(100);
  const request = { command: 'at', lambdas: [[1, 0]], timeLimit: 3 } as const;

  function expectBestSoFar({ status, certainty, gap, point }) {
    expect([status, certainty]).toEqual(['time-limit', 'stopped']);
    expect(point.x.slice(0, 60).every((value) => value === 0 || value === 1)).toBe(true);
    expect(point.f[0]).toBeGreaterThan(missOf(point.x) - 1e-6);
    expect(point.f[0] * (1 - gap)).toBeCloseTo(100, 5);
  }

  test('keeps its best design, with a gap that reaches to the true best', () => expectBestSoFar(run(text, request)));

  test('has one on offer for Cancel while it runs', () => {
    const partials = [];
    new Engine().run({ text }, request, { onPartial: (result) => partials.push(result) });
    expectBestSoFar(partials.findLast(({ gap }) => gap !== undefined));
  });
});

describe('a model with no design', () => {
  const objectives = { linear: 'minimize f = a + b', convex: 'minimize f = a^2 + (a - b)^2' };

  test.each(Object.entries(objectives))('names a conflict that only whole numbers have: %s', (_, objective) => {
    const text = `var a, b integer in [0, 40]\nvar x in [0, 1]\n${objective}\nminimize g = x - a
      subject to harmless: a + x <= 800
      subject to low: 5*a - 5*b >= 1
      subject to idle: b >= 2
      subject to high: 5*a - 5*b <= 4`;
    const result = run(text, { command: 'knee' });
    expect(result).toMatchObject({ status: 'infeasible', conflict: ['low', 'high'] });
  });

  test('is not called infeasible by a search that did not end', () => {
    const text = `var a, b, c integer\nminimize f = a^2 + b^2 + c^2\nminimize g = (a - 3)^2 + b^2 + c^2
      subject to 2*a - 2*b + 4*c == 1`;
    const { status, message } = run(text, { command: 'at' });
    expect([status, message]).toEqual(['not-converged', expect.stringContaining('the search did not end')]);
  });
});

test('an integer that can grow for ever is unbounded, and is named', () => {
  const { status, message } = run('var n integer >= 0\nvar z binary\nmaximize a = 3*n + z\nminimize b = n - z', {
    command: 'at',
  });
  expect([status, message]).toEqual(['unbounded', expect.stringMatching(/\bn grows/)]);
});

describe('an objective with no best', () => {
  const rangeOf = ({ notes }) =>
    notes
      .find(({ code }) => code === 'discrete')
      .message.match(/from (\S+) to (\S+)\./)
      .slice(1)
      .map(Number);

  test('leaves a design best only as far as its next rival', () => {
    // 3wn − (1 − w)n² is greatest at n = 1 from w = 1/4 to 1/2.
    const result = solved('var n integer >= 0\nmaximize out = 3*n\nminimize cost = n^2', {
      command: 'at',
      lambdas: [[0.4, 0.6]],
    });
    expect([result.point!.x, result.certainty, rangeOf(result)]).toEqual([[1], 'proven', [0.25, 0.5]]);
  });

  test('or as far as the weights at which the sum runs away', () => {
    // z pays from w = 1/6, and n from 7/10.
    const text = 'var n integer >= 0\nvar z binary\nmaximize out = 3*n + 5*z\nminimize cost = 7*n + z';
    expectNear(rangeOf(solved(text, { command: 'at' })), [1 / 6, 0.7], 0.011);
  });

  test.each([
    ['an integer', 'var n integer >= 1\nvar t in [1, 2]\nminimize cost = n + t'],
    ['a model without choices', 'var n in [1, 4]\nvar t >= 1\nminimize cost = n^2 + t + 0.1*sin(t)'],
    ['a continuous variable', 'var n integer in [1, 4]\nvar t >= 1\nminimize cost = n^2 + t + 0.1*sin(t)'],
  ])('has no row in the pay-off table where %s follows an asymptote', (_, start) => {
    const { payoff, front } = solved(`${start}\nminimize wait = 10/(n*t)`, { command: 'front', points: 20 });
    expect([payoff!.best[1], front!.length]).toEqual([null, 20]);
    expect(Math.max(...front!.flatMap(({ x }) => x))).toBeLessThan(1e3);
    // It reaches past the knee, where the wait is 2.5 to 3.
    expect(Math.min(...front!.map(({ f }) => f[1]))).toBeLessThan(3.01);
  });
});

test('a model that is not convex and has too many choices to try is local, and says why', () => {
  const text = `var n[3] integer in [1, 30]\nvar t in [1, 2]
    minimize a = sin(sum(n)) + t\nminimize b = sum((n - 20)^2)/100 + 1/t`;
  const { certainty, notes } = solved(text, { command: 'at' });
  expect(certainty).toBe('local');
  expect(notes.find(({ code }) => code === 'local')!.message).toContain('not provably convex');
});

test('a front with more designs than points is a spread of true ones, and says so', () => {
  const text = 'var n integer in [0, 40]\nminimize a = n^2\nminimize b = (40 - n)^2';
  const all = solved(text, { command: 'front', points: 41 });
  expect([all.front!.map(({ x }) => x[0]), noteCodes(all)]).toEqual([list(41, (n) => n), []]);
  const some = solved(text, { command: 'front', points: 9 });
  const counts = some.front!.map(({ x }) => x[0]);
  expect([counts.length, counts[0], counts[8], noteCodes(some)]).toEqual([9, 0, 40, ['more-points']]);
  expect(Math.max(...counts.slice(1).map((n, k) => n - counts[k]))).toBeLessThanOrEqual(10);
});

test('where the solver cannot tell designs apart, the search ends, and a front that lacks some is not proven', () => {
  const text = 'var n integer in [0, 1e12]\nminimize a = (n - 123456789.4)^2\nminimize b = (n - 123456799.4)^2';
  expect(solved(text, { command: 'at', withinText: ['b <= 50'] }).point!.x).toEqual([123456793]);
  const { front, certainty } = solved(text, { command: 'front' });
  expect(list(11, (k) => 123456789 + k)).toEqual(expect.arrayContaining(front!.map(({ x }) => x[0])));
  expect(certainty === 'proven' ? front!.length : 11).toBe(11);
});

describe.each(['1e3', '1e6', '1e9', '1e12'])('with a big M of %s', (M) => {
  test('no flow passes a site that is closed, and no design is lost', () => {
    const text = `var open[3] binary\nvar x[3] >= 0
      minimize cost = dot([1000, 1500, 700], open) + dot([2, 1, 30], x)
      minimize co2 = dot([25, 10, 4], x)
      subject to cap[i in 1..3]: x[i] <= ${M}*open[i]
      subject to sum(x) >= 100`;
    const result = solved(text, { command: 'front', points: 8 });
    expect([result.certainty, noteCodes(result)]).toEqual(['proven', []]);
    const front = result.front!.map(({ f }) => f);
    // One site each; and between them, sites 2 and 3 sharing the load from all at 2 until 3 alone is cheaper.
    expectNear(
      [front[0], front[1], front[7]],
      [
        [1200, 2500],
        [1600, 1000],
        [3700, 400],
      ],
      1e-9,
    );
    expectNear([front[2][0], front[6][0]], [2300, 3700], 1e-5);
    for (const [cost, co2] of front.slice(2, 7)) expectNear(co2, 1000 - (6 * (cost - 2300)) / 29, 1e-7);
  });

  test('jobs on one machine do not overlap', () => {
    const text = `var t[2] >= 0\nvar isFirst binary
      minimize a = t[1] + 3\nminimize b = t[2] + 5
      subject to t[1] + 3 <= t[2] + ${M}*(1 - isFirst)
      subject to t[2] + 5 <= t[1] + ${M}*isFirst`;
    const { front, certainty } = solved(text, { command: 'front', points: 8 });
    expect(certainty).toBe('proven');
    expectNear(
      front!.map(({ f }) => f),
      [
        [3, 8],
        [8, 5],
      ],
      1e-9,
    );
  });
});
