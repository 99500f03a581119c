import { WrittenModel } from '../../language/helpers';
import type { Hidden } from '../../language/model';
import type { Effort } from '../../solver/effort';
import type { Bounds, Programme, Subproblem } from '../../solver/programme';
import { AT_LOWER, type Ending, FREE, Solution } from '../../solver/solution';
import { BROAD, type Feasibility, LOCAL, NEAR, Solver } from '../../solver/solver';

/** A start on a kink is moved by this share of its scales to pick a side, so that kinks at one place agree. */
const NUDGE = 1e-7;
/** Where no feasible point is found, a piece this share of its scale short of the largest is next door. */
const ADJACENT = 1e-4;
/** A multiplier that is worth less than this share of the objective's typical change is rounding. */
const FAINT = 1e-9;
/** Crossings that one solve may make, beyond two for each piece. Each goes downhill, so none is repeated. */
const SPARE_CROSSINGS = 20;

/** After this many crossings, the way is likely to be long. */
const LONG_WALK = 2;

/** A kink whose helper must equal one of its pieces. */
interface Hinge {
  /** The pieces as written, and the row of the first one's gap, by the programme's numbering. */
  pieces: Int32Array;
  firstGap: number;
}

/** For each hinge, the row of the gap that is held at 0. That confines the variables to a region with no kink in it. */
type Region = Int32Array;

/** Holding another gap at 0, which the point also touches. `gain` is the rate at which that would help. */
interface Crossing {
  hinge: number;
  gap: number;
  gain: number;
}

/**
 * Solves the reformulation of a model with kinks. Where a problem could gain from a helper above its pieces, it solves
 * one smooth region at a time, and crosses to the next for as long as a multiplier says that this helps: the active-set
 * method for complementarity constraints. What it ends at is a local minimiser of the model as written.
 */
export class KinkSolver extends Solver {
  private readonly written: WrittenModel;
  private readonly hinges: Hinge[];
  private readonly mostCrossings: number;
  private readonly trial: Solution;

  constructor(
    programme: Programme,
    interrupt: () => void,
    private readonly hidden: Hidden,
  ) {
    super(programme, interrupt);
    const { graph } = hidden.written;
    this.written = new WrittenModel(hidden);
    this.hinges = hidden.kinks
      .filter(({ isTight }) => isTight)
      .map(({ kink, firstGap }) => ({
        pieces: graph.operandsOf(kink),
        firstGap: programme.n + programme.objectives + firstGap,
      }));
    this.mostCrossings = this.hinges.reduce((sum, { pieces }) => sum + 2 * pieces.length, SPARE_CROSSINGS);
    this.trial = new Solution(programme);
  }

  /** The point with each helper at the value that it stands for, unless a formula has none there. */
  completed(start: Float64Array): Float64Array {
    const x = start.slice();
    this.written.setHelpers(x);
    return this.programme.evaluate(x) ? x : start;
  }

  override warm(subproblem: Subproblem, solution: Solution, effort?: Effort): boolean {
    const region = this.regionOf(solution);
    if (!super.warm(this.within(subproblem, region), solution, effort)) return false;
    return this.goDownhill(subproblem, region, solution, false, effort) === 'solved';
  }

  override cold(
    subproblem: Subproblem,
    start: Float64Array,
    level: number,
    out: Solution,
    isOneOfMany = false,
  ): Ending {
    let ending: Ending = 'stalled';
    const region = this.roam(start, (region, from) => {
      ending = super.cold(this.within(subproblem, region), from, level, out, isOneOfMany);
      return ending === 'infeasible' || ending === 'stalled' ? out.x : undefined;
    });
    return (ending as Ending) === 'solved' ? this.goDownhill(subproblem, region, out, true) : ending;
  }

  override seekFeasible(bounds: Bounds, start: Float64Array): Feasibility {
    let found!: Feasibility;
    this.roam(start, (region, from) => {
      found = super.seekFeasible(this.boundsIn(bounds, region), from);
      return found.outcome === 'restored' ? undefined : found.x;
    });
    return found;
  }

  /**
   * Tries the start's region, and then those that each failure leads to. `attempt` returns where it failed, if it did.
   */
  private roam(start: Float64Array, attempt: (region: Region, from: Float64Array) => Float64Array | undefined): Region {
    let region = this.regionAt(start);
    const tried = new Set<string>();
    for (let from = start; ;) {
      const stuck = attempt(region, from);
      if (!stuck || tried.add(region.join()).size > this.mostCrossings) return region;
      const next = this.regionAt(stuck, region);
      if (tried.has(next.join())) return region;
      [region, from] = [next, this.completed(stuck.slice())];
    }
  }

  /** The region that x lies in. On the edge of the one that is being `left`, the one beyond. */
  private regionAt(x: Float64Array, left?: Region): Region {
    if (this.hinges.length === 0) return new Int32Array(0);
    const { programme } = this;
    const values = this.written.valuesAt(
      x.map((value, j) => programme.clamp(j, value + NUDGE * programme.scale[j] * Math.sin(j + 1))),
    );
    return Int32Array.from(this.hinges, ({ pieces, firstGap }, h) => {
      const height = (k: number): number =>
        values[pieces[k]] - (firstGap + k === left?.[h] ? ADJACENT * programme.scale[firstGap + k] : 0);
      return firstGap + pieces.reduce((best, _, k) => (height(k) > height(best) ? k : best), 0);
    });
  }

