import { distance, normalised } from '../../search/simplex';
import { Solution } from '../../solver/solution';
import { weightedSum } from '../point';
import type { Path } from '../problem';
import type { Branches } from './branches';
import type { LocalSearch } from './local-search';
import { Multistart } from './multistart';
import { rescaled, SmoothPoint } from './point';

/** Rivals are taken from this many of the nearest weights at which any are known. */
const NEAR_SAMPLES = 2;
/** Where the branch is lost, this many starts look for another. */
const RESTARTS = 3;

/** All that a path knows. A convex problem has no `branches`, and needs no `units`: the objectives' ranges. */
export interface PathState<Point = Solution> {
  from: Point;
  /** The size of the weights that `from` was solved for: their sum of the objectives' typical changes. */
  total: number;
  branches: Branches<Point>[];
  units: number[];
}

export function mapState<A, B>({ from, branches, ...rest }: PathState<A>, change: (point: A) => B): PathState<B> {
  return {
    from: change(from),
    branches: branches.map(({ shares, minima }) => ({ shares, minima: minima.map(change) })),
    ...rest,
  };
}

/** Predictor-corrector continuation in the weights, which changes branch where a known one is better. */
export class Continuation implements Path<SmoothPoint> {
  switches = 0;
  /** The two share their weights, which are those of the step in hand. */
  private current: SmoothPoint;
  private trial: SmoothPoint;
  private readonly branches: Branches[];
  private readonly units: number[];
  /** The minimisers of all the branches. */
  private readonly known: Solution[];
  private total: number;
  private isContested: boolean;

  constructor(
    private readonly search: LocalSearch,
    { from, total, branches, units }: PathState,
  ) {
    const { programme, typical } = search.formulation;
    const weights = [...typical];
    this.total = total;
    this.current = new SmoothPoint(from.clone(), weights, programme.bounds);
    this.current.solution.factors = -1;
    this.trial = new SmoothPoint(new Solution(programme), weights, programme.bounds);
    this.branches = [...branches];
    this.units = units;
    this.known = this.branches.flatMap(({ minima }) => minima);
    this.isContested = this.branches.some(({ minima }) => minima.length > 1);
  }

  save(): unknown {
    const { current, branches, units } = this;
    return mapState({ from: current.solution, total: this.total, branches, units }, (solution) => solution.detached());
  }

  learn(points: readonly SmoothPoint[]): void {
    if (this.search.formulation.isConvex || points.length === 0) return;
    const minima = points.map(({ solution }) => solution);
    this.branches.push({ shares: this.sharesOf(points[0].weights), minima });
    this.known.push(...minima);
    this.isContested ||= minima.length > 1;
  }

  step(weights: ArrayLike<number>): SmoothPoint | undefined {
    const { search, trial } = this;
    const { typical } = search.formulation;
    let total = 0;
    for (let i = 0; i < weights.length; i++) total += (trial.weights[i] = weights[i]) * typical[i];
    const ending = search.continueFrom(
      trial,
      rescaled(trial.solution.copyFrom(this.current.solution), total / this.total),
    );
    if (ending === 'unbounded') return undefined;
    if (ending === 'solved') this.adoptTrial();
    else if (!this.restart()) return undefined;
    this.total = total;
    if (this.isContested) this.tryRivals();
    if (!search.formulation.isConvex) this.tryBetterPoints();
    return this.current;
  }

  private sharesOf(weights: ArrayLike<number>): number[] {
    return normalised(this.units.map((unit, i) => weights[i] * unit));
  }

  private adoptTrial(): void {
    const { current } = this;
    this.current = this.trial;
    this.trial = current;
  }

  private restart(): boolean {
    const { search, current } = this;
    const best = new Multistart(search, current).run(0, Math.min(RESTARTS, search.formulation.startCount)).minima.at(0);
    if (best) current.solution.copyFrom(best);
    return best !== undefined;
  }

  private challenge(isSolved: boolean): void {
    if (!isSolved || !this.search.beats(this.trial, this.trial.solution, this.current.solution)) return;
    this.adoptTrial();
    this.switches++;
  }

  private tryRivals(): void {
    const { weights } = this.current;
    const shares = this.sharesOf(weights);
    const unit = weightedSum(weights, this.units);
    const nearest = this.branches
      .filter(({ minima }) => minima.length > 1)
      .map(({ minima, shares: other }) => ({ minima, away: distance(shares, other) }))
      .sort((a, b) => a.away - b.away);
    for (const { minima, away } of nearest.slice(0, NEAR_SAMPLES)) {
      for (const rival of minima) {
        // A branch gains on its known point by at most the change in the weights times the objectives' ranges.
        if (weightedSum(weights, rival.values) - weightedSum(weights, this.current.values) > 2 * away * unit) continue;
        this.challenge(this.search.follow(this.trial, this.trial.solution.copyFrom(rival)));
      }
    }
  }

  /** Every known point is feasible, so one that is better as it stands shows that this branch is not the best. */
  private tryBetterPoints(): void {
    const { search } = this;
    const { weights } = this.current;
    let least = weightedSum(weights, this.current.values);
    for (let k = 0; k < this.known.length; k++) {
      const known = this.known[k];
      if (weightedSum(weights, known.values) > least || !search.beats(this.current, known, this.current.solution))
        continue;
      this.challenge(search.continueFrom(this.trial, this.trial.solution.copyFrom(known)) === 'solved');
      least = weightedSum(weights, this.current.values);
    }
  }
}
