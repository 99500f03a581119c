import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatNumber } from '../../src/report';
import { coalesced, readNumber, readWeights, withWeight } from '../../webview/input';
import { Link } from '../../webview/plot/link';
import { nearest, targetsOf } from '../../webview/plot/nearest';

test.each([
  ['1,670', 1670],
  [' −2.5e3 ', -2500],
  ['.5', 0.5],
  ['1,5', undefined],
  ['0,125', undefined],
  ['1.670,5', undefined],
  ['', undefined],
  ['12 kg', undefined],
  ['0x10', undefined],
  ['1e999', undefined],
])('%j is read as %s', (text, value) => expect(readNumber(text)).toBe(value));

test('whatever the panel shows can be typed back', () => {
  fc.assert(
    fc.property(fc.double({ min: -1e12, max: 1e12, noNaN: true }), (value) => {
      expect(Math.abs(readNumber(formatNumber(value)) - value)).toBeLessThanOrEqual(1e-3 * Math.abs(value));
    }),
    { seed: 1 },
  );
});

test.each([
  ['2, 1, 1', [0.5, 0.25, 0.25]],
  ['at λ = [0.5 0.5 0]', [0.5, 0.5, 0]],
  ['(1; 0; 0)', [1, 0, 0]],
  ['1, 1', expect.stringContaining('Give 3 weights')],
  ['1, -1, 1', expect.stringContaining('negative')],
  ['0 0 0', expect.stringContaining('above zero')],
  ['1, a, 1', '“a” is not a number.'],
])('the weights %j', (text, expected) => expect(readWeights(text, 3)).toEqual(expected));

test('a slider leaves the other weights their proportions, and can leave a corner', () => {
  expect(withWeight([0.2, 0.6, 0.2], 0, 0.6)).toEqual([0.6, 0.3, 0.1].map((weight) => expect.closeTo(weight, 12)));
  expect(withWeight([1, 0, 0], 0, 0.5)).toEqual([0.5, 0.25, 0.25]);
});

test('of the steps made during a solve, only the last is solved', async () => {
  const solved = [];
  const step = coalesced(async (value) => void solved.push(await value));
  await Promise.all([1, 2, 3, 4].map(step));
  await step(5);
  expect(solved).toEqual([1, 4, 5]);
});

test('the pointer finds the nearest point within reach, and a knee over the front under it', () => {
  const [a, b, knee, unknown] = [
    [0, 0],
    [101, 0],
    [104, 0],
    [NaN, 0],
  ].map((f) => ({ f }));
  const series = [
    { role: 'front', spots: [a, b, unknown] },
    { role: 'knee', spots: [knee] },
  ];
  const targets = targetsOf({ series }, ({ f }) => f);
  expect(
    [
      [3, 4],
      [101, 0],
      [50, 0],
    ].map(([x, y]) => nearest(targets, x, y)?.spot),
  ).toEqual([a, knee, undefined]);
});

test('on parallel axes the pointer finds a line between two axes', () => {
  const [rising, level] = [
    [0, 0, 100, 0, 200, 100],
    [0, 80, 100, 80, 200, 80],
  ].map((f) => ({ f }));
  const targets = targetsOf({ series: [{ role: 'front', spots: [rising, level] }] }, ({ f }) => f);
  expect([52, 78].map((y) => nearest(targets, 150, y).spot)).toEqual([rising, level]);
});

test('brushes on several axes must all hold', () => {
  const link = new Link();
  const [first, second] = [0, 1].map((i) => ({ label: `f${i}`, value: ({ f }) => f[i] }));
  const spots = [
    [1, 1],
    [1, 5],
    [5, 1],
  ].map((f) => ({ f }));
  link.brush(first, [2, 0]);
  link.brush(second, [0, 2]);
  expect(spots.map(link.chosen)).toEqual([true, false, false]);
  link.brush(second);
  expect(spots.map(link.chosen)).toEqual([true, true, false]);
});
