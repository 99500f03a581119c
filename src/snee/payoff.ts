import type { Solution } from '../solver/solution';
import type { Minimiser, Survey } from './minimiser';
import type { Payoff } from '../api/result';
import { vertex } from './simplex';

/** Whether an objective is as good as infinite, as tan(π/2) is in floating point: huge, and far steeper still. */
function isPole({ values, magnitudes }: Solution, i: number, typical: number): boolean {
  const size = Math.abs(values[i]);
  return size > 1e30 * typical || (size > 1e9 * typical && magnitudes[i] > 1e9 * size);
}

/** Each objective's own best point, and the ranges that those span. Values are of the minimised rows. */
export class PayoffTable {
  /** Undefined where the objective has no best. */
  readonly rows: (Solution | undefined)[];
  readonly solutions: Solution[];
  /** For a row that is missing because another objective is as good as infinite there: that objective. */
  readonly endless = new Map<number, number>();
  readonly best: number[];
  readonly worst: number[];
  /** Zero where the objective does not vary by more than rounding. */
  readonly spreads: number[];
  /** The spread where there is one, else a typical change: what to divide by to compare objectives. */
  readonly units: number[];

  /** `surveys[i]` is of objective i alone. */
  constructor(
    private readonly minimiser: Minimiser,
    readonly surveys: Survey[],
  ) {
    const { problem } = minimiser;
    this.rows = surveys.map(({ minima }) => minima.at(0));
    if (!problem.isConvex) this.improveRows();
    this.rows.forEach((row, i) => {
      const k = this.rows.findIndex((_, other) => row && isPole(row, other, problem.typical(other)));
      if (k < 0 || k === i) return;
      this.rows[i] = undefined;
      this.endless.set(i, k);
    });
    const solutions = (this.solutions = this.rows.filter((row) => row !== undefined));
    const column = (i: number): number[] => solutions.map(({ values }) => values[i]);
    this.best = this.rows.map((row, i) => (row ? Math.min(...column(i)) : -Infinity));
    this.worst = this.rows.map((_, i) => Math.max(...column(i)));
    this.spreads = this.worst.map((worst, i) => {
      const spread = worst - Math.min(...column(i));
      return spread > this.noise(i) ? spread : 0;
    });
    this.units = this.spreads.map((spread, i) => spread || problem.typical(i));
  }

  get isComplete(): boolean {
    return this.solutions.length === this.rows.length;
  }

  /** The point at which every objective is best, if there is one. */
  get ideal(): Solution | undefined {
    return this.isComplete
      ? this.solutions.find((row) => this.rows.every((_, i) => this.isBest(row, i, 0)))
      : undefined;
  }

  /** Whether objective i is within `share` of its spread of its own best. */
  isBest(solution: Solution, i: number, share = 1e-6): boolean {
    const noise = 10 * (solution.noise(i) + (this.rows[i]?.noise(i) ?? 0));
    return solution.values[i] - this.best[i] <= share * this.spreads[i] + noise;
  }

  describe(): Payoff {
    const { problem } = this.minimiser;
    return {
      table: this.rows.map((row) => (row ? problem.outcomes(row.values) : null)),
      best: problem.outcomes(this.best).map((value, i) => (this.rows[i] ? value : null)),
      worst: problem
        .outcomes(this.worst.map((worst, i) => (this.spreads[i] > 0 ? worst : this.best[i])))
        .map((value) => (this.isComplete ? value : null)),
    };
  }

  private noise(i: number): number {
    return 10 * Math.max(0, ...this.solutions.map((row) => row.noise(i)));
  }

  /** What was found for one objective may be better for another than anything that its own starts reached. */
  private improveRows(): void {
    const { minimiser, rows } = this;
    const found = this.surveys.flatMap(({ minima }) => minima);
    rows.forEach((row, i) => {
      if (!row && this.surveys[i].setback?.ending === 'unbounded') return;
      minimiser.problem.aimAt(vertex(rows.length, i));
      const seeds = found.filter((other) => !row || minimiser.beats(other, row)).slice(0, 3);
      // Where an objective leaves variables free, the others' best values for them are the likeliest to break the tie
      // well.
      if (row?.isSingular && minimiser.problem.startCount > 2)
        seeds.push(...rows.flatMap((other, k) => (k !== i && other) || []));
      rows[i] = minimiser.extend(this.surveys[i], seeds).minima.at(0);
    });
  }
}
