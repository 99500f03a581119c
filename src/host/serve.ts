import { parentPort, workerData } from 'node:worker_threads';
import { Engine } from '../engine/engine';
import type { ReadFile } from '../language';
import { withHighsOnDemand } from './highs';
import { type Assignment, assist, startThreads } from './threads';
import type { Job, ProblemSource, Reply } from './protocol';
import { tableReader } from './readings';

export type Edit = (feature: string, source: ProblemSource, readFile: ReadFile, args: unknown[]) => unknown;

/** The worker's side of a `JobQueue`. The command line passes no `edit`, and so does not load the editing features. */
export function serve(edit?: Edit): void {
  if (workerData) return void withHighsOnDemand(() => assist(workerData as Assignment));
  const engine = new Engine((job) => startThreads(__filename, job));
  const send = (reply: Reply): void => parentPort?.postMessage(reply);

  function perform(job: Job, began: number): unknown {
    const readFile = tableReader(job.source, (reading) => send({ kind: 'read', reading }));
    if (job.kind === 'edit') return edit?.(job.feature, job.source, readFile, job.args);
    return engine.run(
      { text: job.source.text, readFile },
      job.request,
      {
        onProgress: (progress) => send({ kind: 'progress', progress }),
        onPartial: (result) => send({ kind: 'partial', result }),
      },
      began,
    );
  }

  parentPort?.on('message', async (job: Job) => {
    const began = performance.now();
    try {
      send({ kind: 'done', value: await withHighsOnDemand(() => perform(job, began)) });
    } catch (error) {
      const { message, stack } = error instanceof Error ? error : new Error(String(error));
      send({ kind: 'failed', message, stack });
    }
  });
}
