import fc from 'fast-check';
import { expect, test } from 'vitest';
import { curvatureOf } from '../../src/calculus/curvature';
import { Graph } from '../../src/calculus/graph';
import { number, shapelyExpressions } from './expressions';

const boxes = fc.array(fc.tuple(number(-3, 2), number(1, 3)), { minLength: 2, maxLength: 2 });
const shares = fc.tuple(number(0, 1), number(0, 1));
const chords = fc.array(fc.tuple(shares, shares), { minLength: 10, maxLength: 10 });

test('what is proved convex lies under its chords, and what is proved concave over them', () => {
  let curvedChords = 0;
  const holds = fc.property(shapelyExpressions(2), boxes, chords, ({ at, build }, box, pairs) => {
    const graph = new Graph();
    const lower = Float64Array.from(box, ([low]) => low);
    const upper = Float64Array.from(box, ([low, width]) => low + width);
    const [{ convex, concave }] = curvatureOf(graph, [build(graph)], lower, upper);
    for (const pair of pairs) {
      const [a, b] = pair.map((point) => point.map((share, j) => box[j][0] + share * box[j][1]));
      const values = [at(a), at(b), at(a.map((value, j) => (value + b[j]) / 2))];
      if (!values.every(Number.isFinite)) continue;
      const sag = ((values[0] + values[1]) / 2 - values[2]) / Math.max(1, ...values.map(Math.abs));
      if (convex) expect(sag).toBeGreaterThan(-1e-9);
      if (concave) expect(sag).toBeLessThan(1e-9);
      if (convex !== concave) curvedChords++;
    }
  });
  fc.assert(holds, { seed: 1, numRuns: 5000 });
  expect(curvedChords).toBeGreaterThan(5000);
});
