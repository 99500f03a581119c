import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import type { Solution } from '../solver/solution';
import { traceFront } from './front/trace';
import type { PayoffTable } from './payoff';
import { sampleOf } from './points';
import type { Run } from './run';
import { distance } from './simplex';
import type { Study } from './study';

/** Beyond the plane by less than this share of the ranges is on it. */
const ON_PLANE = 1e-6;
/** Knees nearer than this share of the ranges agree. */
const AGREEMENT = 0.01;
const FRONT_POINTS = 200;

/** The normal of the plane through the pay-off table's points, in range-scaled objectives, if they span one. */
function planeNormal({ solutions, best, units, isComplete }: PayoffTable): number[] | undefined {
  if (!isComplete) return undefined;
  const corners = new SingularValueDecomposition(
    new Matrix(solutions.map(({ values }) => units.map((unit, i) => (values[i] - best[i]) / unit))),
  );
  if (!(corners.condition < 1e6)) return undefined;
  return corners
    .solve(Matrix.columnVector(units.map(() => 1)))
    .to1DArray()
    .map((entry) => (Math.abs(entry) < 1e-9 ? 0 : entry));
}

/** The front's point farthest beyond all of the table's points in this direction, if any is. */
function farthestBeyondPlane(study: Study, normal: number[]): { lambda: number[]; solution: Solution } | undefined {
  const { atlas } = study;
  const { payoff } = atlas;
  const weights = atlas.weightsAt(normal);
  const height = ({ values }: Solution): number => weights.reduce((sum, weight, i) => sum + weight * values[i], 0);
  const lambda = study.lambdaOf(weights);
  // A weighted sum finds it exactly, unless the plane leans so that a weight would be negative.
  const candidates = normal.every((entry) => entry >= 0)
    ? study.survey(lambda).minima.map((solution) => ({ lambda, solution }))
    : traceFront(atlas, FRONT_POINTS).points.map((point) => ({
        lambda: study.lambdaOf(point.weights),
        solution: point.solution,
      }));
  const plane = Math.min(...payoff.solutions.map(height));
  return candidates
    .filter(({ solution }) => height(solution) < plane - ON_PLANE)
    .sort((a, b) => height(a.solution) - height(b.solution))
    .at(0);
}

/** Where the table's plane is missing or leans, equal range-scaled weights stand in for its normal. */
export function hasBulge(study: Study): boolean {
  const normal = planeNormal(study.atlas.payoff);
  return (
    farthestBeyondPlane(study, normal?.every((entry) => entry >= 0) ? normal : study.scales.map(() => 1)) !== undefined
  );
}

/** Adds the normal-boundary-intersection knee (Das, 1999), and a note if there is none or it is not ours. */
export function addSecondOpinion(run: Run, knee: Solution | undefined): void {
  const { study, result } = run;
  const { problem } = study;
  const { payoff } = study.atlas;
  if (payoff.ideal) return;
  const say = (message: string): void => run.note({ code: 'second-opinion', message });
  const plane = problem.q === 2 ? "the line between the front's ends" : "the plane through each objective's best point";
  const normal = planeNormal(payoff);
  if (!normal) return say(`There is no second opinion: it needs ${plane}, which this problem does not have.`);
  const farthest = farthestBeyondPlane(study, normal);
  if (!farthest) return say(`There is no second opinion: no point of the front lies beyond ${plane}.`);
  result.nbi = sampleOf(problem, farthest.lambda, farthest.solution);
  const scaled = ({ values }: Solution): number[] => payoff.units.map((unit, i) => values[i] / unit);
  if (!knee || distance(scaled(knee), scaled(farthest.solution)) <= AGREEMENT) return;
  const ours =
    problem.q > 2
      ? 'where all objectives answer most evenly to a change of weights, ' +
        "which depends on the front's shape there and not on its ends"
      : study.scale === 'range'
        ? 'another bulge of the same slope'
        : 'where the objectives trade one for one at their present scales; scaled by range, the two agree';
  say(`The second opinion differs: it is the point farthest beyond ${plane}, while the knee is ${ours}.`);
}
