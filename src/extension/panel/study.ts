import type { Options } from '../../language/model';
import { isAllDiscrete, isDiscrete } from '../../report/choices';
import { choiceFrontRequest } from '../../report/requests';
import { samePoint } from '../../report/standings';
import type { Progress, Request } from '../../api/request';
import type { Note, NoteCode, Point, Result } from '../../api/result';
import { betterPointNote, betterPoints } from '../../snee/beaten';
import type { Choice, Run, Stage } from './messages';

export type Solve = (
  request: Request,
  options: { signal: AbortSignal; onProgress: (progress: Progress) => void },
) => Promise<Result>;

export interface StudySettings {
  defaults: Options;
  gridSeconds: number;
}

/** A stage that nobody asked for gets this many times the grid's seconds. */
const UNASKED_FACTOR = 10;
const SMALL_MODEL = 200;
const SUBFRONT_NOTES: NoteCode[] = ['coarse-grid', 'flat-neighborhood', 'skipped-weights', 'no-jacobian'];
const FRONT_NOTES: NoteCode[] = ['incomplete-front', 'skipped-weights', 'local', 'extrapolated'];

const PART_TRACED: Note = {
  code: 'incomplete-front',
  message: 'The tracing of the front did not finish, so parts of it are missing. “Trace front” runs it to the end.',
};

/** The engine's own note says to ask for more points, for which the panel has no field. */
function spreadNote({ front: isAsked }: Choice): Note {
  const more = isAsked ? 'The command line’s “snee front --points” gives more.' : '“Snee: Trace front” shows more.';
  const message =
    'The front’s points are an even spread, and others may lie between them. Limits and sliders search all.';
  return { code: 'more-points', message: `${message} ${more}` };
}

function notesOf(part: Result | undefined, codes: NoteCode[]): Note[] {
  return part?.notes.filter(({ code }) => codes.includes(code)) ?? [];
}

/** One run of the panel: the knee first, then by stages all that is drawn around it. */
export class Study {
  progress?: Progress;
  troubles: Run['troubles'] = {};
  private answer?: Result;
  private parts: Partial<Record<Stage, Result>> = {};
  private reachedGrid?: number;
  private coarseGrid: Note[] = [];
  private stop = new AbortController();
  private stopSubfront = new AbortController();
  private readonly tasks = new Set<Promise<void>>();

  constructor(
    private readonly solve: Solve,
    private readonly settings: StudySettings,
    public choice: Choice,
    private readonly onChange: (what: 'result' | 'progress') => void,
  ) {}

  get filling(): boolean {
    return this.tasks.size > 0;
  }

  /** Every later request of this run brings these, so that its pay-off table and its λ are those of the answer. */
  get seeds(): number[][] {
    return this.answer?.seeds ?? [];
  }

  /** The stages so far as one result. Later stages add to the answer, and never change it. */
  get result(): Result | undefined {
    const { answer } = this;
    const { subfront, front, knees } = this.parts;
    if (!answer) return undefined;
    const whole = {
      ...answer,
      seconds: [answer, subfront, front, knees].reduce((sum, part) => sum + (part?.seconds ?? 0), 0),
      knees: knees?.knees,
      nbi: knees?.nbi,
      subfront: subfront?.subfront,
      grid: subfront?.grid,
      front: front?.front,
      dominated: front?.dominated,
    };
    const better = answer.status === 'ok' ? betterPoints(whole) : [];
    const notes = [
      ...(better.length > 0 ? [betterPointNote(better, false)] : []),
      ...answer.notes,
      ...notesOf(knees, ['second-opinion']),
      ...notesOf(subfront, SUBFRONT_NOTES),
      ...(this.choice.grid ? [] : this.coarseGrid),
      ...notesOf(front, ['more-points']).map(() => spreadNote(this.choice)),
      ...(front && front.status !== 'ok' ? [PART_TRACED] : notesOf(front, FRONT_NOTES)),
    ];
    return {
      ...whole,
      notes: notes.filter((note, index) => notes.findIndex(({ code }) => code === note.code) === index),
    };
  }

  start(): void {
    this.track(this.runStages(this.stop.signal));
  }

  /** Draws the sub-front anew, for another knee, shape, size or centre. */
  choose(choice: Choice): void {
    this.choice = choice;
    if (this.answer?.status !== 'ok') return;
    this.track(this.drawSubfront());
    this.onChange('result');
  }

