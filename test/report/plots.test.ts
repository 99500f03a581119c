import fc from 'fast-check';
import { expect, test } from 'vitest';
import { landscapeFigure, objectiveFigure, weightFigure } from '../../src/report/figures';
import { cube, turned } from '../../src/report/plot/cube';
import { sampled } from '../../src/report/plot/draw';
import { FONT_SIZE, textWidth, thinned } from '../../src/report/plot/marks';
import { parallel } from '../../src/report/plot/parallel';
import { scaleBetween, scalesOf } from '../../src/report/plot/scale';
import { simplex, weightsAt } from '../../src/report/plot/simplex';
import { LIGHT } from '../../src/report/plot/styles';
import { frontRuns, frontSeries, gridSpots, limitedSeries, subfrontSeries } from '../../src/report/series';
import { corners, parabolas, solve, WITH_PLOTS } from './fixtures';

const SIZE = { width: 360, height: 290 };
const between = (min, max) => fc.double({ min, max, noNaN: true });
const three = solve(corners(3), { ...WITH_PLOTS, grid: 12 });

test('ticks lie on the axis, and their labels differ, at any size and offset', () => {
  fc.assert(
    fc.property(between(-15, 15), between(-1e5, 1e5), fc.boolean(), (power, offset, log) => {
      const span = 10 ** power;
      const scale = log
        ? scaleBetween(0.97, 1.1 + span, { log })
        : scaleBetween(offset * span, (offset + 1) * span, {});
      const ticks = scale.ticks(5);
      expect(ticks.length).toBeGreaterThanOrEqual(2);
      expect(ticks.length).toBeLessThanOrEqual(8);
      expect(new Set(ticks.map(scale.format)).size).toBe(ticks.length);
      for (const tick of ticks) expect(Math.abs(scale.share(tick) - 0.5)).toBeLessThan(0.500001);
    }),
    { seed: 4, numRuns: 1000 },
  );
});

test('an axis along which nothing varies does not magnify rounding noise', () => {
  const spots = [5, 5 + 1e-14].map((value) => ({ lambda: [], f: [value] }));
  const [{ min, max }] = scalesOf({ axes: [{ value: ({ f }) => f[0] }], series: [{ spots }] }, 0.05);
  expect([min, max]).toEqual([expect.closeTo(4.5), expect.closeTo(5.5)]);
});

test('a position on the triangle gives back the weights drawn there, and any other gives weights too', () => {
  const { place } = simplex(weightFigure(three, '', []), SIZE, LIGHT);
  for (const spot of gridSpots(three)) {
    expect(weightsAt(SIZE, ...place(spot))).toEqual(spot.lambda.map((weight) => expect.closeTo(weight, 12)));
  }
  fc.assert(
    fc.property(between(-500, 900), between(-500, 900), (x, y) => {
      const weights = weightsAt(SIZE, x, y);
      expect(Math.min(...weights)).toBeGreaterThanOrEqual(0);
      expect(weights[0] + weights[1] + weights[2]).toBeCloseTo(1, 12);
    }),
    { seed: 5 },
  );
});

test('however the box is turned, its points and labels stay in the picture', () => {
  const figure = objectiveFigure(three, '', frontSeries(three));
  fc.assert(
    fc.property(between(-7, 7), between(-2, 2), (yaw, pitch) => {
      const { place, guides } = cube(figure, SIZE, LIGHT, turned({ yaw: 0, pitch: 0 }, yaw, pitch));
      const labels = guides.filter(({ kind }) => kind === 'text');
      expect(labels.map(({ text }) => text)).toEqual(expect.arrayContaining(['f[1]', 'f[2]', 'f[3]']));
      const anchors = labels.map(({ at, shift }) => [at[0] + shift[0], at[1] + shift[1]]);
      for (const [x, y] of [...gridSpots(three).map(place), ...anchors]) {
        expect(Math.min(x, y, SIZE.width - x, SIZE.height - y)).toBeGreaterThan(4);
      }
    }),
    { seed: 6 },
  );
});

