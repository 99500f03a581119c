import type { Graph } from '../../calculus/graph';
import { Finding, grouped } from '../finding';
import { LIMITS } from '../limits';
import type { Span } from '../lines';

/** Counts expanded terms. Work is paid for before it is done, so that a refusal comes quickly. */
export class Budget {
  private spent = 0;

  constructor(private readonly graph: Graph) {}

  get exhausted(): boolean {
    return this.spent > LIMITS.terms;
  }

  spend(terms: number, at: Span): void {
    this.spent += terms;
    if (this.spent > LIMITS.terms || this.graph.terms > LIMITS.terms) this.refuse(at);
  }

  /** Refuses now if `terms` more would be too many. */
  foresee(terms: number, at: Span): void {
    if (this.spent + terms > LIMITS.terms) this.refuse(at);
  }

  /**
   * Returns a check to call now and then, with the share done, during a long piece of work. It refuses as soon as
   * the pace so far shows that the work cannot fit, and not when the memory is already gone.
   */
  pace(at: Span): (share: number) => void {
    const { graph } = this;
    const spentBefore = this.spent;
    const termsBefore = graph.terms;
    return (share) => {
      const spent = this.spent - spentBefore;
      const terms = graph.terms - termsBefore;
      if (Math.max(spent, terms) < LIMITS.terms / 10) return;
      if (Math.max(spentBefore + spent / share, termsBefore + terms / share) > LIMITS.terms) this.refuse(at);
    };
  }

  /** After a refusal nothing more is expanded, so that it is not repeated on every later statement. */
  exhaust(): void {
    this.spent = Infinity;
  }

  private refuse(at: Span): never {
    this.exhaust();
    throw new Finding('limit', at, `With this, the problem expands to more than ${grouped(LIMITS.terms)} terms, which is `
      + "the limit. Use smaller sizes, or name a part that repeats with 'let'.");
  }
}
