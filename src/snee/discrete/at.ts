import type { Pin } from '../../language/model';
import { type ParetoPoint, listOf } from '../../pareto/point';
import { weighted } from '../../pareto/problem';
import { dominates } from '../front/traced';
import { pointNotes } from '../notes';
import { outlineOf } from '../outline';
import { pinFor } from '../pins';
import { pointOf } from '../points';
import { recover } from '../recover';
import type { Run } from '../run';
import type { Evaluation, ScaledProblem } from '../scaled-problem';
import { solveWithin } from '../within';
import { bestChoice } from './best';
import { discreteNote } from './notes';
import { isBeaten, locate } from './weights';

function isOnFront({ problem, payoff, q, clock }: ScaledProblem, point: ParetoPoint): boolean {
  const limits = listOf(point.values, 0, q).map((value, i) => value + point.noise(i));
  const options = { clock, seeds: [point], exploration: { offset: 0, share: 0 } };
  const best = problem.solve(weighted(payoff.weightsAt(limits.map(() => 1)), limits), options).minima.at(0);
  return !best || !dominates(best, point, payoff.units);
}

/** The minimiser for λ with a design's own choices, for as long as it moves along their stretch of the front. */
function onOwnStretch(scaled: ScaledProblem, lambda: number[], design: number[]): Evaluation | undefined {
  const point = scaled.problem.choices?.isFinite ? undefined : scaled.follow(design, lambda);
  const own = point && scaled.evaluate(lambda, point);
  return own?.geometry === 'smooth' && isOnFront(scaled, own.point) ? own : undefined;
}

function requestedDesign(run: Run, pin: Pin): { evaluation: Evaluation; supported?: boolean } {
  const { scaled, hasPayoff } = run;
  const { through, near } = run.request;
  if (through) return locate(scaled, recover(scaled, through));
  if (pin.limits) return locate(scaled, solveWithin(scaled, pin.limits));
  const onBestSoFar = (bestSoFar: Run['bestSoFar']): void => void (run.bestSoFar = bestSoFar);
  const best = bestChoice(scaled, pin.lambda, { hasPayoff, place: (point) => ({ point }), onBestSoFar });
  const own = near && onOwnStretch(scaled, pin.lambda, near);
  if (!own) return { evaluation: best };
  return { evaluation: own, supported: !isBeaten(scaled, own.point, best.point, scaled.weightsOf(pin.lambda)) };
}

/** Adds the point that a request names, for a model with discrete variables. */
export function addDesign(run: Run, pin: Pin): void {
  const { scaled, request, result, hasPayoff } = run;
  const { evaluation, supported } = requestedDesign(run, pin);
  result.point = { ...outlineOf(scaled, evaluation), supported };
  run.bestSoFar =
    pin.lambda && !request.through && !request.near && !evaluation.point.isLocal ? () => ({ gap: 0 }) : undefined;
  result.point = { ...pointOf(scaled, evaluation, hasPayoff), supported };
  const isQuick = request.live || !hasPayoff;
  if (!hasPayoff || !scaled.payoff.ideal)
    run.note(discreteNote(scaled, evaluation, { subject: 'this design', supported, isQuick }));
  run.note(...pointNotes(scaled, evaluation, { isQuick: true }));
  if (request.pin) result.pin = pinFor(scaled, evaluation);
}
