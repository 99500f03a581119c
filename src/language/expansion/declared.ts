import { Finding, grouped, plural, quoted } from '../finding';
import { labelKey, LabelSet, setOf, type Shape, shaped, shapeFrom } from '../sets';
import { type Braces, type Expression, type FormulaStatement, isTableCall, type Name, type Text } from '../syntax/tree';
import type { Evaluator } from './evaluator';
import { transpose } from './functions';
import { pairShapes } from './pairing';
import { describeShape, entryOf, sameShape, Tensor, type Value } from './values';

/** The set that a `set` statement lists, or reads from a table. */
export function declaredSet(evaluator: Evaluator, { name, body }: FormulaStatement): LabelSet {
  const { text } = name as Name;
  if (isTableCall(body)) {
    const [path, column] = body.args as Text[];
    const labels = evaluator.tables.labels(path, column);
    evaluator.algebra.budget.spend(labels.length, body);
    return new LabelSet(text, labels, column?.text);
  }
  const { labels } = body as Braces;
  const seen = new Set<string>();
  for (const label of labels) {
    const key = labelKey(label.text);
    if (key === '') throw new Finding('index', label, 'A label cannot be empty.');
    if (seen.has(key)) {
      const message = `${quoted(label.text)} is already in the set. Labels must differ in more than case and spaces.`;
      throw new Finding('duplicate-name', label, message);
    }
    seen.add(key);
  }
  const set = new LabelSet(
    text,
    labels.map((label) => label.text),
  );
  for (const label of labels) evaluator.labels.uses.set(label, set);
  return set;
}

/** The shape that `[Plant, 24]` after a name gives it. */
export function declaredShape(evaluator: Evaluator, name: Name, sizes: Expression[]): Shape {
  if (sizes.length > 2) {
    const at = { start: name.start, end: sizes[sizes.length - 1].end + 1 };
    throw new Finding('shape', at, `${quoted(name.text)} has ${sizes.length} sizes, and an array has at most two.`);
  }
  const sets = sizes.map((size) => evaluator.labels.setNamed(size));
  const lengths = sizes.map((size, k) => {
    evaluator.algebra.budget.spend(evaluator.costs.of(size), size);
    const length = sets[k]?.size ?? evaluator.whole(size, 'A size', 'shape');
    if (length >= 1) return length;
    throw new Finding('shape', size, `The size of ${quoted(name.text)} must be at least 1, not ${length}.`);
  });
  return shaped(lengths, sets);
}

/** `{gas: 0.4, coal: 0.95}`, in the order of the shape's first set. For a matrix, each value is a row. */
export function fromBraces(evaluator: Evaluator, braces: Braces, shape: Shape | undefined): Tensor {
  const set = shape && setOf(shape, 0);
  if (!shape || !set) {
    const message = "Values by label are for an array that is declared over a set: 'param cost[Plant] = {coal: 55}'.";
    throw new Finding('index', braces, message);
  }
  const rowShape = shapeFrom([shape, 1]);
  const rows = new Map<number, Value>();
  braces.labels.forEach((label, k) => {
    const position = evaluator.labels.positionIn(set, label, label);
    if (rows.has(position)) throw new Finding('index', label, `${quoted(label.text)} is given twice. Remove one.`);
    rows.set(position, fitted(evaluator, braces.values[k], rowShape, label.text));
  });
  const missing = set.labels.filter((_, position) => !rows.has(position));
  if (missing.length > 0) {
    const more = missing.length > 1 ? ` and ${grouped(missing.length - 1)} more` : '';
    const given = missing.map((label) => `"${label}": 0`).join(', ');
    const { end } = braces.values[braces.values.length - 1];
    const fix = { title: 'Add the missing labels', start: end, end, text: `, ${given}` };
    const message =
      `There is no value for ${quoted(missing[0])}${more}. ` + `Give one for each label of ${quoted(set.name)}.`;
    throw new Finding('index', braces, message, fix);
  }
  const width = shape[1] ?? 1;
  return evaluator.algebra.build(shape, braces, (k) => entryOf(rows.get(Math.floor(k / width)) as Value, k % width));
}

/** A table may have its sets the other way round, or hold a vector as its only row or column. */
function arranged(evaluator: Evaluator, table: Tensor, shape: Shape, at: Expression): Tensor {
  const from = table.shape;
  if (from.length < 2) return table;
  if (shape.length === 1 && from.includes(1)) {
    const isRow = setOf(from, 1) !== undefined || (from[0] === 1 && from[1] > 1);
    return from[isRow ? 0 : 1] === 1 ? table.reshaped(shapeFrom([from, isRow ? 1 : 0])) : table;
  }
  const isSwapped = [0, 1].some((k) => setOf(from, k) && setOf(from, k) !== setOf(shape, k));
  return isSwapped ? (transpose(evaluator.algebra, at, table) as Tensor) : table;
}

/** The value of what is given for `name`, which has this shape. One number stands for every entry. */
export function fitted(evaluator: Evaluator, expression: Expression, shape: Shape, name: string): Value {
  const given = evaluator.expecting(shape, expression);
  if (!(given instanceof Tensor)) return given;
  const readsTable = isTableCall(expression) && shape.axes !== undefined;
  const value = readsTable ? arranged(evaluator, given, shape, expression) : given;
  const paired = pairShapes(shape, value.shape, expression);
  if (sameShape(value.shape, shape)) return value.reshaped(paired);
  const found = `${evaluator.algebra.quote(expression)} is ${describeShape(value.shape)}`;
  const wanted = `${quoted(name)} is ${describeShape(shape)}`;
  const unmatched = shape.map((_, k) => setOf(shape, k)).find((set, k) => set && value.shape[k] !== set.size);
  if (readsTable && unmatched && value.shape.length === shape.length) {
    const advice =
      `The table has no labels of ${quoted(unmatched.name)}, so it is read in order, ` +
      `and needs ${plural(unmatched.size, 'entry', 'entries')} for them.`;
    throw new Finding('data', expression, `${found}, but ${wanted}. ${advice}`);
  }
  const advice = `Give one number${shape.length > 0 ? ', or one for each entry' : ''}.`;
  throw new Finding('shape', expression, `${found}, but ${wanted}. ${advice}`);
}
