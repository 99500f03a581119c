import type { Model } from '../../language/model';
import type { Ends } from '../names';

/** The whole numbers from `first` on, or else the `values`. */
interface Domain {
  count: number;
  first: number;
  values?: Float64Array;
}

function domainOf(lower: number, upper: number, all?: Float64Array): Domain {
  const first = Math.ceil(lower) + 0;
  if (!all) return { count: Math.max(0, Math.floor(upper) - first + 1), first };
  const isWithin = (value: number): boolean => value >= lower && value <= upper;
  const values = isWithin(all[0]) && isWithin(all[all.length - 1]) ? all : all.filter(isWithin);
  return { count: values.length, first, values };
}

/** Every combination of a model's discrete variables, numbered from 0 with the last variable changing fastest. */
export class Designs {
  readonly count: number;
  readonly domains: Domain[];
  /** For each variable, how many designs pass before it changes. */
  private readonly strides: number[];

  /** `bounds` hold beside the model's own. */
  constructor({ discrete = [], lower, upper }: Model, bounds?: Ends) {
    this.domains = discrete.map(({ variable: j, values }) =>
      domainOf(
        Math.max(lower[j], bounds?.lower[j] ?? -Infinity),
        Math.min(upper[j], bounds?.upper[j] ?? Infinity),
        values,
      ),
    );
    this.strides = this.domains.map(() => 1);
    let count = 1;
    for (let j = this.domains.length - 1; j >= 0; j--) {
      this.strides[j] = count;
      count *= this.domains[j].count;
    }
    this.count = count;
  }

  at(design: number): Float64Array {
    const x = new Float64Array(this.domains.length);
    for (let j = 0; j < x.length; j++) {
      const { count, first, values } = this.domains[j];
      const digit = Math.floor(design / this.strides[j]) % count;
      x[j] = values ? values[digit] : first + digit;
    }
    return x;
  }

  /** Undefined unless every variable has one of its values. */
  numberOf(x: ArrayLike<number>): number | undefined {
    let design = 0;
    for (const [j, { count, first, values }] of this.domains.entries()) {
      const digit = values ? values.indexOf(x[j]) : x[j] - first;
      if (!(Number.isInteger(digit) && digit >= 0 && digit < count)) return undefined;
      design += digit * this.strides[j];
    }
    return design;
  }

  /** Writes variable j of `size` designs from number `from` on. */
  fill(j: number, from: number, size: number, into: Float64Array): void {
    const { count, first, values } = this.domains[j];
    const stride = this.strides[j];
    let digit = Math.floor(from / stride) % count;
    let left = stride - (from % stride);
    for (let k = 0; k < size; k++) {
      into[k] = values ? values[digit] : first + digit;
      if (--left > 0) continue;
      left = stride;
      if (++digit === count) digit = 0;
    }
  }
}
