import type { Solution } from '../solver/solution';
import { Minimiser, type Survey } from './minimiser';
import { PayoffTable } from './payoff';
import type { Problem } from './problem';
import { divisionsFor, gridPoints, vertex } from './simplex';
import { type Anchor, Tracker } from './tracker';

/** A first look at an anchor takes this many starts. It gets them all once any weights have shown rival minimisers. */
const SCOUTS = 4;
const MOST_RIVALS = 6;
const REMEMBERED_SURVEYS = 40;

/**
 * What seeded starts have shown of a problem, whatever its scales. All of it depends on the problem and its leads, not
 * on the order of the questions, so that keeping it changes no answer.
 */
export class Atlas {
  readonly minimiser: Minimiser;
  private readonly surveys = new Map<string, Survey>();
  private table: PayoffTable | undefined = undefined;
  private charted: Anchor[] | undefined = undefined;

  /** `leads` are points that have beaten an earlier pay-off table. Surveys start from them too. */
  constructor(
    readonly problem: Problem,
    readonly leads: number[][] = [],
  ) {
    this.minimiser = new Minimiser(problem);
  }

  /** What the seeded starts lead to at these weights. */
  survey(weights: number[], count = this.problem.startCount): Survey {
    const key = `${count} ${weights.join()}`;
    this.problem.aimAt(weights);
    const survey = this.surveys.get(key) ?? this.judged(this.withLeads(this.minimiser.survey(0, count)));
    if (this.surveys.size === REMEMBERED_SURVEYS) this.surveys.clear();
    this.surveys.set(key, survey);
    return survey;
  }

  /** Whether a survey has been made at these weights, and one of its starts ran away. */
  hasRunAway(weights: number[]): boolean {
    return this.surveys.get(`${this.problem.startCount} ${weights.join()}`)?.setback?.ending === 'unbounded';
  }

  get payoff(): PayoffTable {
    const { q, clock, isLarge, startCount } = this.problem;
    if (this.table) return this.table;
    const surveys: Survey[] = [];
    clock.begin('Finding the best of each objective');
    for (let i = 0; i < q; i++) {
      clock.fraction = i / q;
      // A conflict among the constraints is the same for every objective.
      const isHopeless = i > 0 && surveys[0].minima.length === 0 && surveys[0].setback?.ending === 'infeasible';
      surveys.push(isHopeless ? surveys[0] : this.survey(vertex(q, i), isLarge && startCount === 2 ? 1 : startCount));
    }
    return (this.table = new PayoffTable(this.minimiser, surveys));
  }

  /** Spread over the weights, so that a sweep knows which branches to expect. A convex problem needs none. */
  get anchors(): Anchor[] {
    return (this.charted ??= this.problem.isConvex ? [] : this.chart());
  }

  tracker(from: Solution): Tracker {
    const units = this.problem.isConvex ? [] : this.payoff.units;
    return new Tracker(this.minimiser, { from, anchors: this.anchors, units });
  }

  weightsAt(position: number[]): number[] {
    return position.map((share, i) => share / this.payoff.units[i]);
  }

  private chart(): Anchor[] {
    const { problem, minimiser, payoff } = this;
    const { q, startCount } = problem;
    const anchors = payoff.rows.map((row, i) => ({
      position: vertex(q, i),
      minima: row ? [row, ...payoff.surveys[i].minima.slice(1)] : [],
    }));
    const divisions = startCount > SCOUTS ? divisionsFor(q, q === 2 ? 9 : 21) : 1;
    const positions = gridPoints(q, divisions).filter((position) => !position.includes(1));
    const look = (position: number[], from: number, count: number): Anchor => {
      problem.aimAt(this.weightsAt(position));
      const known = anchors.flatMap(({ minima }) => minima.slice(0, 1));
      const best = known.reduce<Solution[]>(
        (kept, next) => (kept.length > 0 && !minimiser.beats(next, kept[0]) ? kept : [next]),
        [],
      );
      return { position, minima: minimiser.extend(minimiser.survey(from, count), best).minima };
    };
    const isContested = (): boolean => anchors.some(({ minima }) => minima.length > 1);
    problem.clock.begin('Looking for rival solutions');
    if (!isContested()) positions.forEach((position, k) => anchors.push(look(position, 1 + k * SCOUTS, SCOUTS - 1)));
    if (isContested())
      positions.forEach((position, k) => anchors.push(look(position, (k + 1) * startCount, startCount)));
    return anchors.map(({ position, minima }) => ({ position, minima: minima.slice(0, MOST_RIVALS) }));
  }

  private withLeads(survey: Survey): Survey {
    for (const lead of this.leads) {
      const solution = this.minimiser.near(lead);
      if (solution) this.minimiser.record(survey, 'solved', solution);
    }
    return survey;
  }

  /** A start that runs away shows that no minimiser is the best, unless the user has said where to look. */
  private judged(survey: Survey): Survey {
    const hasOwnStart = this.problem.model.start.some((value) => !Number.isNaN(value));
    return survey.setback?.ending === 'unbounded' && !(hasOwnStart && survey.isFirstSolved)
      ? { ...survey, minima: [] }
      : survey;
  }
}
