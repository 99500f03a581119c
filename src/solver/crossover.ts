import type { Barrier } from './barrier';
import { THOROUGH } from './effort';
import type { Newton } from './newton';
import type { Programme } from './programme';
import { AT_LOWER, FREE, type Ending, type Solution } from './solution';
import { ACTIVITY_TOLERANCE, BOUND_MARGIN, FINEST_ROUNDING, NOISE_FLOOR } from './tolerances';

/** A point this near a norm's tip may be held there by the rounding alone. */
const TIP_RADIUS = 1e4 * FINEST_ROUNDING;
/** A bound more than this many lengths away is not active, however fast it nears. */
const NEAR_BOUND = 0.1;
/** As μ falls tenfold or more, so does an active bound's distance over its multiplier. */
const RATIO_FALL = 0.1;
/** The distance itself falls with μ too, but for what a point off the central path leaves. */
const DISTANCE_FALL = 0.2;

/** Hands a barrier's point over to Newton's method, with a guess of the active set. */
export class Crossover {
  private readonly lastDistance: Float64Array;
  private readonly lastRatio: Float64Array;

  constructor(
    private readonly programme: Programme,
    private readonly barrier: Barrier,
    private readonly newton: Newton,
  ) {
    this.lastDistance = new Float64Array(2 * programme.size);
    this.lastRatio = new Float64Array(2 * programme.size);
  }

  /**
   * Call before μ falls. An active bound's distance then falls against its multiplier, in any units (Tapia's
   * indicator).
   */
  remember(): void {
    const { barrier } = this;
    for (let b = 0; b < barrier.bounds; b++) {
      this.lastDistance[b] = barrier.distance(b);
      this.lastRatio[b] = barrier.distance(b) / barrier.z[b];
    }
  }

  run(out: Solution): Ending {
    const { programme } = this;
    out.rounding = programme.tips.isNear(TIP_RADIUS) ? FINEST_ROUNDING : 0;
    programme.roundTips(out.rounding);
    this.guessActiveSet(out);
    this.placeOnBounds(out, 0);
    if (!programme.moveTo(out.x)) {
      const { values } = programme.tape;
      // 0 · ∞ has a limit, and a point a hair inside is as good. An infinite value has none.
      if (values.some((value) => Math.abs(value) === Infinity)) return 'undefined';
      this.placeOnBounds(out, BOUND_MARGIN);
    }
    out.isSingular = true;
    return this.newton.solve(out, THOROUGH);
  }

  private guessActiveSet({ x, y, side }: Solution): void {
    const { barrier } = this;
    const { n } = this.programme;
    x.set(barrier.point.subarray(0, n));
    y.set(barrier.y);
    side.fill(FREE);
    for (let b = 0; b < barrier.bounds; b++) {
      const k = barrier.index[b];
      const distance = barrier.distance(b);
      const isPinched = distance < (k < n ? NOISE_FLOOR : ACTIVITY_TOLERANCE) * barrier.length[k];
      const isClosing =
        distance < NEAR_BOUND * barrier.length[k] &&
        (distance / barrier.z[b] < RATIO_FALL * this.lastRatio[b] || distance < DISTANCE_FALL * this.lastDistance[b]);
      if (isPinched || isClosing) side[k] = barrier.sign[b];
    }
  }

  private placeOnBounds({ x, side }: Solution, margin: number): void {
    const { n, lower, upper, scale } = this.programme;
    for (let j = 0; j < n; j++) {
      if (side[j] === FREE) continue;
      const bound = side[j] === AT_LOWER ? lower[j] : upper[j];
      x[j] = bound - side[j] * margin * (scale[j] + 0.1 * Math.abs(bound));
    }
  }
}
