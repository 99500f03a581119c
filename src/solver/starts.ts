import type { Bounds, Programme } from './programme';
import { seededRandom } from './random';

/** A box of positive numbers that spans more than this ratio is sampled by its logarithm. */
const WIDE_RATIO = 1e3;
/** A box of up to this many times a variable's size is meant as its range, and is sampled whole. */
const MODEST_BOX = 30;
/** Every third start samples a box of up to this many. A wider one stands for no bound. */
const WIDE_BOX = 1e6;
/** A search for the domain keeps this share of the distance to a bound, where formulas often fail. */
const KEPT_ROOM = 1e-3;
/** That search takes about this many rounds times the programme's size. */
const DOMAIN_WORK = 1e5;

function middle(lower: number, upper: number): number {
  if (lower < 0 && upper > 0) return 0;
  if (upper - lower === Infinity) return lower > -Infinity ? lower : upper;
  if (lower > 0 && upper > WIDE_RATIO * lower) return Math.sqrt(lower * upper);
  return (lower + upper) / 2;
}

/** The user's start, inside the bounds, with a default wherever it is NaN. */
export function completeStart(programme: Programme, given: Float64Array): Float64Array {
  const { lower, upper } = programme.bounds;
  const x = new Float64Array(programme.n);
  for (let j = 0; j < given.length; j++)
    x[j] = Number.isNaN(given[j]) ? middle(lower[j], upper[j]) : Math.min(upper[j], Math.max(lower[j], given[j]));
  return x;
}

/** Moves x to where every row is defined, trying near points first. Says whether it found one. */
export function enterDomain(programme: Programme, x: Float64Array, interrupt: () => void): boolean {
  if (programme.evaluate(x)) return true;
  const { n, lower, upper } = programme;
  const origin = x.slice();
  const random = seededRandom(0);
  const rounds = Math.max(4, Math.min(150, Math.floor(DOMAIN_WORK / programme.size)));
  for (let round = 0; round < rounds; round++) {
    for (let power = 0; power <= 12; power = power < 0 ? -power : -power - 1) {
      interrupt();
      for (let j = 0; j < n; j++) {
        const direction = round === 0 ? 1 : round === 1 ? -1 : round % 2 === 0 ? random() : 2 * random() - 1;
        const width = upper[j] - lower[j];
        const move = direction * 10 ** power * (width < Infinity ? width / 4 : Math.abs(origin[j]) || 1);
        const inwards = origin[j] === upper[j] ? -Math.abs(move) : origin[j] === lower[j] ? Math.abs(move) : move;
        x[j] = Math.min(
          upper[j] - KEPT_ROOM * (upper[j] < Infinity ? upper[j] - origin[j] : 0),
          Math.max(lower[j] + KEPT_ROOM * (lower[j] > -Infinity ? origin[j] - lower[j] : 0), origin[j] + inwards),
        );
      }
      if (programme.evaluate(x)) return true;
    }
  }
  x.set(origin);
  return false;
}

/** Seeded starts that spread evenly over each variable's range, or around the first start where it has none. */
export class StartSequence {
  private readonly offsets: Float64Array;
  private readonly strides: Float64Array;

  constructor(
    private readonly programme: Programme,
    readonly first: Float64Array,
  ) {
    const random = seededRandom(1);
    this.offsets = first.map(random);
    this.strides = first.map((_, j) => evenStride(j));
  }

  /** Start number `index`, drawn back towards the first until the rows are defined at it. */
  at(index: number): Float64Array {
    const { programme, first } = this;
    if (index === 0) return first;
    const x = first.map((_, j) => this.coordinate(j, (this.offsets[j] + index * this.strides[j]) % 1, index));
    for (let attempt = 0; attempt < 30 && !programme.evaluate(x); attempt++) {
      for (let j = 0; j < x.length; j++) x[j] = (x[j] + first[j]) / 2;
    }
    return x;
  }

  private coordinate(j: number, share: number, index: number): number {
    const { scale, bounds } = this.programme;
    const { lower, upper } = bounds;
    const centre = this.first[j];
    const width = upper[j] - lower[j];
    if (lower[j] > 0 && width < Infinity && upper[j] > WIDE_RATIO * lower[j])
      return lower[j] * (upper[j] / lower[j]) ** share;
    // Some starts are corners of the box, where formulas such as x¹⁰⁰ do all that they do: first the top, then the
    // bottom.
    if (index % 4 === 3 && width < MODEST_BOX * (Math.abs(centre) + scale[j]))
      return index === 3 || (index > 7 && share > 0.5) ? upper[j] : lower[j];
    const radius = (Math.abs(centre) + scale[j]) * [4, 2, 1, 10, 0.5][index % 5];
    const isWhole = width < (index % 3 === 0 ? WIDE_BOX : MODEST_BOX) * (Math.abs(centre) + scale[j]);
    const from = isWhole ? lower[j] : Math.max(lower[j], centre - radius);
    const to = isWhole ? upper[j] : Math.min(upper[j], centre + radius);
    return from + share * (to - from);
  }
}

/** Roots of k² + 4 and the like have short continued fractions, so their multiples spread evenly, and differently. */
function evenStride(j: number): number {
  const best = [5, 2, 13, 3, 7, 29, 21, 17];
  if (j < best.length) return best[j] % 4 === 1 ? ((1 + Math.sqrt(best[j])) / 2) % 1 : Math.sqrt(best[j]) % 1;
  return 0.1 + 0.8 * seededRandom(j)();
}

/** A seeded point near x, for getting off a saddle or another place where the derivatives give no lead. */
export function kicked(
  { scale }: Programme,
  { lower, upper }: Bounds,
  x: Float64Array,
  size: number,
  seed: number,
): Float64Array {
  const random = seededRandom(seed);
  return x.map((value, j) => {
    const move = (2 * random() - 1) * size * Math.min(upper[j] - lower[j], Math.abs(value) + scale[j]);
    const moved = value + move < lower[j] || value + move > upper[j] ? value - move : value + move;
    return Math.min(upper[j], Math.max(lower[j], moved));
  });
}
