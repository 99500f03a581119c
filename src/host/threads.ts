import { availableParallelism } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import { MessageChannel, type MessagePort, receiveMessageOnPort, resourceLimits, Worker } from 'node:worker_threads';
import { solveShare, type SweepJob } from '../engine/sweep-job';
import type { Stretch } from '../snee/grid';
import type { Threads } from '../snee/sweep';
import { threadsThatFit } from './memory';

/** Each holds a copy of the model, so more are used only on request. */
const USUAL_THREADS = 4;
const MOST_THREADS = 32;

/** The `workerData` of a helper. */
export interface Assignment {
  job: SweepJob;
  rank: number;
  count: number;
  port: MessagePort;
}

function threadCount(): number {
  const asked = Number(process.env.SNEE_THREADS);
  return Number.isInteger(asked) && asked > 0
    ? Math.min(MOST_THREADS, asked)
    : Math.min(USUAL_THREADS, availableParallelism());
}

/** Starts `script` on more threads. A solve never yields, so their answers are polled. They end with this thread. */
export function startThreads(script: string, job: SweepJob): Threads {
  const { used_heap_size: heap, external_memory: arrays } = getHeapStatistics();
  const count = Math.min(threadCount(), threadsThatFit(heap + arrays)) - 1;
  const threads = Array.from({ length: count }, (_, rank) => {
    const { port1, port2: port } = new MessageChannel();
    const workerData: Assignment = { job, rank, count, port };
    const worker = new Worker(script, { workerData, transferList: [port], resourceLimits });
    // The stretches of one that is lost are solved here.
    worker.on('error', () => undefined);
    return { worker, inbox: port1 };
  });
  return {
    collect() {
      const stretches: Stretch[] = [];
      for (const { inbox } of threads) {
        for (let next; (next = receiveMessageOnPort(inbox));) stretches.push(next.message as Stretch);
      }
      return stretches;
    },
    stop() {
      for (const { worker, inbox } of threads) {
        void worker.terminate();
        inbox.close();
      }
    },
  };
}

export function assist({ job, rank, count, port }: Assignment): void {
  for (const stretch of solveShare(job, rank, count)) port.postMessage(stretch);
}
