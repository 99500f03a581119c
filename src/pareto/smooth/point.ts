import type { Bounds, Subproblem } from '../../solver/programme';
import { AT_LOWER, AT_UPPER, FREE, type Solution } from '../../solver/solution';
import { listOf, type ParetoPoint, weightedSum } from '../point';
import { NO_WEIGHT } from '../tolerances';
import type { Formulation } from './formulation';

/** Weights whose totals are within this factor are of one size, and the factors at hand are worth keeping. */
const LIKE_WEIGHTS = 2;

/** A KKT point of the weighted sum with its own weights. It is also the subproblem that it solves. */
export class SmoothPoint implements ParetoPoint, Subproblem {
  readonly values: Float64Array;
  readonly x: Float64Array;

  /** `bounds` put no limit on an objective. */
  constructor(
    readonly solution: Solution,
    readonly weights: number[],
    readonly bounds: Bounds,
  ) {
    this.values = solution.values;
    this.x = solution.x;
  }

  noise(objective: number): number {
    return this.solution.noise(objective) + this.solution.tipError(objective);
  }

  clone(): this {
    return new SmoothPoint(this.solution.clone(), [...this.weights], this.bounds) as this;
  }
}

function hasLimits({ n, q }: Formulation, { upper }: Bounds): boolean {
  for (let i = 0; i < q; i++) if (upper[n + i] < Infinity) return true;
  return false;
}

/** A subproblem's solution as a point. The multipliers μ of any limits become weights: λ ∝ weights + μ. */
export function pointOf(formulation: Formulation, solved: Solution, { weights, bounds }: Subproblem): SmoothPoint {
  const { n, q } = formulation;
  if (!hasLimits(formulation, bounds)) return new SmoothPoint(solved, Array.from(weights), bounds);
  const solution = solved.clone();
  const local = listOf(solution.y, n, q).map((multiplier, i) => weights[i] + multiplier);
  solution.y.fill(0, n, n + q);
  solution.side.fill(FREE, n, n + q);
  solution.factors = -1;
  return new SmoothPoint(solution, local, {
    lower: bounds.lower,
    upper: bounds.upper.slice().fill(Infinity, n, n + q),
  });
}

/** Puts the variables within new bounds, and lets go of bounds that have moved away. */
function fitToBounds(solution: Solution, from: Bounds, { lower, upper }: Bounds): void {
  const { x, side } = solution;
  for (let j = 0; j < x.length; j++) {
    if (lower[j] === from.lower[j] && upper[j] === from.upper[j]) continue;
    side[j] = x[j] <= lower[j] ? AT_LOWER : x[j] >= upper[j] ? AT_UPPER : FREE;
    x[j] = Math.min(upper[j], Math.max(lower[j], x[j]));
    solution.factors = -1;
  }
}

/** Multipliers are in proportion to the weights. Out of proportion, they would let go of bounds that should hold. */
export function rescaled(solution: Solution, factor: number): Solution {
  if (factor < LIKE_WEIGHTS && factor * LIKE_WEIGHTS > 1) return solution;
  for (let k = 0; k < solution.y.length; k++) solution.y[k] *= factor;
  solution.factors = -1;
  return solution;
}

/**
 * A guess of a subproblem's solution. Under limits, the seed's weights become their multipliers, which cannot be done
 * if it gives no weight to what is now minimised.
 */
export function warmStart(
  formulation: Formulation,
  seed: SmoothPoint,
  { weights, bounds }: Subproblem,
): Solution | undefined {
  const { n, typical } = formulation;
  const solution = seed.solution.clone();
  if (seed.bounds !== bounds) fitToBounds(solution, seed.bounds, bounds);
  if (!hasLimits(formulation, bounds))
    return rescaled(solution, weightedSum(weights, typical) / weightedSum(seed.weights, typical));
  const wanted = typical.map((change, i) => weights[i] * change);
  const shares = typical.map((change, i) => seed.weights[i] * change);
  const heaviest = wanted.indexOf(Math.max(...wanted));
  if (!(shares[heaviest] > NO_WEIGHT * Math.max(...shares))) return undefined;
  const divisor = seed.weights[heaviest] / weights[heaviest];
  solution.factors = -1;
  for (let k = 0; k < solution.y.length; k++) solution.y[k] /= divisor;
  seed.weights.forEach((weight, i) => {
    if (i === heaviest || weight / divisor <= weights[i]) return;
    solution.y[n + i] = weight / divisor - weights[i];
    solution.side[n + i] = AT_UPPER;
  });
  return solution;
}
