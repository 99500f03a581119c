import { Finding, plural, quoted, replaceWith } from '../finding';
import type { Span } from '../lines';
import { type LabelSet, setOf, type Shape, shaped, shapeFrom } from '../sets';
import type { Expression, Subscript } from '../syntax/tree';
import type { Algebra } from './algebra';
import type { Evaluator } from './evaluator';
import { pairAxes } from './pairing';
import { describeShape, shapeOf, Tensor, type Value } from './values';

/** The entry or the slice of `array` that a subscript asks for. */
export function pick(evaluator: Evaluator, subscript: Subscript, array: Value): Value {
  const { target, indices } = subscript;
  const index = indices[0];
  const isPlain = array instanceof Tensor && array.shape.length === 1 && !array.shape.axes;
  if (isPlain && indices.length === 1 && index.kind === 'number' && target.kind === 'name' && target.definition) {
    const offset = index.value - (evaluator.origins[target.definition.id]?.[0] ?? 1);
    if (Number.isInteger(offset) && offset >= 0 && offset < array.size) return array.get(offset);
  }
  return pickAnyKind(evaluator, subscript, array);
}

function pickAnyKind(evaluator: Evaluator, subscript: Subscript, array: Value): Value {
  const { target, indices } = subscript;
  const { algebra } = evaluator;
  if (!(array instanceof Tensor) || array.shape.length !== indices.length)
    throw wrongIndexCount(algebra, subscript, array);
  const origins = target.kind === 'name' && target.definition ? evaluator.origins[target.definition.id] : undefined;
  const kept: [Shape, number][] = [];
  let offset = 0;
  let keepsRows = false;
  for (let axis = 0; axis < indices.length; axis++) {
    const index = indices[axis];
    const origin = origins ? origins[axis] : 1;
    const length = array.shape[axis];
    const set = evaluator.labels.setNamed(index);
    let from = origin;
    if (set) {
      requireSet(evaluator, array.shape, axis, set, index);
      kept.push([shaped([length], [set]), 0]);
    } else {
      from = indexIn(evaluator, array.shape, axis, origin, index.kind === 'range' ? index.from : index);
      const to = index.kind === 'range' ? indexIn(evaluator, array.shape, axis, origin, index.to) : from;
      // x[2..n] is empty for n = 1, but x[3..1] is a mistake.
      if (to < from - 1 || from < origin || to >= origin + length)
        throw outOfRange(algebra, subscript, axis, [from, to], origin, length);
      if (index.kind === 'range') kept.push(to - from + 1 === length ? [array.shape, axis] : [[to - from + 1], 0]);
    }
    keepsRows ||= axis === 0 && kept.length > 0;
    offset = offset * length + from - origin;
  }
  if (kept.length === 0) return array.get(offset);
  const shape = shapeFrom(...kept);
  const stride = keepsRows ? (array.shape[1] ?? 1) : 1;
  const width = shape[1] ?? 1;
  return algebra.build(shape, subscript, (k) => array.get(offset + Math.floor(k / width) * stride + (k % width)));
}

/** An array with no set of its own will do for one of the same length. */
function requireSet({ algebra }: Evaluator, shape: Shape, axis: number, set: LabelSet, at: Span): void {
  pairAxes(shape.axes?.[axis], set, at);
  if (shape[axis] === set.size) return;
  const found = `${algebra.quote(at)} stands for ${plural(set.size, 'label')} of ${quoted(set.name)}`;
  throw new Finding('index', at, `${found}, but the array has ${plural(shape[axis], 'entry', 'entries')} there.`);
}

/** The number that an index or a label stands for, along one dimension whose first entry is `origin`. */
export function indexIn(evaluator: Evaluator, shape: Shape, axis: number, origin: number, index: Expression): number {
  const { labels, algebra } = evaluator;
  const set = setOf(shape, axis);
  const label = labels.of(index);
  if (label && set) return origin + labels.positionIn(set, label, index);
  if (label && 'set' in label) {
    requireSet(evaluator, shape, axis, label.set, index);
    return origin + label.position;
  }
  if (label) {
    const message =
      `${algebra.quote(index)} is a label, but the entries here are numbered. ` + `Declare the array over a set.`;
    throw new Finding('index', index, message);
  }
  const number = evaluator.whole(index, 'An index');
  const namesake = set?.hasNumbers ? set.find(String(number)) : undefined;
  if (!set || namesake === undefined || namesake === number - 1) return number;
  const message =
    `A number here counts the entries, ` +
    `and ${number} is also a label of ${quoted(set.name)}. For the label, write "${number}".`;
  throw new Finding('index', index, message, index.kind === 'number' ? replaceWith(index, `"${number}"`) : undefined);
}

function wrongIndexCount(algebra: Algebra, subscript: Subscript, array: Value): Finding {
  const shape = shapeOf(array);
  const name = algebra.excerpt(subscript.target);
  const advice =
    shape.length === 0
      ? 'It takes no index.'
      : shape.length === 1
        ? `It takes one index, from 1 to ${shape[0]}.`
        : `Write ${name}[i, j] for an entry, or ${name}[i, ${setOf(shape, 1)?.name ?? `1..${shape[1]}`}] for a row.`;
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
