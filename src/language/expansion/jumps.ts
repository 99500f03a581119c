import { Graph } from '../../calculus/graph';
import { Intervals } from '../../calculus/intervals';
import { Finding } from '../finding';
import type { Span } from '../lines';
import { setOf, type Shape } from '../sets';
import { plainText } from '../syntax/plain';
import type { Call, Comparison, Conditional, Expression, Loop } from '../syntax/tree';
import type { Evaluator } from './evaluator';
import { Tensor, Term } from './values';

const CONTINUOUS_ONLY = 'Snee takes no such variables as yet: make it a param, and try each of its values.';
/** Longer formulas are not repeated in a message. */
const LONGEST_ADVICE = 600;

/** How far the operand may lie below and above its whole number. The far end is just short, so no value has two. */
const WINDOWS: Record<string, [string, string]> = {
  floor: ['', ' + 0.999999'],
  ceil: [' - 0.999999', ''],
  round: [' - 0.499999', ' + 0.499999'],
};

/** A new variable with one entry for each pass of the loops under way, or for each entry of an array. */
interface StandIn {
  declared: string;
  entry: string;
  /** What goes between `subject to` and the comparison. */
  header: string;
}

function standIn(evaluator: Evaluator, stem: string, shape: Shape, open?: Loop): StandIn | undefined {
  const { loops, calls, costs, algebra } = evaluator;
  const text = (span: Span): string => plainText(algebra.source, span);
  const isRegular = ({ range }: Loop): boolean =>
    range.kind === 'name' || (costs.isInvariant(range) && evaluator.ends(range)[0] >= 1);
  if (calls.length > 0 || loops.length > (shape.length > 0 ? 0 : 2) || !loops.every(isRegular)) return undefined;
  let name = stem;
  for (let k = 2; new RegExp(`\\b${name}(_holds)?\\b`).test(algebra.source); k++) name = stem + k;
  const bracketed = (parts: readonly (string | number)[]): string => (parts.length > 0 ? `[${parts.join(', ')}]` : '');
  const sizes = loops.map(({ range }) => text(range.kind === 'name' ? range : range.to));
  const ranges = loops.map((loop) => text(loop === open ? { start: loop.start, end: loop.range.end } : loop));
  return {
    declared: name + bracketed([...sizes, ...shape.map((length, k) => setOf(shape, k)?.name ?? length)]),
    entry: name + bracketed(loops.map(({ index }) => index.text)),
    header: loops.length > 0 ? `${name}_holds${bracketed(ranges)}: ` : '',
  };
}

function refusal(at: Span, cause: string, advice: string | undefined, otherwise: string): Finding {
  const chosen = advice && advice.length <= LONGEST_ADVICE ? advice : otherwise;
  return new Finding('not-smooth', at, `${cause} ${chosen} ${CONTINUOUS_ONLY}`);
}

/** `floor`, `ceil` or `round` of what depends on a variable. */
export function variableRounding(evaluator: Evaluator, call: Call, shape: Shape): Finding {
  const [below, above] = WINDOWS[call.callee.text];
  const whole = standIn(evaluator, 'whole', shape);
  const operand = plainText(evaluator.algebra.source, call.args[0]);
  const advice =
    whole &&
    `With integers, it is '${whole.entry}', given 'var ${whole.declared} integer' and ` +
      `'subject to ${whole.header}${whole.entry}${below} <= ${operand} <= ${whole.entry}${above}'.`;
  const cause = `'${call.callee.text}' of a variable jumps, and so is not smooth.`;
  return refusal(call, cause, advice, 'It takes an integer variable for each value, held within 1 of it.');
}

/** A round number that no difference between a comparison's two sides exceeds, if the bounds give one. */
function reachOf(evaluator: Evaluator, comparison: Comparison, open?: Loop): number | undefined {
  const { graph } = evaluator.algebra;
  const { start, end, operands } = comparison;
  const difference: Expression = { kind: 'sum', start, end, operands, operators: ['-'] };
  const loops = evaluator.loops.splice(0).map((loop) => (loop === open ? { ...loop, conditions: [] } : loop));
  try {
    const gaps =
      loops.length > 0 ? evaluator.collect(loops, difference, comparison).vector() : evaluator.evaluate(difference);
    if (!(graph instanceof Graph)) return undefined;
    const entries = gaps instanceof Tensor ? Array.from({ length: gaps.size }, (_, k) => gaps.get(k)) : [gaps];
    const nodes = entries.map((entry) => (entry instanceof Term ? entry.node : graph.constant(entry)));
    const { low, high } = new Intervals(graph, graph.reachable(nodes), evaluator.box.lower, evaluator.box.upper);
    const reach = nodes.reduce((most, node) => Math.max(most, -low[node], high[node]), 0);
    const step = 10 ** Math.floor(Math.log10(reach));
    return reach > 0 && reach < Infinity ? Number((Math.ceil(reach / step) * step).toPrecision(2)) : undefined;
  } catch (thrown) {
    if (thrown instanceof Finding) return undefined;
    throw thrown;
  }
}

function switchAdvice(evaluator: Evaluator, comparison: Comparison, owner: Conditional | Loop): string | undefined {
  const { operands, relations } = comparison;
  const open = 'kind' in owner ? undefined : owner;
  const whole = 'kind' in owner ? [owner.condition] : owner.conditions;
  const isPlain = whole.length === 1 && whole[0] === comparison && /^[<>]/.test(relations[0].relation);
  const flag = isPlain && relations.length === 1 ? standIn(evaluator, 'holds', [], open) : undefined;
  const reach = flag && reachOf(evaluator, comparison, open);
  if (!flag || !reach) return undefined;
  const text = (span: Span): string => plainText(evaluator.algebra.source, span);
  const term = (part: Expression): string => (/^(sum|conditional)$/.test(part.kind) ? `(${text(part)})` : text(part));
  const [large, small] = relations[0].relation[0] === '>' ? operands : [operands[1], operands[0]];
  const { entry } = flag;
  const use =
    'kind' in owner
      ? `it is '(${entry}*${term(owner.whenTrue)} + (1 - ${entry})*${term(owner.whenFalse)})'`
      : `drop it and multiply each term by '${entry}'`;
  return (
    `With a binary, ${use}, given 'var ${flag.declared} binary' and ` +
    `'subject to ${flag.header}-${reach}*(1 - ${entry}) <= ${term(large)} - ${term(small)} <= ${reach}*${entry}'.`
  );
}

/** A condition that depends on a variable. */
export function variableCondition(evaluator: Evaluator, comparison: Comparison, owner: Conditional | Loop): Finding {
  const cause = 'A condition on a variable makes a jump, which is not smooth. For a kink, write abs, min or max.';
  const otherwise = 'A jump takes a binary variable for each comparison, and bounds on what is compared.';
  return refusal(comparison, cause, switchAdvice(evaluator, comparison, owner), otherwise);
}
