import { expect, test } from 'vitest';
import { Engine } from '../../src/engine/engine';
import { list, Random } from '../solver-trials/support/numbers';
import { example, noteCodes, run } from '../solver-trials/support/solve';

/** So many minima that the starts miss some, and later searches find them. */
const ripples = (frequency) => `var x, y in [0, 3]
  minimize a = x + 0.3*sin(${frequency}*y) + 0.2*cos(${frequency}*x)
  minimize b = (x - 3)^2/3 + (y - 1)^2 + 0.4*sin(${frequency}*x*y)
  option scale = range`;

const THREE_WAVES = `var x, y in [0, 2]
  minimize a = x + 0.2*sin(9*y)
  minimize b = y + 0.2*cos(7*x)
  maximize c = x*y - 0.1*sin(11*x)
  subject to x^2 + y^2 >= 0.5`;

function requestsFor(q, random) {
  const lambdas = () => [list(q, () => random.between(0.05, 1))];
  return [
    { command: 'knee' },
    { command: 'knee', all: q === 2, secondOpinion: true },
    { command: 'knee', method: 'nelder-mead', scale: 'none' },
    { command: 'front', points: 25 },
    { command: 'subfront', plots: true, grid: 12 },
    { command: 'subfront', grid: 12, lambdas: lambdas() },
    { command: 'at', lambdas: [list(q, (i) => +(i === 0))] },
    { command: 'at', lambdas: lambdas() },
    ...list(3, () => ({ command: 'at', lambdas: lambdas(), live: true })),
  ];
}

test.each([
  ['ripples', ripples(53), 2],
  ['slower ripples', ripples(31), 2],
  ['zdt3', example('zdt3'), 2],
  ['the welded beam', example('welded-beam'), 2],
  ['kinks', 'var x, y in [-3, 3]\nmaximize a = abs(x - y) - abs(y)\nminimize b = (x - 0.2)^2 + y^2', 2],
  ['three waves', THREE_WAVES, 3],
])('every answer for %s is that of a new engine, to the last bit, in any order', (_, text, q) => {
  const random = new Random(q);
  const requests = requestsFor(q, random);
  const alone = requests.map((request) => ({ ...run(text, request), seconds: 0 }));
  expect(alone.map(({ status }) => status)).toEqual(requests.map(() => 'ok'));
  for (let round = 0; round < 2; round++) {
    const engine = new Engine();
    const order = list(2 * requests.length, (k) => [random.between(0, 1), k % requests.length]).sort(
      ([a], [b]) => a - b,
    );
    for (const [, k] of order) {
      // A run that is cut short must leave nothing behind either.
      if (random.between(0, 1) < 0.3)
        engine.run({ text }, { ...requests[(k + 1) % requests.length], timeLimit: 0.003 });
      expect({ ...engine.run({ text }, requests[k]), seconds: 0 }, JSON.stringify(requests[k])).toEqual(alone[k]);
    }
  }
});

test.each([
  [
    'linear',
    `var open[2] binary\nvar x[2] in [0, 9]
      minimize a = dot([4, 7], open) + sum(x)\nminimize b = 3*x[1] + x[2]
      subject to x <= 9*open\nsubject to sum(x) >= 5`,
  ],
  ['wavy', 'var n integer in [1, 4]\nvar t in [0.5, 3]\nminimize a = n*t + 0.3*sin(7*t)\nminimize b = 9/(n^2*t)'],
])('so is every answer for a %s model with choices', (_, text) => {
  const requests = [
    { command: 'front', points: 10 },
    { command: 'at', lambdas: [[0.3, 0.7]] },
    { command: 'knee' },
    { command: 'at', lambdas: [[0.8, 0.2]], live: true },
    { command: 'at', withinText: ['a <= 11'] },
  ];
  const alone = requests.map((request) => ({ ...run(text, request), seconds: 0 }));
  expect(alone.map(({ status }) => status)).toEqual(requests.map(() => 'ok'));
  const engine = new Engine();
  for (const k of [0, 1, 2, 3, 4, 3, 2, 0]) {
    engine.run({ text }, { ...requests[(k + 2) % requests.length], timeLimit: 0.005 });
    expect({ ...engine.run({ text }, requests[k]), seconds: 0 }, JSON.stringify(requests[k])).toEqual(alone[k]);
  }
});

test('a run that meets a better point says so, and with fixed seeds offers it without using it', () => {
  const text = ripples(53);
  const request = { command: 'front', starts: 1 } as const;
  const first = run(text, { command: 'at', starts: 1, seeds: [] }).payoff!.best;
  const least = ({ front }, i) => Math.min(...front.map(({ f }) => f[i]));

  const held = run(text, { ...request, seeds: [] });
  expect(held.payoff!.best).toEqual(first);
  expect(first.some((best, i) => least(held, i) < best! - 1e-3)).toBe(true);
  const { seeds } = held.notes.find(({ code }) => code === 'better-point')!;
  const taken = run(text, { command: 'at', starts: 1, seeds }).payoff!.best;
  taken.forEach((best, i) => expect(best).toBeLessThan(least(held, i) + 1e-6));

  const redone = run(text, request);
  expect(noteCodes(redone)).toContain('better-point');
  redone.payoff!.best.forEach((best, i) => expect(best).toBeLessThan(least(held, i) + 1e-6));
});
