// A jump in a continuous variable is refused, with a rewriting in the user's own names and shapes.
import { Graph } from '../../calculus/graph';
import { Intervals } from '../../calculus/intervals';
import { Finding, written } from '../finding';
import type { Span } from '../lines';
import type { Shape } from '../sets';
import type { Call, Comparison, Expression, Loop } from '../syntax/tree';
import type { Owner } from './conditions';
import type { Evaluator } from './evaluator';
import { conjunctsOf, loopText, outsideLoops, pathTo, standIn, textOf } from './stand-ins';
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

/** The term that changes nothing. Other functions of a loop have none. */
const NEUTRAL = new Map(Object.entries({ sum: 0, norm: 0, prod: 1 }));

const IN_FUNCTION = 'Write the function out where it is called, and this message will give the rewriting.';

/** Advice is given up if working it out meets another fault. */
function refusal(at: Span, cause: string, advise: () => string | undefined, otherwise: string): Finding {
  let advice: string | undefined;
  try {
    advice = advise();
  } catch (thrown) {
    if (!(thrown instanceof Finding)) throw thrown;
  }
  return new Finding('not-smooth', at, `${cause} ${advice && advice.length <= LONGEST_ADVICE ? advice : otherwise}`);
}

function bracketedIf(evaluator: Evaluator, part: Expression, kinds: RegExp): string {
  return kinds.test(part.kind) ? `(${textOf(evaluator, part)})` : textOf(evaluator, part);
}

/** `floor`, `ceil` or `round` of what depends on a variable. */
export function variableRounding(evaluator: Evaluator, call: Call, shape: Shape): Finding {
  const [below, above] = WINDOWS[call.callee.text];
  const advise = (): string | undefined => {
    if (evaluator.calls.length > 0) return IN_FUNCTION;
    const whole = standIn(evaluator, 'whole', call, shape);
    const operand = bracketedIf(evaluator, call.args[0], /^conditional$/);
    return (
      whole &&
      `With integers, it is '${whole.entry}', given 'var ${whole.declared} integer' and ` +
        `'subject to ${whole.header}${whole.entry}${below} <= ${operand} <= ${whole.entry}${above}'.` +
        (call.callee.text === 'round' ? ' A half then goes up.' : '')
    );
  };
  const cause = `'${call.callee.text}' of a variable jumps, and so is not smooth.`;
  return refusal(call, cause, advise, 'It takes an integer variable for each value, held within 1 of it.');
}

/** A comparison's left side less its right, over all passes: its least and greatest value within the bounds. */
interface Gap {
  low: number;
  high: number;
  /** How near to 0 it can come on the side where it may not be 0. That is 0 if it is continuous. */
  margin: number;
}

function gapOf(evaluator: Evaluator, comparison: Comparison, loops: Loop[]): Gap | undefined {
  const { graph } = evaluator.algebra;
  if (!(graph instanceof Graph)) return undefined;
  const { start, end, operands } = comparison;
  const difference: Expression = { kind: 'sum', start, end, operands, operators: ['-'] };
  const gaps = outsideLoops(evaluator, () =>
    loops.length > 0 ? evaluator.collect(loops, difference, comparison).vector() : evaluator.evaluate(difference),
  );
  const entries = gaps instanceof Tensor ? Array.from({ length: gaps.size }, (_, k) => gaps.get(k)) : [gaps];
  const nodes = entries.map((entry) => (entry instanceof Term ? entry.node : graph.constant(entry)));
  const { low, high } = new Intervals(graph, graph.reachable(nodes), evaluator.box.lower, evaluator.box.upper);
  const sign = /^(>|<=)$/.test(comparison.relations[0].relation) ? 1 : -1;
  return {
    low: nodes.reduce((least, node) => Math.min(least, low[node]), Infinity),
    high: nodes.reduce((most, node) => Math.max(most, high[node]), -Infinity),
    margin: nodes.reduce(
      (least, node) => Math.min(least, leastAboveZero(evaluator, new Term(node), sign) ?? 0),
      Infinity,
    ),
  };
}

/** A chain, an `==` or a `!=` as comparisons that each have a side. */
function takenApart(evaluator: Evaluator, { operands, relations }: Comparison, gap: Gap | undefined): string {
  const sides = operands.map((operand) => textOf(evaluator, operand));
  const link = (relation: string, k = 0): string => `${sides[k]} ${relation} ${sides[k + 1]}`;
  if (relations.length > 1) return `(${relations.map(({ relation }, k) => link(relation, k)).join(' and ')})`;
  const [ifAbove, ifBelow, joint] = relations[0].relation === '==' ? ['<=', '>=', 'and'] : ['>', '<', 'or'];
  if (gap && (gap.low >= 0 || gap.high <= 0)) return link(gap.low >= 0 ? ifAbove : ifBelow);
  return `(${link(ifAbove)} ${joint} ${link(ifBelow)})`;
}

