// One script for two threads. Solving happens in a worker, so that Ctrl-C and a full heap still end in a report.
// Each thread loads only its own half.
import { isMainThread } from 'node:worker_threads';
import { Runner } from '../host/runner';
import { favourSolver, tuneV8 } from './tuning';

if (isMainThread) {
  favourSolver();
  const runner = new Runner({ script: __filename, nurseryMegabytes: 4 });
  runner.warmUp();
  void import('./main').then(({ main }) => main(process.argv.slice(2), runner));
} else {
  void import('../host/serve').then(({ serve }) => {
    // Only now, since a change of flags voids the cached code of Node's own modules.
    tuneV8();
    serve();
  });
}
