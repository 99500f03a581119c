import { Finding } from '../finding';
import type { Comparison, Conditional, Expression, Loop, Relation } from '../syntax/tree';
import type { Evaluator } from './evaluator';
import { variableCondition } from './jumps';
import { type Label, textOfLabel } from './labels';
import { describeShape, isConstant, shapeOf } from './values';

const COMPARE: Record<Relation, (a: number, b: number) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

/** Labels of one set are in its order. Those of two sets are equal if they are spelt alike. */
function compareLabels(
  evaluator: Evaluator,
  { operands, relations }: Comparison,
  k: number,
  a: Label,
  b: Label,
): boolean {
  const { relation } = relations[k];
  const set = 'set' in a ? a.set : 'set' in b ? b.set : undefined;
  const isEquality = relation === '==' || relation === '!=';
  if (isEquality && (!set || ('set' in a && 'set' in b && a.set !== b.set)))
    return (textOfLabel(a) === textOfLabel(b)) === (relation === '==');
  if (!set) throw new Finding('index', relations[k], "Two texts can only be compared with '==' or '!='.");
  const { labels } = evaluator;
  return COMPARE[relation](labels.positionIn(set, a, operands[k]), labels.positionIn(set, b, operands[k + 1]));
}

function compare(evaluator: Evaluator, comparison: Comparison, owner: Conditional | Loop): boolean {
  const { operands, relations } = comparison;
  const { algebra } = evaluator;
  const side = (operand: Expression): Label | number => {
    const label = evaluator.labels.of(operand);
    if (label) return label;
    const value = evaluator.evaluate(operand);
    if (typeof value === 'number') return value;
    if (!isConstant(value)) throw variableCondition(evaluator, comparison, owner);
    const found = `${algebra.quote(operand)} is ${describeShape(shapeOf(value))}`;
    throw new Finding('shape', operand, `A condition is one number, but ${found}. Compare its entries in a loop.`);
  };
  let left = side(operands[0]);
  for (let k = 0; k < relations.length; k++) {
    const right = side(operands[k + 1]);
    if (typeof left === 'number' && typeof right === 'number') {
      if (!COMPARE[relations[k].relation](left, right)) return false;
    } else if (typeof left === 'number' || typeof right === 'number') {
      const message = `${algebra.quote(comparison)} compares a label with a number. Put a label in quotes.`;
      throw new Finding('index', comparison, message);
    } else if (!compareLabels(evaluator, comparison, k, left, right)) return false;
    left = right;
  }
  return true;
}

/** Stops as soon as the answer is known, so that `i > 1 and c[i - 1] > 0` is sound. */
export function holds(evaluator: Evaluator, condition: Expression, owner: Conditional | Loop): boolean {
  switch (condition.kind) {
    case 'group':
      return holds(evaluator, condition.inner, owner);
    case 'not':
      return !holds(evaluator, condition.operand, owner);
    case 'and':
      return condition.operands.every((operand) => holds(evaluator, operand, owner));
    case 'or':
      return condition.operands.some((operand) => holds(evaluator, operand, owner));
    default:
      return compare(evaluator, condition as Comparison, owner);
  }
}
