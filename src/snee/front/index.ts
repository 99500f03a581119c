import { finiteOrNull, responseOf } from '../mcf';
import { listed } from '../names';
import { NO_TRADEOFF } from '../notes';
import { sampleOf } from '../points';
import type { FrontPoint } from '../../api/result';
import type { Run } from '../run';
import type { Study } from '../study';
import type { Tracker } from '../tracker';
import { DEFAULT_POINTS, traceFront } from './trace';
import type { Front, Traced } from './traced';

/** A point that trails the best weighted sum by less than this share of the ranges ties with it. */
const TIED = 1e-8;

function isBeaten({ atlas }: Study, { solution, weights }: Traced, values: Float64Array): boolean {
  let lead = 0;
  for (let i = 0; i < weights.length; i++)
    lead += weights[i] * (solution.values[i] - values[i] - TIED * atlas.payoff.units[i]);
  return lead > 0;
}

/**
 * Without `tracker` nothing is solved: support is judged by the other points alone, and the MCF is given only where λ
 * fixes it.
 */
function describe(study: Study, { points, pieces }: Front, tracker?: Tracker): FrontPoint[] {
  const { problem } = study;
  return points.map((point, k) => {
    const lambda = study.lambdaOf(point.weights);
    const isBest = (): boolean => !isBeaten(study, point, (tracker?.solve(point.weights) ?? point.solution).values);
    const supported =
      problem.isConvex || (!points.some((other) => isBeaten(study, point, other.solution.values)) && isBest());
    const { mcf } =
      tracker && problem.q > 2
        ? study.visit(lambda, point.solution)
        : responseOf(lambda, 'flat', new Float64Array(0), study.scales);
    return { ...sampleOf(problem, lambda, point.solution), supported, mcf: finiteOrNull(mcf), piece: pieces[k] };
  });
}

/** Adds the whole front to the result. */
export function addFront(run: Run): void {
  const { study, request, result } = run;
  const { atlas, problem } = study;
  const front = traceFront(atlas, request.points ?? DEFAULT_POINTS, (soFar) => {
    run.bestSoFar = () => ({ front: describe(study, soFar()) });
  });
  result.front = describe(study, front, atlas.tracker(front.points[0].solution));
  run.bestSoFar = undefined;
  const endless = problem.model.objectives.filter((_, i) => !atlas.payoff.rows[i]).map(({ name }) => name);
  if (atlas.payoff.ideal) run.note(NO_TRADEOFF);
  if (endless.length > 0) {
    const canRunAway = atlas.payoff.surveys.some(({ setback }) => setback?.ending === 'unbounded');
    const message =
      `No best value was found for ${listed(endless)}, so the front may go on beyond these points. ` +
      (canRunAway ? 'Bounds would give it an end.' : 'More starts may help.');
    run.note({ code: 'incomplete-front', message });
  }
  if (front.failures > 0)
    run.note({
      code: 'incomplete-front',
      message: `The front could not be solved in ${front.failures} of its gaps, which are left open.`,
    });
}
