import { written } from '../language/finding';
import { setOf, type Shape } from '../language/sets';

const DIGITS = 4;
/** A value this far below its neighbours is rounding noise. */
const NOISE = 1e-12;

export function number(value: number, digits = DIGITS): string {
  const size = Math.abs(value);
  if (size >= 1e9 && size < Infinity) return value.toExponential(digits - 1).replace(/\.?0*e\+/, 'e');
  return written(value, Math.max(digits, Math.min(9, Math.ceil(Math.log10(size + 1)))));
}

/** An array as it would be written, cut to the first `most` entries of the first `most` rows. */
export function array(values: ArrayLike<number>, shape: Shape, most: number, digits = DIGITS): string {
  const list = (dimension: number, item: (k: number) => string): string => {
    const labels = setOf(shape, dimension)?.labels;
    const length = shape[dimension];
    const items = Array.from({ length: Math.min(length, most) }, (_, k) =>
      labels ? `${labels[k]}: ${item(k)}` : item(k),
    );
    const text = `${items.join(', ')}${length > most ? ', …' : ''}`;
    return labels ? `{${text}}` : `[${text}]`;
  };
  if (shape.length === 0) return number(values[0], digits);
  if (shape.length === 1) return list(0, (k) => number(values[k], digits));
  return list(0, (row) => list(1, (column) => number(values[row * shape[1] + column], digits)));
}

export function extent(values: ArrayLike<number>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let k = 0; k < values.length; k++) [low, high] = [Math.min(low, values[k]), Math.max(high, values[k])];
  return [low, high];
}

export function withoutNoise(values: number[]): number[] {
  const largest = Math.max(...extent(values).map(Math.abs));
  return values.map((value) => (Math.abs(value) < NOISE * largest ? 0 : value));
}

export function withUnit(text: string, unit: string | undefined): string {
  return unit ? `${text} ${unit}` : text;
}
