import type { Graph } from '../../calculus/graph';

/** What expansion needs of a graph. */
export type Builder = Pick<
  Graph,
  | 'constant'
  | 'variable'
  | 'isConstant'
  | 'constantValue'
  | 'linear'
  | 'affine'
  | 'multiply'
  | 'power'
  | 'apply'
  | 'atan2'
  | 'max'
  | 'along'
  | 'lookup'
>;

const nothing = (): number => 0;

/** Builds nothing. Expanding into it counts a model's terms in a fraction of the time and the memory. */
export const REHEARSAL: Builder = {
  constant: nothing,
  variable: nothing,
  isConstant: () => false,
  constantValue: nothing,
  linear: nothing,
  affine: nothing,
  multiply: nothing,
  power: nothing,
  apply: nothing,
  atan2: nothing,
  max: nothing,
  along: nothing,
  lookup: nothing,
};
