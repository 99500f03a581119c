import { findBulges } from './bulges';
import { KneeSearch, type Trial } from './knee-search';
import { finiteOrNull, responseOf } from './mcf';
import type { Centre } from './neighbourhood';
import { INFINITE_MCF, NO_BULGE, NO_TRADEOFF, pointNotes, skippedNote } from './notes';
import { outlineOf, pointOf } from './points';
import type { Iteration, Point } from '../api/result';
import type { Run } from './run';
import { hasBulge } from './second-opinion';
import { distance, equalWeights } from './simplex';
import type { Study, Visit } from './study';
import { addSubfront } from './subfront';
import type { Tracker } from './tracker';

/** How often the search may start again because the seeded starts beat the branch that it ended on. */
const ROUNDS = 3;
const EDGE_WEIGHT = 1e-6;

function isEdge({ atlas }: Study, { lambda, solution }: Visit): boolean {
  return lambda.some((weight, i) => weight <= EDGE_WEIGHT || atlas.payoff.isBest(solution, i));
}

function kneePoint(study: Study, visit: Visit): Point {
  return { ...pointOf(study, visit), edge: isEdge(study, visit) };
}

function iterationsOf({ problem }: Study, history: Trial[], mcmAround?: (centre: Centre) => number): Iteration[] {
  let mcm: number | undefined;
  return history.map((trial, k) => {
    if (mcmAround) problem.clock.tick();
    if (trial !== history[k - 1]) mcm = mcmAround?.(trial);
    return { lambda: trial.lambda, f: problem.outcomes(trial.values), mcf: finiteOrNull(trial.mcf), mcm };
  });
}

/**
 * The solution where the search begins. Weights at which the sum runs away are skipped; any other failure there ends
 * the run.
 */
function openingVisit(study: Study, lambda: number[], isDecisive: boolean): Visit | undefined {
  const { minima, setback } = study.survey(lambda);
  if (minima.length > 0) return study.visit(lambda, minima[0]);
  return isDecisive && setback?.ending !== 'unbounded' ? study.solve(lambda) : undefined;
}

function search(run: Run): { knee: Visit; history: Trial[] } {
  const { study, request } = run;
  const { method = 'auto' } = run.options;
  const { problem, atlas } = study;
  const centre = equalWeights(problem.q);
  const start = request.start ?? problem.model.weights.at(0)?.lambda ?? centre;
  let first = centre;
  run.bestSoFar = () => {
    const solution = atlas.minimiser.leaderAt(study.weightsOf(first));
    if (!solution) return {};
    return { knee: outlineOf(problem, { ...responseOf(first, 'flat', new Float64Array(0), study.scales), solution }) };
  };
  const isLocal = method === 'nelder-mead';
  // Equal weights come first for every method, as sweeps start there too.
  if (isLocal && study.survey(centre).minima.length === 0) first = start;
  const opening = openingVisit(study, first, problem.q === 2 && !isLocal);
  if (opening) run.bestSoFar = () => ({ knee: outlineOf(problem, opening) });
  const { ideal } = atlas.payoff;
  let tracker: Tracker | undefined;
  for (let round = 1; ; round++) {
    const searcher = new KneeSearch(study, (weights) => (tracker ??= study.tracker(first)).solve(weights));
    if (round === 1 && opening && !isLocal) searcher.offer(opening);
    run.bestSoFar = () => {
      const best = searcher.best ?? opening;
      if (!best) return {};
      const history = iterationsOf(study, searcher.history);
      return { knee: { ...outlineOf(problem, best), edge: isEdge(study, best) }, history };
    };
    if (ideal) {
      run.note(NO_TRADEOFF);
      const knee = study.solve(centre);
      return { knee, history: [searcher.offer(knee)] };
    }
    problem.clock.begin('Searching for the knee');
    searcher.run(method, start);
    if (searcher.skipped > 0) run.note(skippedNote(searcher.skipped, searcher.tried));
    // Far along an asymptote, a warm solve can pass where the starts have shown that there is no minimum.
    const isRefuted = !opening && searcher.best && distance(searcher.best.lambda, first) < 1e-9;
    const knee = searcher.best && !isRefuted ? searcher.best : study.solve(first);
    if (problem.isConvex) return { knee, history: searcher.history };
    problem.clock.begin('Checking the knee from other starts');
    const { minima } = study.survey(knee.lambda);
    problem.aimAt(study.weightsOf(knee.lambda));
    if (minima.length === 0 || !atlas.minimiser.beats(minima[0], knee.solution))
      return { knee, history: searcher.history };
    if (round === ROUNDS) return { knee: study.visit(knee.lambda, minima[0]), history: searcher.history };
    tracker?.learn(study.weightsOf(knee.lambda), [minima[0], knee.solution]);
  }
}

/** Whether the knee is an end of a front that has nothing beyond the plane through its ends. */
function isEndOfHollowFront(study: Study, { solution }: Visit): boolean {
  const { payoff } = study.atlas;
  return (
    payoff.isComplete &&
    !payoff.ideal &&
    payoff.rows.some((_, i) => payoff.spreads[i] > 0 && payoff.isBest(solution, i, 0)) &&
    !hasBulge(study)
  );
}

/** Adds the knee to the result, with all that the request asks to go with it. */
export function addKnee(run: Run): Visit {
  const { study, request, options, result } = run;
  const { knee, history } = search(run);
  result.knee = kneePoint(study, knee);
  result.method = options.method ?? 'auto';
  result.history = iterationsOf(study, history);
  run.bestSoFar = undefined;
  const bulges = request.all ? findBulges(study, knee) : [knee];
  if (request.all) result.knees = bulges.map((bulge) => kneePoint(study, bulge));
  if (!study.atlas.payoff.ideal) {
    if (knee.mcf === Infinity) run.note(INFINITE_MCF);
    if (knee.geometry !== 'flat' && bulges.every((bulge) => isEndOfHollowFront(study, bulge))) run.note(NO_BULGE);
    run.note(...pointNotes(study.problem, knee));
  }
  if (request.subfront) result.history = iterationsOf(study, history, addSubfront(run, [knee]));
  return knee;
}
