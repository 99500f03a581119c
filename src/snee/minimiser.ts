import { Solution, type Ending } from '../solver/solution';
import { BROAD, LOCAL, NEAR } from '../solver/solver';
import { completeStart, kicked } from '../solver/starts';
import type { Problem } from './problem';
import { Sensitivity } from './sensitivity';
import { Ties } from './ties';

/** How many more starts are tried where all have failed for no clear reason. */
const SPARE_STARTS = 3;
/** Minimisers disagree on a variable if it differs by this share of its scale. */
const DISPUTED = 1e-3;
/** Redrawing goes on while it helps, up to this many times the number of starts. */
const REDRAWS = 8;
const PROBE = 0.05;
const PROBED_SIZE = 1000;
/** The most telling first. */
const FAILURES: Ending[] = ['unbounded', 'undefined', 'infeasible', 'saddle', 'stalled'];

export interface Setback {
  ending: Ending;
  x: Float64Array;
}

/** The distinct local minimisers found, best first, and the most telling of the failures. */
export interface Survey {
  minima: Solution[];
  setback?: Setback;
  /** Whether the first start, the user's own if there is one, led to a minimiser. */
  isFirstSolved?: boolean;
}

/**
 * Local minimisers of the programme as it is aimed, with ties settled: none is dominated, and a flat facet gives its
 * middle.
 */
export class Minimiser {
  readonly sensitivity: Sensitivity;
  private readonly ties: Ties;
  private readonly origin: Float64Array;
  private latest: { survey: Survey; weights: Float64Array } | undefined = undefined;

  constructor(readonly problem: Problem) {
    this.sensitivity = new Sensitivity(problem);
    this.ties = new Ties(problem, this.sensitivity);
    this.origin = new Float64Array(problem.n);
  }

  /** By Newton's method alone, so on the solution's own branch or not at all. */
  follow(solution: Solution): boolean {
    return this.problem.solver.warm(solution) && !solution.isDoubtful && this.ties.settle(solution, true) === 'solved';
  }

  /** Follows the solution's branch, and where that ends goes downhill from it. */
  continueFrom(solution: Solution): Ending {
    const { origin, problem } = this;
    origin.set(solution.x);
    if (this.follow(solution)) return 'solved';
    if (!problem.isConvex) return this.descend(origin, LOCAL, solution);
    const ending = this.descend(problem.starts.first, BROAD, solution);
    return ending === 'stalled' || ending === 'saddle' ? this.descend(origin, LOCAL, solution) : ending;
  }

  /** The minimiser in the valley of a point that was reported earlier, if there is one. */
  near(x: number[]): Solution | undefined {
    const { programme } = this.problem;
    const solution = new Solution(programme);
    const start = completeStart(programme, Float64Array.from(x));
    return this.descend(start, LOCAL ** 2, solution) === 'solved' ? solution : undefined;
  }

  descend(start: Float64Array, level: number, out: Solution, isOneOfMany = false): Ending {
    const ending = this.problem.solver.cold(start, level, out, isOneOfMany);
    return ending === 'solved' ? this.ties.settle(out, false) : ending;
  }

  /** Solves from `count` of the seeded starts, beginning with number `from`. */
  survey(from = 0, count = this.problem.startCount): Survey {
    const { programme, starts, isConvex } = this.problem;
    const survey: Survey = { minima: [] };
    this.latest = { survey, weights: programme.weights.slice(0, this.problem.q) };
    const isUnexplained = (): boolean =>
      survey.minima.length === 0 && FAILURES.indexOf(survey.setback?.ending ?? 'solved') > 2;
    for (
      let index = from;
      index < from + count || (from === 0 && index < count + SPARE_STARTS && isUnexplained());
      index++
    ) {
      const solution = new Solution(programme);
      const level = isConvex ? BROAD : index === 0 ? 10 * LOCAL : LOCAL;
      this.record(survey, this.descend(starts.at(index), level, solution, index > 0 && index < from + count), solution);
      survey.isFirstSolved ??= survey.minima.length > 0;
    }
    if (from === 0 && survey.minima.length > 1) this.redraw(survey, count);
    if (from === 0 && !isConvex) this.probeFlatSpot(survey);
    return survey;
  }

