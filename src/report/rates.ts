import type { ActiveConstraint, ObjectiveInfo, Point, Result } from '../api/result';
import { describeChanges, isAllDiscrete, isDiscrete, isTable, describeChoices, type Chosen } from './choices';
import { formatNumber, listed, withUnit } from './format';
import { standings } from './standings';

export type Traded = { f: readonly number[] } & Chosen & Pick<Point, 'trades' | 'steps' | 'neighbours'>;

export interface ExchangeRates {
  /** One for each objective. */
  sentences: string[];
  /** For each objective, what its step changes among the choices, if anything. Its sentence ends with that. */
  changes?: (string | undefined)[];
  /** How far they can be trusted. */
  caveat: string;
}

/** "1 kg less mass" */
function describeChange({ name, unit }: ObjectiveInfo, change: number): string {
  return `${withUnit(formatNumber(Math.abs(change), 3), unit)} ${change < 0 ? 'less' : 'more'} ${name}`;
}

function isGain({ sense }: ObjectiveInfo, change: number): boolean {
  return change < 0 === (sense === 'minimize');
}

/** What comes with the change of objective i: "costs 2 m more deflection, and brings 3 € less cost". */
function describePrice(objectives: ObjectiveInfo[], i: number, changes: number[]): string {
  const those = (gains: boolean): string[] =>
    objectives.flatMap((objective, k) =>
      k !== i && changes[k] !== 0 && isGain(objective, changes[k]) === gains
        ? describeChange(objective, changes[k])
        : [],
    );
  const [costs, gains] = [those(false), those(true)];
  const price = `costs ${costs.length > 0 ? listed(costs) : 'next to nothing'}`;
  return gains.length > 0 ? `${price}, and brings ${listed(gains)}` : price;
}

function caveatOf(result: Result, { steps }: Traded, changes: (string | undefined)[]): string {
  if (isAllDiscrete(result)) return 'Each is a whole step to another design, and cannot be taken in part.';
  const rate = steps?.some((step) => step)
    ? 'Each step starts from this design and was solved. A longer one may cost more or less than in proportion.'
    : 'A rate at the margin holds for small steps only.';
  if (changes.some(Boolean)) return 'A step that changes a choice is a whole one, and cannot be taken in part.';
  return isDiscrete(result) ? `${rate} The choices stay as they are.` : rate;
}

/** What improving each objective does to the others: on a step that was solved, or failing that at the margin. */
export function exchangeRates(result: Result, point: Traded): ExchangeRates {
  const { objectives = [] } = result;
  const { trades, steps, neighbours = [] } = point;
  if (result.notes.some((note) => note.code === 'no-tradeoff'))
    return { sentences: [], caveat: 'There is nothing to trade: every objective is at its best here.' };
  if (!trades) return { sentences: [], caveat: '' };
  const changes = neighbours.map((next) => {
    if (!next) return undefined;
    return isTable(result) ? describeChoices(result, next) : describeChanges(result, point, next) || undefined;
  });
  const sentences = standings(result, point).map(({ objective, isBest }, i) => {
    const step = steps?.[i] ?? neighbours[i]?.f.map((value, k) => value - point.f[k]);
    const change = changes[i] ? `: ${changes[i]}` : '';
    if (step) return `${describeChange(objective, step[i])} ${describePrice(objectives, i, step)}${change}`;
    // A rate would price a part of a step that can only be taken whole.
    const trade = isAllDiscrete(result) ? null : trades[i];
    if (!trade)
      return isBest
        ? `${objective.name} is already at its best`
        : `No ${isDiscrete(result) ? '' : 'small '}step was found that improves ${objective.name}`;
    const each = `${objective.unit ?? 'unit'} ${trade[i] < 0 ? 'less' : 'more'} ${objective.name}`;
    return `At the margin, each ${each} ${describePrice(objectives, i, trade)}`;
  });
  return { sentences, changes, caveat: caveatOf(result, point, changes) };
}

/** What loosening a constraint does: "3 € less cost and 2 kWh more loss". */
function describeEffect({ objectives = [] }: Result, { effect }: ActiveConstraint): string {
  if (!effect) return 'not known';
  const changes = objectives.flatMap((objective, i) => (effect[i] === 0 ? [] : describeChange(objective, effect[i])));
  return changes.length > 0 ? listed(changes) : 'nothing, by itself';
}

/** Equalities always bind, so the inequalities and bounds are the news. */
export function bindingFirst(active: readonly ActiveConstraint[]): ActiveConstraint[] {
  return [...active].sort((a, b) => Number(a.kind === 'equality') - Number(b.kind === 'equality'));
}

/** From this many constraints with one effect, they share a row. */
const ALIKE = 4;

export interface BindingRow {
  /** The first of `names`, and how many more there are. */
  label: string;
  names: string[];
  line?: number;
  effect: string;
}

/** More rows than this, for the entries of one array that rest at 0, would bury the constraints that can be changed. */
const MOST_AT_ZERO = 6;

function restsAtZero({ kind, name }: ActiveConstraint): boolean {
  return kind === 'bound' && name.endsWith(' >= 0');
}

export function bindingRows(result: Result, active: readonly ActiveConstraint[]): BindingRow[] {
  const described = bindingFirst(active).map((constraint) => ({ constraint, own: describeEffect(result, constraint) }));
  const effectsAtZero = new Map<number | undefined, Set<string>>();
  for (const { constraint, own } of described)
    if (restsAtZero(constraint))
      effectsAtZero.set(constraint.line, (effectsAtZero.get(constraint.line) ?? new Set<string>()).add(own));
  const groups = new Map<string, { line?: number; effect: string; names: string[] }>();
  for (const { constraint, own } of described) {
    const { line, name } = constraint;
    const isOneOfMany = restsAtZero(constraint) && (effectsAtZero.get(line)?.size ?? 0) > MOST_AT_ZERO;
    const effect = isOneOfMany ? 'varying amounts, which the JSON has' : own;
    const group = groups.get(`${line} ${effect}`) ?? { line, effect, names: [] };
    group.names.push(name);
    groups.set(`${line} ${effect}`, group);
  }
  return [...groups.values()].flatMap(({ names, ...rest }) =>
    names.length < ALIKE
      ? names.map((name) => ({ ...rest, label: name, names: [name] }))
      : { ...rest, label: `${names[0]}, and ${formatNumber(names.length - 1)} like it`, names },
  );
}

export const EFFECT_HEADING = 'Each unit of loosening gives';

export function effectMeaning(result: Result, active: readonly ActiveConstraint[]): string {
  const equality = active.some(({ kind }) => kind === 'equality')
    ? ' An equality is loosened by raising its right side.'
    : '';
  const held = isDiscrete(result) ? ' and with the same choices' : '';
  return `These are rates for small changes, at the same weights${held}.${equality}`;
}
