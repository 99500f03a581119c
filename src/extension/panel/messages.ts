import type { Combine, Pin, Progress, Request } from '../../api/request';
import type { Result, Shape } from '../../api/result';
import type { Feature } from '../editing-client';
import type { Merged } from './merge';
import type { Pick } from '../../report/picks';

export type TabId = 'knee' | 'subfront' | 'convergence' | 'explore' | 'what-if';

/** What the user has chosen in the panel, over what the file says. */
export interface Choice {
  /** Trace the front even if weights reach all of it, and for as long as it takes. */
  front?: boolean;
  /** Solve the grid of weights even for a model with choices, where each of its points takes a full search. */
  subfront?: boolean;
  /** The rank of the knee around which the sub-front lies, from 0. */
  knee?: number;
  /** Better points that an earlier run came upon, for the search to start from. */
  seeds?: number[][];
  shape?: Shape;
  size?: number | 'auto';
  grid?: number;
  /** The sub-front's centres. Without them it lies around the knee. */
  centres?: number[][];
  combine?: Combine;
}

export type Stage = 'subfront' | 'front' | 'knees';

/** All that the panel shows of a run, apart from its result. */
export interface Run {
  /** Goes up with each run. */
  id: number;
  /** Absent once an untitled file is closed without being saved. */
  uri?: string;
  fileName: string;
  /** The text that was solved, with `\n` line ends. */
  text: string;
  choice: Choice;
  /** Why a later stage has nothing to show. */
  troubles: Partial<Record<Stage, string>>;
  /** Whether later stages are still to come. */
  filling: boolean;
}

export interface Activity {
  /** Absent when nothing runs. */
  progress?: Progress;
  /** Why the result is out of date, as a clause, if it is. */
  stale?: string;
}

export type ToPanel =
  /** A result is large and grows by stages, so its fields that are `kept` from the last one are not sent again. */
  | { type: 'result'; run: Run; changed: Partial<Result>; kept: (keyof Result)[] }
  | { type: 'activity'; activity: Activity }
  | { type: 'tab'; tab: TabId }
  /** A table that only the scratch copy reads has changed. */
  | { type: 'scratch-tables' }
  | { type: 'reply'; id: number; value: unknown };

/** Each has a worker of its own, on which a new job replaces the one before. */
export type Channel = 'explore' | 'keep' | 'convergence' | 'what-if';

export type Applied = { text: string } | { refusal: string };

/** What the panel can ask of the extension: a name, its argument and its answer. */
export interface Calls {
  ready: [undefined, void];
  /** Answered for as long as the extension lives. */
  ping: [undefined, void];
  remember: [SavedState, void];
  runAgain: [undefined, void];
  cancel: [undefined, void];
  choose: [Choice, void];
  /** Solves the run's text, or `text` in its place. No answer if a newer job or run has replaced it. */
  solve: [{ run: number; channel: Channel; request: Request; text?: string }, Result | undefined];
  edit: [{ feature: Feature; text: string; args: unknown[] }, unknown];
  /** A line of the problem, or of the table of one of its `choose` statements. */
  reveal: [{ line: number; table?: string }, void];
  setOption: [{ option: string; value: string }, void];
  runWithSeeds: [number[][], void];
  /** Writes a named `at` line for a design of that run, and runs again. */
  keep: [{ run: number; name: string; pin: Pin }, boolean];
  /** Removes the candidate of that name from the file, and runs again. */
  drop: [string, void];
  /** What changed from `base` to `text`, made in another version of the file. */
  merge: [{ base: string; text: string; file: string }, Merged];
  /** Merges into the file what changed from `base` to `text`. */
  apply: [{ base: string; text: string }, Applied];
  /** The file's text as it is now. */
  read: [undefined, string];
  exportResults: [undefined, void];
  savePicture: [{ title: string; format: 'png' | 'svg'; base64: string }, void];
}

export type FromPanel = { [Name in keyof Calls]: { id: number; name: Name; argument: Calls[Name][0] } }[keyof Calls];

/** What VS Code keeps for the panel over a reload. Results are solved again, since the file may have changed. */
export interface SavedState {
  version: 1;
  /** Matches it with the extension's own copy. Of the two, the one with the higher `revision` is the later. */
  id?: string;
  revision?: number;
  uri?: string;
  choice?: Choice;
  tab?: TabId;
  /** How the selected design was picked. Null for the recommendation. */
  pick?: Pick | null;
  /** What format 1 first saved in its place: Explore's weights. */
  lambda?: number[];
  /** Explore's limits as typed, by objective. */
  limits?: [name: string, text: string][];
  /** The what-if text, if it differs from the text that it was copied from. */
  scratch?: { base: string; text: string };
}
