import { Failure } from '../../pareto/failure';
import type { ParetoPoint } from '../../pareto/point';
import { weighted } from '../../pareto/problem';
import { distance, divisionsFor, equalWeights, gridPoints } from '../../search/simplex';
import { Memo } from '../memo';
import type { ScaledProblem } from '../scaled-problem';
import { CurveTracer } from './curve';
import { EpsilonSolver } from './epsilon';
import { SurfaceTracer } from './surface';
import { Archive, type Front } from './traced';

export const DEFAULT_POINTS = 100;

/** Fronts do not depend on the scales. */
const fronts = new Memo<Front>(2);

function anyPoint({ problem, payoff, q, clock }: ScaledProblem): ParetoPoint {
  if (payoff.points.length > 0) return payoff.points[0];
  const outcome = problem.solve(weighted(payoff.weightsAt(equalWeights(q))), { clock });
  if (outcome.status === 'failed') throw new Failure(outcome.cause.diagnose('The weighted sum of the objectives'));
  return outcome.minima[0];
}

/** Minimisers of weighted sums: they give the front's ends, its corners and a foothold on its pieces. */
function seeds(scaled: ScaledProblem, count: number): ParetoPoint[] {
  const { problem, payoff, q, clock } = scaled;
  const path = problem.path(anyPoint(scaled), clock);
  const swept = gridPoints(q, divisionsFor(q, count))
    .filter((shares) => !shares.includes(1))
    .flatMap((shares) => path.step(payoff.weightsAt(shares))?.clone() ?? []);
  return [...payoff.points, ...swept, ...problem.localMinima(clock)];
}

function seededArchive(scaled: ScaledProblem, most: number): Archive {
  const { q } = scaled;
  const archive = new Archive(scaled.payoff.units);
  for (const seed of seeds(scaled, q === 2 ? Math.min(9, most / 8) : Math.max(2 * q * q, most / 5))) archive.add(seed);
  archive.rescale();
  // Crowded seeds would use up points that the gaps need. The ends come first, and stay.
  const spacing = most ** (-1 / (q - 1));
  const kept: ParetoPoint[] = [];
  for (const point of archive.points) {
    const isApart = kept.every((other) => distance(archive.position(point), archive.position(other)) > spacing);
    if (kept.length < most && (isApart || point.weights.filter((weight) => weight > 0).length === 1)) kept.push(point);
  }
  archive.points = kept;
  return archive;
}

/** At most `most` points of the front. `onStart` is given a way to ask for those found so far. */
export function traceFront(scaled: ScaledProblem, most: number, onStart?: (soFar: () => Front) => void): Front {
  const { problem, q, clock } = scaled;
  return fronts.get(problem, `${most}`, () => {
    const archive = seededArchive(scaled, most);
    const tracer = new (q === 2 ? CurveTracer : SurfaceTracer)(new EpsilonSolver(problem, clock), archive);
    onStart?.(() => tracer.front);
    clock.begin('Tracing the front');
    tracer.trace(most);
    return tracer.front;
  });
}
