import type { Request } from '../api/request';
import { Failure } from '../pareto/failure';
import type { ParetoPoint } from '../pareto/point';
import { weighted } from '../pareto/problem';
import { vertex } from '../search/simplex';
import type { ScaledProblem } from './scaled-problem';
import { SAME_POINT } from './tolerances';

/** Limits give by this share of a range, so that a point at an end leaves a solver some room. */
const SLACK = 1e-9;

/**
 * Solves a reported sample again, whether or not weights lead to it. A `Failure` if it is not a point of this model.
 */
export function recover(scaled: ScaledProblem, { f, lambda, x }: NonNullable<Request['through']>): ParetoPoint {
  const { problem, payoff, q, clock } = scaled;
  const { units } = payoff;
  const values = scaled.outcomes(f);
  const design = x?.length === problem.model.variables.length ? x : undefined;
  const shares = scaled.weightsOf(lambda).map((weight, i) => weight * units[i]);
  const free = shares.indexOf(Math.max(...shares));
  const limited = weighted(
    vertex(q, free),
    values.map((value, i) => (i === free ? Infinity : value + SLACK * units[i])),
  );
  const attempts = [
    () => design && scaled.follow(design, lambda),
    () => design && problem.follow(design, limited, clock),
    () => scaled.minimise(lambda).minima,
    () => problem.solve(limited, { clock }).minima,
  ];
  for (const attempt of attempts) {
    const point = [attempt() ?? []]
      .flat()
      .find((each) => units.every((unit, i) => Math.abs(each.values[i] - values[i]) <= SAME_POINT * unit));
    if (point) return point;
  }
  throw new Failure({ status: 'not-converged', message: 'This point could not be solved again.' });
}
