import type { ActiveConstraint } from '../../api/result';
import { STEEP_THRESHOLD } from '../../calculus/operations';
import { FREE } from '../../solver/solution';
import { listOf } from '../point';
import type { Details } from '../problem';
import type { Formulation } from './formulation';
import { nameOf, placeOf } from '../names';
import type { SmoothPoint } from './point';

/** A few units in the last place of a variable's scale. */
const ROUNDING = 1e-15;

/** What rounding leaves of a zero is given as 0, unless a bound is near: there, tiny values can be real. */
export function designOf({ declared, programme }: Formulation, { x, bounds }: SmoothPoint): number[] {
  const { lower, upper } = bounds;
  return listOf(x, 0, declared).map((value, j) =>
    Math.abs(value) < ROUNDING * Math.min(programme.scale[j], -lower[j], upper[j]) ? 0 : value,
  );
}

/** Constraints first, then bounds. */
function activeConstraints(
  formulation: Formulation,
  { solution: { y, side }, bounds }: SmoothPoint,
): ActiveConstraint[] {
  const { n, q } = formulation;
  const { size } = formulation.programme;
  const active: ActiveConstraint[] = [];
  for (let count = n + q; count < size + n; count++) {
    const k = count % size;
    const isEquality = bounds.lower[k] === bounds.upper[k];
    if ((!isEquality && y[k] === 0) || !formulation.isDeclared(k)) continue;
    active.push({
      name: nameOf(formulation, bounds, k, side[k]),
      multiplier: Math.abs(y[k]) < STEEP_THRESHOLD ? (isEquality ? y[k] + 0 : Math.abs(y[k])) : null,
      kind: k < n ? 'bound' : isEquality ? 'equality' : 'inequality',
      line: placeOf(formulation, k)?.line,
    });
  }
  return active;
}

function weaklyActive(formulation: Formulation, { solution: { y, side }, bounds }: SmoothPoint): string[] {
  const names = new Set<string>();
  side.forEach((touched, k) => {
    if (touched !== FREE && y[k] === 0 && bounds.lower[k] !== bounds.upper[k] && formulation.isDeclared(k))
      names.add(nameOf(formulation, bounds, k, touched));
  });
  return [...names];
}

export function detailsOf(formulation: Formulation, point: SmoothPoint): Details {
  const { n, q, model } = formulation;
  const { side, values, isDegenerate, isOnFacet, residual } = point.solution;
  return {
    active: activeConstraints(formulation, point),
    slacks: model.constraints.map((_, c) => (side[n + q + c] === FREE ? Math.abs(values[q + c]) : 0)),
    touching: isDegenerate ? weaklyActive(formulation, point) : [],
    isOnFacet,
    residual,
  };
}
