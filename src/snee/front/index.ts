import { finiteOrNull, responseByWeights } from '../mcf';
import { listOf, type ParetoPoint, weightedSum } from '../../pareto/point';
import { listed } from '../../pareto/wording';
import { addWhatIsLeftOut, describeChoices } from '../discrete/front-points';
import { NO_TRADEOFF } from '../notes';
import { sampleOf } from '../outline';
import type { FrontPoint } from '../../api/result';
import type { Run } from '../run';
import type { ScaledProblem } from '../scaled-problem';
import { KdTree } from './kd-tree';
import { DEFAULT_POINTS, traceFront } from './trace';
import type { Front } from './traced';

/** A point that trails the best sum by less than this share of the ranges ties with it: solves are no more exact. */
const TIED = 1e-8;

/** The least weighted sum that does not beat a point at its own weights. */
function sumToBeat({ payoff }: ScaledProblem, { values, weights }: ParetoPoint): number {
  return weightedSum(weights, values) - TIED * weightedSum(weights, payoff.units);
}

/**
 * Unless `maySolve`, support is judged by the other points alone, and the MCF is given only where λ fixes it.
 */
function describe(scaled: ScaledProblem, front: Front, maySolve: boolean): FrontPoint[] {
  const { problem, clock, q } = scaled;
  const { points, pieces, vertices } = front;
  if (front.among) return describeChoices(scaled, front, maySolve);
  const tree = new KdTree<ParetoPoint>();
  // In this order the tree stays balanced.
  for (let stride = 2 ** Math.ceil(Math.log2(points.length + 1)); stride >= 1 && !problem.isConvex; stride /= 2)
    for (let k = stride - 1; k < points.length; k += 2 * stride) tree.add(listOf(points[k].values, 0, q), points[k]);
  const isSupported = (point: ParetoPoint): boolean => {
    const { weights } = point;
    const least = sumToBeat(scaled, point);
    if (tree.least((low) => weightedSum(weights, low), 1, least).length > 0) return false;
    const best = maySolve ? problem.path(point, clock).step(weights) : undefined;
    return !best || weightedSum(weights, best.values) >= least;
  };
  return points.map((point, k) => {
    const lambda = scaled.lambdaOf(point.weights);
    const supported = problem.isConvex || isSupported(point);
    const { mcf } = maySolve && q > 2 ? scaled.evaluate(lambda, point) : responseByWeights(lambda);
    const vertex = vertices?.points.has(point);
    return { ...sampleOf(scaled, lambda, point), supported, mcf: finiteOrNull(mcf), piece: pieces[k], vertex };
  });
}

/** Adds the whole front to the result. */
export function addFront(run: Run): void {
  const { scaled, request, result } = run;
  const { payoff, problem } = scaled;
  const front = traceFront(
    scaled,
    request.points ?? (problem.choices?.dominated ? Infinity : DEFAULT_POINTS),
    (soFar) => {
      run.bestSoFar = () => ({ front: describe(scaled, soFar(), false) });
    },
  );
  result.front = describe(scaled, front, true);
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
  if (front.vertices?.areAll === false) {
    const message = 'The front has more vertices than these, so lines between them cut corners. Ask for more points.';
    run.note({ code: 'more-vertices', message });
  }
  if (front.among) addWhatIsLeftOut(run, front);
  if (front.failures > 0)
    run.note({
      code: 'incomplete-front',
      message: `The front could not be solved in ${front.failures} of its gaps, which are left open.`,
    });
}
