import { Solution } from '../solver/solution';
import type { Minimiser } from './minimiser';
import { distance, normalised } from './simplex';

/** Rivals are taken from this many of the nearest anchors that know of any. */
const NEAR_ANCHORS = 2;

/** Some weights and the local minimisers known there. */
export interface Anchor<Point = Solution> {
  /** The weights on range-scaled objectives, summing to 1. */
  position: number[];
  minima: Point[];
}

/** All that a tracker knows. A convex problem has no anchors, and needs no `units`: the objectives' ranges. */
export interface Bearings<Point = Solution> {
  from: Point;
  anchors: Anchor<Point>[];
  units: number[];
}

export function mapBearings<A, B>({ from, anchors, units }: Bearings<A>, change: (point: A) => B): Bearings<B> {
  return {
    from: change(from),
    anchors: anchors.map(({ position, minima }) => ({ position, minima: minima.map(change) })),
    units,
  };
}

/** Solves at one set of weights after another, each from the last, and keeps to the best branch that is known. */
export class Tracker {
  /** How often a rival has beaten the branch that was being followed. */
  switches = 0;
  private current: Solution;
  private trial: Solution;
  private readonly anchors: Anchor[];
  private readonly units: number[];
  /** Every anchor's minimisers. */
  private readonly known: Solution[];
  private isContested: boolean;

  constructor(
    private readonly minimiser: Minimiser,
    { from, anchors, units }: Bearings,
  ) {
    this.current = from.clone();
    this.trial = new Solution(minimiser.problem.programme);
    this.anchors = [...anchors];
    this.units = units;
    this.known = this.anchors.flatMap(({ minima }) => minima);
    this.isContested = this.anchors.some(({ minima }) => minima.length > 1);
  }

  get bearings(): Bearings {
    return { from: this.current, anchors: this.anchors, units: this.units };
  }

  /** Takes note of minimisers that were found otherwise. */
  learn(weights: number[], minima: Solution[]): void {
    if (this.minimiser.problem.isConvex) return;
    this.anchors.push({ position: this.positionOf(weights), minima });
    this.known.push(...minima);
    this.isContested ||= minima.length > 1;
  }

  /** The result is good until the next call. Undefined if there is no solution. */
  solve(weights: ArrayLike<number>): Solution | undefined {
    const { minimiser } = this;
    const { problem } = minimiser;
    problem.aimAt(weights);
    const ending = minimiser.continueFrom(this.trial.copyFrom(this.current));
    if (ending === 'unbounded') return undefined;
    if (ending === 'solved') this.adoptTrial();
    else if (!this.restart()) return undefined;
    if (this.isContested) this.tryRivals(weights);
    if (!problem.isConvex) this.tryBetterPoints();
    return this.current;
  }

  private positionOf(weights: ArrayLike<number>): number[] {
    return normalised(this.units.map((unit, i) => weights[i] * unit));
  }

  private adoptTrial(): void {
    const { current } = this;
    this.current = this.trial;
    this.trial = current;
  }

  private restart(): boolean {
    const { minimiser } = this;
    const best = minimiser.survey(0, Math.min(3, minimiser.problem.startCount)).minima.at(0);
    if (best) this.current = best;
    return best !== undefined;
  }

  private challenge(isSolved: boolean): void {
    if (!isSolved || !this.minimiser.beats(this.trial, this.current)) return;
    this.adoptTrial();
    this.switches++;
  }

  private tryRivals(weights: ArrayLike<number>): void {
    const { programme } = this.minimiser.problem;
    const position = this.positionOf(weights);
    const unit = this.units.reduce((sum, spread, i) => sum + spread * weights[i], 0);
    const nearest = this.anchors
      .filter(({ minima }) => minima.length > 1)
      .map(({ minima, position: other }) => ({ minima, away: distance(position, other) }))
      .sort((a, b) => a.away - b.away);
    for (const { minima, away } of nearest.slice(0, NEAR_ANCHORS)) {
      for (const rival of minima) {
        // A branch gains on its anchor's point by at most the change in the weights times the objectives' ranges.
        if (programme.weightedSum(rival.values) - programme.weightedSum(this.current.values) > 2 * away * unit)
          continue;
        this.challenge(this.minimiser.follow(this.trial.copyFrom(rival)));
      }
    }
  }

  /** Every known point is feasible, so one that is better as it stands shows that this branch is not the best. */
  private tryBetterPoints(): void {
    const { minimiser } = this;
    const { programme } = minimiser.problem;
    let least = programme.weightedSum(this.current.values);
    for (let k = 0; k < this.known.length; k++) {
      const known = this.known[k];
      if (programme.weightedSum(known.values) > least || !minimiser.beats(known, this.current)) continue;
      this.challenge(minimiser.continueFrom(this.trial.copyFrom(known)) === 'solved');
      least = programme.weightedSum(this.current.values);
    }
  }
}
