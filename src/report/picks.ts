// How the panel's one selected design is named, and found again. The page and the exports both use this.
import type { Limit, Request } from '../api/request';
import type { Note, Point, Result, Selected } from '../api/result';
import { describeLimits } from './decision';
import { leadOf } from './lead';
import { samePoint } from './standings';

/** What the user did to select a design. With none, the recommendation is selected. */
export type Pick =
  | { by: 'candidate'; name: string }
  | { by: 'knee'; rank: number }
  /** `near` is a design on the piece of the front to keep to. */
  | { by: 'weights'; lambda: number[]; near?: number[] }
  /** By the objectives' names, which outlast an edit of the file. */
  | { by: 'limits'; limits: [name: string, value: number][] }
  | { by: 'sample'; f: number[]; lambda: number[]; x?: number[] };

/** With neither, the recommendation is selected. */
export interface Resolved {
  selected?: Selected;
  /** Why the pick has no design. */
  trouble?: string;
}

export const SELECTED = 'Selected design';

export function limitsOf({ objectives = [] }: Result, named: [string, number][]): Limit[] {
  return named.map(([name, value]) => ({ objective: objectives.findIndex((each) => each.name === name), value }));
}

/** Undefined for a pick that is in the result already, or that no longer fits it. */
function requestFor(result: Result, pick: Pick): Request | undefined {
  const q = result.objectives?.length;
  if (pick.by === 'limits') {
    const within = limitsOf(result, pick.limits);
    return within.every(({ objective }) => objective >= 0) ? { command: 'at', within } : undefined;
  }
  if (pick.by === 'candidate' || pick.by === 'knee' || pick.lambda.length !== q) return undefined;
  if (pick.by === 'sample') return { command: 'at', through: { f: pick.f, lambda: pick.lambda, x: pick.x } };
  const near = pick.near?.length === result.variables?.length ? pick.near : undefined;
  return { command: 'at', lambdas: [pick.lambda], near, live: true };
}

function named(point: Point | undefined, name: string, notes: Note[] = []): Resolved {
  return point ? { selected: { ...point, dx: undefined, name, ...(notes.length > 0 && { notes }) } } : {};
}

/** Undefined if `solve` gave no answer, because a later job took its place. */
export async function resolvePick(
  result: Result,
  pick: Pick | undefined,
  solve: (request: Request) => Promise<Result | undefined>,
): Promise<Resolved | undefined> {
  const { candidates = [], knees = [], status } = result;
  if (!pick || status !== 'ok') return {};
  if (pick.by === 'candidate')
    return named(
      candidates.find(({ name }) => name === pick.name),
      pick.name,
    );
  if (pick.by === 'knee') {
    const [knee, lead] = [knees.at(pick.rank), leadOf(result)];
    return knee && lead && samePoint(result, knee, lead) ? {} : named(knee, `Knee ${pick.rank + 1} of ${knees.length}`);
  }
  const request = requestFor(result, pick);
  if (!request) return {};
  const solved = await solve(request);
  if (!solved) return undefined;
  if (solved.status !== 'ok') return { trouble: solved.message ?? 'There is no such design.' };
  const name = request.within ? `The best with ${describeLimits(result, request.within)}` : SELECTED;
  return named(
    solved.point,
    name,
    solved.notes.filter(({ code }) => code === 'extrapolated'),
  );
}
