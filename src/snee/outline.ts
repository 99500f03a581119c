import type { Point, Sample } from '../api/result';
import { type ParetoPoint, withoutNoise } from '../pareto/point';
import { finiteOrNull } from './mcf';
import type { Evaluation, ScaledProblem } from './scaled-problem';

/** Every reported point passes through here. */
export function sampleOf(scaled: ScaledProblem, lambda: number[], point: ParetoPoint): Sample {
  if (point.isLocal) scaled.hasLocalAnswer = true;
  return sampleAt(scaled, lambda, scaled.outcomes(withoutNoise(point)), scaled.problem.design(point));
}

/** A sample, with the rows that it chooses. */
export function sampleAt(scaled: ScaledProblem, lambda: number[], f: number[], x: number[]): Sample {
  const { choices } = scaled.problem.model;
  if (!choices?.length) return { lambda, f, x };
  return {
    lambda,
    f,
    x,
    choices: Object.fromEntries(choices.map((each) => [each.name, each.describe(x[each.variable])])),
  };
}

/** What can be said of a point without solving anything, so also in the middle of a solve. */
export function outlineOf(scaled: ScaledProblem, { lambda, point, geometry, matrix, mcf }: Evaluation): Point {
  const { q } = scaled;
  const { active, residual, slacks } = scaled.problem.explain(point);
  const total = scaled.totalWeight(point);
  const row = (i: number): number[] =>
    matrix.slice(i * q, (i + 1) * q).map((entry) => (geometry === 'corner' ? 0 : entry + 0));
  return {
    ...sampleOf(scaled, lambda, point),
    jacobian: geometry === 'flat' ? null : lambda.map((_, i) => row(i)),
    mcf: finiteOrNull(mcf),
    corner: geometry === 'corner',
    active: active.map((each) => ({ ...each, multiplier: each.multiplier && each.multiplier / total })),
    residual,
    slacks,
  };
}
