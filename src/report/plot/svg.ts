import { formatNumber } from '../format';
import { indicesTo, tag, type Tag } from '../markup';
import { cube, FIRST_TURN, type Turn } from './cube';
import { dotsOf, seriesMarks } from './draw';
import { bars, heatMap } from './entries';
import { kindOf, shownSeries, UNREACHED_CHOICES, type Figure, type Series, type Shading, type Spot } from './figure';
import { flat } from './flat';
import {
  clipText,
  DASH,
  FONT_SIZE,
  label,
  onPage,
  strokes,
  textWidth,
  thinned,
  type DotsMark,
  type LineMark,
  type Mark,
  type Projection,
  type Size,
  type TextMark,
} from './marks';
import { parallel } from './parallel';
import type { Scale } from './scale';
import { simplex } from './simplex';
import { CORNERS, LIGHT, rampColour, styleOf, type Palette } from './styles';

const LEGEND_ROW = 18;
const RAMP_STEPS = 24;

/** How the viewer has turned, zoomed or brushed a figure. */
export interface Viewpoint {
  turn?: Turn;
  scales?: Scale[];
  chosen?: (spot: Spot) => boolean;
}

export function project(figure: Figure, size: Size, palette: Palette, { turn, scales }: Viewpoint = {}): Projection {
  switch (kindOf(figure)) {
    case 'flat':
      return flat(figure, size, palette, scales);
    case 'bars':
      return bars(figure, size, palette);
    case 'heat':
      return heatMap(figure, size, palette);
    case 'simplex':
      return simplex(figure, size, palette);
    case 'cube':
      return cube(figure, size, palette, turn ?? FIRST_TURN);
    case 'parallel':
      return parallel(figure, size, palette);
  }
}

const rounded = (value: number): number => Math.round(10 * value) / 10;

function lineTag({ points, colour, width, dashed, opacity }: LineMark): Tag {
  const paths = [''];
  for (let k = 0; k < points.length; k += 2) {
    if (!Number.isFinite(points[k] + points[k + 1])) paths.push('');
    else paths[paths.length - 1] += `${paths.at(-1) ? 'L' : 'M'}${rounded(points[k])} ${rounded(points[k + 1])}`;
  }
  // See-through lines are separate paths, so that they darken where they overlap.
  const separate = (opacity ? paths : [paths.join('')]).filter(Boolean);
  return tag(
    'g',
    {
      fill: 'none',
      stroke: colour,
      'stroke-width': width,
      'stroke-opacity': opacity,
      'stroke-linejoin': 'round',
      'stroke-dasharray': dashed ? DASH.join(' ') : undefined,
    },
    separate.map((d) => tag('path', { d })),
  );
}

function dotsTag({ points, marker, radius, fill, outline, opacity }: DotsMark): Tag {
  const arc = (to: number): string => `a${radius} ${radius} 0 1 0 ${to} 0`;
  const shape = (x: number, y: number): string =>
    marker === 'circle'
      ? `M${rounded(x - radius)} ${rounded(y)}${arc(2 * radius)}${arc(-2 * radius)}`
      : `M${CORNERS[marker].map(([dx, dy]) => `${rounded(x + radius * dx)} ${rounded(y + radius * dy)}`).join('L')}Z`;
  const kept = thinned(points, marker === 'hexagon' ? 0.5 : 1.5);
  const d = indicesTo(kept.length / 2)
    .map((k) => shape(kept[2 * k], kept[2 * k + 1]))
    .join('');
  return tag('path', { d, fill, opacity, stroke: outline, 'stroke-width': outline && (radius > 4 ? 1.5 : 1) });
}

function textTag({ at, shift = [0, 0], text, colour, align, angle, bold, bare }: TextMark, paper: string): Tag {
  const turn = angle ? ` rotate(${rounded((180 * angle) / Math.PI)})` : '';
  return tag(
    'text',
    {
      transform: `translate(${rounded(at[0] + shift[0])} ${rounded(at[1] + shift[1])})${turn}`,
      y: rounded(0.35 * FONT_SIZE),
      fill: colour,
      'text-anchor': align,
      'font-weight': bold ? 600 : undefined,
      stroke: bare ? undefined : paper,
      'stroke-width': bold ? 5 : 3,
      'stroke-linejoin': 'round',
      'paint-order': 'stroke',
    },
    text,
  );
}

function markTags(marks: readonly Mark[], paper: string): Tag[] {
  return [
    ...marks.flatMap((mark) => (mark.kind === 'text' ? [] : mark.kind === 'line' ? lineTag(mark) : dotsTag(mark))),
    ...marks.flatMap((mark) => (mark.kind === 'text' ? textTag(mark, paper) : [])),
  ];
}

function svg({ width, height }: Size, title: string, ...children: (Tag | Tag[])[]): Tag {
  return tag(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      viewBox: `0 0 ${width} ${height}`,
      width,
      height,
      role: 'img',
      'aria-label': title,
      'font-family': 'Helvetica, Arial, sans-serif',
      'font-size': FONT_SIZE,
    },
    children,
  );
}

interface Key {
  width: number;
  marks: (x: number, y: number) => Mark[];
}

