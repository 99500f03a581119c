import { Graph } from '../calculus/graph';
import { Programme } from '../solver/programme';
import { Solution } from '../solver/solution';
import { BROAD, Solver } from '../solver/solver';
import { columnNorms, type Response } from './mcf';
import { normalised } from './simplex';

const ITERATIONS = 60;
const PROBE = 1e-7;
const FIRST_RADIUS = 0.05;
const LAST_RADIUS = 1e-7;

function logNorms(response: Response): number[] {
  return columnNorms(response).map(Math.log);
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
  programme.weights[0] = 1;
  programme.lower.fill(0, q + 3).set(lambda.map((weight) => -Math.min(1, weight / radius)));
  programme.upper.fill(1, 0, q)[q + 3] = 0;
  const solution = new Solution(programme);
  if (new Solver(programme, () => undefined).cold(new Float64Array(q + 2), BROAD, solution) !== 'solved')
    return undefined;
  return { step: lambda.map((_, k) => radius * solution.x[k]), gap: solution.values[0] };
}

/**
 * Lowers the MCF by linear programmes in a trust region (Madsen, 1975). It follows the creases and faces on which
 * Nelder-Mead crawls when there are many objectives.
 */
export function minimax(
  start: Response,
  evaluate: (lambda: number[]) => Response | undefined,
  onIteration: () => boolean,
): void {
  let here = start;
  let radius = FIRST_RADIUS;
  let slopes: number[][] | undefined;
  const moved = (step: number[]): Response | undefined => {
    const response = evaluate(
      normalised(here.lambda.map((weight, i) => (weight + step[i] > 1e-14 ? weight + step[i] : 0))),
    );
    return response && response.mcf < Infinity ? response : undefined;
  };
  for (
    let iteration = 0;
    iteration < ITERATIONS && radius > LAST_RADIUS && here.mcf < Infinity && !onIteration();
    iteration++
  ) {
    const logs = logNorms(here);
    slopes ??= logs
      .flatMap((_, axis) => moved(logs.map((__, i) => (i === axis ? PROBE : 0))) ?? [])
      .map((probe) => logNorms(probe).map((log, i) => (log - logs[i]) / PROBE));
    const plan = slopes.length === logs.length ? bestStep(here.lambda, logs, slopes, radius) : undefined;
    const promise = plan ? Math.log(here.mcf) - plan.gap : 0;
    if (!plan || promise < 1e-10) return;
    const next = moved(plan.step);
    const gain = next ? Math.log(here.mcf / next.mcf) : -Infinity;
    radius *= gain > 0.7 * promise ? 2 : gain > 0.2 * promise ? 1 : 0.25;
    if (next && gain > 0) [here, slopes] = [next, undefined];
  }
}
