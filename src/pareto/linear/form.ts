import type { Node } from '../../calculus/graph';
import { Op } from '../../calculus/operations';
import { Tape } from '../../calculus/tape';
import type { Model } from '../../language/model';
import { vertex } from '../../search/simplex';
import type { Bounds } from '../../solver/programme';
import type { Goal } from '../problem';
import { equilibrate } from './equilibration';
import type { Lp, Matrix } from './lp';

function formulasOf({ objectives, constraints }: Model): Node[] {
  return [...objectives, ...constraints].map(({ node }) => node);
}

/** Whether every objective and constraint is linear, and no kink must choose among its pieces. */
export function isLinear(model: Model): boolean {
  if (model.hidden?.kinks.some(({ isTight }) => isTight)) return false;
  const { op } = model.graph;
  const reached = model.graph.reachable(formulasOf(model));
  for (let node = 0; node < reached.length; node++)
    if (reached[node] && op[node] !== Op.Constant && op[node] !== Op.Variable && op[node] !== Op.Linear) return false;
  return model.variables.length > 0;
}

/**
 * A linear model as a matrix: its rows are the objectives, each to be minimised, then the constraints. Variables and
 * rows share one numbering, as in the nonlinear solver: index k is variable k below `n`, and row k − n from there on.
 */
export class LinearForm {
  readonly n: number;
  readonly q: number;
  readonly size: number;
  /** Row r is `constants[r] + scale[n + r] · (row r of the matrix) · (x / scale)`. */
  readonly matrix: Matrix;
  readonly constants: Float64Array;
  /** Powers of two, so that scaling rounds nothing. */
  readonly scale: Float64Array;
  /** The model's own, in its own units. */
  readonly bounds: Bounds;
  /** Each objective's typical change. */
  readonly typical: number[];
  /** The costs of each objective alone. */
  readonly parts: Float64Array[];

  /** `level`, a power of two, multiplies all the units that the model's own numbers suggest. */
  constructor(
    readonly model: Model,
    level = 1,
  ) {
    const { graph, objectives, constraints } = model;
    const n = (this.n = model.variables.length);
    const q = (this.q = objectives.length);
    const size = (this.size = n + q + constraints.length);
    const formulas = formulasOf(model).map((node, r) =>
      objectives[r]?.sense === 'maximize' ? graph.negate(node) : node,
    );
    const tape = new Tape(graph, formulas, n);
    tape.evaluate(new Float64Array(n));
    this.constants = tape.values;
    const [lower, upper] = [-Infinity, Infinity].map((end) => new Float64Array(size).fill(end));
    lower.set(model.lower);
    upper.set(model.upper);
    constraints.forEach(({ relation }, c) => {
      if (relation !== '<=') lower[n + q + c] = 0;
      if (relation !== '>=') upper[n + q + c] = 0;
    });
    this.bounds = { lower, upper };
    this.matrix = { n, starts: tape.rowStart, columns: tape.columns, values: tape.jacobian };
    this.scale = equilibrate(this.matrix, q, this.constants, this.bounds).map((unit) => unit * level);
    this.typical = Array.from(this.scale.subarray(n, n + q));
    this.parts = objectives.map((_, i) => this.costs(vertex(q, i)));
  }

  boundsOf({ limits = [], bounds }: Pick<Goal, 'limits' | 'bounds'>): Bounds {
    const [lower, upper] = [this.bounds.lower.slice(), this.bounds.upper.slice()];
    upper.set(limits, this.n);
    for (let j = 0; bounds && j < bounds.lower.length; j++) {
      lower[j] = Math.max(lower[j], bounds.lower[j]);
      upper[j] = Math.min(upper[j], bounds.upper[j]);
    }
    return { lower, upper };
  }

  /** Bounds as they hold for the matrix. */
  scaled({ lower, upper }: Bounds): Bounds {
    const { n, size, constants, scale } = this;
    const convert = (ends: Float64Array): Float64Array => {
      const converted = new Float64Array(size);
      for (let k = 0; k < size; k++) converted[k] = (k < n ? ends[k] : ends[k] - constants[k - n]) / scale[k];
      return converted;
    };
    return { lower: convert(lower), upper: convert(upper) };
  }

  /** The bounds are the matrix's. */
  lp(weights: ArrayLike<number>, { lower, upper }: Bounds): Lp {
    return { matrix: this.matrix, costs: this.costs(weights), parts: this.parts, lower, upper };
  }

  /** The weighted sum's cost for each of the matrix's columns. */
  costs(weights: ArrayLike<number>): Float64Array {
    const { starts, columns, values } = this.matrix;
    const costs = new Float64Array(this.n);
    for (let i = 0; i < this.q; i++)
      for (let e = starts[i]; e < starts[i + 1]; e++) costs[columns[e]] += weights[i] * this.typical[i] * values[e];
    return costs;
  }
}
