import type { Figure } from './figure';
import { clipText, label, strokes, textWidth, type Mark, type Projection, type Size } from './marks';
import { scalesOf, type Scale } from './scale';
import type { Palette } from './styles';

export interface ParallelProjection extends Projection {
  /** Where each axis stands. */
  columns: number[];
  scales: Scale[];
  top: number;
  bottom: number;
}

const SLANTED_WIDTH = 70;

export function parallel(figure: Figure, { width, height }: Size, palette: Palette): ParallelProjection {
  const { axes } = figure;
  const scales = scalesOf(figure, 0.02);
  const margin = Math.max(40, width / (2 * axes.length));
  const gap = (width - 2 * margin) / Math.max(1, axes.length - 1);
  const columns = axes.map((_, index) => margin + index * gap);
  const fit = (names: string[]): boolean => names.every((name) => textWidth(name) < gap - 6);
  const full = axes.map((axis) => axis.label);
  const names = fit(full) ? full : axes.map((axis) => axis.short ?? axis.label);
  const slanted = !fit(names);
  const [top, bottom] = [12, height - (slanted ? 66 : 28)];
  const level = (index: number, value: number): number => bottom - scales[index].share(value) * (bottom - top);

  const guides = columns.flatMap((x, index): Mark[] => {
    const ticks = scales[index].ticks(4).map((tick) => ({ y: level(index, tick), text: scales[index].format(tick) }));
    // Where axes stand close, only some have room for numbers.
    const every = Math.ceil((Math.max(0, ...ticks.map(({ text }) => textWidth(text))) + 8) / gap);
    return [
      strokes([[x, top, x, bottom], ...ticks.map(({ y }) => [x - 3, y, x, y])], palette.faint),
      ...(index % every ? [] : ticks).map(({ y, text }) => label([x - 5, y], text, palette.faint, { align: 'end' })),
      slanted
        ? label([x + 3, bottom + 9], clipText(names[index], SLANTED_WIDTH), palette.ink, { align: 'end', angle: -0.9 })
        : label([x, bottom + 15], names[index], palette.ink),
    ];
  });
  return {
    guides,
    columns,
    scales,
    top,
    bottom,
    place: (spot) => axes.flatMap((axis, index) => [columns[index], level(index, axis.value(spot))]),
  };
}
