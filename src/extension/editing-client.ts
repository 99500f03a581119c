import type * as editing from '../editing';
import { JobQueue, type JobOptions, type WorkerOptions } from '../host/job-queue';
import type { ProblemSource } from '../host/protocol';
import type * as tables from './tables/features';

type Facade = typeof editing & typeof tables;
export type Feature = keyof Facade;
export type Arguments<K extends Feature> = Facade[K] extends (document: never, ...rest: infer Rest) => unknown
  ? Rest
  : never;
export type Answer<K extends Feature> = ReturnType<Facade[K]>;

/** These expand the model or read a table, which can take seconds. The others need only the syntax. */
const SLOW: Feature[] = [
  'diagnostics',
  'hover',
  'quickFixes',
  'inlayHints',
  'atLines',
  'codeLenses',
  'tableSheets',
  'tableColumns',
];

/** Calls the functions of `src/editing` in two workers, so that completion never waits for a large model's check. */
export class EditingClient {
  private readonly model: JobQueue;
  private readonly syntax: JobQueue;

  constructor(options: WorkerOptions) {
    this.model = new JobQueue(options);
    this.syntax = new JobQueue(options);
  }

  /** `args` are those after the document. Undefined if the call was cancelled or its worker died. */
  async call<K extends Feature>(
    feature: K,
    source: ProblemSource,
    args: Arguments<K>,
    options?: JobOptions,
  ): Promise<Answer<K> | undefined> {
    const queue = SLOW.includes(feature) ? this.model : this.syntax;
    const outcome = await queue.submit({ kind: 'edit', source, feature, args }, options);
    return outcome.kind === 'done' ? (outcome.value as Answer<K>) : undefined;
  }

  dispose(): void {
    this.model.dispose();
    this.syntax.dispose();
  }
}
