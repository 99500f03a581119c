import { Tensor } from '../expansion/values';
import { grouped, quoted } from '../finding';
import { labelKey, type LabelSet, shaped, type TableOrder } from '../sets';
import { isNumber, isText } from './cells';
import { columnLayout, type Layout, layoutUnder, wholeLayout } from './layout';
import { readNumbers } from './numbers';
import { type Extent, filled, type Row, type Sheet, TableFault } from './sheet';

/** A sheet, with its first rows. */
export interface Opened {
  sheet: Sheet;
  sample: Row[];
}

/** Numbers from a table. */
export class Reading extends Tensor {
  /** Another plausible reading, as a message that goes on from the file's name. */
  doubt: string | undefined;
  extent: Extent = { rows: 0, columns: 0 };
}

/** A column of labels: where in the set each row's label stands, by the row's number. */
interface Key {
  column: number;
  positions: Map<number, number>;
  distinct: number;
}

function isNamedFor(set: LabelSet, heading = ''): boolean {
  return [set.name, set.heading].some((name) => name && labelKey(name) === labelKey(heading));
}

/** The column that holds most of the set's labels. A column of numbers must give more reason than a few alike. */
function findKey({ sheet }: Opened, layout: Layout, set: LabelSet, taken: number[]): Key | undefined {
  const keys = Array.from({ length: layout.width }, (_, column) => ({
    column,
    positions: new Map<number, number>(),
  })).filter(({ column }) => !taken.includes(column) && (set.hasNumbers || !layout.numeric.includes(column)));
  if (keys.length === 0) return undefined;
  sheet.eachRow(({ number, cells }) => {
    if (number < layout.firstRow) return;
    for (const { column, positions } of keys) {
      const position = set.match(cells[column] ?? '');
      if (position !== undefined) positions.set(number, position);
    }
  });
  const isNamed = ({ column }: Key): boolean => isNamedFor(set, layout.header?.cells[column]);
  const found = keys
    .map((key): Key => ({ ...key, distinct: new Set(key.positions.values()).size }))
    .filter((key) => {
      const isTelling =
        !layout.numeric.includes(key.column) || key.distinct === set.size || (key.column === 0 && !!layout.header);
      return isNamed(key) || (key.distinct > 0 && isTelling);
    })
    .sort(
      (a, b) => Number(b.distinct > 0 && isNamed(b)) - Number(a.distinct > 0 && isNamed(a)) || b.distinct - a.distinct,
    );
  const [best, rival] = found;
  const isOneEach = (key: Key): boolean => key.distinct === set.size && key.positions.size === set.size;
  if (
    rival &&
    !isNamed(best) &&
    isOneEach(best) &&
    isOneEach(rival) &&
    [...best.positions].some(([row, at]) => rival.positions.get(row) !== at)
  ) {
    throw new TableFault(
      `: columns ${best.column + 1} and ${rival.column + 1} both ` +
        `hold the labels of ${quoted(set.name)}, in different orders. ` +
        `Call the one to match by ${quoted(set.name)}.`,
    );
  }
  return best;
}

function missing(what: string, labels: string[], count: number, sets: LabelSet[]): TableFault {
  const more = count > 1 ? `, nor for ${grouped(count - 1)} more` : '';
  const names = sets.map(({ name }) => quoted(name)).join(' and ');
  return new TableFault(
    ` has no ${what} for ${labels.map(quoted).join(' and ')}${more}. ` +
      `It needs one for each ${sets.length > 1 ? 'pair' : 'label'} of ${names}.`,
  );
}

