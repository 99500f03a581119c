import { problemOf } from '../../src/engine/kinds';
import { mixedProblem } from '../../src/pareto/mixed/problem';
import { box, describeContract } from './contract';

const pose = (model, clock) => mixedProblem(model, (rest, own) => problemOf(rest, {}, own), clock);
const isIn = (x: number[], low: number, high: number) => x.every((value) => value >= low && value <= high);
const withEach = (values: number[], designs: number[][]) =>
  values.flatMap((value) => designs.map((x) => [value, ...x]));

describeContract('mixed', pose, [
  {
    name: 'linear in whole numbers, where rounding misses the best',
    text: `var a, b integer in [0, 6]
      maximize profit = 5*a + 8*b
      minimize count = a + b
      subject to a + b <= 6
      subject to 5*a + 9*b <= 45`,
    values: ([a, b]) => [-5 * a - 8 * b, a + b],
    isFeasible: ([a, b]) => [a, b].every(Number.isInteger) && isIn([a, b], 0, 6) && a + b <= 6 && 5 * a + 9 * b <= 45,
    designs: box(6, [0, 6], [0, 6]),
  },
  {
    name: 'linear, with a fixed charge and standard sizes',
    text: `var size in {1, 2.5, 4}
      var open binary
      var x in [0, 4]
      minimize cost = 3*size + 2.2*open + 0.7*x
      maximize output = size^2 + x
      subject to x <= 4*open
      subject to size + x <= 6`,
    values: ([size, open, x]) => [3 * size + 2.2 * open + 0.7 * x, -(size ** 2) - x],
    isFeasible: ([size, open, x]) =>
      [1, 2.5, 4].includes(size) && [0, 1].includes(open) && isIn([x], 0, Math.min(4 * open, 6 - size) + 1e-9),
    designs: withEach([1, 2.5, 4], withEach([0, 1], box(200, [0, 4]))),
  },
  {
    name: 'convex, by branch and bound',
    text: `var m, n integer in [0, 5]
      var x in [-4, 4]
      minimize a = (m - 0.4)^2 + (n - x)^2 + x^2
      minimize b = (m - 4.3)^2 + (n - 3.6)^2 + (x - 2)^2
      subject to m + n <= 6.5`,
    values: ([m, n, x]) => [(m - 0.4) ** 2 + (n - x) ** 2 + x ** 2, (m - 4.3) ** 2 + (n - 3.6) ** 2 + (x - 2) ** 2],
    isFeasible: ([m, n, x]) => [m, n].every(Number.isInteger) && isIn([m, n], 0, 5) && isIn([x], -4, 4) && m + n <= 6.5,
    designs: box(5, [0, 5], [0, 5]).flatMap((whole) => box(80, [-4, 4]).map((x) => [...whole, ...x])),
  },
  {
    name: 'not convex until the choice is made, by enumeration',
    text: `var n integer in [1, 20]
      var t in [0.5, 3]
      minimize mass = sqrt(n)*t
      minimize sag = 10/(n*t^2) + 0.3*sin(n)`,
    values: ([n, t]) => [Math.sqrt(n) * t, 10 / (n * t ** 2) + 0.3 * Math.sin(n)],
    isFeasible: ([n, t]) => Number.isInteger(n) && isIn([n], 1, 20) && isIn([t], 0.5, 3),
    designs: withEach(box(19, [1, 20]).flat(), box(100, [0.5, 3])),
  },
]);
