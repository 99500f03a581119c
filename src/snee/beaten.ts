import type { Note, Result, Sample } from '../api/result';
import { signed, weightedSum } from '../pareto/point';
import { SAME_VALUE } from '../pareto/tolerances';
import { listed } from '../pareto/wording';
import { vertex } from '../search/simplex';

/** A spread under this share of the value is the rounding of two solves of one point, and no measure of anything. */
const ROUNDED_SPREAD = 1e-12;

/** A point that shows that the search for something else stopped at a local answer. */
export interface BetterPoint {
  sample: Sample;
  /** "the best cost" or "the knee" */
  than: string;
}

/**
 * The points of a result, and others that were `found`, that beat an objective's supposed best, or the knee at its own
 * weights.
 */
export function betterPoints(result: Result, found: Sample[] = []): BetterPoint[] {
  const { convex, payoff, objectives = [], point, knee, even, candidates, nbi, knees, front, subfront } = result;
  if (convex || result.certainty === 'proven' || !payoff) return [];
  const minimised = (f: readonly (number | null)[]): number[] =>
    signed(
      { objectives },
      f.map((value) => value ?? NaN),
    );
  const best = minimised(payoff.best);
  const rows = payoff.table.flatMap((row) => (row ? [minimised(row)] : []));
  const margins = best.map((least, i) => {
    const column = rows.map((row) => row[i]);
    const spread = Math.max(...column) - Math.min(...column);
    return SAME_VALUE * (spread > ROUNDED_SPREAD * Math.abs(least) ? spread : Math.abs(least) || 1);
  });
  const samples = [point, knee, even, candidates, nbi, knees, front, subfront?.points, found]
    .flat()
    .filter((sample) => sample !== undefined);
  const beating = (than: string, weights: number[], values: number[]): BetterPoint[] => {
    let better: BetterPoint[] = [];
    let least = weightedSum(weights, values) - weightedSum(weights, margins);
    const ownSense = signed({ objectives }, weights);
    for (let k = 0; k < samples.length; k++) {
      const sum = weightedSum(ownSense, samples[k].f);
      if (sum < least) [better, least] = [[{ sample: samples[k], than }], sum];
    }
    return better;
  };
  const weights = objectives.map(({ scale }, i) => (knee?.lambda[i] ?? 0) / scale);
  return [
    ...objectives.flatMap(({ name }, i) => beating(`the best ${name}`, vertex(best.length, i), best)),
    ...(knee ? beating('the knee', weights, minimised(knee.f)) : []),
  ];
}

/** `isUsed` says that the result has been worked out again from those points. */
export function betterPointNote(better: BetterPoint[], isUsed: boolean): Note {
  const what = listed([...new Set(better.map(({ than }) => than))]);
  const message = isUsed
    ? `This run came upon points that beat ${what} as first found, and started again from them. ` +
      'Other commands on this file may miss them. More starts make that less likely.'
    : `A later search came upon points that beat ${what} shown here, so this answer is not the best there is.`;
  return { code: 'better-point', message, seeds: isUsed ? undefined : better.map(({ sample }) => sample.x) };
}
