// A formula of one discrete variable alone has few values. So whatever jumps can be worked out for each, and be the
// straight lines through those points, which the solvers know.
import { Curve } from '../../calculus/curve';
import { Graph } from '../../calculus/graph';
import { Op } from '../../calculus/operations';
import type { Span } from '../lines';
import type { Evaluator } from './evaluator';
import { partsOf } from './row-formulas';
import type { Scalar } from './values';

/** Each may take a binary in the search. Beyond this, the rewriting with one more variable is the better model. */
const MOST_VALUES = 200;

/** What a variable can be, rising. Undefined if it is continuous or a row, or has too many values. */
function valuesOf({ discrete, box }: Evaluator, variable: number): Float64Array | undefined {
  const domain = discrete.get(variable);
  const count = domain?.values?.length ?? box.upper[variable] - box.lower[variable] + 1;
  if (!domain || count > MOST_VALUES) return undefined;
  return domain.values ?? Float64Array.from({ length: count }, (_, k) => box.lower[variable] + k);
}

/** `jump` of the operands' values. Undefined unless they depend on one such variable alone, and always have a value. */
export function byValue(
  evaluator: Evaluator,
  operands: Scalar[],
  jump: (values: number[]) => number,
  at: Span,
): Scalar | undefined {
  const { algebra } = evaluator;
  const { graph } = algebra;
  if (evaluator.discrete.size === 0 || !(graph instanceof Graph)) return undefined;
  const nodes = operands.map((operand) => algebra.node(operand));
  const parts = partsOf(graph, ...nodes);
  algebra.budget.spend(parts.length, at);
  const [variable, other] = parts.filter((part) => graph.op[part] === Op.Variable);
  const xs = other === undefined ? valuesOf(evaluator, graph.datum[variable]) : undefined;
  if (!xs) return undefined;
  algebra.budget.spend(xs.length * parts.length, at);
  const { values, x } = evaluator.scratch.upTo(parts[parts.length - 1], graph.datum[variable]);
  const ys = xs.map((value) => {
    x[graph.datum[variable]] = value;
    for (const part of parts) values[part] = graph.valueFrom(part, values, x);
    const sides = nodes.map((node) => values[node]);
    return sides.some(Number.isNaN) ? NaN : jump(sides);
  });
  if (!ys.every(Number.isFinite)) return undefined;
  if (ys.every((y) => y === ys[0])) return ys[0];
  const own = algebra.wrap(variable, at);
  if (xs.every((value, k) => value === ys[k])) return own;
  const isCorner = (_: number, k: number): boolean => ys[k] !== ys[k - 1] || ys[k] !== ys[k + 1];
  return algebra.wrap(graph.along(new Curve(xs.filter(isCorner), ys.filter(isCorner), false), variable), at);
}
