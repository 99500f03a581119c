export const list = <T>(length: number, entry: (i: number) => T) => Array.from({ length }, (_, i) => entry(i));
export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
export const dot = (a: number[], b: number[]) => sum(a.map((value, i) => value * b[i]));
export const minus = (a: number[], b: number[]) => a.map((value, i) => value - b[i]);
export const times = (matrix: number[][], vector: number[]) => matrix.map((row) => dot(row, vector));
export const distance = (a: number[], b: number[]) => Math.hypot(...minus(a, b));
export const shares = (values: number[]) => values.map((value) => value / sum(values));

/** Where `f` changes sign between `low` and `high`, by bisection. */
export function rootOf(f: (x: number) => number, low: number, high: number): number {
  const middle = (low + high) / 2;
  if (middle === low || middle === high) return middle;
  return f(middle) > 0 === f(low) > 0 ? rootOf(f, middle, high) : rootOf(f, low, middle);
}

/** Park and Miller's generator, so that a seed names one problem for good. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = 1 + (Math.imul(seed + 1, 2654435761) >>> 2);
  }

  between(low: number, high: number) {
    this.state = (this.state * 48271) % 2147483647;
    return low + ((high - low) * this.state) / 2147483647;
  }

  /** Both ends included. */
  whole(low: number, high: number) {
    return Math.floor(this.between(low, high + 1));
  }

  chance(probability: number) {
    return this.between(0, 1) < probability;
  }

  vector(length: number, reach = 1) {
    return list(length, () => this.between(-reach, reach));
  }

  weights(count: number) {
    return shares(list(count, () => this.between(0.2, 1)));
  }
}
