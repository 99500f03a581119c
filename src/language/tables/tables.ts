import type { Tensor } from '../expansion/values';
import { Finding, replaceWith, Warning } from '../finding';
import type { Inputs } from '../model';
import { setOf, type Shape } from '../sets';
import type { Text } from '../syntax/tree';
import type { Rows } from './rows';
import { caught, type Extent, TableFault } from './sheet';
import { type ReadFile, Table } from './table';

export { type ReadFile, Table };

/** `book.xlsx#Prices` as a file and a sheet. Any other path may hold a `#` of its own. */
export function splitPath(path: string): { file: string; sheet?: string } {
  const match = /^(.*?\.(?:xls[xmb]?|ods))#(.*)$/i.exec(path);
  return match ? { file: match[1], sheet: match[2] } : { file: path };
}

/** The tables of one compilation. Each file is read once. */
export class Tables {
  private readonly tables = new Map<string, Table>();
  private readonly doubts = new Map<string, Warning>();
  private readonly extents = new Map<string, Extent>();

  /** `open` may hand out a table that it has kept from an earlier compilation. */
  constructor(private readonly open: (file: string) => Table) {}

  /** Of the files, without their sheets. */
  get paths(): string[] {
    return [...this.tables.keys()];
  }

  /** For the tables that have another plausible reading: each once, where it was first read. */
  get warnings(): Warning[] {
    return [...this.doubts.values()];
  }

  get sizes(): Inputs['tables'] {
    return [...this.extents].map(([path, extent]) => ({ path, ...extent }));
  }

  table(file: string): Table {
    const table = this.tables.get(file) ?? this.open(file);
    this.tables.set(file, table);
    return table;
  }

  /** `shape` is that of the array that the numbers are for. */
  read(path: Text, column?: Text, shape?: Shape): Tensor {
    const sets = shape?.axes ? shape.map((_, dimension) => setOf(shape, dimension)) : [];
    return this.take(path, column, (table) => table.read(column?.text, sets));
  }

  labels(path: Text, column?: Text): string[] {
    return this.take(path, column, (table) => table.labels(column?.text)).labels;
  }

  /** Something of a table's records. A fault is put on `column`, or else on the path. */
  fromRows<T>(path: Text, column: Text | undefined, read: (rows: Rows) => { value: T; doubt?: string }): T {
    return this.take(path, column, (table) => {
      const rows = table.rows();
      if (rows instanceof TableFault) return rows;
      return caught(() => ({ ...read(rows), extent: { rows: rows.count, columns: rows.names.length } }));
    }).value;
  }

  private take<T extends { doubt?: string; extent: Extent }>(
    path: Text,
    column: Text | undefined,
    read: (table: Table) => T | TableFault,
  ): T {
    if (path.text.trim() === '') throw new Finding('data', path, 'Give the path of a table, such as "costs.csv".');
    const { file, sheet } = splitPath(path.text);
    const table = this.table(file);
    const part = read(table.sheet(sheet));
    const at = column && !('error' in table.content) ? column : path;
    if (!(part instanceof TableFault)) {
      const message = part.doubt && `"${path.text}"${part.doubt}`;
      if (message && !this.doubts.has(message)) this.doubts.set(message, new Warning('data', at, message));
      if (part.extent.rows >= (this.extents.get(path.text)?.rows ?? 0)) this.extents.set(path.text, part.extent);
      return part;
    }
    const meant =
      column && !/["\n]/.test(part.meantColumn ?? '"') ? replaceWith(column, `"${part.meantColumn}"`) : undefined;
    throw new Finding(part.code, at, `"${path.text}"${part.message}`, meant);
  }
}

export function readContent(readFile: ReadFile | undefined, path: string): ReturnType<ReadFile> {
  try {
    return readFile?.(path) ?? { error: 'no tables are within reach here' };
  } catch (thrown) {
    return { error: thrown instanceof Error ? thrown.message : String(thrown) };
  }
}
