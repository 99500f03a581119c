import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { type ParetoPoint, weightedSum } from '../pareto/point';
import { SAME_VALUE } from '../pareto/tolerances';
import { traceFront } from './front/trace';
import type { PayoffTable } from '../pareto/payoff';
import { sampleOf } from './outline';
import type { Run } from './run';
import { distance } from '../search/simplex';
import type { ScaledProblem } from './scaled-problem';
import { SAME_KNEE } from './tolerances';

/** Beyond this condition number the table's points span no plane: their own error would tilt it at will. */
const DEGENERATE = 1 / SAME_VALUE;
/** What rounding leaves of a zero in the plane's normal. */
const ZERO_ENTRY = 1e-9;
const FRONT_POINTS = 200;

/** The normal of the plane through the pay-off table's points, in range-scaled objectives, if they span one. */
function planeNormal({ points, best, units, isComplete }: PayoffTable): number[] | undefined {
  if (!isComplete) return undefined;
  const corners = new SingularValueDecomposition(
    new Matrix(points.map(({ values }) => units.map((unit, i) => (values[i] - best[i]) / unit))),
  );
  if (!(corners.condition < DEGENERATE)) return undefined;
  return corners
    .solve(Matrix.columnVector(units.map(() => 1)))
    .to1DArray()
    .map((entry) => (Math.abs(entry) < ZERO_ENTRY ? 0 : entry));
}

/** The front's point farthest beyond all of the table's points in this direction, if any is. */
function farthestBeyondPlane(
  scaled: ScaledProblem,
  normal: number[],
): { lambda: number[]; point: ParetoPoint } | undefined {
  const { payoff } = scaled;
  const weights = payoff.weightsAt(normal);
  const height = ({ values }: ParetoPoint): number => weightedSum(weights, values);
  const lambda = scaled.lambdaOf(weights);
  // A weighted sum finds it exactly, unless the plane leans so that a weight would be negative.
  const candidates = normal.every((entry) => entry >= 0)
    ? scaled.minimise(lambda).minima.map((point) => ({ lambda, point }))
    : traceFront(scaled, FRONT_POINTS).points.map((point) => ({
        lambda: scaled.lambdaOf(point.weights),
        point,
      }));
  const plane = Math.min(...payoff.points.map(height));
  return candidates
    .filter(({ point }) => height(point) < plane - SAME_VALUE)
    .sort((a, b) => height(a.point) - height(b.point))
    .at(0);
}

/** Where the table's plane is missing or leans, equal range-scaled weights stand in for its normal. */
export function hasPointBeyondPlane(scaled: ScaledProblem): boolean {
  const normal = planeNormal(scaled.payoff);
  return (
    farthestBeyondPlane(scaled, normal?.every((entry) => entry >= 0) ? normal : scaled.scales.map(() => 1)) !==
    undefined
  );
}

function whatTheKneeIs({ q, scale, problem }: ScaledProblem): string {
  if (q > 2 && problem.choices) return 'the design with the best weighted sum at its own weights';
  if (q > 2)
    return (
      'where all objectives answer most evenly to a change of weights, ' +
      "which depends on the front's shape there and not on its ends"
    );
  return scale === 'range'
    ? 'another bulge of the same slope'
    : 'where the objectives trade one for one at their present scales; scaled by range, the two agree';
}

/** Adds the normal-boundary-intersection knee (Das, 1999), and a note if there is none or it is not ours. */
export function addSecondOpinion(run: Run, knee: ParetoPoint | undefined): void {
  const { scaled, result } = run;
  const { payoff, q } = scaled;
  if (payoff.ideal) return;
  const say = (message: string): void => run.note({ code: 'second-opinion', message });
  const plane = q === 2 ? "the line between the front's ends" : "the plane through each objective's best point";
  const normal = planeNormal(payoff);
  if (!normal) return say(`There is no second opinion: it needs ${plane}, which this problem does not have.`);
  const farthest = farthestBeyondPlane(scaled, normal);
  if (!farthest) return say(`There is no second opinion: no point of the front lies beyond ${plane}.`);
  result.nbi = sampleOf(scaled, farthest.lambda, farthest.point);
  const position = ({ values }: ParetoPoint): number[] => payoff.units.map((unit, i) => values[i] / unit);
  if (!knee || distance(position(knee), position(farthest.point)) <= SAME_KNEE) return;
  const ours = whatTheKneeIs(scaled);
  say(`The second opinion differs from the knee: it is the point farthest beyond ${plane}, while the knee is ${ours}.`);
}