  cancel(): void {
    this.stop.abort();
    this.stop = new AbortController();
  }

  async finished(): Promise<void> {
    while (this.filling) await Promise.all(this.tasks);
  }

  /** The knee around which the sub-front lies. */
  private get knee(): Point | undefined {
    return this.parts.knees?.knees?.[this.choice.knee ?? -1] ?? this.answer?.knee;
  }

  private track(work: Promise<void>): void {
    const task = work.finally(() => {
      this.tasks.delete(task);
      if (!this.filling) this.progress = undefined;
      this.onChange('result');
    });
    this.tasks.add(task);
  }

  private ask(phase: string, request: Request, signal: AbortSignal): Promise<Result> {
    const onProgress = (progress: Progress): void => {
      this.progress = progress;
      this.onChange('progress');
    };
    onProgress({ phase });
    return this.solve({ seeds: this.seeds, ...request, defaults: this.settings.defaults }, { signal, onProgress });
  }

  private settle(stage: Stage, result: Result, usable = result.status === 'ok'): void {
    this.parts[stage] = usable ? result : undefined;
    this.troubles = { ...this.troubles, [stage]: usable ? undefined : (result.message ?? 'It did not finish.') };
    this.onChange('result');
  }

  private async runStages(signal: AbortSignal): Promise<void> {
    const answer = await this.ask('Searching for the knee', { command: 'knee', seeds: this.choice.seeds }, signal);
    this.answer = answer;
    if (answer.status !== 'ok') return;
    if (this.choice.centres?.some((centre) => centre.length !== answer.objectives?.length)) {
      this.choice = { ...this.choice, centres: undefined };
    }
    this.onChange('result');
    const timeLimit = this.choice.front ? undefined : UNASKED_FACTOR * this.settings.gridSeconds;
    if (isDiscrete(answer)) {
      // The front has every design that the other stages could find, and each of their solves is a whole search.
      await this.trace({ ...choiceFrontRequest(answer, this.choice.front), timeLimit }, signal);
      if (!signal.aborted && !this.parts.subfront) await this.drawSubfront();
      return;
    }
    await this.drawSubfront();

    // Weights skip what is hollow, and jump from corner to corner over what is flat.
    const weightsMissSome = !answer.convex || answer.knee?.corner || answer.knee?.jacobian === null;
    if (!signal.aborted && (this.choice.front || weightsMissSome)) {
      const points = (answer.variables?.length ?? 0) <= SMALL_MODEL ? 200 : undefined;
      await this.trace({ command: 'front', points, timeLimit }, signal);
    }
    if (signal.aborted) return;
    const request: Request = { command: 'knee', all: !answer.convex, secondOpinion: true, timeLimit };
    this.settle('knees', await this.ask('Looking for other knees', request, signal));
    const [centre, knee] = [this.parts.subfront?.subfront?.centres[0], this.knee];
    if (!signal.aborted && !this.choice.centres && centre && knee && !samePoint(answer, centre, knee)) {
      await this.drawSubfront();
    }
  }

  private async trace(request: Request, signal: AbortSignal): Promise<void> {
    const front = await this.ask('Tracing the front', request, signal);
    this.settle('front', front, Boolean(front.front?.length));
  }

  private async drawSubfront(): Promise<void> {
    const {
      answer,
      knee,
      choice: { subfront: isAsked, shape, size, grid, centres, combine },
    } = this;
    if (!answer || !knee || isAllDiscrete(answer) || (isDiscrete(answer) && !isAsked)) return;
    this.stopSubfront.abort();
    const replaced = (this.stopSubfront = new AbortController()).signal;
    const around = centres
      ? { lambdas: centres, combine }
      : { lambdas: [knee.lambda], near: this.parts.knees?.knees?.length ? knee.x : undefined };
    // The grid that the time allowed is kept, so that shapes and centres are compared on the same points.
    const reached = grid ?? this.reachedGrid;
    const fineness = reached ? { grid: reached } : { gridSeconds: this.settings.gridSeconds };
    const request: Request = { command: 'subfront', plots: true, shape, size, ...around, ...fineness };
    const signal = AbortSignal.any([this.stop.signal, replaced]);
    const result = await this.ask('Solving the grid of weights', request, signal);
    if (replaced.aborted) return;
    if (!reached && result.status === 'ok') {
      this.reachedGrid = result.subfront?.grid;
      this.coarseGrid = notesOf(result, ['coarse-grid']);
    }
    this.settle('subfront', result);
  }
}
