import type { Bounds, Programme, Subproblem } from './programme';
import { RUNAWAY } from './runaway';
import { type Ending, FREE, Solution } from './solution';

/** The variable that leads a runaway is moved this many times further out at each stage. */
const STRIDE = 8;
/** A fall has no limit if each stage gains at least this share of the last one's gain, as with a logarithm. */
const UNABATED = 0.99;

/** What following an asymptote needs of the solver. Each leaves its result in the solution. */
export interface Stages {
  solve(subproblem: Subproblem, start: Float64Array, out: Solution): Ending;
  /** Whether the point passes the optimality check as it stands. */
  passes(subproblem: Subproblem, solution: Solution): boolean;
}

export function withFixed({ weights, bounds }: Subproblem, j: number, value: number): Subproblem {
  const fixed: Bounds = { lower: bounds.lower.slice(), upper: bounds.upper.slice() };
  fixed.lower[j] = fixed.upper[j] = value;
  return { weights, bounds: fixed };
}

export function release(solution: Solution, j: number): Solution {
  solution.side[j] = FREE;
  solution.factors = -1;
  solution.receding = j;
  return solution;
}

/**
 * Finds out where a search that heads outwards would end. Its leading variable is held further and further out while
 * the others are solved for, which crosses in a few stages a curved valley that takes thousands of steps. Then
 * the least values either rise again, and there is a minimiser; or fall unabated, and there is no limit; or level off,
 * and a point far enough out passes the check. That one is marked as `receding`.
 */
export function followAsymptote(programme: Programme, subproblem: Subproblem, out: Solution, stages: Stages): Ending {
  const j = out.receding;
  const trial = new Solution(programme);
  const start = out.x.slice();
  const gains: number[] = [];
  let last: number | undefined;
  out.receding = -1;
  for (let value = out.x[j]; gains.length < 2 || Math.abs(value) < RUNAWAY * programme.scale[j]; value *= STRIDE) {
    start[j] = value;
    const ending = stages.solve(withFixed(subproblem, j, value), start, trial);
    if (ending === 'unbounded') out.copyFrom(trial);
    if (ending === 'unbounded') return ending;
    if (ending !== 'solved') return 'stalled';
    const sum = programme.weightedSum(trial.values);
    const isPulledBack = trial.y[j] * value < 0;
    if (stages.passes(subproblem, release(trial, j))) {
      out.copyFrom(trial);
      return 'solved';
    }
    if (isPulledBack || (last !== undefined && sum > last + trial.weightedNoise())) {
      start.set(last === undefined ? trial.x : out.x);
      return stages.solve(subproblem, start, out);
    }
    // The others are carried on as they went over the last stage: by its factor if they grew, else by its step.
    for (let k = 0; k < start.length; k++) {
      const growth = last === undefined ? 1 : trial.x[k] / out.x[k];
      const step = last === undefined ? 0 : trial.x[k] - out.x[k];
      const isGeometric = growth > 2 || (growth > 0 && growth < 1 / 2);
      start[k] = isGeometric ? trial.x[k] * Math.min(growth, STRIDE ** 2) : trial.x[k] + step;
    }
    if (last !== undefined) gains.push(last - sum);
    last = sum;
    out.copyFrom(trial);
  }
  const [earlier, later] = gains.slice(-2);
  return later > 0 && later >= UNABATED * earlier ? 'unbounded' : 'stalled';
}
