import type { Content } from '../language/memory';
import { optionsFor } from '../snee/answer';
import { Clock } from '../snee/clock';
import type { Stretch } from '../snee/grid';
import type { Request } from '../api/request';
import { helpSweep, type SweepPlan } from '../snee/sweep';
import { Sources } from './sources';

/** All that another thread needs to help with a grid. The tables come along, since their files may have changed. */
export interface Order {
  text: string;
  contents: Map<string, Content>;
  request: Request;
  plan: SweepPlan;
}

/** The share of helper number `rank` among `count`. */
export function fulfil({ text, contents, request, plan }: Order, rank: number, count: number): Iterable<Stretch> {
  const readFile = (path: string): Content => contents.get(path) ?? { error: 'no such file' };
  const { session } = new Sources().load({ text, readFile }, request.set);
  if (!session) return [];
  const { study } = session.open(optionsFor(session.model, request), request.limits ?? [], new Clock(), []);
  return helpSweep(study(plan.scales), plan, rank, count);
}
