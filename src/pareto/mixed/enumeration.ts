import { Heap } from '../../search/heap';
import type { Clock } from '../clock';
import type { Goal } from '../problem';
import { valuesOf } from './domain';
import type { Held } from './held';
import type { HeldProblems } from './held-problems';
import { compare, exactly, meetsLimits, scoreOf } from './order';
import { MixedPoint } from './point';
import type { ChoiceSearch, Searched, SearchOptions } from './search';

/** About this many choices are solved for a goal, as bounds rule out the rest. */
const SOLVED_CHOICES = 10;

interface Candidate {
  held: Held;
  /** Its place in the order of the values, the first variable's slowest. */
  rank: number;
  floor: Float64Array;
}

/** Solves the problem that each set of choices leaves, unless its own best values show that it cannot win. */
export class Enumeration implements ChoiceSearch {
  readonly work: number;
  readonly typical: readonly number[];
  readonly steps: readonly number[];
  readonly shortfall = 'Every choice was looked at, but what is left once they are made is not provably convex';
  private readonly candidates: Candidate[] = [];

  constructor(problems: HeldProblems, clock: Clock) {
    const { model } = problems;
    const x = model.lower.slice();
    const visit = (depth: number): void => {
      const each = model.discrete?.[depth];
      if (each) {
        for (x[each.variable] of valuesOf(each, model)) visit(depth + 1);
        return;
      }
      clock.tick();
      const held = problems.near(x);
      if (held) this.candidates.push({ held, rank: this.candidates.length, floor: held.floor() });
    };
    visit(0);
    const sample = this.candidates.find(({ held }) => held.posed(clock))?.held.posed(clock);
    this.work = SOLVED_CHOICES * (sample?.work ?? problems.terms);
    this.typical = sample?.typical ?? model.objectives.map(() => 1);
    this.steps = model.objectives.map(() => 0);
  }

  find(goal: Goal, options: SearchOptions): Searched {
    const { clock, onImprove } = options;
    const { typical } = this;
    const found: Searched = { isProven: true };
    let bestRank = Infinity;
    const pending = new Heap<Candidate & { isTight?: boolean }>();
    for (const each of this.candidates) pending.push(-scoreOf(goal, each.floor), each);
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { held, rank, floor, isTight } = next;
      clock.tick();
      const bound = { values: floor, noise: (i: number) => held.noise(i) };
      if (!meetsLimits(goal, bound) || (found.best && compare(goal, exactly(floor), found.best, typical) > 0)) continue;
      found.isProven &&= held.isExact(clock);
      if (!isTight) {
        const ideal = held.ideal(clock);
        if (ideal) pending.push(-scoreOf(goal, ideal), { held, rank, floor: ideal, isTight: true });
        continue;
      }
      const point = held.solve(goal, options);
      if (!point) continue;
      if (!(point instanceof MixedPoint)) {
        if (point.kind === 'unbounded') return { isProven: found.isProven, cause: point };
        Object.assign(found, { isProven: false, cause: point });
      } else if (!found.best || (compare(goal, point, found.best, typical) || rank - bestRank) < 0) {
        [found.best, bestRank] = [point, rank];
        onImprove?.(point, found.isProven ? Math.min(-pending.top, scoreOf(goal, point.values)) : undefined);
      }
    }
    return found;
  }
}
