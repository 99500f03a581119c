import { Graph } from '../../calculus/graph';
import { Intervals } from '../../calculus/intervals';
import { Finding, written } from '../finding';
import type { Span } from '../lines';
import { setOf, type Shape } from '../sets';
import { plainText } from '../syntax/plain';
import type { Call, Comparison, Conditional, Expression, Loop } from '../syntax/tree';
import type { Owner } from './conditions';
import type { Evaluator } from './evaluator';
import { leastAboveZero } from './steps';
import { Tensor, Term } from './values';

/** Longer formulas are not repeated in a message. */
const LONGEST_ADVICE = 600;

/** How far the operand may lie below and above its whole number. The far end is just short, so no value has two. */
const WINDOWS: Record<string, [string, string]> = {
  floor: ['', ' + 0.999999'],
  ceil: [' - 0.999999', ''],
  round: [' - 0.5', ' + 0.499999'],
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
  return new Finding('not-smooth', at, `${cause} ${chosen}`);
}

/** `floor`, `ceil` or `round` of what depends on a variable. */
export function variableRounding(evaluator: Evaluator, call: Call, shape: Shape): Finding {
  const [below, above] = WINDOWS[call.callee.text];
  const whole = standIn(evaluator, 'whole', shape);
  const operand = plainText(evaluator.algebra.source, call.args[0]);
  const advice =
    whole &&
    `With integers, it is '${whole.entry}', given 'var ${whole.declared} integer' and ` +
      `'subject to ${whole.header}${whole.entry}${below} <= ${operand} <= ${whole.entry}${above}'.` +
      (call.callee.text === 'round' ? ' A half then goes up.' : '');
  const cause = `'${call.callee.text}' of a variable jumps, and so is not smooth.`;
  return refusal(call, cause, advice, 'It takes an integer variable for each value, held within 1 of it.');
}

/**
 * If the bounds give one, a round number that the difference of a comparison's sides stays within, also with `margin`
 * added. That is how near to 0 it can come on the side where it may not be 0, or 0 if it is continuous.
 */
function reachOf(
  evaluator: Evaluator,
  comparison: Comparison,
  open?: Loop,
): { reach: number; margin: number } | undefined {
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
    const sign = /^(>|<=)$/.test(comparison.relations[0].relation) ? 1 : -1;
    const margin = nodes.reduce(
      (least, node) => Math.min(least, leastAboveZero(evaluator, new Term(node), sign) ?? 0),
      Infinity,
    );
    const reach = margin + nodes.reduce((most, node) => Math.max(most, -low[node], high[node]), 0);
    const step = 10 ** Math.floor(Math.log10(reach));
    const rounded = Number((Math.ceil(reach / step) * step).toPrecision(2));
    return reach > 0 && reach < Infinity ? { reach: rounded, margin } : undefined;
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
  const found = flag && reachOf(evaluator, comparison, open);
  if (!flag || !found) return undefined;
  const { reach, margin } = found;
  const gap = written(margin);
  const [below, above] =
    margin === 0 ? ['', ''] : relations[0].relation.length === 1 ? [`${gap} `, ''] : ['', ` - ${gap}`];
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
    `'subject to ${flag.header}${below}-${below && ' '}${reach}*(1 - ${entry}) <= ` +
    `${term(large)} - ${term(small)} <= ${reach}*${entry}${above}'.` +
    (margin === 0 ? ' Where the sides are equal, either case may then hold.' : '')
  );
}

/** A condition that depends on a variable. */
export function variableCondition(evaluator: Evaluator, comparison: Comparison, owner: Owner): Finding {
  if ('keyword' in owner) {
    const cause = "In a constraint, 'or' and 'not' take comparisons of a chosen row, or of a binary variable.";
    return refusal(comparison, cause, undefined, "Let a binary lift each of the others, as in 'x <= 5 + 100*lifted'.");
  }
  const cause = 'A condition on a variable makes a jump, which is not smooth. For a kink, write abs, min or max.';
  const otherwise = 'A jump takes a binary variable for each comparison, and bounds on what is compared.';
  return refusal(comparison, cause, switchAdvice(evaluator, comparison, owner), otherwise);
}
