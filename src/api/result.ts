import type {
  ChosenRow,
  Diagnostic,
  FitQuality,
  Inputs,
  Method,
  Pin,
  Place,
  Scale,
  Shape,
  VariableBlock,
} from '../language/model';

export type { ChosenRow, Diagnostic, FitQuality, Method, Place, Scale, Shape, VariableBlock };

export type Status = 'ok' | 'invalid' | 'infeasible' | 'unbounded' | 'not-converged' | 'time-limit' | 'internal-error';

export type NoteCode =
  | 'degenerate'
  | 'no-bulge'
  | 'local'
  | 'skipped-weights'
  | 'no-tradeoff'
  | 'unbalanced-scales'
  | 'flat-neighborhood'
  | 'corner'
  | 'no-jacobian'
  | 'coarse-grid'
  | 'best-so-far'
  | 'second-opinion'
  | 'incomplete-front'
  | 'more-vertices'
  | 'asymptote'
  | 'infinite-mcf'
  | 'lopsided'
  | 'lost-candidate'
  | 'flat-stretch'
  | 'better-point'
  | 'discrete'
  | 'more-points'
  | 'skipped-rows'
  | 'fitted'
  | 'extrapolated';

export interface Note {
  code: NoteCode;
  message: string;
  /**
   * An `option` statement that deals with it, such as `{ label: 'Scale by range', option: 'scale', value: 'range' }`.
   */
  remedy?: { label: string; option: string; value: string };
  /** Designs to add to the request's `seeds`, for an answer that takes them into account. */
  seeds?: number[][];
}

export interface ObjectiveInfo {
  name: string;
  sense: 'minimize' | 'maximize';
  unit?: string;
  /** What the objective is divided by before it is weighted. */
  scale: number;
  line: number;
}

/** `f` is in the user's sense and units; `lambda` weights the scaled, minimised objectives. */
export interface Sample {
  lambda: number[];
  f: number[];
  x: number[];
  /** The row of each `choose`, by its name. */
  choices?: Record<string, ChosenRow>;
}

export interface ActiveConstraint {
  name: string;
  /** An inequality's is positive. Null if infinite, as for the bound of sqrt(x) at 0. */
  multiplier: number | null;
  /**
   * How each objective changes for each unit by which this alone is loosened, at the same weights. An equality is
   * loosened by raising its right side. Null where there is no such rate, and absent from a best so far.
   */
  effect?: number[] | null;
  kind: 'inequality' | 'equality' | 'bound';
  /** Where the constraint or the variable is declared; absent for a request's limit. */
  line?: number;
}

export interface Point extends Sample {
  jacobian: number[][] | null;
  /** `dx[i][j]` is the derivative of variable j by λᵢ. Absent with the Jacobian, and from a best so far. */
  dx?: number[][];
  /** Null where it is infinite or does not exist. */
  mcf: number | null;
  corner: boolean;
  edge?: boolean;
  active: ActiveConstraint[];
  residual: number;
  /** How far each of `Result.constraints` is from binding, in its own units. */
  slacks: number[];
  /**
   * `trades[i]` is the change of each objective as objective i improves by one unit along the front, at the margin.
   * Null where it cannot improve. Absent, like `steps`, from a best so far.
   */
  trades?: (number[] | null)[];
  /** `steps[i]` is the change of each objective on a round step that way, as it was solved. A large model has none. */
  steps?: (number[] | null)[];
  /**
   * Only with discrete variables. `neighbours[i]` is the design that `steps[i]` leads to, where that makes other
   * choices. Null where objective i cannot improve, or improves with the same choices. Its weights are in proportion to
   * 1 / (f − best), and need not lead to it.
   */
  neighbours?: (Sample | null)[];
  /** For a point that was not found by weights: whether it is the best for its own. */
  supported?: boolean;
}

/** A design that the user has picked. Until it has been solved, it is a sample, perhaps with only some variables. */
export type Selected = Pick<Sample, 'lambda' | 'f'> &
  Partial<Omit<Point, 'x'>> & {
    x: Readonly<Record<number, number>>;
    /** What to call it: a candidate's name, or how it was picked. */
    name: string;
    /** Warnings about this design alone: that it lies outside the runs of a `fit`. */
    notes?: Note[];
  };

/** Which point is recommended: the knee, the knee under `scale = range`, or the even point. */
export type Basis = 'knee' | 'range' | 'even';

export interface Iteration {
  lambda: number[];
  f: number[];
  mcf: number | null;
  mcm?: number;
}

