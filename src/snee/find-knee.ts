import type { Iteration } from '../api/result';
import type { Method } from '../language/model';
import { beats, type ParetoPoint } from '../pareto/point';
import type { Path } from '../pareto/problem';
import { NO_WEIGHT } from '../pareto/tolerances';
import { distance, equalWeights } from '../search/simplex';
import { bestChoice, type OnBestSoFar } from './discrete/best';
import type { Extent } from './extent';
import { KneeSearch, type Trial } from './knee-search';
import { finiteOrNull, responseByWeights } from './mcf';
import type { Centre } from './neighbourhood';
import { outlineOf } from './outline';
import type { Evaluation, ScaledProblem } from './scaled-problem';

/** How often the search may start again because a full solve beats the branch that it ended on. */
const ROUNDS = 3;
/** A search that ends this near to where it began has not moved. */
const UNMOVED = 1e-9;

export interface FoundKnee {
  knee: Evaluation;
  history: Trial[];
  /** How many weights were tried, and how many of them had no solution. */
  tried: number;
  skipped: number;
}

/** An objective with no spread makes no knee an edge knee. */
export function isEdge({ payoff }: ScaledProblem, extent: Extent | undefined, { lambda, point }: Evaluation): boolean {
  const varies = (i: number): boolean =>
    extent ? extent.varying.includes(i) : payoff.spreads[i] > 0 || !payoff.isComplete;
  return lambda.some((weight, i) => varies(i) && (weight <= NO_WEIGHT || payoff.isBest(point, i)));
}

export function iterationsOf(
  scaled: ScaledProblem,
  history: Trial[],
  mcmAround?: (centre: Centre) => number,
): Iteration[] {
  let mcm: number | undefined;
  return history.map((trial, k) => {
    if (mcmAround) scaled.clock.tick();
    if (trial !== history[k - 1]) mcm = mcmAround?.(trial);
    return { lambda: trial.lambda, f: scaled.outcomes(trial.values), mcf: finiteOrNull(trial.mcf), mcm };
  });
}

/**
 * The point where the search begins. Weights at which the sum runs away are skipped; any other failure there ends
 * the run.
 */
function openingPoint(
  scaled: ScaledProblem,
  lambda: number[],
  isDecisive: boolean,
  onBestSoFar?: OnBestSoFar,
): Evaluation | undefined {
  const onImprove = (point: ParetoPoint): void => {
    onBestSoFar?.(() => ({ knee: outlineOf(scaled, { ...responseByWeights(lambda), point }) }));
  };
  const outcome = scaled.minimise(lambda, { onImprove });
  if (outcome.status !== 'failed') return scaled.evaluate(lambda, outcome.minima[0]);
  return isDecisive && outcome.cause.kind !== 'unbounded' ? scaled.solve(lambda) : undefined;
}

/** The paper's knee: the point of least MCF. Nelder-Mead starts `from` those weights, if they are given. */
export function findKnee(scaled: ScaledProblem, method: Method, from?: number[], onBestSoFar?: OnBestSoFar): FoundKnee {
  const { problem, q, clock } = scaled;
  const centre = equalWeights(q);
  if (problem.choices && method === 'auto') {
    // Between jumps every design is a corner or has a Jacobian of its own, so no search over the MCF would mean much.
    clock.begin('Searching for the knee');
    const knee = bestChoice(scaled, centre, { place: (point) => ({ knee: point }), onBestSoFar });
    return { knee, history: [new KneeSearch(scaled, () => undefined).offer(knee)], tried: 1, skipped: 0 };
  }
  const start = from ?? problem.model.weights.at(0)?.lambda ?? centre;
  const isLocal = method === 'nelder-mead';
  // Equal weights come first for every method, as sweeps start there too.
  const central = openingPoint(scaled, centre, q === 2 && !isLocal, onBestSoFar);
  const first = isLocal && !central ? start : centre;
  const opening = first === centre ? central : openingPoint(scaled, first, false, onBestSoFar);
  if (opening) onBestSoFar?.(() => ({ knee: outlineOf(scaled, opening) }));
  const { ideal, units } = scaled.payoff;
  let path: Path | undefined;
  for (let round = 1; ; round++) {
    const searcher = new KneeSearch(scaled, (lambda) => (path ??= scaled.path(first)).step(scaled.weightsOf(lambda)));
    if (round === 1 && opening && !isLocal) searcher.offer(opening);
    const found = (knee: Evaluation, history = searcher.history): FoundKnee => ({
      knee,
      history,
      tried: searcher.tried,
      skipped: searcher.skipped,
    });
    onBestSoFar?.(() => {
      const best = searcher.best ?? opening;
      if (!best) return {};
      const knee = { ...outlineOf(scaled, best), edge: isEdge(scaled, undefined, best) };
      return { knee, history: iterationsOf(scaled, searcher.history) };
    });
    if (ideal) {
      const knee = scaled.solve(centre);
      return found(knee, [searcher.offer(knee)]);
    }
    clock.begin('Searching for the knee');
    searcher.run(method, start);
    // Far along an asymptote, a warm solve can pass where a full one has shown that there is no minimum.
    const isRefuted = !opening && searcher.best && distance(searcher.best.lambda, first) < UNMOVED;
    const knee = searcher.best && !isRefuted ? searcher.best : scaled.solve(first);
    if (problem.isConvex) return found(knee);
    clock.begin('Checking the knee from other starts');
    const outcome = scaled.minimise(knee.lambda);
    // A path may keep to a local minimiser of a sum that has no least value, which a full solve then reports.
    if (outcome.status === 'failed' && outcome.cause.kind === 'unbounded') scaled.solve(opening ? knee.lambda : first);
    const { minima } = outcome;
    if (minima.length === 0 || !beats(minima[0], knee.point, minima[0].weights, units)) return found(knee);
    if (round === ROUNDS) return found(scaled.evaluate(knee.lambda, minima[0]));
    path?.learn([minima[0], knee.point]);
  }
}

/** The same by warm solves alone, from a point near equal weights: for a model whose full solves take too long. */
export function findKneeFrom(scaled: ScaledProblem, near: ParetoPoint): ParetoPoint | undefined {
  const path = scaled.problem.path(near, scaled.clock);
  const searcher = new KneeSearch(scaled, (lambda) => path.step(scaled.weightsOf(lambda)));
  searcher.run('auto', equalWeights(scaled.q));
  return searcher.best?.point;
}
