import type { Request } from '../api/request';
import type { Result } from '../api/result';
import { JobQueue, type JobOptions, type Outcome } from './job-queue';
import { unpacked } from './packing';
import type { ProblemSource } from './protocol';

type Interruption = Exclude<Outcome, { kind: 'done' }>;

function reasonFor(outcome: Interruption): string {
  if (outcome.kind === 'cancelled') return outcome.reason ?? 'The run was cancelled.';
  if (outcome.kind === 'out-of-memory')
    return 'The run ran out of memory. Try a smaller model, a coarser grid or fewer points.';
  return `The run stopped on an internal error: ${outcome.message}.`;
}

/** The last partial result, if there was one, under a status that is never `ok`. */
function interrupted(outcome: Interruption, partial: Result | undefined, seconds: number): Result {
  const result: Result = {
    format: 1,
    diagnostics: [],
    notes: [],
    ...partial,
    status: 'time-limit',
    message: reasonFor(outcome),
    seconds,
  };
  if (outcome.kind !== 'cancelled') result.status = 'not-converged';
  return result;
}

/** Runs requests, in order, on a worker of its own, which keeps its last few models and what was solved for them. */
export class Runner extends JobQueue {
  /**
   * Never rejects. Aborting `signal` gives the best so far at once, with status `time-limit`.
   * A worker that dies gives the best so far with status `not-converged`.
   */
  async run(source: ProblemSource, request: Request, options: JobOptions = {}): Promise<Result> {
    const started = performance.now();
    let partial: Result | undefined;
    const onPartial = (result: Result): void => {
      partial = result;
      options.onPartial?.(unpacked(result));
    };
    const outcome = await this.submit({ kind: 'run', source, request }, { ...options, onPartial });
    return outcome.kind === 'done'
      ? unpacked(outcome.value as Result)
      : interrupted(outcome, partial && unpacked(partial), (performance.now() - started) / 1000);
  }
}
