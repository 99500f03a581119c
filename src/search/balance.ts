import { Matrix, solve } from 'ml-matrix';
import type { Evaluate, Sizes } from './evaluation';
import { normalised } from './simplex';

const ITERATIONS = 30;
/** The step of the finite differences: far above a solve's error, and far below the curvature's reach. */
const PROBE = 1e-5;
/** A step must bring this share of what it promises, and is halved down to this share of its length. */
const SUFFICIENT = 0.1;
const SHORTEST = 0.05;
/** Two steps in a row that leave this share of the imbalance show that there is no root nearby. */
const SLOW = 0.85;
/** No weight changes by more than e to this power in one step. */
const LONGEST_STEP = 2;

/** The logarithms of the sizes, less their mean. */
function imbalance(seen: Sizes): number[] {
  const logs = seen.sizes.map(Math.log);
  const mean = logs.reduce((sum, value) => sum + value, 0) / logs.length;
  return logs.map((value) => value - mean);
}

/**
 * Equal sizes are q − 1 smooth equations, which Newton's method solves in far fewer steps than a search that sees only
 * their creased maximum. It works in the logarithms of the weights, and stops where it makes no more headway.
 * `leastRatio` is a lower bound, which spares evaluations.
 */
export function balance(
  start: Sizes,
  evaluate: Evaluate,
  leastRatio: (lambda: number[]) => number,
  onIteration: () => boolean,
): void {
  let here = start;
  let slowSteps = 0;
  const moved = (step: number[]): Sizes | undefined => {
    const lambda = normalised(here.lambda.map((weight, i) => weight * Math.exp(step.at(i) ?? 0)));
    const seen = leastRatio(lambda) < 2 * here.ratio ? evaluate(lambda) : undefined;
    return seen && seen.ratio < Infinity ? seen : undefined;
  };
  for (
    let iteration = 0;
    iteration < ITERATIONS && here.ratio < Infinity && !here.lambda.includes(0) && !onIteration();
    iteration++
  ) {
    const errors = imbalance(here);
    const probes = errors.slice(1).flatMap((_, axis) => moved(errors.map((__, i) => (i === axis ? PROBE : 0))) ?? []);
    if (probes.length < errors.length - 1) return;
    const slopes = new Matrix(
      probes.map((probe) => imbalance(probe).map((value, i) => (value - errors[i]) / PROBE)),
    ).transpose();
    const step = solve(slopes, Matrix.columnVector(errors), true).to1DArray();
    const longest = Math.min(1, LONGEST_STEP / Math.max(...step.map(Math.abs)));
    let next: Sizes | undefined;
    for (let share = longest; !next && share > SHORTEST * longest; share /= 2) {
      next = moved(step.map((value) => -share * value));
      if (next && Math.hypot(...imbalance(next)) > (1 - SUFFICIENT * share) * Math.hypot(...errors)) next = undefined;
    }
    if (!next) return;
    slowSteps = Math.hypot(...imbalance(next)) > SLOW * Math.hypot(...errors) ? slowSteps + 1 : 0;
    here = next;
    if (slowSteps === 2) return;
  }
}
