import { LinearProblem } from '../../src/pareto/linear/problem';
import { box, describeContract } from './contract';

const isIn = (x: number[], low: number, high: number) => x.every((value) => value >= low && value <= high);

describeContract('linear', (model, clock) => new LinearProblem(model, clock), [
  {
    name: 'a polygon, with ties at its ends',
    text: 'var x, y in [0, 4]\nminimize a = x\nminimize b = y\nsubject to x + 2*y >= 4\nsubject to 3*x + y >= 3',
    values: (x) => x,
    isFeasible: ([x, y]) => isIn([x, y], 0, 4) && x + 2 * y >= 4 - 1e-9 && 3 * x + y >= 3 - 1e-9,
    designs: box(100, [0, 4], [0, 4]),
  },
  {
    name: 'three objectives with constants, one maximised, and a repeated constraint',
    text: `var x, y, z in [0, 2]
      minimize a = 5 + x - 0.5*z
      minimize b = y + 0.3*x
      maximize c = 1 - z - 0.1*y
      subject to x + y + z >= 2
      subject to 2*x + 2*y + 2*z >= 4
      subject to x + 3*z >= 1`,
    values: ([x, y, z]) => [5 + x - 0.5 * z, y + 0.3 * x, z + 0.1 * y - 1],
    isFeasible: ([x, y, z]) => isIn([x, y, z], 0, 2) && x + y + z >= 2 - 1e-9 && x + 3 * z >= 1 - 1e-9,
    designs: box(24, [0, 2], [0, 2], [0, 2]),
  },
  {
    name: 'bounds alone, and a variable that nothing uses',
    text: 'var x, y, idle in [0, 1]\nminimize a = x + 2*y\nmaximize b = 3*x + y + 0*idle',
    values: ([x, y]) => [x + 2 * y, -3 * x - y],
    isFeasible: (x) => isIn(x, 0, 1),
    designs: box(20, [0, 1], [0, 1], [0, 1]),
  },
]);
