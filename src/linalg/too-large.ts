/** Thrown in place of filling the memory. The message says what there is too much of. */
export class TooLarge extends Error {}
