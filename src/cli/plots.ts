import type { Request } from '../api/request';
import type { Result } from '../api/result';
import { choiceFrontRequest, hasNote, isDiscrete, isTable } from '../report';

/** The time for a grid, and for a front, that only the report's plots need. */
const GRID_SECONDS = 10;
const FRONT_SECONDS = 30;

export type Solve = (request: Request) => Promise<Result>;

function lacking(result: Result, { message = '' }: Result): Result {
  const note = { code: 'incomplete-front', message: `Some plots are missing from this report. ${message}` } as const;
  return { ...result, notes: [...result.notes, note] };
}

/** A grid of weights would cost a whole search for each point, and show only some of the front. */
async function withChoiceFront(request: Request, result: Result, solve: Solve): Promise<Result> {
  if (result.front && !isTable(result)) return result;
  const wanted = choiceFrontRequest(result);
  const { seeds = [] } = result;
  const points = request.points ?? wanted.points;
  const traced = await solve({ ...request, ...wanted, points, seeds, secondOpinion: false, timeLimit: FRONT_SECONDS });
  const notes = [
    ...result.notes,
    ...traced.notes.filter(({ code }) => code === 'more-points' && !hasNote(result, code)),
  ];
  const drawn = { ...result, notes, front: traced.front ?? result.front, dominated: traced.dominated };
  return traced.status === 'ok' ? drawn : lacking(drawn, traced);
}

/**
 * The HTML report draws the front around the answer, which takes more than the call asks for.
 * That is solved apart, so that `--html` changes no other output.
 */
export async function withPlots(request: Request, result: Result, solve: Solve): Promise<Result> {
  if (result.status === 'ok' && isDiscrete(result) && !result.subfront) return withChoiceFront(request, result, solve);
  if (result.status !== 'ok' || request.command === 'front') return result;
  const { knee, point = knee } = result;
  const around = await solve({
    ...request,
    seeds: result.seeds ?? [],
    command: 'subfront',
    plots: true,
    secondOpinion: false,
    ...(point && { lambdas: [point.lambda], near: point.x }),
    ...(!result.subfront && { gridSeconds: GRID_SECONDS }),
  });
  if (around.status !== 'ok') return lacking(result, around);
  const drawn = { ...result, grid: around.grid, subfront: result.point ? undefined : around.subfront };
  if (result.convex && !isDiscrete(result)) return drawn;
  const traced = await solve({
    ...request,
    seeds: result.seeds ?? [],
    command: 'front',
    secondOpinion: false,
    timeLimit: FRONT_SECONDS,
  });
  return traced.status === 'ok' ? { ...drawn, front: traced.front } : lacking(drawn, traced);
}
