import type { Point } from '../api/result';
import { type ParetoPoint, withoutNoise } from '../pareto/point';
import { findBulges } from './bulges';
import { discreteNote } from './discrete/notes';
import { isSamePoint, locate } from './discrete/weights';
import { findKnee, isEdge, iterationsOf } from './find-knee';
import { INFINITE_MCF, lopsidedNote, NO_BULGE, NO_TRADEOFF, pointNotes, skippedNote } from './notes';
import { addCandidates } from './pins';
import { outlineOf, sampleOf } from './outline';
import { pointOf } from './points';
import { isLopsided, type Judgement, judge } from './recommendation';
import type { Run } from './run';
import type { Evaluation } from './scaled-problem';
import { bulgeOf, hasNoBulge } from './shape';
import { addSubfront } from './subfront';
import { standingAmong, standingOf } from './support';

/** Adds what to lead with, and the figures that it was chosen by. */
function addJudgement(run: Run, judgement: Judgement, knee: Evaluation, described: Point): void {
  const { scaled, result } = run;
  const { extent, even, recommended, basis } = judgement;
  const { isLarge, typical } = scaled.problem;
  const describe = (point: ParetoPoint): Point =>
    pointOf(scaled, scaled.evaluate(scaled.lambdaOf(point.weights), point));
  const located = scaled.problem.choices && locate(scaled, even);
  const isSupported = (): boolean =>
    (isLarge ? standingAmong(even, extent.points, typical) : standingOf(scaled, even)) !== 'beaten';
  const isKnee = located ? isSamePoint(scaled, even, knee.point) : even === knee.point;
  const mostEven = {
    ...(isKnee ? described : located ? pointOf(scaled, located.evaluation) : describe(even)),
    supported: located ? isKnee || located.supported : isSupported(),
  };
  const chosen = basis === 'knee' ? described : basis === 'even' ? mostEven : describe(recommended);
  const worst = extent.nadir.map(
    (value, i) => withoutNoise(extent.varying.includes(i) ? extent.worstIn(i) : even)[i] && value,
  );
  Object.assign(result, { nadir: scaled.outcomes(worst), even: mostEven, bulge: bulgeOf(extent, even) });
  result.recommended = { ...chosen, basis };
  if (basis === 'knee' && isLopsided(judgement, knee.point)) run.note(lopsidedNote(scaled, judgement, knee.point));
  if (located && basis !== 'knee') {
    const evaluation = basis === 'even' ? located.evaluation : scaled.evaluate(chosen.lambda, recommended);
    run.note(
      discreteNote(scaled, evaluation, {
        subject: 'the recommended design',
        supported: chosen.supported,
        isQuick: isLarge,
      }),
    );
  }
  run.found.push(...extent.points.map((point) => sampleOf(scaled, scaled.lambdaOf(point.weights), point)));
}

function addNotes(run: Run, knee: Evaluation, bulges: Evaluation[], judgement: Judgement | undefined): void {
  const { scaled } = run;
  const { payoff, problem } = scaled;
  if (payoff.ideal) return run.note(NO_TRADEOFF);
  if (problem.choices) run.note(discreteNote(scaled, knee, { subject: 'this design', isQuick: problem.isLarge }));
  if (knee.mcf === Infinity) run.note(INFINITE_MCF);
  const subject = judgement && judgement.basis !== 'knee' ? 'The knee' : 'This point';
  const isAnEnd = (bulge: Evaluation): boolean => isEdge(scaled, judgement?.extent, bulge);
  const known = [knee.point, ...(judgement ? [judgement.even] : [])];
  if (!problem.explain(knee.point).isOnFacet && bulges.every(isAnEnd) && hasNoBulge(scaled, known)) run.note(NO_BULGE);
  run.note(...pointNotes(scaled, knee, { subject, known }));
}

/** Adds the knee to the result, with all that the request asks to go with it. */
export function addKnee(run: Run): Evaluation {
  const { scaled, request, options, result } = run;
  const { method = 'auto' } = options;
  const onBestSoFar = (bestSoFar: Run['bestSoFar']): void => void (run.bestSoFar = bestSoFar);
  const { knee, history, skipped, tried } = findKnee(scaled, method, request.start, onBestSoFar);
  if (skipped > 0) run.note(skippedNote(skipped, tried));
  result.method = method;
  result.history = iterationsOf(scaled, history);
  result.knee = { ...outlineOf(scaled, knee), edge: isEdge(scaled, undefined, knee) };
  run.bestSoFar = undefined;
  const judgement = method === 'auto' ? judge(run, knee.point) : undefined;
  const described = (result.knee = pointOf(scaled, knee));
  described.edge = isEdge(scaled, judgement?.extent, knee);
  if (judgement) addJudgement(run, judgement, knee, described);
  else if (method === 'auto') result.recommended = { ...described, basis: 'knee' };
  addCandidates(run);
  const bulges = request.all ? findBulges(scaled, knee) : [knee];
  if (request.all) {
    result.knees = bulges.map((bulge) =>
      bulge === knee ? described : { ...pointOf(scaled, bulge), edge: isEdge(scaled, judgement?.extent, bulge) },
    );
  }
  addNotes(run, knee, bulges, judgement);
  if (request.subfront) result.history = iterationsOf(scaled, history, addSubfront(run, [knee]));
  return knee;
}
