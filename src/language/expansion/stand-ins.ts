// What advice needs to know of the place where a formula jumps: the loops around it, and the conditions that guard it.
import type { Span } from '../lines';
import { setOf, type Shape } from '../sets';
import { plainText } from '../syntax/plain';
import { childrenOf, contains, type Expression, expressionsOf, type Loop } from '../syntax/tree';
import { truthOf } from './conditions';
import type { Evaluator } from './evaluator';

/** A new variable with one entry for each pass of the loops under way, and for each entry of an array. */
export interface StandIn {
  declared: string;
  entry: string;
  /** What goes between `subject to` and the comparison. */
  header: string;
  /** The passes in which the part is evaluated. */
  loops: Loop[];
}

export function textOf({ algebra }: Evaluator, span: Span): string {
  return plainText(algebra.source, span);
}

/** From an outermost expression of the statement in hand down to `part`. */
export function pathTo({ statement }: Evaluator, part: Expression): Expression[] {
  const path: Expression[] = [];
  let level: readonly Expression[] = statement ? expressionsOf(statement) : [];
  for (;;) {
    const next = level.find((some) => contains(some, (inner) => inner === part));
    if (!next) return path;
    path.push(next);
    level = childrenOf(next);
  }
}

export function conjunctsOf(condition: Expression): Expression[] {
  if (condition.kind === 'group') return conjunctsOf(condition.inner);
  return condition.kind === 'and' ? condition.operands.flatMap(conjunctsOf) : [condition];
}

function conditionText(evaluator: Evaluator, condition: Expression): string {
  if (condition.kind === 'not') return `not (${textOf(evaluator, condition.operand)})`;
  return condition.kind === 'or' ? `(${textOf(evaluator, condition)})` : textOf(evaluator, condition);
}

export function loopText(evaluator: Evaluator, { start, range, conditions }: Loop): string {
  const filter = conditions.map((condition) => conditionText(evaluator, condition)).join(' and ');
  return textOf(evaluator, { start, end: range.end }) + (filter && ` if ${filter}`);
}

/** The constant conditions without which `part` is not reached, as `i > 1` in `if i > 1 then ceil(x[i - 1]) else 0`. */
function guardsOf(evaluator: Evaluator, part: Expression, innermost: Loop): Expression[] {
  const path = pathTo(evaluator, part);
  const negated = (operand: Expression): Expression => ({
    kind: 'not',
    start: operand.start,
    end: operand.end,
    operand,
  });
  const guards = path.flatMap((outer, k): Expression[] => {
    const inner = path[k + 1];
    if (outer.kind === 'conditional' && inner !== outer.condition)
      return inner === outer.whenTrue ? conjunctsOf(outer.condition) : [negated(outer.condition)];
    if (outer.kind !== 'and' && outer.kind !== 'or') return [];
    const before = outer.operands.slice(0, outer.operands.indexOf(inner));
    return outer.kind === 'and' ? before : before.map(negated);
  });
  return guards.filter((guard) => typeof truthOf(evaluator, guard, innermost) === 'boolean');
}

/** The loops under way, with only the passes that reach `part`. Their own conditions from `part` on are dropped. */
function loopsAround(evaluator: Evaluator, part: Expression): Loop[] {
  const { loops } = evaluator;
  return loops.map((loop, k) => {
    const own = loop.conditions.findIndex((condition) => contains(condition, (inner) => inner === part));
    const guards = k === loops.length - 1 ? guardsOf(evaluator, part, loop) : [];
    return { ...loop, conditions: [...(own < 0 ? loop.conditions : loop.conditions.slice(0, own)), ...guards] };
  });
}

/** Does something with no loop under way, and leaves those that were as they stood. */
export function outsideLoops<T>(evaluator: Evaluator, work: () => T): T {
  const open = evaluator.loops.splice(0);
  try {
    return work();
  } finally {
    evaluator.loops.splice(0, Infinity, ...open);
  }
}

/** The length that an array needs for a loop's index, and that index counted from 1. */
function dimensionOf(evaluator: Evaluator, loops: Loop[], { index, range }: Loop): [string, string] {
  if (range.kind === 'name') return [range.text, index.text];
  const counts = outsideLoops(evaluator, () => evaluator.collect(loops, index, range).vector().numbers);
  const shift = Math.max(0, 1 - counts.reduce((least, count) => Math.min(least, count), Infinity));
  const plus = shift > 0 ? ` + ${shift}` : '';
  const last = evaluator.costs.isInvariant(range.to)
    ? textOf(evaluator, range.to)
    : counts.reduce((most, count) => Math.max(most, count), -Infinity);
  return [last + plus, index.text + plus];
}

/** Undefined within a function, whose every call needs a variable of its own, and beyond two dimensions. */
export function standIn(evaluator: Evaluator, stem: string, part: Expression, shape: Shape = []): StandIn | undefined {
  if (evaluator.calls.length > 0 || evaluator.loops.length + shape.length > 2) return undefined;
  let name = stem;
  for (let k = 2; new RegExp(`\\b${name}(_link)?\\b`).test(evaluator.algebra.source); k++) name = stem + k;
  const bracketed = (parts: string[]): string => (parts.length > 0 ? `[${parts.join(', ')}]` : '');
  const loops = loopsAround(evaluator, part);
  const dimensions = loops.map((loop) => dimensionOf(evaluator, loops, loop));
  const sizes = shape.map((length, k) => setOf(shape, k)?.name ?? `${length}`);
  const slices = loops.length > 0 ? sizes.map((size, k) => (setOf(shape, k) ? size : `1..${size}`)) : [];
  return {
    declared: name + bracketed([...dimensions.map(([size]) => size), ...sizes]),
    entry: name + bracketed([...dimensions.map(([, index]) => index), ...slices]),
    header: loops.length > 0 ? `${name}_link${bracketed(loops.map((loop) => loopText(evaluator, loop)))}: ` : '',
    loops,
  };
}
