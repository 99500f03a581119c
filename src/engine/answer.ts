import type { Observer, Request } from '../api/request';
import type { Result } from '../api/result';
import type { Model, Options } from '../language/model';
import { Clock, TimeUp } from '../pareto/clock';
import { Failure } from '../pareto/failure';
import { equalWeights } from '../search/simplex';
import { addPoint } from '../snee/at';
import { type BetterPoint, betterPointNote, betterPoints } from '../snee/beaten';
import { findEndsInView } from '../snee/discrete/best';
import { addCertainty } from '../snee/discrete/notes';
import { withFits } from '../snee/fits';
import { addFront } from '../snee/front';
import { addKnee } from '../snee/knee';
import { BEST_SO_FAR, NO_TRADEOFF, scaleNotes } from '../snee/notes';
import { Run } from '../snee/run';
import { ScaledProblem } from '../snee/scaled-problem';
import { addSecondOpinion } from '../snee/second-opinion';
import { addRequestedSubfront } from '../snee/subfront';
import type { StartThreads } from '../snee/sweep';
import type { Session } from './session';

/** How often a run may start again from points of its own that beat its pay-off table or its knee. */
const RETRIES = 2;

export function optionsFor({ options: file }: Model, request: Request): Options {
  const pick = <Key extends keyof Options>(key: Key): Options[Key] =>
    request[key] ?? file[key] ?? request.defaults?.[key];
  return {
    scale: pick('scale'),
    method: pick('method'),
    shape: pick('shape'),
    size: pick('size'),
    grid: pick('grid'),
    starts: pick('starts'),
  };
}

function carryOut(run: Run): void {
  const { scaled, request, result } = run;
  const { problem, q } = scaled;
  const knee = request.command === 'knee' ? addKnee(run) : undefined;
  if (request.command === 'at') addPoint(run);
  if (request.command === 'subfront') addRequestedSubfront(run);
  if (request.command === 'front') addFront(run);
  if (request.secondOpinion) addSecondOpinion(run, knee?.point ?? scaled.minimise(equalWeights(q)).minima.at(0));
  if (run.hasPayoff) {
    result.payoff = scaled.payoff.describe();
    if (scaled.payoff.ideal) run.note(NO_TRADEOFF);
    run.note(...scaleNotes(scaled));
  }
  if (problem.choices) addCertainty(run);
  else run.note(...problem.caveats(scaled.hasRunAwayAt((result.knee ?? result.point)?.lambda ?? [])));
}

/** Whether the request is the one whose answer the others are compared with. */
function isPlainKnee({ command, all, subfront, secondOpinion }: Request): boolean {
  return command === 'knee' && !all && !subfront && !secondOpinion;
}

/**
 * Solves what a request asks of a session's model. `result` describes the model, and is filled in. `began` is the
 * reading of `performance.now()` from which time counts.
 */
export function answer(
  session: Session,
  request: Request,
  result: Result,
  began: number,
  observer: Observer,
  startThreads?: StartThreads,
): Result {
  let run: Run | undefined;
  const cutShort = (message: string): Result => {
    const best = { ...result, ...run?.bestSoFar?.() };
    const hasAnswer = best.knee ?? best.point ?? best.subfront ?? best.front;
    return withFits(session.model, {
      ...best,
      status: 'time-limit',
      message,
      ...(hasAnswer && session.model.discrete && { certainty: 'stopped' }),
      notes: hasAnswer ? [BEST_SO_FAR, ...result.notes] : result.notes,
      seconds: clock.seconds,
    });
  };
  const clock: Clock = new Clock(
    began,
    request.timeLimit,
    observer.onProgress || observer.onPartial
      ? (progress) => {
          observer.onPartial?.(cutShort('The run was ended before it had finished.'));
          observer.onProgress?.(progress);
        }
      : undefined,
  );
  try {
    const options = optionsFor(session.model, request);
    const attempt = (seeds: number[][]): BetterPoint[] => {
      const problem = session.problem(options, seeds, clock);
      result.convex = problem.isConvex;
      result.scale = options.scale ?? 'none';
      if (seeds.length > 0) result.seeds = seeds;
      if (problem.choices && (result.scale === 'range' || request.command === 'front'))
        findEndsInView((run = new Run(new ScaledProblem(problem, 'none', clock), request, options, result)));
      const scaled = new ScaledProblem(problem, result.scale, clock);
      result.objectives = result.objectives?.map((objective, i) => ({ ...objective, scale: scaled.scales[i] }));
      result.notes = [];
      carryOut((run = new Run(scaled, request, options, result, startThreads)));
      return betterPoints(result, run.found);
    };
    const used: BetterPoint[] = [];
    let better = attempt(request.seeds?.filter(({ length }) => length === session.model.variables.length) ?? []);
    for (let retry = 0; retry < RETRIES && better.length > 0 && !request.seeds && !request.live; retry++) {
      used.push(...better);
      better = attempt(used.map(({ sample }) => sample.x));
    }
    if (better.length > 0) result.notes.push(betterPointNote(better, false));
    else if (used.length > 0 && !isPlainKnee(request)) result.notes.push(betterPointNote(used, true));
    return withFits(session.model, { ...result, seconds: clock.seconds });
  } catch (error) {
    if (error instanceof TimeUp)
      return cutShort(`The time limit of ${request.timeLimit} s passed before the run had finished.`);
    if (error instanceof Failure) return { ...result, ...error.verdict, seconds: clock.seconds };
    throw error;
  }
}
