import { quoted } from '../finding';
import { type DecimalMark, isNumber, readNumber } from './cells';
import { type Fit, fitAsMean, fitAsSum, jointChance } from './coincidence';
import type { Layout } from './layout';
import { type Row, type Sheet, TableFault } from './sheet';
import { type SummaryWord, summaryWordIn } from './summary-words';

/** How far a displayed total may be from the true one. */
const ROUNDING = 0.005;
/**
 * A row with an ordinary label is refused if it would add up less often than this by chance, and doubted below that.
 */
const BEYOND_CHANCE = 1 / 400;
const UNLIKELY = 1 / 100;
/** Data often have a point in their middle, so a mean needs stronger proof, from two columns or more. */
const BEYOND_CHANCE_FOR_MEANS = 1e-5;
/** A summary's label is looked for in this many columns. */
const LABEL_COLUMNS = 3;
const MOST_SUSPECTS = 1000;

const ADVICE = 'Delete it or, if it is data, give it another label.';

interface Suspect extends SummaryWord {
  row: Row;
  label: string;
}

/** One column's numbers, from the first row to the last, which mostly spare a look at the others. */
interface Probe {
  column: number;
  values: Float64Array;
}

function withoutGaps(values: Float64Array | undefined): Float64Array | undefined {
  return values?.includes(NaN) ? values.filter((value) => !Number.isNaN(value)) : values;
}

/** The rows from one suspect to the next, column by column. */
class Stretch {
  count = 0;
  readonly sums: number[] = [];
  readonly lows: number[] = [];
  readonly highs: number[] = [];

  add(sums: number[], count = 1, lows = sums, highs = sums): this {
    this.count += count;
    sums.forEach((sum, k) => {
      if (Number.isNaN(sum)) return;
      this.sums[k] = (this.sums[k] ?? 0) + sum;
      this.lows[k] = Math.min(this.lows[k] ?? Infinity, lows[k]);
      this.highs[k] = Math.max(this.highs[k] ?? -Infinity, highs[k]);
    });
    return this;
  }

  merge({ sums, count, lows, highs }: Stretch): this {
    return this.add(sums, count, lows, highs);
  }

  /** Whether the values are its sums or its means: in one column, or with `everywhere` in all. */
  yields(values: number[], everywhere: boolean): boolean {
    const agrees = (value: number, k: number): boolean => {
      const candidates = this.lows[k] < this.highs[k] ? [this.sums[k], this.sums[k] / this.count] : [this.sums[k]];
      return candidates.some((total) => Math.abs(value - total) <= ROUNDING * Math.abs(value));
    };
    const given = values.flatMap((value, k) => (value === 0 || Number.isNaN(value) ? [] : [agrees(value, k)]));
    return given.includes(true) && !((everywhere || this.count === 1) && given.includes(false));
  }
}

/** Looks out for rows of totals and averages while a table is read. Most tables need no second pass. */
export class SummaryWatch {
  private readonly suspects: Suspect[] = [];
  private readonly labelColumns: number[];
  private first: Row | undefined;
  private last: Row | undefined;
  private count = 0;
  /** The last label that each of those columns had, and its word: a column of states has few. */
  private readonly known: { label: string; word?: SummaryWord }[] = [];

  /**
   * Among records, such as trials, `mean` and `sum` are as likely to be settings. There a row is refused only if it
   * is labelled as a total, or if every column bears its label out.
   */
  constructor(
    private readonly sheet: Sheet,
    private readonly layout: Layout,
    private readonly isRecords = false,
  ) {
    const all = Array.from({ length: layout.width }, (_, column) => column);
    const numeric = new Set(layout.numeric.filter((column) => column > 0 || isRecords || layout.columns.includes(0)));
    this.labelColumns = all.filter((column) => !numeric.has(column)).slice(0, LABEL_COLUMNS);
  }

  see(row: Row): void {
    this.first ??= row;
    this.last = row;
    this.count++;
    if (this.suspects.length < MOST_SUSPECTS) this.suspect(row, this.labelColumns);
  }

