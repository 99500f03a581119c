import { bind, type Bindings } from './binder';
import { Finding } from './finding';
import { LIMITS, MEGABYTE } from './limits';
import { Lines } from './lines';
import { parse } from './syntax/parser';
import type { Statement } from './syntax/tree';

/** A file's statements with their names resolved. Making one reads no table and expands nothing. */
export interface Program extends Bindings {
  source: string;
  lines: Lines;
  statements: Statement[];
  /** Why the text was not read at all. */
  refusal?: Finding;
}

function refusalOf(source: string): Finding | undefined {
  const start = { start: 0, end: 1 };
  const limit = LIMITS.sourceBytes;
  if (source.length > limit || (source.length > limit / 3 && new TextEncoder().encode(source).length > limit)) {
    return new Finding(
      'limit',
      start,
      `This file is over ${limit / MEGABYTE} MB, which is the limit. Move its data to a table, ` +
        `and read that with csv(…).`,
    );
  }
  if (source.includes('\0') || /^(\{\\rtf|%PDF)/.test(source)) {
    return new Finding('syntax', start, 'This is not a plain text file. Save the problem as plain text, in UTF-8.');
  }
  return undefined;
}

export function readProgram(source: string): Program {
  const refusal = refusalOf(source);
  const statements = refusal ? [] : parse(source);
  const lines = new Lines(refusal ? source.slice(0, 1) : source);
  return { source, lines, statements, refusal, ...bind(statements, lines) };
}
