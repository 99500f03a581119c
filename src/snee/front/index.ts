import { finiteOrNull, responseByWeights } from '../mcf';
import type { ParetoPoint } from '../../pareto/point';
import { listed } from '../../pareto/wording';
import { NO_TRADEOFF } from '../notes';
import { sampleOf } from '../points';
import type { FrontPoint } from '../../api/result';
import type { Run } from '../run';
import type { ScaledProblem } from '../scaled-problem';
import type { Path } from '../../pareto/problem';
import { DEFAULT_POINTS, traceFront } from './trace';
import type { Front } from './traced';

/** A point that trails the best sum by less than this share of the ranges ties with it: solves are no more exact. */
const TIED = 1e-8;

function isBeaten({ payoff }: ScaledProblem, { values: own, weights }: ParetoPoint, values: Float64Array): boolean {
  let lead = 0;
  for (let i = 0; i < weights.length; i++) lead += weights[i] * (own[i] - values[i] - TIED * payoff.units[i]);
  return lead > 0;
}

/**
 * Without `path` nothing is solved: support is judged by the other points alone, and the MCF is given only where λ
 * fixes it.
 */
function describe(scaled: ScaledProblem, { points, pieces }: Front, path?: Path): FrontPoint[] {
  const { problem } = scaled;
  return points.map((point, k) => {
    const lambda = scaled.lambdaOf(point.weights);
    const isBest = (): boolean => !isBeaten(scaled, point, (path?.step(point.weights) ?? point).values);
    const supported = problem.isConvex || (!points.some((other) => isBeaten(scaled, point, other.values)) && isBest());
    const { mcf } = path && scaled.q > 2 ? scaled.evaluate(lambda, point) : responseByWeights(lambda);
    return { ...sampleOf(scaled, lambda, point), supported, mcf: finiteOrNull(mcf), piece: pieces[k] };
  });
}

/** Adds the whole front to the result. */
export function addFront(run: Run): void {
  const { scaled, request, result } = run;
  const { payoff, problem, clock } = scaled;
  const front = traceFront(scaled, request.points ?? DEFAULT_POINTS, (soFar) => {
    run.bestSoFar = () => ({ front: describe(scaled, soFar()) });
  });
  result.front = describe(scaled, front, problem.path(front.points[0], clock));
  run.bestSoFar = undefined;
  const endless = problem.model.objectives.filter((_, i) => !payoff.rows[i]).map(({ name }) => name);
  if (payoff.ideal) run.note(NO_TRADEOFF);
  if (endless.length > 0) {
    const canRunAway = payoff.missing.some((row) => row && 'cause' in row && row.cause.kind === 'unbounded');
    const message =
      `No best value was found for ${listed(endless)}, so the front may go on beyond these points. ` +
      (canRunAway ? 'Bounds would give it an end.' : 'More starts may help.');
    run.note({ code: 'incomplete-front', message });
  }
  if (front.failures > 0)
    run.note({
      code: 'incomplete-front',
      message: `The front could not be solved in ${front.failures} of its gaps, which are left open.`,
    });
}
