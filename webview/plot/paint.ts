import {
  DASH,
  FONT_SIZE,
  thinned,
  type DotsMark,
  type LineMark,
  type Mark,
  type TextMark,
} from '../../src/report/plot/marks';
import { CORNERS } from '../../src/report/plot/styles';
import { theme } from '../theme';

type Context = CanvasRenderingContext2D;

/** In a crowd this large, dots are drawn as squares, which are several times faster and look the same. */
const CROWD = 3500;

function paintLine(context: Context, { points, colour, width, dashed, opacity = 1 }: LineMark): void {
  Object.assign(context, { strokeStyle: colour, lineWidth: width, globalAlpha: opacity, lineJoin: 'round' });
  context.setLineDash(dashed ? DASH : []);
  context.beginPath();
  for (let k = 0; k < points.length; k += 2) {
    if (Number.isFinite(points[k] + points[k + 1])) {
      context.lineTo(points[k], points[k + 1]);
    } else {
      context.stroke();
      context.beginPath();
    }
  }
  context.stroke();
}

function paintDots(context: Context, { points, marker, radius, fill, outline, opacity = 1 }: DotsMark): void {
  Object.assign(context, { fillStyle: fill, strokeStyle: outline ?? fill, lineWidth: 1, globalAlpha: opacity });
  const crowded = points.length > 2 * CROWD && marker !== 'hexagon';
  const kept = crowded ? thinned(points, 1.5) : points;
  for (let k = 0; k < kept.length; k += 2) {
    const [x, y] = [kept[k], kept[k + 1]];
    if (crowded) {
      context.fillStyle = outline ?? fill;
      context.fillRect(x - 1, y - 1, 2, 2);
      continue;
    }
    context.beginPath();
    if (marker === 'circle') context.arc(x, y, radius, 0, 2 * Math.PI);
    else for (const [dx, dy] of CORNERS[marker]) context.lineTo(x + radius * dx, y + radius * dy);
    context.closePath();
    context.fill();
    if (outline) context.stroke();
  }
}

function paintText(
  context: Context,
  { at, shift = [0, 0], text, colour, align, angle = 0, bold, bare }: TextMark,
): void {
  context.translate(at[0] + shift[0], at[1] + shift[1]);
  context.rotate(angle);
  Object.assign(context, {
    font: `${bold ? 600 : 400} ${FONT_SIZE}px ${theme.font}`,
    textAlign: align === 'middle' ? 'center' : align,
    textBaseline: 'middle',
    fillStyle: colour,
    strokeStyle: theme.palette.paper,
    lineWidth: bold ? 5 : 3,
    lineJoin: 'round',
  });
  if (!bare) context.strokeText(text, 0, 0);
  context.fillText(text, 0, 0);
}

/** Draws marks whose positions are in pixels. */
export function paint(context: Context, marks: readonly Mark[]): void {
  for (const mark of marks) {
    context.save();
    if (mark.kind === 'line') paintLine(context, mark);
    else if (mark.kind === 'dots') paintDots(context, mark);
    else paintText(context, mark);
    context.restore();
  }
}
