import { brief, quoted } from '../finding';
import { nearest } from '../spelling';
import { isDecorated, isNumber, isPlaceholder, isQuantity, isText } from './cells';
import { withSecondLevel } from './headers';
import { filled, namesIn, type Row, type Sheet, TableFault } from './sheet';
import { isUnitsRow } from './units';

/** Which cells of a sheet to read. */
export interface Layout {
  header?: Row;
  /** The number of the first row that may hold data. */
  firstRow: number;
  /** From 0. */
  columns: number[];
  /** No row has more cells than this, but for empty ones. */
  width: number;
  /** All the columns that hold numbers, read or not, but for an index. */
  numeric: number[];
  /** Whether its first column is a nameless one of row numbers. Only a layout of records says. */
  hasIndex?: boolean;
  /** Another way to take the table, as a message. */
  doubt?: string;
}

const MOST_LISTED = 12;

function comparable(name: string): string {
  return name.normalize().replace(/\s+/g, ' ').trim();
}

function widthOf({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

function usualWidth(rows: Row[]): number {
  const widths = rows
    .filter(({ cells }) => cells.some(isNumber))
    .map(widthOf)
    .sort((a, b) => a - b);
  return widths[widths.length >> 1] ?? rows.reduce((widest, row) => Math.max(widest, widthOf(row)), 0);
}

function isWordy({ cells }: Row): boolean {
  return cells.some(isText) && !cells.some((cell) => isNumber(cell) || isDecorated(cell));
}

/** Whether a column holds numbers, or was meant to. Among the labels of the first column, some may be numbers. */
function isNumeric(rows: Row[], column: number): boolean {
  const cells = rows.map((row) => row.cells[column] ?? '').filter((cell) => cell !== '');
  if (cells.length === 0) return false;
  const hasNumber = cells.some(isNumber);
  if (column > 0 && (hasNumber || cells.every(isQuantity))) return true;
  const texts = cells.filter(isText).length;
  return texts <= cells.length / 2 && (hasNumber || texts === 0 || cells.some(isDecorated));
}

/** The header's position among the rows, or -1. It stands above the numbers, and has a name for their columns. */
function findHeader(rows: Row[]): number {
  const width = usualWidth(rows);
  const body = rows.filter((row) => row.cells.some(isNumber) && widthOf(row) === width);
  const numeric = Array.from({ length: width }, (_, column) => column).filter((column) => isNumeric(body, column));
  const named = numeric.filter((column) => column > 0 || width === 1);
  const isHeading = (row: Row): boolean =>
    isWordy(row) &&
    (width === 1 || filled(row).length > 1 || row.cells[0] === '') &&
    named.every((column) => (row.cells[column] ?? '') !== '') &&
    !(named.length > 0 && named.every((column) => isPlaceholder(row.cells[column])));
  const isTitle = (row: Row): boolean =>
    isWordy(row) || (filled(row).length < width && (isText(row.cells[0]) || widthOf(row) === 1));
  const headings: number[] = [];
  for (let k = 0; k < rows.length && isTitle(rows[k]); k++) if (isHeading(rows[k])) headings.push(k);
  if (width === 1) return headings.at(-1) ?? -1;
  return headings.findLast((k) => k > 0 && rows[k].number > rows[k - 1].number + 1) ?? headings[0] ?? -1;
}

/** The names that pandas and R give to a column of row numbers. */
function isNameless(header: Row | undefined): boolean {
  return header !== undefined && /^(Unnamed: 0)?$/.test(header.cells[0]);
}

function firstCellsAreWhole(body: Row[]): boolean {
  return body.every(({ cells }) => /^\d+$/.test(cells[0]));
}

/** Distinct whole numbers under no name are row numbers, even if rows were filtered out or sorted. */
function hasIndex(header: Row | undefined, body: Row[]): boolean {
  return (
    isNameless(header) && firstCellsAreWhole(body) && new Set(body.map(({ cells }) => cells[0])).size === body.length
  );
}

function numericColumns(header: Row | undefined, body: Row[], width: number): number[] {
  const first = hasIndex(header, body) ? 1 : 0;
  return Array.from({ length: width }, (_, column) => column).filter(
    (column) => column >= first && isNumeric(body, column),
  );
}

/** The sample's rows under a header, less a row of units. */
function bodyUnder(rows: Row[], header: Row): { body: Row[]; firstRow: number } {
  const body = rows.filter(({ number }) => number > header.number);
  const rest = body.slice(1);
  const hasUnits = rest.length > 0 && isUnitsRow(body[0], rest, numericColumns(header, rest, widthOf(header)));
  return hasUnits ? { body: rest, firstRow: body[0].number + 1 } : { body, firstRow: header.number + 1 };
}

export function layoutUnder(rows: Row[], header: Row, columns: number[]): Layout {
  const { body, firstRow } = bodyUnder(rows, header);
  const width = widthOf(header);
  return { header, firstRow, columns, width, numeric: numericColumns(header, body, width) };
}

function headerOrGuess(rows: Row[]): Row | undefined {
  const width = usualWidth(rows);
  return (
    (rows.some(({ cells }) => cells.some(isNumber)) ? rows[findHeader(rows)] : undefined) ??
    rows.find((row) => widthOf(row) >= width && row.cells.some(isText))
  );
}

/** The names in the header that have numbers under them, or those that could name a set: labels first. */
export function columnNames(rows: Row[], kind: 'numbers' | 'labels'): string[] {
  const header = headerOrGuess(rows);
  if (!header) return [];
  const { body } = bodyUnder(rows, header);
  const namesOf = (numeric: boolean): string[] =>
    header.cells.filter((name, column) => name !== '' && isNumeric(body, column) === numeric);
  return kind === 'numbers' ? namesOf(true) : [...namesOf(false), ...namesOf(true)];
}

/** The first column of a table with a header, which may have no name. */
export function firstColumnLayout(rows: Row[]): Layout {
  const header = rows.some(({ cells }) => cells.some(isNumber)) ? rows[findHeader(rows)] : undefined;
  if (header) return layoutUnder(rows, header, [0]);
  throw new TableFault(' does not show where its labels begin. Give their column a name, and write csv(path, "name").');
}

function missingColumn(rows: Row[], name: string): TableFault {
  const header = headerOrGuess(rows);
  if (!header)
    return new TableFault(
      ` has no header row, and so no column ${quoted(name)}. Add one, or read all its numbers with csv(path).`,
    );
  const names = filled(header);
  const meant = nearest(name, names) ?? names.find((other) => other.toLowerCase().startsWith(name.toLowerCase()));
  const listed = names.slice(0, MOST_LISTED).map(quoted).join(', ') + (names.length > MOST_LISTED ? ', …' : '');
  return new TableFault(
    ` has no column ${quoted(name)}. ${meant ? `Did you mean ${quoted(meant)}?` : `Its columns are ${listed}.`}`,
    'data',
    meant,
  );
}

/** A column of labels has no numbers to mark where it begins. */
export function columnLayout(rows: Row[], name: string, holdsLabels = false): Layout {
  const wanted = comparable(name);
  const isMatch = (cell: string): boolean => comparable(cell).toLowerCase() === wanted.toLowerCase();
  // A title may be the same as a column's name, and so may a label further down. A name may also be a number.
  const width = usualWidth(rows);
  const firstData = rows.findIndex((row) => !isWordy(row) && widthOf(row) >= width);
  const above = rows.slice(0, firstData < 0 ? undefined : firstData + 1);
  const candidates = [...above, ...rows.filter((row) => isWordy(row) && filled(row).length > 1)].filter(
    (row) =>
      row.cells.some(isMatch) && (isNumber(wanted) || width === 1 || filled(row).length > 1 || row.cells[0] === ''),
  );
  const header = wanted === '' ? undefined : width === 1 && !holdsLabels ? candidates.at(-1) : candidates[0];
  if (!header) throw missingColumn(rows, name);
  const matches = header.cells.flatMap((cell, column) => (isMatch(cell) ? [column] : []));
  const exact = matches.filter((column) => comparable(header.cells[column]) === wanted);
  const columns = exact.length > 0 ? exact : matches;
  if (columns.length > 1) {
    throw new TableFault(
      `, row ${header.number}: columns ${columns[0] + 1} and ${columns[1] + 1} are both called ${quoted(name)}. ` +
        `Rename one.`,
    );
  }
  return layoutUnder(rows, header, columns);
}

function isRowNumbering(cells: string[]): boolean {
  return /^[01]$/.test(cells[0] ?? '') && cells.every((cell, k) => cell === String(Number(cells[0]) + k));
}

/** Whether a first row's numbers are years, or rising whole numbers, as those of no other row are. */
function standsOut(numbers: string[], rest: Row[]): boolean {
  const others = rest.map(({ cells }) => cells.filter(isNumber));
  const isYear = (cell: string): boolean => /^(19|20)\d\d$/.test(cell);
  const isWhole = (cell: string): boolean => /^\d+$/.test(cell);
  if (numbers.length < 2) return false;
  if (numbers.every(isYear)) return !others.some((row) => row.every(isYear));
  const rises = numbers.every((cell, k) => isWhole(cell) && (k === 0 || Number(cell) > Number(numbers[k - 1])));
  const namesColumns = isRowNumbering(numbers) || isText(rest[0].cells[0]);
  return rises && namesColumns && rest.length > 1 && !others.some((row) => row.some(isWhole));
}

/** The header of a table whose columns are named by numbers, if the corner above its labels is empty. */
function numberedHeader([first, ...rest]: Row[]): Row | undefined {
  const labels = rest.map(({ cells }) => cells[0]);
  const numbered = hasIndex(first, rest) && isRowNumbering(filled(first));
  if (first.cells[0] === '' && rest.length > 0 && (numbered || labels.every(isText))) return first;
  const numbers = first.cells.filter(isNumber);
  if (rest.length > 0 && standsOut(numbers, rest)) {
    throw new TableFault(
      `, row ${first.number}, could be a header or data. If it is a header, put a letter in each name, as in ` +
        `'y${brief(numbers[0])}', or read the columns by name. If it is data, add a header above it.`,
    );
  }
  return undefined;
}

export function wholeLayout(rows: Row[]): Layout {
  const found = findHeader(rows);
  const start =
    found >= 0
      ? found
      : rows.findIndex((row) => !isWordy(row) || (filled(row).length > 1 && widthOf(row) >= usualWidth(rows)));
  const table = start < 0 ? [] : rows.slice(start);
  const header = found >= 0 ? table[0] : table.length > 0 ? numberedHeader(table) : undefined;
  const body = header ? bodyUnder(table, header).body : table;
  if (header && body.length === 0) throw new TableFault(' has no rows under its header.');
  const width = header ? widthOf(header) : usualWidth(body);
  const isEmpty = (column: number): boolean => body.every(({ cells }) => !cells[column]);
  const isMissed = (column: number): boolean =>
    header ? header.cells[column] !== '' : body[0].cells.slice(0, column).some(isNumber);
  const isIndex = hasIndex(header, body);
  const columns = Array.from({ length: width }, (_, column) => column).filter((column) =>
    isEmpty(column) ? isMissed(column) : isNumeric(body, column) && !(column === 0 && isIndex),
  );
  if (body.length === 0 || columns.length === 0) {
    throw new TableFault(' holds no column of numbers. Separate its cells with commas, semicolons, tabs or spaces.');
  }
  const doubt =
    isNameless(header) && !isIndex && firstCellsAreWhole(body)
      ? ': its first column has no name, and could be row numbers. ' +
        'It is read as data, since they repeat. Name it, or delete it.'
      : undefined;
  return { header, firstRow: body[0].number, columns, width, numeric: columns, doubt };
}

/** The header where the usual search finds none: one with a gap or a number among its names, or one in a comment. */
function looseHeader(sheet: Sheet, rows: Row[], width: number): Row | undefined {
  const start = rows.findIndex((row) => widthOf(row) >= width || !isWordy(row));
  const [first, ...rest] = rows.slice(start);
  const numeric = numericColumns(undefined, rest, width);
  const isNumbers = (column: number): boolean => !rest.some(({ cells }) => isText(cells[column] ?? ''));
  if (numeric.some((column) => isText(first.cells[column] ?? '') && isNumbers(column))) return first;
  if (rest.length > 0 && hasIndex(first, rest) && filled(first).length === width - 1) return first;
  let comment: Row | undefined;
  sheet.eachRow(() => false, { onComment: (row) => void (comment = row) });
  const cells = comment && namesIn(comment, width);
  return comment && cells && width > 1 ? { ...comment, cells } : undefined;
}

/** For a table whose rows are records, of which some may have no numbers at all. It names no columns to read. */
export function recordLayout(sheet: Sheet, rows: Row[]): Layout {
  const hasNumbers = rows.some(({ cells }) => cells.some(isNumber));
  const width = usualWidth(rows);
  let header = hasNumbers
    ? (rows[findHeader(rows)] ?? looseHeader(sheet, rows, width))
    : rows.find((row) => widthOf(row) >= width && row.cells.some(isText));
  const start = Math.max(
    0,
    rows.findIndex((row) => !isWordy(row) || widthOf(row) >= width),
  );
  const [first, ...rest] = rows.slice(start);
  let doubt: string | undefined;
  if (!header && rest.length > 0 && standsOut(first.cells.filter(isNumber), rest)) {
    header = first;
    doubt = `, row ${first.number}, is read as a header, but could be data. If it is data, add a header above it.`;
  }
  if (!header) {
    const widest = Math.max(width, first.cells.length === rest[0]?.cells.length ? first.cells.length : 0);
    return { firstRow: first.number, columns: [], width: widest, numeric: [] };
  }
  header = withSecondLevel(header, rows);
  return { ...layoutUnder(rows, header, []), hasIndex: hasIndex(header, bodyUnder(rows, header).body), doubt };
}
