import type { Result, Sample } from '../api/result';

const LEAST_PACKED = 1000;

type Values = number[] | Float64Array;

function withEachX(result: Result, change: (x: Values) => Values): Result {
  if ((result.variables?.length ?? 0) < LEAST_PACKED) return result;
  const changed = <T extends Sample>(samples: T[]): T[] => samples.map((each) => ({ ...each, x: change(each.x) }));
  const { front, subfront } = result;
  return {
    ...result,
    ...(front && { front: changed(front) }),
    ...(subfront && { subfront: { ...subfront, points: changed(subfront.points) } }),
  };
}

/**
 * A result for another thread, and the buffers to move with it. Numbers in a plain array arrive boxed, at three times
 * their size, and a large model's points would fill a heap whose overflow ends the whole process.
 */
export function packed(result: Result): [Result, ArrayBuffer[]] {
  const buffers: ArrayBuffer[] = [];
  const pack = (x: Values): Float64Array<ArrayBuffer> => {
    const values = new Float64Array(x);
    buffers.push(values.buffer);
    return values;
  };
  return [withEachX(result, pack), buffers];
}

export function unpacked(result: Result): Result {
  return withEachX(result, (x) => {
    // Several times as fast as `Array.from`, and with no room to spare.
    const values = new Array<number>(x.length);
    for (let i = 0; i < x.length; i++) values[i] = x[i];
    return values;
  });
}
