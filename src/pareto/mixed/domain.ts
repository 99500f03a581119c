import type { Discrete, Model } from '../../language/model';
import type { Bounds } from '../../solver/programme';
import type { Goal } from '../problem';

/** How many of the values lie below `value`. */
function rank(values: Float64Array, value: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The least value that the variable may take from this one up: infinite if there is none. */
export function atLeast({ values }: Discrete, value: number): number {
  return values ? (values[rank(values, value)] ?? Infinity) : Math.ceil(value) + 0;
}

export function atMost(discrete: Discrete, value: number): number {
  return atLeast(discrete, value) === value ? value : below(discrete, value);
}

export function below({ values }: Discrete, value: number): number {
  return values ? (values[rank(values, value) - 1] ?? -Infinity) : Math.ceil(value) - 1;
}

export function above({ values }: Discrete, value: number): number {
  if (!values) return Math.floor(value) + 1;
  const next = rank(values, value);
  return values[values[next] === value ? next + 1 : next] ?? Infinity;
}

export function nearest(discrete: Discrete, value: number): number {
  const [low, high] = [atMost(discrete, value), atLeast(discrete, value)];
  return (value - low <= high - value ? low : high) + 0;
}

/** How far a value is from one that is allowed, as a share of the gap between its two neighbours. */
export function fractionOf(discrete: Discrete, value: number): number {
  const [low, high] = [atMost(discrete, value), atLeast(discrete, value)];
  return low === high ? 0 : Math.min(value - low, high - value) / (high - low);
}

export function countOf({ variable, values }: Discrete, { lower, upper }: Bounds): number {
  return values?.length ?? upper[variable] - lower[variable] + 1;
}

export function valuesOf(discrete: Discrete, bounds: Bounds): Float64Array {
  const least = bounds.lower[discrete.variable];
  return discrete.values ?? new Float64Array(countOf(discrete, bounds)).map((_, k) => least + k);
}

/** How many ways there are to make all the choices. */
export function combinationsOf(model: Model): number {
  return (model.discrete ?? []).reduce((product, each) => product * countOf(each, model), 1);
}

/** The model's bounds and the goal's together, each discrete variable's at values that it may take. */
export function boxOf(model: Model, { bounds }: Pick<Goal, 'bounds'>): Bounds {
  const lower = model.lower.map((end, j) => Math.max(end, bounds?.lower[j] ?? -Infinity));
  const upper = model.upper.map((end, j) => Math.min(end, bounds?.upper[j] ?? Infinity));
  for (const each of model.discrete ?? []) {
    lower[each.variable] = atLeast(each, lower[each.variable]);
    upper[each.variable] = atMost(each, upper[each.variable]);
  }
  return { lower, upper };
}
