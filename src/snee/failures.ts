import { Op } from '../calculus/operations';
import { findConflict } from '../solver/conflict';
import type { Setback } from './minimiser';
import { listed, nameOf, placeOf, rounded } from './names';
import type { Problem } from './problem';
import type { Result } from '../api/result';

type Verdict = Pick<Result, 'status' | 'marks' | 'conflict' | 'runaway'> & { message: string };

/** Ends a request that has no answer, with the reason. */
export class Failure extends Error {
  constructor(readonly verdict: Verdict) {
    super(verdict.message);
  }
}

const MOST_MARKS = 50;

/** One mark for each statement that declares any of these. */
function marksOn(problem: Problem, indices: number[], message: string): Result['marks'] {
  const places = new Map(
    indices.flatMap((index) => placeOf(problem, index) ?? []).map((place) => [`${place.line}:${place.column}`, place]),
  );
  return [...places.values()].slice(0, MOST_MARKS).map((place) => ({ ...place, message }));
}

function infeasible(problem: Problem, x: Float64Array): Verdict {
  const { model, n, programme, hasConvexConstraints } = problem;
  const { lower, upper } = programme;
  const members = findConflict(
    problem.solver,
    x,
    ({ index, side }) =>
      problem.isDeclared(index) &&
      (index >= n || (side < 0 ? lower[index] === model.lower[index] : upper[index] === model.upper[index])),
  );
  members.sort((a, b) => Number(a.index < n) - Number(b.index < n));
  const conflict = [...new Set(members.map(({ index, side }) => nameOf(problem, index, side)))];
  const claim = `${listed(conflict, 8)} ${conflict.length > 1 ? 'cannot hold together' : 'cannot hold'}`;
  const advice = conflict.length > 1 ? 'Loosen or remove one of them' : 'Loosen or remove it';
  const message = hasConvexConstraints
    ? `No point meets all the constraints: ${claim}. ${advice}.`
    : `No point was found that meets all the constraints: near the points tried, ${claim}. ` +
      `This is only a local finding, as the constraints are not provably convex. ` +
      `${advice}, or give a start that meets them.`;
  return {
    status: 'infeasible',
    message,
    conflict,
    marks: marksOn(
      problem,
      members.map(({ index }) => index),
      message,
    ),
  };
}

function unbounded(problem: Problem, x: Float64Array, subject: string): Verdict {
  const { model, programme, starts } = problem;
  const travel = Array.from(
    x.subarray(0, problem.declared),
    (value, j) => Math.abs(value - starts.first[j]) / programme.scale[j],
  );
  const farthest = travel.reduce((largest, length) => Math.max(largest, length), 0);
  const isOpen = (j: number): boolean =>
    (x[j] > starts.first[j] ? programme.upper[j] : -programme.lower[j]) === Infinity;
  let indices = travel.flatMap((length, j) => (isOpen(j) && length > Math.max(5, Math.sqrt(farthest)) ? [j] : []));
  const isPole = indices.length === 0;
  if (isPole) indices = variablesAtPole(problem, x);
  const runaway = indices.map((j) => model.variables[j]);
  const moves = indices.map((j, k) => {
    if (isPole) return `${runaway[k]} nears ${rounded(Math.abs(x[j]) < 1e-9 * programme.scale[j] ? 0 : x[j])}`;
    return `${runaway[k]} ${x[j] > starts.first[j] ? 'grows' : 'falls'}`;
  });
  const how = indices.length > 0 ? ` as ${listed(moves)}` : '';
  const message =
    `${subject} has no best value: it keeps improving${how}. ` + 'Add a bound or a constraint that stops this.';
  return { status: 'unbounded', message, runaway, marks: marksOn(problem, indices, message) };
}

/** The variables by which the objectives are steepest, or not finite. */
function variablesAtPole({ programme, q, declared }: Problem, x: Float64Array): number[] {
  const { rowStart, columns, jacobian } = programme.tape;
  programme.evaluate(x);
  programme.differentiate();
  const steepness = new Float64Array(x.length);
  for (let e = 0; e < rowStart[q]; e++) steepness[columns[e]] += Math.abs(jacobian[e]) * programme.scale[columns[e]];
  const steepest = steepness.reduce((largest, slope) => (slope > largest ? slope : largest), 0);
  return Array.from(steepness.subarray(0, declared)).flatMap((slope, j) => (slope < 1e-3 * steepest ? [] : [j]));
}

function describeOperation(op: Op, operand: number): string {
  const value = rounded(operand);
  if (op === Op.Reciprocal || (op === Op.Power && operand === 0)) return 'divides by zero';
  if (op === Op.Sqrt) return `takes the square root of ${value}`;
  if (op === Op.Log || op === Op.XLogX) return `takes the logarithm of ${value}`;
  if (op === Op.Power && operand < 0) return `takes a fractional power of ${value}`;
  if (op === Op.Asin || op === Op.Acos) return `takes ${op === Op.Asin ? 'asin' : 'acos'} of ${value}`;
  return 'overflows';
}

/** Names the first formula that has no value at x, and the operation in it that fails. */
function undefinedFormula(problem: Problem, x: Float64Array, where: string): Verdict | undefined {
  const { formulas, n } = problem;
  const { graph } = problem.model;
  const values = graph.valuesAt(x);
  const r = formulas.findIndex((formula) => !Number.isFinite(values[formula]));
  if (r < 0) return undefined;
  const node = graph
    .reachable([formulas[r]])
    .findIndex((isUsed, other) => isUsed === 1 && !Number.isFinite(values[other]));
  const cause = describeOperation(graph.op[node], values[graph.operand(node)]);
  const message =
    `${nameOf(problem, n + r, 0)} has no value ${where}: it ${cause}. ` +
    'Add bounds that keep it defined, or give a start at which it is.';
  return { status: 'not-converged', message, marks: marksOn(problem, [n + r], message) };
}

export function nowhereDefined(problem: Problem): Failure {
  return new Failure(
    undefinedFormula(problem, problem.starts.first, 'at the start, or at any other point tried') ??
      stalled('The problem'),
  );
}

function stalled(subject: string): Verdict {
  const message =
    `${subject} could not be minimised: no point passed the check for optimality. ` +
    'Try a start nearer the answer, bounds on the variables, or more starts.';
  return { status: 'not-converged', message };
}

/** `subject` is what was being minimised, as the start of a sentence. */
export function failureOf(problem: Problem, setback: Setback | undefined, subject: string): Failure {
  if (setback?.ending === 'infeasible') return new Failure(infeasible(problem, setback.x));
  if (setback?.ending === 'unbounded') return new Failure(unbounded(problem, setback.x, subject));
  const formula = setback && undefinedFormula(problem, setback.x, 'at the point that the search is drawn to');
  if (formula || problem.solver.seekFeasible(setback?.x ?? problem.starts.first).outcome === 'restored')
    return new Failure(formula ?? stalled(subject));
  const message =
    'No point was found that meets all the constraints, though they are not shown to conflict. ' +
    'Give a start that meets them, or bounds on the variables.';
  return new Failure({ status: 'not-converged', message });
}
