import { Finding } from '../finding';
import type { Span } from '../lines';
import type { Column, Comparison, Conditional, ConstraintStatement, Expression, Loop, Relation } from '../syntax/tree';
import { Sum } from './algebra';
import { REHEARSAL } from './builder';
import { textKey } from './chosen';
import type { Evaluator } from './evaluator';
import { variableCondition, variableLoop } from './jumps';
import { type Label, textOfLabel } from './labels';
import { byValue } from './listed-formulas';
import { snapped, sourcesOf, tabulated, valueIn } from './row-formulas';
import { conjunctsOf } from './stand-ins';
import { asSwitch } from './steps';
import { asTruth, conjunction, either, negation, type Truth } from './truths';
import { describeShape, entryOf, type Scalar, shapeOf, Tensor, Term, type Value } from './values';

export type Owner = Conditional | Loop | ConstraintStatement;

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

/** Whether an operand is a column that is compared by its text: with a label, or where either column has no number. */
export function isTextual(evaluator: Evaluator, operand: Expression, other: Expression): operand is Column {
  const isText = (column: Column): boolean => !evaluator.rowOf(column).holdsNumbers(column.heading);
  if (operand.kind !== 'column') return false;
  return other.kind === 'column' ? isText(operand) || isText(other) : evaluator.labels.of(other) !== undefined;
}

function sameText(evaluator: Evaluator, column: Column, other: Expression, at: Span): Truth {
  const row = evaluator.rowOf(column);
  if (other.kind !== 'column') {
    const label = evaluator.labels.of(other) as Label;
    return { row, ...row.matches(column.heading, textOfLabel(label), 'set' in label ? undefined : label) };
  }
  const second = evaluator.rowOf(other);
  const [a, b] = [row.texts(column.heading), second.texts(other.heading)];
  const [aKeys, bKeys] = [a, b].map(({ texts }) => texts.map(textKey));
  if (second === row)
    return { row, values: row.tabulate(at, (k) => Number(aKeys[a.codes[k]] === bKeys[b.codes[k]])), sources: [] };
  const sum = new Sum();
  const shared = new Set(bKeys);
  for (const text of new Set(aKeys.filter((key) => shared.has(key)))) {
    const [first, next] = [row.matches(column.heading, text), second.matches(other.heading, text)];
    evaluator.algebra.addProduct(sum, row.term(first), second.term(next), at);
  }
  return asTruth(evaluator.algebra.total(sum, at));
}

/** Undefined unless the sides depend on one chosen row alone, or on one discrete variable of few values. */
export function compareVarying(
  evaluator: Evaluator,
  a: Scalar,
  relation: Relation,
  b: Scalar,
  at: Span,
): Truth | undefined {
  const { algebra } = evaluator;
  const test = (x: number, y: number): boolean => COMPARE[relation](snapped(x, y), y);
  if (algebra.graph === REHEARSAL) return new Term(0);
  const [left, right] = [a, b].map((side) => (side instanceof Term ? tabulated(evaluator, side, at) : side));
  const [row, other = row] = [left, right].flatMap((side) => (typeof side === 'object' ? side.row : []));
  if (left !== undefined && right !== undefined && row && other === row) {
    const values = row.tabulate(at, (k) => {
      const [x, y] = [valueIn(left, k), valueIn(right, k)];
      return Number.isNaN(x) || Number.isNaN(y) ? NaN : Number(test(x, y));
    });
    return { row, values, sources: sourcesOf(left, right) };
  }
  if (evaluator.discrete.size === 0) return undefined;
  const sum = new Sum();
  sum.add(a, 1);
  sum.add(b, -1);
  const difference = algebra.total(sum, at);
  if (typeof difference === 'number') return test(difference, 0);
  const binary = asSwitch(evaluator, difference);
  if (!binary) {
    const listed = byValue(evaluator, [a, b], ([x, y]) => Number(test(x, y)), at);
    return listed === undefined ? undefined : asTruth(listed);
  }
  const [off, on] = [binary.off, binary.on].map((value) => Number(test(value, 0)));
  return asTruth(algebra.affine(new Term(algebra.graph.variable(binary.variable)), on - off, off, at));
}

