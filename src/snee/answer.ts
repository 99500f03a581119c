import type { Model, Options } from '../language/model';
import { Clock, TimeUp } from './clock';
import { Failure } from './failures';
import { addFront } from './front';
import { addKnee } from './knee';
import { BEST_SO_FAR, localNote, NO_TRADEOFF, pointNotes, scaleNotes } from './notes';
import { pointOf } from './points';
import type { Observer, Request } from '../api/request';
import type { Result, Sample } from '../api/result';
import { Run } from './run';
import { addSecondOpinion } from './second-opinion';
import type { Session } from './session';
import { equalWeights, vertex } from './simplex';
import type { Study, Visit } from './study';
import { addSubfront } from './subfront';
import type { Hire } from './sweep';
import type { Tracker } from './tracker';

/** A point that is better by this share of the ranges shows that the starts missed something. */
const BEATEN = 1e-6;
const RETRIES = 2;

/** Where each study's sliders last stood. */
const liveTrackers = new WeakMap<Study, Tracker>();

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

function requestedWeights({ request, study: { problem } }: Run): number[][] {
  return request.lambdas?.length ? request.lambdas : [problem.model.weights.at(0)?.lambda ?? equalWeights(problem.q)];
}

function liveVisit(study: Study, lambda: number[]): Visit {
  const tracker = liveTrackers.get(study) ?? study.tracker();
  liveTrackers.set(study, tracker);
  const solution = tracker.solve(study.weightsOf(lambda));
  return solution ? study.visit(lambda, solution) : study.solve(lambda);
}

/** The local minimiser by x, if there is one. */
function visitNear(study: Study, lambda: number[], x: number[]): Visit | undefined {
  study.problem.aimAt(study.weightsOf(lambda));
  const solution = study.atlas.minimiser.near(x);
  return solution && study.visit(lambda, solution);
}

function addPoint(run: Run): void {
  const { study, request, result } = run;
  const [lambda] = requestedWeights(run);
  study.problem.clock.begin('Solving');
  const visit = request.live ? liveVisit(study, lambda) : study.solve(lambda);
  result.point = pointOf(study, visit);
  run.note(...pointNotes(study.problem, visit));
}

function addRequestedSubfront(run: Run): void {
  const { study } = run;
  const { near } = run.request;
  const lambdas = requestedWeights(run);
  const own = near && !study.problem.isConvex ? visitNear(study, lambdas[0], near) : undefined;
  const visits = own ? [own] : lambdas.map((lambda) => study.solve(lambda));
  addSubfront(run, visits, own !== undefined);
  run.note(...visits.flatMap((visit) => pointNotes(study.problem, visit)));
}

function carryOut(run: Run): void {
  const { study, request, result } = run;
  const { problem, atlas } = study;
  const knee = request.command === 'knee' ? addKnee(run) : undefined;
  if (request.command === 'at') addPoint(run);
  if (request.command === 'subfront') addRequestedSubfront(run);
  if (request.command === 'front') addFront(run);
  if (request.secondOpinion)
    addSecondOpinion(run, knee?.solution ?? study.survey(equalWeights(problem.q)).minima.at(0));
  if (request.command !== 'at' || !problem.isLarge || study.scale === 'range') {
    result.payoff = atlas.payoff.describe();
    if (atlas.payoff.ideal) run.note(NO_TRADEOFF);
    run.note(...scaleNotes(study));
  }
  if (!problem.isConvex)
    run.note(localNote(problem, atlas.hasRunAway(study.weightsOf((result.knee ?? result.point)?.lambda ?? []))));
}

/** Points of the result that beat an objective's supposed best, or the knee at its own weights. */
function leadsOf({ study, request, result }: Run): number[][] {
  const { atlas, problem } = study;
  if (problem.isConvex || !result.payoff || request.live) return [];
  const { best, units } = atlas.payoff;
  const { point, knee, nbi, knees, front, subfront } = result;
  const samples = [point, knee, nbi, knees, front, subfront?.points].flat().filter((sample) => sample !== undefined);
  const beating = (weights: number[], values: number[]): number[][] => {
    const gainOf = ({ f }: Sample): number =>
      weights.reduce(
        (sum, weight, i) =>
          weight > 0 ? sum + weight * (values[i] - problem.signs[i] * f[i] - BEATEN * units[i]) : sum,
        0,
      );
    const better = samples.filter((sample) => gainOf(sample) > 0);
    return better
      .sort((a, b) => gainOf(b) - gainOf(a))
      .slice(0, 1)
      .map(({ x }) => x);
  };
  return [
    ...best.flatMap((_, i) => beating(vertex(problem.q, i), best)),
    ...(knee ? beating(study.weightsOf(knee.lambda), problem.outcomes(knee.f)) : []),
  ];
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
  hire?: Hire,
): Result {
  let run: Run | undefined;
  const cutShort = (message: string): Result => {
    const best = { ...result, ...run?.bestSoFar?.() };
    const hasAnswer = best.knee ?? best.point ?? best.subfront ?? best.front;
    return {
      ...best,
      status: 'time-limit',
      message,
      notes: hasAnswer ? [BEST_SO_FAR, ...result.notes] : result.notes,
      seconds: clock.seconds,
    };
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
    const attempt = (leads: number[][]): Run => {
      const opened = session.open(options, request.limits ?? [], clock, leads);
      const { problem } = opened.atlas;
      result.convex = problem.isConvex;
      result.constraints = problem.model.constraints.map(({ name, place }) => ({ name, line: place.line }));
      result.scale = options.scale ?? 'none';
      const study = opened.study(result.scale);
      result.objectives = result.objectives?.map((objective, i) => ({ ...objective, scale: study.scales[i] }));
      result.notes = [];
      carryOut((run = new Run(study, request, options, result, hire)));
      return run;
    };
    let leads = leadsOf(attempt([]));
    for (let retry = 0; retry < RETRIES && leads.length > 0; retry++) leads = leadsOf(attempt(leads));
    return { ...result, seconds: clock.seconds };
  } catch (error) {
    if (error instanceof TimeUp)
      return cutShort(`The time limit of ${request.timeLimit} s passed before the run had finished.`);
    if (error instanceof Failure) return { ...result, ...error.verdict, seconds: clock.seconds };
    throw error;
  }
}
