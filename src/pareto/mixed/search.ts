import type { Cause } from '../failure';
import type { Goal, SolveOptions } from '../problem';
import type { MixedPoint } from './point';

export const UNFINISHED: Cause = {
  kind: 'stalled',
  diagnose: (subject) => ({
    status: 'not-converged',
    message: `${subject} could not be minimised: the search did not end. Bounds on every integer may help.`,
  }),
};

export interface Searched {
  best?: MixedPoint;
  /** Whether no better point can exist; or without `best`, no point at all. */
  isProven: boolean;
  /** Why some part could not be solved. If it is `unbounded`, the goal is. */
  cause?: Cause;
}

export interface SearchOptions extends SolveOptions<MixedPoint> {
  /** Give up after so many nodes. */
  mostNodes?: number;
}

/** One way to find the best choices for a goal. */
export interface ChoiceSearch {
  /** As in a `ParetoProblem`. */
  readonly work: number;
  readonly typical: readonly number[];
  readonly steps: readonly number[];
  /** What makes an answer that is not proven fall short, as the middle of a sentence. */
  readonly shortfall: string;
  find(goal: Goal, options: SearchOptions): Searched;
}
