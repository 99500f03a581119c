// One script for two threads. Solving happens in a worker, so that Ctrl-C and a full heap still end in a report.
// Each thread loads only its own half.
import { setFlagsFromString } from 'node:v8';
import { isMainThread } from 'node:worker_threads';
import { Runner } from '../host/runner';

/**
 * Node 20's V8 has no middle tier, and a short run is over before its optimiser has caught up. Less inlining makes that
 * quicker, for a few per cent of a long run's speed. The limit for a single function must stay: V8 aborts if that
 * changes while something is being optimised. Types are recorded from a function's first call, or the code made for its
 * first long loop would be thrown away at the second.
 */
const QUICK_START =
  '--interrupt-budget=30000 --max-inlined-bytecode-size-cumulative=120 --no-turbo-loop-peeling ' +
  '--no-parallel-scavenge --no-lazy-feedback-allocation';

if (isMainThread) {
  const runner = new Runner({ script: __filename, nurseryMegabytes: 4 });
  runner.warmUp();
  void import('./main').then(({ main }) => main(process.argv.slice(2), runner));
} else {
  void import('../host/serve').then(({ serve }) => {
    // Only now, since a change of flags voids the cached code of Node's own modules.
    if (process.versions.v8.startsWith('11.')) setFlagsFromString(QUICK_START);
    serve();
  });
}
