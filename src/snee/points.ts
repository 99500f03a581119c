import type { Point, Sample } from '../api/result';
import { listOf, type ParetoPoint } from '../pareto/point';
import { finiteOrNull } from './mcf';
import type { Evaluation, ScaledProblem } from './scaled-problem';

export function sampleOf(scaled: ScaledProblem, lambda: number[], point: ParetoPoint): Sample {
  return { lambda, f: scaled.outcomes(point.values), x: scaled.problem.design(point) };
}

/** A point without dx/dλ. This solves nothing, so it can be asked for in the middle of a solve. */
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

/** All that a result says of one point. */
export function pointOf(scaled: ScaledProblem, evaluation: Evaluation): Point {
  const { problem, scales } = scaled;
  const outline = outlineOf(scaled, evaluation);
  if (!outline.jacobian) return outline;
  const { dx } = problem.sensitivity(evaluation.point);
  const total = scaled.totalWeight(evaluation.point);
  const rates = (scale: number, i: number): number[] =>
    listOf(dx[i], 0, outline.x.length).map((rate) => (rate * total) / scale + 0);
  return { ...outline, dx: scales.map(rates) };
}
