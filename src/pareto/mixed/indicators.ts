import { Evaluation } from '../../calculus/evaluation';
import type { Node } from '../../calculus/graph';
import { Op } from '../../calculus/operations';
import { type Constraint, type Discrete, type Model, NOWHERE } from '../../language/model';
import { valuesOf } from './domain';

const [NONE, MANY] = [-1, -2];

/** For each node that is reached: the one variable that it depends on, or `NONE` or `MANY`. */
function ownersOf({ graph }: Model, reached: Uint8Array): Int32Array {
  const owners = new Int32Array(reached.length).fill(NONE);
  reached.forEach((isUsed, node) => {
    if (!isUsed) return;
    if (graph.op[node] === Op.Variable) owners[node] = graph.datum[node];
    for (let k = graph.first[node]; k < graph.first[node + 1]; k++) {
      const owner = owners[graph.operands[k]];
      if (owner !== NONE) owners[node] = owners[node] === NONE || owners[node] === owner ? owner : MANY;
    }
  });
  return owners;
}

/** The largest formulas of one variable alone that are not linear, by that variable. */
export function curvesOfOne(model: Model): Map<number, Node[]> {
  const { graph, objectives, constraints } = model;
  const roots = [...objectives, ...constraints].map(({ node }) => node);
  const owners = ownersOf(model, graph.reachable(roots));
  const isNeeded = new Uint8Array(owners.length);
  for (const root of roots) isNeeded[root] = 1;
  const curves = new Map<number, Node[]>();
  for (let node = owners.length - 1; node >= 0; node--) {
    if (!isNeeded[node] || graph.op[node] === Op.Variable) continue;
    if (owners[node] < 0 || graph.op[node] === Op.Linear)
      for (const operand of graph.operandsOf(node)) isNeeded[operand] = 1;
    else curves.set(owners[node], [...(curves.get(owners[node]) ?? []), node]);
  }
  return curves;
}

/**
 * The same model with a binary for each value of these variables, after its own. Any formula of one of them alone is
 * then a sum over its binaries, and so is linear. The variable itself stays, as such a sum.
 */
export function withIndicators(model: Model, expanded: Discrete[], curves: Map<number, Node[]>): Model {
  if (expanded.length === 0) return model;
  const { graph, objectives, constraints } = model;
  const reached = graph.reachable([...objectives, ...constraints].map(({ node }) => node));
  const image = new Int32Array(reached.length).fill(-1);
  const variables = [...model.variables];
  const upper = Array.from(model.upper);
  const links: Constraint[] = [];
  const x = model.lower.slice();
  for (const each of expanded) {
    const values = valuesOf(each, model);
    const own = curves.get(each.variable) ?? [];
    const evaluation = new Evaluation(graph, own);
    const columns = own.map(() => new Float64Array(values.length));
    const indicators = Array.from(values, (value, k) => {
      x[each.variable] = value;
      const at = evaluation.at(x);
      const isDefined = own.every((node) => Number.isFinite(at[node]));
      if (isDefined) own.forEach((node, c) => (columns[c][k] = at[node]));
      upper.push(Number(isDefined));
      return graph.variable(variables.push(model.variables[each.variable]) - 1);
    });
    own.forEach((node, c) => (image[node] = graph.linear(indicators, columns[c])));
    const [variable, sum] = [graph.variable(each.variable), graph.linear(indicators, values)];
    if (variable < image.length) image[variable] = sum;
    const isValue = graph.subtract(sum, variable);
    for (const node of [graph.linear(indicators, undefined, -1), isValue])
      links.push({ name: '', node, relation: '==', place: NOWHERE });
  }
  reached.forEach((isUsed, node) => {
    if (isUsed && image[node] < 0) image[node] = graph.withOperands(node, image);
  });
  const n = model.variables.length;
  const padded = (own: Float64Array, rest: number): Float64Array =>
    Float64Array.from(variables, (_, j) => (j < n ? own[j] : rest));
  const isExpanded = new Set(expanded);
  return {
    ...model,
    variables,
    lower: padded(model.lower, 0),
    upper: Float64Array.from(upper),
    start: padded(model.start, NaN),
    discrete: [
      ...(model.discrete ?? []).filter((each) => !isExpanded.has(each)),
      ...variables.slice(n).map((_, k) => ({ variable: n + k })),
    ],
    objectives: objectives.map((objective) => ({ ...objective, node: image[objective.node] })),
    constraints: [...constraints.map((constraint) => ({ ...constraint, node: image[constraint.node] })), ...links],
  };
}

/** The discrete variables that are rows of tables. */
export function rowVariables({ discrete = [], choices = [] }: Model): Discrete[] {
  return discrete.filter((each) => choices.some(({ variable }) => variable === each.variable));
}

/** Sets the rows in `x` by their indicators, which follow the model's own variables. */
export function designIn(model: Model, x: Float64Array): Float64Array {
  const design = x.slice(0, model.variables.length);
  let first = design.length;
  for (const each of rowVariables(model)) {
    const values = valuesOf(each, model);
    design[each.variable] = values[Math.max(0, x.subarray(first, (first += values.length)).indexOf(1))];
  }
  return design;
}
