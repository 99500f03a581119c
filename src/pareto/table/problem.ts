import type { Note } from '../../api/result';
import type { Model } from '../../language/model';
import { vertex } from '../../search/simplex';
import { boxOf } from '../cell-tree';
import type { Clock } from '../clock';
import type { Cause } from '../failure';
import { supportingWeights } from '../hull';
import { PayoffTable } from '../payoff';
import { listOf } from '../point';
import {
  type Choices,
  type Details,
  type Enumeration,
  type Goal,
  type Outcome,
  type ParetoProblem,
  type Path,
  type Sensitivity,
  type SolveOptions,
  weighted,
  type WeightedGoal,
} from '../problem';
import { Block, rootsOf } from './block';
import { Designs } from './designs';
import { diagnose } from './diagnosis';
import { dominatedRows } from './dominated';
import { bestOf, meets, weightsOf } from './goals';
import { TablePoint } from './point';
import { frontOf, Shortlist } from './shortlist';
import { spreadOf } from './spread';

/** Designs times the terms of the formulas: about two seconds. */
const MOST_WORK = 4e8;
/** What keeping or dropping a design costs for each objective, in terms. */
const OBJECTIVE_WORK = 10;

/** Whether every variable is discrete, and the designs are few enough to look at each. A single list always is. */
export function isEnumerable(model: Model): boolean {
  const { discrete, variables, graph, objectives } = model;
  if (discrete?.length !== variables.length) return false;
  if (discrete.length === 1 && discrete[0].values) return true;
  let terms = OBJECTIVE_WORK * objectives.length;
  graph.reachable(rootsOf(model)).forEach((isUsed, node) => {
    if (isUsed) terms += 1 + graph.first[node + 1] - graph.first[node];
  });
  return new Designs(model).count * terms <= MOST_WORK;
}

/** Looks at every design of a model that `isEnumerable`. No solver is needed. */
export function tableProblem(model: Model, clock: Clock): ParetoProblem {
  clock.begin(isTable(model) ? 'Comparing the rows' : 'Looking at every design');
  return new TableProblem(model, frontOf(model, new Designs(model), clock), clock);
}

function isTable({ variables, choices }: Model): boolean {
  return variables.length === 1 && choices?.length === 1;
}

class TableProblem implements ParetoProblem<TablePoint> {
  readonly isConvex = false;
  readonly isLarge = false;
  readonly work: number;
  readonly typical: readonly number[];
  readonly choices: Choices<TablePoint>;
  /** Each objective's best value. */
  private readonly ideal: number[];
  private table: PayoffTable<TablePoint> | undefined = undefined;

  /** `clock` is that of the request in hand, which a remembered cause must keep to when it is diagnosed. */
  constructor(
    readonly model: Model,
    private readonly front: Shortlist,
    private clock: Clock,
  ) {
    const { low, high } = boxOf(front.values, front.q);
    this.ideal = low;
    this.work = OBJECTIVE_WORK * (front.values.length + 1);
    this.typical = low.map((best, i) => (high[i] > best ? high[i] - best : 1));
    this.choices = {
      isFinite: true,
      steps: low.map(() => 0),
      enumerate: (most, clock) => this.enumerate(most, clock),
      worst: () => this.worst(),
      dominated: isTable(model) ? (most, clock) => dominatedRows(model, front, most, clock) : undefined,
    };
  }

  solve(goal: Goal, { clock }: SolveOptions<TablePoint>): Outcome<TablePoint> {
    this.clock = clock;
    clock.tick();
    // What beats a design within limits is within them too, which is not so of bounds.
    const list = goal.bounds ? frontOf(this.model, new Designs(this.model, goal.bounds), clock) : this.front;
    const place = bestOf(list, goal);
    if (place === undefined) return { status: 'failed', minima: [], cause: this.causeOf(goal) };
    return { status: 'global', minima: [new TablePoint(list, place, weightsOf(goal))], hasRunAway: false };
  }

