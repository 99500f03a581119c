import { smoothProblem } from '../../src/pareto/smooth/problem';
import { box, describeContract } from './contract';

const isIn = (x: number[], low: number, high: number) => x.every((value) => value >= low && value <= high);

describeContract('smooth', (model, clock) => smoothProblem(model, undefined, clock), [
  {
    name: 'three bowls in a disc',
    text: `var x, y in [-1, 1]
      minimize a = (x - 1)^2 + y^2
      minimize b = x^2 + 2*(y - 1)^2
      maximize c = -(x + 1)^2 - (y - 0.5)^2
      subject to x^2 + y^2 <= 0.3`,
    values: ([x, y]) => [(x - 1) ** 2 + y ** 2, x ** 2 + 2 * (y - 1) ** 2, (x + 1) ** 2 + (y - 0.5) ** 2],
    isFeasible: ([x, y]) => x ** 2 + y ** 2 <= 0.3 + 1e-9,
    designs: box(100, [-1, 1], [-1, 1]),
  },
  {
    name: 'a wavy front in pieces',
    text: 'var x, y in [0, 1]\nminimize a = x\nminimize b = (1 - x)^2 + 0.1*sin(15*x) + y',
    values: ([x, y]) => [x, (1 - x) ** 2 + 0.1 * Math.sin(15 * x) + y],
    isFeasible: (x) => isIn(x, 0, 1),
    designs: box(100, [0, 1], [0, 1]),
  },
  {
    name: 'a polygon, with ties at its ends',
    text: 'var x, y in [0, 4]\nminimize a = x\nminimize b = y\nsubject to x + 2*y >= 4\nsubject to 3*x + y >= 3',
    values: (x) => x,
    isFeasible: ([x, y]) => isIn([x, y], 0, 4) && x + 2 * y >= 4 - 1e-9 && 3 * x + y >= 3 - 1e-9,
    designs: box(100, [0, 4], [0, 4]),
  },
]);
