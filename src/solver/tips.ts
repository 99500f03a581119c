import type { Node } from '../calculus/graph';
import type { Tape } from '../calculus/tape';

/** The tips of the norms in a programme, where it is not smooth. A barrier method rounds them off, less and less. */
export class Tips {
  rounding = 0;
  private readonly sizes: number[];

  constructor(
    private readonly tape: Tape,
    private readonly cones: Node[],
  ) {
    this.sizes = this.cones.map(() => 0);
  }

  get exist(): boolean {
    return this.cones.length > 0;
  }

  forget(): void {
    this.sizes.fill(0);
  }

  /** Takes each norm's size to be at least its value at the tape's point. */
  measure(): void {
    this.cones.forEach((node, k) => (this.sizes[k] = Math.max(this.sizes[k], this.tape.valueOf(node) || 0)));
  }

  round(rounding: number): void {
    this.rounding = rounding;
    this.cones.forEach((node, k) => this.tape.roundTip(node, rounding * this.sizes[k]));
  }

  /** Whether the tape's point is within this share of some norm's size from its tip. */
  isNear(share: number): boolean {
    for (let k = 0; k < this.cones.length; k++)
      if (this.tape.valueOf(this.cones[k]) < share * this.sizes[k]) return true;
    return false;
  }
}
