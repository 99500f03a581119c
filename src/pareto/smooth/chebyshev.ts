import { vertex } from '../../search/simplex';
import { THOROUGH } from '../../solver/effort';
import { AT_UPPER, type Solution } from '../../solver/solution';
import { BROAD, LOCAL, NEAR } from '../../solver/solver';
import { type ChebyshevGoal, type Outcome, type SolveOptions, weighted } from '../problem';
import { causeOf } from './diagnosis';
import { Epigraph } from './epigraph';
import { equalise } from './equalise';
import { LocalSearch } from './local-search';
import { Multistart } from './multistart';
import { pointOf, type SmoothPoint } from './point';

/**
 * A solution of the epigraph as a point of the model. It must pass the model's own check, as the least of one objective
 * with the others held where they are.
 */
function certified(
  search: LocalSearch,
  epigraph: Epigraph,
  goal: ChebyshevGoal,
  solution: Solution,
): SmoothPoint | undefined {
  const { formulation } = search;
  const { n, typical, solver } = formulation;
  const { guess, weights } = epigraph.inModel(solution);
  const shares = weights.map((weight, i) => weight * typical[i]);
  const heaviest = shares.indexOf(Math.max(...shares));
  const isHeld = (i: number): boolean => i !== heaviest && weights[i] > 0;
  const subproblem = formulation.subproblem({
    ...weighted(weights.map((weight, i) => (i === heaviest ? weight : 0))),
    limits: weights.map((_, i) => (isHeld(i) ? solution.values[i] : (goal.limits?.[i] ?? Infinity))),
    bounds: goal.bounds,
  });
  weights.forEach((weight, i) => {
    if (isHeld(i)) [guess.y[n + i], guess.side[n + i]] = [weight, AT_UPPER];
  });
  const isSolved =
    solver.warm(subproblem, guess, THOROUGH) ||
    search.descend(subproblem, epigraph.variablesOf(solution.x), NEAR, guess) === 'solved';
  return isSolved ? pointOf(formulation, guess, subproblem) : undefined;
}

export function solveChebyshev(
  search: LocalSearch,
  goal: ChebyshevGoal,
  { clock, seeds = [], exploration }: SolveOptions<SmoothPoint>,
): Outcome<SmoothPoint> {
  const { formulation } = search;
  const { q, isConvex } = formulation;
  const status = isConvex ? 'global' : 'local';
  if (formulation.isLarge && seeds.length > 0 && !goal.limits && !goal.bounds) {
    formulation.solver.forgetFactors();
    const point = equalise(search, goal, seeds[0]);
    if (point) return { status, minima: [point], hasRunAway: false };
  }
  const epigraph = new Epigraph(formulation, goal, clock);
  const local = new LocalSearch(epigraph);
  const run = new Multistart(local, { weights: vertex(q + 1, q), bounds: epigraph.boundsOf(goal) });
  for (const seed of seeds) {
    if (isConvex && run.minima.length > 0) break;
    const guess = epigraph.guessFrom(seed);
    const start = guess.x.slice();
    if (isConvex && !goal.bounds && local.follow(run.subproblem, guess)) run.record('solved', guess);
    else run.descend(start, isConvex ? BROAD : LOCAL);
  }
  if (!isConvex && exploration) run.run(...epigraph.startsFor(exploration));
  else if (!isConvex || run.minima.length === 0) run.run(0, epigraph.startCount);
  for (const solution of run.minima) {
    const point = certified(search, epigraph, goal, solution);
    formulation.solver.forgetFactors();
    if (point) return { status, minima: [point], hasRunAway: run.hasRunAway };
  }
  const failure = run.failure && { ...run.failure, x: epigraph.variablesOf(run.failure.x) };
  const subproblem = { weights: [], bounds: formulation.boundsOf(goal) };
  return { status: 'failed', minima: [], cause: causeOf(formulation, { failure, subproblem }) };
}
