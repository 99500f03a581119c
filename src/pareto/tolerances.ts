// Tolerances on which the method and every kind of problem must agree. The others stand beside their one use.

/** A point's `noise` is an estimate, so values are taken as equal up to this many times it. */
export const NOISE_MARGIN = 10;

/**
 * Points are told apart only beyond this many times their noise. Two solves of one minimiser agree in the weighted sum
 * far better than in any one objective.
 */
export const DISTINCT = 1e3;

/**
 * Values within this share of an objective's range are the same to a user. It is a hundred times the optimality check's
 * tolerance, so solves that differ by more have found different points.
 */
export const SAME_VALUE = 1e-6;

/** A weight under this share of the total is none: it is as much as an objective gets while a tie is broken. */
export const NO_WEIGHT = 1e-6;

/** Along an asymptote, an objective that is this many typical changes from zero grows without limit. */
export const RUN_AWAY = 1e9;
