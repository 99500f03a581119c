import { quoted } from '../finding';
import { LIMITS, MEGABYTE } from '../limits';
import { remembered } from '../memory';
import type { LabelSet } from '../sets';
import { DelimitedSheet } from './delimited';
import { Headings } from './headings';
import { type LabelColumn, readLabels } from './labels';
import { columnNames } from './layout';
import { type Opened, type Reading, readTable } from './matching';
import { Rows } from './rows';
import { caught, sampleOf, TableFault } from './sheet';
import { asSpaced } from './spaced';
import { Workbook } from './workbook';

/** A table's bytes, or why they cannot be had ("no such file"). `path` is as written in the source. */
export type ReadFile = (path: string) => Uint8Array | { error: string; code?: 'limit' };

const ZIP = [0x50, 0x4b, 0x03, 0x04];
/** The container of `.xls` files, and of workbooks with a password. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];
/** Readings that are kept, since the editor asks again at every key. */
const KEPT_READINGS = 64;

function startsWith(bytes: Uint8Array, mark: number[]): boolean {
  return mark.every((byte, k) => bytes[k] === byte);
}

/** One file, or one sheet of a workbook, with what has been read from it. */
export class Table {
  private opened?: Opened | TableFault;
  private records?: Rows | TableFault;
  private book?: Workbook;
  private readonly sheets = new Map<string, Table>();
  private heads?: Headings | TableFault;
  private readonly readings = new Map<string, Reading | TableFault>();
  private readonly labelColumns = new Map<string | undefined, LabelColumn | TableFault>();
  private readonly sets = new WeakMap<Reading | TableFault, readonly (LabelSet | undefined)[]>();

  constructor(
    readonly content: ReturnType<ReadFile>,
    private readonly sheetName?: string,
  ) {}

  /** With no name, the file's first sheet. */
  sheet(name: string | undefined): Table {
    return name === undefined
      ? this
      : remembered(this.sheets, name, () => new Table(this.content, name), KEPT_READINGS);
  }

  /** One column, or all the numbers, matched to the sets of the array that they are for. */
  read(column?: string, sets: readonly (LabelSet | undefined)[] = []): Reading | TableFault {
    const key = JSON.stringify([column ?? null, sets.map((set) => set?.name)]);
    const kept = this.readings.get(key);
    if (kept && this.sets.get(kept)?.some((set, k) => set !== sets[k])) this.readings.delete(key);
    const reading = remembered(
      this.readings,
      key,
      () => this.eitherWay((opened) => extract(opened, column, sets)),
      KEPT_READINGS,
    );
    this.sets.set(reading, sets);
    return reading;
  }

  labels(column: string | undefined): LabelColumn | TableFault {
    const labels = this.labelColumns.get(column) ?? this.eitherWay((opened) => readLabels(opened, column));
    this.labelColumns.set(column, labels);
    return labels;
  }

  rows(): Rows | TableFault {
    const headings = this.headings();
    return (this.records ??= headings instanceof TableFault ? headings : caught(() => new Rows(headings)));
  }

  /** Of the columns that hold numbers, or of those that hold labels. */
  columnNames(kind: 'numbers' | 'labels' = 'numbers'): string[] {
    const opened = this.open();
    if (opened instanceof TableFault) return [];
    const spaced = opened.sheet instanceof DelimitedSheet ? asSpaced(opened.sheet) : undefined;
    return columnNames((spaced ?? opened).sample, kind);
  }

  headings(): Headings | TableFault {
    const opened = this.open();
    return (this.heads ??= opened instanceof TableFault ? opened : caught(() => new Headings(opened)));
  }

  sheetNames(): string[] {
    this.open();
    return this.book?.sheetNames ?? [];
  }

  private open(): Opened | TableFault {
    return (this.opened ??= caught(() => {
      const { content } = this;
      if ('error' in content) throw new TableFault(` cannot be read: ${content.error}.`, content.code);
      if (content.length > LIMITS.tableBytes) {
        const size = Math.ceil(content.length / MEGABYTE);
        throw new TableFault(` has ${size} MB, and the limit is ${LIMITS.tableBytes / MEGABYTE} MB.`, 'limit');
      }
      if (startsWith(content, COMPOUND_FILE))
        throw new TableFault(' is an .xls workbook, or has a password. Open it, and save as .xlsx or CSV, with none.');
      const book = startsWith(content, ZIP) ? (this.book = new Workbook(content)) : undefined;
      if (!book && this.sheetName !== undefined) throw new TableFault(': this is not a workbook, and has no sheets.');
      const sheet = book?.sheet(this.sheetName) ?? new DelimitedSheet(content);
      const sample = caught(() => sampleOf(sheet));
      if (sample instanceof TableFault) {
        // Quoted cells between spaces, as R writes them, look like text after a quote.
        const spaced = sheet instanceof DelimitedSheet && sheet.separator !== '\t' && asSpaced(sheet, true);
        if (spaced) return spaced;
        throw sample;
      }
      if (sample.length === 0) throw new TableFault(' is empty.');
      return { sheet, sample };
    }));
  }

  /** Spaces part cells only where the file cannot be read without that, since they also group thousands. */
  private eitherWay<T extends { doubt: string | undefined }>(read: (opened: Opened) => T): T | TableFault {
    const opened = this.open();
    if (opened instanceof TableFault) return opened;
    const { sheet, sample } = opened;
    let result = caught(() => read(opened));
    if (!(sheet instanceof DelimitedSheet)) return result;
    const last = sample[sample.length - 1];
    const spaced = last.cells.some((cell) => cell.includes(' ')) ? asSpaced(sheet) : undefined;
    if (result instanceof TableFault && spaced) result = caught(() => read(spaced));
    else if (!(result instanceof TableFault) && spaced && last.cells.length === 1) {
      result.doubt =
        `, row ${last.number}: ${quoted(last.cells[0])} is read as one cell, ` +
        `but could be ${spaced.sample.at(-1)?.cells.length}. ` +
        'Take the spaces out for one, or put commas in for several.';
    }
    if (!sheet.doubt) return result;
    if (result instanceof TableFault) return new TableFault(`${result.message} The file${sheet.doubt}`, result.code);
    result.doubt ??= sheet.doubt;
    return result;
  }
}

function extract(opened: Opened, column: string | undefined, sets: readonly (LabelSet | undefined)[]): Reading {
  if (column === undefined && opened.sheet.mayBeWider) {
    throw new TableFault(
      ' could be one column with commas in its numbers, or several under a title. ' +
        "Read the one column by its name, or add a first line 'sep=,' for several.",
    );
  }
  return readTable(opened, column, sets);
}
