import { type Constraint, type Model, NOWHERE } from '../../language/model';
import type { Programme } from '../../solver/programme';
import { AT_UPPER, Solution } from '../../solver/solution';
import type { Clock } from '../clock';
import type { ChebyshevGoal } from '../problem';
import { Formulation } from './formulation';
import type { SmoothPoint } from './point';

/** The model with one more variable and objective, t, and after its constraints one for each objective that counts. */
function epigraphModel(
  { model, formulas, starts, declared }: Formulation,
  ideal: readonly number[],
  ranges: number[],
): Model {
  const { graph } = model;
  const t = graph.variable(declared);
  const rows = ranges.flatMap((range, i): Constraint[] => {
    if (range === 0) return [];
    const node = graph.linear([formulas[i], t], [1 / range, -1], -ideal[i] / range);
    return [{ name: model.objectives[i].name, node, relation: '<=', place: NOWHERE }];
  });
  return {
    ...model,
    variables: [...model.variables, 't'],
    lower: Float64Array.from([...model.lower, -Infinity]),
    upper: Float64Array.from([...model.upper, Infinity]),
    start: Float64Array.from([...starts.first.subarray(0, declared), 1]),
    objectives: [...model.objectives, { name: 't', sense: 'minimize', node: t, place: NOWHERE }],
    constraints: [...model.constraints, ...rows],
  };
}

/** A Chebyshev goal in its smooth form: minimise t, with each objective's share of its range at most t. */
export class Epigraph extends Formulation {
  private readonly parent: Formulation;
  /** Zero for an objective that is left out. */
  private readonly ranges: number[];
  /** The objectives that count, in the order of their rows, and the index of the first such row. */
  private readonly counted: number[];
  private readonly firstRow: number;

  constructor(parent: Formulation, { ideal, nadir }: ChebyshevGoal, clock: Clock) {
    const ranges = nadir.map((worst, i) => Math.max(0, worst - ideal[i]));
    const { declared, q } = parent;
    const count = parent.model.constraints.length;
    const adoptScales = ({ scale, n }: Programme): void => {
      const own = parent.programme.scale;
      scale.set([...own.subarray(0, declared), 1]);
      scale.set([...parent.typical, 1, ...own.subarray(parent.n + q, parent.n + q + count)], n);
      scale.set(
        ranges.flatMap((range, i) => (range > 0 ? Math.max(1, parent.typical[i] / range) : [])),
        n + q + 1 + count,
      );
    };
    super(epigraphModel(parent, ideal, ranges), parent.startCount, clock, adoptScales);
    this.parent = parent;
    this.ranges = ranges;
    this.counted = ranges.flatMap((range, i) => (range > 0 ? i : []));
    this.firstRow = this.n + this.q + count;
    // Ties are then broken by the sum of the shares.
    for (const i of this.counted) this.typical[i] = this.spans[i] = ranges[i];
  }

  /** Gives t the least value that its rows allow. */
  override prepared(start: Float64Array): Float64Array {
    const { programme, n, firstRow, counted } = this;
    const x = super.prepared(start).slice();
    if (!programme.evaluate(x)) return x;
    x[this.parent.declared] += Math.max(...programme.tape.values.subarray(firstRow - n, firstRow - n + counted.length));
    return x;
  }

  /** A guess from a point of the model: its weights become the multipliers of t's rows. */
  guessFrom({ solution: seed, weights }: SmoothPoint): Solution {
    const { parent, counted, ranges, firstRow } = this;
    const total = counted.reduce((sum, i) => sum + weights[i] * ranges[i], 0) || 1;
    const guess = transfer(parent, seed, this);
    for (let k = 0; k < guess.y.length; k++) guess.y[k] /= total;
    counted.forEach((i, row) => {
      guess.y[firstRow + row] = (weights[i] * ranges[i]) / total;
      guess.side[firstRow + row] = AT_UPPER;
    });
    guess.x.set(this.prepared(guess.x));
    return guess;
  }

  /** The other way: a solution in the model's own numbering, and the weights for which it is stationary. */
  inModel(solution: Solution): { guess: Solution; weights: number[] } {
    const { parent, counted, ranges, firstRow, n } = this;
    const weights = ranges.map((_, i) => solution.y[n + i]);
    counted.forEach((i, row) => (weights[i] += solution.y[firstRow + row] / ranges[i]));
    return { guess: transfer(this, solution, parent), weights };
  }

  /** The model's variables alone. */
  variablesOf(x: Float64Array): Float64Array {
    const own = new Float64Array(this.parent.n);
    own.set(x.subarray(0, this.parent.declared));
    return own;
  }
}

/** Copies the variables and constraints that two formulations share, with their multipliers. */
function transfer(from: Formulation, solution: Solution, to: Formulation): Solution {
  const copy = new Solution(to.programme);
  const variables = Math.min(from.declared, to.declared);
  const constraints = Math.min(from.model.constraints.length, to.model.constraints.length);
  const first = from.n + from.q;
  copy.x.set(solution.x.subarray(0, variables));
  for (const field of ['y', 'side'] as const) {
    copy[field].set(solution[field].subarray(0, variables));
    copy[field].set(solution[field].subarray(first, first + constraints), to.n + to.q);
  }
  copy.rounding = solution.rounding;
  copy.isSingular = solution.isSingular;
  return copy;
}
