import type { Programme } from './programme';

/** What ten times Newton's target leaves uncertain in an objective, as a share of its terms. */
const TERM_NOISE = 1e-10;
/** The terms count up to this many times the objective's size. */
const TERM_CAP = 1e4;
/** The rounding of the value itself, as with a large constant term. */
const VALUE_NOISE = 1e-14;
/** What is left where value and terms vanish, as a share of the objective's scale. */
const LEAST_NOISE = 1e-18;
/** Two solves of one point may differ by this many times the noise, as each may stop at the KKT tolerance. */
const DISTINCT = 1e3;

/** Where a variable or row stands. A weak one touches its bound with a zero multiplier, and counts as free. */
export const FREE = 0;
export const AT_LOWER = -1;
export const AT_UPPER = 1;
export const WEAK = 2;

/** How a solve ended. `undefined`: it leads to where a formula has no value. */
export type Ending = 'solved' | 'infeasible' | 'unbounded' | 'undefined' | 'saddle' | 'stalled';

/** What a copy of a solution needs. */
export type SolutionData = Pick<
  Solution,
  | 'numbers'
  | 'side'
  | 'residual'
  | 'isDegenerate'
  | 'isSingular'
  | 'isDoubtful'
  | 'isOnFacet'
  | 'factors'
  | 'rounding'
  | 'receding'
>;

/** A point with its multipliers. After a failed solve, it is where the solver gave up. */
export class Solution {
  readonly x: Float64Array;
  /** By the programme's numbering. Positive at an upper bound, negative at a lower one. */
  readonly y: Float64Array;
  /** `FREE`, `AT_LOWER` or `AT_UPPER`; the last two times `WEAK` where weak. */
  readonly side: Int8Array;
  readonly values: Float64Array;
  /** The size of each objective's terms, against which a difference in its value is to be judged. */
  readonly magnitudes: Float64Array;
  residual = Infinity;
  /** Whether any side is weak. */
  isDegenerate = false;
  /** Whether the optimality system is close to singular: the point or its multipliers may not be unique. */
  isSingular = false;
  /** Whether it curves downwards once the weak constraints are let go, which may or may not be a way down. */
  isDoubtful = false;
  /** Whether other points that differ in the objectives are known to be just as good. */
  isOnFacet = false;
  /** The stamp of the factors that were made at this point, for its active set. */
  factors = -1;
  /** How much the tips of norms are rounded for it: 0 unless it lies on one. */
  rounding = 0;
  /** A variable with which the objective goes on falling, however little, the further out it moves; or -1. */
  receding = -1;

  /** The four arrays of numbers are parts of this one, so that a copy is one call. */
  readonly numbers: Float64Array;

  constructor(private readonly programme: Programme) {
    const { n, size, objectives } = programme;
    const numbers = (this.numbers = new Float64Array(2 * size + objectives));
    this.x = numbers.subarray(0, n);
    this.values = numbers.subarray(n, size);
    this.y = numbers.subarray(size, 2 * size);
    this.magnitudes = numbers.subarray(2 * size);
    this.side = new Int8Array(size);
  }

  copyFrom(other: SolutionData): this {
    this.numbers.set(other.numbers);
    this.side.set(other.side);
    this.residual = other.residual;
    this.isDegenerate = other.isDegenerate;
    this.isSingular = other.isSingular;
    this.isDoubtful = other.isDoubtful;
    this.factors = other.factors;
    this.isOnFacet = other.isOnFacet;
    this.rounding = other.rounding;
    this.receding = other.receding;
    return this;
  }

  clone(): Solution {
    return new Solution(this.programme).copyFrom(this);
  }

  /** Plain data, which can go to another thread. It lays no claim to any factors. */
  detached(): SolutionData {
    const { numbers, side, residual, isDegenerate, isSingular, isDoubtful, isOnFacet, rounding, receding } =
      this.clone();
    return {
      numbers,
      side,
      residual,
      isDegenerate,
      isSingular,
      isDoubtful,
      isOnFacet,
      rounding,
      receding,
      factors: -1,
    };
  }

  isActive(k: number): boolean {
    return this.side[k] === AT_LOWER || this.side[k] === AT_UPPER;
  }

  /** The largest difference in an objective that could be rounding. */
  noise(objective: number): number {
    const { n, scale } = this.programme;
    const value = Math.abs(this.values[objective]);
    const typical = scale[n + objective];
    // Capped, or beside a pole everything would be rounding.
    return (
      TERM_NOISE * Math.min(this.magnitudes[objective], TERM_CAP * (value + typical)) +
      VALUE_NOISE * value +
      LEAST_NOISE * typical
    );
  }

  /** How far the rounding of a norm's tip may have moved an objective. */
  tipError(objective: number): number {
    return this.rounding * this.programme.scale[this.programme.n + objective];
  }

  /** The largest difference in the weighted sum that could be rounding. */
  weightedNoise(): number {
    let sum = 0;
    for (let r = 0; r < this.magnitudes.length; r++) sum += this.programme.weights[r] * this.noise(r);
    return sum;
  }

  /** Whether no objective tells the two apart. */
  matches(other: Solution): boolean {
    for (let r = 0; r < this.magnitudes.length; r++) {
      if (Math.abs(this.values[r] - other.values[r]) > DISTINCT * (this.noise(r) + other.noise(r))) return false;
    }
    return true;
  }
}
