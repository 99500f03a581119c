import type { Scale } from '../language/model';
import type { Solution } from '../solver/solution';
import type { Atlas } from './atlas';
import { Failure, failureOf } from './failures';
import { responseOf, type Response } from './mcf';
import type { Survey } from './minimiser';
import { rounded } from './names';
import type { Problem } from './problem';
import { equalWeights, normalised } from './simplex';
import type { Tracker } from './tracker';

/** A solution and how it answers to the weights. */
export interface Visit extends Response {
  solution: Solution;
}

function rangeScales({ payoff, problem }: Atlas): number[] {
  const missing = payoff.rows.indexOf(undefined);
  if (missing < 0) return payoff.spreads.map((spread) => spread || 1);
  const { name } = problem.model.objectives[missing];
  const reason = `Scaling by range needs the point where ${name} is best; or give the scales as numbers.`;
  const other = problem.model.objectives[payoff.endless.get(missing) ?? -1];
  if (other)
    throw new Failure({
      status: 'unbounded',
      message: `${other.name} grows without limit towards the best of ${name}. ${reason}`,
    });
  const { verdict } = failureOf(problem, payoff.surveys[missing].setback, `${name}, taken alone,`);
  if (verdict.status === 'infeasible') throw new Failure(verdict);
  // Where one objective is best another is infinite, which is a range without end.
  const isEndless = payoff.surveys[missing].setback?.ending === 'undefined';
  throw new Failure({
    ...verdict,
    status: isEndless ? 'unbounded' : verdict.status,
    message: `${verdict.message} ${reason}`,
  });
}

/** A problem under one choice of scales: this is where λ gets its meaning. */
export class Study {
  readonly problem: Problem;
  readonly scales: number[];

  constructor(
    readonly atlas: Atlas,
    readonly scale: Scale,
  ) {
    this.problem = atlas.problem;
    this.scales = scale === 'range' ? rangeScales(atlas) : scale === 'none' ? atlas.problem.signs.map(() => 1) : scale;
  }

  weightsOf(lambda: number[]): number[] {
    return lambda.map((weight, i) => weight / this.scales[i]);
  }

  lambdaOf(weights: number[]): number[] {
    return normalised(weights.map((weight, i) => weight * this.scales[i]));
  }

  /** The minimisers that the seeded starts and the pay-off table's points lead to. */
  survey(lambda: number[]): Survey {
    const { atlas, problem } = this;
    const weights = this.weightsOf(lambda);
    const survey = atlas.survey(weights);
    const hasRunAway = survey.minima.length === 0 && survey.setback?.ending === 'unbounded';
    if (hasRunAway || (survey.minima.length > 0 && problem.startCount <= 2)) return survey;
    const seeds = atlas.payoff.solutions;
    problem.aimAt(weights);
    return atlas.minimiser.extend(survey, seeds);
  }

  /** The best of the survey, or a `Failure`. */
  solve(lambda: number[]): Visit {
    const { minima, setback } = this.survey(lambda);
    if (minima.length > 0) return this.visit(lambda, minima[0]);
    throw failureOf(this.problem, setback, `At λ = (${lambda.map(rounded).join(', ')}) the weighted sum`);
  }

  /** `solution` must be a minimiser for λ. */
  visit(lambda: number[], solution: Solution): Visit {
    const { sensitivity } = this.atlas.minimiser;
    this.problem.aimAt(this.weightsOf(lambda));
    const { geometry, matrix, mcf } = responseOf(lambda, sensitivity.run(solution), sensitivity.jacobian, this.scales);
    return { lambda, geometry, matrix, mcf, solution };
  }

  /**
   * Starts at the solution for λ, or at any other if there is none. A `Failure` if no weights that were tried have one.
   */
  tracker(lambda = equalWeights(this.problem.q)): Tracker {
    const { minima } = this.survey(lambda);
    const from = minima.at(0) ?? this.atlas.payoff.solutions.at(0) ?? this.solve(lambda).solution;
    const tracker = this.atlas.tracker(from);
    tracker.learn(this.weightsOf(lambda), minima);
    return tracker;
  }
}
