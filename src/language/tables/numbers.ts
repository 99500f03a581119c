import { grouped, plural, quoted, written } from '../finding';
import { LIMITS } from '../limits';
import { type DecimalMark, isDecorated, isNumber, isPlaceholder, readNumber, UNCALCULATED, unitOf } from './cells';
import type { Layout } from './layout';
import { type Asides, type Row, type Sheet, TableFault } from './sheet';
import { SummaryWatch } from './summaries';

/** A cell, for a message. */
interface Witness {
  row: number;
  column: number;
  cell: string;
}

export interface Numbers {
  /** Row by row. */
  numbers: Float64Array;
  /** Another plausible reading, as a message that goes on from the file's name. */
  doubt: string | undefined;
}

/** What a column's cells show of how its decimals are marked. */
export class Evidence {
  /** The first cell that can be read with one mark only. */
  readonly proofs: Partial<Record<DecimalMark, Witness>> = {};
  /** The first cell that gives another number with each mark, as 1,234 does. */
  doubt: Witness | undefined;
  /** The largest whole number that is too small for a mark of thousands. */
  private whole = 0;
  /** Whether a cell in doubt ends in 0. What writes 1.200 for 1.2 would write 950.000 too. */
  private keepsZeros = false;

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
    else if (point !== comma) {
      this.doubt ??= { row, column, cell };
      this.keepsZeros ||= /0\D*$/.test(cell);
    } else if (point !== 0 && Math.abs(point) < 1000 && Math.abs(point) > Math.abs(this.whole)) this.whole = point;
    return true;
  }

  /** Whether the column reads better in thousands: 1.200 beside 950, but not 1.125 beside 2. */
  get suggestsThousands(): boolean {
    return Math.abs(this.whole) >= (this.keepsZeros ? 1 : 100);
  }
}

class Reader {
  private doubt: string | undefined;
  /** For each column that is read, its first cell with each unit: a currency, `%` or none. */
  private readonly units: Map<string, Witness>[];

  constructor(
    private readonly sheet: Sheet,
    private readonly layout: Layout,
    private readonly isWanted?: (row: Row) => boolean,
    private readonly provenMarks?: () => Set<DecimalMark>,
  ) {
    this.units = layout.columns.map(() => new Map<string, Witness>());
  }

  /** Most tables have decimal points, and need one pass. */
  read(): Numbers {
    const { sheet, layout } = this;
    const { columns } = layout;
    if (sheet.lineCount * columns.length > LIMITS.terms) {
      const advice = 'Read only the columns that you need.';
      throw new TableFault(` has more than ${grouped(LIMITS.terms)} numbers, which is the limit. ${advice}`, 'limit');
    }
    const evidence = columns.map(() => new Evidence());
    const numbers = new Float64Array(sheet.lineCount * columns.length);
    // Rows that are picked by their labels are what the user asked for.
    const watch = this.isWanted ? undefined : new SummaryWatch(sheet, layout);
    let count = 0;
    let gap = 0;
    const take = (row: Row): void => {
      if (gap > 0) this.doubtGap(gap);
      checkWidth(sheet, layout, row);
      watch?.see(row);
      for (let k = 0; k < columns.length; k++) {
        const cell = row.cells[columns[k]] ?? '';
        const value = (numbers[count++] = readNumber(cell, '.'));
        const isSettled = !Number.isNaN(value) && (evidence[k].proofs['.'] || row.stored?.[columns[k]]);
        if (!isSettled && !evidence[k].weigh(cell, row.number, columns[k])) {
          watch?.refuseIfLabelled(row);
          throw this.badCell({ row: row.number, column: columns[k], cell });
        }
        const unit = unitOf(cell);
        if (!this.units[k].has(unit)) this.addUnit(k, unit, { row: row.number, column: columns[k], cell });
      }
    };
    // Only a lone column cannot tell an empty row from an empty cell.
    this.eachDataRow(take, (number, isQuoted) => {
      if (layout.width > 1 || number < (layout.header?.number ?? 0)) return;
      if (isQuoted) throw this.badCell({ row: number, column: 0, cell: '' });
      if (count > 0) gap ||= number;
    });
    if (count === 0) throw new TableFault(' has no rows under its header.');
    const marks = this.marksOf(evidence);
    if (marks.includes(',')) {
      count = 0;
      this.eachDataRow(({ cells, stored }) =>
        columns.forEach(
          (column, k) => (numbers[count++] = readNumber(cells[column], stored?.[column] ? '.' : marks[k])),
        ),
      );
    }
    const read = numbers.subarray(0, count);
    const doubt = watch?.conclude(read, new Map(columns.map((column, k) => [column, marks[k]])));
    return { numbers: read, doubt: this.doubt ?? doubt };
  }

  private eachDataRow(visit: (row: Row) => void, onEmptyRow?: Asides['onEmptyRow']): void {
    const { layout, isWanted } = this;
    this.sheet.eachRow((row) => void (row.number >= layout.firstRow && (isWanted?.(row) ?? true) && visit(row)), {
      onEmptyRow,
    });
  }

  private doubtGap(row: number): void {
    this.doubt ??=
      `, row ${row}, is blank. It is passed over, ` + `but could be a missing value. Delete the row, or fill it in.`;
  }

