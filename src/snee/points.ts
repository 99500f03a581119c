import type { Point, Sample } from '../api/result';
import { listOf, type ParetoPoint, withoutNoise } from '../pareto/point';
import { finiteOrNull } from './mcf';
import type { Evaluation, ScaledProblem } from './scaled-problem';
import { tradesAt } from './trades';

export function sampleOf(scaled: ScaledProblem, lambda: number[], point: ParetoPoint): Sample {
  const { choices } = scaled.problem.model;
  const sample: Sample = { lambda, f: scaled.outcomes(withoutNoise(point)), x: scaled.problem.design(point) };
  if (choices?.length)
    sample.choices = Object.fromEntries(choices.map((each) => [each.name, each.describe(sample.x[each.variable])]));
  return sample;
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

/** All that a result says of one point. Without `hasPayoff`, the pay-off table is not worked out for it. */
export function pointOf(scaled: ScaledProblem, evaluation: Evaluation, hasPayoff = true): Point {
  const { problem, scales, clock } = scaled;
  const { point } = evaluation;
  const outline = outlineOf(scaled, evaluation);
  const { geometry, jacobian, dx } = problem.sensitivity(point);
  const total = scaled.totalWeight(point);
  const rates = (scale: number, i: number): number[] =>
    listOf(dx[i], 0, outline.x.length).map((rate) => (rate * total) / scale + 0);
  if (outline.jacobian) outline.dx = scales.map(rates);
  // A constraint that only touches may turn a step aside, which costs too much to find out on a large model.
  const isOneSided = !problem.isLarge && problem.explain(point).touching.length > 0;
  const local = { geometry, jacobian: isOneSided ? undefined : Array.from(jacobian) };
  problem
    .effects(point, clock)
    .forEach((effect, k) => (outline.active[k].effect = effect ? scaled.outcomes(effect) : null));
  return { ...outline, ...tradesAt(scaled, point, local, hasPayoff) };
}
