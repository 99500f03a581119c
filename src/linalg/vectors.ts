/**
 * Loops that many callers share, so that V8 optimises them once and early. On short arrays they also beat `set` and
 * `fill`.
 */

export function copyRange(source: Float64Array, from: number, to: number, target: Float64Array, at: number): void {
  for (let k = from; k < to; k++) target[at++] = source[k];
}

export function clearRange(values: Float64Array, from: number, to: number): void {
  for (let k = from; k < to; k++) values[k] = 0;
}