/** The formula and its loops, with one of their conditions moved into the formula as `moved`. */
function movedIntoFormula(evaluator: Evaluator, condition: Expression, moved: string): string | undefined {
  const path = pathTo(evaluator, condition);
  const place = path.findLastIndex(({ kind }) => kind === 'comprehension');
  const [call, passes] = [path[place - 1], path[place]];
  const neutral = call?.kind === 'call' && !call.callee.definition ? NEUTRAL.get(call.callee.text) : undefined;
  if (neutral === undefined || passes.kind !== 'comprehension') return undefined;
  const loops = passes.loops.map((loop) => ({
    ...loop,
    conditions: loop.conditions.flatMap(conjunctsOf).filter((other) => other !== condition),
  }));
  const body = bracketedIf(evaluator, passes.body, /^conditional$/);
  return `if ${moved} then ${body} else ${neutral} for ${loops.map((loop) => loopText(evaluator, loop)).join(', ')}`;
}

/** A loop's condition settles how many passes there are. `part` is what keeps it from being constant. */
export function variableLoop(evaluator: Evaluator, loop: Loop, part: Expression): Finding {
  const conjunct = loop.conditions
    .flatMap(conjunctsOf)
    .find(({ start, end }) => start <= part.start && part.end <= end);
  const advise = (): string | undefined => {
    const formula = conjunct && movedIntoFormula(evaluator, conjunct, textOf(evaluator, conjunct));
    return formula && `Move it into the formula: '${formula}'.`;
  };
  const cause = "A loop's condition cannot depend on a variable.";
  return refusal(part, cause, advise, "Move it into the formula, as in 'if … then … else …'.");
}

function switchAdvice(evaluator: Evaluator, comparison: Comparison, owner: Owner): string | undefined {
  if (evaluator.calls.length > 0) return IN_FUNCTION;
  const { operands, relations } = comparison;
  const { relation } = relations[0];
  const flag = standIn(evaluator, 'holds', comparison);
  const gap = flag && relations.length === 1 ? gapOf(evaluator, comparison, flag.loops) : undefined;
  if (relations.length > 1 || !/^[<>]/.test(relation))
    return `Write it as '${takenApart(evaluator, comparison, gap)}', and this message will give the rewriting.`;
  const most = gap ? gap.margin + Math.max(-gap.low, gap.high) : NaN;
  if (!flag || !gap || !(most > 0 && most < Infinity)) return undefined;
  const step = 10 ** Math.floor(Math.log10(most));
  const reach = Number((Math.ceil(most / step) * step).toPrecision(2));
  const margin = written(gap.margin);
  const [below, above] =
    gap.margin === 0 ? ['', ''] : relation.length === 1 ? [`${margin} `, ''] : ['', ` - ${margin}`];
  const [large, small] = (relation[0] === '>' ? operands : operands.toReversed()).map((side) =>
    bracketedIf(evaluator, side, /^(sum|conditional)$/),
  );
  const { entry } = flag;
  const formula = 'kind' in owner ? undefined : movedIntoFormula(evaluator, comparison, `${entry} == 1`);
  const use = formula ? `move it into the formula: '${formula}'` : `it is '${entry} == 1'`;
  return (
    `With a binary, ${use}, given 'var ${flag.declared} binary' and ` +
    `'subject to ${flag.header}${below}-${below && ' '}${reach}*(1 - ${entry}) <= ` +
    `${large}${small === '0' ? '' : ` - ${small}`} <= ${reach}*${entry}${above}'.` +
    (gap.margin === 0 ? ' Where the sides are equal, either case may then hold.' : '')
  );
}

/** A condition that depends on a continuous variable, or on several variables. */
export function variableCondition(evaluator: Evaluator, comparison: Comparison, owner: Owner): Finding {
  if (!('kind' in owner)) {
    const isMovable = owner.conditions.flatMap(conjunctsOf).includes(comparison);
    if (!isMovable || !movedIntoFormula(evaluator, comparison, '')) return variableLoop(evaluator, owner, comparison);
  }
  const kink = 'keyword' in owner ? '' : ' For a kink, write abs, min or max.';
  const cause = `A condition on a variable makes a jump, which is not smooth.${kink}`;
  const otherwise = 'A jump takes a binary variable for each comparison, and bounds on what is compared.';
  return refusal(comparison, cause, () => switchAdvice(evaluator, comparison, owner), otherwise);
}
