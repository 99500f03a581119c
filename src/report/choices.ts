// A design's discrete variables in words, and what changes from one design to another.
import type { ChosenRow, Result, VariableBlock } from '../api/result';
import { formatNumber, listed, withUnit } from './format';
import { indicesTo } from './markup';

/** A design, of which a plot's point may carry only some variables. */
export interface Chosen {
  x?: Readonly<Record<number, number>>;
  choices?: Readonly<Record<string, ChosenRow>>;
}

/** Enough for any value that was typed into a list, and too few to show its rounding in binary. */
const EXACT_DIGITS = 12;
const CELL_DIGITS = 6;
/** Whole numbers up to here are often years or codes, which take no comma. */
const MOST_UNGROUPED = 9999;
const MOST_LABELS = 8;
const MOST_CHANGES = 6;

export function discreteBlocks({ blocks = [] }: Result): VariableBlock[] {
  return blocks.filter(({ kind }) => kind);
}

export function isDiscrete(result: Result): boolean {
  return discreteBlocks(result).length > 0;
}

/** Whether nothing is continuous, so that no design has a derivative. */
export function isAllDiscrete({ blocks = [] }: Result): boolean {
  return blocks.length > 0 && blocks.every(({ kind }) => kind);
}

/** Whether the problem is only to pick one row of a table. */
export function isTable({ blocks = [] }: Result): boolean {
  return blocks.length === 1 && blocks[0].kind === 'choice';
}

/** Whether it is shown in words, since its number is no quantity. */
export function isNamed({ kind }: VariableBlock): boolean {
  return kind === 'choice' || kind === 'binary';
}

/** An array of binaries, which is read as the entries that are on. */
export function isSwitches({ kind, size }: VariableBlock): boolean {
  return kind === 'binary' && size > 1;
}

export function carries({ x = {} }: Chosen, { offset, size }: VariableBlock): boolean {
  return offset in x && offset + size - 1 in x;
}

export function valuesOf({ x = {} }: Chosen, { offset, size }: VariableBlock): number[] {
  return indicesTo(size).map((k) => x[offset + k]);
}

function ownRow({ choices }: Chosen, { name }: VariableBlock): ChosenRow | undefined {
  return choices && Object.hasOwn(choices, name) ? choices[name] : undefined;
}

/** A grid's point has only the row's number, so its name is taken from another point in the same row. */
export function chosenRow(result: Result, design: Chosen, block: VariableBlock): ChosenRow | undefined {
  const own = ownRow(design, block);
  if (own || block.kind !== 'choice') return own;
  const isAlike = (other: Chosen | undefined): boolean => other?.x?.[block.offset] === design.x?.[block.offset];
  const alike = [result.knee, result.point].find(isAlike) ?? result.front?.find(isAlike);
  return alike && ownRow(alike, block);
}

export function formatExact(value: number): string {
  return formatNumber(value, EXACT_DIGITS);
}

export function formatCell(cell: ChosenRow['cells'][string] | undefined): string {
  if (typeof cell !== 'number') return cell ?? '–';
  if (!Number.isInteger(cell)) return formatNumber(cell, CELL_DIGITS);
  return Math.abs(cell) <= MOST_UNGROUPED ? String(cell) : formatExact(cell);
}

function firstOf(items: readonly string[], most: number, separator = ', '): string {
  if (items.length <= most + 1) return items.join(separator);
  return `${items.slice(0, most).join(separator)} and ${formatNumber(items.length - most)} more`;
}

/** What stands in an entry's brackets: "Leeds", "3" or "North,Leeds". */
function entryLabel({ variables = [] }: Result, { name, offset }: VariableBlock, k: number): string {
  return variables[offset + k].slice(name.length + 1, -1);
}

/** One discrete variable's value: "S355", "17" or "on". */
export function formatChoice(result: Result, design: Chosen, block: VariableBlock, k = 0): string {
  const value = design.x?.[block.offset + k] ?? NaN;
  if (block.kind === 'choice') return chosenRow(result, design, block)?.label ?? `row ${value}`;
  if (block.kind === 'binary') return value ? 'on' : 'off';
  return formatExact(value);
}

/** For a schedule, which is a matrix with one set and one numbered side: its spells that are on, as "coal 8–20". */
function spellsOf({ labels = [], size }: VariableBlock, values: readonly number[]): string[] | undefined {
  const [rows, columns] = labels;
  const names = rows ?? columns;
  if (labels.length !== 2 || !names || (rows && columns)) return undefined;
  const length = size / names.length;
  return names.flatMap((name, k) => {
    const isOn = (t: number): boolean =>
      t >= 0 && t < length && values[rows ? k * length + t : t * names.length + k] > 0;
    const firsts = indicesTo(length).filter((t) => isOn(t) && !isOn(t - 1));
    const lasts = indicesTo(length).filter((t) => isOn(t) && !isOn(t + 1));
    return firsts.map((first, s) => `${name} ${first + 1}${lasts[s] > first ? `–${lasts[s] + 1}` : ''}`);
  });
}

