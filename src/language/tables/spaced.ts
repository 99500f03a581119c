import { isNumber, isResult, isText, trimmed } from './cells';
import type { DelimitedSheet } from './delimited';
import { type Asides, type Row, sampleOf, type Sheet } from './sheet';

const CELL = /"[^"]*"|[^ \t\r]+/g;
const COMMENT = /^\s*#\s/;

/** A text file whose cells are parted by runs of spaces, as NumPy's `savetxt` writes them. */
export class SpacedSheet implements Sheet {
  readonly separator = ' ';
  readonly mayBeWider = false;
  readonly lineCount: number;

  constructor(private readonly file: DelimitedSheet) {
    this.lineCount = file.lineCount;
  }

  eachRow(visit: (row: Row) => boolean | void, { onComment }: Asides = {}): void {
    const { text, newline } = this.file;
    for (let start = 0, number = 1; start < text.length; number++) {
      const end = text.indexOf(newline, start) + 1 || text.length + 1;
      const line = text.slice(start, end - 1);
      start = end;
      const isComment = COMMENT.test(line);
      const cells = (line.replace(COMMENT, '').match(CELL) ?? []).map((cell) => trimmed(cell));
      if (cells.length === 0) continue;
      if (isComment) onComment?.({ number, cells: cells.some(isNumber) ? [line] : cells.with(0, `# ${cells[0]}`) });
      else if (visit({ number, cells }) === false) return;
    }
  }
}

/** The file as a spaced sheet, if its first rows make a table so: all of one width, and with no other separator. */
export function asSpaced(file: DelimitedSheet): { sheet: Sheet; sample: Row[] } | undefined {
  if (file.isDeclared) return undefined;
  const sheet = new SpacedSheet(file);
  const sample = sampleOf(sheet);
  const first = sample.findIndex(
    (row, k) => row.cells.some(isResult) && row.cells.length === sample[k + 1]?.cells.length,
  );
  const body = first < 0 ? sample.slice(-1) : sample.slice(first);
  const header = sample[sample.length - body.length - 1];
  const width = body[0]?.cells.length ?? 0;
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
