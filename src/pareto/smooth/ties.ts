import { THOROUGH } from '../../solver/effort';
import type { Subproblem } from '../../solver/programme';
import { FREE, Solution, type Ending } from '../../solver/solution';
import { BROAD, LOCAL, NEAR } from '../../solver/solver';
import { NOISE_FLOOR } from '../../solver/tolerances';
import { beats, weightedNoise, weightedSum } from '../point';
import { NO_WEIGHT } from '../tolerances';
import type { Formulation } from './formulation';
import type { KktSensitivity } from './sensitivity';

/** The share that objectives with no weight get while a tie is broken. The later ones are for when the first fails. */
const TIE_SHARES = [NO_WEIGHT, 1e-9, 1e-4];
/** A tilted point that costs less than this share of the sum's typical change is as good: its noise is no smaller. */
const AS_GOOD = 1e-10;
/** Two solves of equally good points may differ by this many times their noise, as each ends on a singular system. */
const TIED_NOISE = 1e2;
/** One weight is raised by this share to find that end of a facet: enough for the solver to see, and no more. */
const TILT = 1e-4;
/** A tilt moves a smooth point by about `TILT` of an objective's typical change, and a point of a facet by more. */
const FACET_WIDTH = 1e-2 * Math.sqrt(TILT);
/** Large enough that tangent constraints part by more than the tolerance. */
const DETOUR = 1e-2;

function hasZero(weights: ArrayLike<number>): boolean {
  for (let i = 0; i < weights.length; i++) if (weights[i] === 0) return true;
  return false;
}

/** Chooses among minimisers that are equally good: one that is not dominated, and on a flat facet its middle. */
export class Ties {
  private readonly spare: Solution;

  constructor(
    private readonly formulation: Formulation,
    private readonly sensitivity: KktSensitivity,
  ) {
    this.spare = new Solution(formulation.programme);
  }

  /** Moves a solution if need be. `isWarm` says that it did not come from a barrier method. */
  settle(subproblem: Subproblem, solution: Solution, isWarm: boolean): Ending {
    const { n, q, solver, curved } = this.formulation;
    const { weights } = subproblem;
    // The points along an asymptote are no tie: each is a little better than the last.
    if (solution.receding >= 0) return 'solved';
    const mayBeTangent =
      (solution.isSingular || solution.isDegenerate) && curved.some((k) => solution.side[k] !== FREE);
    if (mayBeTangent) this.retrace(subproblem, solution);
    if (!solution.isSingular && !solution.isDoubtful) return 'solved';
    for (let i = 0; i < q; i++) {
      if (weights[i] + solution.y[n + i] !== 0) continue;
      const isTied = solution.isDoubtful || solver.systemAt(subproblem, solution).hasFlatDirection();
      return isTied ? this.breakTies(subproblem, solution) : 'solved';
    }
    if (hasZero(weights) || this.sensitivity.at(subproblem, solution).geometry !== 'flat') return 'solved';
    if (!this.centre(subproblem, solution) && isWarm) this.solveAfresh(subproblem, solution);
    return 'solved';
  }

  /** Solves into `spare` with each weight changed a little. */
  private tilt(
    { weights, bounds }: Subproblem,
    solution: Solution,
    change: (weight: number, i: number) => number,
  ): Ending {
    const { spare } = this;
    const { solver } = this.formulation;
    const tilted = { weights: Array.from(weights, change), bounds };
    const isWarm = solver.warm(tilted, spare.copyFrom(solution)) && !spare.isDoubtful;
    return isWarm ? 'solved' : solver.cold(tilted, solution.x, NEAR, spare);
  }

  /** Takes `spare` in place of the solution, unless it is worse. */
  private adoptSpare({ weights }: Subproblem, solution: Solution): void {
    const { spare } = this;
    const allowance =
      TIED_NOISE * (weightedNoise(weights, solution) + weightedNoise(weights, spare)) +
      NOISE_FLOOR * weightedSum(weights, this.formulation.spans);
    if (weightedSum(weights, spare.values) <= weightedSum(weights, solution.values) + allowance)
      solution.copyFrom(spare);
  }

  /** A steep slope holds a variable a hair off its bound, and it has gone with its objective's weight. */
  private snapToBounds({ bounds: { lower, upper } }: Subproblem, { x, side }: Solution): void {
    const snapped = x.map((value, j) => (side[j] === FREE ? value : (side[j] < 0 ? lower : upper)[j]));
    if (snapped.some((value, j) => value !== x[j]) && this.formulation.programme.evaluate(snapped)) x.set(snapped);
  }

  /** Gives the objectives without weight a little, and then returns to the exact weights from where that leads. */
  private breakTies(subproblem: Subproblem, solution: Solution): Ending {
    const { spare } = this;
    const { typical, spans, solver } = this.formulation;
    const { weights } = subproblem;
    const total = weightedSum(weights, typical);
    let fallback: Solution | undefined;
    for (const share of TIE_SHARES) {
      const ending = this.tilt(subproblem, solution, (weight, i) => weight || (share * total) / spans[i]);
      if (ending === 'unbounded' || ending === 'undefined') {
        solution.copyFrom(spare);
        return ending;
      }
      if (ending !== 'solved') continue;
      const cost = weightedSum(weights, spare.values) - weightedSum(weights, solution.values);
      fallback = cost <= AS_GOOD * total ? spare.clone() : (fallback ?? solution);
      spare.isSingular = true;
      this.snapToBounds(subproblem, spare);
      if (!solver.warm(subproblem, spare, THOROUGH)) continue;
      this.adoptSpare(subproblem, solution);
      if (cost > AS_GOOD * total) this.takeUpSlack(subproblem, solution);
      return 'solved';
    }
    // With no way back, a tilted point that is as good serves. If none is as good, there was no tie.
    if (fallback) solution.copyFrom(fallback).factors = -1;
    return fallback ? 'solved' : 'stalled';
  }

