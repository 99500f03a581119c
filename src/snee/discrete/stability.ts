import { type ParetoPoint, weightedSum } from '../../pareto/point';
import { vertex } from '../../search/simplex';
import type { ScaledProblem } from '../scaled-problem';
import { isBeaten } from './weights';

/** Each round of the search for an end is a full solve, and finds another rival. */
const MOST_RIVALS = 30;
/** Where two choices cost the same is found to this share of the way, by at most so many steps. */
const CROSSING = 1e-9;
const CROSSING_STEPS = 30;
/** A continuous stretch can be beaten between two weights at which it is not, so these shares of the way are tried. */
const PROBES = [0.25, 0.5, 0.75];
/** Where the weights have no minimiser, the way to them is halved this often, to find a rival or where that begins. */
const HALVINGS = 10;

/** How far along a straight line of weights a point's choices stay best, from 0 to 1. They are best at its start. */
function reachOf(scaled: ScaledProblem, point: ParetoPoint, from: number[], to: number[]): number {
  const lambdaAt = (t: number): number[] => from.map((weight, i) => (1 - t) * weight + t * to[i]);
  const held = (design: ParetoPoint, t: number): ParetoPoint => scaled.follow(design, lambdaAt(t)) ?? design;
  /** The farthest weights up to `limit` that have a minimiser, or the first on the way with a rival. */
  const probe = (limit: number): { t: number; rival?: ParetoPoint } => {
    let [solved, failed] = [0, limit];
    for (let step = 0, t = limit; step <= HALVINGS && solved < limit; step++, t = (solved + failed) / 2) {
      const best = scaled.minimise(lambdaAt(t)).minima.at(0);
      if (best && isBeaten(scaled, held(point, t), best, scaled.weightsOf(lambdaAt(t)))) return { t, rival: best };
      [solved, failed] = best ? [t, failed] : [solved, t];
    }
    return { t: solved };
  };
  /** Newton's method, kept within a bracket: each sum is linear in t while its design stands still. */
  const crossing = (rival: ParetoPoint, beaten: number): number => {
    let [low, high, t] = [0, beaten, beaten];
    for (let step = 0; step < CROSSING_STEPS; step++) {
      const [own, other] = [held(point, t), held(rival, t)];
      const lag = (at: number): number =>
        weightedSum(scaled.weightsOf(lambdaAt(at)), own.values) -
        weightedSum(scaled.weightsOf(lambdaAt(at)), other.values);
      [low, high] = lag(t) > 0 ? [low, t] : [t, high];
      const root = lag(0) / (lag(0) - lag(1));
      if (Math.abs(root - t) <= CROSSING * beaten) return Math.max(0, root);
      t = root >= low && root < high ? root : (low + high) / 2;
    }
    return low;
  };
  const within = scaled.problem.choices?.isFinite ? [] : PROBES;
  let end = 1;
  for (let round = 0; round < MOST_RIVALS && end > 0; round++) {
    let found = probe(end);
    const { t: reached } = found;
    for (const share of within) if (!found.rival) found = probe(share * reached);
    if (!found.rival) return reached;
    end = crossing(found.rival, found.t);
  }
  return 0;
}

/**
 * The least and the greatest weight on objective i at which a point's choices are best, while the other weights keep
 * their proportions. The point must be best at λ.
 */
export function stableRange(scaled: ScaledProblem, point: ParetoPoint, lambda: number[], i: number): [number, number] {
  const rest = lambda.reduce((sum, weight, k) => (k === i ? sum : sum + weight), 0);
  const without = lambda.map((weight, k) => (k === i ? 0 : rest > 0 ? weight / rest : 1 / (scaled.q - 1)));
  const down = lambda[i] > 0 ? reachOf(scaled, point, lambda, without) : 0;
  const up = rest > 0 ? reachOf(scaled, point, lambda, vertex(scaled.q, i)) : 0;
  return [lambda[i] * (1 - down), up === 1 ? 1 : lambda[i] + up * rest];
}
