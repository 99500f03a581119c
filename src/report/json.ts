import type { Result } from '../api/result';
import { inPieces } from './pieces';

/** Splits objects and lists of objects. One point, or one list of numbers, always fits in a string. */
function* parts(value: unknown): Generator<string> {
  if (Array.isArray(value) && typeof value[0] === 'object') {
    for (const [k, item] of value.entries()) yield `${k ? ',' : '['}${JSON.stringify(item) ?? 'null'}`;
    yield ']';
  } else if (typeof value === 'object' && value !== null && !Array.isArray(value)) {
    yield '{';
    const fields = Object.entries(value).filter(([, field]) => field !== undefined);
    for (const [k, [name, field]] of fields.entries()) {
      yield `${k ? ',' : ''}${JSON.stringify(name)}:`;
      yield* parts(field);
    }
    yield '}';
  } else yield JSON.stringify(value);
}

/** What `JSON.stringify` gives, and a line end. */
export function* jsonPieces(result: Result): Generator<string> {
  yield* inPieces(parts(result));
  yield '\n';
}
