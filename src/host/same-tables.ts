import type { Request } from '../api/request';
import type { Result } from '../api/result';
import type { JobOptions } from './job-queue';
import type { ProblemSource, Reading } from './protocol';
import type { Runner } from './runner';

/**
 * Runs a request whose answer will stand beside earlier ones. Each job reads its tables afresh, so one that `agrees`
 * rejects would mix two problems: the job is then ended, and nothing of it is kept.
 */
export async function runOnSameTables(
  runner: Runner,
  source: ProblemSource,
  request: Request,
  { agrees, signal, ...observer }: JobOptions & { agrees: (reading: Reading) => boolean },
): Promise<Result> {
  const stop = new AbortController();
  let changed: string | undefined;
  const onRead = (reading: Reading): void => {
    if (agrees(reading)) return;
    changed = reading.written;
    stop.abort();
  };
  const either = signal ? AbortSignal.any([signal, stop.signal]) : stop.signal;
  const result = await runner.run(source, request, { ...observer, onRead, signal: either });
  if (changed === undefined) return result;
  const message = `The table "${changed}" has changed since this run began. Run again first.`;
  return { format: 1, status: 'invalid', diagnostics: [], notes: [], seconds: result.seconds, message };
}
