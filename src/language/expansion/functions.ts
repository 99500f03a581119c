import type { UnaryName } from '../../calculus/operations';
import { LONG_TOTAL } from '../../calculus/totals';
import { Finding } from '../finding';
import type { Span } from '../lines';
import { type Shape, shapeFrom } from '../sets';
import type { Call } from '../syntax/tree';
import { type Algebra, Sum } from './algebra';
import { REHEARSAL } from './builder';
import type { Evaluator } from './evaluator';
import { nothingTo } from './extremes';
import { variableRounding } from './jumps';
import { byValue } from './listed-formulas';
import { pairShapes } from './pairing';
import { snapped, tabulated } from './row-formulas';
import { describeShape, entryOf, isConstant, type Scalar, shapeOf, sizeOf, Tensor, type Value } from './values';

const ROUNDINGS: Record<string, (value: number) => number> = {
  floor: Math.floor,
  ceil: Math.ceil,
  round: (value) => Math.sign(value) * Math.round(Math.abs(value)),
};

function rounded(evaluator: Evaluator, call: Call, entry: Scalar, shape: Shape): Scalar {
  const round = ROUNDINGS[call.callee.text];
  if (typeof entry === 'number') return round(entry);
  if (evaluator.algebra.graph === REHEARSAL) return entry;
  const whole = (value: number): number => round(snapped(value, Math.round(2 * value) / 2)) + 0;
  const formula = tabulated(evaluator, entry, call);
  if (formula) return formula.row.term({ values: formula.values.map(whole), sources: formula.sources });
  const listed = byValue(evaluator, [entry], ([value]) => whole(value), call);
  if (listed === undefined) throw variableRounding(evaluator, call, shape);
  return listed;
}

export function transpose(algebra: Algebra, at: Span, value: Value): Value {
  if (!(value instanceof Tensor) || value.shape.length === 1) return value;
  const [rows, columns] = value.shape;
  const shape = shapeFrom([value.shape, 1], [value.shape, 0]);
  return algebra.build(shape, at, (k) => value.get((k % rows) * columns + Math.floor(k / rows)));
}

function sumOfTwo(algebra: Algebra, a: Scalar, b: Scalar, factor: number, at: Span): Scalar {
  const sum = new Sum();
  sum.add(a, 1);
  sum.add(b, factor);
  return algebra.total(sum, at);
}

function cumsum(algebra: Algebra, call: Call, value: Value): Value {
  if (!(value instanceof Tensor) || value.shape.length !== 1) {
    const advice =
      value instanceof Tensor
        ? ` For each row, write [cumsum(A[i, 1..${value.shape[1]}]) for i in 1..${value.shape[0]}].`
        : '';
    throw wrongShape(algebra, call, value, `'cumsum' takes a vector.${advice}`);
  }
  const totals = new Tensor(value.shape);
  algebra.budget.spend(2 * value.size, call);
  let total: Scalar = 0;
  for (let k = 0; k < value.size; k++) totals.set(k, (total = sumOfTwo(algebra, total, value.get(k), 1, call)));
  return totals;
}

function diff(algebra: Algebra, call: Call, value: Value): Value {
  if (!(value instanceof Tensor)) throw wrongShape(algebra, call, value, "'diff' takes a vector or a matrix.");
  const width = Math.max(0, value.shape[value.shape.length - 1] - 1);
  const shape = value.shape.length === 1 ? [width] : shapeFrom([value.shape, 0], [[width], 0]);
  return algebra.build(shape, call, (k) => {
    const before = k + Math.floor(k / width);
    return sumOfTwo(algebra, value.get(before + 1), value.get(before), -1, call);
  });
}

function wrongShape(algebra: Algebra, call: Call, value: Value, advice: string): Finding {
  return new Finding('shape', call, `${algebra.quote(call.args[0])} is ${describeShape(shapeOf(value))}. ${advice}`);
}

function dot(algebra: Algebra, call: Call, [a, b]: readonly Value[]): Value {
  const [left, right] = call.args;
  const [aShape, bShape] = [shapeOf(a), shapeOf(b)];
  pairShapes(aShape, bShape, call);
  if (aShape.length === 1 && bShape.length === 1 && aShape[0] === bShape[0])
    return algebra.matrixProduct(a, b, left, right);
  const advice = aShape.length === 2 || bShape.length === 2 ? " For a matrix product, write '@'." : '';
  const { message } = algebra.mismatch(left, aShape, right, bShape, `'dot' takes two vectors of one length.${advice}`);
  throw new Finding('shape', call, message);
}

/** Any built-in but `csv`, on evaluated arguments. */
export function callBuiltin(evaluator: Evaluator, call: Call, values: readonly Value[]): Value {
  const { algebra } = evaluator;
  const name = call.callee.text;
  const value = values[0];
  switch (name) {
    case 'sum':
      return algebra.sumOfEntries(value, call);
    case 'mean': {
      const size = sizeOf(shapeOf(value));
      if (size === 0) throw nothingTo(algebra, call);
      return algebra.divide(algebra.sumOfEntries(value, call), size, call);
    }
    case 'prod': {
      const size = sizeOf(shapeOf(value));
      algebra.budget.spend(size, call);
      return algebra.productOf((k) => entryOf(value, k), 0, size, call);
    }
    case 'norm':
      return algebra.norm(value, call);
    case 'dot':
      return dot(algebra, call, values);
    case 'transpose':
      return transpose(algebra, call, value);
    case 'len':
      if (value instanceof Tensor) return value.shape[0];
      throw wrongShape(algebra, call, value, "'len' takes a vector, a matrix or a set.");
    case 'cumsum':
      evaluator.hasLongTotals ||= !isConstant(value) && sizeOf(shapeOf(value)) >= LONG_TOTAL;
      return cumsum(algebra, call, value);
    case 'diff':
      return diff(algebra, call, value);
    case 'atan2': {
      const shape = algebra.commonShape(values, (k) => call.args[k]);
      const entry = (k: number): Scalar => algebra.atan2(entryOf(value, k), entryOf(values[1], k), call);
      return shape.length === 0 ? entry(0) : algebra.build(shape, call, entry);
    }
    case 'interp':
    case 'spline':
      return evaluator.curves.apply(call, values);
    case 'min':
    case 'max':
      return evaluator.extremes.apply(call, values);
    case 'floor':
    case 'ceil':
    case 'round':
      return algebra.map(value, call, (entry) => rounded(evaluator, call, entry, shapeOf(value)));
    default:
      if (!(value instanceof Tensor)) return algebra.apply(name as UnaryName, value, call);
      return algebra.map(value, call, (entry) => algebra.apply(name as UnaryName, entry, call));
  }
}

/** `sum`, `mean` or `prod` over a comprehension of arrays, which is taken entry by entry, as on paper. */
export function reduceArrays(algebra: Algebra, call: Call, items: readonly Value[], shape: Shape): Value {
  const name = call.callee.text;
  const entry = (k: number): Scalar => {
    if (name === 'prod') return algebra.productOf((i) => entryOf(items[i], k), 0, items.length, call);
    const sum = new Sum();
    for (const item of items) sum.add(entryOf(item, k), name === 'mean' ? 1 / items.length : 1);
    return algebra.total(sum, call);
  };
  return algebra.build(shape, call, entry, items.length);
}
