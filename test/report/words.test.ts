import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  describeAnswer,
  exchangeRates,
  formatNumber,
  formatWeights,
  formatWithin,
  headline,
  standings,
} from '../../src/report';
import { changesBetween, describeDifference } from '../../src/report/changes';
import { corners, parabolas, solve } from './fixtures';

describe('numbers', () => {
  test.each([
    [1670.4, '1,670'],
    [-1234567.8, '-1,234,568'],
    [0.015432, '0.01543'],
    [2, '2'],
    [9.99996, '10'],
    [1.5e-7, '1.5e-7'],
    [1e20, '1e20'],
    [-0, '0'],
    [Infinity, '∞'],
    [null, '–'],
  ])('%s reads %s', (value, text) => expect(formatNumber(value)).toBe(text));

  test('every number reads back to four digits', () => {
    const sizes = fc.double({ min: 1e-300, max: 1e300, noNaN: true });
    fc.assert(
      fc.property(sizes, (value) => {
        expect(Math.abs(Number(formatNumber(value).replaceAll(',', '')) / value - 1)).toBeLessThanOrEqual(5.001e-4);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test('values that lie close keep the digits that tell them apart, and noise is zero', () => {
    expect(formatWithin(1000.00123, 0.01)).toBe('1,000.0012');
    expect(formatWithin(3e-17, 2)).toBe('0');
    expect(formatWithin(3e-17, 1e-16)).toBe('3e-17');
  });

  test('a small weight is not shown as zero', () => {
    expect(formatWeights([0.99998, 0.00002, 0])).toBe('(1.000, 2e-5, 0.000)');
  });
});

describe('exchange rates', () => {
  test.each(['none', 'range', [3, 0.2]])('are the slope of the front, with scale %j', (scale) => {
    const result = solve(parabolas(6), { command: 'at', lambdas: [[0.7, 0.3]], scale });
    const [x] = result.point.x;
    // d(cost) = 2x dx and d(gain) = 2(6 − x) dx.
    expect(result.point.trades.flat()).toEqual([-1, expect.closeTo((x - 6) / x, 7), expect.closeTo(x / (6 - x), 7), 1]);
  });

  test('are worded in the units and the sense of each objective, at the price of the whole step', () => {
    const result = solve(parabolas(6), { command: 'at', lambdas: [[0.75, 0.25]] });
    // From x = 1.5: (6 − √2.15)² − 4.5² and (6 − √19.25)² − 1.5².
    expect(exchangeRates(result, result.point).sentences).toEqual([
      '0.1 $ less cost costs 0.305 t less gain',
      '1 t more gain costs 0.35 $ more cost',
    ]);
  });

  test('are given at the margin where no step was solved', () => {
    const result = solve(parabolas(6), { command: 'at', lambdas: [[0.75, 0.25]] });
    expect(exchangeRates(result, { ...result.point, steps: undefined }).sentences[0]).toBe(
      'At the margin, each $ less cost costs 3 t less gain',
    );
  });
});

describe('the answer in words', () => {
  test('places each objective between its worst and its best, also when it is maximised', () => {
    const result = solve(parabolas(6));
    for (const { share } of standings(result, result.knee)) expect(share).toBeCloseTo(0.75, 8);
    expect(describeAnswer(result)[0]).toBe('It gets 75% of the way from worst to best on every objective.');
  });

  test('calls only a finished search with a bulge the best', () => {
    const result = solve(parabolas(6));
    expect(headline(result)).toBe('The best-balanced compromise');
    expect(headline({ ...result, status: 'time-limit' })).toMatch(/^Best so far/);
    expect(headline(solve('var x in [0, 1]\nminimize a = x\nminimize b = 1 - x^2'))).toBe('The most even compromise');
    expect(headline(solve('var x\nminimize a = x^2\nminimize b = 2*x^2'))).toBe('No compromise is needed');
  });

  test('says that no design gains more than it loses only at equal weights', () => {
    const result = solve(corners(3));
    expect(describeAnswer(result)[1]).toContain('more than it loses');
    expect(describeAnswer({ ...result, knee: { ...result.knee, lambda: [0.5, 0.25, 0.25] } })[1]).not.toContain(
      'more than it loses',
    );
  });

  test('ranks a lesser knee, but not the mirror image of the best', () => {
    const result = solve(parabolas(6));
    const knees = [
      [4, -9],
      [9, -4],
      [1, -16],
    ].map((f) => ({ ...result.knee, f }));
    expect(knees.map((knee) => headline({ ...result, knees, knee }))).toEqual([
      'The best-balanced compromise',
      'The best-balanced compromise',
      'Knee 3 of 3: the best balance on its own bulge',
    ]);
  });
});

describe('what moved', () => {
  const moves = (before, after) =>
    changesBetween(solve(before), solve(after)).map((change) => `${change.name}: ${describeDifference(change)}`);

  test('judges objectives by their sense, and leaves out what stayed', () => {
    expect(moves(parabolas(6), parabolas(4))).toEqual([
      'cost ($): -5 (-55.6%), better',
      'gain (t): +5 (+55.6%), better',
      'x (m): -1 (-33.3%)',
    ]);
    expect(moves(parabolas(6), parabolas(6))).toEqual(['cost ($): same', 'gain (t): same']);
  });

  test('does not compare values in different units', () => {
    expect(moves(parabolas(6), parabolas(6).replace('"$"', '"€"'))).toEqual([
      'cost ($): removed',
      'gain (t): same',
      'cost (€): new',
    ]);
  });
});
