import type { Point, Result, VariableBlock } from '../api/result';
import {
  chosenRow,
  discreteBlocks,
  formatBlock,
  formatExact,
  isAllDiscrete,
  isNamed,
  isSwitches,
  joinChanges,
  switchChanges,
  valuesOf,
} from './choices';
import { formatNumber, formatPercent, formatWeight, formatWithin, axisLabel } from './format';
import { leadOf } from './lead';
import { tableOf, tag, type Table } from './markup';
import { objectiveSpan } from './standings';
import { variableInfo } from './variables';

/** One quantity at the recommended point, before and after an edit. It is absent on a side that lacks it. */
export interface Change {
  name: string;
  before?: number;
  after?: number;
  /** What counts as a large difference. */
  span: number;
  /** Whether more of it is better, for an objective. */
  rising?: boolean;
  weight?: boolean;
  /** Whether it takes only some values, which are given in full. */
  isExact?: boolean;
  /** For a choice that goes by name, in place of the numbers: before, after, and the difference. */
  words?: string[];
}

type Solved = Result & { lead: Point };
type Quantity = Omit<Change, 'before' | 'after'> & { value: number };

const STILL = 1e-6;

function objectivesOf(result: Solved): Quantity[] {
  return (result.objectives ?? []).map((objective, i) => ({
    name: axisLabel(objective),
    value: result.lead.f[i],
    span: objectiveSpan(result, i) ?? Math.abs(result.lead.f[i]),
    rising: objective.sense === 'maximize',
  }));
}

function balanceOf(result: Solved): Quantity[] {
  const { objectives = [], lead } = result;
  return [
    ...objectives.map(({ name }, i) => ({ name: `weight of ${name}`, value: lead.lambda[i], span: 1, weight: true })),
    ...(isAllDiscrete(result) ? [] : [{ name: 'MCF', value: lead.mcf ?? Infinity, span: 100 }]),
  ];
}

interface Named {
  block: VariableBlock;
  text: string;
  /** The entries that are on; or the row's label and cells, since an edit may move it or take another table. */
  members: string[];
}

function namedOf(result: Solved | undefined): Named[] {
  if (!result) return [];
  const { lead, variables = [] } = result;
  return discreteBlocks(result)
    .filter(isNamed)
    .map((block) => {
      const row = chosenRow(result, lead, block);
      const on = valuesOf(lead, block).flatMap((value, k) => (value ? variables[block.offset + k] : []));
      return {
        block,
        text: formatBlock(result, lead, block),
        members: row ? [row.label, JSON.stringify(row.cells)] : on,
      };
    });
}

function namedChanges(before: Named[], after: Named[]): Change[] {
  return [...new Set([...before, ...after].map(({ block }) => block.name))].flatMap((name) => {
    const [was, now] = [before, after].map((side) => side.find(({ block }) => block.name === name));
    const change = (difference: string): Change => ({
      name,
      span: 1,
      words: [was?.text ?? '–', now?.text ?? '–', difference],
    });
    if (!was || !now) return change(was ? 'removed' : 'new');
    const [old, fresh] = [new Set(was.members), new Set(now.members)];
    const [on, off] = [now.members.filter((each) => !old.has(each)), was.members.filter((each) => !fresh.has(each))];
    if (on.length + off.length === 0) return change('same');
    if (isSwitches(now.block) && isSwitches(was.block)) return change(joinChanges(switchChanges(now.block, on, off)));
    return change(was.text === now.text ? 'other cells' : 'changed');
  });
}

function variablesOf(result: Solved): Quantity[] {
  return (result.blocks ?? [])
    .filter((block) => !isNamed(block))
    .flatMap(({ offset, size, kind }) => {
      const values = result.lead.x.slice(offset, offset + size);
      const span = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
      return values.map((value, k) => ({
        name: axisLabel(variableInfo(result, offset + k)),
        value,
        span,
        ...(kind && { isExact: true }),
      }));
    });
}

/** Quantities are matched by name and unit, since an edit may add, drop or reorder them. */
function paired(before: Quantity[], after: Quantity[]): Change[] {
  const changes = new Map<string, Change>(before.map(({ value, ...rest }) => [rest.name, { ...rest, before: value }]));
  for (const { value, ...rest } of after) {
    const earlier = changes.get(rest.name);
    changes.set(rest.name, { ...earlier, ...rest, span: Math.max(rest.span, earlier?.span ?? 0), after: value });
  }
  return [...changes.values()];
}

function distance({ before, after, span, isExact }: Change): number {
  if (before === after) return 0;
  if (before === undefined || after === undefined) return Number.MAX_VALUE;
  // Any change of a discrete value is a real one.
  return Math.abs(after - before) / span + (isExact ? 1 : 0);
}

/**
 * Every objective and named choice, then the variables that moved, most first, then the weights and the MCF if they
 * moved.
 */
export function changesBetween(before: Result | undefined, after: Result): Change[] {
  const [was, now] = [before, after].map((result): Solved | undefined => {
    const lead = result?.status === 'ok' ? leadOf(result) : undefined;
    return result && lead && { ...result, lead };
  });
  const compared = (of: (solved: Solved) => Quantity[]): Change[] => paired(was ? of(was) : [], now ? of(now) : []);
  const moved = (change: Change): boolean => distance(change) > STILL;
  return [
    ...compared(objectivesOf),
    ...namedChanges(namedOf(was), namedOf(now)),
    ...compared(variablesOf)
      .filter(moved)
      .sort((a, b) => distance(b) - distance(a)),
    ...compared(balanceOf).filter(moved),
  ];
}

const BASES = { knee: 'the knee', range: 'the knee with scales by range', even: 'the most even point' };

/** A recommendation can jump because another kind of point is chosen, though the front has hardly moved. */
export function describeBasisChange(before: Result | undefined, after: Result): string | undefined {
  const [was, now] = [before?.recommended?.basis, after.recommended?.basis];
  if (before?.status !== 'ok' || !was || !now || was === now) return undefined;
  return `The recommendation was ${BASES[was]}, and is now ${BASES[now]}. That may be part of the change.`;
}

export function describeDifference(change: Change): string {
  const { before, after, span, rising, weight, isExact, words } = change;
  if (words) return words[2];
  if (before === undefined) return 'new';
  if (after === undefined) return 'removed';
  if (distance(change) <= STILL) return 'same';
  const signed = (text: string): string => `${after > before ? '+' : '-'}${text}`;
  const size = Math.abs(after - before);
  if (isExact) return signed(formatExact(size));
  const relative = size / Math.abs(before);
  const hasShare = !weight && Math.abs(before) > STILL * span && relative >= 0.0005 && relative < 100;
  const share = hasShare ? ` (${signed(formatPercent(relative, 1))})` : '';
  const judgement = rising === undefined ? '' : `, ${rising === after > before ? 'better' : 'worse'}`;
  return `${signed(formatNumber(size, 3))}${share}${judgement}`;
}

export function changeTable(changes: Change[]): Table {
  const table = tableOf('What moved', ['Recommended', 'Original', 'What if', 'Change'], changes, (change) => {
    if (change.words) return [change.name, ...change.words.map((text) => tag('span', { class: 'words' }, text))];
    const format = (value: number | undefined): string => {
      if (value !== undefined && change.isExact) return formatExact(value);
      return change.weight && value !== undefined ? formatWeight(value) : formatWithin(value, change.span);
    };
    return [change.name, format(change.before), format(change.after), describeDifference(change)];
  });
  return { ...table, key: (row) => changes[row].name };
}