/** The series that have a key. A choice has one for both its parts, and one more says what a hollow marker means. */
function keyed(figure: Figure): (Series & { isPlain?: boolean })[] {
  const shown = shownSeries(figure).filter((each) => each.label);
  const choices = shown.filter(({ hue }) => hue !== undefined);
  const hollow = kindOf(figure) === 'parallel' ? [] : choices.filter(({ role }) => role === 'unreached');
  const runsOf = (parts: Series[]): Series['runs'] => parts.find(({ runs }) => runs?.length)?.runs;
  return shown.flatMap((series) => {
    if (series.hue === undefined) return series;
    const parts = choices.filter(({ hue }) => hue === series.hue);
    const isLast = series === choices.at(-1) && hollow.length > 0;
    return [
      ...(series === parts[0] ? [{ ...series, role: 'front' as const, runs: runsOf(parts) }] : []),
      ...(isLast ? [{ ...hollow[0], label: UNREACHED_CHOICES, hue: 0, runs: runsOf(hollow), isPlain: true }] : []),
    ];
  });
}

function seriesKey(series: Series & { isPlain?: boolean }, palette: Palette, room: number): Key {
  const { label: name, runs, hue } = series;
  const style = styleOf(series);
  const colour = palette[series.isPlain ? 'faint' : style.colour];
  const text = clipText(name, room - 40);
  const radius = Math.min(6, Math.max(3, style.radius));
  const indent = runs ? 24 : 15;
  return {
    // A word of wide letters, such as "Recommended", is longer than the estimate.
    width: indent + 1.1 * textWidth(text) + 12,
    marks: (x, y) => [
      { ...strokes(runs ? [[x, y, x + 20, y]] : [], colour, 1.5), dashed: style.dashed },
      {
        ...dotsOf(style, colour, palette.paper),
        radius,
        points: runs && style.dashed && style.bulk && hue === undefined ? [] : [x + indent / 2 - 2, y],
      },
      label([x + indent, y], text, palette.ink, { align: 'start' }),
    ],
  };
}

function rampKey({ label: name, top }: Shading, palette: Palette): Key {
  const [low, high] = [`${name} 1`, `${formatNumber(top, 2)} or more`];
  const from = textWidth(low) + 9;
  const to = from + 3 * RAMP_STEPS;
  return {
    width: to + textWidth(high) + 18,
    marks: (x, y) => [
      label([x + from - 4, y], low, palette.ink, { align: 'end' }),
      ...indicesTo(RAMP_STEPS).map((step) =>
        strokes([[x + from + 3 * step, y, x + to, y]], rampColour(step / (RAMP_STEPS - 1)), 9),
      ),
      label([x + to + 4, y], high, palette.ink, { align: 'start' }),
    ],
  };
}

/** The legend's keys, set in centred rows from `top` down. */
function legend(figure: Figure, width: number, top: number, palette: Palette): { marks: Mark[]; height: number } {
  const rows: Key[][] = [];
  const widthOf = (keys: Key[]): number => keys.reduce((sum, key) => sum + key.width, 0);
  for (const series of keyed(figure)) {
    const shading = series.role === 'landscape' && figure.shading;
    const key = shading ? rampKey(shading, palette) : seriesKey(series, palette, width);
    const last = rows.at(-1);
    if (last && widthOf(last) + key.width <= width) last.push(key);
    else rows.push([key]);
  }
  const marks = rows.flatMap((keys, row) =>
    keys.flatMap((key, index) =>
      key.marks((width - widthOf(keys)) / 2 + 6 + widthOf(keys.slice(0, index)), top + (row + 0.5) * LEGEND_ROW),
    ),
  );
  return { marks, height: rows.length * LEGEND_ROW + 4 };
}

export function legendSvg(figure: Figure, width: number, palette: Palette): Tag {
  const { marks, height } = legend(figure, width, 0, palette);
  const names = keyed(figure).map((series) => series.label);
  return svg({ width, height }, `Legend: ${names.join(', ')}`, markTags(marks, palette.paper));
}

/** Takes out what a zoom has put outside the axes. */
function cropped(figure: Figure, scales: readonly Scale[]): Figure {
  const axes = figure.axes.map((axis, index): typeof axis => ({
    ...axis,
    value: (spot) => {
      const value = axis.value(spot);
      return value >= scales[index].min && value <= scales[index].max ? value : NaN;
    },
  }));
  return { ...figure, axes };
}

/** The figure with its legend, in ink on white whatever the theme, as it goes into a report or a paper. */
export function figureSvg(whole: Figure, size: Size, viewpoint: Viewpoint = {}): Tag {
  const figure = viewpoint.scales ? cropped(whole, viewpoint.scales) : whole;
  const projection = project(figure, size, LIGHT, viewpoint);
  const keys = legend(figure, size.width, size.height, LIGHT);
  const drawing = { figure, projection, palette: LIGHT, chosen: viewpoint.chosen };
  const drawn = figure.series
    .flatMap((series) => seriesMarks(drawing, series))
    .filter((mark) => mark.kind !== 'text' || Number.isFinite(mark.at[0] + mark.at[1]));
  const page = { width: size.width, height: size.height + keys.height };
  const marks = markTags(
    [...projection.guides, ...drawn, ...keys.marks].map((mark) => onPage(mark, size.width)),
    LIGHT.paper,
  );
  return svg(page, figure.title, tag('rect', { ...page, fill: LIGHT.paper }), marks);
}
