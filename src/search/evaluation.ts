/** What the searches see at some weights: positive sizes, which they try to make equal. */
export interface Sizes {
  lambda: number[];
  sizes: number[];
  /** The largest size over the smallest. Infinite where the sizes mean nothing. */
  ratio: number;
}

/** Undefined where there is nothing to see. */
export type Evaluate = (lambda: number[]) => Sizes | undefined;
