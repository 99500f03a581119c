import { Lines, type Span } from '../language/lines';
import type { Program } from '../language/program';
import type { TextEdit } from './types';

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const lines = new Lines(text);
  let result = '';
  let done = 0;
  for (const edit of [...edits].sort((a, b) => a.line - b.line || a.column - b.column)) {
    result += text.slice(done, lines.offsetOf(edit.line, edit.column)) + edit.text;
    done = lines.offsetOf(edit.endLine, edit.endColumn);
  }
  return result + text.slice(done);
}

/** Each `\n` in `text` becomes the file's own line ending. */
export function replace({ lines, source }: Program, span: Span, text: string): TextEdit {
  return { ...lines.place(span), text: text.replace(/\r\n?|\n/g, /\r\n?|\n/.exec(source)?.[0] ?? '\n') };
}

function insert(program: Program, offset: number, text: string): TextEdit {
  return replace(program, { start: offset, end: offset }, text);
}

/** The first line of the comments right above a statement, else its own. */
export function firstLineWithComments({ lines, source }: Program, statement: Span): number {
  let line = lines.lineOf(statement.start);
  while (line > 1 && /^\s*#/.test(source.slice(lines.startOf(line - 1), lines.endOf(line - 1)))) line--;
  return line;
}

export function insertAbove(program: Program, statement: Span, text: string): TextEdit {
  return insert(program, program.lines.startOf(firstLineWithComments(program, statement)), `${text}\n`);
}

export function insertBelow(program: Program, statement: Span, text: string): TextEdit {
  return insert(program, program.lines.endOf(program.lines.lineOf(statement.end)), `\n${text}`);
}

/** Adds a paragraph at the end of the file. */
export function append(program: Program, text: string): TextEdit {
  const { source } = program;
  const endings = source.slice(source.trimEnd().length).match(/\r\n?|\n/g)?.length ?? 0;
  return insert(
    program,
    source.length,
    `${source.trim() === '' ? '' : '\n'.repeat(Math.max(0, 2 - endings))}${text}\n`,
  );
}

/** The whole lines that a statement takes up, if it shares them with no other. */
export function linesOf({ lines, statements }: Program, statement: Span): Span {
  const whole = {
    start: lines.startOf(lines.lineOf(statement.start)),
    end: lines.startOf(lines.lineOf(statement.end) + 1),
  };
  const shared = statements.some((other) => other !== statement && other.end > whole.start && other.start < whole.end);
  return shared ? statement : whole;
}
