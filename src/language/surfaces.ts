import { grouped, plural, quoted, written } from './finding';
import { remembered } from './memory';
import type { FitQuality } from './model';
import { type Factor, fitQuadratic, monomialsOf, type Quadratic } from './quadratic';
import type { Rows } from './tables/rows';
import { caught, TableFault } from './tables/sheet';

/** Runs that a result carries, for a plot. */
const MOST_REPORTED = 2000;
const MOST_SUGGESTED = 6;
/** Runs times the square of the coefficients: some seconds' work. */
const MOST_WORK = 1e9;
const KEPT_SURFACES = 32;
const DIGITS = 6;

/** A column that a surface is a function of. */
export interface SurfaceInput {
  column: number;
  /** The only two values that its variable can take, if so. */
  pair?: [number, number];
}

/** The quadratic through a table's runs. */
export interface Surface {
  factors: Pick<Factor, 'low' | 'high'>[];
  monomials: number[][];
  coefficients: number[];
  leverageAt: Quadratic['leverageAt'];
  skipped: number;
  quality: Omit<FitQuality, 'path'>;
}

/** The editor asks again at every key. */
const kept = new WeakMap<Rows, Map<string, Surface | TableFault>>();

function lackOfRuns(names: string[], factors: Factor[], lacks: number[][] | undefined, skipped: number): TableFault {
  const [runs, needed] = [factors[0].values.length, monomialsOf(factors).length];
  const had = ` has ${plural(runs, 'run')}${skipped > 0 ? `, besides ${grouped(skipped)} with a number missing` : ''}`;
  const quadratic = `a quadratic in ${plural(factors.length, 'variable')}`;
  const cause =
    runs < needed ? `${had}, and ${quadratic} needs ${needed}.` : `${had}, which do not determine ${quadratic}.`;
  const fixed = factors.findIndex(({ low, high }) => !(low < high));
  if (!lacks) {
    const held = `${quoted(names[fixed])} is ${written(factors[fixed].low)} in all of them.`;
    const advice =
      runs > 1
        ? `${held} Add runs at two more values of it, or leave it out of the fit.`
        : 'Add runs, with three values of each.';
    return new TableFault(`${cause} ${advice}`);
  }
  const two = factors.findIndex(
    ({ values, low, high, isCurved }) => isCurved && values.every((value) => value === low || value === high),
  );
  const levels = two < 0 ? '' : ` ${quoted(names[two])} takes only two values, which show no curve.`;
  const points = lacks
    .slice(0, MOST_SUGGESTED)
    .map((point) => `(${point.map((value) => written(value, DIGITS)).join(', ')})`);
  const more = lacks.length > MOST_SUGGESTED ? ', …' : '.';
  return new TableFault(
    `${cause}${levels} Add ${plural(lacks.length, 'run')} or more, such as at (${names.join(', ')}) = ` +
      `${points.join(', ')}${more}`,
  );
}

function fitSurface(rows: Rows, response: number, inputs: readonly SurfaceInput[]): Surface {
  const columns = [response, ...inputs.map(({ column }) => column)].map((column) => rows.numbers(column).values);
  const isComplete = (_: number, row: number): boolean => columns.every((values) => !Number.isNaN(values[row]));
  const [measured, ...settings] = columns.map((values) => values.filter(isComplete));
  const factors = settings.map((values, k): Factor => {
    const { pair } = inputs[k];
    const low = values.reduce((least, value) => Math.min(least, value), Infinity);
    const high = values.reduce((most, value) => Math.max(most, value), -Infinity);
    return { values, low, high, isCurved: !pair || !values.every((value) => pair.includes(value)) };
  });
  const monomials = monomialsOf(factors);
  const runs = measured.length;
  const most = Math.floor(MOST_WORK / monomials.length ** 2);
  if (runs > most) {
    const limit = `a fit in ${plural(inputs.length, 'variable')} takes at most ${grouped(most)}`;
    throw new TableFault(` has ${grouped(runs)} runs, and ${limit}. Fit it to a sample of them.`, 'limit');
  }
  const variables = inputs.map(({ column }) => rows.names[column]);
  const skipped = rows.count - runs;
  const found = factors.every(({ low, high }) => low < high) ? fitQuadratic(factors, measured) : undefined;
  if (!found || 'lacks' in found) throw lackOfRuns(variables, factors, found?.lacks, skipped);
  const { coefficients, fitted, r2, r2LeaveOneOut, leverageAt } = found;
  if (!coefficients.every(Number.isFinite)) throw new TableFault(' has numbers too large to fit. Use larger units.');
  const shown = Math.min(runs, MOST_REPORTED);
  const spread = (values: Float64Array): number[] =>
    Array.from({ length: shown }, (_, k) => values[Math.floor((k * runs) / shown)]);
  const quality = {
    column: rows.names[response],
    variables,
    runs,
    r2,
    r2LeaveOneOut,
    measured: spread(measured),
    fitted: spread(fitted),
  };
  return {
    factors: factors.map(({ low, high }) => ({ low, high })),
    monomials,
    coefficients,
    leverageAt,
    skipped,
    quality,
  };
}

/** Rows that lack any of the numbers are left out. Throws a `TableFault` that says what runs to add. */
export function surfaceOf(rows: Rows, response: number, inputs: readonly SurfaceInput[]): Surface {
  const surfaces = kept.get(rows) ?? new Map<string, Surface | TableFault>();
  kept.set(rows, surfaces);
  const make = (): Surface | TableFault => caught(() => fitSurface(rows, response, inputs));
  const surface = remembered(surfaces, JSON.stringify([response, inputs]), make, KEPT_SURFACES);
  if (surface instanceof TableFault) throw surface;
  return surface;
}
