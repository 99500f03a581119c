import type { Note } from '../../api/result';
import { withHelpers, WrittenModel } from '../../language/helpers';
import type { Model } from '../../language/model';
import type { Clock } from '../clock';
import type { PayoffTable } from '../payoff';
import type { ParetoPoint } from '../point';
import type { Details, Goal, Outcome, ParetoProblem, Path, Sensitivity, SolveOptions, WeightedGoal } from '../problem';

/**
 * A model with `abs`, `min`, `max` or `interp`, or with a long `cumsum`. `pose` makes a problem of its smooth
 * reformulation.
 */
export function kinkedProblem(model: Model, pose: (smooth: Model) => ParetoProblem): ParetoProblem {
  const smooth = withHelpers(model);
  return new KinkedProblem(model, pose(smooth), new WrittenModel(smooth.hidden));
}

/** Shows the reformulation as the model that was written: helpers go in and out of designs here, and nowhere above. */
class KinkedProblem implements ParetoProblem {
  readonly isConvex: boolean;
  readonly work: number;
  readonly isLarge: boolean;
  readonly typical: readonly number[];
  readonly vertices: ParetoProblem['vertices'];

  constructor(
    readonly model: Model,
    private readonly inner: ParetoProblem,
    private readonly written: WrittenModel,
  ) {
    this.isConvex = inner.isConvex;
    this.work = inner.work;
    this.isLarge = inner.isLarge;
    this.typical = inner.typical;
    this.vertices = inner.vertices?.bind(inner);
  }

  solve(goal: Goal, options: SolveOptions<ParetoPoint>): Outcome {
    return this.inner.solve(goal, options);
  }

  follow(from: ParetoPoint | number[], goal: WeightedGoal, clock: Clock): ParetoPoint | undefined {
    return this.inner.follow(Array.isArray(from) ? this.withHelpers(from) : from, goal, clock);
  }

  path(from: ParetoPoint, clock: Clock): Path {
    return this.inner.path(from, clock);
  }

  resume(saved: unknown, clock: Clock): Path {
    return this.inner.resume(saved, clock);
  }

  payoff(clock: Clock): PayoffTable {
    return this.inner.payoff(clock);
  }

  localMinima(clock: Clock): ParetoPoint[] {
    return this.inner.localMinima(clock);
  }

  sensitivity(point: ParetoPoint): Sensitivity {
    return this.inner.sensitivity(point);
  }

  /** A helper may lie above its kink in a constraint that does not bind, so slacks come from the formulas. */
  explain(point: ParetoPoint): Details {
    const details = this.inner.explain(point);
    const values = this.written.valuesAt(point.x);
    const binding = new Set(details.active.map(({ name }) => name));
    const slacks = this.model.constraints.map(({ name, node }, c) =>
      details.slacks[c] === 0 && binding.has(name) ? 0 : Math.abs(values[node]),
    );
    return { ...details, slacks };
  }

  effects(point: ParetoPoint, clock: Clock): (number[] | undefined)[] {
    return this.inner.effects(point, clock);
  }

  design(point: ParetoPoint): number[] {
    return this.inner.design(point).slice(0, this.model.variables.length);
  }

  caveats(hasRunAway: boolean): Note[] {
    return this.inner.caveats(hasRunAway);
  }

  withSeeds(designs: number[][]): ParetoProblem {
    const inner = this.inner.withSeeds(designs.map((design) => this.withHelpers(design)));
    return new KinkedProblem(this.model, inner, this.written);
  }

  private withHelpers(design: number[]): number[] {
    const x = [...design];
    this.written.setHelpers(x);
    return x;
  }
}
