import type { Figure } from './figure';
import { clipText, label, strokes, textWidth, type LineMark, type Projection, type Size } from './marks';
import { scalesOf, type Scale } from './scale';
import type { Palette } from './styles';

export const FLAT_MARGIN = 0.05;

/** As many ticks as have room along and up a plot of this size. */
export function flatTicks([across, up]: readonly Scale[], { width, height }: Size): number[][] {
  const widest = Math.max(0, ...across.ticks(5).map((tick) => textWidth(across.format(tick))));
  return [across.ticks(Math.min(7, (width - 70) / (widest + 40))), up.ticks(Math.min(7, (height - 50) / 48))];
}

/** The dashed lines of the axes' limits and of any diagonal, between positions that `at` gives for a pair of values. */
export function limitLines(
  { axes, diagonal }: Figure,
  [across, up]: readonly Scale[],
  palette: Palette,
  at: (x: number, y: number) => number[],
): LineMark[] {
  const within = (limit: number | undefined, { min, max }: Scale): number[] =>
    limit !== undefined && limit > min && limit < max ? [limit] : [];
  const runs = [
    ...within(axes[0].limit, across).map((x) => [...at(x, up.min), ...at(x, up.max)]),
    ...within(axes[1].limit, up).map((y) => [...at(across.min, y), ...at(across.max, y)]),
  ];
  const [low, high] = [Math.max(across.min, up.min), Math.min(across.max, up.max)];
  return [
    ...runs.map((run) => strokes([run], palette.green, 1.5)),
    ...(diagonal && low < high ? [strokes([[...at(low, low), ...at(high, high)]], palette.faint)] : []),
  ].map((line) => ({ ...line, dashed: true }));
}

/** Two axes at right angles, for SVG. In the panel Chart.js draws these. */
export function flat(figure: Figure, size: Size, palette: Palette, scales = scalesOf(figure, FLAT_MARGIN)): Projection {
  const [across, up] = scales;
  const [xs, ys] = flatTicks(scales, size);
  const left = 32 + Math.max(0, ...ys.map((tick) => textWidth(up.format(tick))));
  const [right, top, bottom] = [size.width - 20, 12, size.height - 42];
  const column = (x: number): number => left + across.share(x) * (right - left);
  const row = (y: number): number => bottom - up.share(y) * (bottom - top);
  const [first, second] = figure.axes;
  return {
    place: (spot) => [column(first.value(spot)), row(second.value(spot))],
    guides: [
      strokes(
        xs.map((x) => [column(x), top, column(x), bottom]),
        palette.grid,
      ),
      strokes(
        ys.map((y) => [left, row(y), right, row(y)]),
        palette.grid,
      ),
      strokes([[left, top, left, bottom, right, bottom]], palette.faint),
      ...limitLines(figure, scales, palette, (x, y) => [column(x), row(y)]),
      ...xs.map((x) => label([column(x), bottom + 12], across.format(x), palette.faint)),
      ...ys.map((y) => label([left - 6, row(y)], up.format(y), palette.faint, { align: 'end' })),
      label([(left + right) / 2, bottom + 31], clipText(first.label, right - left), palette.ink),
      label([11, (top + bottom) / 2], clipText(second.label, bottom - top), palette.ink, { angle: -Math.PI / 2 }),
    ],
  };
}
