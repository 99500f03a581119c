import type { ObjectiveInfo, Point, Result } from '../api/result';
import { formatWithin } from './format';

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
}

/** The distance from an objective's best to its worst in the pay-off table, where both exist and differ. */
export function objectiveSpan(result: Result, index: number): number | undefined {
  const best = result.payoff?.best[index] ?? null;
  const worst = result.payoff?.worst[index] ?? null;
  if (best === null || worst === null) return undefined;
  const span = Math.abs(worst - best);
  return span > 1e-9 * Math.max(Math.abs(best), Math.abs(worst)) ? span : undefined;
}

export function formatObjective(result: Result, index: number, value: number | null | undefined): string {
  return formatWithin(value, objectiveSpan(result, index));
}

export function standings(result: Result, point: Valued): Standing[] {
  return (result.objectives ?? []).map((objective, i) => {
    const value = point.f[i];
    const best = result.payoff?.best[i] ?? null;
    const tabled = result.payoff?.worst[i] ?? null;
    // With three or more objectives a Pareto point can be worse than every row of the pay-off table.
    const worst = tabled === null ? null : (objective.sense === 'minimize' ? Math.max : Math.min)(tabled, value);
    const span = objectiveSpan(result, i);
    const known = span && best !== null && worst !== null;
    const share = known ? Math.min(1, Math.abs((value - worst) / (best - worst))) : undefined;
    return { objective, value, best, worst, span, share };
  });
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

export interface VariableInfo {
  name: string;
  unit?: string;
  line?: number;
}

export function variableInfo(result: Result, index: number): VariableInfo {
  const block = result.blocks?.find(({ offset, size }) => index >= offset && index < offset + size);
  return { name: result.variables?.[index] ?? '', unit: block?.unit, line: block?.place.line };
}

/** Formats the variables of `x`, showing as 0 what is rounding noise beside the rest of the same declaration. */
export function variableFormatter(result: Result, x: readonly number[]): (index: number) => string {
  const largest = new Float64Array(x.length);
  for (const { offset, size } of result.blocks ?? []) {
    const most = x.slice(offset, offset + size).reduce((soFar, value) => Math.max(soFar, Math.abs(value)), 0);
    largest.fill(most, offset, offset + size);
  }
  return (index) => formatWithin(x[index], largest[index]);
}

export function columnNorms(jacobian: readonly (readonly number[])[]): number[] {
  return jacobian.map((_, j) => Math.hypot(...jacobian.map((row) => row[j])));
}
