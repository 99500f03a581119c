import { describe, expect, test } from 'vitest';
import { Tape } from '../../src/calculus/tape';
import { BASE, modelOf, valuesOf } from './check';

const DEFINITIONS = `param A = [[1, 2, 3], [4, 5, 6]]
param c[j in 1..2, i in 1..3] = 10*j + i
let d[k in 2..3] = v[k] * k
let rows[j in 1..2] = j * v
let g(t, s) = t - 2*s
`;

describe('at x = 1, y = 2, v = [3, 4, 5]', () => {
  test.each([
    ['1 + 2*y - 12/v[1]/y', 3],
    ['-y^2', -4],
    ['2^-1', 0.5],
    ['2^3^2', 512],
    ['-2^y', -4],
    ['x - -y', 3],
    ['+y', 2],
    ['.5 + 1. + 1e1 + 2E-1', 11.7],
    ['y^y', 4],
    ['sum(v[2..3])', 9],
    ['sum(v[2..1])', 0],
    ['sum(A[2, 1..2])', 9],
    ['sum(A[1..2, 3])', 9],
    ['A[1..2, 2..3][2, 1]', 5],
    ['c[2, 3]', 23],
    ['d[2] + sum(d)', 31],
    ['rows[2, 3]', 10],
    ['v @ v', 50],
    ['(A @ v)[2]', 62],
    ['([x, y] @ A)[3]', 15],
    ['(A @ transpose(A))[1, 2]', 32],
    ['[x, y] @ A @ v', 150],
    ['sum(2 * v / [3, 4, 5] + 1)', 9],
    ['sum(2^v)', 56],
    ['dot([1, 0, -1], v)', -2],
    ['prod(v) + mean(v)', 64],
    ['norm(v[1..2])', 5],
    ['len(v) + 10*len(A)', 23],
    ['sum(A)', 21],
    ['sum(v[i]^2 for i in 1..3 if i != 2)', 34],
    ['sum(i*j for i in 1..3, j in 1..i)', 25],
    ['sum(i for i in 1..9 if 2 < i <= 5 if i != 4)', 8],
    ['sum(x for i in 1..0) + prod(y for i in 1..0)', 1],
    ['[i/4 for i in 1..4][3]', 0.75],
    ['[[i - j for j in 1..2] for i in 1..3][3, 1]', 2],
    ['sum(A[i, 1..3] for i in 1..2)[3]', 9],
    ['g(g(y, x), g(x, y))', 6],
    ['sum(g(v, 1))', 6],
    ['sum(x for x in 1..3) + x', 7],
    ['v[0.1 * 30]', 5],
    ['abs(-2) + min(3, 1, 2) + max([4, 9]) + max(i for i in 1..2)', 14],
    ['floor(-1.5) + ceil(1.2) + round(2.5) - round(-2.5)', 6],
    ['sqrt(v[2]) + log(exp(y)) + log10(50*y)', 6],
    ['sin(pi/6*x) + cos(pi*x) + tan(pi/4*x)', 0.5],
    ['asin(x/y) + acos(x/y) - 2*atan(x)', 0],
    ['cosh(y)^2 - sinh(y)^2 + tanh(x - 1)', 1],
    ['y\n  # a remark\n  + x *\n y', 4],
  ])('%s', (formula, value) => {
    expect(valuesOf(modelOf(`${BASE}${DEFINITIONS}minimize f3 = ${formula}`))[2]).toBeCloseTo(value, 12);
  });
});

test('a squared norm has a gradient at 0', () => {
  const { graph, objectives } = modelOf('var v[2]\nlet d = norm(v)\nminimize a = d^2 + v[1]\nminimize b = v[2]');
  const tape = new Tape(graph, [objectives[0].node], 2);
  tape.evaluate(new Float64Array(2));
  tape.differentiate();
  tape.weighHessians(Float64Array.of(1));
  expect([[...tape.jacobian], [...tape.hessian.subarray(0, 2)]]).toEqual([
    [1, 0],
    [2, 2],
  ]);
});

test('a quadratic form takes about one term for each entry of its matrix', () => {
  const source = 'param C[i in 1..100, j in 1..100] = 1/(i + j)\nvar w[100]\nminimize a = w @ C @ w\nminimize b = w[1]';
  expect(modelOf(source).graph.terms).toBeLessThan(1.1 * 100 ** 2);
});

test('what a loop does not change is expanded once, and so stays within the limit', () => {
  const model = modelOf('var z[20000]\nminimize a = sum((z[i]^2 + mean(z)) for i in 1..20000)\nminimize b = z[1]');
  expect(valuesOf(model, (k) => k % 2)[0]).toBeCloseTo(20000, 6);
});
