import { remembered } from '../../language/memory';
import type { Model } from '../../language/model';
import { KKT_TOLERANCE } from '../../solver/tolerances';
import type { Clock } from '../clock';
import type { Goal } from '../problem';
import { nearest } from './domain';
import { Held, type Pose } from './held';
import { holdModel } from './held-model';
import { MixedPoint } from './point';
import { ROUNDING, Substitution } from './substitution';

/** Remembered problems may hold about this many terms of formulas between them. */
const REMEMBERED_TERMS = 5e5;
const MOST_REMEMBERED = 5000;

/** Makes the held problems of one model, and keeps the last ones. */
export class HeldProblems {
  /** The size of the model's formulas. */
  readonly terms: number;
  private readonly substitution: Substitution;
  private readonly cache = new Map<string, { held?: Held }>();
  private readonly capacity: number;

  constructor(
    readonly model: Model,
    private readonly pose: Pose,
  ) {
    this.substitution = new Substitution(model);
    this.terms = this.substitution.terms;
    this.capacity = Math.min(MOST_REMEMBERED, Math.ceil(REMEMBERED_TERMS / this.terms) + 2);
  }

  /** For the allowed values nearest to those of a design. Undefined if they break a constraint by themselves. */
  near(design: ArrayLike<number>): Held | undefined {
    const { model } = this;
    const x = this.withChoices(design, new Float64Array(model.variables.length).fill(NaN));
    const hold = (): { held?: Held } => {
      const held = holdModel(model, this.substitution, x);
      return { held: held && new Held(held, this.pose) };
    };
    return remembered(this.cache, (model.discrete ?? []).map(({ variable }) => x[variable]).join(), hold, this.capacity)
      .held;
  }

  /** A design that a search has come upon, if it meets the constraints. This solves nothing. */
  unsolved(design: ArrayLike<number>, goal: Goal, clock: Clock): MixedPoint | undefined {
    const { model } = this;
    const isFinite = model.discrete?.length === model.variables.length;
    const clamped = model.lower.map((least, j) => Math.min(model.upper[j], Math.max(least, design[j])));
    const held = holdModel(
      model,
      this.substitution,
      this.withChoices(design, clamped),
      isFinite ? ROUNDING : KKT_TOLERANCE,
    );
    const point = held && new Held(held, this.pose, !isFinite).solve(goal, { clock });
    return point instanceof MixedPoint ? point : undefined;
  }

  private withChoices(design: ArrayLike<number>, x: Float64Array): Float64Array {
    const { lower, upper, discrete = [] } = this.model;
    for (const each of discrete) {
      const j = each.variable;
      x[j] = nearest(each, Math.min(upper[j], Math.max(lower[j], design[j])));
    }
    return x;
  }
}
