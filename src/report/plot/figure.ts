import type { ChosenRow } from '../../api/result';
import type { Content } from '../markup';
import type { Role } from './styles';

/** A point that figures draw. Figures that share the object are linked through it. */
export interface Spot {
  lambda: readonly number[];
  f: readonly number[];
  /** By the variable's index. Large models keep only some. */
  x?: Readonly<Record<number, number>>;
  choices?: Readonly<Record<string, ChosenRow>>;
  mcf?: number | null;
  mcm?: number;
  supported?: boolean;
  /** Its place in a sequence, such as a search's iteration. */
  step?: number;
}

export interface Axis {
  label: string;
  /** For where the label has little room. */
  short?: string;
  /** What the corner of a triangle is called at which this axis is 1. */
  corner?: string;
  /** NaN where the spot has no value to draw. */
  value: (spot: Spot) => number;
  /** For a column of a table: what is written in place of the value, and the same with any link. */
  text?: (spot: Spot) => string;
  content?: (spot: Spot) => Content;
  /** Whether that text may wrap. */
  isWords?: boolean;
  log?: boolean;
  /** Ticks fall on whole numbers. */
  whole?: boolean;
  /** The axis shows at least these values. */
  covers?: readonly number[];
  /** A spread below this is rounding noise, and is not magnified. */
  noise?: number;
  /** What the values 0, 1, 2… stand for. */
  labels?: readonly string[];
  /** Which end of an objective's axis is the better one. */
  better?: 'low' | 'high';
  /** Where a dashed line marks a limit. */
  limit?: number;
}

export interface Series {
  label: string;
  role: Role;
  /** On a front with choices: its place in `HUES`, which gives its colour and its marker. */
  hue?: number;
  spots: readonly Spot[];
  /** The spots of each run are joined, where the figure has a dimension for it. */
  runs?: readonly (readonly Spot[])[];
  /** Written beside each spot. */
  captions?: readonly string[];
  /** Whether its spots' values are written beside them too. */
  showsValues?: boolean;
}

/** Colours the spots of the `landscape` role by the logarithm of a value from 1 to `top`. */
export interface Shading {
  label: string;
  value: (spot: Spot) => number;
  top: number;
  /** Of the grid of weights, which sets the size of a cell. */
  divisions: number;
}

/** What a plot shows, apart from how it is drawn. Later series lie on top. */
export interface Figure {
  title: string;
  axes: readonly Axis[];
  series: readonly Series[];
  /** Three axes that sum to 1, drawn as a triangle. */
  simplex?: boolean;
  /** An array's entries: an axis with `labels` for each of its dimensions, and then one for the value. */
  entries?: 'bars' | 'heat';
  shading?: Shading;
  /** Two axes of one quantity, with a dashed line where they are equal. */
  diagonal?: boolean;
  /** More columns for its table, which are not drawn. */
  details?: readonly Axis[];
  /** What the pointer tells of a spot besides its values, in place of its MCF. */
  facts?: (spot: Spot) => [name: string, value: string][];
  /** Shown in place of a figure that has no points. */
  empty?: string;
}

export const UNREACHED = 'Out of reach of weights';
/** A hollow point that stands alone could be taken for one that is beaten, or cannot be had. */
export const UNREACHED_CHOICES = 'On the front, out of reach of weights';

/** What one of a series' spots is called. The legend's name for a colour would only repeat the spot's choices. */
export function spotName({ label, role, hue }: Series): string {
  if (role === 'dominated') return 'Dominated row';
  return hue === undefined ? label : 'Pareto front';
}

export type Kind = 'flat' | 'simplex' | 'cube' | 'parallel' | 'bars' | 'heat';

export function kindOf({ axes, simplex, entries }: Figure): Kind {
  if (entries) return entries;
  if (axes.length === 3) return simplex ? 'simplex' : 'cube';
  return axes.length === 2 ? 'flat' : 'parallel';
}

/** A figure of three axes, seen along each in turn. */
export function pairsOf(figure: Figure): Figure[] {
  return [
    [0, 1],
    [0, 2],
    [1, 2],
  ].map((pair) => ({
    title: `${figure.axes[pair[1]].label} against ${figure.axes[pair[0]].label}`,
    axes: pair.map((index) => figure.axes[index]),
    series: figure.series,
    facts: figure.facts,
  }));
}

export function hasPlace({ axes }: Figure, spot: Spot): boolean {
  return axes.every((axis) => Number.isFinite(axis.value(spot)));
}

/** The series that have something to show in this figure. */
export function shownSeries(figure: Figure): Series[] {
  return figure.series.filter(({ spots }) => spots.some((spot) => hasPlace(figure, spot)));
}
