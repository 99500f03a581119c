import { alternatives, Finding, plural, quoted, replaceWith, Warning } from '../finding';
import type { Span } from '../lines';
import type { Choice } from '../model';
import { nearest } from '../spelling';
import { headingAsWritten } from '../syntax/columns';
import type { Text } from '../syntax/tree';
import { isNearlyNumber, isNumber, isPlaceholder, UNCALCULATED } from '../tables/cells';
import type { Rows, TextColumn } from '../tables/rows';
import type { Tables } from '../tables/tables';
import type { Algebra } from './algebra';
import { Term } from './values';

/** What a new column counts for, so that the limit of terms keeps columns within time and memory. */
const TERMS_PER_COLUMN = 100;
const ROWS_PER_TERM = 8;
const MOST_LISTED = 6;
/** The nearest text is looked for among this many. */
const MOST_COMPARED = 5000;

/** What texts are compared by: their letter case counts, and the way their accents and spaces are coded does not. */
export function textKey(text: string): string {
  return text.normalize().replace(/\s+/g, ' ').trim();
}

/** Of a column that has no finite number. */
function describeCells(texts: string[]): string {
  const cells = texts.slice(0, MOST_COMPARED).filter((text) => text !== '');
  const example = cells.find((text) => !isPlaceholder(text) && !isNumber(text));
  if (example === undefined)
    return cells.length > 0 ? `It holds only ${quoted(cells[0])} and the like.` : 'It is empty.';
  if (example === UNCALCULATED) return 'Its formulas have no stored values. Open it in a spreadsheet, and save it.';
  return isNearlyNumber(example)
    ? `Its cells are like ${quoted(example)}. Write the numbers alone, with no unit.`
    : `Its cells are texts such as ${quoted(example)}: compare them with '=='.`;
}

/** A number for each row, NaN where there is none, and the table's columns that it comes from. */
export interface RowValues {
  values: Float64Array;
  sources: readonly number[];
}

/** One `choose`: its table, and the columns that formulas have made of it. */
export class Chosen {
  /** The sources of every array that the graph was given. */
  readonly columns = new Map<Float64Array, readonly number[]>();
  readonly warnings = new Map<Span, Warning>();
  /** Known once the model is complete. */
  usable?: Float64Array;
  readonly rows: Rows;
  private readonly terms = new Map<number, Term>();

  constructor(
    readonly name: string,
    readonly path: Text,
    readonly variable: number,
    private readonly tables: Tables,
    private readonly algebra: Algebra,
  ) {
    this.rows = tables.fromRows(path, undefined, (rows) => ({ value: rows, doubt: rows.doubt }));
  }

  find(heading: Text): number {
    try {
      return this.tables.fromRows(this.path, heading, (rows) => ({ value: rows.find(heading.text) }));
    } catch (thrown) {
      if (!(thrown instanceof Finding) || !thrown.fix) throw thrown;
      // After a dot, one word needs no quotes.
      const fix = replaceWith(heading, headingAsWritten(thrown.fix.text.slice(1, -1)));
      throw new Finding(thrown.code, thrown, thrown.message, fix);
    }
  }

  holdsNumbers(heading: Text): boolean {
    return this.numbers(heading).some((value) => !Number.isNaN(value));
  }

  /** The chosen row's number in a column. */
  number(heading: Text): Term {
    const column = this.find(heading);
    const known = this.terms.get(column);
    if (known) return known;
    if (!this.holdsNumbers(heading)) {
      const advice = describeCells(this.rows.texts(column).texts);
      throw new Finding('data', heading, `"${this.path.text}" has no number in ${quoted(heading.text)}. ${advice}`);
    }
    const term = this.term({ values: this.numbers(heading).slice(), sources: [column] });
    this.terms.set(column, term);
    return term;
  }

  texts(heading: Text): TextColumn {
    return this.rows.texts(this.find(heading));
  }

