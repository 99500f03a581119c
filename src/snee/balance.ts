import { Matrix, solve } from 'ml-matrix';
import { columnNorms, leastMcf, type Response } from './mcf';
import { normalised } from './simplex';

const ITERATIONS = 30;
const PROBE = 1e-5;
/** No weight changes by more than e to this power in one step. */
const LONGEST_STEP = 2;

/** The logarithms of the column norms, less their mean. */
function imbalance(response: Response): number[] {
  const logs = columnNorms(response).map(Math.log);
  const mean = logs.reduce((sum, value) => sum + value, 0) / logs.length;
  return logs.map((value) => value - mean);
}

/**
 * An MCF of 1 is q − 1 smooth equations, which Newton's method solves in far fewer steps than a search that sees only
 * their creased maximum. It works in the logarithms of the weights, and stops where it makes no more headway.
 */
export function balance(
  start: Response,
  evaluate: (lambda: number[]) => Response | undefined,
  onIteration: () => boolean,
): void {
  let here = start;
  let slowSteps = 0;
  const moved = (step: number[]): Response | undefined => {
    const lambda = normalised(here.lambda.map((weight, i) => weight * Math.exp(step.at(i) ?? 0)));
    const response = leastMcf(lambda) < 2 * here.mcf ? evaluate(lambda) : undefined;
    return response && response.mcf < Infinity ? response : undefined;
  };
  for (
    let iteration = 0;
    iteration < ITERATIONS && here.mcf < Infinity && !here.lambda.includes(0) && !onIteration();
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
    let next: Response | undefined;
    for (let share = longest; !next && share > longest / 20; share /= 2) {
      next = moved(step.map((value) => -share * value));
      if (next && Math.hypot(...imbalance(next)) > (1 - share / 10) * Math.hypot(...errors)) next = undefined;
    }
    if (!next) return;
    slowSteps = Math.hypot(...imbalance(next)) > 0.85 * Math.hypot(...errors) ? slowSteps + 1 : 0;
    here = next;
    if (slowSteps === 2) return;
  }
}
