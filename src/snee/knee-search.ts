import type { Method } from '../language/model';
import { direct } from '../solver/direct';
import { nelderMead } from '../solver/nelder-mead';
import type { Solution } from '../solver/solution';
import { balance } from './balance';
import { leastMcf, type Response } from './mcf';
import { minimax } from './minimax';
import { distance, divisionsFor, equalWeights, gridPoints, project, vertex } from './simplex';
import type { Study, Visit } from './study';

/** No MCF is below 1, so one this close to it cannot be beaten. */
const PERFECT = 1 + 1e-9;
/** MCFs within this ratio are equal. */
const TIE = 1 + 1e-6;
/** Weights nearer than this to the best belong to its own basin, and are no rival in a tie. */
const APART = 0.05;
/** Nelder-Mead's first simplex reaches this share of the way to the vertices. It restarts with the later ones. */
const REACHES = [0.1, 0.5, 0.02, 0.1, 0.002];
const POLISHED = 3;
const MOST_EVALUATIONS = 3000;

export interface Trial extends Response {
  /** The minimised objectives. */
  values: number[];
}

/** Minimises the MCF over the simplex, given a way to solve at any weights. */
export class KneeSearch {
  /** The start, then each iteration's best. */
  readonly history: Trial[] = [];
  best: Visit | undefined = undefined;
  skipped = 0;
  private readonly trials: Trial[] = [];
  private leader: Trial | undefined = undefined;
  /** Evaluations that one search may use. */
  private readonly budget: number;

  constructor(
    private readonly study: Study,
    private readonly solve: (weights: number[]) => Solution | undefined,
  ) {
    const { q, work } = study.problem;
    this.budget = Math.round(Math.max(40 * q, Math.min(MOST_EVALUATIONS, 2e7 / work)));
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
    if (response)
      balance(
        response,
        (lambda) => this.evaluate(lambda),
        () => this.isPerfect(),
      );
    if (this.leader) this.refine(this.leader);
  }

  /** Counts a point that was solved elsewhere. */
  offer(visit: Visit): Trial {
    const { lambda, geometry, matrix, mcf, solution } = visit;
    const trial = { lambda, geometry, matrix, mcf, values: lambda.map((_, i) => solution.values[i]) };
    this.trials.push(trial);
    if (!this.leader || mcf < this.leader.mcf) this.lead(trial, solution);
    if (this.history.length === 0) this.history.push(trial);
    return trial;
  }

  private lead(trial: Trial, solution: Solution): void {
    this.leader = trial;
    this.best = { ...trial, solution: this.best?.solution.copyFrom(solution) ?? solution.clone() };
  }

  private evaluate(lambda: number[]): Trial | undefined {
    const solution = this.solve(this.study.weightsOf(lambda));
    if (!solution) this.skipped++;
    return solution && this.offer(this.study.visit(lambda, solution));
  }

  private isPerfect(): boolean {
    return this.leader !== undefined && this.leader.mcf <= PERFECT;
  }

  /** Ends an iteration, and says whether the search is over. */
  private mark(onlyProgress: boolean): boolean {
    if (this.leader && !(onlyProgress && this.history.at(-1) === this.leader)) this.history.push(this.leader);
    return this.isPerfect();
  }

  private auto(start: number[]): void {
    const { q, clock } = this.study.problem;
    const balanceFrom = (trial: Trial | undefined): boolean => {
      if (trial)
        balance(
          trial,
          (lambda) => this.evaluate(lambda),
          () => this.mark(true),
        );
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
    const scouts = gridPoints(q, divisionsFor(q, this.budget / 4));
    // With unequal scales, all that happens may lie in a sliver of the simplex.
    const ranged = gridPoints(q, divisionsFor(q, this.budget / 10)).map((position) =>
      this.study.lambdaOf(this.study.atlas.weightsAt(position)),
    );
    [...scouts, ...ranged].forEach((lambda, k, all) => {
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
    minimax(
      trial,
      (lambda) => this.evaluate(lambda),
      () => this.mark(true),
    );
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
    const { q } = this.study.problem;
    // Many points of the cube project to the same weights.
    const known = new Map<string, number>();
    const objective = (point: number[]): number => {
      if (this.isPerfect()) return 0;
      const lambda = project(point);
      const key = lambda.map((weight) => Math.round(weight * 1e12)).join();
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
      // Beyond a face the projection is constant: a slope leads back.
      return Math.log(mcf) + 1e-2 * distance(point, lambda);
    };
    const last = this.tried + evaluations;
    for (const [round, reach] of REACHES.entries()) {
      const { lambda, mcf } = best;
      if (this.isPerfect() || this.tried >= last) return;
      const heaviest = lambda.indexOf(Math.max(...lambda));
      const corners = lambda.map((_, i) =>
        vertex(lambda.length, i).map((end, k) => lambda[k] + (i === heaviest ? 0 : reach) * (end - lambda[k])),
      );
      nelderMead(objective, corners, 1e-9, {
        evaluations: last - this.tried,
        onIteration: () => this.mark(!everyIteration),
      });
      if (round > 0 && best.mcf * TIE > mcf && mcf < Infinity) return;
    }
  }

  private preferEqualWeights(): void {
    const centre = equalWeights(this.study.problem.q);
    const offCentre = (trial: Trial): number => distance(trial.lambda, centre);
    if (this.leader && offCentre(this.leader) > 0 && offCentre(this.leader) < TIE - 1) this.evaluate(centre);
    const { leader } = this;
    if (!leader) return;
    const chosen = this.trials
      .filter(
        (trial) =>
          trial.mcf <= TIE * leader.mcf && (offCentre(trial) < 1e-12 || distance(trial.lambda, leader.lambda) > APART),
      )
      .reduce((nearest, trial) => (offCentre(trial) < offCentre(nearest) ? trial : nearest), leader);
    const solution = chosen === leader ? undefined : this.solve(this.study.weightsOf(chosen.lambda));
    if (solution) this.lead(chosen, solution);
    this.mark(true);
  }
}
