// A linear model of 35,000 variables, from source text in a new process, beside the `highs` package alone.
import { atMost, checkAgree, duration, medianRun } from '../measure.mjs';
import { baseline, highs } from '../peers.mjs';
import { commandLine } from '../product.mjs';

const PRICE = 50;

export function* dispatch({ folder, repeats }) {
  const snee = commandLine(folder);
  const ours = medianRun(repeats, () => snee('at', baseline('dispatch.moo'), '--lambda', `1,${PRICE}`));
  const theirs = medianRun(repeats, () => highs(PRICE));
  checkAgree('The weighted sum', ours.point.f[0] + PRICE * ours.point.f[1], theirs.sum, 1e-8);
  yield `${duration(ours.seconds)}, HiGHS alone ${duration(theirs.seconds)}`;
  yield atMost("Time over HiGHS's", ours.seconds / theirs.seconds, 2, '×');
}
