import type { Limit, Options, Pin } from '../language/model';
import type { Result } from './result';

export type Command = 'check' | 'at' | 'knee' | 'subfront' | 'front';
export type Combine = 'union' | 'centroid' | 'mean';

export type { Limit, Pin };

/** What the command line, the hover and the panel ask for. Options here override the file's. */
export interface Request extends Options {
  command: Command;
  set?: Record<string, number>;
  /** Seconds. */
  timeLimit?: number;
  /** Used where neither the request nor the file sets an option: the user's settings. */
  defaults?: Options;
  /**
   * Designs to search near, besides the usual starts: an earlier result's `seeds`, or a note's. If this is given, even
   * empty, the run does not start again from a better point that it meets, so λ means what it did in that result.
   */
  seeds?: number[][];

  /** at: the point's weights, in the first entry. subfront: the centres. */
  lambdas?: number[][];
  combine?: Combine;
  /** at: the point by its limits, in place of weights. */
  within?: Limit[];
  /** at: the same as it was typed, such as `cost <= 8000`. The engine turns it into `within`. */
  withinText?: string[];
  /** at: this sample of an earlier result, as a full point, whether or not weights lead to it. */
  through?: { f: number[]; lambda: number[]; x?: number[] };
  /** at: add `pin`. */
  pin?: boolean;
  /**
   * at: keep to this design's own piece of the front, for as long as that has a point for the weights. subfront: take
   * the one centre's Jacobian from this point's own bulge, which weights alone may not reach.
   */
  near?: number[];

  /** knee: where Nelder-Mead starts. */
  start?: number[];
  /** knee: list every bulge in `knees`. */
  all?: boolean;
  /** knee: add its sub-front and the MCM of every iteration. */
  subfront?: boolean;
  /** knee, front: add `nbi`. */
  secondOpinion?: boolean;
  /** front: at most this many points. */
  points?: number;

  /** With a sub-front: add `grid` and `subfront.shapes`, which plots need. */
  plots?: boolean;
  /** With a sub-front and no `grid` option: refine the grid towards the default only while it fits in these seconds. */
  gridSeconds?: number;
  /** at: reach the point by continuation, which is quick enough for sliders, and not by a full search. */
  live?: boolean;
}

export interface Progress {
  /** "Searching for the knee" */
  phase: string;
  /** From 0 to 1 within the phase, where it is known. */
  fraction?: number;
}

/** Both are called at most about ten times a second. */
export interface Observer {
  onProgress?: (progress: Progress) => void;
  /** What to show if the run were ended now: the best so far, with status `time-limit`. */
  onPartial?: (result: Result) => void;
}