  follow(from: TablePoint | number[], { weights, limits = [], bounds }: WeightedGoal): TablePoint | undefined {
    const designs = new Designs(this.model, bounds);
    const design = designs.numberOf(Array.isArray(from) ? from : from.x);
    if (design === undefined) return undefined;
    const block = new Block(this.model, designs, 1).evaluate(design);
    if (!block.isFeasible(0)) return undefined;
    const list = new Shortlist(this.model, designs);
    list.add(block, 0);
    return meets(list, 0, limits) ? new TablePoint(list, 0, weights) : undefined;
  }

  path(_from: TablePoint, clock: Clock): Path<TablePoint> {
    return this.resume(null, clock);
  }

  /** Every step is a full solve, so there is nothing to learn or to save. */
  resume(_saved: unknown, clock: Clock): Path<TablePoint> {
    return {
      switches: 0,
      step: (weights) => this.solve(weighted(Array.from(weights)), { clock }).minima.at(0),
      learn: () => undefined,
      save: () => null,
    };
  }

  payoff(clock: Clock): PayoffTable<TablePoint> {
    const { model, front, typical } = this;
    this.clock = clock;
    const rowOf = (best: number, i: number): TablePoint | { cause: Cause } => {
      // Of designs that tie in one objective, the best in the others.
      const goal = weighted(
        typical.map((range) => 1 / range),
        typical.map((_, k) => (k === i ? best : Infinity)),
      );
      const place = bestOf(front, goal);
      if (place === undefined) return { cause: this.causeOf(weighted(goal.weights)) };
      return new TablePoint(front, place, vertex(front.q, i));
    };
    return (this.table ??= new PayoffTable(model, this.ideal.map(rowOf), typical));
  }

  localMinima(): TablePoint[] {
    return [];
  }

  sensitivity(): Sensitivity {
    const { q } = this.front;
    const dx = new Array<Float64Array>(q).fill(new Float64Array(this.model.variables.length));
    return { geometry: 'corner', jacobian: new Float64Array(q * q), dx };
  }

  explain({ list, place }: TablePoint): Details {
    const block = new Block(this.model, list.designs, 1).evaluate(list.numbers[place]);
    const slacks = this.model.constraints.map((_, c) => block.slack(c, 0));
    return { active: [], slacks, touching: [], isOnFacet: false, residual: 0 };
  }

  effects(): undefined[] {
    return [];
  }

  design({ x }: TablePoint): number[] {
    return listOf(x);
  }

  caveats(): Note[] {
    return [];
  }

  withSeeds(): this {
    return this;
  }

  private causeOf(goal: Goal): Cause {
    return { kind: 'infeasible', diagnose: () => diagnose(this.model, goal, this.clock) };
  }

  /** With the weights that make it the nearest to the ideal by the Chebyshev distance, as far as there are any. */
  private pointAt(place: number): TablePoint {
    const { values, q } = this.front;
    const gaps = this.ideal.map((best, i) => values[place * q + i] - best);
    const weights = gaps.map((gap, i) => 1 / (gap || this.typical[i]));
    return new TablePoint(this.front, place, weights);
  }

  private worst(): TablePoint[] {
    const { values, q, count } = this.front;
    if (count === 0) return [];
    return this.ideal.map((_, i) => {
      let worst = 0;
      for (let place = 1; place < count; place++) if (values[place * q + i] > values[worst * q + i]) worst = place;
      return this.pointAt(worst);
    });
  }

  private enumerate(most: number, clock: Clock): Enumeration<TablePoint> {
    const { front } = this;
    const ends = (): number[] => [...this.payoff(clock).points, ...this.worst()].map(({ place }) => place);
    const places = front.count > most ? spreadOf(front, ends(), most, clock) : Array.from(front.numbers.keys());
    const weights = supportingWeights(front.values, front.q, clock, places);
    return {
      points: places.map((place, k) => (weights[k] ? new TablePoint(front, place, weights[k]) : this.pointAt(place))),
      isSupported: weights.map((each) => each !== undefined),
      total: front.count,
    };
  }
}
