import type { Graph, Node } from '../calculus/graph';

/** A stretch of the source. Lines and columns count from 1, columns in UTF-16 units; the end is exclusive. */
export interface Place {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** The place of what Snee adds to a model. */
export const NOWHERE: Place = { line: 0, column: 0, endLine: 0, endColumn: 0 };

export interface Diagnostic extends Place {
  severity: 'error' | 'warning';
  code: string;
  message: string;
}

export type Scale = 'none' | 'range' | number[];
export type Method = 'auto' | 'nelder-mead' | 'direct';
export type Shape = 'ellipsoid' | 'ball' | 'cassini';

/** What `option` statements set. */
export interface Options {
  scale?: Scale;
  method?: Method;
  shape?: Shape;
  size?: number | 'auto';
  grid?: number;
  starts?: number;
}

/** One declared name: `size` consecutive scalar variables from `offset`, row by row. */
export interface VariableBlock {
  name: string;
  unit?: string;
  offset: number;
  size: number;
  place: Place;
}

export interface Objective {
  name: string;
  sense: 'minimize' | 'maximize';
  unit?: string;
  /** In the user's own sense: not negated when maximised. */
  node: Node;
  place: Place;
}

/** `node relation 0`, where `node` is the left side minus the right. A chain gives one for each comparison. */
export interface Constraint {
  name: string;
  node: Node;
  relation: '<=' | '>=' | '==';
  place: Place;
}

/** A checked and fully expanded problem. */
export interface Model {
  title?: string;
  graph: Graph;
  blocks: VariableBlock[];
  /** `x[1]`, `f[2,3]`: entry i is the graph's variable i. */
  variables: string[];
  lower: Float64Array;
  upper: Float64Array;
  /** NaN where the file gives no start. */
  start: Float64Array;
  objectives: Objective[];
  constraints: Constraint[];
  /** The `at` statements in order, each divided by its sum. */
  weights: { lambda: number[]; place: Place }[];
  options: Options;
}
