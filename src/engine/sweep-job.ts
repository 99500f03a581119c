import type { Content } from '../language/memory';
import { optionsFor } from './answer';
import { Clock } from '../pareto/clock';
import type { Stretch } from '../snee/grid';
import type { Request } from '../api/request';
import { ScaledProblem } from '../snee/scaled-problem';
import { sweepShare, type SweepPlan } from '../snee/sweep';
import { Sources } from './sources';

/** All that another thread needs to help with a grid. The tables come along, since their files may have changed. */
export interface SweepJob {
  text: string;
  contents: Map<string, Content>;
  request: Request;
  plan: SweepPlan;
}

/** The share of helper number `rank` among `count`. */
export function solveShare(
  { text, contents, request, plan }: SweepJob,
  rank: number,
  count: number,
): Iterable<Stretch> {
  const readFile = (path: string): Content => contents.get(path) ?? { error: 'no such file' };
  const { session } = new Sources().load({ text, readFile }, request.set);
  if (!session) return [];
  const clock = new Clock();
  const problem = session.problem(optionsFor(session.model, request), [], clock);
  return sweepShare(new ScaledProblem(problem, plan.scales, clock), plan, rank, count);
}
