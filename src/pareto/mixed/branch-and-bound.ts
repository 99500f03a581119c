import type { Discrete } from '../../language/model';
import { Heap } from '../../search/heap';
import type { Bounds } from '../../solver/programme';
import type { Cause } from '../failure';
import type { Goal } from '../problem';
import { above, atLeast, atMost, below, boxOf, fractionOf } from './domain';
import type { Held } from './held';
import type { HeldProblems } from './held-problems';
import { designIn } from './indicators';
import { improveByNeighbours } from './neighbours';
import { compare, compareScores, exactly, scoreOf } from './order';
import { MixedPoint } from './point';
import type { Relaxation, Relaxed } from './relaxation';
import { type ChoiceSearch, type Searched, type SearchOptions, UNFINISHED } from './search';
import { stepsOf } from './steps';

/** A relaxed value this near to an allowed one is tried as that. The node ends only if the result is as good. */
const NEARLY_WHOLE = 1e-6;
/** Bounds that are only local prove nothing, so such a search gets this much work, within these counts of nodes. */
const LOCAL_WORK = 5e5;
const LOCAL_NODES = [50, 2000];
/** Without bounds on the variables a tree may have no end, as for 2a − 2b = 1. */
const UNBOUNDED_NODES = 20_000;
/** Symmetric models tie without end, so only this many nodes are opened for a better tie. */
const TIED_NODES = 200;
/** Nodes that cannot be solved are halved until this many have failed, since a whole wide range may fail. */
const FAILED_NODES = 500;
/** A tree is expected to take about this many solves. */
const USUAL_NODES = 30;

/** A node is its parent with one variable's range cut down. */
interface TreeNode<R> {
  parent?: TreeNode<R>;
  cut?: { variable: number; low: number; high: number };
  /** The parent's minima. The first is this node's bound. */
  minima?: R[];
  hasFailed?: boolean;
}

/** One search: the best bound first, and from each such node a dive to the nearer side. */
class Tree<R extends Relaxed> {
  readonly found: Searched;
  private readonly open = new Heap<TreeNode<R>>();
  private readonly root: Bounds;
  private readonly discrete: Discrete[];
  private tiedNodes = 0;
  private failedNodes = 0;

  constructor(
    private readonly relaxation: Relaxation<R>,
    private readonly problems: HeldProblems,
    private readonly goal: Goal,
    private readonly options: SearchOptions,
  ) {
    this.found = { isProven: relaxation.isExact };
    this.root = boxOf(relaxation.model, goal);
    this.discrete = relaxation.model.discrete ?? [];
  }

  search(): void {
    const { relaxation, found, root, options, discrete } = this;
    if (root.lower.some((least, j) => least > root.upper[j])) return;
    const isBounded = discrete.every(({ variable }) => Number.isFinite(root.upper[variable] - root.lower[variable]));
    const local = Math.max(LOCAL_NODES[0], Math.min(LOCAL_NODES[1], LOCAL_WORK / relaxation.work));
    let left = Math.min(
      options.mostNodes ?? Infinity,
      !relaxation.isExact ? local : isBounded ? Infinity : UNBOUNDED_NODES,
    );
    if (!relaxation.isWhole) for (const seed of options.seeds ?? []) this.offer(this.problems.near(seed.x), seed.x);
    for (let node: TreeNode<R> | undefined = {}; node && found.cause?.kind !== 'unbounded';) {
      options.clock.tick();
      const isOpen: boolean = !node.minima || this.mayImprove(node.minima[0]);
      if (isOpen && left-- <= 0) return this.giveUp();
      if (isOpen) this.report(node);
      node = (isOpen ? this.expand(node) : undefined) ?? this.open.pop();
    }
  }

  /** A search that was cut short says nothing of whether there is a design. */
  private giveUp(): void {
    this.found.isProven = false;
    if (!this.found.best) this.found.cause ??= UNFINISHED;
  }

