/** Thrown where a statement needs a name whose own statement failed: it has no fault of its own to report. */
export const BLOCKED = Symbol('blocked');
