import { formatWithin } from '../format';
import type { Axis, Figure } from './figure';

export interface Scale {
  min: number;
  max: number;
  log: boolean;
  /** From 0 at `min` to 1 at `max`. */
  share(value: number): number;
  valueAt(share: number): number;
  /** At most about `count` round values. */
  ticks(count: number): number[];
  format(value: number): string;
}

function linearTicks(min: number, max: number, count: number, whole = false): number[] {
  const rough = (max - min) / Math.max(2, count);
  const power = 10 ** Math.floor(Math.log10(rough));
  const round = power * ([1, 2, 5].find((factor) => factor * power >= 0.8 * rough) ?? 10);
  const step = whole ? Math.max(1, round) : round;
  const first = Math.ceil(min / step - 1e-9);
  const length = Math.floor(max / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, k) => Number(((first + k) * step).toPrecision(14)));
}

function logTicks(min: number, max: number, count: number): number[] {
  if (max / min < 5) return linearTicks(min, max, count);
  const decades = Math.log10(max / min);
  const factors = 3 * decades <= count + 1 || decades < 1.5 ? [1, 2, 5] : [1];
  const stride = factors.length > 1 ? 1 : Math.ceil(decades / Math.max(2, count));
  const ticks: number[] = [];
  for (let power = Math.floor(Math.log10(min) + 0.5) - stride; 10 ** power <= max; power += stride) {
    ticks.push(...factors.map((factor) => Number(`${factor}e${power}`)));
  }
  return ticks.filter((tick) => tick >= min && tick <= max);
}

export function scaleBetween(min: number, max: number, { log = false, whole }: Pick<Axis, 'log' | 'whole'>): Scale {
  const [from, to] = log ? [Math.log(min), Math.log(max)] : [min, max];
  return {
    min,
    max,
    log,
    share: (value) => ((log ? Math.log(value) : value) - from) / (to - from),
    valueAt: (share) => (log ? Math.exp(from + share * (to - from)) : from + share * (to - from)),
    ticks: (count) => (log ? logTicks(min, max, count) : linearTicks(min, max, count, whole)),
    format: (value) => formatWithin(value, log ? Math.min(value, max - min) : max - min),
  };
}

/** The least and the greatest value along an axis. */
export function extentOf({ series }: Pick<Figure, 'series'>, axis: Axis): [number, number] {
  let [min, max] = [Infinity, -Infinity];
  const take = (value: number): void => {
    if (!Number.isFinite(value)) return;
    if (value < min) min = value;
    if (value > max) max = value;
  };
  axis.covers?.forEach(take);
  for (const { spots } of series) for (const spot of spots) take(axis.value(spot));
  return min <= max ? [min, max] : [1, 2];
}

/** A scale for each axis that holds every point, with `margin` of its length to spare at each end. */
export function scalesOf(figure: Figure, margin: number): Scale[] {
  return figure.axes.map((axis) => {
    const [min, max] = extentOf(figure, axis);
    const size = Math.max(Math.abs(min), Math.abs(max));
    if (max - min <= Math.max(1e-9 * size, axis.noise ?? 0)) {
      const room = size > (axis.noise ?? 0) ? size / 10 : 1;
      return scaleBetween(min - room, max + room, axis);
    }
    const tight = scaleBetween(min, max, axis);
    return scaleBetween(tight.valueAt(-margin), tight.valueAt(1 + margin), axis);
  });
}
