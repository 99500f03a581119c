import { STEEP_THRESHOLD } from '../calculus/operations';
import type { Solution } from '../solver/solution';
import { finiteOrNull } from './mcf';
import { nameOf, placeOf } from './names';
import type { Problem } from './problem';
import type { ActiveConstraint, Point, Sample } from '../api/result';
import type { Study, Visit } from './study';

export function listOf(values: Float64Array, from = 0, count = values.length): number[] {
  const list = new Array<number>(count);
  for (let k = 0; k < count; k++) list[k] = values[from + k];
  return list;
}

/** What rounding leaves of a zero is given as 0, unless a bound is near: there, tiny values can be real. */
function variablesOf({ declared, programme }: Problem, { x }: Solution): number[] {
  const { lower, upper, scale } = programme;
  return listOf(x, 0, declared).map((value, j) =>
    Math.abs(value) < 1e-15 * Math.min(scale[j], -lower[j], upper[j]) ? 0 : value,
  );
}

export function sampleOf(problem: Problem, lambda: number[], solution: Solution): Sample {
  return { lambda, f: problem.outcomes(solution.values), x: variablesOf(problem, solution) };
}

/** Constraints first, then bounds. */
function activeConstraints(problem: Problem, { y, side }: Solution): ActiveConstraint[] {
  const { n, q } = problem;
  const { size, lower, upper } = problem.programme;
  const active: ActiveConstraint[] = [];
  for (let count = n + q; count < size + n; count++) {
    const k = count % size;
    const isEquality = lower[k] === upper[k];
    if ((!isEquality && y[k] === 0) || !problem.isDeclared(k)) continue;
    active.push({
      name: nameOf(problem, k, side[k]),
      multiplier: Math.abs(y[k]) < STEEP_THRESHOLD ? (isEquality ? y[k] + 0 : Math.abs(y[k])) : null,
      kind: k < n ? 'bound' : isEquality ? 'equality' : 'inequality',
      line: placeOf(problem, k)?.line,
    });
  }
  return active;
}

/** A point without dx/dλ. This leaves the solver alone, so it can be asked for in the middle of a solve. */
export function outlineOf(problem: Problem, { lambda, solution, geometry, matrix, mcf }: Visit): Point {
  const { n, q, model } = problem;
  const row = (i: number): number[] =>
    matrix.slice(i * q, (i + 1) * q).map((entry) => (geometry === 'corner' ? 0 : entry + 0));
  return {
    ...sampleOf(problem, lambda, solution),
    jacobian: geometry === 'flat' ? null : lambda.map((_, i) => row(i)),
    mcf: finiteOrNull(mcf),
    corner: geometry === 'corner',
    active: activeConstraints(problem, solution),
    residual: solution.residual,
    slacks: model.constraints.map((_, c) => (solution.side[n + q + c] === 0 ? Math.abs(solution.values[q + c]) : 0)),
  };
}

/** All that a result says of one point. */
export function pointOf(study: Study, { lambda, solution }: Visit): Point {
  const { problem, scales } = study;
  const { sensitivity } = study.atlas.minimiser;
  const point = outlineOf(problem, study.visit(lambda, solution));
  if (point.jacobian)
    point.dx = scales.map((scale, i) =>
      listOf(sensitivity.motion[i], 0, problem.declared).map((rate) => rate / scale + 0),
    );
  return point;
}
