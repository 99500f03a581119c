/**
 * The tolerances that must agree with each other. All are relative: to a variable's scale, or to the terms that make up
 * a residual. From the finest to the coarsest, each has to stay below the next for the reason given with it. A
 * tolerance that concerns one algorithm alone stands at the top of that algorithm's file.
 */

/** Two units in the last place: the least relative move that changes any number. */
export const LAST_PLACE = 4e-16;

/** The rounding error of a short sum, relative to its terms. Nothing finer can be asked of a computed value. */
export const SUM_ROUNDING = 1e-15;

/** A variable this close to a bound is on it: x·log x cannot be told apart any closer. */
export const BOUND_MARGIN = 1e-14;

/** The rounding error of a long formula or a linear solve. The barrier method asks for no smaller residual. */
export const NOISE_FLOOR = 1e-13;

/**
 * The residual that Newton's method aims for. A smaller violation or wrong sign does not change the working set, or the
 * method would chase what it does not resolve.
 */
export const NEWTON_TARGET = 1e-11;

/** The barrier method widens the rows' bounds by this, so that opposed inequalities leave an interior. */
export const BOUND_RELAXATION = 1e-9;

/** A solution on the tip of a norm is that of the problem with its tips rounded by this share of their size. */
export const FINEST_ROUNDING = 1e-9;

/** A point is solved only if its KKT residual is at most this. It must excuse the two above. */
export const KKT_TOLERANCE = 1e-8;

/** A row this near its bound is active, and a multiplier this weak is zero: the KKT check could not tell otherwise. */
export const ACTIVITY_TOLERANCE = KKT_TOLERANCE;

/** A pivot of the balanced KKT matrix below this may be a zero. It lies far above the matrix's regularisation. */
export const SINGULAR_PIVOT = 1e-7;
