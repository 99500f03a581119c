import { problemOf } from '../../src/engine/kinds';
import { box, describeContract } from './contract';

const { abs, max, min } = Math;
const isIn = (x: number[], low: number, high: number) => x.every((value) => value >= low && value <= high);

describeContract('kinked', (model, clock) => problemOf(model, {}, clock), [
  {
    name: 'linear pieces',
    text: `var x, y in [-2, 2]
      minimize a = abs(x - 1) + max(y, 0)
      maximize b = min(-x, y + 0.5, 1)
      subject to abs(x) + abs(y) <= 1.5`,
    values: ([x, y]) => [abs(x - 1) + max(y, 0), -min(-x, y + 0.5, 1)],
    isFeasible: ([x, y]) => abs(x) + abs(y) <= 1.5 + 1e-9,
    designs: box(100, [-2, 2], [-2, 2]),
  },
  {
    name: 'convex curves',
    text: 'var x, y in [-2, 2]\nminimize a = (x - 1.5)^2 + (y - 0.4)^2\nminimize b = abs(x) + max(y, y^2 - 0.5, 0)',
    values: ([x, y]) => [(x - 1.5) ** 2 + (y - 0.4) ** 2, abs(x) + max(y, y ** 2 - 0.5, 0)],
    isFeasible: (x) => isIn(x, -2, 2),
    designs: box(100, [-2, 2], [-2, 2]),
  },
  {
    name: 'kinks on the wrong side',
    text: `var x, y in [-2, 2]
      minimize a = (x - 0.3)^2 + y^2
      minimize b = min(abs(x - 1.5), 0.5) + y*abs(y) + (y + 1)^2
      subject to max(abs(x), abs(y)) >= 0.4`,
    values: ([x, y]) => [(x - 0.3) ** 2 + y ** 2, min(abs(x - 1.5), 0.5) + y * abs(y) + (y + 1) ** 2],
    isFeasible: ([x, y]) => isIn([x, y], -2, 2) && max(abs(x), abs(y)) >= 0.4 - 1e-9,
    designs: box(100, [-2, 2], [-2, 2]),
  },
]);
