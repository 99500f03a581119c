import type { PayoffTable } from '../pareto/payoff';
import { beats, type ParetoPoint, type Valued, weightedSum } from '../pareto/point';
import { weighted } from '../pareto/problem';
import { NOISE_MARGIN, SAME_VALUE } from '../pareto/tolerances';
import { divisionsFor, gridPoints, vertex } from '../search/simplex';
import { dominates } from './front/traced';
import { Memo } from './memo';
import type { ScaledProblem } from './scaled-problem';

/** The weights that are swept for each objective's worst value: at most this many, and at most this much work. */
const MOST_SWEPT = 200;
const SWEEP_WORK = 1e5;
/** On a large model, the objective that is left out keeps this much weight: with none, the solve takes far longer. */
const TRACE = 1e-2;

/** How far the front reaches, as far as some of its points show. Values are of the minimised objectives. */
export class Extent {
  /** None dominates another. */
  readonly points: ParetoPoint[];
  readonly best: number[];
  /** Equal to `best` where an objective has no spread. */
  readonly nadir: number[];
  /** The objectives that have a spread. */
  readonly varying: number[];

  constructor(
    private readonly payoff: PayoffTable,
    found: ParetoPoint[],
  ) {
    const { units } = payoff;
    const points = (this.points = found.filter((point) => !found.some((other) => dominates(other, point, units))));
    this.best = units.map((_, i) => Math.min(...points.map(({ values }) => values[i])));
    this.nadir = this.best.map((best, i) => {
      const worst = Math.max(...points.map(({ values }) => values[i]));
      // Where the table shows no spread, a broken tie may leave a sliver of one.
      const sliver = payoff.spreads[i] > 0 ? 0 : SAME_VALUE * units[i];
      return worst - best > sliver + NOISE_MARGIN * Math.max(...points.map((point) => point.noise(i))) ? worst : best;
    });
    this.varying = this.best.flatMap((best, i) => (this.nadir[i] > best ? i : []));
  }

  /** For each objective that varies: its row of the pay-off table, and the point where it is worst. */
  get ends(): ParetoPoint[] {
    return [...new Set(this.varying.flatMap((i) => [this.payoff.rows[i] ?? [], this.worstIn(i)].flat()))];
  }

  /** Each objective's spread, or where it has none a typical change. */
  get units(): number[] {
    return this.nadir.map((worst, i) => worst - this.best[i] || this.payoff.units[i]);
  }

  with(...points: ParetoPoint[]): Extent {
    return new Extent(this.payoff, [...this.points, ...points]);
  }

  differsFrom({ best, nadir, units }: Extent): boolean {
    const moved = (i: number): number => Math.abs(this.nadir[i] - nadir[i]) + Math.abs(this.best[i] - best[i]);
    return units.some((unit, i) => moved(i) > SAME_VALUE * unit);
  }

  worstIn(i: number): ParetoPoint {
    return this.points.reduce((worst, point) => (point.values[i] > worst.values[i] ? point : worst));
  }

  /** For each varying objective: 0 at the nadir and 1 at the best. */
  reaches({ values }: Valued): number[] {
    return this.varying.map((i) => (this.nadir[i] - values[i]) / (this.nadir[i] - this.best[i]));
  }

  leastReach(point: Valued): number {
    return Math.min(1, ...this.reaches(point));
  }
}

/** The points that are best for all objectives but one, which is where that one tends to be worst. */
function allButOne({ problem, payoff, q, clock }: ScaledProblem): ParetoPoint[] {
  return payoff.units.flatMap((_, i) => {
    clock.fraction = i / q;
    const weights = payoff.weightsAt(vertex(q, i).map((share) => 1 - share));
    const nearly = payoff.weightsAt(vertex(q, i).map((share) => (share ? TRACE : 1)));
    const sum = ({ values }: ParetoPoint): number => weightedSum(nearly, values);
    const [nearest] = [...payoff.points].sort((a, b) => sum(a) - sum(b));
    const followed = problem.isLarge ? problem.follow(nearest, weighted(nearly), clock) : undefined;
    return followed ?? problem.solve(weighted(weights), { clock }).minima.slice(0, 1);
  });
}

function sweep({ problem, payoff, q, clock }: ScaledProblem): ParetoPoint[] {
  const divisions = divisionsFor(q, Math.min(MOST_SWEPT, SWEEP_WORK / problem.work));
  if (divisions === 1) return [];
  const path = problem.path(payoff.points[0], clock);
  return gridPoints(q, divisions)
    .filter((shares) => !shares.includes(1))
    .flatMap((shares) => path.step(payoff.weightsAt(shares))?.clone() ?? []);
}

/** A path may have kept to a poor branch, so a point of it sets a nadir only if a full solve finds none better. */
function confirmed({ problem, payoff, q, clock }: ScaledProblem, sure: ParetoPoint[], swept: ParetoPoint[]): Extent {
  const [known, doubtful] = [[...sure], new Set(swept)];
  for (let solves = 0; solves < 3 * q; solves++) {
    const extent = new Extent(payoff, [...known, ...doubtful]);
    const point = extent.varying.map((i) => extent.worstIn(i)).find((worst) => doubtful.has(worst));
    if (!point) return extent;
    doubtful.delete(point);
    const rival = problem.solve(weighted(point.weights), { clock }).minima.at(0);
    known.push(rival && beats(rival, point, point.weights, payoff.units) ? rival : point);
  }
  const extent = new Extent(payoff, known);
  return extent.with(...[...doubtful].filter((point) => extent.leastReach(point) >= 0));
}

/** It does not depend on the scales. */
const extents = new Memo<Extent>(1);

/** The pay-off table must be complete. With three or more objectives it can miss a worst value altogether. */
export function extentOf(scaled: ScaledProblem): Extent {
  const { problem, payoff, q, clock } = scaled;
  return extents.get(problem, '', () => {
    if (payoff.ideal) return new Extent(payoff, [payoff.ideal]);
    if (q === 2) return new Extent(payoff, payoff.points);
    clock.begin('Finding the worst of each objective');
    if (problem.choices?.worst) return new Extent(payoff, [...payoff.points, ...problem.choices.worst(clock)]);
    const sure = [...payoff.points, ...allButOne(scaled)];
    const swept = sweep(scaled);
    return problem.isConvex || problem.choices
      ? new Extent(payoff, [...sure, ...swept])
      : confirmed(scaled, sure, swept);
  });
}
