import { STEEP_THRESHOLD } from '../../calculus/operations';
import { THOROUGH } from '../../solver/effort';
import { AT_LOWER, Solution } from '../../solver/solution';
import { NEAR } from '../../solver/solver';
import { activeIndices } from './details';
import type { Formulation } from './formulation';
import type { LocalSearch } from './local-search';
import type { SmoothPoint } from './point';

/** An effect under this share of an objective's typical change, for a typical loosening, is rounding. */
const ZERO_EFFECT = 1e-9;
/** A constraint is loosened by this share of its scale: far above a solve's error, and too little to bend much. */
const LOOSENING = 1e-6;
/** A trial moves the objectives by about that share of their typical change. This many times more is a jump. */
const JUMP = 1e3;
/** Each trial is a solve, so they are made only while this much work lasts. */
const TRIAL_WORK = 1e5;

/** 1 if loosening raises the bound, and -1 if it lowers it. An equality's right side is raised. */
const outwards = ({ solution }: SmoothPoint, k: number): number => (solution.side[k] === AT_LOWER ? -1 : 1);

/**
 * The derivatives of all multipliers by one weight. Both are second derivatives of the least weighted sum, so they are
 * also minus the derivatives of that objective by all the bounds.
 */
function multiplierRates({ programme, solver, n }: Formulation, point: SmoothPoint, i: number): Float64Array {
  const system = solver.systemAt(point, point.solution);
  const { rowStart, columns, jacobian, hessian, hessianRow, hessianColumn } = programme.tape;
  const [slopes, rates] = [new Float64Array(programme.size), new Float64Array(programme.size)];
  for (let e = rowStart[i]; e < rowStart[i + 1]; e++) slopes[columns[e]] = -jacobian[e];
  system.solveWell(slopes, rates);
  // A bound's multiplier is whatever the Lagrangian's gradient leaves over.
  const left = new Float64Array(n);
  programme.gradient(rates, left, 0);
  programme.weighHessians(point.solution.y.slice());
  for (let e = 0; e < hessian.length; e++) {
    const [row, column] = [hessianRow[e], hessianColumn[e]];
    if (rates[column] !== 0) left[row] += hessian[e] * rates[column];
    if (row !== column && rates[row] !== 0) left[column] += hessian[e] * rates[row];
  }
  for (let j = 0; j < n; j++) rates[j] = slopes[j] - left[j];
  return rates;
}

/** Where constraints depend on each other or only touch, loosening one may do less than its multiplier says. */
function byTrial(search: LocalSearch, point: SmoothPoint, k: number): number[] | undefined {
  const { programme, typical, solver, n } = search.formulation;
  const [lower, upper] = [point.bounds.lower.slice(), point.bounds.upper.slice()];
  const step = LOOSENING * programme.scale[k];
  if (lower[k] === upper[k]) lower[k] = upper[k] += step;
  else if (outwards(point, k) < 0) lower[k] -= step;
  else upper[k] += step;
  const loosened = { weights: point.weights, bounds: { lower, upper } };
  let trial = point.solution.clone();
  trial.factors = -1;
  if (k < n) trial.x[k] = outwards(point, k) < 0 ? lower[k] : upper[k];
  if (!solver.warm(loosened, trial, THOROUGH)) {
    trial = new Solution(programme);
    if (search.descend(loosened, point.x, NEAR, trial) !== 'solved') return undefined;
  }
  const changes = typical.map((_, i) => trial.values[i] - point.values[i]);
  if (changes.some((change, i) => Math.abs(change) > JUMP * LOOSENING * typical[i])) return undefined;
  return changes.map((change, i) => (Math.abs(change) > point.noise(i) ? change / step : 0));
}

/** How each objective changes for each unit by which an active constraint is loosened, at the same weights. */
export function effectsOf(search: LocalSearch, point: SmoothPoint): (number[] | undefined)[] {
  const { formulation } = search;
  const { model, programme, typical, n, work } = formulation;
  const { solution, bounds } = point;
  const active = activeIndices(formulation, point);
  if (active.length === 0 || search.sensitivity.at(point, solution).geometry === 'flat')
    return active.map(() => undefined);
  const isRegular = !solution.isSingular && !solution.isDegenerate && solution.rounding === 0;
  const rates = isRegular ? typical.map((_, i) => multiplierRates(formulation, point, i)) : undefined;
  /** The edge of a formula's domain is not the user's to move. */
  const isMovable = (k: number): boolean =>
    Math.abs(solution.y[k]) < STEEP_THRESHOLD &&
    (k >= n || (outwards(point, k) < 0 ? bounds.lower[k] === model.lower[k] : bounds.upper[k] === model.upper[k]));
  return active.map((k, rank) => {
    if (!isMovable(k) || (!rates && rank * work > TRIAL_WORK)) return undefined;
    const effect = rates ? rates.map((rate) => -outwards(point, k) * rate[k]) : byTrial(search, point, k);
    if (!effect?.every((each) => Math.abs(each) < STEEP_THRESHOLD)) return undefined;
    return effect.map((each, i) => (Math.abs(each) * programme.scale[k] > ZERO_EFFECT * typical[i] ? each : 0));
  });
}
