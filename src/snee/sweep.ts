import { Grid, type Stretch } from './grid';
import { divisionsFor, gridSize } from '../search/simplex';
import type { ScaledProblem } from './scaled-problem';

/** Points times terms from which a grid takes long enough for other threads to be worth their start. */
const SHARED_WORK = 1e7;
const MOST_STRETCHES = 32;
/** Each stretch begins far from where its path stands, which costs as much as some steps. */
const SHORTEST_STRETCH = 16;
/** A timed sweep begins with this many points. If far more would fit, it first times a modest multiple of them. */
const FIRST_POINTS = 6;
const FAR_FINER = 30;
const GAUGE = 5;

/**
 * A grid cut into stretches, as plain data. The cuts depend on the problem alone, and every stretch starts from the
 * same saved path, so it does not matter which thread solves which.
 */
export interface SweepPlan {
  scales: number[];
  divisions: number;
  hasMcf: boolean;
  /** A saved path. */
  start: unknown;
  /** Where each stretch begins, and where the last one ends. */
  cuts: number[];
}

/** Other threads at work on a plan. Nothing waits for them, so they may be slow or lost. */
export interface Threads {
  /** The stretches that have come in since the last call. */
  collect(): Stretch[];
  stop(): void;
}

export type StartThreads = (plan: SweepPlan) => Threads;

function solveStretch(scaled: ScaledProblem, grid: Grid, { start, cuts }: SweepPlan, index: number): void {
  grid.solve(scaled, scaled.problem.resume(start, scaled.clock), cuts[index], cuts[index + 1]);
}

/** The share of one of `count` threads. They work from the back, and the thread that started them from the front. */
export function* sweepShare(scaled: ScaledProblem, plan: SweepPlan, rank: number, count: number): Generator<Stretch> {
  const { divisions, hasMcf, cuts } = plan;
  const grid = new Grid(scaled, divisions, hasMcf);
  for (let index = cuts.length - 2 - rank; index > 0; index -= count) {
    solveStretch(scaled, grid, plan, index);
    yield grid.cut(cuts[index], cuts[index + 1]);
  }
}

function solveShared(scaled: ScaledProblem, grid: Grid, plan: SweepPlan, threads?: Threads): void {
  const { clock } = scaled;
  const done = new Set<number>();
  try {
    plan.cuts.slice(0, -1).forEach((from, index) => {
      for (const stretch of threads?.collect() ?? []) {
        grid.paste(stretch);
        done.add(stretch.from);
      }
      clock.fraction = done.size / (plan.cuts.length - 1);
      if (!done.has(from)) solveStretch(scaled, grid, plan, index);
      done.add(from);
    });
  } finally {
    threads?.stop();
  }
}

export function sweep(scaled: ScaledProblem, divisions: number, hasMcf: boolean, startThreads?: StartThreads): Grid {
  const { clock, problem } = scaled;
  const grid = new Grid(scaled, divisions, hasMcf);
  const { size } = grid;
  const path = scaled.path();
  const stretches =
    size * problem.work < SHARED_WORK ? 1 : Math.min(MOST_STRETCHES, Math.floor(size / SHORTEST_STRETCH));
  clock.begin('Solving on the grid of weights');
  if (stretches > 1) {
    const cuts = Array.from({ length: stretches + 1 }, (_, k) => Math.round((k * size) / stretches));
    const plan = { scales: scaled.scales, divisions, hasMcf, start: path.save(), cuts };
    solveShared(scaled, grid, plan, startThreads?.(plan));
  } else {
    grid.solve(scaled, path, 0, size);
  }
  grid.dropUnsolved();
  return grid;
}

/** Sweeps ever finer grids, up to `divisions`, for as long as the next is expected to fit in `seconds`. */
export function sweepWithin(
  scaled: ScaledProblem,
  divisions: number,
  hasMcf: boolean,
  seconds: number,
  startThreads?: StartThreads,
): Grid {
  const { q, clock } = scaled;
  const full = gridSize(q, divisions);
  scaled.path();
  const deadline = clock.seconds + seconds;
  for (let next = Math.min(divisions, divisionsFor(q, FIRST_POINTS)); ;) {
    const began = clock.seconds;
    const grid = sweep(scaled, next, hasMcf, startThreads);
    const affordable = (grid.size * (deadline - clock.seconds)) / (clock.seconds - began);
    // Steps on a finer grid are shorter and quicker, so a modest one is worth its time as a better gauge.
    next = divisionsFor(
      q,
      Math.min(full, affordable >= full || affordable < FAR_FINER * grid.size ? affordable : GAUGE * grid.size),
    );
    if (next <= grid.divisions) return grid;
  }
}
