import type { DominatedRows, Result } from '../api/result';
import { formatNumber } from './format';
import { indicesTo } from './markup';
import { sampled } from './plot/draw';
import type { Series } from './plot/figure';
import { standings } from './standings';

/** More would slow a page, and only darken the picture. */
const MOST_DRAWN = 5000;
/** Rows farther than this many of the front's spans beyond its worst would squeeze it into a corner of the plot. */
const FARTHEST = 2;

const seriesOfRows = new WeakMap<DominatedRows, Series>();

function seriesOf(result: Result, { rows, f, total }: DominatedRows): Series {
  const ranges = standings(result, { f: [] });
  const isNear = (k: number): boolean =>
    ranges.every(({ best, span }, i) => !span || best === null || Math.abs(f[i][k] - best) <= (1 + FARTHEST) * span);
  const spots = sampled(indicesTo(rows.length).filter(isNear), MOST_DRAWN).map((k) => ({
    lambda: [],
    f: f.map((column) => column[k]),
    x: [rows[k]],
  }));
  const part = spots.length < total ? ` (${formatNumber(spots.length)} of ${formatNumber(total)})` : '';
  return { label: `Dominated rows${part}`, role: 'dominated', spots };
}

/** A table's rows that others beat, to lie behind its front. The label says if some are left out. */
export function dominatedSeries(result: Result): Series[] {
  const { dominated } = result;
  if (!dominated) return [];
  const series = seriesOfRows.get(dominated) ?? seriesOf(result, dominated);
  seriesOfRows.set(dominated, series);
  return [series];
}
