import { gridPoints as countPoints } from '../language/options';

/** What rounding leaves of a weight that a projection has taken to zero. */
const ROUNDING = 1e-15;

export function equalWeights(q: number): number[] {
  return new Array<number>(q).fill(1 / q);
}

export function vertex(q: number, i: number): number[] {
  return Array.from({ length: q }, (_, k) => (k === i ? 1 : 0));
}

export function normalised(weights: readonly number[]): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / total);
}

export function mean(points: readonly (readonly number[])[]): number[] {
  return points[0].map((_, i) => points.reduce((sum, point) => sum + point[i], 0) / points.length);
}

export function distance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) ** 2;
  return Math.sqrt(sum);
}

/** The nearest point of the simplex: every entry is lowered by one amount, and cut off at zero (Michelot, 1986). */
export function project(point: readonly number[]): number[] {
  let shift = -Infinity;
  for (let count = 0, last = -1; count !== last;) {
    let sum = 0;
    last = count;
    count = 0;
    for (const value of point) {
      if (value <= shift) continue;
      sum += value;
      count++;
    }
    shift = Math.max(shift, (sum - 1) / count);
  }
  return point.map((value) => (value - shift > ROUNDING ? value - shift : 0));
}

export function gridSize(q: number, divisions: number): number {
  return countPoints(divisions, q);
}

/** The most divisions, and at least one, that give no more than `points`. */
export function divisionsFor(q: number, points: number): number {
  let divisions = 1;
  while (gridSize(q, divisions + 1) <= points) divisions++;
  return divisions;
}

export function defaultDivisions(q: number): number {
  return q === 2 ? 200 : q === 3 ? 49 : divisionsFor(q, 3060);
}

/** Every λ = k / divisions, one after another, in an order in which each is a neighbour of the last. */
export function gridWeights(q: number, divisions: number): Float64Array {
  const grid = new Float64Array(q * gridSize(q, divisions));
  const counts = new Int32Array(q);
  let at = 0;
  const walk = (axis: number, left: number, isReversed: boolean): void => {
    if (axis === q - 1) {
      counts[axis] = left;
      for (let i = 0; i < q; i++) grid[at++] = counts[i] / divisions;
      return;
    }
    for (let step = 0; step <= left; step++) {
      const count = (counts[axis] = isReversed ? left - step : step);
      walk(axis + 1, left - count, isReversed !== (count % 2 === 1));
    }
  };
  walk(0, divisions, false);
  return grid;
}

/** The same as a list. */
export function gridPoints(q: number, divisions: number): number[][] {
  const grid = gridWeights(q, divisions);
  return Array.from({ length: grid.length / q }, (_, k) => Array.from(grid.subarray(k * q, (k + 1) * q)));
}
