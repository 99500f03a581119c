import type { Note } from '../../api/result';
import { Op } from '../../calculus/operations';
import { findConflict } from '../../solver/conflict';
import type { Bounds } from '../../solver/programme';
import type { Cause, Verdict } from '../failure';
import { nameOf } from '../names';
import { conflictVerdict, marksOn, runawayVerdict } from '../verdicts';
import { rounded } from '../wording';
import type { Formulation } from './formulation';
import type { FailedSolve, Multistart } from './multistart';

/** A variable has run away once it has moved this many scales, and is among those that moved farthest. */
const RUNAWAY_SCALES = 5;
/** A pole this near to zero, in the variable's scale, is said to be at 0: the solver stops a hair short of it. */
const AT_ZERO = 1e-9;
/** A variable is to blame for a pole unless its slope is under this share of the steepest. */
const GENTLE = 1e-3;
/** More starts are offered up to this many, five times as many each time. */
const MANY_STARTS = 100;

function infeasible(formulation: Formulation, bounds: Bounds, x: Float64Array): Verdict {
  const { model, n, hasConvexConstraints } = formulation;
  const { lower, upper } = bounds;
  const members = findConflict(
    formulation.solver,
    bounds,
    x,
    ({ index, side }) =>
      formulation.isDeclared(index) &&
      (index >= n || (side < 0 ? lower[index] === model.lower[index] : upper[index] === model.upper[index])),
  );
  return conflictVerdict(formulation, bounds, members, hasConvexConstraints);
}

function unbounded(formulation: Formulation, bounds: Bounds, x: Float64Array, subject: string): Verdict {
  const { programme, starts } = formulation;
  const travel = Array.from(
    x.subarray(0, formulation.shown),
    (value, j) => Math.abs(value - starts.first[j]) / programme.scale[j],
  );
  const farthest = travel.reduce((largest, length) => Math.max(largest, length), 0);
  const isOpen = (j: number): boolean => (x[j] > starts.first[j] ? bounds.upper[j] : -bounds.lower[j]) === Infinity;
  let indices = travel.flatMap((length, j) =>
    isOpen(j) && length > Math.max(RUNAWAY_SCALES, Math.sqrt(farthest)) ? [j] : [],
  );
  const isPole = indices.length === 0;
  if (isPole) indices = variablesAtPole(formulation, x);
  const how = (j: number): string => {
    if (isPole) return `nears ${rounded(Math.abs(x[j]) < AT_ZERO * programme.scale[j] ? 0 : x[j])}`;
    return x[j] > starts.first[j] ? 'grows' : 'falls';
  };
  return runawayVerdict(
    formulation,
    indices.map((index) => ({ index, how: how(index) })),
    subject,
  );
}

/** The variables by which the objectives are steepest, or not finite. */
function variablesAtPole({ programme, q, shown }: Formulation, x: Float64Array): number[] {
  const { rowStart, columns, jacobian } = programme.tape;
  programme.evaluate(x);
  programme.differentiate();
  const steepness = new Float64Array(x.length);
  for (let e = 0; e < rowStart[q]; e++) steepness[columns[e]] += Math.abs(jacobian[e]) * programme.scale[columns[e]];
  const steepest = steepness.reduce((largest, slope) => (slope > largest ? slope : largest), 0);
  return Array.from(steepness.subarray(0, shown)).flatMap((slope, j) => (slope < GENTLE * steepest ? [] : [j]));
}

function describeOperation(op: Op, operand: number): string {
  const value = rounded(operand);
  if (op === Op.Reciprocal || (op === Op.Power && operand === 0)) return 'divides by zero';
  if (op === Op.Sqrt) return `takes the square root of ${value}`;
  if (op === Op.Log || op === Op.XLogX) return `takes the logarithm of ${value}`;
  if (op === Op.Log1p) return `takes the logarithm of ${rounded(1 + operand)}`;
  if (op === Op.Power && operand < 0) return `takes a fractional power of ${value}`;
  if (op === Op.Asin || op === Op.Acos) return `takes ${op === Op.Asin ? 'asin' : 'acos'} of ${value}`;
  return 'overflows';
}

/** Names the first formula that has no value at x, and the operation in it that fails. */
function undefinedFormula(formulation: Formulation, x: Float64Array, where: string): Verdict | undefined {
  const { n, model } = formulation;
  const { graph, objectives, constraints } = model.hidden?.written ?? model;
  const formulas = [...objectives, ...constraints].map(({ node }) => node);
  const values = graph.valuesAt(x);
  const r = formulas.findIndex((formula) => !Number.isFinite(values[formula]));
  if (r < 0) return undefined;
  const node = graph
    .reachable([formulas[r]])
    .findIndex((isUsed, other) => isUsed === 1 && !Number.isFinite(values[other]));
  const cause = describeOperation(graph.op[node], values[graph.operand(node)]);
  const message =
    `${nameOf(formulation, formulation.programme.bounds, n + r, 0)} has no value ${where}: it ${cause}. ` +
    'Add bounds that keep it defined, or give a start at which it is.';
  return { status: 'not-converged', message, marks: marksOn(formulation, [{ index: n + r }], message) };
}

export function nowhereDefined(formulation: Formulation): Verdict {
  const where = 'at the start, or at any other point tried';
  return undefinedFormula(formulation, formulation.starts.first, where) ?? stalled('The problem');
}

function stalled(subject: string): Verdict {
  const message =
    `${subject} could not be minimised: no point passed the check for optimality. ` +
    'Try a start nearer the answer, bounds on the variables, or more starts.';
  return { status: 'not-converged', message };
}

function diagnose(
  formulation: Formulation,
  bounds: Bounds,
  failure: FailedSolve | undefined,
  subject: string,
): Verdict {
  if (failure?.ending === 'infeasible') return infeasible(formulation, bounds, failure.x);
  if (failure?.ending === 'unbounded') return unbounded(formulation, bounds, failure.x, subject);
  const formula = failure && undefinedFormula(formulation, failure.x, 'at the point that the search is drawn to');
  if (formula) return formula;
  const { outcome } = formulation.solver.seekFeasible(bounds, failure?.x ?? formulation.starts.first);
  if (outcome === 'restored') return stalled(subject);
  const message =
    'No point was found that meets all the constraints, though they are not shown to conflict. ' +
    'Give a start that meets them, or bounds on the variables.';
  return { status: 'not-converged', message };
}

/** Why a multistart found no minimiser. */
export function causeOf(
  formulation: Formulation,
  { failure, subproblem }: Pick<Multistart, 'failure' | 'subproblem'>,
): Cause {
  const ending = failure?.ending;
  return {
    kind: ending === 'infeasible' || ending === 'unbounded' || ending === 'undefined' ? ending : 'stalled',
    diagnose: (subject) => diagnose(formulation, subproblem.bounds, failure, subject),
  };
}

export function localNote({ startCount }: Formulation, hasRunAway: boolean): Note {
  const starts = startCount === 1 ? 'comes from a single start' : `is the best of ${startCount} starts`;
  const rest = hasRunAway
    ? 'Another start kept improving without limit, so this is the best only nearby: add bounds.'
    : 'A better point may exist elsewhere.';
  return {
    code: 'local',
    message: `The problem is not provably convex, so this answer ${starts}. ${rest}`,
    remedy:
      startCount < MANY_STARTS
        ? { label: `Try ${5 * startCount} starts`, option: 'starts', value: String(5 * startCount) }
        : undefined,
  };
}
