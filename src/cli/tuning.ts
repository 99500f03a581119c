// What the command line asks of V8 and the system, so that a short run is quick. None of it changes a result.
import { readdirSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';
import { setFlagsFromString } from 'node:v8';

/**
 * Node 20's V8 has no middle tier, and in a short run its optimiser works for longer than the solver does. Less
 * inlining and fewer passes shorten that, and loops over typed arrays have little use for either. The limit for
 * inlining a single function must stay: V8 aborts if that changes while something is being optimised. Types are
 * recorded from a function's first call, or the code made for its first long loop would be thrown away at the second.
 */
const QUICK_START =
  '--interrupt-budget=50000 --max-inlined-bytecode-size-cumulative=120 --no-turbo-loop-peeling --no-turbo-escape ' +
  '--no-turbo-store-elimination --no-turbo-move-optimization --no-turbo-cf-optimization ' +
  '--no-turbo-allocation-folding --no-lazy-feedback-allocation';

/** The heap is mostly typed arrays, and is quickly collected in one go. In the background that delays the optimiser. */
const PLAIN_COLLECTION = '--no-parallel-scavenge --no-incremental-marking --no-concurrent-array-buffer-sweeping';

/** With this much more niceness, V8's four helper threads together weigh about as much as the solver's one. */
const HELPERS_NICENESS = 6;

export function tuneV8(): void {
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString(`${QUICK_START} ${PLAIN_COLLECTION}`);
}

/**
 * On few cores, the threads that optimise would take turns with the solver on its core. Linux gives each thread a
 * priority of its own. Call this before a worker is started, while V8's helpers are the only other busy threads.
 */
export function favourSolver(): void {
  if (process.platform !== 'linux') return;
  try {
    for (const thread of readdirSync('/proc/self/task').map(Number))
      if (thread !== process.pid) setPriority(thread, getPriority() + HELPERS_NICENESS);
  } catch {
    // Without /proc, or with no room left for niceness, the threads stay as they are.
  }
}