  /** Of the gaps that hold a solution, the one that would most readily open must stay shut. */
  private regionOf(solution: Solution): Region {
    let byValues: Region | undefined;
    return Int32Array.from(this.hinges, ({ pieces, firstGap }, h) => {
      let held = -1;
      for (let gap = firstGap; gap < firstGap + pieces.length; gap++)
        if (solution.isActive(gap) && (held < 0 || solution.y[gap] > solution.y[held])) held = gap;
      return held >= 0 ? held : (byValues ??= this.regionAt(solution.x))[h];
    });
  }

  private boundsIn(bounds: Bounds, region: Region): Bounds {
    if (region.length === 0) return bounds;
    const [lower, upper] = [bounds.lower.slice(), bounds.upper.slice()];
    for (const gap of region) lower[gap] = upper[gap] = 0;
    return { lower, upper };
  }

  private within({ weights, bounds }: Subproblem, region: Region): Subproblem {
    return { weights, bounds: this.boundsIn(bounds, region) };
  }

  /**
   * The ways out of a region to try, if any helps. Crossing every kink that the point is on loses nothing, and keeps
   * together those that bend at one place. The narrower ways are for where constraints tie kinks to each other.
   */
  private waysOut({ weights }: Subproblem, region: Region, { side, y }: Solution): Crossing[][] {
    const { n, objectives, scale } = this.programme;
    const all = this.hinges.flatMap(({ pieces, firstGap }, hinge): Crossing[] => {
      let gap = -1;
      for (let k = firstGap; k < firstGap + pieces.length; k++)
        if (k !== region[hinge] && side[k] !== FREE && (gap < 0 || y[k] < y[gap])) gap = k;
      return gap < 0 ? [] : [{ hinge, gap, gain: y[region[hinge]] * scale[region[hinge]] }];
    });
    let typical = 0;
    for (let i = 0; i < objectives; i++) typical += (weights[i] + y[n + i]) * scale[n + i];
    const helpful = all.filter(({ gain }) => gain > FAINT * typical).sort((a, b) => b.gain - a.gain);
    if (helpful.length === 0) return [];
    return [all, helpful, [helpful[0]]].filter((way, k, ways) => k === 0 || way.length < ways[k - 1].length);
  }

  /**
   * From the minimiser of one region to a local minimiser of them all. With `mayRestart`, not by Newton's method alone.
   */
  private goDownhill(
    subproblem: Subproblem,
    region: Region,
    solution: Solution,
    mayRestart: boolean,
    effort?: Effort,
  ): Ending {
    const { programme, trial } = this;
    for (let crossings = 0; crossings < this.mostCrossings; crossings++) {
      if (mayRestart && crossings === LONG_WALK) region = this.leap(subproblem, solution) ?? region;
      // Held gaps are equalities to the solver, but to every other reader they lie at their lower bound.
      for (const gap of region) solution.side[gap] = AT_LOWER;
      let [hasMoved, isSettled] = [false, true];
      for (const way of this.waysOut(subproblem, region, solution)) {
        const next = region.slice();
        trial.copyFrom(solution).factors = -1;
        for (const { hinge, gap, gain } of way) {
          const left = region[hinge];
          next[hinge] = gap;
          if (gain <= 0) continue;
          trial.y[gap] += trial.y[left];
          [trial.y[left], trial.side[left]] = [0, FREE];
        }
        const beyond = this.within(subproblem, next);
        let ending: Ending = super.warm(beyond, trial, effort) && !trial.isDoubtful ? 'solved' : 'stalled';
        const lead = (): number => programme.weightedSum(solution.values) - programme.weightedSum(trial.values);
        // A low barrier keeps to the solution's valley, but creeps.
        for (const level of mayRestart ? [LOCAL, NEAR] : [])
          if (ending !== 'solved' || lead() < -solution.weightedNoise())
            ending = super.cold(beyond, solution.x, level, trial);
        hasMoved = ending === 'solved' && lead() > solution.weightedNoise();
        if (hasMoved || ending === 'unbounded') solution.copyFrom(trial);
        if (ending === 'unbounded') return ending;
        if (hasMoved) {
          region = next;
          break;
        }
        isSettled &&= ending === 'solved';
      }
      if (!hasMoved) return isSettled ? this.withWrittenValues(solution) : 'stalled';
    }
    return 'stalled';
  }

  /**
   * With no gap held, the helpers often come down to their kinks by themselves, as where a battery gains nothing by
   * wasting energy. Moves to the best point in the region that this leads to, if that is better.
   */
  private leap(subproblem: Subproblem, solution: Solution): Region | undefined {
    const { programme, trial } = this;
    if (super.cold(subproblem, solution.x, BROAD, trial, true) !== 'solved') return undefined;
    const region = this.regionAt(trial.x);
    const there = this.within(subproblem, region);
    const start = this.completed(trial.x.slice());
    const isSolved =
      (super.warm(there, trial) && !trial.isDoubtful) || super.cold(there, start, LOCAL, trial, true) === 'solved';
    if (!isSolved || programme.weightedSum(trial.values) >= programme.weightedSum(solution.values)) return undefined;
    solution.copyFrom(trial);
    return region;
  }

  /** An objective with no weight does not press its helpers down, so its value is taken from its formula. */
  private withWrittenValues(solution: Solution): Ending {
    const values = this.written.valuesAt(solution.x);
    let isDefined = true;
    this.hidden.written.objectives.forEach(({ node, sense }, i) => {
      solution.values[i] = sense === 'maximize' ? -values[node] : values[node];
      isDefined &&= Number.isFinite(values[node]);
    });
    return isDefined ? 'solved' : 'undefined';
  }
}
