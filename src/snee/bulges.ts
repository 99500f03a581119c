import { QUICK } from '../solver/newton';
import type { Solution } from '../solver/solution';
import { DEFAULT_POINTS, traceFront } from './front/trace';
import { dominates, type Traced } from './front/traced';
import { KneeSearch } from './knee-search';
import { distance, equalWeights, mean, project } from './simplex';
import type { Study, Visit } from './study';

const TIE = 1 + 1e-6;
/** Knees nearer than this share of the ranges are one. */
const APART = 1e-2;
/** A knee's branch must go on for the first of these steps in the weights, and its MCF be least for all of them. */
const PROBES = [1e-4, -1e-4, 0.02, -0.02];
const MOST_SEEDS = 30;

/** With two objectives, every bulge has equal weights, and shows as a dip of their sum along the front. */
function curveCandidates(study: Study, front: Traced[]): Visit[] {
  const { problem, atlas } = study;
  const lambda = equalWeights(2);
  const survey = study.survey(lambda);
  problem.aimAt(study.weightsOf(lambda));
  const sums = front.map(({ solution }) => problem.programme.weightedSum(solution.values));
  const slopes = front.map(({ weights }) => study.lambdaOf(weights)[0] - 0.5);
  const isDip = (k: number): boolean => !(sums[k - 1] < sums[k]) && !(sums[k + 1] < sums[k]);
  const seeds = front
    .filter((_, k) => isDip(k) || (slopes[k] > 0 && slopes[k + 1] < 0))
    .map(({ solution }) => solution);
  const isEnd = (solution: Solution): boolean => lambda.some((_, i) => atlas.payoff.isBest(solution, i));
  return atlas.minimiser
    .extend(survey, seeds)
    .minima.filter((solution) => !isEnd(solution))
    .map((solution) => study.visit(lambda, solution));
}

/**
 * The weights of least MCF near a seed, on its own branch. Undefined if the branch ends, or the MCF is still falling,
 * there.
 */
function leastOnBranch(study: Study, seed: Traced): Visit | undefined {
  const { problem } = study;
  const { minimiser } = study.atlas;
  const current = seed.solution.clone();
  const trial = seed.solution.clone();
  const solve = (weights: number[]): Solution | undefined => {
    problem.aimAt(weights);
    trial.copyFrom(current);
    const isSolved = problem.isConvex ? minimiser.continueFrom(trial) === 'solved' : minimiser.follow(trial);
    return isSolved ? current.copyFrom(trial) : undefined;
  };
  const search = new KneeSearch(study, solve);
  search.polish(study.lambdaOf(seed.weights));
  const { best } = search;
  if (!best || best.mcf === Infinity) return undefined;
  const isLeast = best.lambda.every((_, axis) =>
    PROBES.every((step) => {
      const lambda = project(best.lambda.map((weight, i) => (i === axis ? weight + step : weight)));
      current.copyFrom(best.solution);
      const solution = solve(study.weightsOf(lambda));
      return solution ? study.visit(lambda, solution).mcf * TIE >= best.mcf : Math.abs(step) > PROBES[0];
    }),
  );
  return isLeast ? best : undefined;
}

function surfaceCandidates(study: Study, front: Traced[]): Visit[] {
  const { problem } = study;
  const lambda = equalWeights(problem.q);
  const central = study.survey(lambda).minima.map((solution) => ({ solution, weights: study.weightsOf(lambda) }));
  const count = Math.max(problem.q, Math.min(MOST_SEEDS, Math.round(3e4 / problem.work)));
  const minimisers = front.filter(({ solution, weights }) => {
    problem.aimAt(weights);
    return problem.solver.warm(solution.clone(), { ...QUICK, iterations: 3 });
  });
  const seeds = [...central, ...minimisers.filter((_, k) => k % Math.ceil(minimisers.length / count) === 0)];
  return seeds.flatMap((seed, k) => {
    problem.clock.fraction = k / seeds.length;
    return leastOnBranch(study, seed) ?? [];
  });
}

/** Every knee, by MCF and then by weighted sum. `knee` is the one that the search found, and is among them. */
export function findBulges(study: Study, knee: Visit): Visit[] {
  const { problem, atlas } = study;
  const { units, ideal } = atlas.payoff;
  if (ideal || (problem.isConvex && problem.q === 2)) return [knee];
  const front = traceFront(atlas, DEFAULT_POINTS * (problem.q - 1)).points;
  problem.clock.begin('Looking for other bulges');
  const scaled = ({ solution }: Visit): number[] => units.map((unit, i) => solution.values[i] / unit);
  const sum = ({ lambda, solution }: Visit): number =>
    study.weightsOf(lambda).reduce((total, weight, i) => total + weight * solution.values[i], 0);
  /** On a plateau of the MCF, every point would count as a knee of its own. */
  const sharesPlateau = (a: Visit, b: Visit): boolean => {
    if (Math.max(a.mcf / b.mcf, b.mcf / a.mcf) > TIE || distance(a.lambda, b.lambda) < 1e-3) return false;
    const lambda = mean([a.lambda, b.lambda]);
    const solution = a.solution.clone();
    problem.aimAt(study.weightsOf(lambda));
    return atlas.minimiser.follow(solution) && study.visit(lambda, solution).mcf <= TIE * a.mcf;
  };
  const bulges = [knee];
  for (const visit of (problem.q === 2 ? curveCandidates : surfaceCandidates)(study, front)) {
    const isDominated = front.some(({ solution }) => dominates(solution, visit.solution, units));
    if (
      !isDominated &&
      !bulges.some((other) => distance(scaled(other), scaled(visit)) < APART || sharesPlateau(other, visit))
    )
      bulges.push(visit);
  }
  const isSumTied = (a: Visit, b: Visit): boolean => Math.abs(sum(a) - sum(b)) <= 1e-9 * Math.abs(sum(a));
  return bulges.sort((a, b) =>
    Math.max(a.mcf / b.mcf, b.mcf / a.mcf) > TIE ? a.mcf - b.mcf : isSumTied(a, b) ? 0 : sum(a) - sum(b),
  );
}
