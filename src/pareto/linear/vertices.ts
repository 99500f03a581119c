import type { Clock } from '../clock';
import type { PayoffTable } from '../payoff';
import { weightedNoise, weightedSum } from '../point';
import type { LinearForm } from './form';
import { optimise } from './highs';
import { LinearPoint } from './point';
import { Face } from './ties';

/** Two known vertices, between which the front is not known to be straight. */
interface Chord {
  left: LinearPoint;
  right: LinearPoint;
  /** The area of the box that they span, in the objectives' ranges. */
  area: number;
}

/** The vertices at the ends of the face that these weights make optimal: one, or two if it is an edge. */
function verticesFor(form: LinearForm, weights: number[], near: LinearPoint, clock: Clock): LinearPoint[] | undefined {
  const bounds = form.scaled(form.bounds);
  const found = optimise(form.lp(weights, bounds), clock, { basis: near.optimum.basis, isFeasible: true });
  if (typeof found === 'string') return undefined;
  const face = new Face(form, bounds, found, clock);
  const ends = face.ends([1, 0]).filter((end) => typeof end !== 'string');
  if (ends.length < 2) return undefined;
  const isEdge = face.isFacet(ends, [0, 1]);
  return ends.slice(0, isEdge ? 2 : 1).map((end) => new LinearPoint(form, end, weights, form.bounds, isEdge));
}

/**
 * The vertices of a front of two objectives, by dichotomic search (Aneja and Nair, 1979): the weights that are normal
 * to a chord either find a vertex below it, or prove it an edge. The widest chords come first, so that the first few
 * vertices already give the front's shape. Returns whether the list is complete.
 */
export function* verticesOf(
  form: LinearForm,
  payoff: PayoffTable<LinearPoint>,
  clock: Clock,
): Generator<LinearPoint, boolean> {
  const { units, points, ideal, isComplete } = payoff;
  yield* ideal ? [ideal] : points;
  if (ideal || !isComplete) return isComplete;
  const chordOf = (left: LinearPoint, right: LinearPoint): Chord => ({
    left,
    right,
    area: ((right.values[0] - left.values[0]) / units[0]) * ((left.values[1] - right.values[1]) / units[1]),
  });
  const chords = [chordOf(points[0], points[1])];
  let isWhole = true;
  while (chords.length > 0) {
    const widest = chords.reduce((kept, chord, k) => (chord.area > chords[kept].area ? k : kept), 0);
    const [{ left, right, area }] = chords.splice(widest, 1);
    if (!(area > 0)) continue;
    const normal = [left.values[1] - right.values[1], right.values[0] - left.values[0]];
    const weights = normal.map((entry) => entry / weightedSum(normal, units));
    const found = verticesFor(form, weights, left, clock);
    isWhole &&= found !== undefined;
    const margin = weightedNoise(weights, left) + weightedNoise(weights, right);
    if (!found || weightedSum(weights, found[0].values) >= weightedSum(weights, left.values) - margin) continue;
    yield* found;
    chords.push(chordOf(left, found[0]), chordOf(found[found.length - 1], right));
  }
  return isWhole;
}
