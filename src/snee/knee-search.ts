import type { Method } from '../language/model';
import { direct } from '../search/direct';
import { nelderMead } from '../search/nelder-mead';
import type { ParetoPoint } from '../pareto/point';
import { balance } from '../search/balance';
import type { Sizes } from '../search/evaluation';
import { columnNorms, leastMcf, type Response } from './mcf';
import { minimax } from '../search/minimax';
import { distance, divisionsFor, equalWeights, gridPoints, project, vertex } from '../search/simplex';
import type { ScaledProblem, Evaluation } from './scaled-problem';
import { MCF_TIE } from './tolerances';

/** No MCF is below 1, so one this close to it cannot be beaten. */
const PERFECT = 1 + 1e-9;
/** Weights nearer than this to the best belong to its own basin, and are no rival in a tie. */
const APART = 0.05;
/** Nelder-Mead's first simplex reaches this share of the way to the vertices. It restarts with the later ones. */
const REACHES = [0.1, 0.5, 0.02, 0.1, 0.002];
const POLISHED = 3;
/** One search may use evaluations worth this much work, within these counts. */
const SEARCH_WORK = 2e7;
const FEWEST_PER_OBJECTIVE = 40;
const MOST_EVALUATIONS = 3000;
/** Weights this near are the same but for rounding. */
const SAME_WEIGHTS = 1e-12;
/** Nelder-Mead stops at a simplex this small, across which the MCF changes by less than its own error. */
const SMALLEST_SIMPLEX = 1e-9;
/** Beyond a face the projection is constant. This slope leads back, and is too slight to outweigh the MCF's own. */
const OUTSIDE_SLOPE = 1e-2;

export interface Trial extends Response {
  /** The minimised objectives. */
  values: number[];
}

function sizesOf(response: Response): Sizes {
  return { lambda: response.lambda, sizes: columnNorms(response), ratio: response.mcf };
}

/** Minimises the MCF over the simplex, given a way to solve at any weights. */
export class KneeSearch {
  /** The start, then each iteration's best. */
  readonly history: Trial[] = [];
  best: Evaluation | undefined = undefined;
  skipped = 0;
  private readonly trials: Trial[] = [];
  private leader: Trial | undefined = undefined;
  /** Evaluations that one search may use. */
  private readonly budget: number;

  constructor(
    private readonly scaled: ScaledProblem,
    private readonly solve: (lambda: number[]) => ParetoPoint | undefined,
  ) {
    const { q, problem } = scaled;
    this.budget = Math.round(
      Math.max(FEWEST_PER_OBJECTIVE * q, Math.min(MOST_EVALUATIONS, SEARCH_WORK / problem.work)),
    );
  }

  get tried(): number {
    return this.trials.length + this.skipped;
  }

  /** `start` is where Nelder-Mead starts. */
  run(method: Method, start: number[]): void {
    if (method === 'auto') this.auto(start);
    else if (method === 'direct') this.direct();
    else this.descend(start, true);
    this.preferEqualWeights();
  }

  /** A local search alone. */
  polish(start: number[]): void {
    const response = this.evaluate(start);
    if (response) balance(sizesOf(response), this.measure, leastMcf, () => this.isPerfect());
    if (this.leader) this.refine(this.leader);
  }

  /** Counts a point that was solved elsewhere. */
  offer(evaluation: Evaluation): Trial {
    const { lambda, geometry, matrix, mcf, point } = evaluation;
    const trial = { lambda, geometry, matrix, mcf, values: lambda.map((_, i) => point.values[i]) };
    this.trials.push(trial);
    if (!this.leader || mcf < this.leader.mcf) this.lead(trial, point);
    if (this.history.length === 0) this.history.push(trial);
    return trial;
  }

  private lead(trial: Trial, point: ParetoPoint): void {
    this.leader = trial;
    this.best = { ...trial, point: point.clone() };
  }

  private evaluate(lambda: number[]): Trial | undefined {
    const point = this.solve(lambda);
    if (!point) this.skipped++;
    return point && this.offer(this.scaled.evaluate(lambda, point));
  }

  private readonly measure = (lambda: number[]): Sizes | undefined => {
    const trial = this.evaluate(lambda);
    return trial && sizesOf(trial);
  };

  private isPerfect(): boolean {
    return this.leader !== undefined && this.leader.mcf <= PERFECT;
  }

  /** Ends an iteration, and says whether the search is over. */
  private mark(onlyProgress: boolean): boolean {
    if (this.leader && !(onlyProgress && this.history.at(-1) === this.leader)) this.history.push(this.leader);
    return this.isPerfect();
  }