  private keyOf({ minima }: TreeNode<R>): number {
    return minima ? -scoreOf(this.goal, minima[0].values) : Infinity;
  }

  private report(node: TreeNode<R>): void {
    const { best, isProven } = this.found;
    const bound = -Math.max(this.open.top, this.keyOf(node));
    if (best) this.options.onImprove?.(best, isProven && bound > -Infinity ? bound : undefined);
  }

  private mayImprove(bound: R): boolean {
    const { goal, found, relaxation } = this;
    if (!found.best) return true;
    const order = compare(goal, bound, found.best, relaxation.typical);
    if (relaxation.isWhole || compareScores(goal, bound, found.best, relaxation.typical) !== 0) return order < 0;
    // A relaxation's estimate of its rounding can be far too high, and must not pass a better bound off as a tie.
    const isLower = compareScores(goal, exactly(bound.values), found.best, relaxation.typical) < 0;
    if (!isLower && !(goal.kind === 'weighted' && goal.ties)) return order < 0;
    if (this.tiedNodes++ < TIED_NODES) return true;
    if (isLower) found.isProven = false;
    return false;
  }

  private boxOf(node: TreeNode<R>): Bounds {
    const [lower, upper] = [this.root.lower.slice(), this.root.upper.slice()];
    for (let at: TreeNode<R> | undefined = node; at?.cut; at = at.parent) {
      const { variable, low, high } = at.cut;
      lower[variable] = Math.max(lower[variable], low);
      upper[variable] = Math.min(upper[variable], high);
    }
    return { lower, upper };
  }

  /** Solves a node, and gives the child to go on with, if it has any. */
  private expand(node: TreeNode<R>): TreeNode<R> | undefined {
    const { relaxation, problems, goal, options, found } = this;
    const box = this.boxOf(node);
    const loose = this.discrete.filter(({ variable }) => box.lower[variable] < box.upper[variable]);
    const onDesign =
      options.onImprove && !node.parent ? (x: Float64Array, bound: number): void => this.glimpse(x, bound) : undefined;
    const minima = relaxation.solve(goal, box, { ...options, parents: node.minima, onDesign });
    if (!Array.isArray(minima)) return this.afterFailure(node, box, loose, minima);
    const [relaxed] = minima;
    if (found.best && !this.mayImprove(relaxed)) return undefined;
    const value = ({ variable: j }: Discrete): number => Math.min(box.upper[j], Math.max(box.lower[j], relaxed.x[j]));
    const fractions = loose.map((each) => fractionOf(each, value(each)));
    const worst = fractions.reduce((most, fraction) => Math.max(most, fraction), 0);
    if (worst <= NEARLY_WHOLE || (!node.parent && !relaxation.isWhole)) {
      const point = this.offer(problems.near(relaxed.x), relaxed.x);
      const isAttained = point && (worst === 0 || compareScores(goal, relaxed, point, relaxation.typical) >= 0);
      if (isAttained && worst <= NEARLY_WHOLE) return undefined;
    }
    const chosen = loose[fractions.indexOf(worst)] as Discrete | undefined;
    return chosen && this.branch(node, box, chosen, value(chosen), minima);
  }

  /** A node that could not be solved has no bound of its own, so it is halved until its choices are made. */
  private afterFailure(node: TreeNode<R>, box: Bounds, loose: Discrete[], cause: Cause): TreeNode<R> | undefined {
    const { relaxation } = this;
    if (cause.kind === 'infeasible') return undefined;
    if (++this.failedNodes > FAILED_NODES) return void this.fail(cause);
    const width = ({ variable }: Discrete): number => box.upper[variable] - box.lower[variable];
    const chosen = relaxation.isWhole ? undefined : loose.find((each) => width(each) < Infinity);
    if (chosen) {
      const middle = atMost(chosen, box.lower[chosen.variable] + width(chosen) / 2);
      return this.branch(node, box, chosen, (middle + above(chosen, middle)) / 2, node.minima);
    }
    // An endless range cannot be halved, but its one end may be all that is in doubt.
    const endOf = ({ variable: j }: Discrete): number => (box.lower[j] > -Infinity ? box.lower[j] : box.upper[j]);
    const mayRetry = !relaxation.isWhole && cause.kind !== 'unbounded' && !node.parent?.hasFailed;
    const ended = mayRetry ? loose.find((each) => Number.isFinite(endOf(each))) : undefined;
    node.hasFailed = true;
    if (ended) return this.branch(node, box, ended, endOf(ended), node.minima);
    if (loose.length > 0 || relaxation.isWhole) this.fail(cause);
    else this.offer(this.problems.near(designIn(this.problems.model, box.lower)));
    return undefined;
  }

