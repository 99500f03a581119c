import type { Pin } from '../language/model';
import { type ParetoPoint, weightedSum } from '../pareto/point';
import { equalWeights, normalised } from '../search/simplex';
import { addDesign } from './discrete/at';
import { outlineFront } from './front/outline';
import { dominates } from './front/traced';
import { Memo } from './memo';
import { pointNotes } from './notes';
import { pinFor, solvePin, supportedPoint } from './pins';
import { pointOf } from './points';
import { recover } from './recover';
import type { Run } from './run';
import type { Evaluation, ScaledProblem } from './scaled-problem';

/** Each weight's range is cut into this many cells, so that a slider's step is a short one from its cell's middle. */
const CELLS = 16;

/** The minimisers at equal weights, and x(λ) in the middle of the cells that were visited last. */
const centres = new Memo<ParetoPoint[]>(1);
const waypoints = new Memo<ParetoPoint | undefined>(4);

/** Continues from a nearby point that depends on λ alone, and not on where the slider has been. */
function solveQuickly(scaled: ScaledProblem, lambda: number[]): Evaluation {
  const { problem, clock, scales, q } = scaled;
  const central = centres.get(problem, `${scales}`, () => scaled.minimise(equalWeights(q)).minima);
  const step = (from: ParetoPoint | undefined, to: number[]): ParetoPoint | undefined => {
    const path = from && problem.path(from, clock);
    path?.learn(central);
    return path?.step(scaled.weightsOf(to));
  };
  const cell = lambda.map((weight) => Math.floor(weight * CELLS) + 0.5);
  const waypoint = waypoints.get(problem, `${scales} ${cell}`, () => {
    const sum = ({ values }: ParetoPoint): number => weightedSum(scaled.weightsOf(cell), values);
    const known = [...central, ...problem.localMinima(clock)].sort((a, b) => sum(a) - sum(b));
    return step(known.at(0), normalised(cell));
  });
  const point = step(waypoint, lambda);
  return point ? scaled.evaluate(lambda, point) : scaled.solve(lambda);
}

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
  const evaluation = own ?? (pin.lambda && live ? solveQuickly(scaled, pin.lambda) : solvePin(scaled, pin));
  const isByWeights = pin.lambda && (!own || live);
  result.point = isByWeights ? pointOf(scaled, evaluation, run.hasPayoff) : supportedPoint(scaled, evaluation);
  run.note(...pointNotes(scaled, evaluation, { isQuick: live || !run.hasPayoff }));
  if (request.pin) result.pin = pinFor(scaled, evaluation);
}
