import type { Row, Sheet } from './sheet';

/** The rows of a sheet by their place, from 0. Of a text file only where each stands is kept, and not its cells. */
export class Records {
  count = 0;
  /** As a spreadsheet numbers them. */
  readonly numbers: Int32Array;
  /** Where each begins in the file, whose quoted cells may hold line ends. */
  readonly lines: Int32Array;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly kept: Row[] = [];
  /** How far the text's lines have been counted. */
  private readonly counted: { offset: number; line: number };

  constructor(private readonly sheet: Sheet) {
    [this.numbers, this.lines, this.starts, this.ends] = [0, 1, 2, 3].map(() => new Int32Array(sheet.lineCount));
    this.counted = { offset: 0, line: sheet.source?.firstLine ?? 1 };
  }

  add(row: Row): void {
    const { source } = this.sheet;
    const { counted } = this;
    const { number, start = 0, end = 0 } = row;
    if (!source) this.kept.push(row);
    for (; source && counted.offset < start; counted.line++)
      counted.offset = source.text.indexOf(source.newline, counted.offset) + 1 || start;
    this.numbers[this.count] = number;
    this.lines[this.count] = source ? counted.line : number;
    this.starts[this.count] = start;
    this.ends[this.count++] = end;
  }

  row(place: number): Row {
    const { source } = this.sheet;
    if (!source) return this.kept[place];
    return { number: this.numbers[place], cells: source.cellsIn(this.starts[place], this.ends[place]) };
  }

  cell(place: number, column: number): string {
    const { source } = this.sheet;
    if (!source) return this.kept[place].cells[column] ?? '';
    return source.cellIn(this.starts[place], this.ends[place], column);
  }

  /** Whether a workbook holds the cell as a number. */
  isStored(place: number, column: number): boolean {
    return this.kept.length > 0 && this.kept[place].stored?.[column] === true;
  }
}
