import type { Bounds } from '../../solver/programme';
import { KKT_TOLERANCE } from '../../solver/tolerances';
import type { Clock } from '../clock';
import type { ChebyshevGoal, WeightedGoal } from '../problem';
import { certify } from './check';
import type { LinearForm } from './form';
import { optimise, type Refusal } from './highs';
import { AT_UPPER, AT_ZERO, BASIC, type Basis, extended, type Lp, type Optimum, optimalFace, widened } from './lp';
import { LinearPoint } from './point';
import { Face, meanOf } from './ties';

/** Why a goal has no point, with the weights for which the sum would run away. */
export interface Refused {
  refusal: Refusal;
  weights: readonly number[];
}

/** The objectives whose weight the optimality check can see, and the others. */
export function partition({ typical }: LinearForm, weights: readonly number[]): [weighted: number[], idle: number[]] {
  const shares = weights.map((weight, i) => weight * typical[i]);
  const least = KKT_TOLERANCE * Math.max(...shares);
  const all = [...weights.keys()];
  return [all.filter((i) => shares[i] > least), all.filter((i) => shares[i] <= least)];
}

function isLimited({ n, q }: LinearForm, { multipliers }: Optimum): boolean {
  return multipliers.subarray(n, n + q).some((multiplier) => multiplier > 0);
}

/** The multipliers μ of any limits become weights: λ ∝ weights + μ. */
function pointOf(
  form: LinearForm,
  optimum: Optimum,
  weights: readonly number[],
  bounds: Bounds,
  isOnFacet: boolean,
): LinearPoint {
  const { n, typical } = form;
  const local = weights.map((weight, i) => weight + optimum.multipliers[n + i] / typical[i]);
  return new LinearPoint(form, optimum, local, bounds, isOnFacet);
}

/** Whether the point's own weights have other minimisers, once the limits are taken away. */
function isOnOwnFacet(
  form: LinearForm,
  optimum: Optimum,
  weights: readonly number[],
  bounds: Bounds,
  clock: Clock,
): boolean {
  const { n, q } = form;
  const free = form.scaled(bounds);
  free.upper.fill(Infinity, n, n + q);
  const face = new Face(form, free, { ...optimum, multipliers: optimum.multipliers.slice().fill(0, n, n + q) }, clock);
  const [weighted] = partition(form, weights);
  return weighted.length > 1 && face.isFacet(face.ends(weighted), weighted);
}

/** Most small changes of the weights leave a vertex optimal, which our own check can show without HiGHS. */
function stillOptimal(lp: Lp, from: Optimum | undefined, weights: readonly number[]): Optimum | undefined {
  if (!from?.partMultipliers) return undefined;
  const y = new Float64Array(from.partMultipliers[0].length);
  from.partMultipliers.forEach((part, i) => {
    for (let r = 0; r < y.length; r++) y[r] += weights[i] * part[r];
  });
  const checked = certify(lp, from.values, y);
  return checked && { ...from, ...checked };
}

/** A point to start from, with the weights for which its basis is optimal. */
export type Seed = Pick<LinearPoint, 'optimum' | 'weights'>;

/**
 * With new bounds and new costs at once, a basis is far from both primal and dual feasibility. So the dual simplex
 * method first meets the bounds at the seed's own weights, which takes few pivots.
 */
function withinBounds(form: LinearForm, { optimum, weights }: Seed, bounds: Bounds, clock: Clock): Optimum | undefined {
  const found = optimise(form.lp(weights, bounds), clock, { basis: optimum.basis, isFeasible: false });
  return typeof found === 'string' ? undefined : found;
}

/**
 * The least weighted sum, with ties settled: the point is not dominated, and a facet gives its middle. With
 * `isOneOfMany`, a point that a limit holds is taken to lie on a facet, without the solves that would show it.
 */
