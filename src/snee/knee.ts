import { beats, type ParetoPoint } from '../pareto/point';
import { NO_WEIGHT } from '../pareto/tolerances';
import { findBulges } from './bulges';
import { KneeSearch, type Trial } from './knee-search';
import { finiteOrNull, responseByWeights } from './mcf';
import type { Centre } from './neighbourhood';
import { INFINITE_MCF, NO_BULGE, NO_TRADEOFF, pointNotes, skippedNote } from './notes';
import { outlineOf, pointOf } from './points';
import type { Iteration, Point } from '../api/result';
import type { Run } from './run';
import { hasBulge } from './second-opinion';
import { distance, equalWeights } from '../search/simplex';
import type { ScaledProblem, Evaluation } from './scaled-problem';
import { addSubfront } from './subfront';
import type { Path } from '../pareto/problem';

/** How often the search may start again because a full solve beats the branch that it ended on. */
const ROUNDS = 3;
/** A search that ends this near to where it began has not moved. */
const UNMOVED = 1e-9;

function isEdge({ payoff }: ScaledProblem, { lambda, point }: Evaluation): boolean {
  return lambda.some((weight, i) => weight <= NO_WEIGHT || payoff.isBest(point, i));
}

function kneePoint(scaled: ScaledProblem, evaluation: Evaluation): Point {
  return { ...pointOf(scaled, evaluation), edge: isEdge(scaled, evaluation) };
}

function iterationsOf(scaled: ScaledProblem, history: Trial[], mcmAround?: (centre: Centre) => number): Iteration[] {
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
function openingPoint(run: Run, lambda: number[], isDecisive: boolean): Evaluation | undefined {
  const { scaled } = run;
  const onImprove = (point: ParetoPoint): void => {
    run.bestSoFar = () => ({ knee: outlineOf(scaled, { ...responseByWeights(lambda), point }) });
  };
  const outcome = scaled.minimise(lambda, { onImprove });
  if (outcome.status !== 'failed') return scaled.evaluate(lambda, outcome.minima[0]);
  return isDecisive && outcome.cause.kind !== 'unbounded' ? scaled.solve(lambda) : undefined;
}

function search(run: Run): { knee: Evaluation; history: Trial[] } {
  const { scaled, request } = run;
  const { method = 'auto' } = run.options;
  const { problem, q, clock } = scaled;
  const centre = equalWeights(q);
  const start = request.start ?? problem.model.weights.at(0)?.lambda ?? centre;
  const isLocal = method === 'nelder-mead';
  // Equal weights come first for every method, as sweeps start there too.
  const central = openingPoint(run, centre, q === 2 && !isLocal);
  const first = isLocal && !central ? start : centre;
  const opening = first === centre ? central : openingPoint(run, first, false);
  if (opening) run.bestSoFar = () => ({ knee: outlineOf(scaled, opening) });
  const { ideal, units } = scaled.payoff;
  let path: Path | undefined;
  for (let round = 1; ; round++) {
    const searcher = new KneeSearch(scaled, (lambda) => (path ??= scaled.path(first)).step(scaled.weightsOf(lambda)));
    if (round === 1 && opening && !isLocal) searcher.offer(opening);
    run.bestSoFar = () => {
      const best = searcher.best ?? opening;
      if (!best) return {};
      const history = iterationsOf(scaled, searcher.history);
      return { knee: { ...outlineOf(scaled, best), edge: isEdge(scaled, best) }, history };
    };
    if (ideal) {
      run.note(NO_TRADEOFF);
      const knee = scaled.solve(centre);
      return { knee, history: [searcher.offer(knee)] };
    }
    clock.begin('Searching for the knee');
    searcher.run(method, start);
    if (searcher.skipped > 0) run.note(skippedNote(searcher.skipped, searcher.tried));
    // Far along an asymptote, a warm solve can pass where a full one has shown that there is no minimum.
    const isRefuted = !opening && searcher.best && distance(searcher.best.lambda, first) < UNMOVED;
    const knee = searcher.best && !isRefuted ? searcher.best : scaled.solve(first);
    if (problem.isConvex) return { knee, history: searcher.history };
    clock.begin('Checking the knee from other starts');
    const { minima } = scaled.minimise(knee.lambda);
    if (minima.length === 0 || !beats(minima[0], knee.point, minima[0].weights, units))
      return { knee, history: searcher.history };
    if (round === ROUNDS) return { knee: scaled.evaluate(knee.lambda, minima[0]), history: searcher.history };
    path?.learn([minima[0], knee.point]);
  }
}

/** Whether the knee is an end of a front that has nothing beyond the plane through its ends. */
function isEndOfHollowFront(scaled: ScaledProblem, { point }: Evaluation): boolean {
  const { payoff } = scaled;
  return (
    payoff.isComplete &&
    !payoff.ideal &&
    payoff.rows.some((_, i) => payoff.spreads[i] > 0 && payoff.isBest(point, i, 0)) &&
    !hasBulge(scaled)
  );
}

/** Adds the knee to the result, with all that the request asks to go with it. */
export function addKnee(run: Run): Evaluation {
  const { scaled, request, options, result } = run;
  const { knee, history } = search(run);
  result.knee = kneePoint(scaled, knee);
  result.method = options.method ?? 'auto';
  result.history = iterationsOf(scaled, history);
  run.bestSoFar = undefined;
  const bulges = request.all ? findBulges(scaled, knee) : [knee];
  if (request.all) result.knees = bulges.map((bulge) => kneePoint(scaled, bulge));
  if (!scaled.payoff.ideal) {
    if (knee.mcf === Infinity) run.note(INFINITE_MCF);
    if (knee.geometry !== 'flat' && bulges.every((bulge) => isEndOfHollowFront(scaled, bulge))) run.note(NO_BULGE);
    run.note(...pointNotes(scaled, knee));
  }
  if (request.subfront) result.history = iterationsOf(scaled, history, addSubfront(run, [knee]));
  return knee;
}