  /** Refuses a row whose label says enough, and which would otherwise be blamed for holding no number. */
  refuseIfLabelled(row: Row): void {
    const label = row.cells.find((cell) => summaryWordIn(cell)?.kind === 'total');
    if (label !== undefined && summaryWordIn(label)?.isAlone) throw this.refusal(row);
  }

  /** Throws if a row is a summary, and returns a doubt if one may be. `read` is the layout's columns, row by row. */
  conclude(read: Float64Array, marks: ReadonlyMap<number, DecimalMark>): string | undefined {
    const { columns } = this.layout;
    if (columns.length === 0) return this.judge(marks, undefined);
    const values = new Float64Array(this.count).map((_, row) => read[row * columns.length]);
    return this.judge(marks, { column: columns[0], values });
  }

  /** The same for records. `numbersOf` gives a column, with NaN for each row that has no number. */
  concludeRecords(numbersOf: (column: number) => Float64Array | undefined): string | undefined {
    const { first, last } = this;
    const column = this.layout.numeric.findLast((some) =>
      [first, last].every((row) => isNumber(row?.cells[some] ?? '')),
    );
    const values = column === undefined ? undefined : withoutGaps(numbersOf(column));
    return this.judge(new Map(), values && column !== undefined ? { column, values } : undefined);
  }

  private judge(marks: ReadonlyMap<number, DecimalMark>, probe: Probe | undefined): string | undefined {
    const { first, last, suspects } = this;
    if (!first || !last || this.count < 2) return undefined;
    if (suspects.at(-1)?.row !== last) this.suspect(last, this.isRecords ? this.layout.numeric : last.cells.keys());
    const valuesOf = ({ cells, stored }: Row): number[] =>
      this.layout.numeric.map((column) => {
        const cell = cells[column] ?? '';
        const value = readNumber(cell, stored?.[column] ? '.' : (marks.get(column) ?? '.'));
        return Number.isNaN(value) ? readNumber(cell, ',') : value;
      });
    const doubt = suspects.length > 0 ? this.judgeSuspects(valuesOf) : undefined;
    if (this.count < 3) return doubt;
    return this.judgeEnd(last, probe, valuesOf) ?? this.judgeEnd(first, probe, valuesOf) ?? doubt;
  }

  private suspect(row: Row, columns: Iterable<number>): void {
    for (const column of columns) {
      const label = row.cells[column] ?? '';
      if (this.known[column]?.label !== label) this.known[column] = { label, word: summaryWordIn(label) };
      const { word } = this.known[column];
      if (word) return void this.suspects.push({ ...word, row, label });
    }
    const lacksLabel =
      row.cells[0] === '' && this.layout.header?.cells[0] && (!this.isRecords || this.labelColumns[0] === 0);
    if (lacksLabel) this.suspects.push({ word: '', kind: 'perhaps', isAlone: false, row, label: '' });
  }

  private refusal({ number }: Row): TableFault {
    return new TableFault(`, row ${number}, looks like a sum or an average of other rows. ${ADVICE}`);
  }

  private eachDataRow(visit: (row: Row) => void): void {
    this.sheet.eachRow((row) => void (row.number >= this.layout.firstRow && visit(row)));
  }

