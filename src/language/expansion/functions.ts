import type { UnaryName } from '../../calculus/operations';
import { Finding } from '../finding';
import type { Call } from '../syntax/tree';
import { type Algebra, Sum } from './algebra';
import { describeShape, entryOf, isConstant, type Scalar, shapeOf, sizeOf, Tensor, type Value } from './values';

const ROUNDINGS: Record<string, (value: number) => number> = {
  abs: Math.abs,
  floor: Math.floor,
  ceil: Math.ceil,
  round: (value) => Math.sign(value) * Math.round(Math.abs(value)),
};

function notSmooth(algebra: Algebra, call: Call): Finding {
  const { text } = call.callee;
  const [first, second] = call.args.map((argument) => algebra.excerpt(argument));
  const t = /\bt\b/.test(algebra.excerpt(call)) ? 'bound' : 't';
  let advice = 'Snee handles continuous variables only: leave it out, and round the answer.';
  if (text === 'abs') {
    advice = `To keep it small, add 'var ${t}' with 'subject to -${t} <= ${first} <= ${t}', and use ${t} in its place.`;
  } else if (text === 'min' || text === 'max') {
    const [relation, aim] = text === 'max' ? ['>=', 'small'] : ['<=', 'large'];
    const sides = call.args[0].kind === 'comprehension' ? [`[${first}]`] : second ? [first, second] : [first];
    const constraints = sides.map((side) => `'subject to ${t} ${relation} ${side}'`).join(' and ');
    advice =
      `To keep it ${aim}, add 'var ${t}' with ${constraints}${call.args.length > 2 ? ' and so on' : ''}, ` +
      `and use ${t} in its place.`;
  }
  return new Finding('not-smooth', call, `'${text}' is not smooth, so it takes constants only. ${advice}`);
}

function nothingTo(algebra: Algebra, call: Call): Finding {
  return new Finding('value', call, `${algebra.quote(call)} has no value, since it has no entries.`);
}

function extreme(algebra: Algebra, call: Call, values: readonly Value[]): number {
  const pick = call.callee.text === 'min' ? Math.min : Math.max;
  let best: number | undefined;
  for (const value of values) {
    if (!isConstant(value)) throw notSmooth(algebra, call);
    const size = sizeOf(shapeOf(value));
    algebra.budget.spend(size, call);
    for (let k = 0; k < size; k++) best = pick(best ?? (entryOf(value, k) as number), entryOf(value, k) as number);
  }
  if (best === undefined) throw nothingTo(algebra, call);
  return best;
}

function transpose(algebra: Algebra, call: Call, value: Value): Value {
  if (!(value instanceof Tensor) || value.shape.length === 1) return value;
  const [rows, columns] = value.shape;
  return algebra.build([columns, rows], call, (k) => value.get((k % rows) * columns + Math.floor(k / rows)));
}

function dot(algebra: Algebra, call: Call, [a, b]: readonly Value[]): Value {
  const [left, right] = call.args;
  const [aShape, bShape] = [shapeOf(a), shapeOf(b)];
  if (aShape.length === 1 && bShape.length === 1 && aShape[0] === bShape[0])
    return algebra.matrixProduct(a, b, left, right);
  const advice = aShape.length === 2 || bShape.length === 2 ? " For a matrix product, write '@'." : '';
  const { message } = algebra.mismatch(left, aShape, right, bShape, `'dot' takes two vectors of one length.${advice}`);
  throw new Finding('shape', call, message);
}

/** Any built-in but `csv`, on evaluated arguments. */
export function callBuiltin(algebra: Algebra, call: Call, values: readonly Value[]): Value {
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
      throw new Finding(
        'shape',
        call,
        `${algebra.quote(call.args[0])} is ${describeShape([])}. 'len' takes a vector or a matrix.`,
      );
    case 'min':
    case 'max':
      return extreme(algebra, call, values);
    case 'abs':
    case 'floor':
    case 'ceil':
    case 'round':
      if (!isConstant(value)) throw notSmooth(algebra, call);
      return algebra.map(value, call, (entry) => ROUNDINGS[name](entry as number));
    default:
      if (!(value instanceof Tensor)) return algebra.apply(name as UnaryName, value, call);
      return algebra.map(value, call, (entry) => algebra.apply(name as UnaryName, entry, call));
  }
}

/** `sum`, `mean` or `prod` over a comprehension of arrays, which is taken entry by entry, as on paper. */
export function reduceArrays(algebra: Algebra, call: Call, items: readonly Value[]): Value {
  const name = call.callee.text;
  const entry = (k: number): Scalar => {
    if (name === 'prod') return algebra.productOf((i) => entryOf(items[i], k), 0, items.length, call);
    const sum = new Sum();
    for (const item of items) sum.add(entryOf(item, k), name === 'mean' ? 1 / items.length : 1);
    return algebra.total(sum, call);
  };
  return algebra.build(shapeOf(items[0]), call, entry, items.length);
}