  /** 1 in the rows that have this text in a column, and 0 in the others. `written` is the text, if it is in quotes. */
  matches(heading: Text, text: string, written?: Text): RowValues {
    const { codes, texts } = this.texts(heading);
    const key = textKey(text);
    const isMatch = Uint8Array.from(texts, (other) => Number(other === key || textKey(other) === key));
    if (written && !isMatch.includes(1)) this.warnAbsent(heading, written, texts);
    return { values: this.tabulate(heading, (row) => isMatch[codes[row]]), sources: [] };
  }

  /** A new column, with rows counted from 0. What is not finite is no number. */
  tabulate(at: Span, valueIn: (row: number) => number): Float64Array {
    this.algebra.budget.spend(TERMS_PER_COLUMN + this.rows.count / ROWS_PER_TERM, at);
    const values = new Float64Array(this.rows.count);
    for (let row = 0; row < values.length; row++) {
      const value = valueIn(row);
      values[row] = Number.isFinite(value) ? value : NaN;
    }
    return values;
  }

  /** Makes a column of the values, which are the model's from now on. */
  term({ values, sources }: RowValues): Term {
    const { graph } = this.algebra;
    this.columns.set(values, sources);
    return new Term(graph.lookup(values, graph.variable(this.variable)));
  }

  /** Leaves out the rows that lack a number in a column that is used, and blanks them in every column. */
  settle(used: ReadonlySet<Float64Array>): Choice {
    const { rows, name, variable, path } = this;
    const isSkipped = new Uint8Array(rows.count);
    const blamed = new Set<number>();
    for (const [values, sources] of this.columns) {
      if (!used.has(values)) continue;
      for (const source of sources) {
        const cells = rows.numbers(source).values;
        for (let row = 0; row < values.length && !blamed.has(source); row++)
          if (Number.isNaN(values[row]) && Number.isNaN(cells[row])) blamed.add(source);
      }
      for (let row = 0; row < values.length; row++) if (Number.isNaN(values[row])) isSkipped[row] = 1;
    }
    const numbers = new Float64Array(rows.count);
    let count = 0;
    for (let row = 0; row < rows.count; row++) if (!isSkipped[row]) numbers[count++] = row + 1;
    this.usable = numbers.subarray(0, count);
    const columns = [...blamed].sort((a, b) => a - b).map((column) => rows.names[column]);
    if (count === 0) {
      const lack = columns.length > 0 ? `a number in ${alternatives(columns.map(quoted))}` : 'a value for a formula';
      const message = `"${path.text}" has ${plural(rows.count, 'row')}, and each lacks ${lack}. None can be chosen.`;
      throw new Finding('data', path, message);
    }
    if (count < rows.count)
      for (const values of this.columns.keys())
        for (let row = 0; row < values.length; row++) if (isSkipped[row]) values[row] = NaN;
    const skipped = { rows: rows.count - count, columns };
    return { name, variable, path: path.text, skipped, describe: rows.describe.bind(rows) };
  }

  private numbers(heading: Text): Float64Array {
    const column = this.find(heading);
    return this.tables.fromRows(this.path, heading, (rows) => {
      const { values, doubt } = rows.numbers(column);
      return { value: values, doubt };
    });
  }

  private warnAbsent(heading: Text, written: Text, texts: string[]): void {
    const meant = nearest(written.text, texts.slice(0, MOST_COMPARED));
    const listed = texts.slice(0, MOST_LISTED).map(quoted).join(', ') + (texts.length > MOST_LISTED ? ', …' : '.');
    const advice = meant ? `Did you mean ${quoted(meant)}?` : `It holds ${listed}`;
    const message = `No row of "${this.path.text}" has ${quoted(written.text)} in ${quoted(heading.text)}. ${advice}`;
    const fix = meant && !/["\n]/.test(meant) ? replaceWith(written, `"${meant}"`) : undefined;
    this.warnings.set(written, new Warning('data', written, message, fix));
  }
}