export function solveWeighted(
  form: LinearForm,
  goal: WeightedGoal,
  seed: Seed | undefined,
  clock: Clock,
  isOneOfMany = false,
): LinearPoint | Refused {
  const { weights } = goal;
  const bounds = form.boundsOf(goal);
  const scaled = form.scaled(bounds);
  const lp = form.lp(weights, scaled);
  const from = seed && (goal.limits || goal.bounds ? withinBounds(form, seed, scaled, clock) : seed.optimum);
  const start = from && { basis: from.basis, isFeasible: true };
  const found = stillOptimal(lp, from, weights) ?? optimise(lp, clock, start);
  if (typeof found === 'string') return { refusal: found, weights };
  const face = new Face(form, scaled, found, clock);
  const local = pointOf(form, found, weights, bounds, false).weights;
  const [weighted, idle] = partition(form, local);
  const others = form.typical.map((unit, i) => (idle.includes(i) ? 1 / unit : 0));
  const settled = idle.length > 0 ? face.least(others) : found;
  if (typeof settled === 'string') return { refusal: settled, weights: others };
  if (isLimited(form, found))
    return pointOf(form, settled, weights, bounds, isOneOfMany || isOnOwnFacet(form, settled, local, bounds, clock));
  const ends = weighted.length > 1 ? face.ends(weighted) : [];
  const isOnFacet = face.isFacet(ends, weighted);
  const optima = ends.filter((end) => typeof end !== 'string');
  const isCentred = isOnFacet && idle.length === 0 && optima.length === ends.length;
  return pointOf(form, isCentred ? meanOf(optima, scaled, form.n) : settled, weights, bounds, isOnFacet);
}

/** The new rows come into the basis, and t stays out. */
function withEpigraph({ colStatus, rowStatus }: Basis, rows: number): Basis {
  return {
    colStatus: Int32Array.from([...colStatus, AT_ZERO]),
    rowStatus: Int32Array.from([...rowStatus, ...new Array<number>(rows).fill(BASIC)]),
  };
}

/** Each objective takes the place of its row in the epigraph, but for one that makes up for t. */
function withoutEpigraph({ colStatus, rowStatus }: Basis, n: number, rows: number, counted: number[]): Basis {
  const basis = { colStatus: colStatus.slice(0, n), rowStatus: rowStatus.slice(0, rows) };
  const held = counted.filter((_, c) => rowStatus[rows + c] !== BASIC);
  for (const i of held.slice(1)) basis.rowStatus[i] = AT_UPPER;
  return basis;
}

/** Minimises t under fᵢ − (nadirᵢ − idealᵢ) · t ≤ idealᵢ, and then the sum of the objectives over their ranges. */
export function solveChebyshev(
  form: LinearForm,
  goal: ChebyshevGoal,
  from: LinearPoint | undefined,
  clock: Clock,
): LinearPoint | Refused {
  const { n, q, size, typical, constants } = form;
  const { starts, columns, values } = form.matrix;
  const ranges = goal.nadir.map((nadir, i) => Math.max(0, nadir - goal.ideal[i]));
  const counted = [...ranges.keys()].filter((i) => ranges[i] > 0);
  const sum = ranges.map((range, i) => 1 / (range || typical[i]));
  if (counted.length === 0) return solveWeighted(form, { ...goal, kind: 'weighted', weights: sum }, from, clock);
  const rows = counted.map((i) => [
    ...Array.from(columns.subarray(starts[i], starts[i + 1]), (j, e) => [j, values[starts[i] + e]]),
    [n, -ranges[i] / typical[i]],
  ]);
  const bounds = form.boundsOf(goal);
  const { lower, upper } = form.scaled(bounds);
  const lp = {
    matrix: extended(form.matrix, n + 1, () => [], rows),
    costs: widened(new Float64Array(n), n, [1]),
    lower: widened(
      lower,
      n,
      [-Infinity],
      counted.map(() => -Infinity),
    ),
    upper: widened(
      upper,
      n,
      [Infinity],
      counted.map((i) => (goal.ideal[i] - constants[i]) / typical[i]),
    ),
  };
  const start = from && { basis: withEpigraph(from.optimum.basis, counted.length), isFeasible: false };
  const found = optimise(lp, clock, start);
  if (typeof found === 'string') return { refusal: found, weights: sum };
  const tied = { ...lp, ...optimalFace(lp, found), costs: widened(form.costs(sum), n, [0]) };
  const best = optimise(tied, clock, { basis: found.basis, isFeasible: true });
  if (typeof best === 'string') return { refusal: best === 'unbounded' ? best : 'stalled', weights: sum };
  const narrowed = (array: Float64Array): Float64Array =>
    array
      .slice(0, size + 1)
      .copyWithin(n, n + 1)
      .subarray(0, size);
  const multipliers = narrowed(found.multipliers);
  const weights = Array.from({ length: q }, (_, i) =>
    counted.includes(i) ? found.multipliers[size + 1 + counted.indexOf(i)] / typical[i] : 0,
  );
  const optimum = {
    values: narrowed(best.values),
    magnitudes: narrowed(best.magnitudes),
    multipliers,
    residual: Math.max(found.residual, best.residual),
    basis: withoutEpigraph(best.basis, n, size - n, counted),
  };
  const local = pointOf(form, optimum, weights, bounds, false).weights;
  return pointOf(form, optimum, weights, bounds, isOnOwnFacet(form, optimum, local, bounds, clock));
}
