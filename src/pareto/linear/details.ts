import type { ActiveConstraint } from '../../api/result';
import { KKT_TOLERANCE, NOISE_FLOOR } from '../../solver/tolerances';
import { isWritten, nameOf, placeOf } from '../names';
import { listOf } from '../point';
import type { Details } from '../problem';
import type { LinearForm } from './form';
import type { LinearPoint } from './point';

/** What rounding leaves of a zero is given as 0, unless the bounds rule that out. */
export function designOf({ scale }: LinearForm, { x, bounds }: LinearPoint): number[] {
  return listOf(x).map((value, j) =>
    Math.abs(value) < NOISE_FLOOR * scale[j] && bounds.lower[j] <= 0 && bounds.upper[j] >= 0 ? 0 : value,
  );
}

/** Constraints first, then bounds. */
export function activeIndices(form: LinearForm, { optimum, bounds }: LinearPoint): number[] {
  const { n, q, size } = form;
  const active: number[] = [];
  for (let count = n + q; count < size + n; count++) {
    const k = count % size;
    if ((optimum.multipliers[k] !== 0 || bounds.lower[k] === bounds.upper[k]) && isWritten(form, k)) active.push(k);
  }
  return active;
}

function activeConstraints(form: LinearForm, point: LinearPoint): ActiveConstraint[] {
  const { optimum, bounds } = point;
  return activeIndices(form, point).map((k) => {
    const multiplier = optimum.multipliers[k] / form.scale[k];
    const isEquality = bounds.lower[k] === bounds.upper[k];
    return {
      name: nameOf(form, bounds, k, multiplier),
      multiplier: isEquality ? multiplier + 0 : Math.abs(multiplier),
      kind: k < form.n ? 'bound' : isEquality ? 'equality' : 'inequality',
      line: placeOf(form, k)?.line,
    };
  });
}

export function detailsOf(form: LinearForm, point: LinearPoint): Details {
  const { n, q, scale, model } = form;
  const { optimum, values, isOnFacet } = point;
  const slacks = model.constraints.map((_, c) => {
    const slack = Math.abs(values[q + c]);
    return slack > KKT_TOLERANCE * optimum.magnitudes[n + q + c] * scale[n + q + c] ? slack : 0;
  });
  // What a vertex merely touches does not matter: whether it can move has been tried, not judged by multipliers.
  return { active: activeConstraints(form, point), slacks, touching: [], isOnFacet, residual: optimum.residual };
}
