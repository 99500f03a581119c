import type { Progress, Request } from '../api/request';
import type { Result } from '../api/result';

/** A problem's text, and where its tables may come from. */
export interface ProblemSource {
  text: string;
  /** What relative table paths start from. Absent for a document that has no place on disk. */
  folder?: string;
  /** Whether it has none because it is on a virtual file system, where saving would not give it one. */
  isVirtual?: boolean;
  /** If present, only tables that really lie under one of these folders are read. */
  roots?: string[];
}

/** What a job found in a table. */
export interface Reading {
  /** The path as it stands in the problem. */
  written: string;
  /** Stands for the content. */
  digest: string;
  /** While the file keeps this stamp, it keeps its content. */
  stamp?: string;
}

export type Job =
  | { kind: 'run'; source: ProblemSource; request: Request }
  | { kind: 'edit'; source: ProblemSource; feature: string; args: unknown[] };

/** What a worker says of its one current job. `done` and `failed` end the job. */
export type Reply =
  | { kind: 'progress'; progress: Progress }
  | { kind: 'read'; reading: Reading }
  | { kind: 'partial'; result: Result }
  | { kind: 'done'; value: unknown }
  | { kind: 'failed'; message: string; stack?: string };
