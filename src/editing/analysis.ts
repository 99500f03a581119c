import { check, type Checked } from '../language/checker';
import type { Span } from '../language/lines';
import { remembered, sameContent } from '../language/memory';
import { type Program, readProgram } from '../language/program';
import type { Name, Statement } from '../language/syntax/tree';
import { readContent, Table, Tables } from '../language/tables/tables';
import type { Document, Position } from './types';

interface Entry {
  program: Program;
  checked?: { value: Checked; tables: Tables };
}

/** Enough for a file, its what-if copy and a neighbour. An expanded model can be large. */
const KEPT_TEXTS = 3;
const KEPT_TABLES = 8;

const entries = new Map<string, Entry>();
const keptTables = new Map<string, Table>();

function entryOf(text: string): Entry {
  return remembered(entries, text, () => ({ program: readProgram(text) }), KEPT_TEXTS);
}

/** The table as it is now. It is parsed again only if its bytes have changed. */
export function tableOf({ readFile }: Document, path: string): Table {
  const content = readContent(readFile, path);
  const kept = keptTables.get(path);
  if (kept && !sameContent(kept.content, content)) keptTables.delete(path);
  return remembered(keptTables, path, () => new Table(content), KEPT_TABLES);
}

/** Quick, whatever the model's size: it expands nothing. */
export function programOf({ text }: Document): Program {
  return entryOf(text).program;
}

export interface Analysis extends Checked {
  program: Program;
  tables: string[];
}

export function analyse(document: Document): Analysis {
  const entry = entryOf(document.text);
  const { program, checked } = entry;
  const isFresh = checked?.tables.paths.every((path) => checked.tables.table(path) === tableOf(document, path));
  if (!entry.checked || !isFresh) {
    const tables = new Tables((path) => tableOf(document, path));
    entry.checked = { value: check(program, tables), tables };
  }
  return { ...entry.checked.value, program, tables: entry.checked.tables.paths };
}

export function offsetOf({ lines }: Program, { line, column }: Position): number {
  return lines.offsetOf(line, column);
}

/** A cursor at a span's end is still on it. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function nameAt({ names }: Program, offset: number): Name | undefined {
  return names.findLast((name) => touches(name, offset));
}

/** The statement that the offset is in, or comes after. */
export function statementAt({ statements }: Program, offset: number): Statement | undefined {
  return statements.findLast(({ start }) => start <= offset);
}

export function textOf({ source }: Program, { start, end }: Span): string {
  return source.slice(start, end);
}
