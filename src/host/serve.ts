import { parentPort, workerData } from 'node:worker_threads';
import { Engine } from '../engine/engine';
import type { Result } from '../api/result';
import type { ReadFile } from '../language';
import { withHighsOnDemand } from './highs';
import { type Assignment, assist, startThreads } from './threads';
import { packed } from './packing';
import type { Job, ProblemSource, Reply } from './protocol';
import { tableReader } from './readings';

export type Edit = (feature: string, source: ProblemSource, readFile: ReadFile, args: unknown[]) => unknown;

/** The worker's side of a `JobQueue`. The command line passes no `edit`, and so does not load the editing features. */
export function serve(edit?: Edit): void {
  if (workerData) return void withHighsOnDemand(() => assist(workerData as Assignment));
  const engine = new Engine((job) => startThreads(__filename, job));
  const send = (reply: Reply): void => parentPort?.postMessage(reply);

  function sendResult(kind: 'partial' | 'done', whole: Result): void {
    const [result, moved] = packed(whole);
    parentPort?.postMessage((kind === 'done' ? { kind, value: result } : { kind, result }) satisfies Reply, moved);
  }

  function perform(job: Job, began: number): unknown {
    const readFile = tableReader(job.source, (reading) => send({ kind: 'read', reading }));
    if (job.kind === 'edit') return edit?.(job.feature, job.source, readFile, job.args);
    return engine.run(
      { text: job.source.text, readFile },
      job.request,
      {
        onProgress: (progress) => send({ kind: 'progress', progress }),
        onPartial: (result) => sendResult('partial', result),
      },
      began,
    );
  }

  parentPort?.on('message', async (job: Job) => {
    const began = performance.now();
    try {
      const value = await withHighsOnDemand(() => perform(job, began));
      if (job.kind === 'run') sendResult('done', value as Result);
      else send({ kind: 'done', value });
    } catch (error) {
      const { message, stack } = error instanceof Error ? error : new Error(String(error));
      send({ kind: 'failed', message, stack });
    }
  });
}
