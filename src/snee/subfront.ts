import type { Shape } from '../language/model';
import { listOf, type ParetoPoint } from '../pareto/point';
import { columnOf, type Grid, SAMPLED_VARIABLES, someVariables } from './grid';
import { finiteOrNull } from './mcf';
import { Memo } from './memo';
import { isFlat, Neighbourhood, type Centre } from './neighbourhood';
import { FLAT_NEIGHBORHOOD, pointNotes, skippedNote } from './notes';
import { sampleAt, sampleOf } from './outline';
import type { GridColumns, Sample, ShapeSummary } from '../api/result';
import type { Run } from './run';
import { defaultDivisions, distance, mean } from '../search/simplex';
import type { ScaledProblem, Evaluation } from './scaled-problem';
import { sweep, sweepWithin } from './sweep';

const SHAPES: Shape[] = ['ellipsoid', 'ball', 'cassini'];
/** A step along one branch changes no objective by more than this share of its range. */
const LONGEST_STEP = 0.1;

/** On a coarse grid it may change by this many of the grid's steps. */
const COARSE_STEPS = 4;
/** A branch is followed from the nearest of the points that it reached last. */
const RECENT = 500;

/** The last grids, so that another shape or centre costs no solves. A timed one is also kept under what it reached. */
const grids = new Memo<Grid>(2);

function gridFor(run: Run): Grid {
  const { scaled, request, options } = run;
  const divisions = options.grid ?? defaultDivisions(scaled.q);
  const hasMcf = request.plots ?? false;
  const seconds = options.grid === undefined ? request.gridSeconds : undefined;
  const kept = (fineness: number | string, make: () => Grid): Grid =>
    grids.get(scaled.problem, `${scaled.scales} ${hasMcf} ${fineness}`, make);
  const timed =
    seconds === undefined
      ? undefined
      : kept(`${divisions} in ${seconds}`, () => sweepWithin(scaled, divisions, hasMcf, seconds, run.startThreads));
  const grid = kept(timed?.divisions ?? divisions, () => timed ?? sweep(scaled, divisions, hasMcf, run.startThreads));
  if (grid.skipped > 0) run.note(skippedNote(grid.skipped, grid.skipped + grid.count));
  if (grid.divisions < divisions) {
    run.note({
      code: 'coarse-grid',
      message:
        `To stay quick, the grid of weights has ${grid.divisions} divisions (${grid.count} points) ` +
        `in place of ${divisions}.`,
      remedy: { label: 'Use the full grid', option: 'grid', value: String(divisions) },
    });
  }
  return grid;
}

function combined({ scaled, request }: Run, evaluations: Evaluation[]): Centre[] {
  if (evaluations.length === 1 || (request.combine ?? 'union') === 'union') return evaluations;
  const lambda = mean(evaluations.map((evaluation) => evaluation.lambda));
  return [
    request.combine === 'mean'
      ? { lambda, matrix: mean(evaluations.map((evaluation) => evaluation.matrix)) }
      : scaled.solve(lambda),
  ];
}

/** Replaces the points inside by those of the centre's own branch, and takes out the weights that it does not reach. */
function followBranch(scaled: ScaledProblem, grid: Grid, inside: Uint8Array, centre: Evaluation): void {
  const { units } = scaled.payoff;
  const reached: { lambda: number[]; point: ParetoPoint }[] = [centre];
  const pending = Array.from(inside.keys())
    .filter((k) => inside[k])
    .map((k) => ({ k, lambda: grid.lambdaAt(k) }));
  for (const { k, lambda } of pending.sort(
    (a, b) => distance(a.lambda, centre.lambda) - distance(b.lambda, centre.lambda),
  )) {
    const from = reached
      .slice(-RECENT)
      .reduce((a, b) => (distance(b.lambda, lambda) < distance(a.lambda, lambda) ? b : a)).point;
    const point = scaled.follow(from, lambda);
    const longest = Math.max(LONGEST_STEP, COARSE_STEPS / grid.divisions);
    const isNear = point && units.every((unit, i) => Math.abs(point.values[i] - from.values[i]) <= unit * longest);
    inside[k] = isNear ? 1 : 0;
    if (!isNear) continue;
    grid.store(scaled, k, point);
    reached.push({ lambda, point });
  }
}

