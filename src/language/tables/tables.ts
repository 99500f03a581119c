import { Tensor } from '../expansion/values';
import { Finding, grouped, replaceWith } from '../finding';
import { LIMITS } from '../limits';
import type { Text } from '../syntax/tree';
import { columnLayout, numericColumnNames, wholeLayout } from './layout';
import { readNumbers } from './numbers';
import { type Row, Sheet, TableFault } from './sheet';

/** A table's bytes, or why they cannot be had ("no such file"). `path` is as written in the source. */
export type ReadFile = (path: string) => Uint8Array | { error: string; code?: 'limit' };

function caught<T>(work: () => T): T | TableFault {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof TableFault) return thrown;
    throw thrown;
  }
}

/** One file, with what has been read from it. */
export class Table {
  private opened?: { sheet: Sheet; sample: Row[] };
  private readonly parts = new Map<string | undefined, Tensor | TableFault>();

  constructor(readonly content: ReturnType<ReadFile>) {}

  /** One column, or all the numbers. */
  read(column?: string): Tensor | TableFault {
    const part = this.parts.get(column) ?? caught(() => this.extract(column));
    this.parts.set(column, part);
    return part;
  }

  columnNames(): string[] {
    const names = caught(() => numericColumnNames(this.open().sample));
    return names instanceof TableFault ? [] : names;
  }

  private open(): { sheet: Sheet; sample: Row[] } {
    if ('error' in this.content) throw new TableFault(` cannot be read: ${this.content.error}.`, this.content.code);
    if (!this.opened) {
      const sheet = new Sheet(this.content);
      this.opened = { sheet, sample: sheet.sample() };
    }
    return this.opened;
  }

  private extract(column: string | undefined): Tensor {
    const { sheet, sample } = this.open();
    if (sample.length === 0) throw new TableFault(' is empty.');
    if (column === undefined && sheet.mayBeWider) {
      throw new TableFault(
        ' could be one column with commas in its numbers, or several under a title. ' +
          "Read the one column by its name, or add a first line 'sep=,' for several.",
      );
    }
    const layout = column === undefined ? wholeLayout(sample) : columnLayout(sample, column);
    const width = layout.columns.length;
    if (sheet.lineCount * width > LIMITS.terms) {
      throw new TableFault(
        ` has more than ${grouped(LIMITS.terms)} numbers, which is the limit. Read only the columns that you need.`,
        'limit',
      );
    }
    const numbers = readNumbers(sheet, layout);
    return new Tensor(column === undefined ? [numbers.length / width, width] : [numbers.length], numbers);
  }
}

/** The tables of one compilation. Each file is read once. */
export class Tables {
  private readonly tables = new Map<string, Table>();

  /** `open` may hand out a table that it has kept from an earlier compilation. */
  constructor(private readonly open: (path: string) => Table) {}

  get paths(): string[] {
    return [...this.tables.keys()];
  }

  table(path: string): Table {
    const table = this.tables.get(path) ?? this.open(path);
    this.tables.set(path, table);
    return table;
  }

  read(path: Text, column?: Text): Tensor {
    if (path.text.trim() === '') throw new Finding('data', path, 'Give the path of a table, such as "costs.csv".');
    const table = this.table(path.text);
    const part = table.read(column?.text);
    if (part instanceof Tensor) return part;
    const at = column && !('error' in table.content) ? column : path;
    const fix =
      column && part.meantColumn && !/["\n]/.test(part.meantColumn)
        ? replaceWith(column, `"${part.meantColumn}"`)
        : undefined;
    throw new Finding(part.code, at, `"${path.text}"${part.message}`, fix);
  }
}

export function readContent(readFile: ReadFile | undefined, path: string): ReturnType<ReadFile> {
  try {
    return readFile?.(path) ?? { error: 'no tables are within reach here' };
  } catch (thrown) {
    return { error: thrown instanceof Error ? thrown.message : String(thrown) };
  }
}
