import { Finding, quoted } from '../finding';
import type { Span } from '../lines';
import { type Axis, LabelSet, type Shape, shaped } from '../sets';

/**
 * The axis of entries that are paired in turn. It refuses two sets, and a table that is sorted otherwise than a set.
 */
export function pairAxes(a: Axis | undefined, b: Axis | undefined, at: Span): Axis | undefined {
  if (!a || !b || a === b) return a ?? b;
  if (a instanceof LabelSet && b instanceof LabelSet) {
    const message =
      `This pairs entries of the set ${quoted(a.name)} with entries of the set ${quoted(b.name)}. ` +
      'Use arrays over one set, or give each set an index of its own.';
    throw new Finding('index', at, message);
  }
  const [set, order] = a instanceof LabelSet ? [a, b] : [b, a];
  if (!(set instanceof LabelSet) || order instanceof LabelSet) return a;
  const objection = order.objection(set);
  if (objection) throw new Finding('index', at, objection);
  return set;
}

/** The first shape, with the axes of both. */
export function pairShapes(a: Shape, b: Shape, at: Span): Shape {
  if (!b.axes || a.axes === b.axes || a.length !== b.length) return a;
  return shaped(
    a,
    a.map((_, dimension) => pairAxes(a.axes?.[dimension], b.axes?.[dimension], at)),
  );
}
