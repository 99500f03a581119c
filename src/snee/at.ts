import { type ParetoPoint, weightedSum } from '../pareto/point';
import { equalWeights, normalised } from '../search/simplex';
import { Memo } from './memo';
import { pointNotes } from './notes';
import { pointOf } from './points';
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

/** Adds x(λ) to the result. */
export function addPoint(run: Run): void {
  const { scaled, request, result } = run;
  const [lambda] = run.requestedWeights;
  scaled.clock.begin('Solving');
  const evaluation = request.live ? solveQuickly(scaled, lambda) : scaled.solve(lambda);
  result.point = pointOf(scaled, evaluation, run.hasPayoff);
  run.note(...pointNotes(scaled, evaluation, { isQuick: request.live || !run.hasPayoff }));
}
