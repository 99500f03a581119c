import type { ActiveConstraint, ObjectiveInfo, Point, Result } from '../api/result';
import { formatNumber, listed, withUnit } from './format';
import { standings } from './standings';

export type Traded = { f: readonly number[] } & Pick<Point, 'trades' | 'steps'>;

export interface ExchangeRates {
  /** One for each objective. */
  sentences: string[];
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

/** What improving each objective does to the others: on a step that was solved, or failing that at the margin. */
export function exchangeRates(result: Result, point: Traded): ExchangeRates {
  const { objectives = [] } = result;
  const { trades, steps } = point;
  if (result.notes.some((note) => note.code === 'no-tradeoff'))
    return { sentences: [], caveat: 'There is nothing to trade: every objective is at its best here.' };
  if (!trades) return { sentences: [], caveat: '' };
  const sentences = standings(result, point).map(({ objective, isBest }, i) => {
    const [trade, step] = [trades[i], steps?.[i]];
    if (step) return `${describeChange(objective, step[i])} ${describePrice(objectives, i, step)}`;
    if (!trade)
      return isBest
        ? `${objective.name} is already at its best`
        : `No small step was found that improves ${objective.name}`;
    const each = `${objective.unit ?? 'unit'} ${trade[i] < 0 ? 'less' : 'more'} ${objective.name}`;
    return `At the margin, each ${each} ${describePrice(objectives, i, trade)}`;
  });
  const caveat = steps?.some((step) => step)
    ? 'Each step starts from this design and was solved. A longer one may cost more or less than in proportion.'
    : 'A rate at the margin holds for small steps only.';
  return { sentences, caveat };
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

export function bindingRows(result: Result, active: readonly ActiveConstraint[]): BindingRow[] {
  const groups = new Map<string, { line?: number; effect: string; names: string[] }>();
  for (const constraint of bindingFirst(active)) {
    const { line, name } = constraint;
    const effect = describeEffect(result, constraint);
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

export function effectMeaning(active: readonly ActiveConstraint[]): string {
  const equality = active.some(({ kind }) => kind === 'equality')
    ? ' An equality is loosened by raising its right side.'
    : '';
  return `These are rates for small changes, at the same weights.${equality}`;
}
