// Families that once drew a false verdict. Each is built from its answer, with seeded data.
import { describe, expect, test } from 'vitest';
import { list, Random, sum } from './support/numbers';
import { expectDigits, expectNear, kneeOf, noteCodes, pointAt, run, solved } from './support/solve';

const seeds = (count: number) => list(count, (seed) => seed);
const IDLE = '\nvar idle start 0.3\nminimize other = (idle - 1)^2';

describe('what is bounded is not called unbounded', () => {
  test.each(seeds(8))('a square with a whole curve of zeros, seed %i', (seed) => {
    const random = new Random(seed);
    const [a, b, x, y] = random.vector(4, 2);
    const text = `var x start ${x}\nvar y start ${y}\nminimize f = (x*y*(${a} - x)*(${b} - y - x*(1 - x^5)))^2${IDLE}`;
    expectNear(pointAt(text, [0.5, 0.5], { starts: 5 }).f, [0, 0]);
  });

  test.each(seeds(8))('an exponential fit, whose starts overflow, seed %i', (seed) => {
    const random = new Random(seed);
    const [size, rate] = [random.between(10, 200), random.between(3e-4, 2e-3)];
    const misfit = (times: number[]) =>
      `sum(([${times.map((t) => size * Math.exp(-rate * t))}] - a*exp(-m*[${times}]))^2)`;
    const text = `var a, m\nminimize early = ${misfit([0, 500, 1000])}\nminimize late = ${misfit([0, 1000, 2000])}`;
    expectDigits(pointAt(text, [0.5, 0.5]).x, [size, rate]);
  });

  test('a plunge of sixty powers of ten that a constraint stops', () => {
    const { x } = pointAt(`var x start 1\nminimize f = -x^30\nsubject to x^2 <= 1e4${IDLE}`, [1, 0]);
    expectNear(Math.abs(x[0]), 100);
  });

  test('an asymptote that lies above a minimum', () => {
    const { x, notes } = pointAt(`var x\nminimize f = (x - 1)^2 / (1 + x^2)${IDLE}`, [0.5, 0.5]);
    expectNear(x, [1, 1]);
    expect(notes).not.toContain('asymptote');
  });

  test.each(seeds(4))('a fit whose best lies at the end of a curved valley, and says so, seed %i', (seed) => {
    // A logistic curve becomes the exponential of the data only as its top grows without limit.
    const rate = new Random(seed).between(0.1, 0.3);
    const data = list(8, (t) => Math.exp(rate * t) + 1e-3 * t ** 3);
    const misfit = `sum(([${data}] - top/(1 + exp(-shift - slope*[${list(8, (t) => t)}])))^2)`;
    const text = `var top, shift, slope\nminimize f = ${misfit}${IDLE}`;
    const limit = `var size, slope\nminimize f = sum(([${data}] - size*exp(slope*[${list(8, (t) => t)}]))^2)${IDLE}`;
    const { f, notes } = pointAt(text, [0.5, 0.5], { starts: 3 });
    expectDigits(f[0], pointAt(limit, [0.5, 0.5]).f[0], 1e-5);
    expect(notes).toContain('asymptote');
  });
});

describe('a pole inside the bounds is unbounded', () => {
  test.each(seeds(6))('seed %i', (seed) => {
    const pole = seed === 0 ? 0 : new Random(seed).between(-0.5, 0.5);
    const text = `var a in [${pole - 0.1}, ${pole + 1}]\nminimize f1 = a\nminimize f2 = 1/(a - (${pole}))`;
    const result = run(text, { command: seed < 2 ? 'knee' : 'at' });
    expect(result).toMatchObject({ status: 'unbounded', runaway: ['a'] });
    expect(result.message).toContain(`a nears ${Number(pole.toPrecision(3))}`);
  });
});

