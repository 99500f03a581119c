import { Finding, replaceWith, Warning } from '../finding';
import type { Call } from '../syntax/tree';
import type { Algebra } from './algebra';
import { entryOf, isConstant, type Scalar, shapeOf, sizeOf, Tensor, type Value } from './values';

export function nothingTo(algebra: Algebra, call: Call): Finding {
  return new Finding('value', call, `${algebra.quote(call)} has no value, since it has no entries.`);
}

/**
 * `min` and `max`. Of several constant arrays, they once gave the one extreme of all the entries, and a file from that
 * time must keep its meaning: see `earlier.ts`.
 */
export class Extremes {
  /** The calls that the two readings differ on. */
  readonly disputed = new Set<Call>();

  constructor(
    private readonly algebra: Algebra,
    private readonly poolsConstants: boolean,
  ) {}

  /** Of one value, its extreme entry. Of more, or of a loop's, entry by entry. */
  apply(call: Call, values: readonly Value[], isLoop = false): Value {
    const { algebra } = this;
    if (values.length === 1 && !isLoop) return this.ofAll(call, values);
    if (values.some((value) => value instanceof Tensor) && values.every(isConstant)) {
      this.disputed.add(call);
      if (this.poolsConstants) return this.ofAll(call, values);
    }
    const shape = algebra.commonShape(values, (k) => call.args[isLoop ? 0 : k]);
    const entry = (k: number): Scalar =>
      algebra.extreme(
        call,
        values.map((value) => entryOf(value, k)),
      );
    return shape.length === 0 ? entry(0) : algebra.build(shape, call, entry, values.length);
  }

  /** For a file that is read the earlier way. */
  warnings(): Warning[] {
    return [...this.disputed].map((call) => {
      const { text } = call.callee;
      const { source } = this.algebra;
      const parts = call.args.map((part) => (part.kind === 'comprehension' ? part.body : part));
      let spelt = source.slice(call.start, call.end);
      for (const { start, end } of parts.toReversed())
        spelt =
          spelt.slice(0, start - call.start) + `${text}(${source.slice(start, end)})` + spelt.slice(end - call.start);
      const message =
        `This is one number, the ${text === 'max' ? 'largest' : 'smallest'} of all the entries, ` +
        `as it was in Snee 0.1. ` +
        `In a file with sets, kinks or other newer forms it goes entry by entry. ` +
        `To be sure, take '${text}' of each array first, or of their entries in a loop.`;
      return new Warning('shape', call, message, { ...replaceWith(call, spelt), title: 'Keep it one number' });
    });
  }

  private ofAll(call: Call, values: readonly Value[]): Scalar {
    const entries = values.flatMap((value) => {
      const size = sizeOf(shapeOf(value));
      this.algebra.budget.spend(size, call);
      return Array.from({ length: size }, (_, k) => entryOf(value, k));
    });
    if (entries.length === 0) throw nothingTo(this.algebra, call);
    return this.algebra.extreme(call, entries);
  }
}
