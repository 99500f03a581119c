import Papa from 'papaparse';
import { decodeText } from '../decode';
import { grouped } from '../finding';
import { LIMITS, MEGABYTE } from '../limits';
import { isNumber, isText, trimmed } from './cells';
import { doubtEncoding } from './encoding';
import { type Asides, isComment, type Row, SAMPLE_CELLS, type Sheet, TableFault, type TextSource } from './sheet';

/** In order of preference: a comma is as likely to be part of a number. */
const SEPARATORS = ['\t', ';', ',', '|'];
const SEPARATOR_LINE = /^[^\S\r\n]*"?sep=(.)"?[^\r\n]*(?:\r*\n|\r)/i;
const LONE_RETURN = /\r(?![\r\n])/g;
const QUOTE = 0x22;
const SAMPLE_CHARACTERS = 2 ** 16;
const LONGEST_ROW = 10 * MEGABYTE;

function textOf(bytes: Uint8Array): string {
  const text = decodeText(bytes);
  if (text.slice(0, SAMPLE_CHARACTERS).includes('\0')) {
    throw new TableFault(' is not a text file. Open it, and save as .xlsx or CSV.');
  }
  if (/^\s*(?:\[\s*)?\{\s*"[^"\n]*"\s*:/.test(text.slice(0, 1000)))
    throw new TableFault(' is JSON, and not a table. Save it as CSV.');
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

/** Refuses, before any row is split, what would not fit in memory. */
function countLines(text: string, ending: string): number {
  let lines = 0;
  for (let start = 0; start < text.length; lines++) {
    const end = text.indexOf(ending, start) + 1 || text.length;
    if (end - start > LONGEST_ROW)
      throw new TableFault(
        `, row ${lines + 1}, is over ${LONGEST_ROW / MEGABYTE} MB long. Write one record on each row.`,
        'limit',
      );
    if (lines === LIMITS.terms)
      throw new TableFault(` has more than ${grouped(LIMITS.terms)} rows, which is the limit.`, 'limit');
    start = end;
  }
  return lines;
}

/** A delimited text file as rows of cells. Rows are split anew for each pass, and never all kept. */
export class DelimitedSheet implements Sheet, TextSource {
  readonly lineCount: number;
  readonly separator: string;
  readonly mayBeWider: boolean = false;
  readonly source = this;
  readonly text: string;
  readonly newline: '\n' | '\r';
  /** Whether a first line names the separator. */
  readonly isDeclared: boolean;
  /** Why its text may be garbled. */
  readonly doubt: string | undefined;

  constructor(bytes: Uint8Array) {
    const raw = textOf(bytes);
    this.newline = raw.includes('\n') ? '\n' : '\r';
    // A carriage return before a line feed is trimmed with its cell, which spares a large file a copy.
    const text = this.newline === '\n' ? raw.replace(LONE_RETURN, '\n') : raw;
    this.lineCount = countLines(text, this.newline);
    const declared = SEPARATOR_LINE.exec(text.slice(0, 1000));
    this.text = declared ? text.slice(declared[0].length) : text;
    this.isDeclared = declared !== null;
    this.doubt = doubtEncoding(bytes, raw);
    this.separator = declared?.[1] ?? this.likeliestSeparator();
    if (Papa.BAD_DELIMITERS.includes(this.separator))
      throw new TableFault(": its 'sep=' line names no separator. Remove that line.");
    const widths = declared || this.separator !== ',' ? undefined : this.widthsOfLoneColumn();
    if (widths) [this.separator, this.mayBeWider] = [';', widths.size === 1];
  }

  get firstLine(): number {
    return this.isDeclared ? 2 : 1;
  }

  cellsIn(start: number, end: number): string[] {
    const line = this.text.slice(start, end);
    const { separator: delimiter, newline } = this;
    const cells = line.includes('"')
      ? Papa.parse<string[]>(line, { delimiter, newline }).data[0]
      : line.split(delimiter);
    return cells.map((cell) => trimmed(cell));
  }

  /** Passes over plain and quoted cells without splitting the row, which is most of the time for a large table. */
  cellIn(start: number, end: number, column: number): string {
    const { text } = this;
    const separator = this.separator.charCodeAt(0);
    const last = text[end - 1] === this.newline ? end - 1 : end;
    for (let from = start, passed = 0; from <= last; passed++) {
      const isQuoted = text.charCodeAt(from) === QUOTE;
      let to = isQuoted ? text.indexOf('"', from + 1) + 1 : from;
      const closed = to;
      while (to < last && text.charCodeAt(to) !== separator && text.charCodeAt(to) !== QUOTE) to++;
      if (to < last && text.charCodeAt(to) === QUOTE) return this.cellsIn(start, end)[column] ?? '';
      if (passed === column) return trimmed(isQuoted ? text.slice(from + 1, closed - 1) : text.slice(from, to));
      from = to + 1;
    }
    return '';
  }

  eachRow(visit: (row: Row) => boolean | void, asides: Asides = {}): void {
    const { onComment } = asides;
    const take = (row: Row, broken: boolean): boolean | void => {
      if (!broken) return isComment(row) ? onComment?.(row) : visit(row);
      const advice = 'Write a quote within a cell as "".';
      throw new TableFault(`, row ${row.number}: a quote is not closed, or has text after it. ${advice}`);
    };
    this.split(this.text, this.separator, take, asides);
  }

  private split(
    text: string,
    delimiter: string,
    visit: (row: Row, broken: boolean) => boolean | void,
    { onEmptyRow, onEmptyCells }: Asides = {},
  ): void {
    let number = this.isDeclared ? 1 : 0;
    let start = 0;
    Papa.parse<string[]>(text, {
      delimiter,
      newline: this.newline,
      // The fast mode splits the whole text into lines before it hands over the first.
      fastMode: false,
      step: ({ data, errors, meta }, parser) => {
        const row = { number: ++number, cells: data.map((cell) => trimmed(cell)), start, end: meta.cursor };
        start = meta.cursor;
        if (errors.length === 0 && row.cells.every((cell) => cell === '')) {
          onEmptyRow?.(number, text.slice(row.start, start).includes('"'));
          if (data.length > 1) onEmptyCells?.(row);
        } else if (visit(row, errors.length > 0) === false) parser.abort();
      },
    });
  }

  private firstRows(separator: string): Row[] {
    const rows: Row[] = [];
    let cells = 0;
    const end = this.text.indexOf(this.newline, SAMPLE_CHARACTERS);
    this.split(end < 0 ? this.text : this.text.slice(0, end), separator, (row) => {
      cells += row.cells.length;
      return isComment(row) || rows.push(row) < 3 || cells < SAMPLE_CELLS / 4;
    });
    return rows;
  }

  /** The one that sets the most numbers apart in a row. */
  private likeliestSeparator(): string {
    const start = this.text.slice(0, SAMPLE_CHARACTERS);
    const present = SEPARATORS.filter((separator) => start.includes(separator));
    if (present.length === 0) return ',';
    const scores = present.map((separator) => {
      const rows = this.firstRows(separator);
      const numbers = rows.reduce((sum, { cells }) => sum + (cells.length > 1 ? cells.filter(isNumber).length : 0), 0);
      return numbers / Math.max(rows.length, 1);
    });
    const best = Math.max(...scores);
    if (best > 0) return present[scores.findIndex((score) => score > best / 2)];
    // No numbers stand apart: there is one column, or nothing but text.
    return present.find((separator) => this.firstRows(separator).every(({ cells }) => cells.length > 1)) ?? ';';
  }

  /** If every row under a lone heading is one number with commas in it: into how many parts those cut the rows. */
  private widthsOfLoneColumn(): Set<number> | undefined {
    const rows = this.firstRows(';');
    const first = rows.findIndex(({ cells }) => isNumber(cells[0]));
    const heading = rows[first - 1];
    if (!heading || heading.number + 1 !== rows[first].number || !isText(heading.cells[0])) return undefined;
    const body = rows.slice(first).map(({ cells }) => cells.join(';'));
    if (heading.cells[0].includes(',') || !body.every(isNumber) || !body.some((cell) => cell.includes(',')))
      return undefined;
    const widths = new Set(
      this.firstRows(',')
        .slice(first)
        .map(({ cells }) => cells.length),
    );
    return widths.size > 1 || !widths.has(1) ? widths : undefined;
  }
}
