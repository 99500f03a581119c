import { Finding, quoted, replaceWith, Warning, written } from '../finding';
import type { Expression, VariableStatement } from '../syntax/tree';
import type { Evaluator } from './evaluator';
import { describeShape, shapeOf, Tensor } from './values';

/** A number this near a whole one is taken for it: 0.1 * 30 is meant to be 3. */
const ROUNDING = 1e-9;
const NAMES_BOUNDS = /bound|range|interval|limit/i;

/** The least and the greatest whole number from `low` to `high`. */
export function wholeRange(low: number, high: number, strict: readonly string[]): [number, number] {
  return [
    strict.includes('lower') ? Math.floor(low + ROUNDING) + 1 : Math.ceil(low - ROUNDING) + 0,
    strict.includes('upper') ? Math.ceil(high - ROUNDING) - 1 : Math.floor(high + ROUNDING) + 0,
  ];
}

export function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= ROUNDING;
}

/** Slips that leave the list sound: a number typed twice, and two bounds taken for two values. */
function doubtOf(allowed: Expression, values: Float64Array): Warning | undefined {
  if (allowed.kind === 'name' && values.length === 2 && NAMES_BOUNDS.test(allowed.text)) {
    const interval = `[${allowed.text}[1], ${allowed.text}[2]]`;
    const message =
      `This allows only ${written(values[0])} and ${written(values[1])}. ` + `For all between, write 'in ${interval}'.`;
    return new Warning('bounds', allowed, message, replaceWith(allowed, interval));
  }
  if (allowed.kind !== 'list') return undefined;
  const seen = new Set<number>();
  for (const [k, item] of allowed.items.entries()) {
    if ((item.kind === 'negation' ? item.operand : item).kind !== 'number') continue;
    if (seen.has(values[k])) {
      const fix = { title: 'Remove the repeat', start: allowed.items[k - 1].end, end: item.end, text: '' };
      const message = `${written(values[k])} is listed twice, and counts once. Decimals take a '.'.`;
      return new Warning('value', item, message, fix);
    }
    seen.add(values[k]);
  }
  return undefined;
}

/** The values of `in {…}` or `in sizes`, each once and in rising order. */
export function listedValues(evaluator: Evaluator, allowed: Expression, { whole }: VariableStatement): Float64Array {
  const given = evaluator.requireConstant(evaluator.outermost(allowed), allowed, 'A listed value');
  const quote = evaluator.algebra.quote(allowed);
  if (!(given instanceof Tensor) || (given.shape.length > 1 && !given.shape.includes(1)) || given.size === 0) {
    const found = given instanceof Tensor && given.size === 0 ? 'empty' : describeShape(shapeOf(given));
    const advice = 'Give a vector of the values that it may take, or bounds such as [0, 1].';
    throw new Finding('shape', allowed, `${quote} is ${found}. ${advice}`);
  }
  if (!given.numbers.every(Number.isFinite))
    throw new Finding('value', allowed, `${quote} holds an infinite value. List finite numbers.`);
  const odd = whole && given.numbers.find((value) => !isWhole(value));
  if (odd !== undefined)
    throw new Finding(
      'value',
      allowed,
      `${written(odd)} is not whole. Remove it, or the word ${quoted(whole?.word ?? '')}.`,
    );
  const doubt = doubtOf(allowed, given.numbers);
  if (doubt) evaluator.warnings.push(doubt);
  const sorted = given.numbers.map((value) => (whole ? Math.round(value) : value) + 0).sort();
  return sorted.filter((value, k) => value !== sorted[k - 1]);
}
