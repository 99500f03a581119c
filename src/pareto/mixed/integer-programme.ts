import { remembered } from '../../language/memory';
import type { Model } from '../../language/model';
import type { Bounds } from '../../solver/programme';
import type { Clock } from '../clock';
import type { Cause } from '../failure';
import { causeOf } from '../linear/diagnosis';
import type { LinearForm } from '../linear/form';
import { INTEGER_TOLERANCE, type Refusal, requireHighs } from '../linear/highs';
import { formOf } from '../linear/level';
import { extended, type Matrix, widened } from '../linear/lp';
import { weightedSum } from '../point';
import type { ChebyshevGoal, Goal } from '../problem';
import { type Mip, type MipOptions, optimiseMip } from './mip';
import { perRange, scoreOf, tieWeights } from './order';
import type { NodeOptions, Relaxation, Relaxed } from './relaxation';
import { UNFINISHED } from './search';
import { stepsOf } from './steps';

/** What a search by HiGHS costs, and each entry of the matrix, in the operations by which budgets are set. */
const CALL_WORK = 2e4;
const ENTRY_WORK = 100;
/** HiGHS prunes by absolute differences, so the largest cost is made about this. */
const COST_SIZE = 2 ** 10;
/** A sum of whole numbers up to this size is solved to the last unit within the relative gap. */
const EXACT_SUM = 1e9;
/** Without bounds on the whole variables a search may have no end. */
const UNBOUNDED_NODES = 200_000;
/** What is kept as good as it was gives by this share of its terms, which is rounding. */
const HAIR = 1e-12;
/** A cutoff lies this far beyond the scaled limits, so that HiGHS's tolerances cut off no design that is at them. */
const CUTOFF_MARGIN = 1e-5;

const INFEASIBLE: Cause = {
  kind: 'infeasible',
  diagnose: () => ({ status: 'infeasible', message: 'No design meets the constraints.' }),
};

type Distance = Pick<ChebyshevGoal, 'ideal' | 'nadir'>;

/** A linear model with whole variables, which HiGHS solves with ties settled. */
export class IntegerProgramme implements Relaxation {
  readonly isExact = true;
  readonly isWhole = true;
  readonly work: number;
  readonly typical: readonly number[];
  private readonly form: LinearForm;
  /** The form's, but a whole variable keeps its own unit. */
  private readonly scale: Float64Array;
  private readonly matrix: Matrix;
  private readonly integrality: Int32Array;
  private readonly steps: number[];
  /** So that a goal is not solved again when only its rule for ties is new. */
  private readonly firstStages = new Map<string, Float64Array | Refusal>();

  constructor(
    readonly model: Model,
    clock: Clock,
  ) {
    requireHighs();
    clock.tick();
    const form = (this.form = formOf(model, clock));
    const { columns, values } = form.matrix;
    this.integrality = new Int32Array(form.n);
    for (const { variable } of model.discrete ?? []) this.integrality[variable] = 1;
    const scale = (this.scale = form.scale.map((unit, k) => (this.integrality[k] ? 1 : unit)));
    this.matrix = {
      ...form.matrix,
      values: values.map((value, e) => (value * scale[columns[e]]) / form.scale[columns[e]]),
    };
    this.work = CALL_WORK + ENTRY_WORK * values.length;
    this.typical = form.typical;
    this.steps = stepsOf(model);
  }

