import { THOROUGH } from '../solver/newton';
import { FREE, Solution, type Ending } from '../solver/solution';
import { BROAD, LOCAL, NEAR } from '../solver/solver';
import type { Problem } from './problem';
import type { Sensitivity } from './sensitivity';

/** The share that objectives with no weight get while a tie is broken. The later ones are for when the first fails. */
const TIE_SHARES = [1e-6, 1e-9, 1e-4];
const AS_GOOD = 1e-10;
/** One weight is raised by this share to find that end of a facet. */
const TILT = 1e-4;
/** Large enough that tangent constraints part by more than the tolerance. */
const DETOUR = 1e-2;

/** Chooses among minimisers that are equally good: one that is not dominated, and on a flat facet its middle. */
export class Ties {
  private readonly spare: Solution;

  constructor(
    private readonly problem: Problem,
    private readonly sensitivity: Sensitivity,
  ) {
    this.spare = new Solution(problem.programme);
  }

  /** Moves a solution if need be. `isWarm` says that it did not come from a barrier method. */
  settle(solution: Solution, isWarm: boolean): Ending {
    const { n, q, programme, solver, curved } = this.problem;
    const mayBeTangent =
      (solution.isSingular || solution.isDegenerate) && curved.some((k) => solution.side[k] !== FREE);
    if (mayBeTangent) this.retrace(solution);
    if (!solution.isSingular && !solution.isDoubtful) return 'solved';
    let hasLimits = false;
    for (let i = 0; i < q; i++) {
      hasLimits ||= programme.weights[i] === 0;
      if (programme.weights[i] + solution.y[n + i] !== 0) continue;
      return solution.isDoubtful || solver.systemAt(solution).hasFlatDirection() ? this.breakTies(solution) : 'solved';
    }
    if (hasLimits || this.sensitivity.run(solution) !== 'flat') return 'solved';
    if (!this.centre(solution) && isWarm) this.solveAfresh(solution);
    return 'solved';
  }

  /** Solves into `spare` for slightly different weights. */
  private tilt(solution: Solution, weights: Float64Array): Ending {
    const { spare } = this;
    const { programme, solver } = this.problem;
    const exact = programme.weights.slice(0, weights.length);
    programme.weights.set(weights);
    const isWarm = solver.warm(spare.copyFrom(solution)) && !spare.isDoubtful;
    const ending = isWarm ? 'solved' : solver.cold(solution.x, NEAR, spare);
    programme.weights.set(exact);
    return ending;
  }

  /** Takes `spare` in place of the solution, unless it is worse. */
  private adoptSpare(solution: Solution): void {
    const { spare } = this;
    const { programme } = this.problem;
    const allowance =
      1e2 * (solution.weightedNoise() + spare.weightedNoise()) + 1e-13 * programme.weightedSum(this.problem.spans);
    if (programme.weightedSum(spare.values) <= programme.weightedSum(solution.values) + allowance)
      solution.copyFrom(spare);
  }

  /** A steep slope holds a variable a hair off its bound, and it has gone with its objective's weight. */
  private snapToBounds({ x, side }: Solution): void {
    const { programme } = this.problem;
    const snapped = x.map((value, j) =>
      side[j] === FREE ? value : (side[j] < 0 ? programme.lower : programme.upper)[j],
    );
    if (snapped.some((value, j) => value !== x[j]) && programme.evaluate(snapped)) x.set(snapped);
  }

  /** Gives the objectives without weight a little, and then returns to the exact weights from where that leads. */
  private breakTies(solution: Solution): Ending {
    const { problem, spare } = this;
    const exact = problem.programme.weights.slice(0, problem.q);
    const total = exact.reduce((sum, weight, i) => sum + weight * problem.typical(i), 0);
    let fallback: Solution | undefined;
    for (const share of TIE_SHARES) {
      const ending = this.tilt(
        solution,
        exact.map((weight, i) => weight || (share * total) / problem.spans[i]),
      );
      if (ending === 'unbounded' || ending === 'undefined') {
        solution.copyFrom(spare);
        return ending;
      }
      if (ending !== 'solved') continue;
      const cost = problem.programme.weightedSum(spare.values) - problem.programme.weightedSum(solution.values);
      fallback = cost <= AS_GOOD * total ? spare.clone() : (fallback ?? solution);
      spare.isSingular = true;
      this.snapToBounds(spare);
      if (!problem.solver.warm(spare, THOROUGH)) continue;
      this.adoptSpare(solution);
      return 'solved';
    }
    // With no way back, a tilted point that is as good serves. If none is as good, there was no tie.
    if (fallback) solution.copyFrom(fallback).factors = -1;
    return fallback ? 'solved' : 'stalled';
  }

  /**
   * Of constraints that touch each other at the solution, only the most curved holds the points nearby, so the Jacobian
   * must use its multiplier. A small detour in the weights finds out which that is.
   */
  private retrace(solution: Solution): void {
    const { spare } = this;
    const { q, programme, solver } = this.problem;
    if (programme.weights.subarray(0, q).includes(0) || this.sensitivity.run(solution) === 'corner') return;
    const detour = programme.weights.slice(0, q).map((weight, i) => weight * (1 + DETOUR * Math.cos(2 * i)));
    if (this.tilt(solution, detour) !== 'solved') return;
    // On the way back the other constraints would be brushed, and might take the multiplier over again.
    const { lower, upper, n } = programme;
    const [allLower, allUpper] = [lower.slice(), upper.slice()];
    for (let k = n + q; k < lower.length; k++) if (!spare.isActive(k)) [lower[k], upper[k]] = [-Infinity, Infinity];
    try {
      if (!solver.warm(spare, THOROUGH)) return;
    } finally {
      lower.set(allLower);
      upper.set(allUpper);
    }
    if (solver.warm(spare) && !spare.isDoubtful) this.adoptSpare(solution);
  }

  /** Moves to the mean of the facet's ends, one for each objective. Says whether there is a facet at all. */
  private centre(solution: Solution): boolean {
    const { spare } = this;
    const { q, programme, solver } = this.problem;
    const exact = programme.weights.slice(0, q);
    const middle = new Float64Array(solution.x.length);
    let isFacet = false;
    for (let i = 0; i < q; i++) {
      const ending = this.tilt(
        solution,
        exact.map((weight, k) => (k === i ? weight * (1 + TILT) : weight)),
      );
      if (ending !== 'solved') return (solution.isOnFacet = isFacet || ending === 'unbounded');
      isFacet ||= spare.values
        .subarray(0, q)
        .some((value, k) => Math.abs(value - solution.values[k]) > 1e-2 * this.problem.typical(k) * Math.sqrt(TILT));
      spare.x.forEach((value, j) => (middle[j] += value / q));
    }
    if (!isFacet) return false;
    spare.copyFrom(solution);
    spare.factors = -1;
    spare.rounding = 0;
    spare.side.forEach((_, k) => {
      if (spare.isActive(k)) return;
      spare.side[k] = FREE;
      if (k < middle.length) spare.x[k] = programme.clamp(k, middle[k]);
    });
    if (solver.warm(spare, THOROUGH)) this.adoptSpare(solution);
    return (solution.isOnFacet = true);
  }

  /** Dependent constraints have many sets of multipliers, and some make a corner look flat. A barrier's do not. */
  private solveAfresh(solution: Solution): void {
    const { solver, starts, isConvex } = this.problem;
    if (solver.cold(isConvex ? starts.first : solution.x, isConvex ? BROAD : LOCAL, this.spare) === 'solved')
      this.adoptSpare(solution);
  }
}
