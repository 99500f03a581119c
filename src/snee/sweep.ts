import { Solution, type SolutionData } from '../solver/solution';
import { Grid, type Stretch } from './grid';
import { divisionsFor, gridSize } from './simplex';
import type { Study } from './study';
import { type Bearings, mapBearings, Tracker } from './tracker';

/** Points times terms from which a grid takes long enough for other threads to be worth their start. */
const SHARED_WORK = 1e7;
const MOST_STRETCHES = 32;
/** Each stretch begins far from where its tracker stands, which costs as much as some steps. */
const SHORTEST_STRETCH = 16;

/**
 * A grid cut into stretches, as plain data. The cuts depend on the problem alone, and every stretch starts from the
 * same bearings, so it does not matter which thread solves which.
 */
export interface SweepPlan {
  scales: number[];
  divisions: number;
  hasMcf: boolean;
  bearings: Bearings<SolutionData>;
  /** Where each stretch begins, and where the last one ends. */
  cuts: number[];
}

/** Other threads at work on a plan. Nothing waits for them, so they may be slow or lost. */
export interface Helpers {
  /** The stretches that have come in since the last call. */
  collect(): Stretch[];
  dismiss(): void;
}

export type Hire = (plan: SweepPlan) => Helpers;

function solveStretch({ atlas, problem }: Study, grid: Grid, { bearings, cuts }: SweepPlan, index: number): void {
  const own = mapBearings(bearings, (data) => new Solution(problem.programme).copyFrom(data));
  grid.solve(new Tracker(atlas.minimiser, own), cuts[index], cuts[index + 1]);
}

/** One of `count` helpers' share. They work from the back, and the thread that hired them from the front. */
export function* helpSweep(study: Study, plan: SweepPlan, rank: number, count: number): Generator<Stretch> {
  const { divisions, hasMcf, cuts } = plan;
  const grid = new Grid(study, divisions, hasMcf);
  for (let index = cuts.length - 2 - rank; index > 0; index -= count) {
    solveStretch(study, grid, plan, index);
    yield grid.cut(cuts[index], cuts[index + 1]);
  }
}

function solveShared(study: Study, grid: Grid, plan: SweepPlan, helpers?: Helpers): void {
  const { clock } = study.problem;
  const done = new Set<number>();
  try {
    plan.cuts.slice(0, -1).forEach((from, index) => {
      for (const stretch of helpers?.collect() ?? []) {
        grid.paste(stretch);
        done.add(stretch.from);
      }
      clock.fraction = done.size / (plan.cuts.length - 1);
      if (!done.has(from)) solveStretch(study, grid, plan, index);
      done.add(from);
    });
  } finally {
    helpers?.dismiss();
  }
}

export function sweep(study: Study, divisions: number, hasMcf: boolean, hire?: Hire): Grid {
  const { clock, work } = study.problem;
  const grid = new Grid(study, divisions, hasMcf);
  const { size } = grid;
  const tracker = study.tracker();
  const stretches = size * work < SHARED_WORK ? 1 : Math.min(MOST_STRETCHES, Math.floor(size / SHORTEST_STRETCH));
  clock.begin('Solving on the grid of weights');
  if (stretches > 1) {
    const bearings = mapBearings(tracker.bearings, (solution) => solution.detached());
    const cuts = Array.from({ length: stretches + 1 }, (_, k) => Math.round((k * size) / stretches));
    const plan = { scales: study.scales, divisions, hasMcf, bearings, cuts };
    solveShared(study, grid, plan, hire?.(plan));
  } else {
    grid.solve(tracker, 0, size);
  }
  grid.dropUnsolved();
  return grid;
}

/** Sweeps ever finer grids, up to `divisions`, for as long as the next is expected to fit in `seconds`. */
export function sweepWithin(study: Study, divisions: number, hasMcf: boolean, seconds: number, hire?: Hire): Grid {
  const { q, clock } = study.problem;
  const full = gridSize(q, divisions);
  study.tracker();
  const deadline = clock.seconds + seconds;
  for (let next = Math.min(divisions, divisionsFor(q, 6)); ;) {
    const began = clock.seconds;
    const grid = sweep(study, next, hasMcf, hire);
    const affordable = (grid.size * (deadline - clock.seconds)) / (clock.seconds - began);
    // Steps on a finer grid are shorter and quicker, so a modest one is worth its time as a better gauge.
    next = divisionsFor(
      q,
      Math.min(full, affordable >= full || affordable < 30 * grid.size ? affordable : 5 * grid.size),
    );
    if (next <= grid.divisions) return grid;
  }
}
