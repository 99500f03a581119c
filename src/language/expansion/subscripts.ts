import { Finding, plural, quoted } from '../finding';
import type { Subscript } from '../syntax/tree';
import type { Algebra } from './algebra';
import type { Evaluator } from './evaluator';
import { describeShape, shapeOf, Tensor, type Value } from './values';

/** The entry or the slice of `array` that a subscript asks for. */
export function pick(evaluator: Evaluator, subscript: Subscript, array: Value): Value {
  const { target, indices } = subscript;
  const { algebra } = evaluator;
  if (!(array instanceof Tensor) || array.shape.length !== indices.length)
    throw wrongIndexCount(algebra, subscript, array);
  const origins = target.kind === 'name' && target.definition ? evaluator.origins[target.definition.id] : undefined;
  const shape: number[] = [];
  let offset = 0;
  for (let axis = 0; axis < indices.length; axis++) {
    const index = indices[axis];
    const origin = origins ? origins[axis] : 1;
    const length = array.shape[axis];
    const from = evaluator.whole(index.kind === 'range' ? index.from : index, 'An index');
    const to = index.kind === 'range' ? evaluator.whole(index.to, 'An index') : from;
    // x[2..n] is empty for n = 1, but x[3..1] is a mistake.
    if (to < from - 1 || from < origin || to >= origin + length)
      throw outOfRange(algebra, subscript, axis, [from, to], origin, length);
    if (index.kind === 'range') shape.push(to - from + 1);
    offset = offset * length + from - origin;
  }
  if (shape.length === 0) return array.get(offset);
  const stride = indices[0].kind === 'range' ? (array.shape[1] ?? 1) : 1;
  const width = shape[1] ?? 1;
  return algebra.build(shape, subscript, (k) => array.get(offset + Math.floor(k / width) * stride + (k % width)));
}

function wrongIndexCount(algebra: Algebra, subscript: Subscript, array: Value): Finding {
  const shape = shapeOf(array);
  const name = algebra.excerpt(subscript.target);
  const advice =
    shape.length === 0
      ? 'It takes no index.'
      : shape.length === 1
        ? `It takes one index, from 1 to ${shape[0]}.`
        : `Write ${name}[i, j] for an entry, or ${name}[i, 1..${shape[1]}] for a row.`;
  return new Finding(
    shape.length === 0 ? 'shape' : 'index',
    subscript,
    `${quoted(name)} is ${describeShape(shape)}. ${advice}`,
  );
}

function outOfRange(
  algebra: Algebra,
  { target, indices }: Subscript,
  axis: number,
  [from, to]: number[],
  origin: number,
  length: number,
): Finding {
  const index = indices[axis];
  const name = algebra.quote(target);
  const wanted = index.kind === 'range' ? `${from}..${to}` : String(from);
  if (to < from - 1)
    return new Finding('index', index, `The slice ${wanted} runs backwards. Put the smaller end first.`);
  const [one, many] =
    indices.length === 1 ? ['entry', 'entries'] : axis === 0 ? ['row', 'rows'] : ['column', 'columns'];
  const valid = length === 0 ? `has ${plural(0, one, many)}` : `has the ${many} ${origin}..${origin + length - 1}`;
  return new Finding('index', index, `Index ${wanted} is out of range: ${name} ${valid}.`);
}
