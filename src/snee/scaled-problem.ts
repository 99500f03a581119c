import type { Model, Scale } from '../language/model';
import type { Clock } from '../pareto/clock';
import { Failure } from '../pareto/failure';
import type { PayoffTable } from '../pareto/payoff';
import { type ParetoPoint, signed } from '../pareto/point';
import { type Outcome, type ParetoProblem, type Path, type SolveOptions, weighted } from '../pareto/problem';
import { rounded } from '../pareto/wording';
import { equalWeights, normalised } from '../search/simplex';
import { responseOf, type Response } from './mcf';

/** A point, and how it answers to the weights. */
export interface Evaluation extends Response {
  point: ParetoPoint;
}

function rangeScales({ objectives }: Model, payoff: PayoffTable): number[] {
  const i = payoff.rows.indexOf(undefined);
  const missing = payoff.missing[i];
  if (!missing) return payoff.spreads.map((spread) => spread || 1);
  const { name } = objectives[i];
  const reason = `Scaling by range needs the point where ${name} is best; or give the scales as numbers.`;
  if ('infinite' in missing) {
    const message = `${objectives[missing.infinite].name} grows without limit towards the best of ${name}. ${reason}`;
    throw new Failure({ status: 'unbounded', message });
  }
  const verdict = missing.cause.diagnose(`${name}, taken alone,`);
  if (verdict.status === 'infeasible') throw new Failure(verdict);
  // Where one objective is best another is infinite, which is a range without end.
  const status = missing.cause.kind === 'undefined' ? 'unbounded' : verdict.status;
  throw new Failure({ ...verdict, status, message: `${verdict.message} ${reason}` });
}

/** A problem under one choice of scales, for one request: this is where λ gets its meaning. */
export class ScaledProblem {
  readonly q: number;
  readonly scales: number[];
  /** With discrete variables: whether any point that this request reports is not proven best. */
  hasLocalAnswer = false;
  /** The weights at which a solve of this request ran away. */
  private readonly runaways = new Set<string>();

  constructor(
    readonly problem: ParetoProblem,
    readonly scale: Scale,
    readonly clock: Clock,
  ) {
    const { model } = problem;
    this.q = model.objectives.length;
    this.scales =
      scale === 'range' ? rangeScales(model, this.payoff) : scale === 'none' ? model.objectives.map(() => 1) : scale;
  }

  get payoff(): PayoffTable {
    return this.problem.payoff(this.clock);
  }

  weightsOf(lambda: readonly number[]): number[] {
    return lambda.map((weight, i) => weight / this.scales[i]);
  }

  lambdaOf(weights: readonly number[]): number[] {
    return normalised(weights.map((weight, i) => weight * this.scales[i]));
  }

  /** Minimised values in the user's own sense. */
  outcomes(values: ArrayLike<number>): number[] {
    return signed(this.problem.model, values);
  }

  minimise(lambda: number[], options?: Omit<SolveOptions<ParetoPoint>, 'clock'>): Outcome {
    const outcome = this.problem.solve(weighted(this.weightsOf(lambda)), { ...options, clock: this.clock });
    if (outcome.status !== 'failed' && outcome.hasRunAway) this.runaways.add(lambda.join());
    return outcome;
  }

  hasRunAwayAt(lambda: number[]): boolean {
    return this.runaways.has(lambda.join());
  }

  /** x(λ), or a `Failure`. */
  solve(lambda: number[]): Evaluation {
    const outcome = this.minimise(lambda);
    if (outcome.status !== 'failed') return this.evaluate(lambda, outcome.minima[0]);
    throw new Failure(outcome.cause.diagnose(`At λ = (${lambda.map(rounded).join(', ')}) the weighted sum`));
  }

  /** The minimiser for λ on the branch of a point or a design. */
  follow(from: ParetoPoint | number[], lambda: number[]): ParetoPoint | undefined {
    return this.problem.follow(from, weighted(this.weightsOf(lambda)), this.clock);
  }

  /** What a point's own weights sum to, in terms of λ. Its derivatives and multipliers are for those weights. */
  totalWeight({ weights }: ParetoPoint): number {
    let total = 0;
    for (let i = 0; i < this.q; i++) total += weights[i] * this.scales[i];
    return total;
  }

  /** λ must be the point's own weights, but for a factor. */
  evaluate(lambda: number[], point: ParetoPoint): Evaluation {
    const sensitivity = this.problem.sensitivity(point);
    const { geometry, matrix, mcf } = responseOf(lambda, sensitivity, this.scales, this.totalWeight(point));
    return { lambda, geometry, matrix, mcf, point };
  }

  /** Starts at x(λ), or at any other point if there is none. A `Failure` if no weights that were tried have one. */
  path(lambda = equalWeights(this.q)): Path {
    const { minima } = this.minimise(lambda);
    const path = this.problem.path(minima.at(0) ?? this.payoff.points.at(0) ?? this.solve(lambda).point, this.clock);
    path.learn(minima);
    return path;
  }
}
