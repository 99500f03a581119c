import type { Spot } from './figure';
import type { Marker } from './styles';

/** Positions are flat lists x, y, x, y… A pair of NaNs lifts the pen. */
export interface LineMark {
  kind: 'line';
  points: number[];
  colour: string;
  width: number;
  dashed?: boolean;
  opacity?: number;
}

export interface DotsMark {
  kind: 'dots';
  points: number[];
  marker: Marker;
  radius: number;
  fill: string;
  outline?: string;
  opacity?: number;
}

export interface TextMark {
  kind: 'text';
  at: readonly number[];
  /** In pixels, from `at`. */
  shift?: readonly number[];
  text: string;
  colour: string;
  align: 'start' | 'middle' | 'end';
  /** Clockwise, in radians. */
  angle?: number;
  bold?: boolean;
  /** Without the rim of paper that sets text off from lines. */
  bare?: boolean;
}

export type Mark = LineMark | DotsMark | TextMark;

export interface Size {
  width: number;
  height: number;
}

/** How a figure's space is laid out on the page. */
export interface Projection {
  /** Axes, grid lines and their labels. */
  guides: Mark[];
  /** Where a spot is drawn: one position, or one on each parallel axis. */
  place(spot: Spot): number[];
  /** A line from a spot that shows where it hangs in space. */
  plumb?(spot: Spot): number[];
  /** The length of a triangle's side. */
  side?: number;
}

export const FONT_SIZE = 11;
export const DASH = [5, 4];
const LETTER_WIDTH = 0.56 * FONT_SIZE;

/** An estimate, since the report is laid out where no font can be measured. */
export function textWidth(text: string): number {
  return text.length * LETTER_WIDTH;
}

export function clipText(text: string, width: number): string {
  const letters = [...text];
  const room = Math.max(3, Math.floor(width / LETTER_WIDTH + 1e-9));
  return letters.length <= room ? text : `${letters.slice(0, room - 1).join('')}…`;
}

/** Bold letters are about this much wider. */
const BOLD = 1.15;

/** Where a level text starts and ends, and its height. */
function extentOfText({ at, shift = [0, 0], text, align, bold }: TextMark): number[] {
  const width = textWidth(text) * (bold ? BOLD : 1);
  const from = at[0] + shift[0] - { start: 0, middle: 0.5, end: 1 }[align] * width;
  return [from - 1, from + width + 1, at[1] + shift[1]];
}

/** Whether two level texts would touch. */
export function collide(a: TextMark, b: TextMark): boolean {
  const [[fromA, toA, yA], [fromB, toB, yB]] = [a, b].map(extentOfText);
  return fromA < toB && fromB < toA && Math.abs(yA - yB) < FONT_SIZE + 1;
}

/** A caption, moved sideways if it would run off a page of this width. Any other mark as it is. */
export function onPage(mark: Mark, width: number): Mark {
  if (mark.kind !== 'text' || !mark.bold) return mark;
  const [from, to] = extentOfText(mark);
  const [across, up] = mark.shift ?? [0, 0];
  return { ...mark, shift: [across + Math.max(-from, Math.min(0, width - to)), up] };
}

/** One mark for many separate strokes. */
export function strokes(runs: readonly (readonly number[])[], colour: string, width = 1): LineMark {
  return { kind: 'line', points: runs.flatMap((run) => [...run, NaN, NaN]), colour, width };
}

export function label(at: readonly number[], text: string, colour: string, more: Partial<TextMark> = {}): TextMark {
  return { kind: 'text', at, text, colour, align: 'middle', ...more };
}

/** The angle at which text runs along a direction without being upside down. */
export function readableAngle(dx: number, dy: number): number {
  return Math.abs(dx) < 1e-9 ? -Math.PI / 2 : Math.atan(dy / dx);
}

/** Drops the dots that would be hidden under another: those in the same square of `cell` pixels. */
export function thinned(points: readonly number[], cell: number): number[] {
  const taken = new Set<number>();
  const kept: number[] = [];
  for (let k = 0; k < points.length; k += 2) {
    const key = Math.round(points[k] / cell) * 8192 + Math.round(points[k + 1] / cell);
    if (taken.has(key)) continue;
    taken.add(key);
    kept.push(points[k], points[k + 1]);
  }
  return kept;
}
