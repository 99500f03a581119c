import type { Limit } from '../api/request';
import { remembered } from '../language/memory';
import { type Constraint, type Model, NOWHERE, type Options } from '../language/model';
import type { Clock } from '../pareto/clock';
import type { ParetoProblem } from '../pareto/problem';
import { problemOf } from './kinds';

function withLimits(model: Model, limits: Limit[]): Model {
  const added = limits.map(({ objective, value }): Constraint => {
    const { name, sense, node } = model.objectives[objective];
    const relation = sense === 'minimize' ? '<=' : '>=';
    return {
      name: `${name} ${relation} ${value}`,
      node: model.graph.affine(node, 1, -value),
      relation,
      place: NOWHERE,
    };
  });
  return { ...model, constraints: [...model.constraints, ...added] };
}

/** A model and the problems posed from it, kept from one request to the next to save time. */
export class Session {
  private readonly problems = new Map<string, ParetoProblem>();
  private readonly seeded = new Map<string, ParetoProblem>();

  constructor(readonly model: Model) {}

  /** With `seeds` it is another problem, so that they change nothing for a request that does not bring them. */
  problem(options: Options, limits: Limit[], seeds: number[][], clock: Clock): ParetoProblem {
    const key = JSON.stringify([options.starts, limits]);
    const problem = remembered(this.problems, key, () => problemOf(withLimits(this.model, limits), options, clock));
    if (seeds.length === 0) return problem;
    return remembered(this.seeded, key + JSON.stringify(seeds), () => problem.withSeeds(seeds));
  }
}
