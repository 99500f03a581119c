import { remembered } from '../language/memory';
import type { ParetoProblem } from '../pareto/problem';

/**
 * Keeps the last few results of some work for each problem. The key must hold all else that the result depends on, so
 * that remembering saves time and changes nothing.
 */
export class Memo<T> {
  private readonly entries = new WeakMap<ParetoProblem, Map<string, T>>();

  constructor(private readonly most: number) {}

  get(problem: ParetoProblem, key: string, make: () => T): T {
    const entries = this.entries.get(problem) ?? new Map<string, T>();
    this.entries.set(problem, entries);
    return remembered(entries, key, make, this.most);
  }
}
