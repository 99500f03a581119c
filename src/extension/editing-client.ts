import type * as editing from '../editing';
import { JobQueue } from '../host/job-queue';
import type { ProblemSource } from '../host/protocol';

type Facade = typeof editing;
export type Feature = {
  [K in keyof Facade]: Facade[K] extends (...args: never[]) => unknown ? K : never;
}[keyof Facade];
export type Arguments<K extends Feature> = Facade[K] extends (document: never, ...rest: infer Rest) => unknown
  ? Rest
  : never;
export type Answer<K extends Feature> = Facade[K] extends (...args: never[]) => infer Value ? Value : never;

/** Calls the functions of `src/editing` in a worker, since any of them may expand a model. */
export class EditingClient extends JobQueue {
  /** `args` are those after the document. Undefined if the call was cancelled or its worker died. */
  async call<K extends Feature>(
    feature: K,
    source: ProblemSource,
    args: Arguments<K>,
    signal?: AbortSignal,
  ): Promise<Answer<K> | undefined> {
    const outcome = await this.submit({ kind: 'edit', source, feature, args }, { signal });
    return outcome.kind === 'done' ? (outcome.value as Answer<K>) : undefined;
  }
}
