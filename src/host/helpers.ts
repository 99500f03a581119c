import { availableParallelism } from 'node:os';
import { MessageChannel, type MessagePort, receiveMessageOnPort, resourceLimits, Worker } from 'node:worker_threads';
import { fulfil, type Order } from '../engine/helper';
import type { Stretch } from '../snee/grid';
import type { Helpers } from '../snee/sweep';

/** Each holds a copy of the model, so more are used only on request. */
const USUAL_THREADS = 4;
const MOST_THREADS = 32;

/** The `workerData` of a helper. */
export interface Assignment {
  order: Order;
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
export function hire(script: string, order: Order): Helpers {
  const count = threadCount() - 1;
  const crew = Array.from({ length: count }, (_, rank) => {
    const { port1, port2: port } = new MessageChannel();
    const workerData: Assignment = { order, rank, count, port };
    const worker = new Worker(script, { workerData, transferList: [port], resourceLimits });
    // The stretches of one that is lost are solved here.
    worker.on('error', () => undefined);
    return { worker, inbox: port1 };
  });
  return {
    collect() {
      const stretches: Stretch[] = [];
      for (const { inbox } of crew) {
        for (let next; (next = receiveMessageOnPort(inbox));) stretches.push(next.message as Stretch);
      }
      return stretches;
    },
    dismiss() {
      for (const { worker, inbox } of crew) {
        void worker.terminate();
        inbox.close();
      }
    },
  };
}

export function assist({ order, rank, count, port }: Assignment): void {
  for (const stretch of fulfil(order, rank, count)) port.postMessage(stretch);
}
