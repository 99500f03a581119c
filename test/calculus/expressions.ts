import fc from 'fast-check';
import { Graph } from '../../src/calculus/graph';

/** An expression twice over: as plain arithmetic, and as a way to build it in a graph. */
export interface Expression {
  at: (x: ArrayLike<number>) => number;
  build: (graph: Graph) => number;
}

export const number = (min: number, max: number) => fc.integer({ min: min * 64, max: max * 64 }).map((k) => k / 64);

const constant = (value: number): Expression => ({ at: () => value, build: (graph) => graph.constant(value) });
const variable = (j: number): Expression => ({ at: (x) => x[j], build: (graph) => graph.variable(j) });

const ARITHMETIC = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  power: (a, b) => a ** b,
};
const binary = (name: string, a: Expression, b: Expression): Expression => ({
  at: (x) => ARITHMETIC[name](a.at(x), b.at(x)),
  build: (graph) => graph[name](a.build(graph), b.build(graph)),
});
const unary = (name, a: Expression): Expression => ({
  at: (x) => Math[name](a.at(x)),
  build: (graph) => graph.apply(name, a.build(graph)),
});

const small = (a: Expression) => binary('multiply', constant(0.9), unary('sin', a));
const positive = (a: Expression) => binary('add', constant(0.5), binary('power', a, constant(2)));

/** Every operation, with its operands kept inside its domain. */
export function smoothExpressions(n: number) {
  const leaf = fc.oneof(fc.nat(n - 1).map(variable), fc.nat(n - 1).map(variable), number(-2, 2).map(constant));
  const grow = (part: fc.Arbitrary<Expression>) =>
    fc.oneof(
      leaf,
      fc.tuple(fc.constantFrom('add', 'subtract', 'multiply'), part, part).map((args) => binary(...args)),
      fc.tuple(part, part).map(([a, b]) => binary('add', binary('multiply', a, b), a)),
      fc.tuple(part, part).map(([a, b]) => binary('divide', a, positive(b))),
      fc.tuple(part, part).map(([a, b]) => binary('power', positive(a), small(b))),
      fc.tuple(part, fc.constantFrom(2, 3)).map(([a, k]) => binary('power', a, constant(k))),
      fc.tuple(part, number(-2, 2)).map(([a, k]) => binary('power', positive(a), constant(k))),
      part.map((a) => binary('multiply', positive(a), unary('log', positive(a)))),
      fc.tuple(fc.constantFrom('sin', 'cos', 'atan', 'tanh'), part).map((args) => unary(...args)),
      fc.tuple(fc.constantFrom('sqrt', 'log', 'log10'), part.map(positive)).map((args) => unary(...args)),
      fc
        .tuple(fc.constantFrom('exp', 'tan', 'asin', 'acos', 'sinh', 'cosh'), part.map(small))
        .map((args) => unary(...args)),
    );
  return grow(grow(grow(leaf)));
}

/** Rules for convexity apply to many of these, and wrongly to none. Some are undefined in places. */
export function shapelyExpressions(n: number) {
  const leaf = fc.oneof(fc.nat(n - 1).map(variable), number(-2, 2).map(constant));
  const grow = (part: fc.Arbitrary<Expression>) =>
    fc.oneof(
      part,
      fc.tuple(fc.constantFrom('add', 'subtract', 'multiply', 'divide'), part, part).map((args) => binary(...args)),
      fc.tuple(part, fc.constantFrom(-2, -1, 0.5, 1.5, 2, 3, 4)).map(([a, k]) => binary('power', a, constant(k))),
      fc.tuple(fc.constantFrom('exp', 'log', 'sqrt', 'cosh', 'sin', 'tanh'), part).map((args) => unary(...args)),
    );
  return grow(grow(grow(leaf)));
}
