export type Marker = 'circle' | 'diamond' | 'triangle' | 'square' | 'hexagon';

export interface Palette {
  ink: string;
  faint: string;
  grid: string;
  paper: string;
  grey: string;
  blue: string;
  orange: string;
  red: string;
  green: string;
  purple: string;
  sky: string;
  wine: string;
  olive: string;
  indigo: string;
}

/**
 * The hues are Okabe and Ito's, which stay apart under colour blindness, and three more for fronts with many choices.
 * Series differ in marker or dash as well.
 */
export const LIGHT: Palette = {
  ink: '#1f1f1f',
  faint: '#5f6368',
  grid: '#e3e5e8',
  paper: '#ffffff',
  grey: '#a9aeb5',
  blue: '#0072b2',
  orange: '#e69f00',
  red: '#d55e00',
  green: '#009e73',
  purple: '#b8559a',
  sky: '#56b4e9',
  wine: '#882255',
  olive: '#8a8a20',
  indigo: '#332288',
};

export const DARK: Palette = {
  ink: '#e6e6e6',
  faint: '#a8adb3',
  grid: '#37393d',
  paper: '#1f1f1f',
  grey: '#6f757d',
  blue: '#56b4e9',
  orange: '#f0c442',
  red: '#ff7a33',
  green: '#2cc79b',
  purple: '#e08fc0',
  sky: '#c4ecf7',
  wine: '#d9596c',
  olive: '#a3b54a',
  indigo: '#9488f0',
};

export interface Style {
  colour: keyof Palette;
  marker: Marker;
  radius: number;
  hollow?: boolean;
  dashed?: boolean;
  opacity?: number;
  /** One of many points, which may be thinned or dimmed, as against a point that is singled out. */
  bulk?: boolean;
}

const ROLES = {
  front: { colour: 'blue', marker: 'circle', radius: 1.9, bulk: true },
  unreached: { colour: 'purple', marker: 'circle', radius: 2.2, hollow: true, dashed: true, bulk: true },
  backdrop: { colour: 'grey', marker: 'circle', radius: 1.6, bulk: true },
  dominated: { colour: 'grey', marker: 'circle', radius: 2.2, bulk: true, opacity: 0.6 },
  run: { colour: 'blue', marker: 'circle', radius: 3.1, bulk: true },
  inside: { colour: 'orange', marker: 'square', radius: 3, bulk: true },
  landscape: { colour: 'blue', marker: 'hexagon', radius: 2, bulk: true },
  simplexPath: { colour: 'blue', marker: 'circle', radius: 2.6 },
  directPath: { colour: 'green', marker: 'triangle', radius: 3.2, dashed: true },
  start: { colour: 'ink', marker: 'square', radius: 5, hollow: true },
  centre: { colour: 'ink', marker: 'circle', radius: 4.5 },
  opinion: { colour: 'green', marker: 'triangle', radius: 7, hollow: true },
  otherKnee: { colour: 'red', marker: 'diamond', radius: 6, hollow: true },
  formerKnee: { colour: 'faint', marker: 'diamond', radius: 8, hollow: true },
  knee: { colour: 'red', marker: 'diamond', radius: 8 },
  evenPoint: { colour: 'faint', marker: 'diamond', radius: 8, hollow: true },
  candidate: { colour: 'green', marker: 'square', radius: 6 },
  current: { colour: 'ink', marker: 'circle', radius: 6 },
} satisfies Record<string, Style>;

export type Role = keyof typeof ROLES;
export const STYLES: Record<Role, Style> = ROLES;

/** Red and the diamond are left to the knee, and the green square to candidates. */
export const HUES: readonly Pick<Style, 'colour' | 'marker'>[] = [
  { colour: 'blue', marker: 'circle' },
  { colour: 'orange', marker: 'square' },
  { colour: 'green', marker: 'triangle' },
  { colour: 'purple', marker: 'circle' },
  { colour: 'sky', marker: 'square' },
  { colour: 'wine', marker: 'triangle' },
  { colour: 'olive', marker: 'circle' },
  { colour: 'indigo', marker: 'square' },
];

/** A design that stands alone must be seen without a line. These cover about the same area. */
const LONE_RADII: Partial<Record<Marker, number>> = { circle: 3.1, square: 3.8, triangle: 3.9 };

export function styleOf({ role, hue }: { role: Role; hue?: number }): Style {
  if (hue === undefined) return STYLES[role];
  return { ...STYLES[role], ...HUES[hue], radius: LONE_RADII[HUES[hue].marker] ?? 0 };
}

/** Samples of van der Walt and Smith's viridis, from its bright end: its lightness falls steadily. */
const RAMP = [
  [253, 231, 37],
  [122, 209, 81],
  [34, 168, 132],
  [42, 120, 142],
  [65, 68, 135],
  [68, 1, 84],
];

export function rampColour(share: number): string {
  const position = Math.min(1, Math.max(0, share)) * (RAMP.length - 1);
  const stop = Math.min(RAMP.length - 2, Math.floor(position));
  const mixed = RAMP[stop].map((from, channel) => from + (position - stop) * (RAMP[stop + 1][channel] - from));
  return `rgb(${mixed.map(Math.round).join(',')})`;
}

const polygon = (corners: number, firstAngle: number): number[][] =>
  Array.from({ length: corners }, (_, corner) => {
    const angle = firstAngle + (2 * Math.PI * corner) / corners;
    return [Math.cos(angle), Math.sin(angle)];
  });

/** The corners of each marker of radius 1. */
export const CORNERS: Record<Exclude<Marker, 'circle'>, number[][]> = {
  diamond: polygon(4, 0),
  square: polygon(4, Math.PI / 4),
  triangle: polygon(3, -Math.PI / 2),
  hexagon: polygon(6, Math.PI / 2),
};
