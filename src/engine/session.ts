import { remembered } from '../language/memory';
import type { Model, Options } from '../language/model';
import type { Clock } from '../pareto/clock';
import type { ParetoProblem } from '../pareto/problem';
import { problemOf } from './kinds';

/** A model and the problems posed from it, kept from one request to the next to save time. */
export class Session {
  private readonly problems = new Map<string, ParetoProblem>();
  private readonly seeded = new Map<string, ParetoProblem>();

  constructor(readonly model: Model) {}

  /** With `seeds` it is another problem, so that they change nothing for a request that does not bring them. */
  problem(options: Options, seeds: number[][], clock: Clock): ParetoProblem {
    const key = `${options.starts}`;
    const problem = remembered(this.problems, key, () => problemOf(this.model, options, clock));
    if (seeds.length === 0) return problem;
    return remembered(this.seeded, key + JSON.stringify(seeds), () => problem.withSeeds(seeds));
  }
}
