import type { Span } from '../lines';
import type { Definition, Expression, Loop } from '../syntax/tree';
import { Batch } from './batch';
import { holds } from './conditions';
import type { Evaluator } from './evaluator';
import { Lanes } from './lanes';
import type { Scalar } from './values';

/** What to do at each pass of some loops. */
export interface Work {
  /** The terms that one pass takes. */
  cost: number;
  /** The place to blame if they are too many. */
  at: Span;
  /** Does one pass, with the indices set. */
  one: () => void;
  /** The quicker way, if a pass needs only the value of `formula` less `subtracted`, and that is a scalar. */
  many?: {
    formula: Expression;
    subtracted?: Expression;
    take: (value: Scalar, pass: number, indices: Float64Array[]) => void;
  };
}

/** Setting a loop up takes about as long as this many terms. */
const TERMS_PER_LOOP = 8;
const FEWEST_BATCHED = 32;
const BATCH_SIZE = 2048;

class Iteration {
  private readonly slots: number[];
  /** The indices of the passes that wait to be done as a batch, loop by loop. Absent if passes are done at once. */
  private waiting: Float64Array[] | undefined;
  private waitingCount = 0;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly loops: Loop[],
    private readonly work: Work,
  ) {
    const { budget } = evaluator.algebra;
    this.slots = loops.map(({ index }) => (index.definition as Definition).id);
    loops.forEach(({ range }, k) => (evaluator.labels.held[this.slots[k]] = evaluator.labels.setNamed(range)));
    const passes = this.countPasses(0);
    // What a condition may leave out is paid for when it is kept.
    budget.spend(TERMS_PER_LOOP + passes * (loops[loops.length - 1].conditions.length > 0 ? 1 : work.cost), work.at);
    if (work.many && passes >= FEWEST_BATCHED)
      this.waiting = loops.map(() => new Float64Array(Math.min(passes, BATCH_SIZE)));
  }

  run(): void {
    this.walk(0);
    const depth = this.evaluator.loops.length;
    this.evaluator.loops.push(...this.loops);
    this.flush();
    this.evaluator.loops.length = depth;
  }

  private walk(depth: number): void {
    const { evaluator, work } = this;
    const { values } = evaluator;
    const loop = this.loops[depth];
    const slot = this.slots[depth];
    const [from, to] = evaluator.ends(loop.range);
    const innermost = depth === this.loops.length - 1;
    const filtered = loop.conditions.length > 0;
    evaluator.loops.push(loop);
    for (let k = 0; k <= to - from; k++) {
      values[slot] = from + k;
      if (filtered && !this.allHold(loop)) continue;
      if (innermost && filtered) evaluator.algebra.budget.spend(work.cost - 1, work.at);
      if (innermost) this.pass();
      else this.walk(depth + 1);
    }
    evaluator.loops.pop();
  }

  private pass(): void {
    const { waiting, slots } = this;
    if (!waiting) return this.work.one();
    for (let k = 0; k < slots.length; k++) waiting[k][this.waitingCount] = this.evaluator.values[slots[k]] as number;
    if (++this.waitingCount === BATCH_SIZE) this.flush();
  }

  private flush(): void {
    const { evaluator, waiting, waitingCount: count, work } = this;
    if (!waiting || !work.many || count === 0) return;
    const locals = new Map(
      this.loops.map(({ index }, k) => [index.definition, new Lanes(waiting[k].subarray(0, count))]),
    );
    const read = new Batch(evaluator, locals).run(work.many.formula, work.many.subtracted);
    this.waitingCount = 0;
    if (read) {
      for (let pass = 0; pass < count; pass++) work.many.take(read(pass), pass, waiting);
      return;
    }
    // The last of these passes leaves the indices as the walk has them.
    this.waiting = undefined;
    for (let pass = 0; pass < count; pass++) {
      this.slots.forEach((slot, k) => (evaluator.values[slot] = waiting[k][pass]));
      work.one();
    }
  }

  /** The innermost loop is counted by its ends, so a million times a million passes are refused at once. */
  private countPasses(depth: number): number {
    const { evaluator } = this;
    const { budget } = evaluator.algebra;
    const loop = this.loops[depth];
    const [from, to] = evaluator.ends(loop.range);
    const length = Math.max(0, to - from + 1);
    if (depth === this.loops.length - 1) return length;
    budget.spend(length * evaluator.costs.of(this.loops[depth + 1].range), this.work.at);
    let passes = 0;
    evaluator.loops.push(loop);
    for (let k = 0; k < length; k++) {
      evaluator.values[this.slots[depth]] = from + k;
      if (this.allHold(loop)) budget.foresee((passes += this.countPasses(depth + 1)), this.work.at);
    }
    evaluator.loops.pop();
    return passes;
  }

  private allHold(loop: Loop): boolean {
    const { evaluator } = this;
    for (const condition of loop.conditions) {
      evaluator.algebra.budget.spend(evaluator.costs.of(condition) - 2, condition);
      if (!holds(evaluator, condition, loop)) return false;
    }
    return true;
  }
}

/** Does the work for each combination of the loops' indices, in order. */
export function iterate(evaluator: Evaluator, loops: Loop[], work: Work): void {
  new Iteration(evaluator, loops, work).run();
}
