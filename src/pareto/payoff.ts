import type { Payoff } from '../api/result';
import type { Model } from '../language/model';
import type { Cause } from './failure';
import { type ParetoPoint, signed, type Valued, withoutNoise } from './point';
import { NOISE_MARGIN, SAME_VALUE } from './tolerances';

/** Why an objective has no row: its solve failed, or objective number `infinite` grows without limit on the way. */
export type MissingRow = { cause: Cause } | { infinite: number };

/** Each objective's own best point, and the ranges that those span. Values are of the minimised objectives. */
export class PayoffTable<P extends ParetoPoint = ParetoPoint> {
  /** Undefined where the objective has no best. */
  readonly rows: (P | undefined)[];
  readonly missing: (MissingRow | undefined)[];
  /** The rows that there are. */
  readonly points: P[];
  readonly best: number[];
  readonly worst: number[];
  /** Zero where the objective does not vary by more than rounding. */
  readonly spreads: number[];
  /** The spread where there is one, else a typical change: what to divide by to compare objectives. */
  readonly units: number[];

  /** `typical` is each objective's typical change, as far as it is known without the table. */
  constructor(
    private readonly model: Model,
    entries: (P | MissingRow)[],
    typical: ArrayLike<number>,
  ) {
    this.rows = entries.map((entry) => ('values' in entry ? entry : undefined));
    this.missing = entries.map((entry) => ('values' in entry ? undefined : entry));
    const points = (this.points = this.rows.filter((row) => row !== undefined));
    const column = (i: number): number[] => points.map(({ values }) => values[i]);
    this.best = this.rows.map((row, i) => (row ? Math.min(...column(i)) : -Infinity));
    this.worst = this.rows.map((_, i) => Math.max(...column(i)));
    this.spreads = this.worst.map((worst, i) => {
      const spread = worst - Math.min(...column(i));
      return spread > NOISE_MARGIN * Math.max(0, ...points.map((row) => row.noise(i))) ? spread : 0;
    });
    this.units = this.spreads.map((spread, i) => spread || typical[i]);
  }

  get isComplete(): boolean {
    return this.points.length === this.rows.length;
  }

  /** The point at which every objective is best, if there is one. */
  get ideal(): P | undefined {
    return this.isComplete ? this.points.find((row) => this.rows.every((_, i) => this.isBest(row, i, 0))) : undefined;
  }

  /** Whether objective i is within `share` of its spread of its own best. */
  isBest(point: Valued, i: number, share = SAME_VALUE): boolean {
    const noise = NOISE_MARGIN * (point.noise(i) + (this.rows[i]?.noise(i) ?? 0));
    return point.values[i] - this.best[i] <= share * this.spreads[i] + noise;
  }

  /** The weights that give these shares to the objectives once each is divided by its range. */
  weightsAt(shares: readonly number[]): number[] {
    return shares.map((share, i) => share / this.units[i]);
  }

  describe(): Payoff {
    const { model } = this;
    const rows = this.points.map(withoutNoise);
    const best = this.best.map((_, i) => Math.min(...rows.map((row) => row[i])));
    const worst = best.map((least, i) => (this.spreads[i] > 0 ? Math.max(...rows.map((row) => row[i])) : least));
    return {
      table: this.rows.map((row) => (row ? signed(model, withoutNoise(row)) : null)),
      best: signed(model, best).map((value, i) => (this.rows[i] ? value : null)),
      worst: signed(model, worst).map((value) => (this.isComplete ? value : null)),
    };
  }
}
