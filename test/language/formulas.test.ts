import { describe, expect, test } from 'vitest';
import { Tape } from '../../src/calculus/tape';
import { compile } from '../../src/language';
import { BASE, check, modelOf, valuesOf } from './check';

const valueOf = (formula: string, before = '') => valuesOf(modelOf(`${BASE}${before}minimize f3 = ${formula}`))[2];

describe('at x = 1, y = 2, v = [3, 4, 5]', () => {
  test.each([
    ['abs(x - y) + sum(abs(v - 4))', 3],
    ['max(v) + min(v)', 8],
    ['sum(max(v, 4)) + sum(min(v, 2*y, [9, 1, 9]))', 21],
    ['max(v[i] - i^2 for i in 1..3)', 2],
    ['max(v*i - i^2 for i in 1..3)[1]', 2],
    ['max(x, -inf) + min(y, inf)', 3],
    ['sum(max(x, i/20) + abs(y - i) for i in 1..40)', 50.5 + 742],
    ['if 1 < 2 then x else y', 1],
    ['if 1 > 2 then x else if 2 > 2 then y else 7', 7],
    ['2 * (if 1 > 2 then x else y) + 1', 5],
    ['sum(if i > 1 then v[i - 1] else 10 for i in 1..3)', 17],
    ['sum(i for i in 1..9 if i < 3 or i > 7 and not i == 9)', 11],
    ['sum(i for i in 1..9 if (i < 3 or i > 7) and not (i == 1 or (i + 1)/2 == 5))', 10],
    ['sum(i for i in 1..3 if i > 1 and [0, 1][i - 1] > 0)', 3],
    ['IF 1 < 2 THEN x ELSE y', 1],
    ['if 1 > 2\n  then x\n  else y', 2],
    ['interp(y, [0, 1, 4], [0, 10, 4]) + interp(4, [4, 0], [7, 1])', 15],
    ['sum(interp(v, [3, 5], [0, 1]))', 1.5],
    ['ln(exp(y)) + log2(v[2]) + log1p(x - 1) + sigmoid(x - 1)', 4.5],
    ['atan2(x, -x) + atan2(-1, 0)', Math.PI / 4],
    ['dot(cumsum(v), [1, 10, 100])', 1273],
    ['sum(diff(v^2)) + diff([[1, 2, 4], [0, 5, 11]])[2, 2]', 22],
    ['60%*y + 1_200_000/1e6 + 2.5e1%', 2.65],
  ])('%s', (formula, value) => expect(valueOf(formula)).toBeCloseTo(value, 12));
});

test('a percentage is exactly its decimal', () => expect(valueOf('x*0.7%')).toBe(0.007));

// From Python's math.erf, and SciPy's ndtr and natural CubicSpline.
const SPLINE = '[0, 1, 2.5, 4, 7], [1, 3, 2, 5, 4]';
test.each([
  ['erf(1e-9*x)', 1.1283791670955127e-9],
  ['erf(0.5*x)', 0.5204998778130465],
  ['erf(1.49*x)', 0.9648978648432042],
  ['erf(-1.51*x)', -0.9672767481287117],
  ['erf(3)', 0.9999779095030014],
  ['normcdf(-30*x)', 4.906713927147908e-198],
  ['normcdf(-8*x)', 6.22096057427174e-16],
  ['normcdf(-2.2*x)', 0.013903447513498595],
  ['normcdf(-x)', 0.15865525393145707],
  ['normcdf(2.5*x)', 0.9937903346742238],
  ['sigmoid(-700*x)', Math.exp(-700)],
  [`spline(0.3, ${SPLINE})`, 1.8051792452830189],
  [`spline(y, ${SPLINE})`, 2.2281621243885397],
  [`spline(6.5*x, ${SPLINE})`, 4.721567085953879],
])('%s has all its digits', (formula, value) => expect(valueOf(formula) / value).toBeCloseTo(1, 12));

/** The value, the gradient and the Hessian of a formula in a and b. */
function derivativesOf(formula: string) {
  const { graph, objectives } = modelOf(`var a, b\nminimize f = ${formula}\nminimize g = a + b`);
  const tape = new Tape(graph, [objectives[0].node], 2);
  return (point: number[]) => {
    tape.evaluate(Float64Array.from(point));
    tape.differentiate();
    tape.weighHessians(Float64Array.of(1));
    const gradient = [0, 0];
    tape.jacobian.forEach((slope, e) => (gradient[tape.columns[e]] = slope));
    const [aa, bb, ab = 0] = tape.hessian;
    return {
      value: tape.values[0],
      gradient,
      hessian: [
        [aa, ab],
        [ab, bb],
      ],
    };
  };
}

const SMOOTH = ['log2(a^2 + b^2)', 'log1p(a^2*b^2)', 'erf(a*b)', 'normcdf(a - b^2)', 'sigmoid(a*b)', 'atan2(a, b)'];

