// Stands in for the engine, and misbehaves in the way that the problem's text names.
import { parentPort, threadId } from 'node:worker_threads';

const result = (more) => ({ format: 1, status: 'ok', diagnostics: [], notes: [], seconds: 0, ...more });
const send = (reply) => parentPort.postMessage(reply);

const ACTS = {
  partial: () =>
    send({
      kind: 'partial',
      result: result({ status: 'time-limit', knee: { f: [1, 2] }, notes: [{ code: 'best-so-far' }] }),
    }),
  progress: () => send({ kind: 'progress', progress: { phase: 'Working' } }),
  pause: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200),
  spin() {
    for (;;);
  },
  exit: () => process.exit(3),
  throw() {
    throw new Error('broken');
  },
  hoard() {
    for (const kept = []; ;) kept.push(new Array(100_000).fill(kept.length));
  },
};

parentPort.on('message', ({ source }) => {
  for (const act of source.text.split(' ')) ACTS[act]?.();
  send({ kind: 'done', value: result({ title: source.text, threadId }) });
});
