// A large grid on one thread, and on as many as Snee takes by itself.
import { check, duration, medianRun, rounded } from '../measure.mjs';
import { commandLine, example } from '../product.mjs';

const WORK = ['subfront', example('heating'), '--set', 'N=500', '--shape', 'ball', '--size', 0.1];

export function* threads({ folder, repeats }) {
  const [alone, shared] = ['1', undefined].map((SNEE_THREADS) => {
    const snee = commandLine(folder, { SNEE_THREADS });
    return medianRun(repeats, () => snee(...WORK));
  });
  check(JSON.stringify(alone.subfront) === JSON.stringify(shared.subfront), 'the numbers depend on the threads');
  const times = `${duration(alone.seconds)} alone, ${duration(shared.seconds)} shared`;
  yield `${alone.subfront.total} points: ${times}, ${rounded(alone.seconds / shared.seconds)}×`;
}
