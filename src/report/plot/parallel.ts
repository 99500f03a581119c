import { hasPlace, type Axis, type Figure } from './figure';
import { collide, label, strokes, textWidth, type Mark, type Projection, type Size, type TextMark } from './marks';
import { scalesOf, type Scale } from './scale';
import type { Palette } from './styles';
import { columnsOf } from './table';

export interface ParallelProjection extends Projection {
  /** Where each axis stands. */
  columns: number[];
  scales: Scale[];
  top: number;
  bottom: number;
}

const LINE = 13;
/**
 * Names that are wider than the gap between axes take turns on up to this many levels. Beyond that they stand upright.
 */
const MOST_LEVELS = 3;
const BETTER = 'better';

/** A name is never broken, but its unit may go under it. */
function linesOf({ label: whole, short = whole }: Axis, room: number): string[] {
  if (textWidth(whole) <= room) return [whole];
  return whole.startsWith(`${short} (`) ? [short, whole.slice(short.length + 1)] : [short];
}

/** A design's values at its own marks: above each, or below where that would touch another or leave the axis. */
function valueMarks(figure: Figure, place: Projection['place'], [top, bottom]: number[], palette: Palette): TextMark[] {
  const spot = figure.series.find(({ showsValues, captions }) => showsValues && captions)?.spots[0];
  if (!spot || !hasPlace(figure, spot) || !figure.axes.every(({ better }) => better)) return [];
  const at = place(spot);
  const marks: TextMark[] = [];
  columnsOf(figure)
    .values(spot)
    .forEach((text, k) => {
      const free = [-LINE, LINE]
        .map((rise) => label([at[2 * k], at[2 * k + 1] + rise], text, palette.ink, { bold: true }))
        .find((mark) => mark.at[1] > top + 2 && mark.at[1] < bottom && !marks.some((other) => collide(mark, other)));
      if (free) marks.push(free);
    });
  return marks;
}

export function parallel(figure: Figure, { width, height }: Size, palette: Palette): ParallelProjection {
  const { axes } = figure;
  const scales = scalesOf(figure, 0.02);
  const margin = Math.max(
    40,
    8 + Math.max(0, ...scales[0].ticks(4).map((tick) => textWidth(scales[0].format(tick)))),
    width / (2 * axes.length),
  );
  const gap = (width - 2 * margin) / Math.max(1, axes.length - 1);
  const columns = axes.map((_, index) => margin + index * gap);
  const names = axes.map((axis) => linesOf(axis, gap - 6));
  const widest = Math.max(...names.flat().map(textWidth));
  const levels = Math.ceil((widest + 6) / gap);
  const isUpright = levels > MOST_LEVELS;
  const levelHeight = LINE * Math.max(...names.map((lines) => lines.length)) + 2;
  const uprightHeight = Math.min(height / 2, Math.max(...names.map((lines) => textWidth(lines.join(' ')))));
  const ends = axes.some(({ better }) => better) ? LINE : 0;
  const top = 12 + ends;
  const bottom = height - 13 - ends - (isUpright ? uprightHeight : levels * levelHeight);
  const level = (index: number, value: number): number => bottom - scales[index].share(value) * (bottom - top);

  const nameMarks = (x: number, index: number): Mark[] => {
    const from = bottom + ends + 9;
    if (isUpright)
      return [label([x, from], names[index].join(' '), palette.ink, { align: 'end', angle: -Math.PI / 2 })];
    const y = from + 6 + (index % levels) * levelHeight;
    const half = Math.max(...names[index].map(textWidth)) / 2;
    const centre = Math.min(width - half, Math.max(half, x));
    return names[index].map((line, k) => label([centre, y + k * LINE], line, k === 0 ? palette.ink : palette.faint));
  };
  const betterMark = (x: number, { better }: Axis): Mark[] => {
    const text = `${better === 'high' ? '▲' : '▼'}${textWidth(BETTER) + 16 < gap ? ` ${BETTER}` : ''}`;
    return better ? [label([x, better === 'high' ? top - 10 : bottom + 10], text, palette.green)] : [];
  };
  const place: Projection['place'] = (spot) =>
    axes.flatMap((axis, index) => [columns[index], level(index, axis.value(spot))]);
  const values = valueMarks(figure, place, [top, bottom], palette);
  const guides = columns.flatMap((x, index): Mark[] => {
    const ticks = scales[index].ticks(4).map((tick) => ({ y: level(index, tick), text: scales[index].format(tick) }));
    // Where axes stand close, only some have room for numbers.
    const every = Math.ceil((Math.max(0, ...ticks.map(({ text }) => textWidth(text))) + 8) / gap);
    return [
      strokes([[x, top, x, bottom], ...ticks.map(({ y }) => [x - 3, y, x, y])], palette.faint),
      ...(index % every ? [] : ticks)
        .map(({ y, text }) => label([x - 5, y], text, palette.faint, { align: 'end' }))
        .filter((tick) => !values.some((value) => collide(tick, value))),
      ...betterMark(x, axes[index]),
      ...nameMarks(x, index),
    ];
  });
  return {
    guides: [...guides, ...values],
    columns,
    scales,
    top,
    bottom,
    place,
  };
}
