import { quoted } from '../finding';
import type { ChosenRow } from '../model';
import { nearest } from '../spelling';
import { isNumber, isPlaceholder, isText } from './cells';
import { DelimitedSheet } from './delimited';
import { type Layout, layoutUnder, wholeLayout } from './layout';
import type { Opened } from './matching';
import { checkWidth, readNumbers } from './numbers';
import { caught, type Row, type Sheet, TableFault } from './sheet';
import { asSpaced } from './spaced';
import { SummaryWatch } from './summaries';

const MOST_LISTED = 12;
const LABEL_HEADING = /^(name|label|title|id)$/i;
const DATE_OR_TIME = /^\d+(?:[-/.:]\d+[-/.:]\d| days? )/;

export interface NumberColumn {
  /** One for each row: NaN where it has no finite number. It is shared, and must not be changed. */
  values: Float64Array;
  /** Another plausible reading, as a message that goes on from the file's name. */
  doubt: string | undefined;
}

/** Row k, from 0, holds `texts[codes[k]]`. The texts are distinct. */
export interface TextColumn {
  codes: Int32Array;
  texts: string[];
}

function comparable(name: string): string {
  return name.normalize().replace(/\s+/g, ' ').trim();
}

/** A table of nothing but text has its header first. */
function layoutOf(sample: Row[]): Layout {
  return sample.some(({ cells }) => cells.some(isNumber)) ? wholeLayout(sample) : layoutUnder(sample, sample[0], []);
}

/** A table as records, for `choose` and `fit`. Columns count from 0. Whatever is wrong is thrown as a `TableFault`. */
export class Rows {
  /** By column. One with no heading goes by its number, from 1. */
  readonly names: string[];
  readonly doubt: string | undefined;
  private readonly sheet: Sheet;
  private readonly layout: Layout;
  private readonly rows: Row[] = [];
  private readonly lines: number[] = [];
  private readonly numberColumns = new Map<number, NumberColumn>();
  private readonly textColumns = new Map<number, TextColumn>();
  private labels?: number;

  constructor(opened: Opened) {
    const file = opened.sheet instanceof DelimitedSheet ? opened.sheet : undefined;
    const { sheet, sample } = (file && asSpaced(file)) ?? opened;
    const layout = layoutOf(sample);
    [this.sheet, this.layout] = [sheet, layout];
    this.names = Array.from({ length: layout.width }, (_, k) => comparable(layout.header?.cells[k] || `${k + 1}`));
    const watch = new SummaryWatch(sheet, { ...layout, columns: [] });
    let breaks = 0;
    sheet.eachRow((row) => {
      if (row.number >= layout.firstRow) {
        checkWidth(sheet, layout, row);
        watch.see(row);
        this.rows.push(row);
        this.lines.push(row.number + breaks);
      }
      if (file) for (const cell of row.cells) if (cell.includes('\n')) breaks += cell.split('\n').length - 1;
    });
    if (this.rows.length === 0) throw new TableFault(' has no rows under its header.');
    this.doubt = watch.conclude(new Float64Array(0), new Map()) ?? file?.doubt;
  }

  get count(): number {
    return this.rows.length;
  }

  /** The column that names the rows, or -1: one of distinct texts that are no dates. */
  get labelColumn(): number {
    const isLabels = (column: number): boolean => {
      const { texts } = this.texts(column);
      return (
        texts.length === this.count && texts.some(isText) && !texts.some((text) => !text || DATE_OR_TIME.test(text))
      );
    };
    const columns = [...this.names.keys()].filter((column) => !this.layout.numeric.includes(column));
    return (this.labels ??=
      [...columns.filter((column) => LABEL_HEADING.test(this.names[column])), ...columns].find(isLabels) ?? -1);
  }

  /** Whether its first rows show a column to hold numbers. */
  isNumeric(column: number): boolean {
    return this.layout.numeric.includes(column);
  }

  /** The column of this name, in any letter case, or else of this number. */
  find(name: string): number {
    const { names } = this;
    const wanted = comparable(name);
    const alike = [...names.keys()].filter((column) => names[column].toLowerCase() === wanted.toLowerCase());
    const exact = alike.filter((column) => names[column] === wanted);
    const [first, second] = exact.length > 0 ? exact : alike;
    if (second !== undefined)
      throw new TableFault(`: columns ${first + 1} and ${second + 1} are both called ${quoted(name)}. Rename one.`);
    if (first !== undefined) return first;
    if (/^[1-9]\d*$/.test(wanted) && Number(wanted) <= names.length) return Number(wanted) - 1;
    if (!this.layout.header)
      throw new TableFault(` has no header, and no column ${quoted(name)}. Its columns are 1 to ${names.length}.`);
    const meant =
      nearest(wanted, names) ?? names.find((other) => wanted && other.toLowerCase().startsWith(wanted.toLowerCase()));
    const listed = names.slice(0, MOST_LISTED).map(quoted).join(', ') + (names.length > MOST_LISTED ? ', …' : '');
    const advice = meant ? `Did you mean ${quoted(meant)}?` : `Its columns are ${listed}.`;
    throw new TableFault(` has no column ${quoted(name)}. ${advice}`, 'data', meant);
  }

  numbers(column: number): NumberColumn {
    const known = this.numberColumns.get(column);
    if (known) return known;
    const hasNumber = ({ cells }: Row): boolean => isNumber(cells[column] ?? '');
    const read = this.rows.some(hasNumber)
      ? readNumbers(this.sheet, { ...this.layout, columns: [column] }, hasNumber)
      : undefined;
    let next = 0;
    const values = Float64Array.from(this.rows, (row) => {
      const value = read && hasNumber(row) ? read.numbers[next++] : NaN;
      return Number.isFinite(value) ? value : NaN;
    });
    const numbers = { values, doubt: read?.doubt };
    this.numberColumns.set(column, numbers);
    return numbers;
  }

  texts(column: number): TextColumn {
    const known = this.textColumns.get(column);
    if (known) return known;
    const seen = new Map<string, number>();
    const codes = Int32Array.from(this.rows, ({ cells }) => {
      const text = cells[column] ?? '';
      if (!seen.has(text)) seen.set(text, seen.size);
      return seen.get(text) as number;
    });
    const texts = { codes, texts: [...seen.keys()] };
    this.textColumns.set(column, texts);
    return texts;
  }

  /** `row` counts from 1. */
  describe(row: number): ChosenRow {
    const { cells } = this.rows[row - 1];
    const valueOf = (column: number): number | string | null => {
      const cell = cells[column] ?? '';
      if (cell === '' || isPlaceholder(cell) || column === this.labelColumn || !isNumber(cell)) return cell || null;
      const numbers = caught(() => this.numbers(column));
      return numbers instanceof TableFault || Number.isNaN(numbers.values[row - 1]) ? cell : numbers.values[row - 1];
    };
    return {
      row,
      cells: Object.fromEntries(this.names.map((name, column) => [name, valueOf(column)])),
      label: cells[this.labelColumn] ?? `row ${row}`,
      line: this.lines[row - 1],
    };
  }
}
