import type { Figure } from './figure';
import { label, readableAngle, strokes, textWidth, type Mark, type Projection, type Size } from './marks';
import { scalesOf } from './scale';
import type { Palette } from './styles';

/** The viewer's bearing and height, in radians. */
export interface Turn {
  yaw: number;
  pitch: number;
}

export const FIRST_TURN: Turn = { yaw: -2.1, pitch: 0.38 };

export function turned({ yaw, pitch }: Turn, across: number, up: number): Turn {
  return { yaw: yaw + across, pitch: Math.min(1.35, Math.max(0.05, pitch + up)) };
}

const replaced = (corner: readonly number[], axis: number, value: number): number[] =>
  corner.map((each, index) => (index === axis ? value : each));

/** A parallel projection of the box from -1 to 1, with grid lines on its floor and its two far walls. */
export function cube(figure: Figure, { width, height }: Size, palette: Palette, { yaw, pitch }: Turn): Projection {
  const scales = scalesOf(figure, 0.03);
  const [cos, sin, upright, tilt] = [Math.cos(yaw), Math.sin(yaw), Math.cos(pitch), Math.sin(pitch)];
  const tickWidth = (axis: number): number =>
    Math.max(0, ...scales[axis].ticks(5).map((tick) => textWidth(scales[axis].format(tick))));
  const [left, right, top, bottom] = [tickWidth(2) + 32, Math.max(tickWidth(0), tickWidth(1)) + 16, 10, 44];
  const across = (width - left - right) / (2 * Math.SQRT2);
  const tall = (height - top - bottom) / (2 * upright + 2 * Math.SQRT2 * tilt);
  const [unitX, unitY] = [Math.min(across, 1.3 * tall), Math.min(tall, 1.3 * across)];
  const [centreX, centreY] = [(width + left - right) / 2, (height + top - bottom) / 2];
  const screen = ([x, y, z]: readonly number[]): number[] => [
    centreX + unitX * (x * cos - y * sin),
    centreY - unitY * (z * upright + (x * sin + y * cos) * tilt),
  ];
  const inBox = (axis: number, value: number): number => 2 * scales[axis].share(value) - 1;

  const far = [sin < 0 ? -1 : 1, cos < 0 ? -1 : 1, -1];
  const near = far.map((side) => -side);
  /** The line on the far faces along which one coordinate is constant. */
  const rib = (axis: number, value: number): number[] => {
    const [a, b] = [0, 1, 2].filter((other) => other !== axis);
    const corner = replaced(far, axis, value);
    return [replaced(corner, a, near[a]), corner, replaced(corner, b, near[b])].flatMap(screen);
  };
  const sides = [
    [far[0], near[1], 0],
    [near[0], far[1], 0],
  ];
  const edges = [[0, near[1], -1], [near[0], 0, -1], screen(sides[0])[0] < screen(sides[1])[0] ? sides[0] : sides[1]];

  const guides = figure.axes.flatMap((axis, index): Mark[] => {
    const [from, middle, to] = [-1, 0, 1].map((value) => screen(replaced(edges[index], index, value)));
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]) || 1;
    const normal = [(from[1] - to[1]) / length, (to[0] - from[0]) / length];
    const sign = Math.sign(normal[0] * (middle[0] - centreX) + normal[1] * (middle[1] - centreY));
    const outward = (distance: number): number[] => normal.map((part) => sign * part * distance);
    const depth = Math.abs(normal[0]) * tickWidth(index) + Math.abs(normal[1]) * 12;
    const spacing = Math.abs(normal[1]) * tickWidth(index) + 24;
    const ticks = scales[index].ticks(Math.min(5, Math.max(3, length / spacing)));
    const tickLabel = (tick: number): Mark =>
      label(screen(replaced(edges[index], index, inBox(index, tick))), scales[index].format(tick), palette.faint, {
        shift: outward(5 + depth / 2),
      });
    // The floor's two axes meet at the nearest corner, where only the first is numbered.
    const hasRoom = (tick: number): boolean =>
      length > 40 && (index !== 1 || Math.abs(inBox(index, tick) - near[1]) * length > 24);
    return [
      strokes(
        [-1, 1, ...ticks.map((tick) => inBox(index, tick))].map((value) => rib(index, value)),
        palette.grid,
      ),
      strokes([[...from, ...to]], palette.faint),
      ...ticks.filter(hasRoom).map(tickLabel),
      label(middle, axis.label, palette.ink, {
        shift: outward(depth + 16),
        angle: readableAngle(to[0] - from[0], to[1] - from[1]),
      }),
    ];
  });

  const [x, y, z] = figure.axes.map((axis) => axis.value);
  return {
    guides,
    place: (spot) => screen([inBox(0, x(spot)), inBox(1, y(spot)), inBox(2, z(spot))]),
    plumb: (spot) => {
      const foot = [inBox(0, x(spot)), inBox(1, y(spot)), -1];
      const ends = [replaced(foot, 2, inBox(2, z(spot))), replaced(foot, 1, near[1]), replaced(foot, 0, near[0])];
      return ends.flatMap((end) => [...screen(foot), ...screen(end), NaN, NaN]);
    },
  };
}
