import type { Clock } from '../clock';
import { NOISE_MARGIN } from '../tolerances';
import { activeIndices } from './details';
import type { LinearForm } from './form';
import { partition } from './goals';
import { optimise } from './highs';
import { LinearPoint } from './point';
import { Face } from './ties';

/**
 * A constraint is loosened by this share of its scale: far above HiGHS's tolerance, and short of most next vertices.
 */
const LOOSENING = 1e-5;

/** At a vertex where more constraints meet than are needed, only a solve tells what loosening one of them does. */
function byTrial(form: LinearForm, point: LinearPoint, k: number, clock: Clock): number[] | undefined {
  const { n, q, scale, typical } = form;
  const { optimum, weights } = point;
  const bounds = form.scaled(point.bounds);
  const { lower, upper } = bounds;
  upper.fill(Infinity, n, n + q);
  if (lower[k] === upper[k]) lower[k] = upper[k] += LOOSENING;
  else if (optimum.multipliers[k] < 0) lower[k] -= LOOSENING;
  else upper[k] += LOOSENING;
  const [, idle] = partition(form, weights);
  // The objectives' own multipliers serve only to break a tie.
  const lp = { ...form.lp(weights, bounds), ...(idle.length === 0 && { parts: undefined }) };
  const found = optimise(lp, clock, { basis: optimum.basis, isFeasible: false });
  if (typeof found === 'string') return undefined;
  const others = typical.map((unit, i) => (idle.includes(i) ? 1 / unit : 0));
  const settled = idle.length > 0 ? new Face(form, bounds, found, clock).least(others) : found;
  if (typeof settled === 'string') return undefined;
  const moved = new LinearPoint(form, settled, weights, point.bounds, false);
  return weights.map((_, i) => {
    const change = moved.values[i] - point.values[i];
    return Math.abs(change) > NOISE_MARGIN * (point.noise(i) + moved.noise(i)) ? change / (LOOSENING * scale[k]) : 0;
  });
}

/** What loosening each active constraint does, for at most this many `trials`: inequalities first. */
export function effectsOf(
  form: LinearForm,
  point: LinearPoint,
  trials: number,
  clock: Clock,
): (number[] | undefined)[] {
  const active = activeIndices(form, point);
  const isEquality = (k: number): number => Number(point.bounds.lower[k] === point.bounds.upper[k]);
  const tried = new Set(
    point.isOnFacet ? [] : [...active].sort((a, b) => isEquality(a) - isEquality(b)).slice(0, trials),
  );
  return active.map((k) => (tried.has(k) ? byTrial(form, point, k, clock) : undefined));
}
