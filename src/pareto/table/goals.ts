import { intList } from '../../calculus/buffers';
import type { ChebyshevGoal, Goal } from '../problem';
import { NOISE_MARGIN } from '../tolerances';
import { ROUNDING } from './block';
import type { Shortlist } from './shortlist';

/** A design's score if each of its values is moved by `doubt` times its rounding. It rises with every value. */
type Score = (place: number, doubt: number) => number;

type Box = Pick<ChebyshevGoal, 'ideal' | 'nadir'>;

export function isWithin(value: number, noise: number, limit = Infinity): boolean {
  return value <= limit + NOISE_MARGIN * noise;
}

export function meets({ q, values, noises }: Shortlist, place: number, limits: readonly number[]): boolean {
  for (let i = 0; i < q; i++) if (!isWithin(values[place * q + i], noises[place * q + i], limits[i])) return false;
  return true;
}

/** The sum, or the largest, of the weighted distances from an origin. */
function scoreOf(list: Shortlist, weights: readonly number[], origin: ArrayLike<number>, isLargest = false): Score {
  const { q, values, noises } = list;
  return (place, doubt) => {
    let score = isLargest ? -Infinity : 0;
    for (let i = 0; i < q; i++) {
      if (weights[i] === 0) continue;
      const distance = values[place * q + i] - origin[i];
      const term = weights[i] * (distance + doubt * (noises[place * q + i] + ROUNDING * Math.abs(distance)));
      score = isLargest ? Math.max(score, term) : score + term;
    }
    return score;
  };
}

function weightsIn({ ideal, nadir }: Box): number[] {
  return ideal.map((best, i) => (nadir[i] > best ? 1 / (nadir[i] - best) : 0));
}

/** Those of the places that only rounding keeps from having the least score. */
function leastOf(places: Int32Array, score: Score): Int32Array {
  let least = Infinity;
  for (let k = 0; k < places.length; k++) least = Math.min(least, score(places[k], NOISE_MARGIN));
  let kept = 0;
  for (let k = 0; k < places.length; k++) if (!(score(places[k], -NOISE_MARGIN) > least)) places[kept++] = places[k];
  return places.subarray(0, kept);
}

/** What decides between designs, and then between those that tie. */
function scoresOf(list: Shortlist, goal: Goal): Score[] {
  const within = (box: Box, isLargest: boolean): Score => scoreOf(list, weightsIn(box), box.ideal, isLargest);
  if (goal.kind === 'chebyshev') return [within(goal, true), within(goal, false)];
  const sum = scoreOf(list, goal.weights, new Float64Array(list.q));
  return goal.ties ? [sum, within(goal.ties, true)] : [sum];
}

/**
 * The places within a goal's limits that could be best, were each value as doubtful as the most doubtful. This is the
 * one look at every design of the front, so it is kept plain.
 */
function contenders(list: Shortlist, goal: Goal): Int32Array {
  const { count, q, values } = list;
  const isLargest = goal.kind === 'chebyshev';
  const weights = Float64Array.from(isLargest ? weightsIn(goal) : goal.weights);
  const origin = isLargest ? Float64Array.from(goal.ideal, (best, i) => (weights[i] ? best : 0)) : new Float64Array(q);
  let doubt = 0;
  list
    .doubts()
    .forEach((most, i) => (doubt += 2 * NOISE_MARGIN * weights[i] * (most + ROUNDING * Math.abs(origin[i]))));
  const places = intList();
  let least = Infinity;
  for (let place = 0; place < count; place++) {
    let score = isLargest ? -Infinity : 0;
    for (let i = 0; i < q; i++) {
      const term = weights[i] * (values[place * q + i] - origin[i]);
      if (!isLargest) score += term;
      else if (term > score && weights[i] > 0) score = term;
    }
    if (score > least + doubt || (goal.limits && !meets(list, place, goal.limits))) continue;
    if (score < least - doubt) places.length = 0;
    if (score < least) least = score;
    places.push(place);
  }
  return places.finish();
}

/** The place of the best design within a goal's limits, and of equals the first. Undefined if none meets them. */
export function bestOf(list: Shortlist, goal: Goal): number | undefined {
  const { numbers } = list;
  const places = contenders(list, goal);
  if (places.length === 0) return undefined;
  return scoresOf(list, goal)
    .reduce(leastOf, places)
    .reduce((first, place) => (numbers[place] < numbers[first] ? place : first));
}

/** The weights that a goal's point carries. */
export function weightsOf(goal: Goal): readonly number[] {
  if (goal.kind === 'weighted') return goal.weights;
  const weights = weightsIn(goal);
  return weights.some((weight) => weight > 0) ? weights : weights.map(() => 1);
}
