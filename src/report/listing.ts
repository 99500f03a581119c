// The rows in which designs are shown, wherever that is: variables, choices by name, and the cells of chosen rows.
import type { ChosenRow, Result, VariableBlock } from '../api/result';
import {
  blockChanges,
  carries,
  chosenRow,
  countSwitches,
  formatBlock,
  formatCell,
  formatChoice,
  formatExact,
  isNamed,
  isSwitches,
  isTable,
  joinChanges,
  type Chosen,
} from './choices';
import { formatNumber } from './format';
import { indicesTo } from './markup';
import { blockOf, blockSizes, describeZeros, mattersFirst, variableFormatter, type VariableInfo } from './variables';

/** A change under this share of a declaration's largest value does not show in the digits that are given. */
const UNCHANGED = 1e-6;
/** More names than this would fill the page. Exports have every entry. */
const MOST_LISTED = 200;
const SAME = 'same';

/** Designs are named by their place in the list that was given. */
export interface Entry extends VariableInfo {
  text(design: number): string;
  /** Of the first design from the second. */
  change(): string;
  /** Whether it is text, which may wrap, as against a number. */
  isWords?: boolean;
  isCell?: boolean;
  /** The declaration, where the entry is all of it and goes by names. */
  block?: VariableBlock;
}

export interface Listing {
  /** Made on demand, since a model may have very many variables. */
  entries: (() => Entry)[];
  /** Says that the rest are 0. */
  rest?: string;
}

function signed(difference: number, text: string): string {
  return difference === 0 ? SAME : `${difference > 0 ? '+' : ''}${text}`;
}

function namedEntry(result: Result, designs: readonly Chosen[], block: VariableBlock): Entry {
  const [first, second] = designs;
  const count = (design: Chosen): string => (isSwitches(block) ? ` (${countSwitches(design, block)})` : '');
  return {
    name: isSwitches(block) ? block.name : (result.variables?.[block.offset] ?? block.name),
    line: block.place.line,
    isWords: true,
    block,
    text: (k) => formatBlock(result, designs[k], block, MOST_LISTED) + count(designs[k]),
    change: () => {
      const changes = blockChanges(result, second, first, block);
      if (changes.length === 0) return SAME;
      return isSwitches(block) ? joinChanges(changes, MOST_LISTED) : `was ${formatChoice(result, second, block)}`;
    },
  };
}

export function cellOf(row: ChosenRow | undefined, column: string): ChosenRow['cells'][string] | undefined {
  return row && Object.hasOwn(row.cells, column) ? row.cells[column] : undefined;
}

/** A row's columns, but for the one that its label comes from. */
export function columnsBeside({ cells, label }: ChosenRow): string[] {
  const columns = Object.keys(cells);
  const own = columns.find((column) => cells[column] === label);
  return columns.filter((column) => column !== own);
}

/** A column is named as a formula would name it, unless there is nothing else that it could belong to. */
export function columnName(result: Result, block: VariableBlock, column: string): string {
  if (!isTable(result)) return `${block.name}.${column}`;
  return /^\d*$/.test(column) ? `column ${column}` : column;
}

function cellEntries(result: Result, designs: readonly Chosen[], block: VariableBlock): Entry[] {
  const rows = designs.map((design) => chosenRow(result, design, block));
  return (rows[0] ? columnsBeside(rows[0]) : []).map((column) => {
    const cells = rows.map((row) => cellOf(row, column));
    const [now, was] = cells;
    return {
      name: columnName(result, block, column),
      isCell: true,
      isWords: cells.some((cell) => typeof cell === 'string'),
      text: (k) => formatCell(cells[k]),
      change: () => {
        if (typeof now === 'number' && typeof was === 'number') return signed(now - was, formatNumber(now - was, 3));
        return now === was ? SAME : was === null ? 'was empty' : `was ${formatCell(was)}`;
      },
    };
  });
}

/** What matters in any of the designs, as far as the first one carries it. */
export function listDesigns(result: Result, designs: readonly Chosen[]): Listing {
  const { blocks = [], variables = [] } = result;
  const [first] = designs;
  const values = designs.map(({ x }) => indicesTo(variables.length).map((index) => x?.[index] ?? 0));
  const formats = values.map((x) => variableFormatter(result, x));
  const sizes = blockSizes(result, values[1] ?? []);
  const numberEntry = (index: number): Entry => {
    const block = blockOf(result, index);
    return {
      name: variables[index],
      unit: block?.unit,
      line: block?.place.line,
      text: (k) => formats[k](index),
      change: () => {
        const difference = values[0][index] - values[1][index];
        if (block?.kind) return signed(difference, formatExact(difference));
        const isStill = Math.abs(difference) <= UNCHANGED * Math.max(sizes[index], Math.abs(values[0][index]));
        return isStill ? SAME : signed(difference, formatNumber(difference, 3));
      },
    };
  };
  const named = blocks.filter((block) => isNamed(block) && carries(first, block));
  // A variable that has fallen to zero still matters.
  const largest = variables.map((_, index) => values[0][index] || Math.max(...values.map((x) => Math.abs(x[index]))));
  const order = mattersFirst(
    result,
    largest,
    blocks.filter((block) => !isNamed(block)),
  );
  return {
    entries: [
      ...named.map((block) => () => namedEntry(result, designs, block)),
      ...order.listed.filter((index) => index in (first.x ?? {})).map((index) => () => numberEntry(index)),
      ...named.flatMap((block) => cellEntries(result, designs, block)).map((entry) => () => entry),
    ],
    rest: describeZeros({ ...order, listed: [...named.map(({ offset }) => offset), ...order.listed] }),
  };
}
