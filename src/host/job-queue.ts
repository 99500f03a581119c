import { Worker } from 'node:worker_threads';
import type { Observer } from '../api/request';
import { heapMegabytes } from './memory';
import type { Job, Reading, Reply } from './protocol';

export interface WorkerOptions {
  /** The bundle that calls `serve`. */
  script: string;
  /**
   * How long a cancelled job may go on, in milliseconds, before its worker is ended. The caller never waits for it.
   * Short jobs that are often cancelled, such as a slider's, want some: a new worker has nothing cached or compiled.
   */
  patience?: number;
  heapMegabytes?: number;
  /** For short-lived objects. In a short run, a large one costs more to map than it saves. */
  nurseryMegabytes?: number;
  /** Told the details of a crash, which users are not shown. */
  onCrash?: (details: string) => void;
  /** Given the stack of a fault in Snee that ended a run, but not its worker. */
  onFault?: (stack: string) => void;
}

export interface JobOptions extends Observer {
  /** A reason given as a string is passed on to the user. */
  signal?: AbortSignal;
  /** Told of each table that the job reads, before any answer that rests on it. */
  onRead?: (reading: Reading) => void;
}

export type Outcome =
  | { kind: 'done'; value: unknown }
  | { kind: 'cancelled'; reason?: string }
  | { kind: 'out-of-memory' }
  | { kind: 'crashed'; message: string; stack?: string };

interface Entry {
  job: Job;
  observer: Omit<JobOptions, 'signal'>;
  settle: (outcome: Outcome) => void;
}

/** Runs jobs in order on one long-lived worker thread, which is started on demand and replaced when it is lost. */
export class JobQueue {
  private worker?: Worker;
  private current?: Entry;
  private waiting: Entry[] = [];
  private deadline?: NodeJS.Timeout;
  private disposed = false;

  constructor(protected readonly options: WorkerOptions) {}

  get idle(): boolean {
    return !this.current;
  }

  /** Starts the worker ahead of its first job. */
  warmUp(): void {
    if (!this.disposed) this.worker ??= this.spawn();
  }

  /** Never rejects. A cancelled job settles at once. */
  submit(job: Job, { signal, ...observer }: JobOptions = {}): Promise<Outcome> {
    if (this.disposed || signal?.aborted) return Promise.resolve({ kind: 'cancelled' });
    return new Promise((resolve) => {
      const cancel = (): void => this.cancel(entry, typeof signal?.reason === 'string' ? signal.reason : undefined);
      const entry: Entry = {
        job,
        observer,
        settle: (outcome) => {
          signal?.removeEventListener('abort', cancel);
          entry.observer = {};
          resolve(outcome);
        },
      };
      signal?.addEventListener('abort', cancel);
      this.waiting.push(entry);
      this.advance();
    });
  }

  dispose(): void {
    this.disposed = true;
    for (const entry of this.waiting.splice(0)) entry.settle({ kind: 'cancelled' });
    this.abandon({ kind: 'cancelled' });
  }

  private cancel(entry: Entry, reason?: string): void {
    entry.settle({ kind: 'cancelled', reason });
    this.waiting = this.waiting.filter((other) => other !== entry);
    if (entry !== this.current) return;
    const end = (): void => this.abandon({ kind: 'cancelled' });
    if (this.options.patience) this.deadline = setTimeout(end, this.options.patience);
    else end();
  }

  private advance(): void {
    if (this.current) return;
    this.current = this.waiting.shift();
    if (!this.current) {
      this.worker?.unref();
      return;
    }
    try {
      this.worker ??= this.spawn();
      this.worker.ref();
      this.worker.postMessage(this.current.job);
    } catch (error) {
      this.lose(error as Error);
    }
  }

  private spawn(): Worker {
    const worker = new Worker(this.options.script, {
      resourceLimits: {
        maxOldGenerationSizeMb: this.options.heapMegabytes ?? heapMegabytes(),
        maxYoungGenerationSizeMb: this.options.nurseryMegabytes,
      },
    });
    // A worker that was ended may still have messages on their way.
    const whileOurs =
      <T>(handle: (event: T) => void) =>
      (event: T): void => {
        if (worker === this.worker) handle(event);
      };
    worker.on(
      'message',
      whileOurs((reply: Reply) => this.receive(reply)),
    );
    worker.on(
      'messageerror',
      whileOurs((error: Error) => this.lose(error)),
    );
    worker.on(
      'error',
      whileOurs((error: Error) => this.lose(error)),
    );
    worker.on(
      'exit',
      whileOurs((code: number) => this.lose(new Error(`the worker ended with status ${code}`))),
    );
    worker.unref();
    return worker;
  }

  private receive(reply: Reply): void {
    if (reply.kind === 'progress') this.current?.observer.onProgress?.(reply.progress);
    else if (reply.kind === 'read') this.current?.observer.onRead?.(reply.reading);
    else if (reply.kind === 'partial') this.current?.observer.onPartial?.(reply.result);
    else if (reply.kind === 'done') this.finish(reply);
    else this.lose(reply);
  }

  private lose(error: { message: string; stack?: string; code?: string }): void {
    this.options.onCrash?.(error.stack ?? error.message);
    const outOfMemory = error.code === 'ERR_WORKER_OUT_OF_MEMORY' || /allocation failed/i.test(error.message);
    this.abandon(
      outOfMemory ? { kind: 'out-of-memory' } : { kind: 'crashed', message: error.message, stack: error.stack },
    );
  }

  private abandon(outcome: Outcome): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.finish(outcome);
  }

  private finish(outcome: Outcome): void {
    clearTimeout(this.deadline);
    this.current?.settle(outcome);
    this.current = undefined;
    this.advance();
  }
}
