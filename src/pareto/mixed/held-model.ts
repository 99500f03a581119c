import { Op } from '../../calculus/operations';
import type { Model } from '../../language/model';
import { holds, ROUNDING, type Substituted, type Substitution } from './substitution';

/** What is left of a model once its choices are made. */
export interface HeldModel extends Substituted {
  /** The values of the variables that are not free, and NaN for the others. */
  x: Float64Array;
  /** The continuous model that remains, and the written model's number of each of its constraints. */
  rest: Model;
  kept: number[];
}

/**
 * Gives a value to each variable that no formula uses any more, or that rows such as `x <= 100 * open` leave no room.
 */
function pinVariables(model: Model, { graph, rows, free }: Substituted, x: Float64Array): boolean {
  const [lower, upper] = [model.lower, model.upper].map((ends) => free.map((j) => ends[j]));
  model.constraints.forEach(({ relation }, c) => {
    const row = rows[model.objectives.length + c];
    const isLine = graph.op[row] === Op.Linear && graph.first[row + 1] - graph.first[row] === 1;
    const variable = isLine ? graph.operand(row) : row;
    if (graph.op[variable] !== Op.Variable) return;
    const slope = isLine ? graph.coefficients[graph.first[row]] : 1;
    const [k, bound] = [graph.datum[variable], isLine ? -graph.datum[row] / slope + 0 : 0];
    if (relation !== (slope > 0 ? '>=' : '<=')) upper[k] = Math.min(upper[k], bound);
    if (relation !== (slope > 0 ? '<=' : '>=')) lower[k] = Math.max(lower[k], bound);
  });
  const used = new Set<number>();
  graph
    .reachable(rows)
    .forEach((isUsed, node) => isUsed && graph.op[node] === Op.Variable && used.add(graph.datum[node]));
  let hasPinned = false;
  free.forEach((j, k) => {
    if (used.has(k) && lower[k] < upper[k]) return;
    // Bounds that cross give a value within the variable's own, at which a constraint is then seen to fail.
    x[j] = Math.max(model.lower[j], Math.min(upper[k], Math.max(lower[k], model.start[j] || 0)));
    hasPinned = true;
  });
  return hasPinned;
}

/** Each round takes a pass over the model, and the solvers cope with what is left. */
const PINNING_ROUNDS = 3;

/**
 * `given` is NaN for the continuous variables. Undefined if a constraint fails by more than `tolerance` times its
 * terms, or a formula has no value.
 */
export function holdModel(
  model: Model,
  substitution: Substitution,
  given: Float64Array,
  tolerance = ROUNDING,
): HeldModel | undefined {
  const x = given.slice();
  let held = substitution.at(x);
  for (let round = 0; held && round < PINNING_ROUNDS && pinVariables(model, held, x); round++)
    held = substitution.at(x);
  if (!held) return undefined;
  const { graph, rows, sizes, free } = held;
  const q = model.objectives.length;
  const kept: number[] = [];
  for (const [c, { relation }] of model.constraints.entries()) {
    if (!graph.isConstant(rows[q + c])) kept.push(c);
    else if (!holds(relation, graph.constantValue(rows[q + c]), tolerance * sizes[q + c])) return undefined;
  }
  const pick = (all: Float64Array): Float64Array => Float64Array.from(free, (j) => all[j]);
  const freeBefore = (end: number): number => free.reduce((count, j) => count + Number(j < end), 0);
  const rest: Model = {
    graph,
    blocks: model.blocks.map(({ name, offset, size, place }) => {
      const from = freeBefore(offset);
      return { name, offset: from, size: freeBefore(offset + size) - from, place };
    }),
    variables: free.map((j) => model.variables[j]),
    lower: pick(model.lower),
    upper: pick(model.upper),
    start: pick(model.start),
    objectives: model.objectives.map((objective, i) => ({ ...objective, node: rows[i] })),
    constraints: kept.map((c) => ({ ...model.constraints[c], node: rows[q + c] })),
    weights: [],
    points: [],
    options: model.options,
    hasLongTotals: model.hasLongTotals,
  };
  return { ...held, x, rest, kept };
}
