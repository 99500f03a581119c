import { Finding, grouped } from '../finding';
import { LIMITS } from '../limits';
import type { Span } from '../lines';

const LARGE = LIMITS.terms / 10;

/** Counts expanded terms. Work is paid for before it is done, so that a refusal comes quickly. */
export class Budget {
  private spent = 0;

  /** `onLarge` is called once, when the model turns out to be large but not yet too large. */
  constructor(private onLarge?: () => void) {}

  get exhausted(): boolean {
    return this.spent > LIMITS.terms;
  }

  spend(terms: number, at: Span): void {
    this.spent += terms;
    if (this.spent <= LARGE) return;
    this.foresee(0, at);
    const { onLarge } = this;
    this.onLarge = undefined;
    onLarge?.();
  }

  /** Refuses now if `terms` more would be too many. */
  foresee(terms: number, at: Span): void {
    if (this.spent + terms <= LIMITS.terms) return;
    this.exhaust();
    throw new Finding(
      'limit',
      at,
      `With this, the problem expands to more than ${grouped(LIMITS.terms)} terms, which is ` +
        "the limit. Use smaller sizes, or name a part that repeats with 'let'.",
    );
  }

  /** After a refusal nothing more is expanded, so that it is not repeated on every later statement. */
  exhaust(): void {
    this.spent = Infinity;
  }
}
