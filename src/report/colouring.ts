// Which points of a front share a colour: those with the same choices, or else with the same of one telling choice.
import type { FrontPoint, Result, VariableBlock } from '../api/result';
import {
  carries,
  chosenRow,
  describeChanges,
  describeChoices,
  discreteBlocks,
  formatBlock,
  formatExact,
  isSwitches,
  isTable,
  valuesOf,
} from './choices';
import { withUnit } from './format';
import { leadOf } from './lead';
import { cellOf, columnName, columnsBeside } from './listing';
import { indicesTo } from './markup';
import { HUES } from './plot/styles';
import { objectiveSpan } from './standings';

export interface Group {
  label: string;
  points: FrontPoint[];
}

/** Ranges of a number, which need fewer colours to show the trend. */
const MOST_RANGES = 5;
const LONG_LABEL = 40;

/** In the order in which they first appear. Undefined beyond `most` groups. */
function groupsBy<Key>(
  front: readonly FrontPoint[],
  keyOf: (point: FrontPoint) => Key,
  labelOf: (point: FrontPoint) => string,
  most = HUES.length,
): Group[] | undefined {
  const groups = new Map<Key, Group>();
  for (const point of front) {
    const key = keyOf(point);
    const group = groups.get(key) ?? { label: labelOf(point), points: [] };
    group.points.push(point);
    if (groups.set(key, group).size > most) return undefined;
  }
  return [...groups.values()];
}

/**
 * Named by the choices that vary, or where that is too long for a legend, by the changes from the design that leads.
 */
function byBlocks(result: Result, front: readonly FrontPoint[], blocks: VariableBlock[]): Group[] | undefined {
  const keyOf = (point: FrontPoint, some = blocks): string => some.map((block) => valuesOf(point, block)).join();
  const groups = groupsBy(front, keyOf, () => '');
  if (!groups) return undefined;
  const firsts = groups.map(({ points }) => points[0]);
  const varying = blocks.filter((block) => firsts.some((point) => keyOf(point, [block]) !== keyOf(firsts[0], [block])));
  const part = { ...result, blocks: varying.length > 0 ? varying : blocks };
  const names = firsts.map((point) => describeChoices(part, point));
  const lead = leadOf(result);
  const isByChange =
    lead && part.blocks.some(({ kind }) => kind !== 'choice') && names.some(({ length }) => length > LONG_LABEL);
  return groups.map(({ points }, k) => ({
    label: isByChange ? describeChanges(result, lead, points[0]) || 'The recommended choices' : names[k],
    points,
  }));
}

/** By a column of text that sorts the chosen rows into a few families. */
function byColumn(result: Result, front: readonly FrontPoint[], block: VariableBlock): Group[] | undefined {
  const first = chosenRow(result, front[0], block);
  for (const column of first ? columnsBeside(first) : []) {
    if (typeof cellOf(first, column) !== 'string') continue;
    const cell = (point: FrontPoint): unknown => cellOf(chosenRow(result, point, block), column);
    const groups = groupsBy(front, cell, (point) => `${columnName(result, block, column)}: ${cell(point) ?? 'empty'}`);
    if (groups && groups.length > 1 && 2 * groups.length <= front.length) return groups;
  }
  return undefined;
}

/** By a variable's value, or by how many of an array of binaries are on; in ranges, if it takes many values. */
function byAmount(front: readonly FrontPoint[], block: VariableBlock): Group[] | undefined {
  if (block.kind === 'choice' || (block.size > 1 && !isSwitches(block))) return undefined;
  const amounts = front.map((point) => valuesOf(point, block).reduce((sum, value) => sum + value, 0));
  const values = [...new Set(amounts)].sort((a, b) => a - b);
  const count = values.length <= HUES.length ? values.length : MOST_RANGES;
  return indicesTo(count).map((k) => {
    const [from, to] = [Math.ceil((k * values.length) / count), Math.ceil(((k + 1) * values.length) / count) - 1].map(
      (index) => values[index],
    );
    const range = from === to ? formatExact(from) : `${formatExact(from)} to ${formatExact(to)}`;
    return {
      label: isSwitches(block)
        ? `${block.name}: ${range} of ${formatExact(block.size)}`
        : `${block.name} ${withUnit(range, block.unit)}`,
      points: front.filter((_, index) => amounts[index] >= from && amounts[index] <= to),
    };
  });
}

/** How far the points lie from the middles of their groups, with each objective counted by its range. */
function scatterOf(result: Result, groups: readonly Group[]): number {
  let scatter = 0;
  for (const { points } of groups)
    for (const i of indicesTo(result.objectives?.length ?? 0)) {
      const mean = points.reduce((sum, { f }) => sum + f[i], 0) / points.length;
      const span = objectiveSpan(result, i) ?? 1;
      scatter += points.reduce((sum, { f }) => sum + ((f[i] - mean) / span) ** 2, 0);
    }
  return scatter;
}

/** By the variable that best tells one part of the front from another. */
function byTellingAmount(result: Result, front: readonly FrontPoint[], blocks: VariableBlock[]): Group[] | undefined {
  let best: { groups: Group[]; scatter: number } | undefined;
  for (const block of blocks) {
    const groups = byAmount(front, block) ?? [];
    const scatter = groups.length > 1 ? scatterOf(result, groups) : Infinity;
    if (scatter < (best?.scatter ?? Infinity)) best = { groups, scatter };
  }
  return best?.groups;
}

/** The rows that hold most of the front, where rows have stretches of their own, and the rest together. */
function byCommonest(result: Result, front: readonly FrontPoint[], block: VariableBlock): Group[] | undefined {
  if (block.kind !== 'choice' || isTable(result)) return undefined;
  const labelOf = (point: FrontPoint): string => formatBlock(result, point, block);
  const all = groupsBy(front, ({ x }) => x[block.offset], labelOf, Infinity) ?? [];
  const common = new Set(
    all
      .filter(({ points }) => points.length > 1)
      .sort((a, b) => b.points.length - a.points.length)
      .slice(0, HUES.length - 1),
  );
  const others = new Set(all.flatMap((group) => (common.has(group) ? [] : group.points)));
  return [
    ...all.filter((group) => common.has(group)),
    ...(others.size > 0
      ? [{ label: `Any other ${block.name}`, points: front.filter((point) => others.has(point)) }]
      : []),
  ];
}

/** Undefined where no choice sorts the front into a few groups. Each group keeps the front's order. */
export function choiceGroups(result: Result, front: readonly FrontPoint[]): Group[] | undefined {
  const blocks = discreteBlocks(result);
  if (!blocks.every((block) => carries(front[0], block))) return undefined;
  const [rows, others] = [
    blocks.filter(({ kind }) => kind === 'choice'),
    blocks.filter(({ kind }) => kind !== 'choice'),
  ];
  const ways = [
    ...rows.flatMap((block) => [() => byBlocks(result, front, [block]), () => byColumn(result, front, block)]),
    () => byTellingAmount(result, front, others),
    ...rows.map((block) => () => byCommonest(result, front, block)),
  ];
  let groups = byBlocks(result, front, blocks);
  for (const way of ways) {
    if (groups) break;
    const found = way();
    if (found && found.length > 1) groups = found;
  }
  return groups;
}
