// A sparse control problem with 2N variables, from source text in a new process, beside one Ipopt solve.
import { atMost, check, checkAgree, duration, medianRun, rounded } from '../measure.mjs';
import { ipopt } from '../peers.mjs';
import { commandLine, example } from '../product.mjs';

const STEPS = 10_000;
const FRONT_POINTS = 40;
const LAMBDA = [0.5, 0.25, 0.25];

const WORK = {
  point: ['at', example('heating'), '--lambda', LAMBDA.join(), '--starts', 1],
  knee: ['knee', example('heating')],
};

/** Each of our runs is checked against Ipopt's answer at the same weights. */
function contestants({ folder, repeats }) {
  const [peer, snee] = [ipopt(folder), commandLine(folder)];
  return {
    theirs: () => medianRun(repeats, () => peer(STEPS, LAMBDA)),
    ours(work, steps) {
      const result = medianRun(repeats, () => snee(...WORK[work], '--set', `N=${steps}`));
      const { f, lambda, jacobian, mcf } = result[work];
      checkAgree(`f at N = ${steps}`, f, peer(steps, lambda).f, 1e-4);
      check(jacobian !== null, 'the point has no Jacobian');
      if (work === 'knee') checkAgree("the knee's MCF", mcf, 1, 1e-3);
      return result;
    },
  };
}

function* beside(settings, work, limit) {
  const { ours, theirs } = contestants(settings);
  const [result, peer] = [ours(work, STEPS), theirs()];
  yield `${duration(result.seconds)}, one Ipopt solve ${duration(peer.seconds)}`;
  yield atMost("Time over one Ipopt solve's", result.seconds / peer.seconds, limit, '×');
  return result;
}

export const point = (settings) => beside(settings, 'point', 1.5);

export function* knee(settings) {
  const { megabytes } = yield* beside(settings, 'knee', 8);
  yield atMost('Peak memory', megabytes, 1000, ' MB');
}

/** Every tenth point is checked against Ipopt's weighted sum at the point's own weights. */
export function* front({ folder, repeats }) {
  const [peer, snee] = [ipopt(folder), commandLine(folder)];
  const work = ['front', example('heating'), '--set', `N=${STEPS}`, '--points', FRONT_POINTS];
  const { front: points, seconds } = medianRun(repeats, () => snee(...work));
  check(points.length === FRONT_POINTS, `the front has ${points.length} points`);
  for (const { f, lambda } of points.filter((_, k) => k % 10 === 9)) {
    const sum = (values) => values.reduce((total, value, i) => total + lambda[i] * value, 0);
    checkAgree(`The sum at ${lambda}`, sum(f), sum(peer(STEPS, lambda).f), 1e-4);
  }
  const theirs = medianRun(repeats, () => peer(STEPS, LAMBDA));
  yield `${duration(seconds)}, one Ipopt solve ${duration(theirs.seconds)}`;
  yield atMost("Time for each point over one Ipopt solve's", seconds / FRONT_POINTS / theirs.seconds, 2, '×');
}

export function* growth(settings) {
  const { ours } = contestants(settings);
  const cost = ({ seconds, megabytes }) => `${duration(seconds)} and ${rounded(megabytes)} MB`;
  for (const work of Object.keys(WORK)) {
    const [small, large] = [ours(work, STEPS / 10), ours(work, STEPS)];
    yield `The ${work}: from ${cost(small)} to ${cost(large)}`;
    yield atMost(`Growth of the ${work}'s time`, large.seconds / small.seconds, 15, '×');
    yield atMost(`Growth of the ${work}'s memory`, large.megabytes / small.megabytes, 15, '×');
  }
}
