import { quoted, written } from '../finding';
import { type DecimalMark, isDecorated, isNumber, isPlaceholder, readNumber } from './cells';
import type { Layout } from './layout';
import { type Row, type Sheet, TableFault } from './sheet';

/** A cell, for a message. */
interface Witness {
  row: number;
  column: number;
  cell: string;
}

const TOTAL = /^(grand |sub-?)?(totals?|sum|summe|gesamt|totale|totaal|somme|suma):?$/i;
const SUBTOTAL = /^sub-?totals?:?$/i;
const SUMMARY = /^(totals?|sum|overall|all|average|avg|mean|mittelwert|moyenne)\b/i;
/** How far a displayed total may be from the true one. */
const ROUNDING = 0.005;

function summaryRow({ number }: Row): TableFault {
  const advice = 'Delete it or, if it is data, give it another label.';
  return new TableFault(`, row ${number}, looks like a sum or an average of the rows above. ${advice}`);
}

/** What a column's cells show of how its decimals are marked. */
class Evidence {
  /** The first cell that can be read with one mark only. */
  readonly proofs: Partial<Record<DecimalMark, Witness>> = {};
  /** The first cell that gives another number with each mark, as 1,234 does. */
  doubt: Witness | undefined;

  get mark(): DecimalMark | undefined {
    return this.proofs['.'] ? '.' : this.proofs[','] && ',';
  }

  /** False if the cell is no number. */
  weigh(cell: string, row: number, column: number): boolean {
    const point = readNumber(cell, '.');
    if (!Number.isNaN(point) && this.proofs['.']) return true;
    const comma = readNumber(cell, ',');
    if (Number.isNaN(point) && Number.isNaN(comma)) return false;
    if (Number.isNaN(point)) this.proofs[','] ??= { row, column, cell };
    else if (Number.isNaN(comma)) this.proofs['.'] ??= { row, column, cell };
    else if (point !== comma) this.doubt ??= { row, column, cell };
    return true;
  }
}

class Reader {
  constructor(
    private readonly sheet: Sheet,
    private readonly layout: Layout,
  ) {}

  /** Most tables have decimal points, and need one pass. */
  read(): Float64Array {
    const { columns } = this.layout;
    const evidence = columns.map(() => new Evidence());
    const numbers = new Float64Array(this.sheet.lineCount * columns.length);
    let count = 0;
    let last: Row | undefined;
    this.eachDataRow((row) => {
      last = row;
      this.checkWidth(row);
      if (SUBTOTAL.test(row.cells[0])) throw summaryRow(row);
      for (let k = 0; k < columns.length; k++) {
        const cell = row.cells[columns[k]] ?? '';
        const value = (numbers[count++] = readNumber(cell, '.'));
        if (!Number.isNaN(value) && evidence[k].proofs['.']) continue;
        if (!evidence[k].weigh(cell, row.number, columns[k]))
          throw this.badCell({ row: row.number, column: columns[k], cell });
      }
    });
    if (!last) throw new TableFault(' has no rows under its header.');
    const marks = this.marksOf(evidence);
    if (marks.includes(',')) {
      count = 0;
      this.eachDataRow(({ cells }) =>
        columns.forEach((column, k) => (numbers[count++] = readNumber(cells[column], marks[k]))),
      );
    }
    if (count > 2 * columns.length) this.checkLastRow(last, numbers.subarray(0, count));
    return numbers.subarray(0, count);
  }

  private eachDataRow(visit: (row: Row) => void): void {
    this.sheet.eachRow((row) => void (row.number >= this.layout.firstRow && visit(row)));
  }

