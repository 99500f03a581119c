import type { FrontPoint } from '../../api/result';
import type { Front } from '../front/traced';
import { finiteOrNull, responseByWeights } from '../mcf';
import { sampleOf } from '../outline';
import type { Run } from '../run';
import type { ScaledProblem } from '../scaled-problem';
import { nominalLambda } from './weights';

/** A plot shows no more of a table's beaten rows than this. */
const MOST_DOMINATED = 5000;

/** Without `maySolve`, the MCF is given only where λ fixes it. */
export function describeChoices(
  scaled: ScaledProblem,
  { points, pieces, among }: Front,
  maySolve: boolean,
): FrontPoint[] {
  const isCorner = scaled.problem.choices?.isFinite;
  return points.map((point, k) => {
    const weights = among?.weights[k];
    const lambda = weights ? scaled.lambdaOf(weights) : nominalLambda(scaled, point);
    const { mcf } = scaled.q > 2 && (maySolve || isCorner) ? scaled.evaluate(lambda, point) : responseByWeights(lambda);
    return {
      ...sampleOf(scaled, lambda, point),
      supported: weights !== undefined,
      mcf: finiteOrNull(mcf),
      piece: pieces[k],
    };
  });
}

/** Says if the front is only a spread, and for a plot adds the rows of a table that lie behind it. */
export function addWhatIsLeftOut(run: Run, { points, among }: Front): void {
  const { scaled, request, result } = run;
  const { choices, model } = scaled.problem;
  const dominated = request.plots ? choices?.dominated?.(MOST_DOMINATED, scaled.clock) : undefined;
  if (dominated) {
    const sign = (i: number): number => (model.objectives[i].sense === 'maximize' ? -1 : 1);
    result.dominated = { ...dominated, f: dominated.f.map((column, i) => column.map((value) => sign(i) * value + 0)) };
  }
  if (among?.isLocal) scaled.hasLocalAnswer = true;
  if (!among || among.isWhole) return;
  const [shown, total] = [points.length, among.total].map((count) => count?.toLocaleString('en'));
  const message = total
    ? `The front has ${total} points. These ${shown} are an even spread of them.`
    : `These ${shown} points are an even spread: other designs may lie on the front between them.`;
  run.note({ code: 'more-points', message: `${message} Ask for more points to see them all.` });
}