  /**
   * The way back from a tilt that went far can leave a tie open again. So the objectives without weight are minimised
   * once more, by the variables that the others do not depend on.
   */
  private takeUpSlack(subproblem: Subproblem, solution: Solution): void {
    const { spare } = this;
    const { n, declared, programme, spans, solver } = this.formulation;
    const { rowStart, columns } = programme.tape;
    const isIdle = Array.from(spans, (_, i) => subproblem.weights[i] + solution.y[n + i] === 0);
    const [lower, upper] = [subproblem.bounds.lower.slice(), subproblem.bounds.upper.slice()];
    const variablesOf = (i: number): Int32Array => columns.subarray(rowStart[i], rowStart[i + 1]);
    isIdle.forEach((idle, i) => {
      if (idle) return;
      upper[n + i] = Infinity;
      for (const j of variablesOf(i)) lower[j] = upper[j] = solution.x[j];
    });
    if (!isIdle.some((idle, i) => idle && variablesOf(i).some((j) => j < declared && lower[j] < upper[j]))) return;
    const weights = isIdle.map((idle, i) => (idle ? 1 / spans[i] : 0));
    if (solver.cold({ weights, bounds: { lower, upper } }, solution.x, NEAR, spare, true) !== 'solved') return;
    if (!beats(spare, solution, weights, spans)) return;
    // Equally good points share their multipliers.
    const x = spare.x.slice();
    spare.copyFrom(solution).x.set(x);
    spare.factors = -1;
    for (let k = 0; k < spare.side.length; k++) if (!spare.isActive(k)) spare.side[k] = FREE;
    if (solver.warm(subproblem, spare)) this.adoptSpare(subproblem, solution);
  }

  /**
   * Of constraints that touch each other at the solution, only the most curved holds the points nearby, so the Jacobian
   * must use its multiplier. A small detour in the weights finds out which that is.
   */
  private retrace(subproblem: Subproblem, solution: Solution): void {
    const { spare } = this;
    const { n, q, solver } = this.formulation;
    const { weights, bounds } = subproblem;
    if (hasZero(weights) || this.sensitivity.at(subproblem, solution).geometry === 'corner') return;
    if (this.tilt(subproblem, solution, (weight, i) => weight * (1 + DETOUR * Math.cos(2 * i))) !== 'solved') return;
    // On the way back the other constraints would be brushed, and might take the multiplier over again.
    const [lower, upper] = [bounds.lower.slice(), bounds.upper.slice()];
    for (let k = n + q; k < lower.length; k++) if (!spare.isActive(k)) [lower[k], upper[k]] = [-Infinity, Infinity];
    if (!solver.warm({ weights, bounds: { lower, upper } }, spare, THOROUGH)) return;
    if (solver.warm(subproblem, spare) && !spare.isDoubtful) this.adoptSpare(subproblem, solution);
  }

  /** Moves to the mean of the facet's ends, one for each objective. Says whether there is a facet at all. */
  private centre(subproblem: Subproblem, solution: Solution): boolean {
    const { spare } = this;
    const { q, solver, typical } = this.formulation;
    const { lower, upper } = subproblem.bounds;
    const middle = new Float64Array(solution.x.length);
    let isFacet = false;
    for (let i = 0; i < q; i++) {
      const ending = this.tilt(subproblem, solution, (weight, k) => (k === i ? weight * (1 + TILT) : weight));
      if (ending !== 'solved') return (solution.isOnFacet = isFacet || ending === 'unbounded');
      isFacet ||= typical.some((change, k) => Math.abs(spare.values[k] - solution.values[k]) > FACET_WIDTH * change);
      spare.x.forEach((value, j) => (middle[j] += value / q));
    }
    if (!isFacet) return false;
    spare.copyFrom(solution);
    spare.factors = -1;
    spare.rounding = 0;
    spare.side.forEach((_, k) => {
      if (spare.isActive(k)) return;
      spare.side[k] = FREE;
      if (k < middle.length) spare.x[k] = Math.min(upper[k], Math.max(lower[k], middle[k]));
    });
    if (solver.warm(subproblem, spare, THOROUGH)) this.adoptSpare(subproblem, solution);
    return (solution.isOnFacet = true);
  }

  /** Dependent constraints have many sets of multipliers, and some make a corner look flat. A barrier's do not. */
  private solveAfresh(subproblem: Subproblem, solution: Solution): void {
    const { solver, starts, isConvex } = this.formulation;
    if (
      solver.cold(subproblem, isConvex ? starts.first : solution.x, isConvex ? BROAD : LOCAL, this.spare) === 'solved'
    )
      this.adoptSpare(subproblem, solution);
  }
}
