// What a call is about: a `.moo` file, or a table.
import type { Request } from '../api/request';
import type { Result } from '../api/result';
import { readBounded } from '../host/files';
import { decodeText, strayBytes } from '../language/decode';
import { LIMITS } from '../language/limits';
import type { Call } from './arguments';
import type { Fault } from './main';

const TABLE_NAME = /\.(?:[ct]sv|txt|tab|dat|(?:xls[xmb]?|ods)(?:#.*)?)$/i;
const OBJECTIVE = /^[ \t]*m(?:in|ax)imi[sz]e[ \t].*=/im;

export interface Subject {
  /** The model. */
  text: string;
  request: Request;
  /** The path of the table that the model was written for. */
  table?: string;
  /** Adds what only the command line knows of the file. */
  finish(result: Result): Result;
}

export async function subjectOf(call: Call): Promise<Subject | Fault> {
  const { file, request } = call;
  const asTable = async (): Promise<Subject | Fault> => (await import('./table')).tableSubject(call);
  if (call.objectives.length > 0 || call.where.length > 0) {
    if (!/\.moo$/i.test(file)) return asTable();
    const advice = "In a .moo file, write 'minimize', 'maximize' and 'subject to'.";
    return { code: 'usage', message: `--min, --max and --where are for a table. ${advice}` };
  }
  const bytes = readBounded(file, LIMITS.sourceBytes);
  if ('error' in bytes)
    return TABLE_NAME.test(file)
      ? asTable()
      : { code: bytes.code ?? 'file', message: `cannot read ${file}: ${bytes.error}` };
  const text = decodeText(bytes);
  // A model may be saved under any name, such as beam.txt.
  if (TABLE_NAME.test(file) && !OBJECTIVE.test(text)) return asTable();
  return {
    text,
    request,
    finish: (result) => ({ ...result, diagnostics: [...result.diagnostics, ...strayBytes(bytes)] }),
  };
}
