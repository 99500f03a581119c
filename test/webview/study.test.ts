import { expect, test } from 'vitest';
import { Engine } from '../../src/engine/engine';
import { Study } from '../../src/extension/panel/study';
import { difference } from '../../src/extension/panel/transfer';

const CONVEX = 'var x\nminimize a = x^2\nminimize b = (x - 6)^2\n';
/** The sum of the objectives has its minima at x = ±1, and the one at −1 is lower. */
const TWO_BULGES = 'var x in [-1.3, 1.3]\nminimize a = 9*x\nminimize b = x^4/4 - x^3/30 - x^2/2 + x/10 - 9*x\n';

/** A study on a real engine. `intercept` may hold an answer back, or give another. */
function begin(text, choice = {}, intercept = (_request, result, _signal) => result) {
  const engine = new Engine();
  const requests = [];
  const results = [];
  const solve = async (request, { signal }) => {
    requests.push(request);
    return intercept(request, engine.run({ text }, request), signal);
  };
  const study = new Study(solve, { defaults: {}, gridSeconds: 60 }, choice, (what) => {
    if (what === 'result') results.push(study.result);
  });
  study.start();
  return { study, requests, results };
}

test('the knee is shown before the grid, and the front is traced only where weights may miss it', async () => {
  const { study, results } = begin(CONVEX);
  await study.finished();
  expect([results[0].knee.x, results[0].grid]).toEqual([[expect.closeTo(3)], undefined]);
  expect([study.result.grid.mcf.length, study.result.front, study.progress]).toEqual([201, undefined, undefined]);
  for (const other of [begin(CONVEX, { front: true }), begin(TWO_BULGES)]) {
    await other.study.finished();
    expect(other.study.result.front.length).toBeGreaterThan(100);
  }
});

test('a failed search ends the run', async () => {
  const { study, requests } = begin(`${CONVEX}subject to x^2 <= -1`);
  await study.finished();
  expect([study.result.status, requests.length]).toEqual(['infeasible', 1]);
});

test('a chosen knee gets the sub-front of its own bulge', async () => {
  const { study } = begin(TWO_BULGES);
  await study.finished();
  expect(study.result.knee.x).toEqual([expect.closeTo(-1, 6)]);
  study.choose({ knee: 1 });
  await study.finished();
  expect([study.result.knee.x, study.result.subfront.centres[0].x]).toEqual([
    [expect.closeTo(-1, 6)],
    [expect.closeTo(1, 6)],
  ]);
});

test('later stages leave the answer as it is, and offer a better point that they find', async () => {
  const ripples = `var x, y in [0, 3]
    minimize a = x + 0.3*sin(53*y) + 0.2*cos(53*x)
    minimize b = (x - 3)^2/3 + (y - 1)^2 + 0.4*sin(53*x*y)
    option scale = range
    option starts = 1`;
  const { study, results } = begin(ripples);
  await study.finished();
  const { knee, payoff, notes, front } = study.result;
  expect([knee, payoff]).toEqual([results[0].knee, results[0].payoff]);
  const again = begin(ripples, { seeds: [...study.seeds, ...notes.find(({ code }) => code === 'better-point').seeds] });
  await again.study.finished();
  again.study.result.payoff.best.forEach((best, i) =>
    expect(best).toBeLessThan(Math.min(...front.map(({ f }) => f[i])) + 1e-6),
  );
});

test('a late sub-front does not replace a newer one', async () => {
  let release;
  const { study } = begin(CONVEX, {}, (request, result) =>
    request.shape === 'ball' ? new Promise((resolve) => (release = () => resolve(result))) : result,
  );
  await study.finished();
  study.choose({ shape: 'ball' });
  study.choose({ shape: 'cassini' });
  await expect.poll(() => study.result.subfront.shape).toBe('cassini');
  release();
  await study.finished();
  expect(study.result.subfront.shape).toBe('cassini');
});

test('a cancel keeps the knee, marks half a front as such, and starts nothing more', async () => {
  const { study, requests } = begin(TWO_BULGES, {}, (request, result) => {
    if (request.command !== 'front') return result;
    study.cancel();
    return { ...result, status: 'time-limit', front: result.front.slice(0, 5) };
  });
  await study.finished();
  expect(requests.at(-1).command).toBe('front');
  expect(study.result.status).toBe('ok');
  expect(study.result.notes.map(({ code }) => code)).toContain('incomplete-front');
});

test('centres saved for another number of objectives are dropped', async () => {
  const { study } = begin(CONVEX, { centres: [[0.2, 0.3, 0.5]] });
  await study.finished();
  expect(study.result.subfront.centres.map(({ lambda }) => lambda)).toEqual([[0.5, 0.5]]);
});

test('only the fields that changed are sent again', async () => {
  const { study } = begin(TWO_BULGES);
  await study.finished();
  const before = study.result;
  study.choose({ shape: 'ball' });
  await study.finished();
  const { changed, kept } = difference(before, study.result);
  expect(Object.keys(changed).sort()).toEqual(['grid', 'notes', 'seconds', 'subfront']);
  expect(kept).toEqual(expect.arrayContaining(['knee', 'front']));
});
