import type { Point, Result } from '../api/result';
import { formatNumber, formatPercent, formatWeight, formatWithin, axisLabel } from './format';
import { leadOf } from './lead';
import { tableOf, type Table } from './markup';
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

function balanceOf({ objectives = [], lead }: Solved): Quantity[] {
  return [
    ...objectives.map(({ name }, i) => ({ name: `weight of ${name}`, value: lead.lambda[i], span: 1, weight: true })),
    { name: 'MCF', value: lead.mcf ?? Infinity, span: 100 },
  ];
}

function variablesOf(result: Solved): Quantity[] {
  return (result.blocks ?? []).flatMap(({ offset, size }) => {
    const values = result.lead.x.slice(offset, offset + size);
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

/** Every objective, then the variables that moved, most first, then the weights and the MCF if they moved. */
export function changesBetween(before: Result | undefined, after: Result): Change[] {
  const quantities = (result: Result | undefined, of: (solved: Solved) => Quantity[]): Quantity[] => {
    const lead = result?.status === 'ok' ? leadOf(result) : undefined;
    return result && lead ? of({ ...result, lead }) : [];
  };
  const compared = (of: (solved: Solved) => Quantity[]): Change[] =>
    paired(quantities(before, of), quantities(after, of));
  const moved = (change: Change): boolean => distance(change) > STILL;
  return [
    ...compared(objectivesOf),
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
  const table = tableOf('What moved', ['Recommended', 'Original', 'What if', 'Change'], changes, (change) => {
    const format = (value: number | undefined): string =>
      change.weight && value !== undefined ? formatWeight(value) : formatWithin(value, change.span);
    return [change.name, format(change.before), format(change.after), describeDifference(change)];
  });
  return { ...table, key: (row) => changes[row].name };
}