function pointsInside(scaled: ScaledProblem, grid: Grid, inside: Uint8Array): Sample[] {
  const { q } = scaled;
  const n = scaled.problem.model.variables.length;
  const path = grid.variables.length < n ? scaled.path() : undefined;
  const points: Sample[] = [];
  for (let k = 0; k < grid.count; k++) {
    if (!inside[k]) continue;
    const lambda = grid.lambdaAt(k);
    // A grid too large to keep every variable is solved again where they are wanted.
    const point = path?.step(scaled.weightsOf(lambda));
    if (point) points.push(sampleOf(scaled, lambda, point));
    else if (!path)
      points.push(sampleAt(scaled, lambda, scaled.outcomes(listOf(grid.values, k * q, q)), listOf(grid.x, k * n, n)));
  }
  return points;
}

function columnsOf({ problem: { model }, q }: ScaledProblem, grid: Grid, inside: Uint8Array): GridColumns {
  const column = (values: Float64Array, width: number, at: number, sign = 1): number[] =>
    listOf(columnOf(values, width, at, grid.count)).map((value) => sign * value + 0);
  const variables =
    grid.variables.length > SAMPLED_VARIABLES ? someVariables(model, SAMPLED_VARIABLES) : grid.variables;
  return {
    lambda: model.objectives.map((_, i) => column(grid.lambda, q, i)),
    f: model.objectives.map(({ sense }, i) => column(grid.values, q, i, sense === 'maximize' ? -1 : 1)),
    variables,
    x: variables.map((j) => column(grid.x, grid.variables.length, grid.variables.indexOf(j))),
    mcf: column(grid.mcf, 1, 0).map(finiteOrNull),
    inside: Array.from(inside, (flag) => flag === 1),
  };
}

/** Adds the sub-front around some points to the result. Returns a way to find the MCM around any other centre. */
export function addSubfront(run: Run, evaluations: Evaluation[], isOwnBranch = false): (centre: Centre) => number {
  const { scaled, request, result } = run;
  const { shape = 'ellipsoid', size = 'auto' } = run.options;
  const centres = combined(run, evaluations);
  const grid = isOwnBranch ? gridFor(run).clone(scaled) : gridFor(run);
  const neighbourhood = new Neighbourhood(grid);
  const summarise = (other: Shape, around = centres): ShapeSummary => {
    const limit = neighbourhood.select(around, other, other === shape ? size : 'auto');
    if (isOwnBranch) {
      followBranch(scaled, grid, neighbourhood.inside, evaluations[0]);
      neighbourhood.refresh();
    }
    return { shape: other, size: limit, count: neighbourhood.count, mcm: neighbourhood.mcm() };
  };
  const shapes = request.plots ? SHAPES.map((other) => summarise(other)) : undefined;
  result.subfront = {
    ...summarise(shape),
    total: grid.count,
    grid: grid.divisions,
    centres: evaluations.map(({ lambda, point, mcf }) => ({
      ...sampleOf(scaled, lambda, point),
      mcf: finiteOrNull(mcf),
    })),
    shapes,
    points: pointsInside(scaled, grid, neighbourhood.inside),
  };
  if (request.plots) result.grid = columnsOf(scaled, grid, neighbourhood.inside);
  if (shape === 'ellipsoid' && centres.some(isFlat)) run.note(FLAT_NEIGHBORHOOD);
  return (centre) => {
    neighbourhood.select([centre], shape, size);
    return neighbourhood.mcm();
  };
}

/** Adds the sub-front around the request's weights, or around the minimiser that lies near its design. */
export function addRequestedSubfront(run: Run): void {
  const { scaled, requestedWeights: lambdas } = run;
  const { near } = run.request;
  const own = near && !scaled.problem.isConvex ? scaled.follow(near, lambdas[0]) : undefined;
  const centres = own ? [scaled.evaluate(lambdas[0], own)] : lambdas.map((lambda) => scaled.solve(lambda));
  addSubfront(run, centres, own !== undefined);
  run.note(...centres.flatMap((centre) => pointNotes(scaled, centre)));
}
