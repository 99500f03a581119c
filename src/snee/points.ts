import type { Point } from '../api/result';
import { listOf } from '../pareto/point';
import { tradesAmongChoices } from './discrete/trades';
import { outlineOf } from './outline';
import type { Evaluation, ScaledProblem } from './scaled-problem';
import { type Trades, tradesAt } from './trades';

/**
 * All that a result says of one point. Without `hasPayoff`, the pay-off table is not worked out for it. `findTrades` is
 * a quicker way to its trades. It comes last, so that the rest is the same whether or not it has to solve.
 */
export function pointOf(
  scaled: ScaledProblem,
  evaluation: Evaluation,
  hasPayoff = true,
  findTrades?: () => Trades,
): Point {
  const { problem, scales, clock } = scaled;
  const { point } = evaluation;
  const outline = outlineOf(scaled, evaluation);
  const { geometry, jacobian, dx } = problem.sensitivity(point);
  const total = scaled.totalWeight(point);
  const rates = (scale: number, i: number): number[] =>
    listOf(dx[i], 0, outline.x.length).map((rate) => (rate * total) / scale + 0);
  if (outline.jacobian) outline.dx = scales.map(rates);
  // A constraint that only touches may turn a step aside, which costs too much to find out on a large model.
  const isOneSided = !problem.isLarge && problem.explain(point).touching.length > 0;
  const local = { geometry, jacobian: isOneSided ? undefined : Array.from(jacobian) };
  problem
    .effects(point, clock)
    .forEach((effect, k) => (outline.active[k].effect = effect ? scaled.outcomes(effect) : null));
  const trades = problem.choices
    ? tradesAmongChoices(scaled, evaluation, local, hasPayoff)
    : (findTrades?.() ?? tradesAt(scaled, point, local, hasPayoff));
  return { ...outline, ...trades };
}
