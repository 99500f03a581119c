import type { Point } from '../../api/result';
import type { ParetoPoint } from '../../pareto/point';
import { weighted } from '../../pareto/problem';
import { NOISE_MARGIN, SAME_VALUE } from '../../pareto/tolerances';
import { sampleOf } from '../outline';
import type { Evaluation, ScaledProblem } from '../scaled-problem';
import { type Local, roundLength, tradesAt } from '../trades';
import { choicesOf, resolutionOf } from './steps';
import { nominalLambda } from './weights';

/** A step along a stretch is beaten if another design is better by this share of a range, and no worse. */
const BEATEN = 100 * SAME_VALUE;

type Trades = Pick<Point, 'trades' | 'steps' | 'neighbours'>;

/** The design that is better in objective i, and costs the least in the others by the point's weights. */
function nextDesign(scaled: ScaledProblem, { lambda, point }: Evaluation, i: number): ParetoPoint | undefined {
  const { problem, payoff, clock } = scaled;
  const least = resolutionOf(scaled, point, i, payoff.units[i]);
  const room = point.values[i] - payoff.best[i];
  if (room < least) return undefined;
  const own = scaled.weightsOf(lambda).map((weight, k) => (k === i ? 0 : weight));
  const others = own.some((weight) => weight > 0) ? own : payoff.units.map((unit, k) => (k === i ? 0 : 1 / unit));
  const gaining = (gain: number): ParetoPoint | undefined => {
    const limits = own.map((_, k) => (k === i ? point.values[i] - gain : Infinity));
    return problem
      .solve(weighted(others, limits), { clock, seeds: [point], exploration: { offset: 0, share: 0 } })
      .minima.at(0);
  };
  const next = gaining(least);
  if (!next || problem.choices?.isFinite || choicesOf(problem.model, next) === choicesOf(problem.model, point))
    return next;
  // Where the stretch of other choices begins with no gain at all, the step goes some way along it.
  const round = roundLength(payoff.units[i], room);
  return (point.values[i] - next.values[i] < 2 * least && round > least && gaining(round)) || next;
}

/** Whether a step with the choices held ends on the front, and not behind the stretch of other choices. */
function endsOnFront(scaled: ScaledProblem, point: ParetoPoint, step: number[]): boolean {
  const { problem, payoff, clock } = scaled;
  const end = scaled.outcomes(step).map((change, k) => point.values[k] + change);
  const limits = end.map((value, k) => value + SAME_VALUE * payoff.units[k]);
  const options = { clock, seeds: [point], exploration: { offset: 0, share: 0 } };
  const best = problem.solve(weighted(payoff.weightsAt(end.map(() => 1)), limits), options).minima.at(0);
  if (!best || choicesOf(problem.model, best) === choicesOf(problem.model, point)) return true;
  return end.every((value, k) => best.values[k] > value - BEATEN * payoff.units[k]);
}

/** Along the point's own stretch where that goes on, and otherwise the whole step to the next design. */
export function tradesAmongChoices(
  scaled: ScaledProblem,
  evaluation: Evaluation,
  local: Local,
  hasPayoff: boolean,
): Trades {
  const { problem } = scaled;
  const { point } = evaluation;
  if (!hasPayoff) return {};
  const next = evaluation.lambda.map((_, i) => nextDesign(scaled, evaluation, i));
  const isHeld = next.map(
    (other) => other !== undefined && choicesOf(problem.model, other) === choicesOf(problem.model, point),
  );
  const along = isHeld.includes(true) ? tradesAt(scaled, point, local, true, isHeld) : {};
  const changeTo = (other: ParetoPoint): number[] =>
    next.map((_, k) => {
      const change = other.values[k] - point.values[k];
      return Math.abs(change) > (point.noise(k) + other.noise(k)) / NOISE_MARGIN ? change : 0;
    });
  const moves = next.map((other, i) => {
    const step = along.steps?.[i];
    if (isHeld[i])
      return { trade: along.trades?.[i], step: step && endsOnFront(scaled, point, step) ? step : undefined };
    const change = other && changeTo(other);
    if (!other || !change || !(change[i] < 0)) return {};
    return {
      trade: scaled.outcomes(change.map((each) => each / -change[i])),
      step: scaled.outcomes(change),
      design: sampleOf(scaled, nominalLambda(scaled, other), other),
    };
  });
  return {
    trades: moves.map(({ trade }) => trade ?? null),
    steps: moves.map(({ step }) => step ?? null),
    neighbours: moves.map(({ design }) => design ?? null),
  };
}
