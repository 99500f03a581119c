import { type ParetoPoint, weightedSum } from '../pareto/point';
import { weighted } from '../pareto/problem';
import { distance, equalWeights, mean, project } from '../search/simplex';
import { choicesOf } from './discrete/steps';
import { DEFAULT_POINTS, traceFront } from './front/trace';
import { dominates } from './front/traced';
import { KneeSearch } from './knee-search';
import type { Evaluation, ScaledProblem } from './scaled-problem';
import { MCF_TIE, SAME_KNEE } from './tolerances';

/** A knee's branch must go on for the first of these steps in the weights, and its MCF be least for all of them. */
const PROBES = [1e-4, -1e-4, 0.02, -0.02];
/** Local searches start from at most this many points, and from fewer if they would cost more than this work. */
const MOST_SEEDS = 30;
const SEED_WORK = 3e4;
/** Knees whose weights are nearer than this are mirror images or one, and no plateau lies between them. */
const SAME_WEIGHTS = 1e-3;
/** Weighted sums this near, relative to their size, are those of mirror images, which keep their order. */
const TIED_SUM = 1e-9;

const isTied = (a: Evaluation, b: Evaluation): boolean => !(Math.max(a.mcf / b.mcf, b.mcf / a.mcf) > MCF_TIE);

/** With two objectives, every bulge has equal weights, and shows as a dip of their sum along the front. */
function curveCandidates(scaled: ScaledProblem, front: ParetoPoint[]): Evaluation[] {
  const lambda = equalWeights(2);
  const sums = front.map(({ values }) => weightedSum(scaled.weightsOf(lambda), values));
  const slopes = front.map(({ weights }) => scaled.lambdaOf(weights)[0] - 0.5);
  const isDip = (k: number): boolean => !(sums[k - 1] < sums[k]) && !(sums[k + 1] < sums[k]);
  const seeds = front.filter((_, k) => isDip(k) || (slopes[k] > 0 && slopes[k + 1] < 0));
  return scaled
    .minimise(lambda, { seeds })
    .minima.filter((point) => !lambda.some((_, i) => scaled.payoff.isBest(point, i)))
    .map((point) => scaled.evaluate(lambda, point));
}

/**
 * The weights of least MCF near a seed, on its own branch. Undefined if the branch ends, or the MCF is still falling,
 * there.
 */
function leastOnBranch(scaled: ScaledProblem, seed: ParetoPoint): Evaluation | undefined {
  let current = seed;
  const search = new KneeSearch(scaled, (lambda) => {
    const point = scaled.follow(current, lambda);
    current = point ?? current;
    return point;
  });
  search.polish(scaled.lambdaOf(seed.weights));
  const { best } = search;
  if (!best || best.mcf === Infinity) return undefined;
  const isLeast = best.lambda.every((_, axis) =>
    PROBES.every((step) => {
      const lambda = project(best.lambda.map((weight, i) => (i === axis ? weight + step : weight)));
      const point = scaled.follow(best.point, lambda);
      return point ? scaled.evaluate(lambda, point).mcf * MCF_TIE >= best.mcf : Math.abs(step) > PROBES[0];
    }),
  );
  return isLeast ? best : undefined;
}

function surfaceCandidates(scaled: ScaledProblem, front: ParetoPoint[]): Evaluation[] {
  const { problem, q, clock } = scaled;
  const central = scaled.minimise(equalWeights(q)).minima;
  const count = Math.max(q, Math.min(MOST_SEEDS, Math.round(SEED_WORK / problem.work)));
  const minimisers = front.filter((point) => problem.follow(point, weighted(point.weights), clock));
  const seeds = [...central, ...minimisers.filter((_, k) => k % Math.ceil(minimisers.length / count) === 0)];
  return seeds.flatMap((seed, k) => {
    clock.fraction = k / seeds.length;
    return leastOnBranch(scaled, seed) ?? [];
  });
}

/** With choices, each continuous stretch has its knee at equal weights. */
function stretchCandidates(scaled: ScaledProblem, front: ParetoPoint[]): Evaluation[] {
  const lambda = equalWeights(scaled.q);
  const stretches = new Map(front.map((point) => [choicesOf(scaled.problem.model, point), point]));
  return [...stretches.values()]
    .flatMap((point) => scaled.follow(point, lambda) ?? [])
    .map((point) => scaled.evaluate(lambda, point))
    .filter(({ geometry }) => geometry === 'smooth');
}

/** On a plateau of the MCF, every point would count as a knee of its own. */
function sharePlateau(scaled: ScaledProblem, a: Evaluation, b: Evaluation): boolean {
  if (!isTied(a, b) || distance(a.lambda, b.lambda) < SAME_WEIGHTS) return false;
  const lambda = mean([a.lambda, b.lambda]);
  const point = scaled.follow(a.point, lambda);
  return point !== undefined && scaled.evaluate(lambda, point).mcf <= MCF_TIE * a.mcf;
}

/** Every knee, by MCF and then by weighted sum. `knee` is the one that the search found, and is among them. */
export function findBulges(scaled: ScaledProblem, knee: Evaluation): Evaluation[] {
  const { problem, q, clock } = scaled;
  const { units, ideal } = scaled.payoff;
  if (ideal || (problem.isConvex && q === 2) || problem.choices?.isFinite) return [knee];
  const front = traceFront(scaled, DEFAULT_POINTS * (q - 1)).points;
  clock.begin('Looking for other bulges');
  const position = ({ point }: Evaluation): number[] => units.map((unit, i) => point.values[i] / unit);
  const sum = ({ lambda, point }: Evaluation): number => weightedSum(scaled.weightsOf(lambda), point.values);
  const bulges = [knee];
  const candidatesOf = problem.choices ? stretchCandidates : q === 2 ? curveCandidates : surfaceCandidates;
  for (const candidate of candidatesOf(scaled, front)) {
    const repeats = (other: Evaluation): boolean =>
      distance(position(other), position(candidate)) < SAME_KNEE || sharePlateau(scaled, other, candidate);
    if (!front.some((point) => dominates(point, candidate.point, units)) && !bulges.some(repeats))
      bulges.push(candidate);
  }
  const bySum = (a: Evaluation, b: Evaluation): number =>
    Math.abs(sum(a) - sum(b)) <= TIED_SUM * Math.abs(sum(a)) ? 0 : sum(a) - sum(b);
  return bulges.sort((a, b) => (isTied(a, b) ? bySum(a, b) : a.mcf - b.mcf));
}