function compare(evaluator: Evaluator, comparison: Comparison, owner: Owner): Truth {
  const { operands, relations } = comparison;
  const { algebra } = evaluator;
  const side = (operand: Expression): Label | Scalar => {
    const label = evaluator.labels.of(operand);
    if (label) return label;
    const value = evaluator.evaluate(operand);
    if (!(value instanceof Tensor)) return value;
    const found = `${algebra.quote(operand)} is ${describeShape(shapeOf(value))}`;
    throw new Finding('shape', operand, `A condition is one number, but ${found}. Compare its entries in a loop.`);
  };
  let truth: Truth = true;
  let left: Label | Scalar | undefined;
  for (let k = 0; k < relations.length && truth !== false; k++) {
    const { relation } = relations[k];
    const [a, b] = [operands[k], operands[k + 1]];
    let part: Truth | undefined;
    const column = isTextual(evaluator, a, b) ? a : isTextual(evaluator, b, a) ? b : undefined;
    if (column) {
      if (relation !== '==' && relation !== '!=')
        throw new Finding(
          'syntax',
          relations[k],
          "Text can only be compared with '==' or '!='. A number takes no quotes.",
        );
      part = sameText(evaluator, column, column === a ? b : a, comparison);
      if (relation === '!=') part = negation(evaluator, part, comparison);
      left = undefined;
    } else {
      left ??= side(a);
      const right = side(b);
      if (typeof left === 'number' && typeof right === 'number') part = COMPARE[relation](left, right);
      else if (isScalar(left) && isScalar(right)) part = compareVarying(evaluator, left, relation, right, comparison);
      else if (!isScalar(left) && !isScalar(right)) part = compareLabels(evaluator, comparison, k, left, right);
      else {
        const message = `${algebra.quote(comparison)} compares a label with a number. Put a label in quotes.`;
        throw new Finding('index', comparison, message);
      }
      left = right;
    }
    if (part === undefined) throw variableCondition(evaluator, comparison, owner);
    truth = conjunction(evaluator, truth, part, comparison);
  }
  return truth;
}

function isScalar(side: Label | Scalar): side is Scalar {
  return typeof side === 'number' || side instanceof Term;
}

/** Stops as soon as the answer is known, so that `i > 1 and c[i - 1] > 0` is sound. */
export function truthOf(evaluator: Evaluator, condition: Expression, owner: Owner): Truth {
  switch (condition.kind) {
    case 'group':
      return truthOf(evaluator, condition.inner, owner);
    case 'not':
      return negation(evaluator, truthOf(evaluator, condition.operand, owner), condition);
    case 'and':
    case 'or': {
      const turned = (truth: Truth): Truth => (condition.kind === 'or' ? negation(evaluator, truth, condition) : truth);
      let all: Truth = true;
      for (let k = 0; k < condition.operands.length && all !== false; k++)
        all = conjunction(evaluator, all, turned(truthOf(evaluator, condition.operands[k], owner)), condition);
      return turned(all);
    }
    default:
      return compare(evaluator, condition as Comparison, owner);
  }
}

/** A loop's condition, which settles how many passes there are, and so must be constant. */
export function holds(evaluator: Evaluator, condition: Expression, loop: Loop): boolean {
  if (condition.kind === 'and' || condition.kind === 'group')
    return conjunctsOf(condition).every((part) => holds(evaluator, part, loop));
  const truth = truthOf(evaluator, condition, loop);
  if (typeof truth !== 'boolean') throw variableLoop(evaluator, loop, condition);
  return truth;
}

export function conditionalValue(evaluator: Evaluator, conditional: Conditional): Value {
  const { condition, whenTrue, whenFalse } = conditional;
  const truth = truthOf(evaluator, condition, conditional);
  if (typeof truth === 'boolean') return evaluator.evaluate(truth ? whenTrue : whenFalse);
  const [a, b] = [evaluator.evaluate(whenTrue), evaluator.evaluate(whenFalse)];
  const shape = evaluator.algebra.commonShape([a, b], (k) => (k === 0 ? whenTrue : whenFalse));
  const entry = (k: number): Scalar => either(evaluator, truth, entryOf(a, k), entryOf(b, k), conditional);
  return shape.length === 0 ? entry(0) : evaluator.algebra.build(shape, conditional, entry);
}