  solve(goal: Goal, box: Bounds, { clock, onDesign, parents, mostNodes }: NodeOptions<Relaxed>): Relaxed[] | Cause {
    const isBounded = this.integrality.every((isWhole, j) => !isWhole || Number.isFinite(box.upper[j] - box.lower[j]));
    const options = { clock, mostNodes: mostNodes ?? (isBounded ? undefined : UNBOUNDED_NODES) };
    const bounds = this.form.boundsOf({ limits: goal.limits, bounds: box });
    const idle = tieWeights(goal, this.typical);
    const ranked = goal.kind === 'weighted' ? this.lexicographic(goal.weights, idle, bounds) : undefined;
    const first = (): Float64Array | Refusal =>
      goal.kind === 'chebyshev'
        ? this.leastDistance(this.programme(bounds), goal, options)
        : this.leastSum(bounds, goal.weights, ranked, options, onDesign);
    const key = goal.kind === 'weighted' && !parents && !goal.bounds && !goal.limits && !mostNodes && `${goal.weights}`;
    const found = key ? remembered(this.firstStages, key, first) : first();
    if (typeof found === 'string')
      return this.causeOf(found, bounds, goal.kind === 'weighted' ? goal.weights : idle, options);
    const point = this.pointOf(found);
    const isOpen = !ranked && idle.some((weight) => weight > 0);
    let settled: Float64Array | Refusal = found;
    if (isOpen)
      settled = optimiseMip(
        { ...this.noWorse(goal, point, bounds), costs: this.sized(this.costs(idle)).costs },
        { ...options, start: found },
      );
    else if (!ranked && goal.kind === 'weighted' && goal.ties)
      settled = this.leastDistance(this.noWorse(goal, point, bounds), goal.ties, options, found);
    if (settled === 'unbounded') return this.causeOf(settled, bounds, idle, options);
    return [typeof settled === 'string' ? point : this.pointOf(settled)];
  }

  private costs(weights: readonly number[]): Float64Array {
    return this.form.costs(weights).map((cost, j) => (cost * this.scale[j]) / this.form.scale[j]);
  }

