// How well each `fit` matches the runs that it was made from.
import type { FitQuality, Note, Result, Selected } from '../api/result';
import { POOR } from '../snee/fits';
import { counted, formatNumber, listed } from './format';
import type { Axis, Figure, Spot } from './plot/figure';

export const FIT_TITLE = 'How well it fits';
export const FIT_MEANING =
  'R² is 1 for a perfect fit. The leave-one-out R² predicts each run from the others, so it is the one to trust ' +
  'between the runs.';

/** A miss under this share is rounding. */
const ROUNDING = 1e-9;

/** Rounded down, as in the `fitted` note, so that a fit that misses is never said to have 1. */
function formatR2(r2: number): string {
  return (Math.floor((r2 + ROUNDING) * 1000) / 1000).toFixed(3);
}

/** A page gives these beside the design, or in its section on the fits, and not among its other notes. */
export function isOfFits({ code }: Note): boolean {
  return code === 'fitted' || code === 'extrapolated';
}

/** Why a design's values may not be what a new run would measure. */
export function fitWarnings({ notes, fits = [] }: Result, selected: Selected | undefined): Note[] {
  const isPoor = fits.some(({ r2LeaveOneOut }) => r2LeaveOneOut === null || r2LeaveOneOut < POOR);
  return [
    ...(selected?.notes ?? notes.filter(({ code }) => code === 'extrapolated')),
    ...notes.filter(({ code }) => isPoor && code === 'fitted'),
  ];
}

export function describeFit({
  path,
  column,
  variables,
  runs,
  r2,
  r2LeaveOneOut,
  measured,
  fitted,
}: FitQuality): string {
  const worst = measured.reduce((most, value, k) => Math.max(most, Math.abs(value - fitted[k])), 0);
  const size = measured.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const left = r2LeaveOneOut === null ? 'unknown, since the fit needs every run' : formatR2(r2LeaveOneOut);
  const miss =
    measured.length === runs && worst > ROUNDING * size ? ` Its largest miss is ${formatNumber(worst, 3)}.` : '';
  return (
    `${column} is a quadratic in ${listed(variables)}, fitted to ${counted(runs, 'run')} of ${path}. ` +
    `R² is ${formatR2(r2)}, and the leave-one-out R² is ${left}.${miss}`
  );
}

/** Both axes have one range, so that a perfect fit lies on the diagonal. */
export function fitFigure({ column, runs, measured, fitted }: FitQuality): Figure {
  const spots = measured.map((value, k): Spot => ({ lambda: [], f: [], x: [value, fitted[k]], step: k + 1 }));
  const values = Float64Array.from([...measured, ...fitted]).sort();
  const covers = [values[0], values[values.length - 1]];
  const axis = (word: string, k: number): Axis => ({
    label: `${word} ${column}`,
    value: ({ x }) => x?.[k] ?? NaN,
    covers,
  });
  const part = spots.length < runs ? `, ${formatNumber(spots.length)} of ${counted(runs, 'run')}` : '';
  return {
    title: `${column}, fitted against measured${part}`,
    axes: [axis('measured', 0), axis('fitted', 1)],
    series: [{ label: 'Run', role: 'run', spots }],
    diagonal: true,
  };
}
