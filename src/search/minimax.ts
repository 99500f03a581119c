import { Graph } from '../calculus/graph';
import { Programme } from '../solver/programme';
import { Solution } from '../solver/solution';
import { BROAD, Solver } from '../solver/solver';
import type { Evaluate, Sizes } from './evaluation';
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
  const q = lambda.length;
  const graph = new Graph();
  const variables = Array.from({ length: q + 2 }, (_, j) => graph.variable(j));
  const [top, bottom] = variables.splice(q);
  const lines = logs.map((log, i) =>
    graph.linear(
      variables,
      slopes.map((column) => radius * column[i]),
      log - logs[0],
    ),
  );
  const rows = [
    graph.subtract(top, bottom),
    graph.sum(variables),
    ...lines.map((line) => graph.subtract(top, line)),
    ...lines.map((line) => graph.subtract(line, bottom)),
  ];
  const programme = new Programme(graph, rows, q + 2, 1);
  const { bounds } = programme;
  bounds.lower.fill(0, q + 3).set(lambda.map((weight) => -Math.min(1, weight / radius)));
  bounds.upper.fill(1, 0, q)[q + 3] = 0;
  const solution = new Solution(programme);
  if (
    new Solver(programme, () => undefined).cold({ weights: [1], bounds }, new Float64Array(q + 2), BROAD, solution) !==
    'solved'
  )
    return undefined;
  return { step: lambda.map((_, k) => radius * solution.x[k]), gap: solution.values[0] };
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