/** A discrete declaration's value, with at most `most` of its entries: "S355", "Leeds, York" or "3, 0, 2". */
export function formatBlock(result: Result, design: Chosen, block: VariableBlock, most = MOST_LABELS): string {
  if (!carries(design, block)) return '–';
  if (block.size === 1) return formatChoice(result, design, block);
  const values = valuesOf(design, block);
  if (!isSwitches(block)) return firstOf(values.map(formatExact), most);
  const on = spellsOf(block, values) ?? values.flatMap((value, k) => (value ? entryLabel(result, block, k) : []));
  // Bare numbers would be read as values.
  const numbered = (label: string): string => (label.includes(',') ? `[${label}]` : `#${label}`);
  const names = block.labels?.some(Boolean) ? on : on.map(numbered);
  return on.length === 0 ? 'none' : firstOf(names, most, names.some((name) => name.includes(',')) ? '; ' : ', ');
}

/** "2 of 8 on" */
export function countSwitches(design: Chosen, block: VariableBlock): string {
  return `${formatNumber(valuesOf(design, block).filter(Boolean).length)} of ${formatNumber(block.size)} on`;
}

/** The same as `formatBlock` where there is little room: many entries that are on are only counted. */
export function formatBriefly(result: Result, design: Chosen, block: VariableBlock): string {
  const isLong =
    isSwitches(block) && carries(design, block) && valuesOf(design, block).filter(Boolean).length > MOST_LABELS;
  return isLong ? countSwitches(design, block) : formatBlock(result, design, block);
}

/** "steel S355; teeth 17; open Leeds, York". A lone declaration of names needs no name of its own. */
export function describeChoices(result: Result, design: Chosen): string {
  const blocks = discreteBlocks(result);
  if (blocks.length === 1 && blocks[0].kind === 'choice') return formatBlock(result, design, blocks[0]);
  return blocks.map((block) => `${block.name} ${withUnit(formatBlock(result, design, block), block.unit)}`).join('; ');
}

/** The changes of an array of binaries, given the names of the entries that are turned on and off. */
export function switchChanges(block: VariableBlock, on: readonly string[], off: readonly string[]): string[] {
  // A verb is safe only where the model itself uses it.
  if (/^open$/i.test(block.name) && block.labels?.length === 1) {
    const phrase = (verb: string, names: readonly string[]): string[] => {
      const labels = names.map((name) => name.slice(block.name.length + 1, -1));
      if (labels.length === 0) return [];
      return [`${verb} ${labels.length > MOST_LABELS + 1 ? firstOf(labels, MOST_LABELS) : listed(labels)}`];
    };
    return [...phrase('opens', on), ...phrase('closes', off)];
  }
  return [...on.map((name) => `${name} on`), ...off.map((name) => `${name} off`)];
}

/** Phrases for the entries of a declaration that differ. */
export function blockChanges(result: Result, from: Chosen, to: Chosen, block: VariableBlock): string[] {
  if (!carries(from, block) || !carries(to, block)) return [];
  const [before, after] = [valuesOf(from, block), valuesOf(to, block)];
  const changed = indicesTo(block.size).filter((k) => before[k] !== after[k]);
  const nameOf = (k: number): string => result.variables?.[block.offset + k] ?? block.name;
  if (block.kind === 'binary')
    return switchChanges(
      block,
      changed.filter((k) => after[k]).map(nameOf),
      changed.filter((k) => !after[k]).map(nameOf),
    );
  return changed.map((k) => {
    const [was, now] = [from, to].map((design) => formatChoice(result, design, block, k));
    const step = withUnit(`${was} → ${now}`, block.unit);
    return isTable(result) ? step : `${nameOf(k)} ${step}`;
  });
}

export function joinChanges(changes: readonly string[], most = MOST_CHANGES): string {
  if (changes.length <= most + 1) return changes.join(', ');
  return `${changes.slice(0, most).join(', ')} and ${formatNumber(changes.length - most)} more changes`;
}

/** "opens Leeds, closes York, teeth 17 → 19". Empty if no choice differs. */
export function describeChanges(result: Result, from: Chosen, to: Chosen, most = MOST_CHANGES): string {
  return joinChanges(
    discreteBlocks(result).flatMap((block) => blockChanges(result, from, to, block)),
    most,
  );
}

/** "line 8 of trials.csv". A workbook has rows, and no lines. */
export function describePlace({ table = 'its table' }: VariableBlock, { line }: ChosenRow): string {
  return `${isWorkbook(table) ? 'sheet row' : 'line'} ${line} of ${table}`;
}

export function isWorkbook(path: string): boolean {
  return /\.xls[xm](#|$)/i.test(path);
}
