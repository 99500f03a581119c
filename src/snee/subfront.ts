import type { Shape } from '../language/model';
import type { Solution } from '../solver/solution';
import { columnOf, type Grid, SAMPLED_VARIABLES, someVariables } from './grid';
import { finiteOrNull } from './mcf';
import { isFlat, Neighbourhood, type Centre } from './neighbourhood';
import { FLAT_NEIGHBORHOOD, skippedNote } from './notes';
import { listOf, sampleOf } from './points';
import type { GridColumns, Sample, ShapeSummary } from '../api/result';
import type { Run } from './run';
import { defaultDivisions, distance, mean } from './simplex';
import type { Study, Visit } from './study';
import { sweep, sweepWithin } from './sweep';

const SHAPES: Shape[] = ['ellipsoid', 'ball', 'cassini'];
/** A step along one branch changes no objective by more than this share of its range. */
const LONGEST_STEP = 0.1;

/** The last grid of each study, so that another shape or centre costs no solves. */
const grids = new WeakMap<Study, { grid: Grid; key: string }>();

function gridFor(run: Run): Grid {
  const { study, request, options } = run;
  const divisions = options.grid ?? defaultDivisions(study.problem.q);
  const hasMcf = request.plots ?? false;
  const seconds = options.grid === undefined ? request.gridSeconds : undefined;
  const key = `${divisions} ${seconds}`;
  const last = grids.get(study);
  const isKept = last && (last.key === key || last.grid.divisions === divisions) && (last.grid.hasMcf || !hasMcf);
  const grid = isKept
    ? last.grid
    : seconds === undefined
      ? sweep(study, divisions, hasMcf, run.hire)
      : sweepWithin(study, divisions, hasMcf, seconds, run.hire);
  if (!isKept) grids.set(study, { grid, key });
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

function combined({ study, request }: Run, visits: Visit[]): Centre[] {
  if (visits.length === 1 || (request.combine ?? 'union') === 'union') return visits;
  const lambda = mean(visits.map((visit) => visit.lambda));
  return [
    request.combine === 'mean' ? { lambda, matrix: mean(visits.map((visit) => visit.matrix)) } : study.solve(lambda),
  ];
}

/** Replaces the points inside by those of the centre's own branch, and takes out the weights that it does not reach. */
function followBranch(study: Study, grid: Grid, inside: Uint8Array, centre: Visit): void {
  const { problem } = study;
  const { minimiser, payoff } = study.atlas;
  const reached: { lambda: number[]; solution: Solution }[] = [centre];
  const pending = Array.from(inside.keys())
    .filter((k) => inside[k])
    .map((k) => ({ k, lambda: grid.lambdaAt(k) }));
  for (const { k, lambda } of pending.sort(
    (a, b) => distance(a.lambda, centre.lambda) - distance(b.lambda, centre.lambda),
  )) {
    const from = reached
      .slice(-500)
      .reduce((a, b) => (distance(b.lambda, lambda) < distance(a.lambda, lambda) ? b : a)).solution;
    const solution = from.clone();
    problem.aimAt(study.weightsOf(lambda));
    const isNear = (unit: number, i: number): boolean =>
      Math.abs(solution.values[i] - from.values[i]) <= unit * Math.max(LONGEST_STEP, 4 / grid.divisions);
    inside[k] = minimiser.follow(solution) && payoff.units.every(isNear) ? 1 : 0;
    if (!inside[k]) continue;
    grid.store(k, solution);
    reached.push({ lambda, solution });
  }
}

function pointsInside(study: Study, grid: Grid, inside: Uint8Array): Sample[] {
  const { declared: n, q } = study.problem;
  const tracker = grid.variables.length < n ? study.tracker() : undefined;
  const points: Sample[] = [];
  for (let k = 0; k < grid.count; k++) {
    if (!inside[k]) continue;
    const lambda = grid.lambdaAt(k);
    // A grid too large to keep every variable is solved again where they are wanted.
    const solution = tracker?.solve(study.weightsOf(lambda));
    if (solution) points.push(sampleOf(study.problem, lambda, solution));
    else if (!tracker)
      points.push({ lambda, f: study.problem.outcomes(listOf(grid.values, k * q, q)), x: listOf(grid.x, k * n, n) });
  }
  return points;
}

function columnsOf({ problem }: Study, grid: Grid, inside: Uint8Array): GridColumns {
  const column = (values: Float64Array, width: number, at: number, sign = 1): number[] =>
    listOf(columnOf(values, width, at, grid.count)).map((value) => sign * value + 0);
  const variables =
    grid.variables.length > SAMPLED_VARIABLES ? someVariables(problem, SAMPLED_VARIABLES) : grid.variables;
  return {
    lambda: problem.signs.map((_, i) => column(grid.lambda, problem.q, i)),
    f: problem.signs.map((sign, i) => column(grid.values, problem.q, i, sign)),
    variables,
    x: variables.map((j) => column(grid.x, grid.variables.length, grid.variables.indexOf(j))),
    mcf: column(grid.mcf, 1, 0).map(finiteOrNull),
    inside: Array.from(inside, (flag) => flag === 1),
  };
}

/** Adds the sub-front around some points to the result. Returns a way to find the MCM around any other centre. */
export function addSubfront(run: Run, visits: Visit[], isOwnBranch = false): (centre: Centre) => number {
  const { study, request, result } = run;
  const { shape = 'ellipsoid', size = 'auto' } = run.options;
  const centres = combined(run, visits);
  const grid = isOwnBranch ? gridFor(run).clone() : gridFor(run);
  const neighbourhood = new Neighbourhood(grid);
  const summarise = (other: Shape, around = centres): ShapeSummary => {
    const limit = neighbourhood.select(around, other, other === shape ? size : 'auto');
    if (isOwnBranch) {
      followBranch(study, grid, neighbourhood.inside, visits[0]);
      neighbourhood.refresh();
    }
    return { shape: other, size: limit, count: neighbourhood.count, mcm: neighbourhood.mcm() };
  };
  const shapes = request.plots ? SHAPES.map((other) => summarise(other)) : undefined;
  result.subfront = {
    ...summarise(shape),
    total: grid.count,
    grid: grid.divisions,
    centres: visits.map(({ lambda, solution, mcf }) => ({
      ...sampleOf(study.problem, lambda, solution),
      mcf: finiteOrNull(mcf),
    })),
    shapes,
    points: pointsInside(study, grid, neighbourhood.inside),
  };
  if (request.plots) result.grid = columnsOf(study, grid, neighbourhood.inside);
  if (shape === 'ellipsoid' && centres.some(isFlat)) run.note(FLAT_NEIGHBORHOOD);
  return (centre) => {
    neighbourhood.select([centre], shape, size);
    return neighbourhood.mcm();
  };
}