/** For each entry of an array over the sets, the number of its row. */
function rowsFor(keys: Key[], sets: LabelSet[]): number[] {
  const inner = sets[1]?.size ?? 1;
  const labelsOf = (entry: number): string[] =>
    sets.map(({ labels }, k) => labels[k === 0 ? Math.floor(entry / inner) : entry % inner]);
  const rows = new Map<number, number>();
  for (const [row, position] of keys[0].positions) {
    const second = keys[1] ? keys[1].positions.get(row) : 0;
    if (second === undefined) continue;
    const entry = position * inner + second;
    if (rows.has(entry))
      throw new TableFault(
        `: rows ${rows.get(entry)} and ${row} are both for ${labelsOf(entry).map(quoted).join(' and ')}. Keep one.`,
      );
    rows.set(entry, row);
  }
  const size = sets[0].size * inner;
  if (rows.size === size) return Array.from({ length: size }, (_, entry) => rows.get(entry) as number);
  let absent = 0;
  while (rows.has(absent)) absent++;
  throw missing('row', labelsOf(absent), size - rows.size, sets);
}

/** The layout's columns in the given rows, in that order. Other rows are not looked at. */
function readRows({ sheet }: Opened, layout: Layout, rows: number[]): { numbers: Float64Array; doubt?: string } {
  const places = new Map(rows.toSorted((a, b) => a - b).map((row, place) => [row, place]));
  const { numbers, doubt } = readNumbers(sheet, layout, ({ number }) => places.has(number));
  const width = layout.columns.length;
  const sorted = new Float64Array(numbers.length);
  rows.forEach((row, k) => {
    const from = (places.get(row) as number) * width;
    sorted.set(numbers.subarray(from, from + width), k * width);
  });
  return { numbers: sorted, doubt };
}

function objection(what: string, set: LabelSet): string {
  return (
    `The ${what} of a table here are labelled in another order than ` +
    `the set ${quoted(set.name)}, or are not the same ones. ` +
    `To match them by label, name the set where the table is read: 'param name[${set.name}] = csv(…)'.`
  );
}

/** Guards an array that was read in the file's order against being paired with a set that is in another. */
function orderOf(what: string, isAtOdds: (set: LabelSet) => boolean): TableOrder {
  const verdicts = new WeakMap<LabelSet, boolean>();
  return {
    objection: (set) => {
      if (!verdicts.has(set)) verdicts.set(set, isAtOdds(set));
      return verdicts.get(set) ? objection(what, set) : undefined;
    },
  };
}

function rowOrder(opened: Opened, layout: Layout, count: number): TableOrder {
  return orderOf('rows', (set) => {
    try {
      const key = findKey(opened, layout, set, layout.columns.length === 1 ? layout.columns : []);
      if (!key?.distinct) return false;
      return key.positions.size !== count || [...key.positions.values()].some((position, k) => position !== k);
    } catch (thrown) {
      if (thrown instanceof TableFault) return true;
      throw thrown;
    }
  });
}

function columnOrder({ header, columns }: Layout): TableOrder {
  return orderOf('columns', (set) => {
    const positions = columns.map((column) => set.match(header?.cells[column] ?? ''));
    return positions.some((position) => position !== undefined) && positions.some((position, k) => position !== k);
  });
}

/**
 * A table with labels of its own, of which none is the set's, is more likely misspelt than meant to be read in order.
 */
function strangeLabels({ sample }: Opened, layout: Layout, set: LabelSet): string | undefined {
  const label = sample.find(({ number }) => number >= layout.firstRow)?.cells[0];
  if (label === undefined || !isText(label)) return undefined;
  return (
    ` is read in order, since it has none of the labels of ${quoted(set.name)}: ` +
    `${quoted(label)} is taken for ${quoted(set.labels[0])}. If that is not meant, label its rows as the set does.`
  );
}

