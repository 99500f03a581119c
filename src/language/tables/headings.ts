import { quoted } from '../finding';
import { nearest } from '../spelling';
import { isDecorated, isNumber, isPlaceholder, isText } from './cells';
import { DelimitedSheet } from './delimited';
import { recordLayout, type Layout } from './layout';
import type { Opened } from './matching';
import { type Sheet, TableFault } from './sheet';
import { asSpaced } from './spaced';

const MOST_LISTED = 12;
/** A column's kind is told by this many rows, since the first trials of a study may all have failed. */
const TELLING_ROWS = 2000;

export interface Column {
  /** Its heading, or else its number from 1. */
  name: string;
  /** Whether its first rows show it to hold numbers. A nameless index does not count. */
  isNumeric: boolean;
  /** Some of the words that stand among its numbers, as `None` and `auto` do among settings. */
  words?: string[];
}

function comparable(name: string): string {
  return name.normalize().replace(/\s+/g, ' ').trim();
}

export function listColumns(columns: readonly Column[], most = MOST_LISTED): string {
  const names = columns.slice(0, most).map(({ name }) => quoted(name));
  return names.join(', ') + (columns.length > most ? ', …' : '');
}

/** The column of this name, in any letter case, or else of this number. Throws a `TableFault`. */
export function findColumn(columns: readonly Column[], name: string): number {
  const names = columns.map((column) => column.name);
  const wanted = comparable(name);
  const alike = [...names.keys()].filter((column) => names[column].toLowerCase() === wanted.toLowerCase());
  const exact = alike.filter((column) => names[column] === wanted);
  const [first, second] = exact.length > 0 ? exact : alike;
  if (second !== undefined) {
    const both = `columns ${first + 1} and ${second + 1} are both called ${quoted(name)}`;
    throw new TableFault(`: ${both}. Rename one, or give its number.`);
  }
  if (first !== undefined) return first;
  if (/^[1-9]\d*$/.test(wanted) && Number(wanted) <= names.length) return Number(wanted) - 1;
  if (names.every((other, column) => other === `${column + 1}`))
    throw new TableFault(` has no header, and no column ${quoted(name)}. Its columns are 1 to ${names.length}.`);
  const has = (test: 'startsWith' | 'includes'): string | undefined =>
    names.find((other) => /\D/.test(wanted) && other.toLowerCase()[test](wanted.toLowerCase()));
  const meant = nearest(wanted, names) ?? has('startsWith') ?? (wanted.length > 2 ? has('includes') : undefined);
  const advice = meant ? `Did you mean ${quoted(meant)}?` : `Its columns are ${listColumns(columns)}.`;
  throw new TableFault(` has no column ${quoted(name)}. ${advice}`, 'data', meant);
}

/** The columns that hold numbers, by more rows than a layout is told from, and the words among those. */
function numericColumns(sheet: Sheet, { width, firstRow, hasIndex }: Layout): Map<number, string[]> {
  const [numbers, texts] = [new Int32Array(width), new Int32Array(width)];
  const words = Array.from({ length: width }, () => new Set<string>());
  let rows = 0;
  sheet.eachRow(({ number, cells }) => {
    if (number < firstRow) return true;
    cells.slice(0, width).forEach((cell, column) => {
      if (isNumber(cell)) return void numbers[column]++;
      if (cell !== '' && words[column].size < MOST_LISTED) words[column].add(cell);
      if (!isPlaceholder(cell) && (isText(cell) || isDecorated(cell))) texts[column]++;
    });
    return ++rows < TELLING_ROWS;
  });
  // Some labels are numbers, and some results are "failed". Labels mostly come first.
  const holdsNumbers = (column: number): boolean =>
    numbers[column] > 0 && numbers[column] * (column === 0 ? 1 : 4) >= texts[column];
  const numeric = [...numbers.keys()].filter((column) => holdsNumbers(column) && !(column === 0 && hasIndex));
  return new Map(numeric.map((column) => [column, [...words[column]]]));
}

/** How a table divides into records, as far as its first rows tell. */
export class Headings {
  readonly sheet: Sheet;
  readonly layout: Layout;
  readonly columns: Column[];
  /** Another plausible reading, as a message that goes on from the file's name. */
  readonly doubt: string | undefined;

  constructor(opened: Opened) {
    const file = opened.sheet instanceof DelimitedSheet ? opened.sheet : undefined;
    const { sheet, sample } = (file && asSpaced(file, true)) ?? opened;
    const layout = recordLayout(sheet, sample);
    const numeric = numericColumns(sheet, layout);
    const given = Array.from({ length: layout.width }, (_, column) => comparable(layout.header?.cells[column] ?? ''));
    const taken = new Set(given);
    this.sheet = sheet;
    this.doubt = layout.doubt ?? file?.doubt;
    this.layout = { ...layout, numeric: [...numeric.keys()] };
    this.columns = given.map((name, column) => ({
      name: name || (taken.has(`${column + 1}`) ? `column ${column + 1}` : `${column + 1}`),
      isNumeric: numeric.has(column),
      ...(numeric.get(column)?.[0] && { words: numeric.get(column) }),
    }));
  }
}
