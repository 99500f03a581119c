import type { Atlas } from '../atlas';
import { failureOf } from '../failures';
import { distance, divisionsFor, equalWeights, gridPoints, vertex } from '../simplex';
import { CurveTracer } from './curve';
import { EpsilonSolver } from './epsilon';
import { SurfaceTracer } from './surface';
import { Archive, type Front, type Traced } from './traced';

export const DEFAULT_POINTS = 100;

/** The last front of each problem. It does not depend on the scales. */
const fronts = new WeakMap<Atlas, { front: Front; most: number }>();

/** Minimisers of weighted sums: they give the front's ends, its corners and a foothold on its pieces. */
function seeds(atlas: Atlas, count: number): Traced[] {
  const { problem, payoff } = atlas;
  const { q } = problem;
  const ends = payoff.rows.flatMap((solution, i) => (solution ? [{ solution, weights: vertex(q, i) }] : []));
  const central = atlas.weightsAt(equalWeights(q));
  const from = payoff.solutions.at(0) ?? atlas.survey(central).minima.at(0);
  if (!from) throw failureOf(problem, atlas.survey(central).setback, 'The weighted sum of the objectives');
  const tracker = atlas.tracker(from);
  const swept = gridPoints(q, divisionsFor(q, count)).flatMap((position) => {
    const weights = atlas.weightsAt(position);
    const solution = position.includes(1) ? undefined : tracker.solve(weights);
    return solution ? [{ solution: solution.clone(), weights }] : [];
  });
  const rivals = atlas.anchors.flatMap(({ position, minima }) =>
    minima.map((solution) => ({ solution, weights: atlas.weightsAt(position) })),
  );
  return [...ends, ...swept, ...rivals];
}

function seededArchive(atlas: Atlas, most: number): Archive {
  const { q } = atlas.problem;
  const archive = new Archive(atlas.payoff.units);
  for (const seed of seeds(atlas, q === 2 ? Math.min(9, most / 8) : Math.max(2 * q * q, most / 5))) archive.add(seed);
  archive.rescale();
  // Crowded seeds would use up points that the gaps need. The ends come first, and stay.
  const spacing = most ** (-1 / (q - 1));
  const kept: Traced[] = [];
  for (const point of archive.points) {
    const isApart = kept.every((other) => distance(archive.position(point), archive.position(other)) > spacing);
    if (kept.length < most && (isApart || point.weights.filter((weight) => weight > 0).length === 1)) kept.push(point);
  }
  archive.points = kept;
  return archive;
}

/** At most `most` points of the front. `onStart` is given a way to ask for those found so far. */
export function traceFront(atlas: Atlas, most: number, onStart?: (soFar: () => Front) => void): Front {
  const last = fronts.get(atlas);
  if (last?.most === most) return last.front;
  const { problem } = atlas;
  const archive = seededArchive(atlas, most);
  const tracer = new (problem.q === 2 ? CurveTracer : SurfaceTracer)(
    problem,
    new EpsilonSolver(atlas.minimiser),
    archive,
  );
  onStart?.(() => tracer.front);
  problem.clock.begin('Tracing the front');
  tracer.trace(most);
  const { front } = tracer;
  fronts.set(atlas, { front, most });
  return front;
}
