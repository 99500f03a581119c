import type { Result } from '../api/result';

export type Verdict = Pick<Result, 'status' | 'marks' | 'conflict' | 'runaway'> & { message: string };

/** Why a solve has no point. */
export interface Cause {
  /** `undefined`: the search leads to where a formula has no value. */
  kind: 'infeasible' | 'unbounded' | 'undefined' | 'stalled';
  /** Finds what to blame, which may take solves. `subject` is what was minimised, as the start of a sentence. */
  diagnose(subject: string): Verdict;
}

/** Ends a request that has no answer, with the reason. */
export class Failure extends Error {
  constructor(readonly verdict: Verdict) {
    super(verdict.message);
  }
}
