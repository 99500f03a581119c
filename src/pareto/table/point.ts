import type { ParetoPoint } from '../point';
import type { Shortlist } from './shortlist';

/** One design of a list. It holds no arrays of its own, since a front may have a million. */
export class TablePoint implements ParetoPoint {
  constructor(
    readonly list: Shortlist,
    readonly place: number,
    readonly weights: readonly number[],
  ) {}

  get x(): Float64Array {
    return this.list.designs.at(this.list.numbers[this.place]);
  }

  get values(): Float64Array {
    const { values, q } = this.list;
    return values.subarray(this.place * q, (this.place + 1) * q);
  }

  noise(objective: number): number {
    return this.list.noises[this.place * this.list.q + objective];
  }

  clone(): this {
    return this;
  }
}