test.each([...SMOOTH, 'atan2(a*b, a - b^2)*a', 'atan2(2, a) + atan2(b, b)', `spline(3 + a*b, ${SPLINE})`])(
  'the derivatives of %s match finite differences',
  (formula) => {
    const at = derivativesOf(formula);
    const step = 1e-5;
    for (const point of [
      [0.7, 1.3],
      [-1.1, 0.4],
      [1.9, -1.2],
    ]) {
      const { gradient, hessian } = at(point);
      for (const j of [0, 1]) {
        const [up, down] = [step, -step].map((move) => at(point.with(j, point[j] + move)));
        expect(gradient[j]).toBeCloseTo((up.value - down.value) / (2 * step), 7);
        for (const k of [0, 1]) expect(hessian[j][k]).toBeCloseTo((up.gradient[k] - down.gradient[k]) / (2 * step), 6);
      }
    }
  },
);

test.each(['erf(a)', 'normcdf(a)', 'sigmoid(a)', 'atan2(a, b)'])('%s does not overflow', (formula) => {
  for (const size of [800, -800, 1e300, -1e300]) {
    const { value, gradient, hessian } = derivativesOf(formula)([size, 1e200]);
    expect([value, gradient, hessian].flat(2).every((number) => Math.abs(number) <= 2)).toBe(true);
  }
});

test.each([
  ['param a = ⟦IF(1 > 0, 1, 2)⟧', 'syntax', 'then'],
  ['param a = 1 + ⟦if(1 > 0; 1; 2)⟧', 'syntax', 'then'],
  ['param a = if 1 > 0 then ⟦1⟧', 'syntax', "'else'"],
  ['param a = if 1 ⟦then⟧ 1 else 2', 'syntax', 'comparison'],
  ['param a = (1 ⟦>⟧ 0)*2', 'syntax', 'if a > b then 1 else 0'],
  ['param a = if (⟦1 > 0⟧) + 1 > 0 then 1 else 2', 'syntax', 'no value'],
  ['param a = ⟦1,200,000⟧', 'syntax', '1_200_000'],
  ['param a = ⟦10%3⟧', 'syntax', 'remainder'],
  ['param a = if ⟦[1, 2]⟧ > 0 then 1 else 2', 'shape', 'one number'],
  ['let a = interp(x, ⟦[0, 2, 2]⟧, [1, 2, 3])', 'value', 'each x once'],
  ['let a = spline(x, ⟦[0, 1], [1, 2, 3]⟧)', 'shape', 'a vector of 3'],
  ['let a = ⟦interp(5, [0, 1], [1, 2])⟧', 'value', 'from 0 to 1'],
  ['let a = ⟦cumsum([v, v])⟧', 'shape', 'each row'],
  ['let a = max(⟦v, [1, 2]⟧)', 'shape', 'one shape'],
  ['param a = ⟦log1p(-2)⟧', 'value', 'not defined'],
])('%j is refused', (marked, code, words) => check(BASE + marked, code, words));

describe('what Snee 0.1 accepted keeps its meaning', () => {
  test.each([
    ['param then = 2\nparam else = 3\n', 'then * else', 6],
    ['param not = 2\nparam and = 3\nparam or = 1\n', 'sum(i for i in 1..4 if not - i > 0 if and > or)', 1],
    ['let not(t) = 2*t\n', 'sum(i for i in 1..4 if not(i) > 5)', 7],
    ['let IF(a, b) = a - b\nparam If = 4\n', 'IF(If, 1)', 3],
    ['param set = 5\n', '1 +\n  set -\n  set *\n  set', -19],
    ['param set = 2\n', 'sum(i for i in 1..\n  set if i > 1)', 2],
    ['let sigmoid(t) = 2*t\nparam diff = 4\nlet interp(t) = t\n', 'sigmoid(diff) + interp(1)', 9],
  ])('%j', (before, formula, value) => expect(valueOf(formula, before)).toBe(value));

  const POOLED = `${BASE}param top = max([1, 5], [3, 2])\nminimize f3 = sum(top)*x\n`;

  test('max of constant arrays is one number there, with a warning', () => {
    const { model, diagnostics } = compile(POOLED);
    expect(valuesOf(model)[2]).toBe(5);
    expect(diagnostics).toMatchObject([
      { severity: 'warning', line: 5, message: expect.stringContaining('one number') },
    ]);
  });

  test.each(['subject to x <= 50%', 'subject to abs(x) <= 1', 'subject to x <= top[2]'])(
    'but goes entry by entry in a file that it refused: %s',
    (line) => {
      const { model, diagnostics } = compile(POOLED + line);
      expect([valuesOf(model)[2], diagnostics]).toEqual([8, []]);
    },
  );
});

test('kinks count towards the limit of terms as the constraints that they become', () => {
  const source = `${BASE}var z[1000]\nparam xs = [k for k in 1..2000]\nlet a = ⟦interp(z, xs, xs^2)⟧`;
  check(source, 'limit', 'terms');
});