test('lines never join separate pieces, and tell the stretches that weights miss', () => {
  const front = [
    [0, 1],
    [0, 1],
    [0, 0],
    [0, 0],
    [1, 0],
    [1, 1],
    [1, 1],
    [2, 1],
  ].map(([piece, supported], id) => ({ id, piece, supported: supported === 1 }));
  const ids = (supported) => frontRuns(front, supported).map((run) => run.map(({ id }) => id));
  expect(ids(true)).toEqual([
    [0, 1],
    [5, 6],
  ]);
  expect(ids(false)).toEqual([
    [1, 2, 3],
    [4, 5],
  ]);
});

test('grid points are joined only where the problem is convex', () => {
  const result = solve(parabolas(6), WITH_PLOTS);
  expect(frontSeries(result)[0].runs[0]).toHaveLength(201);
  expect(frontSeries({ ...result, convex: false })[0].runs).toBeUndefined();
});

test('figures share their points, which links them', () => {
  const [, inside] = subfrontSeries(three);
  expect(inside.spots).toHaveLength(three.subfront.count);
  expect(landscapeFigure(three, []).series[0].spots.filter((spot) => inside.spots.includes(spot))).toEqual(
    inside.spots,
  );
});

test('a limit on a maximised objective keeps the points above it', () => {
  const result = solve(parabolas(10), { ...WITH_PLOTS, grid: 10 });
  const [beyond, within] = limitedSeries(result, [{ objective: 1, value: -10 }]);
  expect(within.spots.map(({ x }) => Math.round(x[0])).sort((a, b) => a - b)).toEqual([7, 8, 9, 10]);
  expect([beyond.spots.length, within.runs[0].length]).toEqual([7, 4]);
});

test('thinning drops only hidden dots, and sampling is even', () => {
  expect(thinned([10, 10, 10.2, 9.9, 14, 10, 10, 14], 1.5)).toEqual([10, 10, 14, 10, 10, 14]);
  const kept = sampled(
    Array.from({ length: 20_000 }, (_, k) => k),
    400,
  );
  for (let part = 0; part < 10; part++) {
    expect(Math.abs(kept.filter((k) => Math.floor(k / 2000) === part).length - 40)).toBeLessThanOrEqual(3);
  }
});

test('no two labels of a parallel plot touch, with six objectives in a narrow panel', () => {
  const names = ['purchase_price', 'driving_range', 'acceleration_time', 'payload', 'embodied_carbon', 'energy_use'];
  const sizes = [50_000, 600, 30, 2000, 18_000, 25];
  const result = { objectives: names.map((name, i) => ({ name, unit: 'kg', sense: i % 2 ? 'maximize' : 'minimize' })) };
  const spotAt = (shares) => ({ lambda: [], f: shares.map((share, i) => (0.4 + 0.6 * share) * sizes[i]) });
  const ends = { label: 'Front', role: 'front', spots: [0, 1].map((share) => spotAt(Array(6).fill(share))) };
  fc.assert(
    fc.property(fc.array(between(0, 1), { minLength: 6, maxLength: 6 }), (shares) => {
      const knee = { label: 'Knee', role: 'knee', spots: [spotAt(shares)], captions: ['Knee'], showsValues: true };
      const { guides } = parallel(objectiveFigure(result, '', [ends, knee]), SIZE, LIGHT);
      const texts = guides.filter(({ kind }) => kind === 'text');
      const boxes = texts.map(({ at: [x, y], text, align }) => {
        const from = x - textWidth(text) * { start: 0, middle: 0.5, end: 1 }[align];
        return { from, to: from + textWidth(text), y };
      });
      const touches = (a, b) => a !== b && a.from < b.to && b.from < a.to && Math.abs(a.y - b.y) < FONT_SIZE - 2;
      expect(texts.filter((_, k) => boxes.some((other) => touches(boxes[k], other)))).toEqual([]);
      expect(texts.filter(({ bold }) => bold)).toHaveLength(6);
    }),
    { seed: 6, numRuns: 200 },
  );
});
