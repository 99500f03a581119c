import type { Pin } from '../language/model';
import { addDesign } from './discrete/at';
import { outlineFront } from './front/outline';
import { dominates } from './front/traced';
import { pointNotes } from './notes';
import { pinFor, solvePin, supportedPoint } from './pins';
import { pointOf } from './points';
import { recover } from './recover';
import type { Run } from './run';
import type { Evaluation, ScaledProblem } from './scaled-problem';
import { solveQuickly } from './slider';

/** The minimiser for λ on a design's own piece of the front, for as long as that has one. */
function solveOnOwnPiece(scaled: ScaledProblem, lambda: number[], design: number[]): Evaluation | undefined {
  const point = scaled.problem.isConvex ? undefined : scaled.follow(design, lambda);
  const isOnFront = point && !outlineFront(scaled).some((other) => dominates(other, point, scaled.payoff.units));
  return isOnFront ? scaled.evaluate(lambda, point) : undefined;
}

/** The request's, else the file's first `at` line, else equal weights. */
function requestedPin(run: Run): Pin {
  const { within, lambdas } = run.request;
  if (within) return { limits: within };
  const first = lambdas?.length ? undefined : run.scaled.problem.model.points.at(0);
  return first?.limits ? { limits: first.limits } : { lambda: run.requestedWeights[0] };
}

/** Adds the point that the request names: by a sample, by its limits or by its weights. */
export function addPoint(run: Run): void {
  const { scaled, request, result } = run;
  const { through, near, live } = request;
  const pin = requestedPin(run);
  scaled.clock.begin('Solving');
  if (scaled.problem.choices) return addDesign(run, pin);
  const recovered = through && recover(scaled, through);
  const own = recovered
    ? scaled.evaluate(scaled.lambdaOf(recovered.weights), recovered)
    : pin.lambda && near && solveOnOwnPiece(scaled, pin.lambda, near);
  const quick = !own && pin.lambda && live ? solveQuickly(scaled, pin.lambda, run.hasPayoff) : undefined;
  const evaluation = own ?? quick ?? solvePin(scaled, pin);
  const isByWeights = pin.lambda && (!own || live);
  result.point = isByWeights
    ? pointOf(scaled, evaluation, run.hasPayoff, quick?.findTrades)
    : supportedPoint(scaled, evaluation);
  run.note(...pointNotes(scaled, evaluation, { isQuick: live || !run.hasPayoff }));
  if (request.pin) result.pin = pinFor(scaled, evaluation);
}
