import type { Model } from '../../language/model';
import type { Bounds } from '../../solver/programme';
import type { Clock } from '../clock';
import type { Cause } from '../failure';
import type { ParetoPoint, Valued } from '../point';
import type { Goal, ParetoProblem, SolveOptions } from '../problem';
import { runawayVerdict } from '../verdicts';

/** A point that need not be whole. Its x begins with the model's variables. */
export interface Relaxed extends Valued {
  readonly x: Float64Array;
}

export interface NodeOptions<R> extends Pick<SolveOptions<never>, 'clock' | 'exploration'> {
  /** The minima of the node above, unless this is the root. */
  parents?: R[];
  mostNodes?: number;
  /** Told of whole designs that the solve comes upon, with what the goal is known not to beat. */
  onDesign?(x: Float64Array, bound: number): void;
}

/** A problem whose best within a box is no worse than that of the discrete one. */
export interface Relaxation<R extends Relaxed = Relaxed> {
  /** Its discrete variables are those to branch on. */
  readonly model: Model;
  /** Whether its minima are global, and so are true bounds. */
  readonly isExact: boolean;
  /** Whether it makes the choices itself, so that its refusals and ties are those of the discrete problem. */
  readonly isWhole: boolean;
  readonly work: number;
  readonly typical: readonly number[];
  /** The minima, best first. */
  solve(goal: Goal, box: Bounds, options: NodeOptions<R>): R[] | Cause;
}

/** A node that is not convex follows this many of its parent's minima. */
const FOLLOWED_MINIMA = 3;

/** The model with its discrete variables let loose between their bounds. */
export class ContinuousRelaxation implements Relaxation<ParetoPoint> {
  readonly isExact: boolean;
  readonly isWhole = false;
  readonly work: number;
  readonly typical: readonly number[];

  constructor(
    readonly model: Model,
    private readonly problem: ParetoProblem,
  ) {
    this.isExact = problem.isConvex;
    this.work = problem.work;
    this.typical = problem.typical;
  }

  solve(goal: Goal, bounds: Bounds, { clock, parents, exploration }: NodeOptions<ParetoPoint>): ParetoPoint[] | Cause {
    const { problem } = this;
    const seeds = parents ?? (exploration ? this.ends(clock) : []);
    const effort = parents ? { offset: 0, share: 0 } : exploration;
    let outcome = problem.solve(
      { ...goal, bounds },
      { clock, seeds, exploration: seeds.length > 0 ? effort : undefined },
    );
    if (outcome.status === 'failed' && outcome.cause.kind !== 'infeasible' && seeds.length > 0)
      outcome = problem.solve({ ...goal, bounds }, { clock });
    if (outcome.status === 'failed') return outcome.cause;
    return this.recession(outcome.minima[0]) ?? outcome.minima.slice(0, FOLLOWED_MINIMA);
  }

  /** Far along an asymptote every number is whole, but the next is still better. */
  private recession(point: ParetoPoint): Cause | undefined {
    const { model } = this;
    const index = this.problem.explain(point).receding;
    if (index === undefined || !model.discrete?.some(({ variable }) => variable === index)) return undefined;
    const numbering = { model, n: model.variables.length, q: model.objectives.length };
    const moves = [{ index, how: point.x[index] > 0 ? 'grows' : 'falls' }];
    return { kind: 'unbounded', diagnose: (subject) => runawayVerdict(numbering, moves, subject) };
  }

  private ends(clock: Clock): ParetoPoint[] {
    return this.problem.payoff(clock).points;
  }
}
