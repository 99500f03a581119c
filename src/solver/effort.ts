import { BOUND_MARGIN, KKT_TOLERANCE, NEWTON_TARGET } from './tolerances';

/**
 * How far Newton's method is to go. `target` is sought beyond the tolerance, for as long as each step
 * multiplies the residual by at most `rate`.
 */
export interface Effort {
  iterations: number;
  target: number;
  rate: number;
  /** Whether to give up at a singular system, where the steps only trade one bound for another. */
  needsCurvature: boolean;
}

/** Judges a point, and takes no step. */
export const CHECK_ONLY: Effort = { iterations: 1, target: KKT_TOLERANCE, rate: 0, needsCurvature: false };
export const QUICK: Effort = { iterations: 30, target: NEWTON_TARGET, rate: 0.25, needsCurvature: false };
/** For a long step, which settles soon or not at all. */
export const BRIEF: Effort = { ...QUICK, iterations: 8, needsCurvature: true };
/** Enough for a minimum as flat as that of x⁶, which Newton's method nears only by a fifth at each step. */
export const THOROUGH: Effort = { iterations: 160, target: BOUND_MARGIN, rate: 0.85, needsCurvature: false };