/** The layout's numbers, with the rows matched to the sets that have a column of labels. */
function readMatched(opened: Opened, layout: Layout, sets: LabelSet[], across?: LabelSet | 'none'): Reading {
  const keyed: [Key, LabelSet][] = [];
  for (const set of sets) {
    const taken = [...(across ? layout.columns : []), ...keyed.map(([{ column }]) => column)];
    const key = findKey(opened, layout, set, taken);
    if (key) keyed.push([key, set]);
  }
  const [keys, matched] = [keyed.map(([key]) => key), keyed.map(([, set]) => set)];
  const own = { ...layout, columns: layout.columns.filter((column) => !keys.some((key) => key.column === column)) };
  if (own.columns.length === 0) throw new TableFault(' holds no column of numbers beside its labels.');
  const { numbers, doubt } =
    keys.length > 0 ? readRows(opened, own, rowsFor(keys, matched)) : readNumbers(opened.sheet, own);
  const count = numbers.length / own.columns.length;
  const lengths = matched.length > 0 ? matched.map(({ size }) => size) : [count];
  const axes = matched.length > 0 ? matched : [rowOrder(opened, own, count)];
  const shape =
    across === 'none'
      ? shaped(lengths, axes)
      : shaped([count, own.columns.length], [axes[0], across ?? columnOrder(own)]);
  const reading = new Reading(shape, numbers);
  reading.extent = { rows: count, columns: layout.width };
  const isInOrder = keys.length === 0 && sets[0]?.size === count;
  reading.doubt = doubt ?? layout.doubt ?? (isInOrder ? strangeLabels(opened, layout, sets[0]) : undefined);
  return reading;
}

/** The first row that names columns by the set's labels, and the share of the set that it names. */
function findHeading(sample: Row[], set: LabelSet | undefined): { header: Row; share: number } | undefined {
  for (const header of set ? sample : []) {
    const hits = new Set(header.cells.flatMap((cell) => set?.match(cell) ?? []));
    const share = hits.size / (set?.size ?? 1);
    // The data begin at the first number, unless the labels are numbers too.
    const mayBeNumbered = set?.hasNumbers && (share === 1 || (share > 0 && !isNumber(header.cells[0])));
    if (header.cells.some(isNumber) && !mayBeNumbered) return undefined;
    const isTitle = filled(header).length === 1 && header.cells[0] !== '' && share < 1;
    if (share > 0 && !isTitle) return { header, share };
  }
  return undefined;
}

function columnsFor(header: Row, set: LabelSet): number[] {
  const columns = new Map<number, number>();
  header.cells.forEach((cell, column) => {
    const position = set.match(cell);
    if (position === undefined) return;
    if (columns.has(position))
      throw new TableFault(
        `, row ${header.number}: columns ${(columns.get(position) as number) + 1} ` +
          `and ${column + 1} are both for ${quoted(set.labels[position])}. Keep one.`,
      );
    columns.set(position, column);
  });
  const absent = set.labels.filter((_, position) => !columns.has(position));
  if (absent.length > 0) throw missing('column', [absent[0]], absent.length, [set]);
  return set.labels.map((_, position) => columns.get(position) as number);
}

/**
 * One column, or all the numbers, for an array over `sets`. The result lies as the file does, and its shape says which
 * sets it was matched to. A column with two sets is a list of pairs.
 */
export function readTable(
  opened: Opened,
  column: string | undefined,
  sets: readonly (LabelSet | undefined)[],
): Reading {
  const { sample } = opened;
  const given = sets.filter((set) => set !== undefined);
  if (column !== undefined) return readMatched(opened, columnLayout(sample, column), given, 'none');
  const [first, second] = sets;
  const [asDeclared, swapped] = [findHeading(sample, second), findHeading(sample, first)];
  const namesRows = (set: LabelSet | undefined): boolean =>
    sample.slice(1).some(({ cells }) => set?.match(cells[0]) !== undefined);
  const isSwapped = !!swapped && swapped.share > (asDeclared?.share ?? 0) && (swapped.share === 1 || !namesRows(first));
  const [down, across, heading] = isSwapped ? [second, first, swapped] : [first, second, asDeclared];
  const rows = down ? [down] : [];
  if (across && heading)
    return readMatched(opened, layoutUnder(sample, heading.header, columnsFor(heading.header, across)), rows, across);
  return readMatched(opened, wholeLayout(sample), !namesRows(first) && second && namesRows(second) ? [second] : rows);
}
