import { grouped, quoted } from '../finding';
import type { ChosenRow } from '../model';
import { type DecimalMark, isNearlyNumber, isNumber, isPlaceholder, isText, readNumber } from './cells';
import { isNoRecord } from './headers';
import { findColumn, type Headings } from './headings';
import { checkWidth, Evidence, readNumbers } from './numbers';
import { Records } from './records';
import { caught, type Row, type Sheet, TableFault } from './sheet';
import { SummaryWatch } from './summaries';

const LABEL_HEADING = /^(?:name|label|title|id)$/i;
const DATE_OR_TIME = /^\d+(?:[-/.:]\d+[-/.:]\d|:\d\d$| days? )/;
/** A column names the rows if, of this many from all over the table, this share have a text of their own. */
const LABEL_SAMPLE = 500;
const LABEL_SHARE = 0.75;
/** More digits than a number holds. */
const SERIAL_NUMBER = /^\d{16,}$/;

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

/**
 * A table as records, for `choose` and `fit`. Columns count from 0, and each is read only when it is asked for.
 * Whatever is wrong is thrown as a `TableFault`.
 */
export class Rows {
  /** By column. One with no heading goes by its number, from 1. */
  readonly names: string[];
  readonly doubt: string | undefined;
  private readonly records: Records;
  /** The names, with its number added to one that comes again. */
  private readonly keys: string[];
  private readonly numberColumns = new Map<number, NumberColumn | TableFault>();
  private readonly textColumns = new Map<number, TextColumn>();
  private labels?: number;
  private marks?: Set<DecimalMark>;

  constructor(private readonly headings: Headings) {
    const { sheet, layout, columns } = headings;
    const seen = new Set<string>();
    this.names = columns.map(({ name }) => name);
    this.keys = this.names.map((name, column) => (seen.size < seen.add(name).size ? name : `${name} (${column + 1})`));
    const records = (this.records = new Records(sheet));
    const watch = new SummaryWatch(sheet, layout, true);
    // With no label or index, a failed trial leaves nothing but separators. After the last row they are a margin.
    const mayBeEmpty = columns.every(({ isNumeric }) => isNumeric);
    const empty: Row[] = [];
    const take = (row: Row): void => {
      if (row.number < layout.firstRow || isNoRecord(row, layout.header)) return;
      checkWidth(sheet, layout, row);
      watch.see(row);
      if (empty.length > 0) for (const each of empty.splice(0)) records.add(each);
      records.add(row);
    };
    sheet.eachRow(take, {
      onEmptyCells: (row) => void (mayBeEmpty && row.number >= layout.firstRow && empty.push(row)),
    });
    if (records.count === 0) throw new TableFault(' has no rows under its header.');
    const doubt = watch.concludeRecords((column) => {
      const read = caught(() => this.numbers(column));
      return read instanceof TableFault ? undefined : read.values;
    });
    this.doubt = doubt ?? headings.doubt;
  }

  get count(): number {
    return this.records.count;
  }

  /** The column that names the rows, or -1: one of texts that are no dates and are mostly distinct. */
  get labelColumn(): number {
    return (this.labels ??= this.findLabels());
  }

  /** Whether its first rows show a column to hold numbers. */
  isNumeric(column: number): boolean {
    return this.headings.columns[column].isNumeric;
  }

  /** The column of this name, in any letter case, or else of this number. */
  find(name: string): number {
    return findColumn(this.headings.columns, name);
  }

  numbers(column: number): NumberColumn {
    const numbers = this.numberColumns.get(column) ?? caught(() => this.readColumn(column));
    this.numberColumns.set(column, numbers);
    if (numbers instanceof TableFault) throw numbers;
    return numbers;
  }

  texts(column: number): TextColumn {
    const known = this.textColumns.get(column);
    if (known) return known;
    const seen = new Map<string, number>();
    const codes = new Int32Array(this.count).map((_, place) => {
      const text = this.records.cell(place, column);
      return seen.get(text) ?? seen.set(text, seen.size).size - 1;
    });
    const texts = { codes, texts: [...seen.keys()] };
    this.textColumns.set(column, texts);
    return texts;
  }

  /** `row` counts from 1. */
  describe(row: number): ChosenRow {
    const { cells } = this.records.row(row - 1);
    return {
      row,
      cells: Object.fromEntries(this.keys.map((key, column) => [key, this.valueOf(row - 1, column, cells[column])])),
      label: cells[this.labelColumn] || `row ${row}`,
      line: this.records.lines[row - 1],
    };
  }

