import type { Clock } from '../../pareto/clock';
import type { ParetoPoint } from '../../pareto/point';
import { type ParetoProblem, weighted } from '../../pareto/problem';
import { vertex } from '../../search/simplex';

/** Minimises one objective while the others stay within limits: the ε-constraint method. */
export class EpsilonSolver {
  private explored = 0;

  constructor(
    readonly problem: ParetoProblem,
    readonly clock: Clock,
  ) {}

  /**
   * `limits` has an entry for each objective, infinite where there is none. Besides the `seeds`, it looks at this
   * `share` of the places that a full solve would, and never at the same ones twice.
   */
  solve(objective: number, limits: number[], seeds: ParetoPoint[], share: number): ParetoPoint | undefined {
    const exploration = { offset: this.explored, share };
    this.explored += share;
    const goal = weighted(vertex(limits.length, objective), limits);
    return this.problem.solve(goal, { clock: this.clock, seeds, exploration }).minima.at(0);
  }

  /** The same on one seed's branch alone. */
  follow(objective: number, limits: number[], seed: ParetoPoint): ParetoPoint | undefined {
    return this.problem.follow(seed, weighted(vertex(limits.length, objective), limits), this.clock);
  }
}