export interface ShapeSummary {
  shape: Shape;
  size: number;
  count: number;
  mcm: number;
}

export interface Subfront extends ShapeSummary {
  /** How many grid weights have a solution. */
  total: number;
  /** Those inside. */
  points: Sample[];
  /** The grid's divisions. */
  grid: number;
  centres: (Sample & { mcf: number | null })[];
  /** All three shapes on this grid: the requested one at its size, the others at their automatic sizes. */
  shapes?: ShapeSummary[];
}

/** Every solved grid point, column by column: `f[i][k]` is objective i at point k. */
export interface GridColumns {
  lambda: number[][];
  f: number[][];
  /** `x[c]` belongs to `Result.variables[variables[c]]`. Large models keep only some variables. */
  variables: number[];
  x: number[][];
  mcf: (number | null)[];
  inside: boolean[];
}

export interface FrontPoint extends Sample {
  /** Whether it is the best minimiser for its own weights. */
  supported: boolean;
  mcf: number | null;
  /** Points of one connected stretch share a number. With two objectives the front is sorted along the first. A
   * stretch keeps to one set of choices, so a lone point has a number of its own. */
  piece: number;
  /** Only for a linear model with two objectives, whose front is straight between its vertices. */
  vertex?: boolean;
}

/** Column by column: `f[i][k]` is objective i in row number `rows[k]`. `total` counts those left out too. */
export interface DominatedRows {
  rows: number[];
  f: number[][];
  total: number;
}

/** Row i holds every objective's value where objective i is best, or null if it has no best. */
export interface Payoff {
  table: (number[] | null)[];
  best: (number | null)[];
  worst: (number | null)[];
}

/** Plain data that survives JSON: it never holds NaN or Infinity. */
export interface Result {
  format: 1;
  status: Status;
  /** Why the status is not `ok`, in plain words. */
  message?: string;
  /** internal-error: where in Snee it happened. The command line gives it only with `--debug`. */
  stack?: string;
  /** The statements to blame for that: conflicting constraints, runaway variables, an undefined formula. */
  marks?: (Place & { message: string })[];
  diagnostics: Diagnostic[];
  notes: Note[];
  seconds: number;

  title?: string;
  objectives?: ObjectiveInfo[];
  variables?: string[];
  blocks?: VariableBlock[];
  constraints?: { name: string; line: number }[];
  /** The file's `at` weights. */
  weights?: { lambda: number[]; line: number }[];
  /** The paths that the file reads with `csv`, as written. */
  tables?: string[];
  inputs?: Inputs;
  /** One for each `fit` that the model uses. */
  fits?: FitQuality[];
  /** Whether simple rules prove the problem convex. */
  convex?: boolean;
  /**
   * Only with discrete variables: whether the answer is proven best, is the best that a local search found, or is the
   * best so far of a search that was stopped.
   */
  certainty?: 'proven' | 'local' | 'stopped';
  /** stopped: the most by which the best weighted sum can be better than this one, as a share of it. */
  gap?: number;
  scale?: Scale;
  payoff?: Payoff;
  /** The designs that the search looked near, besides its usual starts. */
  seeds?: number[][];

  conflict?: string[];
  /** unbounded: the variables that run away. */
  runaway?: string[];

  point?: Point;
  knee?: Point;
  /** The point to lead with. This and the next three come with the `auto` method. */
  recommended?: Point & { basis: Basis };
  /** Each objective's worst value on the front, as far as it is known. */
  nadir?: number[];
  /** The point whose weakest objective gets farthest from its worst towards its best. */
  even?: Point;
  /** How pronounced the front's knee is: 0 if it is flat, near 1 at a sharp elbow, and negative if it is hollow. */
  bulge?: number;
  /** The file's named `at` lines, in its order. */
  candidates?: (Point & { name: string; line: number })[];
  /** In an export from the panel: the design that was selected there, if it was not the recommendation. */
  selected?: Selected;
  /** What an `at` line must say to give `point` back. Absent if none was found that does. */
  pin?: Pin;
  knees?: Point[];
  method?: Method;
  history?: Iteration[];
  /** The normal-boundary-intersection knee. A `second-opinion` note says why, if it differs from ours. */
  nbi?: Sample;
  subfront?: Subfront;
  grid?: GridColumns;
  front?: FrontPoint[];
  /** With the front of a table, for plots: the rows that meet the constraints and are beaten, or a spread of them. */
  dominated?: DominatedRows;
}