  /** At a value that is allowed, the variable is fixed there in a third child, since its choice must be looked into. */
  private branch(
    parent: TreeNode<R>,
    box: Bounds,
    each: Discrete,
    value: number,
    minima?: R[],
  ): TreeNode<R> | undefined {
    const { variable } = each;
    const [down, up] = [below(each, value), above(each, value)];
    const ranges = [
      [box.lower[variable], down],
      [up, box.upper[variable]],
    ];
    if (value - down >= up - value) ranges.reverse();
    if (atLeast(each, value) === value) ranges.unshift([value, value]);
    const [first, ...others] = ranges
      .filter(([low, high]) => low <= high && low < Infinity && high > -Infinity)
      .map(([low, high]) => ({ parent, cut: { variable, low, high }, minima }));
    parent.minima = undefined;
    for (const other of others) this.open.push(this.keyOf(other), other);
    return first;
  }

  /** Solves the problem that some choices leave, from near a design, and keeps its point if that is the best so far. */
  private offer(held: Held | undefined, near?: Float64Array): MixedPoint | undefined {
    const { goal, options, found } = this;
    const point = held?.solveNear(goal, near, options);
    if (!point) return undefined;
    if (!(point instanceof MixedPoint)) return void this.fail(point);
    if (!found.best || compare(goal, point, found.best, this.relaxation.typical) < 0) found.best = point;
    return point;
  }

  private fail(cause: Cause): void {
    this.found.cause = cause;
    if (cause.kind !== 'unbounded') this.found.isProven = false;
  }

  private glimpse(x: Float64Array, bound: number): void {
    const point = this.problems.unsolved(x, this.goal, this.options.clock);
    if (point) this.options.onImprove?.(point, bound > -Infinity ? bound : undefined);
  }
}

/**
 * Branch and bound (Land and Doig, 1960; Dakin, 1965). Each answer is solved again with its choices at exact values, so
 * a relaxed point is never rounded into one. Where HiGHS is the relaxation, the root is the whole tree, unless its
 * answer leant on a tolerance.
 */
export class BranchAndBound<R extends Relaxed> implements ChoiceSearch {
  readonly work: number;
  readonly typical: readonly number[];
  readonly steps: readonly number[];
  readonly shortfall: string;

  constructor(
    private readonly relaxation: Relaxation<R>,
    private readonly problems: HeldProblems,
  ) {
    this.work = relaxation.work * (relaxation.isWhole ? 1 : USUAL_NODES);
    this.typical = relaxation.typical;
    this.steps = stepsOf(relaxation.model);
    this.shortfall = relaxation.isExact
      ? 'Some of the choices could not be solved or ruled out'
      : 'The problem is not provably convex, and it has too many choices to try each';
  }

  find(goal: Goal, options: SearchOptions): Searched {
    const { relaxation, problems } = this;
    const tree = new Tree(relaxation, problems, goal, options);
    tree.search();
    const { found } = tree;
    if (found.cause?.kind === 'unbounded') return { ...found, best: undefined };
    if (found.best && !relaxation.isExact)
      found.best = improveByNeighbours(problems, found.best, goal, this.typical, options);
    return found;
  }
}
