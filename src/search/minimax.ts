import type { Evaluate, Sizes } from './evaluation';
import { solveLinearProgramme } from './linear-programme';
import { normalised } from './simplex';

const ITERATIONS = 60;
/** The step of the finite differences. It is short, so as to stay on one side of a crease. */
const PROBE = 1e-7;
const FIRST_RADIUS = 0.05;
/** The slopes say nothing of a shorter step than their own. */
const LAST_RADIUS = PROBE;
/** What rounding leaves of a weight that a step has taken to zero. */
const ZERO_WEIGHT = 1e-14;
/** A smaller promise, in the logarithm of the ratio, is lost in the error of the sizes. */
const LEAST_PROMISE = 1e-10;
/** The trust region grows after a step that keeps the first share of its promise, and shrinks below the second. */
const GOOD_STEP = 0.7;
const POOR_STEP = 0.2;

function logSizes(seen: Sizes): number[] {
  return seen.sizes.map(Math.log);
}

/**
 * The step of at most `radius` in each weight, within the simplex, after which the largest and the smallest of the
 * linear functions logs[i] + Σ slopes[k][i] · step[k] are nearest: a small linear programme.
 */
function bestStep(
  lambda: number[],
  logs: number[],
  slopes: number[][],
  radius: number,
): { step: number[]; gap: number } | undefined {
  // The variables are the step over the radius, then the largest and the smallest function.
  const none = lambda.map(() => 0);
  const rows = logs.flatMap((log, i) => {
    const line = slopes.map((column) => radius * column[i]);
    return [
      { coefficients: [...line, -1, 0], high: logs[0] - log },
      { coefficients: [...line, 0, -1], low: logs[0] - log },
    ];
  });
  const solved = solveLinearProgramme(
    [...none, 1, -1],
    [{ coefficients: [...lambda.map(() => 1), 0, 0], low: 0, high: 0 }, ...rows],
    lambda.map((weight) => -Math.min(1, weight / radius)),
    lambda.map(() => 1),
  );
  return solved && { step: lambda.map((_, k) => radius * solved.x[k]), gap: solved.cost };
}

/**
 * Lowers the ratio of the sizes by linear programmes in a trust region (Madsen, 1975). It follows the creases
 * and faces on which Nelder-Mead crawls when there are many weights.
 */
export function minimax(start: Sizes, evaluate: Evaluate, onIteration: () => boolean): void {
  let here = start;
  let radius = FIRST_RADIUS;
  let slopes: number[][] | undefined;
  const moved = (step: number[]): Sizes | undefined => {
    const seen = evaluate(
      normalised(here.lambda.map((weight, i) => (weight + step[i] > ZERO_WEIGHT ? weight + step[i] : 0))),
    );
    return seen && seen.ratio < Infinity ? seen : undefined;
  };
  for (
    let iteration = 0;
    iteration < ITERATIONS && radius > LAST_RADIUS && here.ratio < Infinity && !onIteration();
    iteration++
  ) {
    const logs = logSizes(here);
    slopes ??= logs
      .flatMap((_, axis) => moved(logs.map((__, i) => (i === axis ? PROBE : 0))) ?? [])
      .map((probe) => logSizes(probe).map((log, i) => (log - logs[i]) / PROBE));
    const plan = slopes.length === logs.length ? bestStep(here.lambda, logs, slopes, radius) : undefined;
    const promise = plan ? Math.log(here.ratio) - plan.gap : 0;
    if (!plan || promise < LEAST_PROMISE) return;
    const next = moved(plan.step);
    const gain = next ? Math.log(here.ratio / next.ratio) : -Infinity;
    radius *= gain > GOOD_STEP * promise ? 2 : gain > POOR_STEP * promise ? 1 : 0.25;
    if (next && gain > 0) [here, slopes] = [next, undefined];
  }
}
