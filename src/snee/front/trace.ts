import { Failure } from '../../pareto/failure';
import type { ParetoPoint } from '../../pareto/point';
import { weighted } from '../../pareto/problem';
import { divisionsFor, equalWeights, gridPoints } from '../../search/simplex';
import { traceChoices } from '../discrete/front';
import { Memo } from '../memo';
import type { ScaledProblem } from '../scaled-problem';
import { CurveTracer } from './curve';
import { EpsilonSolver } from './epsilon';
import { SurfaceTracer } from './surface';
import { Archive, type Front, type Vertices } from './traced';

/** Weights crowd their points where the front bends, so more seeds would be wasted. */
const MOST_SEEDS = 300;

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
  const shares = gridPoints(q, divisionsFor(q, count)).filter((each) => !each.includes(1));
  // Without ranges the table's units are guesses, which may lead far from the knee. The model's own lead to it.
  const unscaled = payoff.isComplete ? [] : [equalWeights(q), ...shares];
  const weights = [...shares.map((each) => payoff.weightsAt(each)), ...unscaled];
  const swept = weights.flatMap((each) => path.step(each)?.clone() ?? []);
  return [...payoff.points, ...swept, ...problem.localMinima(clock)];
}

function seededArchive(scaled: ScaledProblem, most: number): Archive {
  const { q } = scaled;
  const all = new Archive(scaled.payoff.units);
  const count = q === 2 ? Math.min(9, most / 8) : Math.max(2 * q * q, Math.min(MOST_SEEDS, most / 5));
  for (const seed of seeds(scaled, count)) all.add(seed);
  const archive = new Archive(all.ranges());
  // Crowded seeds would use up points that the gaps need. The ends come first, and stay.
  const spacing = most ** (-1 / (q - 1));
  for (const point of all.points) {
    const isApart = archive.tree.distanceTo(archive.position(point)) > spacing;
    const isEnd = point.weights.filter((weight) => weight > 0).length === 1;
    if (archive.size < most && (isApart || isEnd)) archive.add(point);
  }
  return archive;
}

/** Adds as many vertices as there is room for, and tells of them as it goes. */
function addVertices(all: Iterator<ParetoPoint, boolean>, archive: Archive, most: number, found: Vertices): void {
  for (let next = all.next(); ; next = all.next()) {
    if (next.done) found.areAll = next.value;
    if (next.done || archive.size === most) return;
    found.points.add(archive.add(next.value) ?? next.value);
  }
}

/** At most `most` points of the front. `onStart` is given a way to ask for those found so far. */
export function traceFront(scaled: ScaledProblem, most: number, onStart?: (soFar: () => Front) => void): Front {
  const { problem, q, clock } = scaled;
  return fronts.get(problem, `${most}`, () => {
    if (problem.choices) return traceChoices(scaled, most, onStart);
    const all = q === 2 && scaled.payoff.isComplete ? problem.vertices?.(clock) : undefined;
    const vertices = all && { points: new Set<ParetoPoint>(), areAll: false };
    const archive = all ? new Archive(scaled.payoff.units) : seededArchive(scaled, most);
    const tracer = new (q === 2 ? CurveTracer : SurfaceTracer)(new EpsilonSolver(problem, clock), archive);
    onStart?.(() => ({ ...tracer.front, vertices }));
    clock.begin('Tracing the front');
    if (all && vertices) addVertices(all, archive, most, vertices);
    tracer.trace(most);
    return { ...tracer.front, vertices };
  });
}