  private auto(start: number[]): void {
    const { q, clock } = this.scaled;
    const balanceFrom = (trial: Trial | undefined): boolean => {
      if (trial) balance(sizesOf(trial), this.measure, leastMcf, () => this.mark(true));
      return this.mark(true);
    };
    if (balanceFrom(this.trials.at(0) ?? this.evaluate(equalWeights(q)))) return;
    // Where the front is nearly a curve, the columns can be equal only if one objective has half the weight.
    const halves = equalWeights(q).flatMap(
      (_, i) => this.evaluate(vertex(q, i).map((end) => (end ? 0.5 : 0.5 / (q - 1)))) ?? [],
    );
    if (
      halves
        .sort((a, b) => a.mcf - b.mcf)
        .slice(0, 2)
        .some(balanceFrom)
    )
      return;
    const coarse = gridPoints(q, divisionsFor(q, this.budget / 4));
    // With unequal scales, all that happens may lie in a sliver of the simplex.
    const ranged = gridPoints(q, divisionsFor(q, this.budget / 10)).map((shares) =>
      this.scaled.lambdaOf(this.scaled.payoff.weightsAt(shares)),
    );
    [...coarse, ...ranged].forEach((lambda, k, all) => {
      clock.fraction = k / all.length / 3;
      if (leastMcf(lambda) <= (this.leader?.mcf ?? Infinity)) this.evaluate(lambda);
    });
    if (this.mark(true) || balanceFrom(this.leader)) return;
    this.direct(true);
    for (const trial of this.bestFew()) {
      if (this.isPerfect() || balanceFrom(trial)) return;
      this.refine(trial);
    }
    if (!this.isPerfect()) this.descend(start, false);
  }

  private refine(trial: Trial): void {
    const from = this.trials.length;
    minimax(sizesOf(trial), this.measure, () => this.mark(true));
    const best = this.trials.slice(from).reduce((least, next) => (next.mcf < least.mcf ? next : least), trial);
    this.descend(best.lambda, false, this.budget / 6);
  }

  private bestFew(): Trial[] {
    const chosen: Trial[] = [];
    for (const trial of this.trials.filter(({ mcf }) => mcf < Infinity).sort((a, b) => a.mcf - b.mcf)) {
      if (chosen.length < POLISHED && chosen.every(({ lambda }) => distance(lambda, trial.lambda) > 2 * APART))
        chosen.push(trial);
    }
    return chosen;
  }

  private direct(onlyProgress = false): void {
    const { q } = this.scaled;
    // Many points of the cube project to the same weights.
    const known = new Map<string, number>();
    const objective = (point: number[]): number => {
      if (this.isPerfect()) return 0;
      const lambda = project(point);
      const key = lambda.map((weight) => Math.round(weight / SAME_WEIGHTS)).join();
      const value = known.get(key) ?? Math.log(this.evaluate(lambda)?.mcf ?? Infinity);
      known.set(key, value);
      return value;
    };
    direct(objective, q, { evaluations: this.budget, onIteration: () => this.mark(onlyProgress) });
  }

  /**
   * Nelder-Mead, restarted from its best point for as long as that helps, since the MCF has creases that can trap it.
   */
  private descend(start: number[], everyIteration: boolean, evaluations = this.budget): void {
    let best = { lambda: start, mcf: this.evaluate(start)?.mcf ?? Infinity };
    const objective = (point: number[]): number => {
      const lambda = project(point);
      const mcf = this.evaluate(lambda)?.mcf ?? Infinity;
      if (mcf < best.mcf) best = { lambda, mcf };
      return Math.log(mcf) + OUTSIDE_SLOPE * distance(point, lambda);
    };
    const last = this.tried + evaluations;
    for (const [round, reach] of REACHES.entries()) {
      const { lambda, mcf } = best;
      if (this.isPerfect() || this.tried >= last) return;
      const heaviest = lambda.indexOf(Math.max(...lambda));
      const corners = lambda.map((_, i) =>
        vertex(lambda.length, i).map((end, k) => lambda[k] + (i === heaviest ? 0 : reach) * (end - lambda[k])),
      );
      nelderMead(objective, corners, SMALLEST_SIMPLEX, {
        evaluations: last - this.tried,
        onIteration: () => this.mark(!everyIteration),
      });
      if (round > 0 && best.mcf * MCF_TIE > mcf && mcf < Infinity) return;
    }
  }

  private preferEqualWeights(): void {
    const centre = equalWeights(this.scaled.q);
    const offCentre = (trial: Trial): number => distance(trial.lambda, centre);
    if (this.leader && offCentre(this.leader) > 0 && offCentre(this.leader) < MCF_TIE - 1) this.evaluate(centre);
    const { leader } = this;
    if (!leader) return;
    const chosen = this.trials
      .filter(
        (trial) =>
          trial.mcf <= MCF_TIE * leader.mcf &&
          (offCentre(trial) < SAME_WEIGHTS || distance(trial.lambda, leader.lambda) > APART),
      )
      .reduce((nearest, trial) => (offCentre(trial) < offCentre(nearest) ? trial : nearest), leader);
    const point = chosen === leader ? undefined : this.solve(chosen.lambda);
    if (point) this.lead(chosen, point);
    this.mark(true);
  }
}
