import { type ParetoPoint, weightedSum } from '../pareto/point';
import { equalWeights, normalised } from '../search/simplex';
import { Memo } from './memo';
import type { Evaluation, ScaledProblem } from './scaled-problem';
import { type Trades, tradesAt } from './trades';

/** Each weight's range is cut into this many cells, so that a slider's step is a short one from its cell's middle. */
const CELLS = 16;
/** Two solves of one corner differ by no more than this share of a variable. */
const SAME_CORNER = 1e-12;

/** The minimisers at equal weights, and x(λ) in the middle of the cells that were visited last. */
const centres = new Memo<ParetoPoint[]>(1);
const waypoints = new Memo<ParetoPoint | undefined>(4);
const cornerTrades = new Memo<Trades>(4);

function isSameDesign(a: ParetoPoint, b: ParetoPoint): boolean {
  return a.x.every((value, j) => Math.abs(value - b.x[j]) <= SAME_CORNER * Math.abs(value));
}

/** Continues from a nearby point that depends on λ alone, and not on where the slider has been. */
export function solveQuickly(
  scaled: ScaledProblem,
  lambda: number[],
  hasPayoff: boolean,
): Evaluation & { findTrades?: () => Trades } {
  const { problem, clock, scales, q } = scaled;
  const central = centres.get(problem, `${scales}`, () => scaled.minimise(equalWeights(q)).minima);
  const step = (from: ParetoPoint | undefined, to: number[]): ParetoPoint | undefined => {
    const path = from && problem.path(from, clock);
    path?.learn(central);
    return path?.step(scaled.weightsOf(to));
  };
  const cell = lambda.map((weight) => Math.floor(weight * CELLS) + 0.5);
  const waypoint = waypoints.get(problem, `${scales} ${cell}`, () => {
    const sum = ({ values }: ParetoPoint): number => weightedSum(scaled.weightsOf(cell), values);
    const known = [...central, ...problem.localMinima(clock)].sort((a, b) => sum(a) - sum(b));
    return step(known.at(0), normalised(cell));
  });
  const point = step(waypoint, lambda);
  if (!point || !waypoint) return scaled.solve(lambda);
  const evaluation = scaled.evaluate(lambda, point);
  if (q > 2 || evaluation.geometry !== 'corner' || !isSameDesign(point, waypoint)) return evaluation;
  // A curve leaves a corner by the same two edges whatever the weights, and finding those takes several solves.
  const edges = (): Trades => tradesAt(scaled, waypoint, { geometry: 'corner' }, hasPayoff);
  return { ...evaluation, findTrades: () => cornerTrades.get(problem, `${scales} ${cell} ${hasPayoff}`, edges) };
}
