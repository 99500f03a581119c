/** Values agree but for the rounding of arithmetic if they differ by this share. */
const EXACT = 1e-9;
/** A column whose values take fewer steps than this, such as 1, 2, 3 or 10, 20, 30, adds up too easily to tell. */
const FEWEST_STEPS = 10;
/** The most that it counts for that one entry is as large as all the others together. */
const MOST_SURPRISE = 10;

/** The largest step that all the values are multiples of. */
function stepOf(values: readonly number[]): number {
  const floor = EXACT * values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  let step = 0;
  for (const value of values) {
    for (let rest = Math.abs(value); rest > floor;) [step, rest] = [rest, Math.min(step % rest, rest - (step % rest))];
    if (step > 0 && step < 1e3 * floor) break;
  }
  return step;
}

/** How likely a column is to fit as it does by chance, and what tells it from a multiple of another. */
export interface Fit {
  chance: number;
  pattern: string;
}

/** Undefined unless `value` is the sum of `others`, as nearly as figures that were rounded for show can be. */
export function fitAsSum(value: number, others: Float64Array): Fit | undefined {
  const miss = Math.abs(others.reduce((sum, other) => sum + other, 0) - value);
  // Checked first, since nearly every column fails it.
  if (!(miss <= 0.05 * Math.abs(value) + EXACT)) return undefined;
  const all = [value, ...others];
  const step = stepOf(all);
  const rounding = all.every(Number.isInteger) ? 0 : (Math.min(step, 0.1) * Math.sqrt(all.length)) / 2;
  if (miss > rounding + EXACT * Math.abs(value)) return undefined;
  const steps = Math.abs(value) / step;
  if (!(steps >= FEWEST_STEPS)) return { chance: 1, pattern: '' };
  const hasOneSign = others.every((other) => other * value >= 0);
  const count = others.filter((other) => other !== 0).length;
  const surprise = hasOneSign ? Math.min(MOST_SURPRISE, count * (count - 1)) : 1;
  const chance = count < 2 ? 1 : (2 * miss + step) / Math.abs(value) / surprise;
  return { chance, pattern: (others[0] / value).toPrecision(6) };
}

/**
 * Likewise for the mean, which may be rounded to `shown`. The middle of an even series is its mean, and tells nothing.
 */
export function fitAsMean(value: number, others: Float64Array, shown: number): Fit | undefined {
  const mean = others.reduce((sum, other) => sum + other, 0) / others.length;
  const miss = Math.abs(mean - value);
  if (!(miss <= shown / 2 + EXACT * Math.abs(value))) return undefined;
  const moment = (power: number): number =>
    others.reduce((sum, other) => sum + (other - mean) ** power, 0) / others.length;
  const spread = Math.sqrt(moment(2));
  const isSymmetric = Math.abs(moment(3)) <= Math.sqrt(EXACT) * spread ** 3;
  const chance = isSymmetric || spread < FEWEST_STEPS * shown ? 1 : Math.max(shown / spread, EXACT);
  return { chance, pattern: ((others[0] - mean) / spread).toPrecision(6) };
}

/** Of all the columns together. Those that are multiples of each other count once. */
export function jointChance(fits: readonly Fit[]): { chance: number; telling: number } {
  const distinct = new Map(fits.filter(({ chance }) => chance < 1).map(({ pattern, chance }) => [pattern, chance]));
  return { chance: [...distinct.values()].reduce((product, chance) => product * chance, 1), telling: distinct.size };
}