  private valueOf(place: number, column: number, cell = ''): number | string | null {
    const isIndex = column === 0 && this.headings.layout.hasIndex;
    if (cell === '' || !(isIndex || this.isNumeric(column)) || SERIAL_NUMBER.test(cell)) return cell || null;
    let read = this.numberColumns.get(column);
    let value = NaN;
    if (!read) {
      // Only a cell such as 1,234 needs the rest of its column.
      const [point, comma] = [readNumber(cell, '.'), readNumber(cell, ',')];
      value = Number.isNaN(point) ? comma : point;
      if (value !== comma && !Number.isNaN(value + comma)) read = caught(() => this.numbers(column));
    }
    if (read) value = read instanceof TableFault ? NaN : read.values[place];
    return Number.isFinite(value) ? value : cell;
  }

  private findLabels(): number {
    const { count, names } = this;
    const size = Math.min(count, LABEL_SAMPLE);
    const rows = Array.from({ length: size }, (_, k) => this.records.row(Math.floor((k * count) / size)));
    const isLabels = (column: number): boolean => {
      const texts = [...new Set(rows.map(({ cells }) => cells[column] ?? ''))].filter((text) => text !== '');
      return texts.length >= LABEL_SHARE * size && texts.some(isText) && !texts.some((text) => DATE_OR_TIME.test(text));
    };
    const columns = [...names.keys()].filter((column) => !this.isNumeric(column));
    return [...columns.filter((column) => LABEL_HEADING.test(names[column])), ...columns].find(isLabels) ?? -1;
  }

  /** The cells that hold numbers are read as any column is, with its checks of marks and units. */
  private readColumn(column: number): NumberColumn {
    const { records } = this;
    const { sheet, layout } = this.headings;
    const places = new Int32Array(records.count);
    let count = 0;
    const nearly: number[] = [];
    const row = { number: 0, cells: this.names.map(() => ''), stored: this.names.map(() => false) };
    const eachRow: Sheet['eachRow'] = (visit) => {
      count = nearly.length = 0;
      for (let place = 0; place < records.count; place++) {
        if (!isNumber((row.cells[column] = records.cell(place, column)))) {
          if (isNearlyNumber(row.cells[column])) nearly.push(place);
          continue;
        }
        row.number = records.numbers[place];
        row.stored[column] = records.isStored(place, column);
        places[count++] = place;
        visit(row);
      }
    };
    const alone = { lineCount: records.count, separator: sheet.separator, mayBeWider: false, eachRow };
    const read = caught(() =>
      readNumbers(
        alone,
        { ...layout, columns: [column] },
        () => true,
        () => this.provenMarks(),
      ),
    );
    const values = new Float64Array(records.count).fill(NaN);
    if (count === 0) return { values, doubt: undefined };
    if (read instanceof TableFault) throw read;
    for (let k = 0; k < count; k++) if (Number.isFinite(read.numbers[k])) values[places[k]] = read.numbers[k];
    return { values, doubt: read.doubt ?? this.doubtLeftOut(column, nearly) };
  }

  /** A cell such as `1.2k` is no failed trial, and its row may be the best. */
  private doubtLeftOut(column: number, places: number[]): string | undefined {
    if (places.length === 0) return undefined;
    const { records } = this;
    const more =
      places.length > 1 ? `, nor ${places.length > 2 ? 'are' : 'is'} ${grouped(places.length - 1)} more` : '';
    return (
      `, row ${records.numbers[places[0]]}, column ${quoted(this.names[column])}: ` +
      `${quoted(records.cell(places[0], column))} is not a plain number${more}. ` +
      'Such a row is left out. Write the number alone, with no unit.'
    );
  }

  /** The decimal marks that the columns of numbers prove. */
  private provenMarks(): Set<DecimalMark> {
    const { records } = this;
    const marksOf = (column: number): DecimalMark[] => {
      const evidence = new Evidence();
      for (let place = 0; place < records.count; place++) {
        const cell = records.cell(place, column);
        if (cell === '' || records.isStored(place, column)) continue;
        if (!evidence.weigh(cell, records.numbers[place], column) && !isPlaceholder(cell)) return [];
      }
      return Object.keys(evidence.proofs) as DecimalMark[];
    };
    return (this.marks ??= new Set(this.headings.layout.numeric.flatMap(marksOf)));
  }
}
