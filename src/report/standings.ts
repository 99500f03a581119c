import type { ObjectiveInfo, Point, Result } from '../api/result';
import { formatPercent, formatWithin } from './format';

interface Valued {
  f: readonly number[];
}

/** Where one objective's value lies between its best and its worst on the front. */
export interface Standing {
  objective: ObjectiveInfo;
  value: number;
  best: number | null;
  worst: number | null;
  span?: number;
  /** 1 at the best and 0 at the worst. Absent if an end is unknown or the objective does not vary. */
  share?: number;
  isBest: boolean;
}

interface Range {
  best: number | null;
  worst: number | null;
  span?: number;
}

/** A difference under this share of the values themselves is rounding. */
const ROUNDING = 1e-9;
/** A value within this share of the span of the best is the best. */
const AT_BEST = 1e-7;

const rangesOfResult = new WeakMap<Result, Range[]>();

/**
 * Each objective's best and worst, which are the same for every point of a result. With three or more objectives a
 * point can be worse than every row of the pay-off table, so all the result's points that are on the front count.
 */
function rangesOf(result: Result): Range[] {
  const { objectives = [], payoff, nadir, recommended, knee, even, point, knees = [], front = [], convex } = result;
  const ranges =
    rangesOfResult.get(result) ??
    objectives.map(({ sense }, i): Range => {
      const swept = convex
        ? [...(result.grid?.f[i] ?? []), ...(result.subfront?.points ?? []).map(({ f }) => f[i])]
        : [];
      const values = [recommended, knee, even, point, ...knees, ...front]
        .flatMap((each) => each?.f[i] ?? [])
        .concat(swept);
      const [better, worse] = sense === 'minimize' ? [Math.min, Math.max] : [Math.max, Math.min];
      const [tabledBest = null, tabledWorst = null] = [payoff?.best[i], nadir?.[i] ?? payoff?.worst[i]];
      const best = tabledBest === null ? null : values.reduce((a, b) => better(a, b), tabledBest);
      const worst = tabledWorst === null ? null : values.reduce((a, b) => worse(a, b), tabledWorst);
      if (best === null || worst === null) return { best, worst };
      const span = Math.abs(worst - best);
      return span > ROUNDING * Math.max(Math.abs(best), Math.abs(worst))
        ? { best, worst, span }
        : { best, worst: best };
    });
  rangesOfResult.set(result, ranges);
  return ranges;
}

/** The distance from an objective's best to its worst, where both exist and differ. */
export function objectiveSpan(result: Result, index: number): number | undefined {
  return rangesOf(result).at(index)?.span;
}

/** The engine has already given rounding's zeros as 0, and beside a steep end a tiny share of the span is real. */
export function formatObjective(result: Result, index: number, value: number | null | undefined): string {
  return formatWithin(value, objectiveSpan(result, index), Number.EPSILON);
}

export function standings(result: Result, point: Valued): Standing[] {
  return (result.objectives ?? []).map((objective, i) => {
    const value = point.f[i];
    const { best, worst, span } = rangesOf(result)[i];
    const known = span && best !== null && worst !== null;
    const share = known ? Math.min(1, Math.max(0, (value - worst) / (best - worst))) : undefined;
    const isBest = best !== null && Math.abs(value - best) <= AT_BEST * (span ?? Math.abs(best));
    return { objective, value, best, worst, span, share, isBest };
  });
}

/** A share of the way from worst to best. Rounding never makes an end of one that is not. */
export function formatReach(share: number): string {
  const text = formatPercent(share);
  if (text === '0%' && share > AT_BEST) return '<1%';
  return text === '100%' && share < 1 - AT_BEST ? '>99%' : text;
}

/** Orders points by the first objective, then by the next. */
export function byObjectives(a: Valued, b: Valued): number {
  for (let i = 0; i < a.f.length; i++) if (a.f[i] !== b.f[i]) return a.f[i] - b.f[i];
  return 0;
}

/** Whether two points are the same in every objective, to a hundred-thousandth of its span. */
export function samePoint(result: Result, a: Valued, b: Valued, tolerance = 1e-5): boolean {
  return a.f.every((value, i) => Math.abs(value - b.f[i]) <= tolerance * (objectiveSpan(result, i) ?? Math.abs(value)));
}

/** The place of the result's knee in its list of knees, from 0. */
export function kneeRank(result: Result): number | undefined {
  const { knee, knees = [] } = result;
  const rank = knee ? knees.findIndex((other) => samePoint(result, knee, other)) : -1;
  return rank < 0 ? undefined : rank;
}

/** Whether a listed knee ranks below the first: by its MCF, and then by its weighted sum. Mirror images tie. */
export function isOutranked({ knees = [], objectives = [] }: Result, knee: Point): boolean {
  const [first = knee] = knees;
  const terms = ({ lambda, f }: Point): number[] =>
    objectives.map(({ sense, scale }, i) => ((sense === 'minimize' ? 1 : -1) * lambda[i] * f[i]) / scale);
  const [own, best] = [terms(knee), terms(first)];
  const excess = own.reduce((sum, term, i) => sum + term - best[i], 0);
  return (knee.mcf ?? Infinity) > (first.mcf ?? Infinity) * (1 + 1e-6) || excess > 1e-6 * Math.hypot(...own, ...best);
}

export function columnNorms(jacobian: readonly (readonly number[])[]): number[] {
  return jacobian.map((_, j) => Math.hypot(...jacobian.map((row) => row[j])));
}
