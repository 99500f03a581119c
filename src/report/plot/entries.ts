// Bars and cells are thick strokes, which the canvas and the SVG both know how to draw.
import { formatWithin } from '../format';
import { indicesTo } from '../markup';
import type { Figure, Spot } from './figure';
import { clipText, FONT_SIZE, label, type Mark, type Projection, type Size, strokes, textWidth } from './marks';
import { extentOf } from './scale';
import type { Palette } from './styles';

const GAP = 6;
const THICKEST_BAR = 24;
const TALLEST_CELL = 44;
const SHADES = 24;
/** A cell's deepest shade stops short of the full colour, so that ink can still be read on it. */
const DEEPEST = 0.72;
const KEY_HEIGHT = 26;
const KEY_WIDTH = 72;

function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);
}

/** The values from 0 to the farthest on each side, and how one is written. */
function valuesOf(figure: Figure): { low: number; high: number; format: (value: number) => string } {
  const [low, high] = extentOf(figure, { ...figure.axes[figure.axes.length - 1], covers: [0] });
  return { low, high, format: (value) => formatWithin(value, high - low) };
}

/** The labels that have room, if each needs `needed` pixels and an entry has `step`. */
function spaced(count: number, step: number, needed: number): number[] {
  const stride = Math.max(1, Math.ceil(needed / step));
  return indicesTo(count).filter((k) => k % stride === 0);
}

/** One bar from 0 for each label, with its value at its end. */
export function bars(figure: Figure, { width, height }: Size, palette: Palette): Projection {
  const [{ labels = [], value: placeOf }, { label: title, value: valueOf }] = figure.axes;
  const { spots } = figure.series[0];
  const { low, high, format } = valuesOf(figure);
  const room = widest(spots.map((spot) => format(valueOf(spot)))) + 2 * GAP;
  const margin = Math.min(widest(labels), 0.35 * width) + 2 * GAP;
  const [left, right] = [margin + (low < 0 ? room : 0), width - room];
  const step = Math.min(1.6 * THICKEST_BAR, (height - KEY_HEIGHT) / labels.length);
  const top = (height - KEY_HEIGHT - step * labels.length) / 2 + GAP;
  const bottom = top + step * labels.length;
  const column = (value: number): number => left + ((value - low) / (high - low || 1)) * (right - left);
  const place = (spot: Spot): number[] => [column(valueOf(spot)), top + (placeOf(spot) + 0.5) * step];
  const marksOf = (spot: Spot): Mark[] => {
    const [x, y] = place(spot);
    const isNegative = x < column(0) - 0.5;
    return [
      strokes([[column(0), y, x, y]], isNegative ? palette.orange : palette.blue, Math.min(THICKEST_BAR, 0.72 * step)),
      label([margin - GAP, y], clipText(labels[placeOf(spot)], margin - 2 * GAP), palette.ink, { align: 'end' }),
      label([x + (isNegative ? -GAP : GAP), y], format(valueOf(spot)), palette.faint, {
        align: isNegative ? 'end' : 'start',
      }),
    ];
  };
  return {
    place,
    guides: [
      ...spots.flatMap(marksOf),
      strokes([[column(0), top, column(0), bottom]], palette.faint),
      label([(left + right) / 2, bottom + FONT_SIZE], clipText(title, right - left), palette.ink),
    ],
  };
}

