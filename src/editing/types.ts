import type { ReadFile } from '../language';
import type { Diagnostic, Pin, Place } from '../language/model';

export type { Diagnostic, Place };

/** A problem's text, and the way to its tables. */
export interface Document {
  text: string;
  readFile?: ReadFile;
  /** The entries of a folder that is given as in `csv`, '' being the file's own. A sub-folder's name ends with `/`. */
  listFolder?: (folder: string) => string[];
}

/** Counts from 1, as a `Place` does. */
export interface Position {
  line: number;
  column: number;
}

/** Edits that come together do not overlap, and all refer to the text before any of them. */
export interface TextEdit extends Place {
  text: string;
}

export interface Checkup {
  diagnostics: Diagnostic[];
  /** Every path that the file asked for, read or not. */
  tables: string[];
}

export type NameKind =
  | 'set'
  | 'label'
  | 'parameter'
  | 'variable'
  | 'formula'
  | 'function'
  | 'objective'
  | 'constraint'
  | 'index'
  | 'argument';

/** Lies on one line. */
export interface SemanticToken extends Position {
  length: number;
  /** A built-in is a `function`, or for `pi` and `inf` a `parameter`. */
  kind: NameKind;
  declaration: boolean;
  builtin: boolean;
}

export interface OutlineItem {
  name: string;
  detail: string;
  kind: NameKind | 'problem' | 'at' | 'option';
  /** The whole statement. */
  place: Place;
  /** The name within it. */
  selection: Place;
}

export interface Fold {
  line: number;
  endLine: number;
  kind: 'statement' | 'comment' | 'section';
}

/** `origin` is what was pointed at. A table's `path` is as written. */
export type Target = { origin: Place } & ({ kind: 'name'; place: Place } | { kind: 'table'; path: string });

export interface Occurrence extends Place {
  declaration: boolean;
}

export interface Completion {
  label: string;
  kind: NameKind | 'keyword' | 'snippet' | 'option' | 'value' | 'file' | 'folder' | 'column' | 'letter';
  detail?: string;
  /** Markdown. */
  documentation?: string;
  /** What `text` replaces: on one line, and round the cursor. */
  place: Place;
  text: string;
  /** Whether `text` has a snippet's `${1:placeholders}`. */
  snippet: boolean;
  /** What the typed letters are matched against. */
  filterText: string;
  sortText: string;
  /** Whether to offer completions again once it is accepted, as after a folder. */
  retrigger: boolean;
}

export interface Signature {
  label: string;
  /** Each argument's start and end within `label`. */
  parameters: [number, number][];
  activeParameter: number;
  /** Markdown. */
  documentation: string;
}

export interface Refusal {
  error: string;
}

export interface QuickFix {
  title: string;
  edits: TextEdit[];
  /** What it mends. Absent for a suggestion that has no squiggle. */
  diagnostic?: Diagnostic;
  preferred: boolean;
}

export interface Hover {
  /** Users' text in it is escaped. */
  markdown: string;
  place: Place;
}

export interface InlayHint extends Position {
  label: string;
  /** Plain text. */
  tooltip: string;
}

/** A sound `at` statement. */
/** Its weights are divided by their sum. */
export type AtLine = Pin & { name?: string; place: Place };

export type CodeLens = { place: Place } & ({ kind: 'findKnee' } | { kind: 'showSubfront'; lambda: number[] });
