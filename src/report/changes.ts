import type { Point, Result } from '../api/result';
import { formatNumber, formatPercent, formatWeight, formatWithin, axisLabel } from './format';
import { tableOf, type Table } from './markup';
import { objectiveSpan } from './standings';
import { variableInfo } from './variables';

/** One quantity at the knee, before and after an edit. It is absent on a side whose problem does not have it. */
export interface Change {
  name: string;
  before?: number;
  after?: number;
  /** What counts as a large difference. */
  span: number;
  /** Whether more of it is better, for an objective. */
  rising?: boolean;
  weight?: boolean;
}

type Solved = Result & { knee: Point };
type Quantity = Omit<Change, 'before' | 'after'> & { value: number };

const STILL = 1e-6;

function objectivesOf(result: Solved): Quantity[] {
  return (result.objectives ?? []).map((objective, i) => ({
    name: axisLabel(objective),
    value: result.knee.f[i],
    span: objectiveSpan(result, i) ?? Math.abs(result.knee.f[i]),
    rising: objective.sense === 'maximize',
  }));
}

function balanceOf({ objectives = [], knee }: Solved): Quantity[] {
  return [
    ...objectives.map(({ name }, i) => ({ name: `weight of ${name}`, value: knee.lambda[i], span: 1, weight: true })),
    { name: 'MCF', value: knee.mcf ?? Infinity, span: 100 },
  ];
}

function variablesOf(result: Solved): Quantity[] {
  return (result.blocks ?? []).flatMap(({ offset, size }) => {
    const values = result.knee.x.slice(offset, offset + size);
    const span = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    return values.map((value, k) => ({ name: axisLabel(variableInfo(result, offset + k)), value, span }));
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

function distance({ before, after, span }: Change): number {
  if (before === after) return 0;
  return before === undefined || after === undefined ? Number.MAX_VALUE : Math.abs(after - before) / span;
}

/** Every objective, then whatever else moved, with the variables that moved most first. */
export function changesBetween(before: Solved | undefined, after: Solved): Change[] {
  const compared = (of: (result: Solved) => Quantity[]): Change[] => paired(before ? of(before) : [], of(after));
  const moved = (change: Change): boolean => distance(change) > STILL;
  return [
    ...compared(objectivesOf),
    ...compared(balanceOf).filter(moved),
    ...compared(variablesOf)
      .filter(moved)
      .sort((a, b) => distance(b) - distance(a)),
  ];
}

export function describeDifference(change: Change): string {
  const { before, after, span, rising, weight } = change;
  if (before === undefined) return 'new';
  if (after === undefined) return 'removed';
  if (distance(change) <= STILL) return 'same';
  const signed = (text: string): string => `${after > before ? '+' : '-'}${text}`;
  const size = Math.abs(after - before);
  const relative = size / Math.abs(before);
  const hasShare = !weight && Math.abs(before) > STILL * span && relative >= 0.0005 && relative < 100;
  const share = hasShare ? ` (${signed(formatPercent(relative, 1))})` : '';
  const judgement = rising === undefined ? '' : `, ${rising === after > before ? 'better' : 'worse'}`;
  return `${signed(formatNumber(size, 3))}${share}${judgement}`;
}

export function changeTable(changes: Change[]): Table {
  const table = tableOf('What moved', ['At the knee', 'Original', 'What if', 'Change'], changes, (change) => {
    const format = (value: number | undefined): string =>
      change.weight && value !== undefined ? formatWeight(value) : formatWithin(value, change.span);
    return [change.name, format(change.before), format(change.after), describeDifference(change)];
  });
  return { ...table, key: (row) => changes[row].name };
}
