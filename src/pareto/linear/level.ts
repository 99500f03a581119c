import type { Model } from '../../language/model';
import type { Clock } from '../clock';
import { LinearForm } from './form';
import { optimise } from './highs';

/** Solutions under this share of the unit come too near the floor below which our check excuses a miss. */
const SMALL = 2 ** -8;
/** In the model's own units, a side under this may be what rounding left of zero, and sets no unit. */
const RESIDUE = 1e-12;
/** HiGHS reads a bound of this size as none. */
const ENDLESS = 1e20;

/** The size of the objectives' terms at their own optima, solved in this unit, up to the first that is not small. */
function sizeOfOptima(form: LinearForm, unit: number, clock: Clock): number {
  const { n, q, matrix, parts } = form;
  const scaled = form.scaled(form.bounds);
  const [lower, upper] = [scaled.lower, scaled.upper].map((ends) => ends.map((end) => end / unit));
  const isBoundLost = [lower, upper].some((ends) =>
    ends.some((end) => Number.isFinite(end) && Math.abs(end) >= ENDLESS),
  );
  let size = 0;
  for (const costs of parts) {
    const found = optimise({ matrix, costs, lower, upper }, clock);
    if (found === 'stalled' || (found === 'unbounded' && isBoundLost)) return 1;
    if (typeof found !== 'string') size = Math.max(size, unit * Math.max(...found.magnitudes.subarray(n, n + q)));
    if (size >= SMALL || found === 'infeasible') break;
  }
  return size;
}

/**
 * The model in units that suit its solutions. Its right sides suggest them, but mislead where most are huge numbers
 * that stand for "no limit", as in big-M rows. So where a small side may decide the answer, trial solves give the unit.
 */
export function formOf(model: Model, clock: Clock): LinearForm {
  const form = new LinearForm(model);
  const { lower, upper } = form.scaled(form.bounds);
  let forced = 0;
  let smallest = Infinity;
  for (let k = 0; k < form.size; k++) {
    // How far each bound keeps the value from zero, or, if negative, lets it go.
    for (const distance of [lower[k], -upper[k]]) {
      if (Math.abs(distance) * form.scale[k] < RESIDUE) continue;
      forced = Math.max(forced, distance);
      smallest = Math.min(smallest, Math.abs(distance));
    }
  }
  const least = forced || smallest;
  if (least >= SMALL) return form;
  const size = Math.max(least, sizeOfOptima(form, powerOfTwo(least), clock));
  return size >= SMALL ? form : new LinearForm(model, powerOfTwo(size));
}

function powerOfTwo(value: number): number {
  return 2 ** Math.round(Math.log2(value));
}
