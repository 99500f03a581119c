import type { Goal, SolveOptions } from '../problem';
import { above, below } from './domain';
import type { HeldProblems } from './held-problems';
import { compare } from './order';
import { MixedPoint } from './point';

/** How many designs are tried: where each takes a solve, and where it takes one evaluation. */
const SOLVED_TRIES = 24;
const EVALUATED_TRIES = 2000;

type Move = [variable: number, value: number];

/** Every step of one variable to its next value, and then every two of those. */
function* movesFrom({ model }: HeldProblems, x: Float64Array, arePairsWanted: boolean): Generator<Move[]> {
  const single = (model.discrete ?? []).flatMap((each) => {
    const j = each.variable;
    return [below(each, x[j]), above(each, x[j])]
      .filter((value) => value >= model.lower[j] && value <= model.upper[j])
      .map((value): Move => [j, value]);
  });
  for (const move of single) yield [move];
  for (const first of arePairsWanted ? single : [])
    for (const second of single) if (first[0] < second[0]) yield [first, second];
}

/** Local bounds can hide a better design next to the best that was found, so this goes downhill from that. */
export function improveByNeighbours(
  problems: HeldProblems,
  from: MixedPoint,
  goal: Goal,
  typical: readonly number[],
  options: SolveOptions<MixedPoint>,
): MixedPoint {
  const isEvaluated = problems.model.discrete?.length === from.x.length;
  let best = from;
  const accept = (point: unknown): boolean => {
    if (!(point instanceof MixedPoint) || compare(goal, point, best, typical) >= 0) return false;
    best = point;
    options.onImprove?.(best);
    return true;
  };
  let tries = isEvaluated ? EVALUATED_TRIES : SOLVED_TRIES;
  for (let hasMoved = true; hasMoved;) {
    hasMoved = false;
    for (const moves of movesFrom(problems, best.x, isEvaluated)) {
      if (tries-- <= 0) break;
      options.clock.tick();
      const x = best.x.slice();
      for (const [variable, value] of moves) x[variable] = value;
      if ((hasMoved = accept(problems.near(x)?.solveNear(goal, x, options)))) break;
    }
  }
  if (!options.exploration) accept(best.held.solve(goal, { clock: options.clock, seeds: [best] }));
  return best;
}
