import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Runner } from '../../src/host/runner';

const script = fileURLToPath(new URL('unruly-worker.mjs', import.meta.url));

function start(options = {}) {
  const runner = new Runner({ script, ...options });
  onTestFinished(() => runner.dispose());
  const run = (text, jobOptions = {}) => runner.run({ text }, { command: 'knee' }, jobOptions);
  /** Cancels as soon as the worker reports progress. */
  const cancel = (text, reason = undefined) => {
    const stop = new AbortController();
    return run(text, { signal: stop.signal, onProgress: () => stop.abort(reason) });
  };
  return { runner, run, cancel };
}

test('runs requests in order on one long-lived worker', async () => {
  const { run } = start();
  const order = [];
  const results = await Promise.all(['pause', 'second'].map((text) => run(text).finally(() => order.push(text))));
  expect(order).toEqual(['pause', 'second']);
  expect(results.map(({ title }) => title)).toEqual(order);
  expect(results[1].threadId).toBe(results[0].threadId);
});

test('a busy runner does not hold up another', async () => {
  const [busy, free] = [start(), start()];
  void busy.run('spin');
  expect((await free.run('hover')).status).toBe('ok');
  expect(busy.runner.idle).toBe(false);
});

describe('cancel', () => {
  test('ends a run that never looks up, and keeps its best so far, marked as such', async () => {
    const { run, cancel } = start();
    const result = await cancel('partial progress spin');
    expect(result).toMatchObject({ status: 'time-limit', message: 'The run was cancelled.', knee: { f: [1, 2] } });
    expect(result.notes.map(({ code }) => code)).toEqual(['best-so-far']);
    expect((await run('next')).title).toBe('next');
  });

  test('claims no best where there is none, and passes a reason on', async () => {
    const result = await start().cancel('progress spin', 'Out of time.');
    expect(result).toMatchObject({ status: 'time-limit', message: 'Out of time.', notes: [] });
    expect(result.knee).toBeUndefined();
  });

  test('of a waiting request leaves the running one alone', async () => {
    const { run } = start();
    const stop = new AbortController();
    const [running, waiting] = [run('pause'), run('spin', { signal: stop.signal })];
    stop.abort();
    expect((await waiting).status).toBe('time-limit');
    expect((await running).status).toBe('ok');
    expect((await run('next')).threadId).toBe((await running).threadId);
  });

  test('with patience keeps the worker, and gives the late answer to nobody', async () => {
    const { run, cancel } = start({ patience: 60_000 });
    const { threadId } = await run('first');
    expect((await cancel('progress pause')).status).toBe('time-limit');
    expect(await run('next')).toMatchObject({ title: 'next', threadId });
  });

  test('replaces the worker when patience runs out', async () => {
    const { run, cancel } = start({ patience: 20 });
    const { threadId } = await run('first');
    await cancel('progress spin');
    const next = await run('next');
    expect(next.status).toBe('ok');
    expect(next.threadId).not.toBe(threadId);
  });
});

test.each([
  ['exit', /a fault in Snee, not in your model: the worker ended with status 3/],
  ['throw', /a fault in Snee, not in your model: broken/],
  ['hoard', /ran out of memory/],
])('a worker lost by "%s" is replaced, and the requests behind it are served', async (act, message) => {
  const crashes = [];
  const { run } = start({ heapMegabytes: 32, onCrash: (details) => crashes.push(details) });
  const [lost, next] = await Promise.all([run(`partial ${act}`), run('next')]);
  expect(lost).toMatchObject({
    status: act === 'hoard' ? 'not-converged' : 'internal-error',
    knee: { f: [1, 2] },
    notes: [{ code: 'best-so-far' }],
  });
  expect(lost.message).toMatch(message);
  expect(crashes).toHaveLength(1);
  expect(next).toMatchObject({ status: 'ok', title: 'next' });
});

test('a worker that cannot start gives a failure, not a hang', async () => {
  const { run } = start({ script: `${script}.missing.js` });
  expect((await run('any')).status).toBe('internal-error');
});

test('dispose settles what runs, what waits and what comes later', async () => {
  const { runner, run } = start();
  const earlier = [run('spin'), run('waiting')];
  runner.dispose();
  const results = await Promise.all([...earlier, run('later')]);
  expect(results.map(({ status }) => status)).toEqual(['time-limit', 'time-limit', 'time-limit']);
});
