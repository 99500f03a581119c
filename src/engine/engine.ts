import { internalError } from '../api/internal-error';
import type { Complaint } from '../language';
import type { Model } from '../language/model';
import { TooLarge } from '../linalg/too-large';
import { HighsNeeded } from '../pareto/linear/highs';
import { answer } from './answer';
import type { Observer, Request } from '../api/request';
import type { Result } from '../api/result';
import type { Threads, SweepPlan } from '../snee/sweep';
import type { SweepJob } from './sweep-job';
import { Sources, type Source } from './sources';
import { checkRequest, normalizeRequest } from './validate';
import { readWithin } from './within';

export type { Source };

/** A fault of the request has no place in the file, and the format wants one. */
const START = { line: 1, column: 1, endLine: 1, endColumn: 1 };

function describe({
  title,
  objectives,
  variables,
  blocks,
  constraints,
  weights,
  inputs,
  choices,
}: Model): Partial<Result> {
  return {
    title,
    objectives: objectives.map(({ name, sense, unit, place }) => ({ name, sense, unit, scale: 1, line: place.line })),
    variables,
    blocks: blocks.map((block) => {
      const choice = choices?.find(({ variable }) => variable === block.offset);
      return choice ? { ...block, table: choice.path } : block;
    }),
    constraints: constraints.map(({ name, place }) => ({ name, line: place.line })),
    weights: weights.map(({ lambda, place }) => ({ lambda, line: place.line })),
    inputs,
  };
}

/** Text and a request in, a result out. Keeps the last few models, by content, with what was solved for them. */
export class Engine {
  private readonly sources = new Sources();

  /** With `startThreads`, large grids are shared with other threads. */
  constructor(private readonly startThreads?: (job: SweepJob) => Threads) {}

  /**
   * A faulty file or request gives status `invalid`. It throws only `HighsNeeded`, and `began` lets the next try count
   * the time from the first.
   */
  run(source: Source, request: Request, observer: Observer = {}, began = performance.now()): Result {
    const result: Result = { format: 1, status: 'ok', diagnostics: [], notes: [], seconds: 0 };
    const ended = (ending: Partial<Result>): Result => ({
      ...result,
      ...ending,
      seconds: (performance.now() - began) / 1000,
    });
    const refused = (complaint: Complaint): Result =>
      ended({
        status: 'invalid',
        message: complaint.message,
        diagnostics: [{ severity: 'error', ...complaint, ...START }, ...result.diagnostics],
      });
    try {
      const { session, diagnostics, tables, contents } = this.sources.load(source, request.set);
      Object.assign(result, { diagnostics, tables }, session && describe(session.model));
      if (!session) return ended({ status: 'invalid' });
      if (request.withinText) {
        const within = readWithin(request, source.text, contents, session.model);
        if (!Array.isArray(within)) return refused(within);
        request = { ...request, within, withinText: undefined };
      }
      const complaint = checkRequest(request, session.model);
      if (complaint) return refused(complaint);
      if (request.command === 'check') return ended({});
      const { startThreads } = this;
      const share =
        startThreads && ((plan: SweepPlan): Threads => startThreads({ text: source.text, contents, request, plan }));
      return answer(session, normalizeRequest(request), result, began, observer, share);
    } catch (error) {
      if (error instanceof HighsNeeded) throw error;
      this.sources.clear();
      if (error instanceof TooLarge) {
        const advice = 'Give the shared parts variables of their own, tied by equalities, or make the model smaller.';
        return refused({ code: 'limit', message: `The problem is too large to solve. ${error.message}. ${advice}` });
      }
      if (error instanceof RangeError && /alloc/i.test(error.message))
        return ended({ status: 'not-converged', message: 'The problem is too large for the memory at hand.' });
      return ended(internalError(error));
    }
  }
}