  /** The best that the latest survey has found, finished or not, if it is at these weights. */
  leaderAt(weights: number[]): Solution | undefined {
    return this.latest?.weights.every((weight, i) => weight === weights[i])
      ? this.latest.survey.minima.at(0)
      : undefined;
  }

  /** Adds what each seed leads to. The seeds stay as they are. */
  extend(survey: Survey, seeds: Solution[]): Survey {
    const extended = { ...survey, minima: [...survey.minima] };
    for (const seed of seeds) {
      const solution = seed.clone();
      this.record(extended, this.continueFrom(solution), solution);
    }
    return extended;
  }

  record(survey: Survey, ending: Ending, solution: Solution): void {
    const { minima, setback } = survey;
    if (ending !== 'solved') {
      if (!setback || FAILURES.indexOf(ending) < FAILURES.indexOf(setback.ending))
        survey.setback = { ending, x: solution.x };
    } else if (!minima.some((known) => known.matches(solution) && !this.beats(solution, known))) {
      const place = minima.findIndex((known) => this.beats(solution, known));
      minima.splice(place < 0 ? minima.length : place, 0, solution);
    }
  }

  /** By the weighted sum, and where that ties by the objectives that have no weight. */
  beats(a: Solution, b: Solution): boolean {
    const { problem } = this;
    const { programme } = problem;
    const lead = programme.weightedSum(b.values) - programme.weightedSum(a.values);
    if (Math.abs(lead) > a.weightedNoise() + b.weightedNoise()) return lead > 0;
    let otherLead = 0;
    for (let i = 0; i < problem.q; i++) {
      if (programme.weights[i] === 0)
        otherLead += (b.values[i] - a.values[i] - 1e3 * (a.noise(i) + b.noise(i))) / problem.typical(i);
    }
    return otherLead > 0;
  }

  /**
   * Where there are rivals, starts again from the best with new values for the variables that they disagree on: all of
   * them, and one at a time. A start that is far off in every variable tells little about any one.
   */
  private redraw(survey: Survey, count: number): void {
    const { programme, starts, declared } = this.problem;
    const [best, ...rivals] = survey.minima;
    const disputed = Array.from({ length: declared }, (_, j) => j).filter((j) =>
      rivals.some(({ x }) => Math.abs(x[j] - best.x[j]) > DISPUTED * programme.scale[j]),
    );
    for (let k = 0, end = count; k < end && disputed.length > 0; k++) {
      const leader = survey.minima[0];
      const start = leader.x.slice();
      const drawn = starts.at(count + k);
      for (const j of k % 2 === 0 ? disputed : [disputed[(k >> 1) % disputed.length]]) start[j] = drawn[j];
      const solution = new Solution(programme);
      const ending = this.descend(start, NEAR, solution, true);
      if (ending === 'solved') this.record(survey, ending, solution);
      if (survey.minima[0] !== leader) end = Math.min(REDRAWS * count, k + 1 + 2 * count);
    }
  }

  /**
   * With no curvature to go by, only a step to either side tells a minimum from a ledge, as of x³ at 0, or from a
   * plateau where the formulas have underflowed.
   */
  private probeFlatSpot(survey: Survey): void {
    const { programme, q } = this.problem;
    const { rowStart, columns, values } = programme.tape;
    const best = survey.minima.at(0);
    if (!best?.isSingular || programme.size > PROBED_SIZE) return;
    const probes = [PROBE, -PROBE].map((size) => kicked(programme, best.x, size, 0));
    const isLevel = probes.every(
      (x) => programme.evaluate(x) && programme.weightedSum(values) === programme.weightedSum(best.values),
    );
    const canVary = programme.weights
      .subarray(0, q)
      .some(
        (weight, r) =>
          weight > 0 && columns.subarray(rowStart[r], rowStart[r + 1]).some((j) => probes[0][j] !== best.x[j]),
      );
    if (isLevel && canVary) {
      survey.minima = [];
      survey.setback ??= { ending: 'stalled', x: best.x };
      return;
    }
    for (const x of probes) {
      const solution = new Solution(programme);
      this.record(survey, this.descend(x, NEAR, solution), solution);
    }
  }
}
