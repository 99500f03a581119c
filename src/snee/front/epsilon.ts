import { AT_UPPER, FREE, Solution } from '../../solver/solution';
import { LOCAL } from '../../solver/solver';
import type { Minimiser, Survey } from '../minimiser';
import { vertex } from '../simplex';
import type { Traced } from './traced';

/** Minimises one objective while the others stay within limits: the ε-constraint method. */
export class EpsilonSolver {
  private nextStart = 1;

  constructor(private readonly minimiser: Minimiser) {}

  /**
   * `limits` has an entry for each objective, infinite where there is none. It starts from the `seeds`, and if the
   * problem is not convex also from this many seeded starts that have not been used yet.
   */
  solve(objective: number, limits: number[], seeds: Traced[], starts: number): Traced | undefined {
    const { minimiser } = this;
    const { problem } = minimiser;
    this.aim(objective, limits);
    const fresh = problem.isConvex ? 0 : starts;
    const survey: Survey = minimiser.survey(this.nextStart, fresh);
    this.nextStart += fresh;
    for (const seed of seeds) {
      if (problem.isConvex && survey.minima.length > 0) break;
      const solution = this.limitedFrom(seed, objective);
      const ending = solution ? minimiser.continueFrom(solution) : undefined;
      if (solution && ending) minimiser.record(survey, ending, solution);
      if (ending === 'solved') continue;
      const cold = new Solution(problem.programme);
      minimiser.record(survey, minimiser.descend(seed.solution.x, LOCAL, cold), cold);
    }
    return survey.minima.length > 0 ? this.weighted(survey.minima[0]) : undefined;
  }

  /** The same by Newton's method alone, from one seed. */
  follow(objective: number, limits: number[], seed: Traced): Traced | undefined {
    this.aim(objective, limits);
    const solution = this.limitedFrom(seed, objective);
    return solution && this.minimiser.follow(solution) ? this.weighted(solution) : undefined;
  }

  private aim(objective: number, limits: number[]): void {
    const { problem } = this.minimiser;
    problem.aimAt(vertex(problem.q, objective));
    problem.programme.upper.set(limits, problem.n);
  }

  /** A seed's weights, over that of the objective to minimise, are its multipliers for the limits. */
  private limitedFrom({ solution: seed, weights }: Traced, objective: number): Solution | undefined {
    const { problem } = this.minimiser;
    const shares = weights.map((weight, i) => weight * problem.typical(i));
    if (!(shares[objective] > 1e-6 * Math.max(...shares))) return undefined;
    const solution = seed.clone();
    solution.factors = -1;
    for (let k = 0; k < solution.y.length; k++) solution.y[k] /= weights[objective];
    weights.forEach((weight, i) => {
      if (i === objective || weight === 0) return;
      solution.y[problem.n + i] = weight / weights[objective];
      solution.side[problem.n + i] = AT_UPPER;
    });
    return solution;
  }

  /** The other way: the limits' multipliers become weights, λ ∝ (μ, 1). */
  private weighted(solution: Solution): Traced {
    const { n, q, programme } = this.minimiser.problem;
    const weights = Array.from({ length: q }, (_, i) => programme.weights[i] + solution.y[n + i]);
    solution.y.fill(0, n, n + q);
    solution.side.fill(FREE, n, n + q);
    solution.factors = -1;
    return { solution, weights };
  }
}
