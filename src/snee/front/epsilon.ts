import type { Clock } from '../../pareto/clock';
import type { ParetoPoint } from '../../pareto/point';
import { type ParetoProblem, weighted } from '../../pareto/problem';
import { vertex } from '../../search/simplex';

/** From this much work, the solves of a front take seconds. */
const COSTLY = 1e4;

/** Enough for a front of the default size, with its failed tries. */
const EXPLORING_SOLVES = 300;

/** Minimises one objective while the others stay within limits: the ε-constraint method. */
export class EpsilonSolver {
  private explored = 0;
  private solves = 0;

  constructor(
    readonly problem: ParetoProblem,
    readonly clock: Clock,
  ) {}

  get isCostly(): boolean {
    return this.problem.work > COSTLY;
  }

  /** Whether another branch may beat a point, and there is time to look. */
  get mayBeBeaten(): boolean {
    return !this.problem.isConvex && !this.problem.isLarge;
  }

  /**
   * `limits` has an entry for each objective, infinite where there is none. Besides the `seeds`, it looks at this
   * `share` of the places that a full solve would, and never at the same ones twice.
   */
  solve(objective: number, limits: number[], seeds: ParetoPoint[], share: number): ParetoPoint | undefined {
    // The places that starts can find do not grow with the points asked for, so later solves explore ever less often.
    const isDue = ++this.solves % Math.ceil(this.solves / EXPLORING_SOLVES) === 0 || share >= 1;
    const exploration = { offset: this.explored, share: isDue && !this.problem.isLarge ? share : 0 };
    this.explored += exploration.share;
    const goal = weighted(vertex(limits.length, objective), limits);
    return this.problem.solve(goal, { clock: this.clock, seeds, exploration }).minima.at(0);
  }

  /**
   * The minimiser for these weights near the seeds, if solves are costly. A weighted sum has no dense row that binds,
   * and takes a third of the steps; but it cannot be aimed as well, and skips what is not convex.
   */
  byWeights(weights: number[], seeds: ParetoPoint[]): ParetoPoint | undefined {
    if (!this.isCostly) return undefined;
    const exploration = { offset: 0, share: 0 };
    return this.problem.solve(weighted(weights), { clock: this.clock, seeds, exploration }).minima.at(0);
  }

  /** As `solve`, on one seed's branch alone. */
  follow(objective: number, limits: number[], seed: ParetoPoint): ParetoPoint | undefined {
    return this.problem.follow(seed, weighted(vertex(limits.length, objective), limits), this.clock);
  }
}
