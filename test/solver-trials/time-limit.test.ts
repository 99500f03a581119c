// The clock is replaced by one that ticks at each reading, so that the limit falls at the same place on every machine.
import { afterEach, expect, test, vi } from 'vitest';
import { Engine } from '../../src/engine/engine';
import type { Request } from '../../src/api/request';
import type { Result } from '../../src/api/result';
import { example, expectNear, kneeOf, noteCodes, pointAt, run } from './support/solve';

const GRV1 = example('grv1');

function tickingClock() {
  let milliseconds = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => ++milliseconds);
  vi.spyOn(Date, 'now').mockImplementation(() => ++milliseconds);
}

/** Runs with a limit of some share of the ticks that the whole run takes. */
function cutShort(request: Request, share: number) {
  tickingClock();
  return run(GRV1, { ...request, timeLimit: share * run(GRV1, request).seconds });
}

afterEach(() => vi.restoreAllMocks());

test.each(['auto', 'nelder-mead', 'direct'] as const)('%s keeps a true Pareto point as the best so far', (method) => {
  const result = cutShort({ command: 'knee', method }, 0.7);
  expect(result.status).toBe('time-limit');
  expect(noteCodes(result)).toContain('best-so-far');
  const { lambda, f, mcf } = result.knee!;
  const afresh = pointAt(GRV1, lambda);
  expectNear([f, mcf], [afresh.f, afresh.mcf]);
});

test.each(['subfront', 'front'] as const)('an unfinished %s is not called ok', (command) => {
  expect(cutShort({ command }, 0.5).status).toBe('time-limit');
});

test('a limit that falls before the first solution gives no point', () => {
  const result = run(example('heating'), { command: 'knee', set: { N: 2000 }, timeLimit: 1e-6 });
  expect(result.status).toBe('time-limit');
  expect(result.knee).toBeUndefined();
});

test('a run that was cut short leaves nothing wrong behind in the engine', () => {
  tickingClock();
  const engine = new Engine();
  const request: Request = { command: 'knee', scale: 'range' };
  const whole = run(GRV1, request).seconds;
  for (const share of [0.02, 0.1, 0.3]) engine.run({ text: GRV1 }, { ...request, timeLimit: share * whole });
  expectNear(engine.run({ text: GRV1 }, request).knee!.f, kneeOf(GRV1, request).f, 1e-4);
});

test('what a cancel would keep is marked as unfinished', () => {
  tickingClock();
  const statuses: string[] = [];
  const onPartial = ({ status }: Result) => statuses.push(status);
  new Engine().run({ text: GRV1 }, { command: 'knee', subfront: true }, { onPartial });
  expect(new Set(statuses)).toEqual(new Set(['time-limit']));
});
