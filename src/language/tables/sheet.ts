import { isNumber, isResult } from './cells';

/** What is wrong with a table. The message goes on from the file's name. */
export class TableFault {
  constructor(
    readonly message: string,
    readonly code: 'data' | 'limit' = 'data',
    readonly meantColumn?: string,
  ) {}
}

export function caught<T>(work: () => T): T | TableFault {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof TableFault) return thrown;
    throw thrown;
  }
}

/** The rows of data that a reading took, and all the columns of its table. */
export interface Extent {
  rows: number;
  columns: number;
}

export interface Row {
  /** As a spreadsheet numbers it, empty rows included. */
  number: number;
  /** Trimmed. */
  cells: string[];
  /** In a workbook, the cells that are stored as numbers, and so leave no doubt about their decimal mark. */
  stored?: boolean[];
  /** In a text file, where it stands in its sheet's `source`. */
  start?: number;
  end?: number;
}

/** A text file, from which a row can be read again by where it stands. */
export interface TextSource {
  readonly text: string;
  readonly newline: string;
  /** The file's line on which the text begins. */
  readonly firstLine: number;
  cellsIn(start: number, end: number): string[];
  /** Empty if the row has no such cell. */
  cellIn(start: number, end: number, column: number): string;
}

/** What else a sheet can tell of as it is read. */
export interface Asides {
  onComment?: (row: Row) => void;
  /** `isQuoted` says that the row is `""`. */
  onEmptyRow?: (number: number, isQuoted: boolean) => void;
  /** Also told of an empty row of a text file that has its separators. */
  onEmptyCells?: (row: Row) => void;
}

/** A table's rows of cells, from whichever kind of file. */
export interface Sheet {
  /** At least as many as it has rows. */
  readonly lineCount: number;
  /** Empty for a workbook. */
  readonly separator: string;
  /** Whether rows such as `1,5` were taken as one number under a lone heading, though each might be two. */
  readonly mayBeWider: boolean;
  /** Absent for a workbook, which keeps its rows. */
  readonly source?: TextSource;
  /** Visits the rows that are not empty and not comments, until `visit` returns false. */
  eachRow(visit: (row: Row) => boolean | void, asides?: Asides): void;
}

export const SAMPLE_CELLS = 2000;
const SAMPLE_ROWS = 20;

export function filled({ cells }: Row): string[] {
  return cells.filter((cell) => cell !== '');
}

export function isComment({ cells }: Row): boolean {
  return (
    cells[0]?.[0] === '#' &&
    /^#(\s|$)/.test(cells[0]) &&
    !cells.some(isNumber) &&
    (cells.length === 1 || cells[0] !== '#')
  );
}

/** A comment's words, if it has one for each column. Its writer may have parted them otherwise than the numbers. */
export function namesIn({ cells }: Row, width: number): string[] | undefined {
  const own = cells.with(0, cells[0].slice(1).trim());
  const line = own.join(' ');
  const words = line.split(line.includes(',') ? / *, */ : /\s+/);
  if (width > 1 && words.length === width && !words.some((word) => word.includes(' '))) return words;
  return own.length === width && !own.some((name) => name.endsWith(',')) ? own : undefined;
}

/** The first rows: enough to tell the layout by. */
export function sampleOf(sheet: Sheet): Row[] {
  const rows: Row[] = [];
  let header: Row | undefined;
  let cells = 0;
  sheet.eachRow((row) => rows.push(row) < SAMPLE_ROWS || (cells += row.cells.length) < SAMPLE_CELLS, {
    onComment: (comment) => void (rows.length === 0 && (header = comment)),
  });
  // NumPy writes the header as a comment.
  const names = header && rows[0]?.cells.every(isResult) ? namesIn(header, rows[0].cells.length) : undefined;
  if (header && names) rows.unshift({ ...header, cells: names });
  return rows;
}
