import { Solution } from '../solver/solution';
import type { Anchor, Atlas } from './atlas';
import { distance } from './simplex';

/** Rivals are taken from this many of the nearest anchors that know of any. */
const NEAR_ANCHORS = 2;

/** Solves at one set of weights after another, each from the last, and keeps to the best branch that is known. */
export class Tracker {
  /** How often a rival has beaten the branch that was being followed. */
  switches = 0;
  private current: Solution;
  private trial: Solution;
  private readonly anchors: Anchor[];
  /** Every anchor's minimisers. */
  private readonly known: Solution[];
  private isContested: boolean;

  constructor(
    private readonly atlas: Atlas,
    from: Solution,
  ) {
    this.current = from.clone();
    this.trial = new Solution(atlas.problem.programme);
    this.anchors = [...atlas.anchors];
    this.known = this.anchors.flatMap(({ minima }) => minima);
    this.isContested = this.anchors.some(({ minima }) => minima.length > 1);
  }

  /** Takes note of minimisers that were found otherwise. */
  learn(weights: number[], minima: Solution[]): void {
    if (this.atlas.problem.isConvex) return;
    this.anchors.push({ position: this.atlas.positionOf(weights), minima });
    this.known.push(...minima);
    this.isContested ||= minima.length > 1;
  }

  /** The result is good until the next call. Undefined if there is no solution. */
  solve(weights: ArrayLike<number>): Solution | undefined {
    const { problem, minimiser } = this.atlas;
    problem.aimAt(weights);
    const ending = minimiser.continueFrom(this.trial.copyFrom(this.current));
    if (ending === 'unbounded') return undefined;
    if (ending === 'solved') this.adoptTrial();
    else if (!this.restart()) return undefined;
    if (this.isContested) this.tryRivals(weights);
    if (!problem.isConvex) this.tryBetterPoints();
    return this.current;
  }

  private adoptTrial(): void {
    const { current } = this;
    this.current = this.trial;
    this.trial = current;
  }

  private restart(): boolean {
    const { minimiser, problem } = this.atlas;
    const best = minimiser.survey(0, Math.min(3, problem.startCount)).minima.at(0);
    if (best) this.current = best;
    return best !== undefined;
  }

  private challenge(isSolved: boolean): void {
    if (!isSolved || !this.atlas.minimiser.beats(this.trial, this.current)) return;
    this.adoptTrial();
    this.switches++;
  }

  private tryRivals(weights: ArrayLike<number>): void {
    const { atlas } = this;
    const { programme } = atlas.problem;
    const position = atlas.positionOf(weights);
    const unit = atlas.payoff.units.reduce((sum, spread, i) => sum + spread * weights[i], 0);
    const nearest = this.anchors
      .filter(({ minima }) => minima.length > 1)
      .map(({ minima, position: other }) => ({ minima, away: distance(position, other) }))
      .sort((a, b) => a.away - b.away);
    for (const { minima, away } of nearest.slice(0, NEAR_ANCHORS)) {
      for (const rival of minima) {
        // A branch gains on its anchor's point by at most the change in the weights times the objectives' ranges.
        if (programme.weightedSum(rival.values) - programme.weightedSum(this.current.values) > 2 * away * unit)
          continue;
        this.challenge(atlas.minimiser.follow(this.trial.copyFrom(rival)));
      }
    }
  }

  /** Every known point is feasible, so one that is better as it stands shows that this branch is not the best. */
  private tryBetterPoints(): void {
    const { minimiser } = this.atlas;
    const { programme } = this.atlas.problem;
    let least = programme.weightedSum(this.current.values);
    for (let k = 0; k < this.known.length; k++) {
      const known = this.known[k];
      if (programme.weightedSum(known.values) > least || !minimiser.beats(known, this.current)) continue;
      this.challenge(minimiser.continueFrom(this.trial.copyFrom(known)) === 'solved');
      least = programme.weightedSum(this.current.values);
    }
  }
}
