import type { Options } from '../language/model';
import type { Request } from '../api/request';
import type { Note, Result, Sample } from '../api/result';
import { equalWeights } from '../search/simplex';
import type { ScaledProblem } from './scaled-problem';
import type { StartThreads } from './sweep';

/** One request being answered. Each step writes to `result` as it goes, so that nothing is lost if time runs out. */
export class Run {
  /** What to add to the result if the run ends now. It must not solve anything. */
  bestSoFar: (() => Partial<Result>) | undefined = undefined;
  /** Points that were found on the way, and are not in the result. They too may beat it. */
  readonly found: Sample[] = [];

  /** `options` are the request's, then the file's, then the user's defaults. */
  constructor(
    readonly scaled: ScaledProblem,
    readonly request: Request,
    readonly options: Options,
    readonly result: Result,
    readonly startThreads?: StartThreads,
  ) {}

  /** The request's, else the file's first, else equal weights. */
  get requestedWeights(): number[][] {
    const { lambdas } = this.request;
    const { problem, q } = this.scaled;
    return lambdas?.length ? lambdas : [problem.model.weights.at(0)?.lambda ?? equalWeights(q)];
  }

  /** One point of a large model comes without the pay-off table, which would take several times as long. */
  get hasPayoff(): boolean {
    const { command, within, through } = this.request;
    return (
      command !== 'at' || Boolean(within ?? through) || !this.scaled.problem.isLarge || this.scaled.scale === 'range'
    );
  }

  /** The first note of each kind stands. */
  note(...notes: Note[]): void {
    for (const note of notes)
      if (!this.result.notes.some(({ code }) => code === note.code)) this.result.notes.push(note);
  }
}
