// The Nelder-Mead knee, with its sub-front and the MCM of every iteration, beside SciPy.
import { atLeast, checkAgree, duration, geometricMean, medianRun, rounded, timed } from '../measure.mjs';
import { scipy } from '../peers.mjs';
import { commandLine, example, loadEngine, solved, sourceOf } from '../product.mjs';

const PAPER_GRIDS = { zlt1: 49, zlt1q: 14, grv2: 999, das1: 99 };
const FINE_GRIDS = { zlt1: 200, zlt1q: 24, grv2: 10000, das1: 5000 };
const WARM_UP_RUNS = 10;

function* race(grids, target, repeats, runOurs) {
  const peer = scipy();
  const ratios = [];
  for (const [name, grid] of Object.entries(grids)) {
    const ours = runOurs(name, grid);
    const theirs = medianRun(repeats, () => peer(name, grid));
    checkAgree(`${name}'s MCF`, ours.knee.mcf, theirs.mcf, 1e-3);
    checkAgree(`${name}'s MCM`, ours.subfront.mcm, theirs.mcm, 1e-2);
    ratios.push(theirs.seconds / ours.seconds);
    const times = `${duration(ours.seconds)}, SciPy ${duration(theirs.seconds)}`;
    yield `${name}, grid ${grid}: ${times}, ${rounded(ratios.at(-1))}×`;
  }
  yield atLeast("Speed over SciPy's, geometric mean", geometricMean(ratios), target, '×');
}

export async function* warm({ folder, repeats }) {
  const Engine = await loadEngine(folder);
  yield* race(PAPER_GRIDS, 50, repeats, (name, grid) => {
    const source = sourceOf(example(name));
    const request = { command: 'knee', method: 'nelder-mead', subfront: true, grid };
    // A new engine has nothing cached: only the compiled JavaScript is warm.
    const run = () => timed(() => new Engine().run(source, request));
    medianRun(WARM_UP_RUNS, run);
    return solved(medianRun(5 * repeats, run));
  });
}

export function cold({ folder, repeats }) {
  const snee = commandLine(folder);
  return race(FINE_GRIDS, 15, repeats, (name, grid) =>
    medianRun(repeats, () => snee('knee', example(name), '--method', 'nelder-mead', '--subfront', '--grid', grid)),
  );
}
