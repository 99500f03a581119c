import type { ActiveConstraint } from '../../api/result';
import { STEEP_THRESHOLD } from '../../calculus/operations';
import { FREE } from '../../solver/solution';
import { NEWTON_TARGET } from '../../solver/tolerances';
import { listOf } from '../point';
import type { Details } from '../problem';
import type { Formulation } from './formulation';
import { nameOf, placeOf } from '../names';
import type { SmoothPoint } from './point';

/** A variable is off by about this many times the rounding of a tip that it lies on. */
const TIP_ERROR = 1e2;

/** What rounding leaves of a zero is given as 0, unless a bound is near: there, tiny values can be real. */
export function designOf({ declared, programme }: Formulation, { x, bounds, solution }: SmoothPoint): number[] {
  const { lower, upper } = bounds;
  const { scale } = programme;
  const error = (j: number): number =>
    Math.max(NEWTON_TARGET * Math.min(scale[j], -lower[j], upper[j]), TIP_ERROR * solution.rounding * scale[j]);
  return listOf(x, 0, declared).map((value, j) =>
    Math.abs(value) < error(j) && lower[j] <= 0 && upper[j] >= 0 ? 0 : value,
  );
}

/** By the programme's numbering: constraints first, then bounds. */
export function activeIndices(formulation: Formulation, { solution: { y }, bounds }: SmoothPoint): number[] {
  const { n, q } = formulation;
  const { size } = formulation.programme;
  const active: number[] = [];
  for (let count = n + q; count < size + n; count++) {
    const k = count % size;
    if ((y[k] !== 0 || bounds.lower[k] === bounds.upper[k]) && formulation.isDeclared(k)) active.push(k);
  }
  return active;
}

function activeConstraints(formulation: Formulation, point: SmoothPoint): ActiveConstraint[] {
  const { solution, bounds } = point;
  const { y, side } = solution;
  return activeIndices(formulation, point).map((k) => {
    const isEquality = bounds.lower[k] === bounds.upper[k];
    return {
      name: nameOf(formulation, bounds, k, side[k]),
      multiplier: Math.abs(y[k]) < STEEP_THRESHOLD ? (isEquality ? y[k] + 0 : Math.abs(y[k])) : null,
      kind: k < formulation.n ? 'bound' : isEquality ? 'equality' : 'inequality',
      line: placeOf(formulation, k)?.line,
    };
  });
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
  const { side, values, isDegenerate, isOnFacet, residual, receding } = point.solution;
  return {
    active: activeConstraints(formulation, point),
    slacks: model.constraints.map((_, c) => (side[n + q + c] === FREE ? Math.abs(values[q + c]) : 0)),
    touching: isDegenerate ? weaklyActive(formulation, point) : [],
    isOnFacet,
    receding: receding >= 0 && formulation.isDeclared(receding) ? receding : undefined,
    residual,
  };
}