  /** A label such as Average may name an item, and `sum` a method, so the numbers must bear most labels out. */
  private judgeSuspects(valuesOf: (row: Row) => number[]): string | undefined {
    const { suspects, first, last } = this;
    const stretches = [new Stretch()];
    this.eachDataRow((row) => {
      if (row.number === suspects[stretches.length - 1]?.row.number) stretches.push(new Stretch());
      else stretches[stretches.length - 1].add(valuesOf(row));
    });
    const all = stretches.reduce((total, stretch) => total.merge(stretch), new Stretch());
    const above = new Stretch();
    let latest = stretches[0];
    const isSetting = suspects.map(
      (one) =>
        this.isRecords &&
        !(one.kind === 'total' && one.isAlone) &&
        suspects.some((other) => other !== one && other.label === one.label),
    );
    const isBorneOut = suspects.map(({ row, kind, word }, k) => {
      const isEverywhere = word === '' || (this.isRecords && (kind !== 'total' || isSetting[k]));
      above.merge(stretches[k]);
      if (stretches[k].count > 0) latest = stretches[k];
      const groups = [
        latest,
        above,
        ...(kind === 'total' ? [stretches[k + 1]] : []),
        ...(above.count === 0 ? [all] : []),
      ];
      const fewest = kind === 'total' ? 1 : 2;
      const values = valuesOf(row);
      const read = values.map((value, c) => (this.layout.columns.includes(this.layout.numeric[c]) ? value : NaN));
      // With no label at all to go by, a match in just any column would come too often by chance.
      const isYielded = (group: Stretch): boolean =>
        group.yields(values, isEverywhere) || (row === last && group.yields(read, false));
      return groups.some((group) => group.count >= fewest && isYielded(group));
    });
    let doubt: string | undefined;
    for (const [k, { row, word, kind, isAlone, label }] of suspects.entries()) {
      const alike = isBorneOut.filter((_, other) => suspects[other].word === word);
      const isPattern = 2 * alike.filter(Boolean).length >= alike.length;
      const isOnly = alike.length === 1;
      if (isSetting[k] && !(isBorneOut[k] && isPattern)) continue;
      const isLastSum = row === last && /^s[uo]m(a|me)?$/.test(word);
      const saysEnough = kind === 'total' ? isOnly || row === last : isLastSum && !this.isRecords;
      if ((isAlone && saysEnough) || (isBorneOut[k] && (isPattern || row === last))) throw this.refusal(row);
      const isAmongOthers = valuesOf(row).every((value, c) => !(value < all.lows[c] || value > all.highs[c]));
      const mayBeWeighted = kind === 'average' && isOnly && isAmongOthers && (row === last || row === first);
      if (kind === 'total' || mayBeWeighted || (isAlone && isLastSum && all.yields(valuesOf(row), false)))
        doubt ??=
          `, row ${row.number}: ${quoted(label)} is read as data, ` +
          `though it could be a summary of other rows. ${ADVICE}`;
    }
    return doubt;
  }

  /** A first or last row that adds up in every column, whatever its label. */
  private judgeEnd(end: Row, probe: Probe | undefined, valuesOf: (row: Row) => number[]): string | undefined {
    const { numeric } = this.layout;
    const shownIn = (column: number): number => {
      const [, decimals = '', exponent = 0] = /(?:[.,](\d+))?(?:e([-+]?\d+))?\D*$/i.exec(end.cells[column]) ?? [];
      return 10 ** (Number(exponent) - decimals.length);
    };
    const tests = [
      (value: number, others: Float64Array): Fit | undefined => fitAsSum(value, others),
      (value: number, others: Float64Array, column: number): Fit | undefined =>
        fitAsMean(value, others, shownIn(column)),
    ];
    let passed = tests;
    if (probe) {
      const others = end === this.first ? probe.values.subarray(1) : probe.values.subarray(0, -1);
      const value = probe.values[end === this.first ? 0 : others.length];
      passed = tests.filter((test) => test(value, others, probe.column) !== undefined);
    }
    if (passed.length === 0) return undefined;
    const others = numeric.map((): number[] => []);
    this.eachDataRow((row) => {
      if (row.number !== end.number) valuesOf(row).forEach((value, k) => Number.isNaN(value) || others[k].push(value));
    });
    let doubt: string | undefined;
    for (const test of passed) {
      const fits = valuesOf(end).flatMap((value, k) =>
        Number.isNaN(value) ? [] : [test(value, Float64Array.from(others[k]), numeric[k])],
      );
      if (fits.includes(undefined)) continue;
      const { chance, telling } = jointChance(fits as Fit[]);
      const isSum = test === tests[0];
      const what = `, row ${end.number}, is the ${isSum ? 'sum' : 'average'} of all the other rows`;
      if (isSum ? chance < BEYOND_CHANCE : chance < BEYOND_CHANCE_FOR_MEANS && telling > 1)
        throw new TableFault(`${what}, in every column. Delete it or, if it is data, move it between other rows.`);
      if (isSum && chance < UNLIKELY) doubt = `${what}. It is read as data: delete it if it is a total.`;
    }
    return doubt;
  }
}
