import type { ProblemSource, Reading } from '../../host/protocol';
import type { Runner } from '../../host/runner';
import { runOnSameTables } from '../../host/same-tables';
import type { Progress, Request } from '../../api/request';
import type { Result } from '../../api/result';
import type { Channel } from './messages';

const PHASES: Partial<Record<Channel, string>> = {
  keep: 'Checking the line to write',
  convergence: 'Running the searches',
  'what-if': 'Solving the scratch copy',
};

/** A design is kept after it has been selected, and the worker that did that has its tables and its pay-off table. */
function workerOf(channel: Channel): Channel {
  return channel === 'keep' ? 'explore' : channel;
}

interface Job {
  stop: AbortController;
  progress?: Progress;
}

/** The solves that the tabs ask for, so that none waits behind the main run or behind another tab's. */
export class SideJobs {
  private readonly runners = new Map<Channel, Runner>();
  private readonly jobs = new Map<Channel, Job>();

  constructor(
    private readonly createRunner: (channel: Channel) => Runner,
    private readonly onProgress: () => void,
  ) {}

  get progress(): Progress | undefined {
    return [...this.jobs.values()].find((job) => job.progress)?.progress;
  }

  /** Undefined if a later job on the channel replaced this one. */
  async solve(
    channel: Channel,
    source: ProblemSource,
    request: Request,
    agrees: (reading: Reading) => boolean,
  ): Promise<Result | undefined> {
    this.jobs.get(channel)?.stop.abort();
    const job: Job = { stop: new AbortController() };
    this.jobs.set(channel, job);
    const worker = workerOf(channel);
    const runner = this.runners.get(worker) ?? this.createRunner(worker);
    this.runners.set(worker, runner);
    const onProgress = (progress: Progress | undefined): void => {
      job.progress = progress;
      this.onProgress();
    };
    const phase = PHASES[channel];
    if (phase) onProgress({ phase });
    const result = await runOnSameTables(runner, source, request, { agrees, signal: job.stop.signal, onProgress });
    if (this.jobs.get(channel) !== job) return undefined;
    this.jobs.delete(channel);
    if (job.progress) onProgress(undefined);
    return result;
  }

  /** Each job answers with its best so far. */
  cancel(): void {
    for (const job of this.jobs.values()) job.stop.abort();
  }

  /** Ends the jobs on an earlier run's text, with no answer. The scratch copy has a text of its own. */
  forgetRun(): void {
    for (const [channel, job] of this.jobs) {
      if (channel === 'what-if') continue;
      this.jobs.delete(channel);
      job.stop.abort();
    }
  }

  /** Gives back the memory of workers that have nothing to do. */
  rest(): void {
    const busy = new Set([...this.jobs.keys()].map(workerOf));
    for (const [worker, runner] of this.runners) {
      if (busy.has(worker)) continue;
      runner.dispose();
      this.runners.delete(worker);
    }
  }

  dispose(): void {
    this.jobs.clear();
    this.rest();
  }
}
