import type { Point, Result } from '../../api/result';
import { type ParetoPoint, weightedSum } from '../../pareto/point';
import { weighted } from '../../pareto/problem';
import { vertex } from '../../search/simplex';
import { extentOf } from '../extent';
import { responseByWeights } from '../mcf';
import { outlineOf } from '../outline';
import type { Run } from '../run';
import type { Evaluation, ScaledProblem } from '../scaled-problem';

/** Is given a way to ask for the best so far, which solves nothing. */
export type OnBestSoFar = (bestSoFar: () => Partial<Result>) => void;

/** Where a point goes in the result. */
type Place = (point: Point) => Partial<Result>;

/** The share of a sum by which the best may lie below it. */
function gapOf(sum: number, bound: number | undefined): number | undefined {
  const gap = bound === undefined ? NaN : bound >= sum ? 0 : (sum - bound) / Math.abs(sum);
  return Number.isFinite(gap) ? gap : undefined;
}

/** Minimises at λ, and keeps the best design so far on offer with its gap. */
function minimiseInView(scaled: ScaledProblem, lambda: number[], place: Place, onBestSoFar?: OnBestSoFar): void {
  const offer = (point: ParetoPoint, gap: number | undefined): void =>
    onBestSoFar?.(() => ({ ...place(outlineOf(scaled, { ...responseByWeights(lambda), point })), gap }));
  const onImprove = (point: ParetoPoint, bound?: number): void =>
    offer(point, gapOf(weightedSum(scaled.weightsOf(lambda), point.values), bound));
  const best = scaled.minimise(lambda, { onImprove: onBestSoFar && onImprove }).minima.at(0);
  if (best) offer(best, best.isLocal ? undefined : 0);
}

/** x(λ) over all the choices, with a tie going to the greatest least reach. A `Failure` if there is none. */
export function bestChoice(
  scaled: ScaledProblem,
  lambda: number[],
  { hasPayoff = true, place, onBestSoFar }: { hasPayoff?: boolean; place?: Place; onBestSoFar?: OnBestSoFar } = {},
): Evaluation {
  if (place && !scaled.problem.choices?.enumerate) minimiseInView(scaled, lambda, place, onBestSoFar);
  const first = scaled.solve(lambda);
  if (!hasPayoff || lambda.includes(1) || !scaled.payoff.isComplete) return first;
  const { best: ideal, nadir } = extentOf(scaled);
  const goal = { ...weighted(scaled.weightsOf(lambda)), ties: { ideal, nadir } };
  const fairest = scaled.problem.solve(goal, { clock: scaled.clock }).minima.at(0);
  return fairest ? scaled.evaluate(lambda, fairest) : first;
}

/**
 * A front, and scales by range, begin with each objective's best. Each may be a long search, so they are made ahead,
 * where a run that is stopped still has a design to show.
 */
export function findEndsInView(run: Run): void {
  const { scaled, request } = run;
  const { problem, q, clock } = scaled;
  if (!problem.choices || problem.choices.enumerate) return;
  const ends: Point[] = [];
  const place: Place = (point) => {
    ends[point.lambda.indexOf(1)] = point;
    if (request.command !== 'front') return request.command === 'knee' ? { knee: point } : { point };
    const front = ends.flatMap(({ lambda, f, x, choices }, piece) => ({
      lambda,
      f,
      x,
      choices,
      supported: true,
      mcf: null,
      piece,
    }));
    return { front };
  };
  clock.begin('Finding the best of each objective');
  for (let i = 0; i < q; i++) {
    run.bestSoFar?.();
    minimiseInView(scaled, vertex(q, i), place, (bestSoFar) => (run.bestSoFar = bestSoFar));
    if (!run.bestSoFar) return;
  }
}
