import { hasPlace, kindOf, type Figure, type Series, type Shading, type Spot } from './figure';
import { label, strokes, type DotsMark, type Mark, type Projection, type TextMark } from './marks';
import { extentOf } from './scale';
import { rampColour, styleOf, STYLES, type Palette, type Style } from './styles';
import { columnsOf } from './table';

/** More lines than this in parallel coordinates only darken the picture. */
export const MOST_LINES = 400;
const SHADES = 40;

export interface Drawing {
  figure: Figure;
  projection: Projection;
  palette: Palette;
  /** Bulk spots that fail this are greyed. */
  chosen?: (spot: Spot) => boolean;
}

/** An even choice of about `most`. The golden ratio keeps it from beating with the rows of a grid. */
export function sampled<T>(items: readonly T[], most: number): readonly T[] {
  const share = most / items.length;
  return share >= 1 ? items : items.filter((_, index) => (index * 0.6180339887498949) % 1 < share);
}

export function dotsOf({ marker, radius, hollow, bulk, opacity }: Style, colour: string, paper: string): DotsMark {
  if (hollow) return { kind: 'dots', points: [], marker, radius, fill: paper, outline: colour };
  return {
    kind: 'dots',
    points: [],
    marker,
    radius,
    fill: colour,
    opacity,
    outline: bulk || radius < 4 ? undefined : paper,
  };
}

function placed({ place }: Projection, spots: readonly Spot[]): number[] {
  const points: number[] = [];
  for (const spot of spots) points.push(...place(spot));
  return points;
}

function spotMarks(drawing: Drawing, spots: readonly Spot[], style: Style, colour: string, crowd: number): Mark[] {
  const { figure, projection, palette } = drawing;
  const dots = dotsOf(style, colour, palette.paper);
  if (kindOf(figure) !== 'parallel') {
    // Smaller dots in a crowd let the points that are singled out, and the grid lines, show.
    const shrunk = style.marker !== 'hexagon' && crowd > 500;
    return [{ ...dots, radius: shrunk ? 0.72 * dots.radius : dots.radius, points: placed(projection, spots) }];
  }
  if (style.bulk) {
    const lines = sampled(spots, (MOST_LINES * spots.length) / crowd).map(projection.place);
    const opacity = Math.max(style.colour === 'orange' ? 0.4 : 0.2, Math.min(0.8, 25 / crowd)) * (style.opacity ?? 1);
    return [{ ...strokes(lines, colour), opacity }];
  }
  const lines = spots.map(projection.place);
  const single = style.radius > 4;
  return [
    ...(single ? [strokes(lines, palette.paper, 5)] : []),
    { ...strokes(lines, colour, single ? 2.5 : 1), dashed: style.hollow || style.dashed },
    { ...dots, radius: Math.min(5, style.radius), points: lines.flat() },
  ];
}

/** The darkest first, so that the best-balanced spots lie on top. */
function shadedMarks(drawing: Drawing, spots: readonly Spot[], { value, top, divisions }: Shading): Mark[] {
  const shades = Array.from({ length: SHADES + 1 }, (): Spot[] => []);
  for (const spot of spots) {
    shades[Math.round(SHADES * Math.min(1, Math.max(0, Math.log(value(spot)) / Math.log(top))))].push(spot);
  }
  // Hexagons of this radius tile the triangle. The extra hides the seams between them.
  const radius = Math.min(14, (drawing.projection.side ?? 0) / divisions / Math.sqrt(3) + 0.6);
  const style = { ...STYLES.landscape, radius };
  return shades
    .map((alike, shade) => spotMarks(drawing, alike, style, rampColour(shade / SHADES), spots.length))
    .reverse()
    .flat();
}

/** A caption runs towards the middle of the plot from this share of the first axis on, so that it is not cut off. */
const FAR_SIDE = 0.55;

function captionMarks(
  { figure, projection, palette }: Drawing,
  { role, spots, captions = [], showsValues }: Series,
): Mark[] {
  const [first] = figure.axes;
  const kind = kindOf(figure);
  const isValued = showsValues && figure.axes.every(({ better }) => better);
  const [min, max] = captions.length > 0 ? extentOf(figure, first) : [0, 0];
  return captions.flatMap((caption, index) => {
    const spot = spots[index];
    if (!hasPlace(figure, spot)) return [];
    const at = projection.place(spot);
    const values = isValued ? columnsOf(figure).values(spot) : [];
    const text = (position: number[], words: string, shift: number[], align: TextMark['align'] = 'start'): Mark =>
      label(position, words, palette.ink, { shift, align, bold: true });
    // The legend tells all lines apart but the candidates', and the projection writes the values.
    if (kind === 'parallel') return role === 'candidate' && !isValued ? text(at.slice(0, 2), caption, [9, -11]) : [];
    const words = isValued ? `${caption} (${values.join('; ')})` : caption;
    const isFar = kind === 'flat' && first.value(spot) > min + FAR_SIDE * (max - min);
    // A front of like senses falls, and any other rises. The caption keeps off it.
    const isBelow = first.better !== undefined && isFar === (first.better === figure.axes[1].better);
    if (kind === 'flat') return text(at, words, [isFar ? -9 : 9, isBelow ? 12 : -12], isFar ? 'end' : 'start');
    return text(at, words, [0, -15], 'middle');
  });
}

/** How many points a series is drawn among. The colours of one front are one crowd. */
function crowdOf(figure: Figure, { hue, runs = [] }: Series, lit: readonly Spot[]): number {
  if (hue === undefined || runs.length > 0) return lit.length;
  return figure.series.reduce((sum, each) => sum + (each.hue === undefined ? 0 : each.spots.length), 0);
}

/** The marks of one series, bottom first. */
export function seriesMarks(drawing: Drawing, series: Series): Mark[] {
  const { role, spots, runs = [] } = series;
  const { figure, projection, palette, chosen } = drawing;
  // The projection draws these whole.
  if (figure.entries) return [];
  const style = styleOf(series);
  const colour = palette[style.colour];
  const drawable = spots.filter((spot) => hasPlace(figure, spot));
  const dim = chosen && style.bulk ? drawable.filter((spot) => !chosen(spot)) : [];
  let lit = chosen && style.bulk ? drawable.filter(chosen) : drawable;
  const marks = dim.length > 0 ? spotMarks(drawing, dim, STYLES.backdrop, palette.grid, dim.length) : [];
  if (runs.length > 0 && kindOf(figure) !== 'parallel') {
    const line = strokes(
      runs.map((run) => placed(projection, run)),
      colour,
      style.bulk ? 2 : 1.5,
    );
    marks.push({ ...line, dashed: style.dashed });
    // Dots would fill the gaps between the dashes.
    // A choice's stretch is a line with a marker at each end.
    const inner = series.hue === undefined ? undefined : runs.flatMap((run) => run.slice(1, -1));
    const joined = new Set(inner ?? (style.dashed && style.bulk ? runs.flat() : []));
    if (joined.size > 0) lit = lit.filter((spot) => !joined.has(spot));
  }
  if (projection.plumb && (role === 'knee' || role === 'current')) {
    marks.push({ ...strokes(lit.map(projection.plumb), colour), dashed: true });
  }
  if (role === 'landscape' && figure.shading) marks.push(...shadedMarks(drawing, lit, figure.shading));
  else if (lit.length > 0) marks.push(...spotMarks(drawing, lit, style, colour, crowdOf(figure, series, lit)));
  return [...marks, ...captionMarks(drawing, series)];
}