describe('what is feasible is not called infeasible', () => {
  test.each(seeds(25))('polynomial equalities through a planted point, seed %i', (seed) => {
    const random = new Random(seed);
    const planted = random.vector(6, 1.5);
    const rows = list(4, () => {
      const [i, j, k, m] = list(4, () => random.whole(0, 5));
      const value = planted[i] * planted[j] ** 2 + planted[k] * planted[m];
      return `subject to x[${i + 1}]*x[${j + 1}]^2 + x[${k + 1}]*x[${m + 1}] == ${value}`;
    });
    const text = `var x[6] start [${random.vector(6, 2)}]\nminimize f = sum(x^2)\n${rows.join('\n')}${IDLE}`;
    const { point } = solved(text, { command: 'at', starts: 1 });
    expectNear(
      point!.slacks!,
      rows.map(() => 0),
    );
  });

  test('a start that meets its equalities but for rounding', () => {
    const text = `var b[2] start [1/6, 2/3]\nvar r[2] >= 0 start 0\nminimize f = sum((b - 1)^2) + sum(r)
      subject to 4*(b[1] + b[2]/8) + r[1] - r[2] == 1${IDLE}`;
    // With r[2] = 4 b₁ + b₂/2 − 1 > 0, the optimum has 2(b − 1) = −(4, ½); r ≥ 0 stops it on the plane instead.
    const step = 3.5 / 16.25;
    expectNear(pointAt(text, [0.5, 0.5]).x.slice(0, 2), [1 - 4 * step, 1 - 0.5 * step]);
  });
});

test.each(seeds(4))('a bound that is merely near does not bind, seed %i', (seed) => {
  // The minimiser is a Gibbs distribution: positive everywhere, though far too small to resolve in its tail.
  const costs = list(12, (k) => k * new Random(seed).between(4, 6));
  const prior = list(12, (k) => 0.5 ** (k + 1));
  const text = `var p[12] in [0, 1]\nminimize divergence = sum(p*log(p/[${prior}]))\nminimize cost = dot([${costs}], p)
    subject to total: sum(p) == 1`;
  const gibbs = prior.map((share, k) => share * Math.exp(-costs[k]));
  const { x, active } = pointAt(text, [0.5, 0.5]);
  expectNear(
    x,
    gibbs.map((share) => share / sum(gibbs)),
  );
  expect(active.map(({ name }) => name)).toEqual(['total']);
});

test.each(seeds(6))('an end is the cheapest of its ties, though costs are infinitely steep at 0, seed %i', (seed) => {
  // The system never fails if part 1 and either of the others are perfect.
  const prices = list(3, (k) => new Random(3 * seed + k).between(100, 300));
  const text = `var r[3] in [0, 1]\nminimize cost = dot([${prices}], r^0.6)
    maximize reliability = 1 - r[3]*(1 - r[1])^2 - (1 - r[3])*(1 - r[2]*r[1])^2`;
  expectDigits(pointAt(text, [0, 1]).f, [prices[0] + Math.min(prices[1], prices[2]), 1], 1e-5);
});

describe('many inequalities over few variables', () => {
  test('the best line through a parabola misses by an eighth', () => {
    const text = `var t, a, b start 0\nminimize f = t
      subject to fit[i in 0..3000]: -t <= (i/3000)^2 - a - b*i/3000 <= t${IDLE}`;
    expectNear(pointAt(text, [0.5, 0.5]).x, [0.125, -0.125, 1, 1]);
  });

  test('the nearest point of a polygon with 4,000 sides', () => {
    const text = `var x, y\nminimize a = (x - 2)^2\nminimize b = (y - 2)^2
      subject to side[i in 1..4000]: cos(2*pi*i/4000)*x + sin(2*pi*i/4000)*y <= 1`;
    expectNear(kneeOf(text).x, [Math.SQRT1_2, Math.SQRT1_2]);
  });
});

test('a start on a plateau of a wave does not hide the front', () => {
  const text = 'var x in [0, 1]\nminimize a = 1 - exp(-4*x)*sin(6*pi*x)^6\nminimize b = 1 - a^2';
  const result = solved(text, { command: 'front', points: 30 });
  const firsts = result.front!.map(({ f }) => f[0]);
  // The deepest dip is where tan 6πx = 9π.
  const dip = Math.atan(9 * Math.PI) / (6 * Math.PI);
  expectNear([firsts[0], firsts.at(-1)], [1 - Math.exp(-4 * dip) * Math.sin(6 * Math.PI * dip) ** 6, 1]);
  expect(Math.max(...firsts.slice(1).map((value, k) => value - firsts[k]))).toBeLessThan(0.06);
  expect(noteCodes(result)).not.toContain('incomplete-front');
});
