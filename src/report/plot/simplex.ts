import type { Figure } from './figure';
import { clipText, label, readableAngle, strokes, textWidth, type Mark, type Projection, type Size } from './marks';
import type { Palette } from './styles';

const TICKS = [0.2, 0.4, 0.6, 0.8];
const HEIGHT_PER_SIDE = Math.sqrt(3) / 2;

/** The first weight is 1 at the lower left corner, the second at the lower right and the third at the top. */
function triangle({ width, height }: Size): { side: number; left: number; base: number } {
  const side = Math.min(width - 56, (height - 64) / HEIGHT_PER_SIDE);
  return { side, left: (width - side) / 2, base: (height + side * HEIGHT_PER_SIDE) / 2 - 8 };
}

/** The weights under a position, or nearby ones on the triangle's edge if it is outside. */
export function weightsAt(size: Size, x: number, y: number): number[] {
  const { side, left, base } = triangle(size);
  const third = (base - y) / (side * HEIGHT_PER_SIDE);
  const second = (x - left) / side - third / 2;
  const weights = [1 - second - third, second, third].map((weight) => Math.max(0, weight));
  const sum = weights[0] + weights[1] + weights[2];
  return weights.map((weight) => weight / sum);
}

export function simplex({ axes }: Figure, size: Size, palette: Palette): Projection {
  const { side, left, base } = triangle(size);
  const screen = ([, second, third]: readonly number[]): number[] => [
    left + side * (second + third / 2),
    base - side * HEIGHT_PER_SIDE * third,
  ];
  /** Where weight `index` is `share` and the rest is on the weight `offset` places after it. */
  const onEdge = (index: number, share: number, offset: number): number[] =>
    screen([0, 1, 2].map((i) => (i === index ? share : Number(i === (index + offset) % 3) * (1 - share))));

  const cornersFit = axes.every(({ corner = '' }) => textWidth(corner) / 2 < Math.min(left, TICKS[0] * side - 14));
  const guides = axes.flatMap((axis, index): Mark[] => {
    const [from, to] = [onEdge(index, 0, 2), onEdge(index, 1, 2)];
    const [dx, dy] = [(to[0] - from[0]) / side, (to[1] - from[1]) / side];
    const outward = (distance: number): number[] => [-dy * distance, dx * distance];
    const title = clipText(axis.label, side - 30);
    return [
      strokes(
        TICKS.map((tick) => [...onEdge(index, tick, 1), ...onEdge(index, tick, 2)]),
        palette.grid,
      ),
      strokes([[...from, ...to]], palette.faint),
      ...TICKS.map((tick) => label(onEdge(index, tick, 2), String(tick), palette.faint, { shift: outward(15) })),
      label(onEdge(index, 0.5, 2), dx > 0 ? `${title} →` : `← ${title}`, palette.ink, {
        shift: outward(index === 1 ? 31 : 38),
        angle: readableAngle(dx, dy),
      }),
      label(to, cornersFit ? (axis.corner ?? '') : '', palette.faint, { shift: [0, index === 2 ? -14 : 15] }),
    ];
  });
  return { guides, side, place: (spot) => screen(axes.map((axis) => axis.value(spot))) };
}
