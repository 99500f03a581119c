import { doubled } from '../../calculus/buffers';
import type { Model } from '../../language/model';
import type { Clock } from '../clock';
import { Block, ROUNDING } from './block';
import type { Designs } from './designs';
import { differ, nonDominated } from './dominance';

/** The list is thinned once it has this many, and again whenever it has grown by the factor. */
const FIRST_THINNING = 2048;
const GROWTH = 4;
/** Each design is first held against this many of the front so far, which turn most away without any sorting. */
const GUARDS = 32;

/** Some feasible designs, with their minimised objectives and the rounding in those, one design after another. */
export class Shortlist {
  count = 0;
  numbers = new Int32Array(1);
  values: Float64Array;
  noises: Float64Array;
  readonly q: number;
  private mostDoubts: Float64Array | undefined = undefined;

  constructor(
    private readonly model: Model,
    readonly designs: Designs,
  ) {
    this.q = model.objectives.length;
    this.values = new Float64Array(this.q);
    this.noises = new Float64Array(this.q);
  }

  /** Adds a block's design k. */
  add(block: Block, k: number): void {
    const { q } = this;
    if (this.count === this.numbers.length) {
      this.numbers = doubled(this.numbers);
      this.values = doubled(this.values);
      this.noises = doubled(this.noises);
    }
    for (let i = 0; i < q; i++) {
      const { node, sense } = this.model.objectives[i];
      this.values[this.count * q + i] = sense === 'maximize' ? 0 - block.values[node][k] : block.values[node][k];
      this.noises[this.count * q + i] = block.errors[node][k] || 0;
    }
    this.numbers[this.count++] = block.from + k;
  }

  /** Keeps only the non-dominated, sorted by their objectives. Of equal ones, that which was added first. */
  thin(clock: Clock): void {
    const { q, count, numbers, values, noises } = this;
    const kept = nonDominated(values.subarray(0, count * q), noises.subarray(0, count * q), q, clock);
    const gathered = (all: Float64Array): Float64Array => {
      const some = new Float64Array(kept.length * q);
      for (let k = 0; k < kept.length; k++) for (let i = 0; i < q; i++) some[k * q + i] = all[kept[k] * q + i];
      return some;
    };
    this.count = kept.length;
    this.numbers = kept.map((place) => numbers[place]);
    this.values = gathered(values);
    this.noises = gathered(noises);
  }

  /** Once it is complete: for each objective, the most rounding in any value and in a sum that takes it. */
  doubts(): Float64Array {
    const { q, count, values, noises } = this;
    return (this.mostDoubts ??= new Float64Array(q).map((_, i) => {
      let most = 0;
      for (let at = i; at < count * q; at += q) most = Math.max(most, noises[at] + ROUNDING * Math.abs(values[at]));
      return most;
    }));
  }

  /** Once it is thinned: whether it has a design with the same objectives as the other list's design at `place`. */
  hasEqual(other: Shortlist, place: number): boolean {
    const { q, values, noises } = this;
    for (let low = 0, high = this.count; low < high;) {
      const middle = (low + high) >> 1;
      let [a, b] = [middle * q, place * q];
      while (a < (middle + 1) * q && !differ(values[a], other.values[b], noises[a] + other.noises[b]))
        [a, b] = [a + 1, b + 1];
      if (a === (middle + 1) * q) return true;
      if (values[a] < other.values[b]) low = middle + 1;
      else high = middle;
    }
    return false;
  }
}

/** Earlier designs, of which the one that last turned a design away is tried first. */
class Guards {
  private readonly values: Float64Array;
  private readonly count: number;
  private first = 0;

  constructor(private readonly list: Shortlist) {
    const { q } = list;
    this.count = Math.min(GUARDS, list.count);
    this.values = new Float64Array(this.count * q);
    for (let guard = 0; guard < this.count; guard++) {
      const place = Math.floor((guard * list.count) / this.count);
      this.values.set(list.values.subarray(place * q, (place + 1) * q), guard * q);
    }
  }

  /** Whether one is at least as good as the list's last design. */
  coverLast(): boolean {
    const { values, count } = this;
    const { q, values: listed } = this.list;
    const last = (this.list.count - 1) * q;
    for (let tried = 0, guard = this.first; tried < count; tried++, guard = guard + 1 < count ? guard + 1 : 0) {
      let i = 0;
      while (i < q && values[guard * q + i] <= listed[last + i]) i++;
      if (i < q) continue;
      this.first = guard;
      return true;
    }
    return false;
  }
}

/** Looks at every design, and keeps the non-dominated. */
export function frontOf(model: Model, designs: Designs, clock: Clock): Shortlist {
  const list = new Shortlist(model, designs);
  const block = new Block(model, designs);
  let guards = new Guards(list);
  let room = FIRST_THINNING;
  while (block.advance(clock)) {
    clock.fraction = block.from / designs.count;
    for (let k = 0; k < block.size; k++) {
      if (!block.isFeasible(k)) continue;
      list.add(block, k);
      if (guards.coverLast()) list.count--;
    }
    // Near the end it is less work to sort once.
    if (list.count < room || designs.count - block.from < list.count) continue;
    list.thin(clock);
    guards = new Guards(list);
    room = Math.max(FIRST_THINNING, GROWTH * list.count);
  }
  list.thin(clock);
  return list;
}
