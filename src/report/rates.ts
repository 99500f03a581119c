import type { ObjectiveInfo, Result } from '../api/result';
import { formatNumber, listed, withUnit } from './format';
import { objectiveSpan } from './standings';

/** Improving objective `gain` by `step` of its units worsens objective `pay` by `cost` of its own. */
export interface Rate {
  gain: number;
  pay: number;
  step: number;
  cost: number;
}

export interface ExchangeRates {
  /** Every ordered pair of objectives whose weights are both positive. */
  rates: Rate[];
  /** One for each pair (both ways with two objectives), then what holds for objectives without weight. */
  sentences: string[];
  /** How far the rates can be trusted at this point. */
  caveat: string;
}

interface RatedPoint {
  lambda: readonly number[];
  f: readonly number[];
  corner?: boolean;
}

const ZERO_WEIGHT = 1e-6;

/** The power of ten that is at most a tenth of the objective's span, so that the step is small whatever the unit. */
function smallStep(result: Result, index: number, value: number): number {
  const span = objectiveSpan(result, index) ?? (Math.abs(value) || 1);
  return Number(`1e${Math.floor(Math.log10(span) + 1e-6) - 1}`);
}

/** "1 kg less mass" */
export function describeChange(objective: ObjectiveInfo, amount: number, direction: 'better' | 'worse'): string {
  const down = (objective.sense === 'minimize') === (direction === 'better');
  return `${withUnit(formatNumber(amount, 3), objective.unit)} ${down ? 'less' : 'more'} ${objective.name}`;
}

/** Along the front Σ λᵢ·(±dfᵢ)/scaleᵢ = 0, so two objectives trade at the ratio of their weights per unit. */
export function exchangeRates(result: Result, point: RatedPoint): ExchangeRates {
  const objectives = result.objectives ?? [];
  if (result.notes.some((note) => note.code === 'no-tradeoff')) {
    return { rates: [], sentences: [], caveat: 'There is nothing to trade: every objective is at its best here.' };
  }
  const price = objectives.map((objective, i) => point.lambda[i] / objective.scale);
  const weighted = objectives.flatMap((_, i) => (point.lambda[i] > ZERO_WEIGHT ? [i] : []));
  const rates = weighted.flatMap((gain) => {
    const step = smallStep(result, gain, point.f[gain]);
    return weighted
      .filter((pay) => pay !== gain)
      .map((pay) => ({ gain, pay, step, cost: (step * price[gain]) / price[pay] }));
  });
  const verb = point.corner ? 'costs at least' : 'costs';
  const sentences = rates
    .filter(({ gain, pay }) => weighted.length === 2 || gain < pay)
    .map(({ gain, pay, step, cost }) =>
      [describeChange(objectives[gain], step, 'better'), verb, describeChange(objectives[pay], cost, 'worse')].join(
        ' ',
      ),
    );

  const unweighted = objectives.filter((_, i) => !weighted.includes(i)).map((objective) => objective.name);
  if (unweighted.length > 0) {
    const others = listed(weighted.map((i) => objectives[i].name));
    sentences.push(
      `No rate holds for ${listed(unweighted)}, with no weight here: ` +
        `giving up more gains next to nothing in ${others}`,
    );
  }
  return { rates, sentences, caveat: caveatOf(point, objectives.length) };
}

function caveatOf(point: RatedPoint, objectives: number): string {
  const others = objectives > 2 ? ', with the other objectives held still' : '';
  return point.corner
    ? `This is a corner of the front, where the rate jumps, so a small step costs at least this${others}.`
    : `Rates hold for small steps from this point${others}.`;
}
