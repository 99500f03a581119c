// Timing, checking and wording, for every row.

/** A speed means nothing beside a wrong answer, so this ends the row and fails the run. */
export class WrongAnswer extends Error {}

export function check(holds, message) {
  if (!holds) throw new WrongAnswer(message);
}

export function checkAgree(what, ours, theirs, tolerance) {
  const [got, expected] = [[ours].flat(), [theirs].flat()];
  const agree = expected.every((value, i) => Math.abs(got[i] - value) <= tolerance * Math.abs(value));
  check(agree, `${what} is ${got.join(', ')}, and should be ${expected.join(', ')}`);
}

/** The run, of `count`, with the median `seconds`. */
export function medianRun(count, run) {
  return Array.from({ length: count }, run).sort((a, b) => a.seconds - b.seconds)[Math.floor(count / 2)];
}

/** The result of `run`, with `seconds` taken by our own clock. */
export function timed(run) {
  const began = performance.now();
  const result = run();
  return { ...result, seconds: (performance.now() - began) / 1000 };
}

export const geometricMean = (values) => Math.exp(values.reduce((sum, v) => sum + Math.log(v), 0) / values.length);

export const rounded = (value) => String(Number(value.toPrecision(3)));
export const duration = (seconds) => (seconds < 1 ? `${rounded(1000 * seconds)} ms` : `${rounded(seconds)} s`);

function judged(what, value, unit, target, met) {
  return { text: `${what}: ${rounded(value)}${unit} (target: ${target}${unit})`, met };
}

export const atMost = (what, value, limit, unit) => judged(what, value, unit, `at most ${limit}`, value <= limit);
export const atLeast = (what, value, limit, unit) => judged(what, value, unit, `at least ${limit}`, value >= limit);