  /** Plain numbers may stand beside one currency, as they do under its sign in accounts. */
  private addUnit(k: number, unit: string, witness: Witness): void {
    for (const [other, { cell, row }] of this.units[k]) {
      const hasPercent = unit === '%' || other === '%';
      if (!hasPercent && (unit === '' || other === '')) continue;
      const advice = hasPercent ? 'Write all with % or none: 5% is 0.05.' : 'Convert them to one currency.';
      throw this.fault(
        witness,
        `${quoted(witness.cell)} is not in the unit of ${quoted(cell)} in row ${row}. ${advice}`,
      );
    }
    this.units[k].set(unit, witness);
  }

  private marksOf(evidence: Evidence[]): DecimalMark[] {
    let shared: Set<DecimalMark> | undefined;
    return evidence.map(({ proofs, doubt, mark, suggestsThousands }) => {
      if (proofs['.'] && proofs[',']) {
        const [first, second] = [proofs['.'], proofs[',']].sort((a, b) => a.row - b.row);
        throw this.fault(
          second,
          `${quoted(second.cell)} marks its decimals or thousands unlike ${quoted(first.cell)} in row ${first.row}. ` +
            `Write them all one way.`,
        );
      }
      if (mark || !doubt) return mark ?? '.';
      shared ??= this.provenMarks?.() ?? this.marksElsewhere();
      if (shared.size === 1) return [...shared][0];
      // Semicolons come from places where 1.234 is as likely to be over a thousand.
      const semicolons = this.sheet.separator === ';' && (this.layout.header?.cells.length ?? this.layout.width) > 1;
      const comma = this.findComma(doubt.column);
      const standsAsDecimal = !comma && !shared.has(',') && !semicolons;
      const witness = comma ?? doubt;
      const [small, large] = [readNumber(witness.cell, '.'), readNumber(witness.cell, ',')].sort(
        (a, b) => Math.abs(a) - Math.abs(b),
      );
      const [cell, readings] = [quoted(witness.cell), `${written(small)} or ${written(large)}`];
      const advice =
        `Write ${witness.cell.replace(/\d(?=\D*$)/, '$&0')} for the first, ` +
        `or ${witness.cell.replace(/[.,]/, '')} for the second.`;
      if (!standsAsDecimal)
        throw this.fault(witness, `${cell} could be ${readings}, and no other cell tells which. ${advice}`);
      if (suggestsThousands)
        this.doubt ??= `${this.placeOf(witness)}: ${cell} could be ${readings}, and is read as the first. ${advice}`;
      return '.';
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
    this.eachDataRow(({ number, cells, stored }) =>
      evidence.forEach((column, k) => {
        if (cells[k] && !stored?.[k] && column?.weigh(cells[k], number, k) === false) evidence[k] = undefined;
      }),
    );
    return new Set(evidence.flatMap((column) => Object.keys(column?.proofs ?? {}) as DecimalMark[]));
  }

  private badCell(witness: Witness): TableFault {
    const { cell } = witness;
    if (cell === '') return this.fault(witness, 'the cell is empty. Fill it in, or delete the row.');
    if (cell === UNCALCULATED)
      return this.fault(witness, 'the formula has no stored value. Open the workbook in a spreadsheet, and save it.');
    const advice = isPlaceholder(cell)
      ? 'Fill in the value, or delete the row.'
      : isDecorated(cell)
        ? 'Write the number alone, with no unit.'
        : 'Correct it, or delete the row.';
    return this.fault(witness, `${quoted(cell)} is not a number. ${advice}`);
  }

  private placeOf({ row, column }: Witness): string {
    const name = this.layout.header?.cells[column];
    return `, row ${row}, column ${name ? quoted(name) : column + 1}`;
  }

  private fault(witness: Witness, message: string): TableFault {
    return new TableFault(`${this.placeOf(witness)}: ${message}`);
  }
}

/** A cell too many shifts the others into the wrong columns. */
export function checkWidth({ separator }: Sheet, { width, header }: Layout, { number, cells }: Row): void {
  if (cells.length <= width && (separator !== ' ' || cells.length === width)) return;
  const others = header ? 'the header has' : 'other rows have';
  // Between spaces an empty cell leaves no trace, so a cell too few shifts them too.
  if (cells.length < width)
    throw new TableFault(`, row ${number}, has ${plural(cells.length, 'cell')}, but ${others} ${width}. Fill it in.`);
  const isRemark = (cell: string, column: number): boolean =>
    (separator === '' || column < (header?.cells.length ?? 0)) && !isNumber(cell);
  const extra = cells.findLastIndex((cell, column) => column >= width && cell !== '' && !isRemark(cell, column));
  // In a workbook nothing shifts, and what stands beside a named table is not part of it.
  if (extra < 0 || (separator === '' && header)) return;
  const held = separator === '\t' ? 'a tab' : separator === ' ' ? 'a space' : `'${separator}'`;
  const advice = separator === '' ? '' : `, and put quotes round a cell that holds ${held}`;
  throw new TableFault(`, row ${number}, has ${extra + 1} cells, but ${others} ${width}. Name every column${advice}.`);
}

/**
 * The layout's cells, in all rows or in the wanted ones. Throws a `TableFault` rather than guess. `provenMarks` stands
 * in for the other columns, if the sheet shows only those that are read.
 */
export function readNumbers(
  sheet: Sheet,
  layout: Layout,
  isWanted?: (row: Row) => boolean,
  provenMarks?: () => Set<DecimalMark>,
): Numbers {
  return new Reader(sheet, layout, isWanted, provenMarks).read();
}
