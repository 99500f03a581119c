import { isNumber, isResult, isText, trimmed } from './cells';
import type { DelimitedSheet } from './delimited';
import { type Asides, type Row, sampleOf, type Sheet, type TextSource } from './sheet';

const CELL = /"[^"]*"|[^ \t\r]+/g;
/** The same, for going from one to the next. */
const CELL_AHEAD = new RegExp(CELL);
const COMMENT = /^\s*#\s/;

/** A text file whose cells are parted by runs of spaces, as NumPy's `savetxt` writes them. */
export class SpacedSheet implements Sheet, TextSource {
  readonly separator = ' ';
  readonly mayBeWider = false;
  readonly firstLine = 1;
  readonly source = this;
  readonly lineCount: number;
  readonly text: string;
  readonly newline: string;

  constructor({ lineCount, text, newline }: DelimitedSheet) {
    [this.lineCount, this.text, this.newline] = [lineCount, text, newline];
  }

  cellsIn(start: number, end: number): string[] {
    return (this.text.slice(start, end).replace(COMMENT, '').match(CELL) ?? []).map((cell) => trimmed(cell));
  }

  cellIn(start: number, end: number, column: number): string {
    const line = this.text.slice(start, end);
    CELL_AHEAD.lastIndex = 0;
    for (let passed = 0; passed < column; passed++) if (!CELL_AHEAD.test(line)) return '';
    return trimmed(CELL_AHEAD.exec(line)?.[0]);
  }

  eachRow(visit: (row: Row) => boolean | void, { onComment }: Asides = {}): void {
    const { text, newline } = this;
    for (let next = 0, number = 1; next < text.length; number++) {
      const start = next;
      next = text.indexOf(newline, start) + 1 || text.length + 1;
      const end = next - 1;
      const line = text.slice(start, end);
      const isComment = COMMENT.test(line);
      const cells = this.cellsIn(start, end);
      if (cells.length === 0) continue;
      if (isComment) onComment?.({ number, cells: cells.some(isNumber) ? [line] : cells.with(0, `# ${cells[0]}`) });
      else if (visit({ number, cells, start, end }) === false) return;
    }
  }
}

/**
 * The file as a spaced sheet, if its first rows make a table so: all of one width, and with no other separator.
 * Among records, a first column that counts the rows may lack a name, as R and pandas print it.
 */
export function asSpaced(file: DelimitedSheet, isRecords = false): { sheet: Sheet; sample: Row[] } | undefined {
  if (file.isDeclared) return undefined;
  const sheet = new SpacedSheet(file);
  const sample = sampleOf(sheet);
  const first = sample.findIndex(
    (row, k) => row.cells.some(isResult) && row.cells.length === sample[k + 1]?.cells.length,
  );
  const body = first < 0 ? sample.slice(-1) : sample.slice(first);
  const header = sample[sample.length - body.length - 1];
  const width = body[0]?.cells.length ?? 0;
  const isCounted = body.every(({ cells }, k) => cells[0] === `${k + Number(body[0].cells[0] === '1')}`);
  if (isRecords && isCounted && width > 2 && header?.cells.length === width - 1) header.cells.unshift('');
  const isClean = (cell: string): boolean => !/[,;|]/.test(cell) || (isNumber(cell) && /^[^;|,]+,\d[^,]*$/.test(cell));
  const isRow = ({ cells }: Row): boolean => cells.length === width && cells.some(isResult) && cells.every(isClean);
  if (width < 2 || !body.every(isRow)) return undefined;
  // With no header, `5 kg` is a quantity and not two cells.
  const fits = header
    ? header.cells.length === width && header.cells.every(isClean)
    : !body.some(({ cells }) => cells.slice(1).some(isText));
  const hasTabs =
    file.separator === '\t' &&
    sampleOf(file)
      .at(-1)
      ?.cells.some((cell) => /\d \d/.test(cell)) !== true;
  return fits && !hasTabs ? { sheet, sample } : undefined;
}
