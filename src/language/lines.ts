import type { Place } from './model';

/** A stretch of the source, by offsets in UTF-16 units; the end is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** Converts between offsets and the lines and columns that people and editors use, which count from 1. */
export class Lines {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    const ending = /\r\n?|\n/g;
    while (ending.test(text)) this.starts.push(ending.lastIndex);
  }

  get count(): number {
    return this.starts.length;
  }

  lineOf(offset: number): number {
    let low = 0;
    let high = this.starts.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  /** The end of the text for the line after the last. */
  startOf(line: number): number {
    return this.starts[Math.max(line, 1) - 1] ?? this.text.length;
  }

  /** Before the line's ending. */
  endOf(line: number): number {
    if (line >= this.count) return this.text.length;
    const next = this.startOf(line + 1);
    return next - (next >= 2 && this.text.startsWith('\r\n', next - 2) ? 2 : 1);
  }

  offsetOf(line: number, column: number): number {
    return Math.min(this.startOf(line) + Math.max(column, 1) - 1, this.endOf(Math.max(line, 1)));
  }

  place({ start, end }: Span): Place {
    const line = this.lineOf(start);
    const endLine = this.lineOf(end);
    return { line, column: start - this.startOf(line) + 1, endLine, endColumn: end - this.startOf(endLine) + 1 };
  }
}