  private sized(costs: Float64Array): { costs: Float64Array; factor: number } {
    const largest = costs.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0) || 1;
    const factor = COST_SIZE / 2 ** Math.round(Math.log2(largest));
    return { costs: costs.map((cost) => cost * factor), factor };
  }

  private programme(bounds: Bounds): Mip {
    const { form, matrix, integrality } = this;
    const { lower, upper } = form.scaled(bounds);
    integrality.forEach((isWhole, j) => isWhole && ([lower[j], upper[j]] = [bounds.lower[j], bounds.upper[j]]));
    return { matrix, integrality, lower, upper, costs: new Float64Array(form.n) };
  }

  /**
   * Where one objective has all the weight and all go in steps: weights under which one step of it outweighs the whole
   * range of the others, so that one search also settles the tie.
   */
  private lexicographic(weights: readonly number[], idle: number[], { lower, upper }: Bounds): number[] | undefined {
    const { steps, form } = this;
    const lead = idle.indexOf(0);
    if (steps.includes(0) || idle.lastIndexOf(0) !== lead || weights.filter((weight) => weight > 0).length > 1)
      return undefined;
    const spans = form.parts.map(
      (costs, i) =>
        costs.reduce(
          (sum, cost, j) => (cost === 0 ? sum : sum + (Math.abs(cost) * (upper[j] - lower[j])) / form.scale[j]),
          0,
        ) / steps[i],
    );
    const rest = Math.ceil(spans.reduce((sum, span, i) => (i === lead ? sum : sum + span), 1));
    return rest * spans[lead] < EXACT_SUM ? steps.map((step, i) => (i === lead ? rest : 1) / step) : undefined;
  }

  private leastSum(
    bounds: Bounds,
    weights: readonly number[],
    ranked: number[] | undefined,
    options: MipOptions,
    onDesign: NodeOptions<Relaxed>['onDesign'],
  ): Float64Array | Refusal {
    const { costs, factor } = ranked
      ? { costs: this.costs(ranked).map(Math.round), factor: 1 }
      : this.sized(this.costs(weights));
    const onProgress =
      onDesign &&
      ((x: Float64Array, bound: number): void => {
        const point = this.pointOf(x);
        // The goal's sum is no farther from its best than the costs are from theirs.
        const lead = weights.findIndex((weight) => weight > 0);
        const room = (weightedSum(costs, x) - bound) / factor;
        const inGoal = ranked
          ? weights[lead] * this.steps[lead] * Math.ceil(room / (ranked[lead] * this.steps[lead]))
          : room;
        onDesign(point.x, weightedSum(weights, point.values) - inGoal);
      });
    const mip = this.programme(bounds);
    const cutoff = factor * this.mostAllowed(ranked ?? weights, mip);
    return optimiseMip({ ...mip, costs, cutoff }, { ...options, onProgress });
  }

  /** The weighted sum, less its constant, with each objective at its limit. Infinite if one that counts has none. */
  private mostAllowed(weights: readonly number[], { upper }: Mip): number {
    return weights.reduce((sum, weight, i) => {
      const limit = upper[this.form.n + i];
      return weight > 0 ? sum + weight * this.typical[i] * (limit + CUTOFF_MARGIN * (1 + Math.abs(limit))) : sum;
    }, 0);
  }

  /** Minimises t under fᵢ − (nadirᵢ − idealᵢ) · t ≤ idealᵢ. */
  private leastDistance(
    mip: Mip,
    distance: Distance,
    options: MipOptions,
    from?: Float64Array,
  ): Float64Array | Refusal {
    const { n, typical, constants } = this.form;
    const { starts, columns, values } = this.matrix;
    const rates = perRange(distance);
    const counted = [...rates.keys()].filter((i) => rates[i] > 0);
    if (counted.length === 0) return from ?? optimiseMip(mip, options);
    const rows = counted.map((i) => [
      ...Array.from(columns.subarray(starts[i], starts[i + 1]), (j, e) => [j, values[starts[i] + e]]),
      [n, -1 / rates[i] / typical[i]],
    ]);
    const reached = from && scoreOf({ kind: 'chebyshev', ...distance }, this.pointOf(from).values);
    const found = optimiseMip(
      {
        matrix: extended(mip.matrix, n + 1, () => [], rows),
        integrality: Int32Array.from([...mip.integrality, 0]),
        costs: widened(new Float64Array(n), n, [COST_SIZE]),
        lower: widened(
          mip.lower,
          n,
          [-Infinity],
          counted.map(() => -Infinity),
        ),
        upper: widened(
          mip.upper,
          n,
          [Infinity],
          counted.map((i) => (distance.ideal[i] - constants[i]) / typical[i]),
        ),
      },
      { ...options, start: from && Float64Array.from([...from, reached ?? 0]) },
    );
    return typeof found === 'string' ? found : found.slice(0, n);
  }

  /** The designs that are as good for the goal as this point. */
  private noWorse(goal: Goal, point: Relaxed, bounds: Bounds): Mip {
    const { n } = this.form;
    if (goal.kind === 'chebyshev') {
      const reached = scoreOf(goal, point.values);
      const upper = bounds.upper.slice();
      perRange(goal).forEach((rate, i) => {
        const most =
          Math.max(point.values[i], goal.ideal[i] + reached / rate) + (HAIR / INTEGER_TOLERANCE) * point.noise(i);
        if (rate > 0) upper[n + i] = Math.min(upper[n + i], most);
      });
      return this.programme({ lower: bounds.lower, upper });
    }
    const mip = this.programme(bounds);
    const { costs } = this.sized(this.costs(goal.weights));
    const terms = Array.from(costs, (cost, j) => (cost * point.x[j]) / this.scale[j]);
    const most = terms.reduce((sum, term) => sum + term + HAIR * Math.abs(term), 0);
    const row = Array.from(costs).flatMap((cost, j) => (cost === 0 ? [] : [[j, cost]]));
    return {
      ...mip,
      matrix: extended(mip.matrix, n, () => [], [row]),
      lower: widened(mip.lower, n, [], [-Infinity]),
      upper: widened(mip.upper, n, [], [most]),
    };
  }

  private pointOf(scaled: Float64Array): Relaxed {
    const { q, typical, constants } = this.form;
    const { starts, columns, values: entries } = this.matrix;
    const [values, sizes] = [constants.slice(0, q), new Float64Array(q)];
    for (let i = 0; i < q; i++) {
      for (let e = starts[i]; e < starts[i + 1]; e++) {
        const term = typical[i] * entries[e] * scaled[columns[e]];
        values[i] += term;
        sizes[i] += Math.abs(term);
      }
    }
    return { x: scaled.map((value, j) => value * this.scale[j]), values, noise: (i) => INTEGER_TOLERANCE * sizes[i] };
  }

  /** With rational data, a feasible model runs away exactly where its continuous relaxation does (Meyer, 1974). */
  private causeOf(refusal: Refusal, bounds: Bounds, weights: readonly number[], options: MipOptions): Cause {
    const any = refusal === 'unbounded' ? optimiseMip(this.programme(bounds), options) : refusal;
    if (typeof any === 'string') return any === 'infeasible' ? INFEASIBLE : UNFINISHED;
    return causeOf(this.form, bounds, { refusal, weights }, () => options.clock);
  }
}
