import Papa from 'papaparse';
import { decodeText } from '../decode';
import { Tensor } from '../expansion/values';
import { Finding } from '../finding';
import type { Text } from '../syntax/tree';

/** A table's bytes, or why they cannot be had ("no such file"). `path` is as written in the source. */
export type ReadFile = (path: string) => Uint8Array | { error: string; code?: 'limit' };

export class Tables {
  readonly paths: string[] = [];

  constructor(private readonly readFile?: ReadFile) {}

  read(path: Text, column?: Text): Tensor {
    if (!this.paths.includes(path.text)) this.paths.push(path.text);
    const bytes = this.readFile?.(path.text) ?? { error: 'tables cannot be read here' };
    if ('error' in bytes) throw new Finding(bytes.code ?? 'data', path, `Cannot read "${path.text}": ${bytes.error}.`);
    const rows = Papa.parse<string[]>(decodeText(bytes), { skipEmptyLines: 'greedy' }).data;
    const index = column ? rows[0].indexOf(column.text) : 0;
    const body = column || rows[0].some((cell) => Number.isNaN(Number(cell))) ? rows.slice(1) : rows;
    const numbers = Float64Array.from(column ? body.map((row) => row[index]) : body.flat(), Number);
    if (numbers.some(Number.isNaN)) throw new Finding('data', path, `"${path.text}" has a cell that is not a number.`);
    return new Tensor(column ? [body.length] : [body.length, body[0].length], numbers);
  }
}
