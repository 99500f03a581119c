// Tolerances on which several parts of the method must agree. The others stand beside their one use.

/** A column norm or a singular value of the Jacobian under this share of the largest is zero: it is rounding. */
export const NEGLIGIBLE = 1e-10;

/** MCFs within this ratio are equal. A Jacobian is good to about eight digits, and a search stops short of that. */
export const MCF_TIE = 1 + 1e-6;

/** Points nearer than this share of the ranges are one knee: a plot would not tell them apart. */
export const SAME_KNEE = 1e-2;

/** A point that is solved again is the same within this share of the ranges: finer than the digits that are shown. */
export const SAME_POINT = 1e-5;
