/** From this length `set` and `fill` are worth their call. A loop that many share is optimised once, and early. */
const LONG = 200;

export function copyRange(source: Float64Array, from: number, to: number, target: Float64Array, at: number): void {
  if (to - from > LONG) target.set(source.subarray(from, to), at);
  else for (let k = from; k < to; k++) target[at++] = source[k];
}

export function clearRange(values: Float64Array, from: number, to: number): void {
  if (to - from > LONG) values.fill(0, from, to);
  else for (let k = from; k < to; k++) values[k] = 0;
}

/** As far as `source` reaches. */
export function negate(source: Float64Array, target: Float64Array): void {
  for (let k = 0; k < source.length; k++) target[k] = -source[k];
}

/** From index `from` to the end. */
export function addMultiple(target: Float64Array, from: number, factor: number, source: Float64Array): void {
  for (let k = from; k < target.length; k++) target[k] += factor * source[k];
}