/** One cell for each entry: blue above 0 and orange below, deeper with its size, and with its value if that fits. */
export function heatMap(figure: Figure, { width, height }: Size, palette: Palette): Projection {
  const [down, across, { label: title, value: valueOf }] = figure.axes;
  const [rows, columns] = [down.labels ?? [], across.labels ?? []];
  const { spots } = figure.series[0];
  const { low, high, format } = valuesOf(figure);
  const left = Math.min(widest(rows), 0.3 * width) + 2 * GAP;
  const cellWidth = (width - left - GAP) / columns.length;
  // A missing number can be counted to, but a missing name cannot. So names that have no room stand upright.
  const isUpright = widest(columns) + GAP > cellWidth && columns.some((name) => Number.isNaN(Number(name)));
  const heading = (isUpright ? Math.min(widest(columns), 0.25 * height) : FONT_SIZE) + 2 * GAP;
  const cellHeight = Math.min(TALLEST_CELL, (height - heading - KEY_HEIGHT) / rows.length);
  const top = heading + (height - heading - KEY_HEIGHT - cellHeight * rows.length) / 2;
  const [right, bottom] = [left + cellWidth * columns.length, top + cellHeight * rows.length];
  const centre = (row: number, column: number): number[] => [
    left + (column + 0.5) * cellWidth,
    top + (row + 0.5) * cellHeight,
  ];
  const place = (spot: Spot): number[] => centre(down.value(spot), across.value(spot));
  const shadeOf = (value: number): number => Math.round((SHADES * value) / (Math.max(-low, high) || 1));
  const shaded = (shade: number, runs: number[][], thickness: number): Mark => ({
    ...strokes(runs, shade < 0 ? palette.orange : palette.blue, thickness),
    opacity: (DEEPEST * Math.abs(shade)) / SHADES,
  });
  const byShade = new Map<number, number[][]>();
  for (const spot of spots) {
    const [x, y] = place(spot);
    const shade = shadeOf(valueOf(spot));
    if (shade === 0) continue;
    if (!byShade.has(shade)) byShade.set(shade, []);
    byShade.get(shade)?.push([x - cellWidth / 2, y, x + cellWidth / 2, y]);
  }
  const texts = cellHeight > FONT_SIZE + 2 ? spots.map((spot) => format(valueOf(spot))) : [];
  const fits = texts.length > 0 && widest(texts) + GAP < cellWidth;
  const edges = [
    ...(fits ? indicesTo(rows.length + 1) : [0, rows.length]).map((k) => [
      left,
      top + k * cellHeight,
      right,
      top + k * cellHeight,
    ]),
    ...(fits ? indicesTo(columns.length + 1) : [0, columns.length]).map((k) => [
      left + k * cellWidth,
      top,
      left + k * cellWidth,
      bottom,
    ]),
  ];
  // Short labels are thinned out whole, and long ones are cut.
  const columnRoom = isUpright ? FONT_SIZE + 1 : Math.max(cellWidth, Math.min(widest(columns), 6 * FONT_SIZE) + GAP);
  const keyLeft = right - KEY_WIDTH - textWidth(format(high)) - GAP;
  const keyY = bottom + KEY_HEIGHT / 2;
  const key = indicesTo(SHADES).flatMap((k) => {
    const shade = shadeOf(low + ((k + 0.5) / SHADES) * (high - low));
    const x = keyLeft + (k * KEY_WIDTH) / SHADES;
    return shade === 0 ? [] : shaded(shade, [[x, keyY, x + KEY_WIDTH / SHADES, keyY]], 9);
  });
  return {
    place,
    guides: [
      ...[...byShade].map(([shade, runs]) => shaded(shade, runs, cellHeight)),
      strokes(edges, palette.grid),
      ...(fits ? spots.map((spot, k) => label(place(spot), texts[k], palette.ink, { bare: true })) : []),
      ...spaced(rows.length, cellHeight, FONT_SIZE + 1).map((k) =>
        label([left - GAP, centre(k, 0)[1]], clipText(rows[k], left - 2 * GAP), palette.ink, { align: 'end' }),
      ),
      ...spaced(columns.length, cellWidth, columnRoom).map((k) =>
        isUpright
          ? label([centre(0, k)[0], top - GAP], clipText(columns[k], heading - 2 * GAP), palette.ink, {
              align: 'start',
              angle: -Math.PI / 2,
            })
          : label([centre(0, k)[0], top - heading / 2], clipText(columns[k], columnRoom - GAP), palette.ink),
      ),
      ...key,
      label([left, keyY], clipText(title, keyLeft - left - textWidth(format(low)) - 3 * GAP), palette.ink, {
        align: 'start',
      }),
      label([keyLeft - GAP, keyY], format(low), palette.faint, { align: 'end' }),
      label([right, keyY], format(high), palette.faint, { align: 'end' }),
    ],
  };
}
