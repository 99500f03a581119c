import { Clock } from '../../pareto/clock';
import { Failure } from '../../pareto/failure';
import { supportingWeights } from '../../pareto/hull';
import { listOf, type ParetoPoint } from '../../pareto/point';
import { weighted } from '../../pareto/problem';
import { equalWeights, vertex } from '../../search/simplex';
import type { Front } from '../front/traced';
import type { ScaledProblem } from '../scaled-problem';
import { ChoiceCurve } from './curve';
import { spreadOf } from './spread';
import { choicesOf } from './steps';
import { isBeaten, weightsFor } from './weights';
import { ChoiceZones } from './zones';

/** The ends of stretches are all kept only if they leave this share of the points for what lies between. */
const ROOM_FOR_STRETCHES = 0.25;
/** Where an objective has no best, its weight is raised by these factors to find how far the front goes. */
const TILTS = [1, 10, 100];

/** The pay-off table's points, and where that has gaps some others. A `Failure` if there are none. */
function endsOf({ problem, payoff, q, clock }: ScaledProblem): ParetoPoint[] {
  if (payoff.isComplete) return payoff.points;
  const tilted = payoff.rows.flatMap((row, i) =>
    row ? [] : TILTS.map((tilt) => vertex(q, i).map((isOwn) => (isOwn ? tilt : 1))),
  );
  // Without ranges the table's units are guesses, so the model's own are tried too.
  const weights = [...[equalWeights(q), ...tilted].map((shares) => payoff.weightsAt(shares)), equalWeights(q)];
  const outcomes = weights.map((each) => problem.solve(weighted(each), { clock }));
  const ends = [...payoff.points, ...outcomes.flatMap(({ minima }) => minima)];
  const [first] = outcomes;
  if (ends.length === 0 && first.status === 'failed')
    throw new Failure(first.cause.diagnose('The weighted sum of the objectives'));
  return ends;
}

function enumerated(scaled: ScaledProblem, most: number): Front | undefined {
  const { problem, payoff, q, clock } = scaled;
  const all = payoff.isComplete ? problem.choices?.enumerate?.(most, clock) : undefined;
  if (!all) return undefined;
  const order = [...all.points.keys()];
  if (q === 2) order.sort((a, b) => all.points[a].values[0] - all.points[b].values[0]);
  return {
    points: order.map((k) => all.points[k]),
    pieces: order.map((_, k) => k),
    failures: 0,
    among: {
      isWhole: all.total === order.length,
      total: all.total,
      weights: order.map((k) => (all.isSupported[k] ? all.points[k].weights : undefined)),
    },
  };
}

/** For each point, weights at which it is best. Without `maySolve` they are judged by the other points alone. */
function weightsOf(
  scaled: ScaledProblem,
  points: ParetoPoint[],
  all: ParetoPoint[],
  maySolve: boolean,
): (readonly number[] | undefined)[] {
  const { problem, q } = scaled;
  if (maySolve) return points.map((point) => weightsFor(scaled, point, all));
  if (!problem.choices?.isFinite)
    return points.map((point) =>
      all.some((rival) => isBeaten(scaled, point, rival, point.weights)) ? undefined : point.weights,
    );
  const values = all.flatMap((point) => listOf(point.values, 0, q));
  // This may run when the request's time is up, so it has a clock of its own.
  return supportingWeights(
    values,
    q,
    new Clock(),
    points.map((point) => all.indexOf(point)),
  );
}

function frontFrom(scaled: ScaledProblem, tracer: ChoiceCurve | ChoiceZones, most: number, isFinal: boolean): Front {
  const { problem, payoff } = scaled;
  const all = tracer.points;
  const numbers = new Map<string, number>();
  let last = -1;
  const pieces = new Map(
    all.map((point, k) => {
      if (tracer instanceof ChoiceCurve) return [point, k > 0 && tracer.isJoined(all[k - 1], point) ? last : ++last];
      const key = choicesOf(problem.model, point);
      numbers.set(key, numbers.get(key) ?? numbers.size);
      return [point, numbers.get(key) ?? 0];
    }),
  );
  const extremes = payoff.units.map((_, i) =>
    all.reduce((best, point) => (point.values[i] < best.values[i] ? point : best)),
  );
  const isEnd = (point: ParetoPoint, k: number): boolean =>
    tracer instanceof ChoiceCurve
      ? [k - 1, k + 1].some((other) => pieces.get(all[other]) !== pieces.get(point))
      : all.findIndex((other) => pieces.get(other) === pieces.get(point)) === k;
  const ends = all.filter(isEnd);
  const doEndsFit = all.length <= most || ends.length <= (1 - ROOM_FOR_STRETCHES) * most;
  const points =
    all.length > most ? spreadOf(all, doEndsFit ? [...extremes, ...ends] : extremes, most, payoff.units) : all;
  const isSurface = tracer instanceof ChoiceZones && numbers.size < all.length;
  const isWhole = doEndsFit && (tracer.isComplete || isSurface);
  const isExhausted = tracer.isComplete && tracer.failures === 0 && payoff.isComplete && problem.choices?.isFinite;
  const renumbered = [...new Set(points.map((point) => pieces.get(point)))];
  return {
    points,
    pieces: points.map((point) => renumbered.indexOf(pieces.get(point))),
    failures: tracer.failures,
    among: {
      isWhole,
      isLocal: tracer.isLocal,
      total: isExhausted ? all.length : undefined,
      weights: weightsOf(scaled, points, all, isFinal && !isExhausted),
    },
  };
}

/** Every lone point and every stretch if they fit in `most` points, and otherwise an even spread. */
export function traceChoices(scaled: ScaledProblem, most: number, onStart?: (soFar: () => Front) => void): Front {
  const listed = enumerated(scaled, most);
  if (listed) return listed;
  const tracer = new (scaled.q === 2 ? ChoiceCurve : ChoiceZones)(scaled, endsOf(scaled));
  onStart?.(() => frontFrom(scaled, tracer, most, false));
  scaled.clock.begin('Tracing the front');
  tracer.trace(most);
  return frontFrom(scaled, tracer, most, true);
}
