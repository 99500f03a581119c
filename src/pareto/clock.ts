import type { Progress } from '../api/request';

/** Thrown through the solver when the time limit has passed. */
export class TimeUp extends Error {}

const REPORT_INTERVAL = 100;

/** Keeps one request to its time limit, and reports on it now and then. */
export class Clock {
  fraction: number | undefined = undefined;
  private phase = '';
  private nextReport: number;
  private readonly deadline: number;

  /** `began` is a reading of `performance.now()`. */
  constructor(
    private readonly began = 0,
    timeLimit = Infinity,
    private readonly onProgress?: (progress: Progress) => void,
  ) {
    this.deadline = began + 1000 * timeLimit;
    this.nextReport = onProgress ? began + REPORT_INTERVAL : Infinity;
  }

  get seconds(): number {
    return (performance.now() - this.began) / 1000;
  }

  get secondsLeft(): number {
    return Math.max(0, this.deadline - performance.now()) / 1000;
  }

  begin(phase: string): void {
    this.phase = phase;
    this.fraction = undefined;
  }

  tick(): void {
    const now = performance.now();
    if (now > this.deadline) throw new TimeUp();
    this.report(now);
  }

  /** For where nothing may be thrown. */
  report(now = performance.now()): void {
    if (now < this.nextReport) return;
    this.onProgress?.({ phase: this.phase, fraction: this.fraction });
    // A report of a large model takes time of its own, which must stay a small share.
    const after = performance.now();
    this.nextReport = after + Math.max(REPORT_INTERVAL, 20 * (after - now));
  }
}