  private marksOf(evidence: Evidence[]): DecimalMark[] {
    let shared: Set<DecimalMark> | undefined;
    return evidence.map(({ proofs, doubt, mark }) => {
      if (proofs['.'] && proofs[',']) {
        const [first, second] = [proofs['.'], proofs[',']].sort((a, b) => a.row - b.row);
        throw this.fault(
          second,
          `${quoted(second.cell)} marks its decimals or thousands unlike ${quoted(first.cell)} in row ${first.row}. ` +
            `Write them all one way.`,
        );
      }
      if (mark || !doubt) return mark ?? '.';
      shared ??= this.marksElsewhere();
      if (shared.size === 1) return [...shared][0];
      // Semicolons come from places where 1.234 is as likely to be over a thousand.
      const semicolons = this.sheet.separator === ';' && (this.layout.header?.cells.length ?? this.layout.width) > 1;
      if (!this.findComma(doubt.column) && !shared.has(',') && !semicolons) return '.';
      const witness = this.findComma(doubt.column) ?? doubt;
      const [small, large] = [readNumber(witness.cell, '.'), readNumber(witness.cell, ',')].sort(
        (a, b) => Math.abs(a) - Math.abs(b),
      );
      throw this.fault(
        witness,
        `${quoted(witness.cell)} could be ${written(small)} or ${written(large)}, and no other cell tells which. ` +
          `Write ${witness.cell}0 for the first, or ${written(large)} for the second.`,
      );
    });
  }

  private findComma(column: number): Witness | undefined {
    let witness: Witness | undefined;
    this.eachDataRow(({ number, cells }) => {
      if (cells[column].includes(',')) witness ??= { row: number, column, cell: cells[column] };
    });
    return witness;
  }

  /** The marks proved by the sheet's columns that hold nothing but numbers. */
  private marksElsewhere(): Set<DecimalMark> {
    const evidence: (Evidence | undefined)[] = Array.from({ length: this.layout.width }, () => new Evidence());
    this.eachDataRow(({ number, cells }) =>
      evidence.forEach((column, k) => {
        if (cells[k] && column?.weigh(cells[k], number, k) === false) evidence[k] = undefined;
      }),
    );
    return new Set(evidence.flatMap((column) => Object.keys(column?.proofs ?? {}) as DecimalMark[]));
  }

  /** A cell too many shifts the others into the wrong columns. */
  private checkWidth({ number, cells }: Row): void {
    const { width, header } = this.layout;
    if (cells.length <= width) return;
    const isRemark = (cell: string, column: number): boolean => column < (header?.cells.length ?? 0) && !isNumber(cell);
    const extra = cells.findLastIndex((cell, column) => column >= width && cell !== '' && !isRemark(cell, column));
    if (extra < 0) return;
    const { separator } = this.sheet;
    throw new TableFault(
      `, row ${number}, has ${extra + 1} cells, but ${header ? 'the header has' : 'other rows have'} ${width}. ` +
        `Name every column, and put quotes round a cell that holds ` +
        `${separator === '\t' ? 'a tab' : `'${separator}'`}.`,
    );
  }

  /** A label such as Average may name an item, so the row's numbers must bear it out. */
  private checkLastRow(row: Row, numbers: Float64Array): void {
    if (row.cells.some((cell) => TOTAL.test(cell))) throw summaryRow(row);
    const { header, columns } = this.layout;
    if (!SUMMARY.test(row.cells[0]) && !(row.cells[0] === '' && header?.cells[0])) return;
    const above = numbers.length / columns.length - 1;
    const summarises = columns.some((_, k) => {
      let sum = 0;
      for (let r = 0; r < above; r++) sum += numbers[r * columns.length + k];
      const value = numbers[above * columns.length + k];
      return value !== 0 && [sum, sum / above].some((total) => Math.abs(value - total) <= ROUNDING * Math.abs(value));
    });
    if (summarises) throw summaryRow(row);
  }

  private badCell(witness: Witness): TableFault {
    const { cell } = witness;
    if (cell === '') return this.fault(witness, 'the cell is empty. Fill it in, or delete the row.');
    const advice = isPlaceholder(cell)
      ? 'Fill in the value, or delete the row.'
      : cell.includes('%')
        ? 'Write 5% as 0.05 or as 5.'
        : isDecorated(cell)
          ? 'Write the number alone, with no unit or sign of currency.'
          : 'Correct it, or delete the row.';
    return this.fault(witness, `${quoted(cell)} is not a number. ${advice}`);
  }

  private fault({ row, column }: Witness, message: string): TableFault {
    const name = this.layout.header?.cells[column];
    return new TableFault(`, row ${row}, column ${name ? quoted(name) : column + 1}: ${message}`);
  }
}

/** The layout's cells, row by row. Throws a `TableFault` rather than guess. */
export function readNumbers(sheet: Sheet, layout: Layout): Float64Array {
  return new Reader(sheet, layout).read();
}
