import { internalError } from '../api/internal-error';
import type { Request } from '../api/request';
import type { Result } from '../api/result';
import { JobQueue, type JobOptions, type Outcome } from './job-queue';
import { unpacked } from './packing';
import type { ProblemSource } from './protocol';

type Interruption = Exclude<Outcome, { kind: 'done' }>;

function endingOf(outcome: Interruption): Pick<Result, 'status' | 'message' | 'stack'> {
  if (outcome.kind === 'cancelled')
    return { status: 'time-limit', message: outcome.reason ?? 'The run was cancelled.' };
  if (outcome.kind === 'crashed') return internalError(outcome);
  return {
    status: 'not-converged',
    message: 'The run ran out of memory. Try a smaller model, a coarser grid or fewer points.',
  };
}

/** The last partial result, if there was one, under a status that is never `ok`. */
function interrupted(outcome: Interruption, partial: Result | undefined, seconds: number): Result {
  return { format: 1, diagnostics: [], notes: [], ...partial, ...endingOf(outcome), seconds };
}

/** Runs requests, in order, on a worker of its own, which keeps its last few models and what was solved for them. */
export class Runner extends JobQueue {
  /**
   * Never rejects. Aborting `signal` gives the best so far at once, with status `time-limit`.
   * A worker that dies gives the best so far with status `internal-error`, or `not-converged` if its memory ran out.
   */
  async run(source: ProblemSource, request: Request, options: JobOptions = {}): Promise<Result> {
    const started = performance.now();
    let partial: Result | undefined;
    const onPartial = (result: Result): void => {
      partial = result;
      options.onPartial?.(unpacked(result));
    };
    const outcome = await this.submit({ kind: 'run', source, request }, { ...options, onPartial });
    if (outcome.kind !== 'done')
      return interrupted(outcome, partial && unpacked(partial), (performance.now() - started) / 1000);
    const result = unpacked(outcome.value as Result);
    if (result.stack) this.options.onFault?.(result.stack);
    return result;
  }
}
