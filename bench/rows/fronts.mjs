// Whether thousands of points cost near-linear time.
import { atMost, check, duration, medianRun } from '../measure.mjs';
import { commandLine, example } from '../product.mjs';

const [FEW, MANY] = [500, 5000];

export function* points({ folder, repeats }) {
  const snee = commandLine(folder);
  for (const name of ['zlt1', 'zdt3']) {
    const [few, many] = [FEW, MANY].map((count) => {
      const { front, seconds } = medianRun(repeats, () => snee('front', example(name), '--points', count));
      check(front.length > 0.95 * count, `${name} has ${front.length} points of ${count}`);
      return seconds;
    });
    yield `${name}: ${duration(few)} for ${FEW} points, ${duration(many)} for ${MANY}`;
    yield atMost(`Growth of ${name}'s time`, many / few, 15, '×');
  }
}
