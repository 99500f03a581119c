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
  /** Its lengths: none for a scalar, two for a matrix. Absent from results that were saved by Snee 0.1. */
  shape?: number[];
  /** For each dimension, the labels of its set, or null if it is numbered. Absent if it has no set. */
  labels?: (string[] | null)[];
  /** Absent if it is continuous. `listed` is `in {…}`, and `choice` is `choose`. */
  kind?: 'integer' | 'binary' | 'listed' | 'choice';
  /** In a result: the path of a `choose`'s table, as written, with any sheet. */
  table?: string;
  place: Place;
}

/** A variable that takes only some values. Its bounds are the least and the greatest of them, or infinite. */
export interface Discrete {
  variable: number;
  /** In rising order. Absent if it takes every whole number within its bounds. A `choose` takes its usable rows. */
  values?: Float64Array;
}

/** A row of a table, as it is reported. */
export interface ChosenRow {
  /** Counting data rows from 1. */
  row: number;
  /** By column: a number, text, or null if the cell is empty. */
  cells: Record<string, number | string | null>;
  /** What to call it: its cell in the table's column of labels, or else "row 7". */
  label: string;
  /** Where it begins in the file, or its row in the sheet. */
  line: number;
}

/** A `choose`. Formulas reach its columns through the graph's `lookup`. */
export interface Choice {
  name: string;
  variable: number;
  /** As written, with any sheet. */
  path: string;
  /** How many rows are left out, and the columns in use for want of a number in which they are. */
  skipped: { rows: number; columns: string[] };
  describe(row: number): ChosenRow;
}

/** How well a `fit` matches its runs. */
export interface FitQuality {
  /** As written, with any sheet. */
  path: string;
  column: string;
  /** The columns that it is a quadratic in. */
  variables: string[];
  /** How many rows it was fitted to. */
  runs: number;
  r2: number;
  /** With each run predicted from the others. Null if some run cannot be. */
  r2LeaveOneOut: number | null;
  /** Run by run: all of them, or an even spread of a huge table's. */
  measured: number[];
  fitted: number[];
}

export interface Fit {
  /** The variance of its value at these inputs, over that of one run. */
  leverageAt(inputs: number[]): number;
  quality: FitQuality;
  /** How many rows are left out for want of a number. */
  skipped: number;
  /** For each of its variables: the formula that stands for it, and its least and greatest value in the runs. */
  inputs: { name: string; node: Node; low: number; high: number }[];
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

/** What a reformulation has added to a model, after its own variables and constraints. None of it may be shown. */
export interface Hidden {
  written: Model;
  /**
   * One for each helper variable. Its gaps, the helper less each operand of `kink`, are the constraints from `firstGap`
   * on. Where `isTight`, one of them must also be 0, which no constraint says.
   */
  kinks: { kink: Node; firstGap: number; isTight: boolean }[];
  /** The running totals that the variables after those stand for. */
  totals: Node[];
}

/** Keeps an objective at most `value` if it is minimised, and at least `value` if it is maximised. */
export interface Limit {
  /** Index into the objectives. */
  objective: number;
  value: number;
}

/** Names a point of the front: by its weights, or by limits on its objectives. */
export type Pin = { lambda: number[]; limits?: undefined } | { limits: Limit[]; lambda?: undefined };

/** The data that a model was built from, for a report that can be audited. */
export interface Inputs {
  /** Those that are one number, after any replacement. */
  parameters: { name: string; value: number; unit?: string }[];
  /** By path as written, with any sheet: the rows of data that were read, and all the columns that the table has. */
  tables: { path: string; rows: number; columns: number }[];
}

/** A checked and fully expanded problem. Its formulas may have kinks, which `withHelpers` takes out. */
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
  /** In the order of the variables. Absent if all are continuous. */
  discrete?: Discrete[];
  choices?: Choice[];
  /** Those that an objective or a constraint uses. */
  fits?: Fit[];
  objectives: Objective[];
  constraints: Constraint[];
  /** The `at λ` statements in order, each divided by its sum. */
  weights: { lambda: number[]; place: Place }[];
  /** Every `at` statement in order. One with a name is a candidate. */
  points: (Pin & { name?: string; place: Place })[];
  options: Options;
  inputs?: Inputs;
  /** Whether `cumsum` was taken of very many variables. */
  hasLongTotals?: boolean;
  hidden?: Hidden;
}
