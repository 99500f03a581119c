import { Matrix, solve } from 'ml-matrix';
import { KKT_TOLERANCE } from '../../solver/tolerances';
import { weightedSum } from '../point';
import { type ChebyshevGoal, weighted } from '../problem';
import type { LocalSearch } from './local-search';
import { pointOf, type SmoothPoint, warmStart } from './point';

const ITERATIONS = 20;
/** A step that lowers the dual function is halved, down to this share of it. */
const SHORTEST = 0.1;
/** Warm solves often fail at a zero weight, so a step takes at most this share of one, until it is all but gone. */
const TO_BOUNDARY = 0.8;
const ALL_BUT_GONE = 1e-3;

/** Newton's step in the multipliers μ, among the `free` ones, that would make their shares equal. It sums to 0. */
function newtonStep(slopes: (i: number, k: number) => number, shares: number[], free: number[]): number[] {
  const rows = [...free.map((i) => [...free.map((k) => slopes(i, k)), -1]), [...free.map(() => 1), 0]];
  const step = solve(new Matrix(rows), Matrix.columnVector([...free.map((i) => -shares[i]), 0]), true).to1DArray();
  return shares.map((_, i) => (free.includes(i) ? step[free.indexOf(i)] : 0));
}

/**
 * A Chebyshev goal by its dual: Newton's method on the weights, until the objectives that have any lie at the same
 * share of their ranges. It takes a few warm solves and no second programme, but needs a front that bulges smoothly.
 */
export function equalise(
  search: LocalSearch,
  { ideal, nadir }: ChebyshevGoal,
  seed: SmoothPoint,
): SmoothPoint | undefined {
  const { formulation } = search;
  const { q } = formulation;
  const ranges = nadir.map((worst, i) => worst - ideal[i]);
  if (!ranges.every((range) => range > 0)) return undefined;
  const sharesOf = ({ values }: SmoothPoint): number[] => ranges.map((range, i) => (values[i] - ideal[i]) / range);
  let here = seed;
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const total = weightedSum(here.weights, ranges);
    const mu = here.weights.map((weight, i) => (weight * ranges[i]) / total);
    const shares = sharesOf(here);
    const dual = weightedSum(mu, shares);
    if (Math.max(...shares) - dual < KKT_TOLERANCE) return here;
    const { geometry, jacobian } = search.sensitivity.at(here, here.solution);
    if (geometry !== 'smooth') return undefined;
    const slopes = (i: number, k: number): number => (total * jacobian[i * q + k]) / ranges[i] / ranges[k];
    const step = newtonStep(
      slopes,
      shares,
      mu.flatMap((weight, i) => (weight > 0 || shares[i] > dual ? i : [])),
    );
    const room = mu.map((weight, i) => (weight > 0 && step[i] < 0 ? weight / -step[i] : Infinity));
    const longest = Math.min(1, ...room.map((length, i) => (mu[i] > ALL_BUT_GONE ? TO_BOUNDARY * length : length)));
    let next: SmoothPoint | undefined;
    for (let length = longest; !next && length > SHORTEST * longest; length /= 2) {
      const moved = mu.map((weight, i) => (length === room[i] ? 0 : Math.max(0, weight + length * step[i])));
      const subproblem = formulation.subproblem(weighted(moved.map((weight, i) => (total * weight) / ranges[i])));
      const solution = warmStart(formulation, here, subproblem);
      const point =
        solution && search.follow(subproblem, solution) ? pointOf(formulation, solution, subproblem) : undefined;
      if (point && weightedSum(moved, sharesOf(point)) >= dual - KKT_TOLERANCE) next = point;
    }
    if (!next) return undefined;
    here = next;
  }
  return undefined;
}
