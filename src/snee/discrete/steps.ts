// Steps from one design to the next.
import type { Model } from '../../language/model';
import type { ParetoPoint } from '../../pareto/point';
import { DISTINCT, NOISE_MARGIN, SAME_VALUE } from '../../pareto/tolerances';
import type { ScaledProblem } from '../scaled-problem';

/** Designs that were all looked at are told apart down to this share of a range: there is no solver's error. */
const ENUMERATED_STEP = 1e-12;

/** Those that a search found, but whose values are mere evaluations: ten times what HiGHS lets a limit give. */
const EVALUATED_STEP = 1e-8;

/** The least gain in an objective that makes a design another than this one. `unit` is the objective's range. */
export function resolutionOf(
  { problem: { choices } }: ScaledProblem,
  point: ParetoPoint,
  i: number,
  unit: number,
): number {
  if (choices?.steps[i]) return choices.steps[i] / 2;
  if (choices?.enumerate) return Math.max(ENUMERATED_STEP * unit, NOISE_MARGIN * point.noise(i));
  return Math.max(
    (choices?.isFinite ? EVALUATED_STEP : SAME_VALUE) * unit,
    Math.min(DISTINCT * point.noise(i), DISTINCT * SAME_VALUE * unit),
  );
}

/** Equal for points that make the same choices. */
export function choicesOf({ discrete = [] }: Model, { x }: ParetoPoint): string {
  return discrete.map(({ variable }) => x[variable]).join();
}
