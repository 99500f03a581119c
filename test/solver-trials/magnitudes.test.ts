import { expect, test } from 'vitest';
import { expectDigits, expectNear, kneeOf, pointAt } from './support/solve';

const SIZES = [1e-12, 1e-8, 1e-4, 1e4, 1e8, 1e12];

test.each(SIZES)('objectives of size %d', (size) => {
  const point = pointAt(`var x\nminimize a = ${size} * cosh(x)\nminimize b = ${size} * cosh(x - 2)`, [0.5, 0.5]);
  const entry = (2 * size * Math.sinh(1) ** 2) / (2 * Math.cosh(1));
  expectNear(point.x, [1]);
  expectDigits(point.jacobian, [
    [-entry, entry],
    [entry, -entry],
  ]);
});

test.each(SIZES)('a variable of size %d, with no bound or start to say so', (size) => {
  const text = `var x\nlet bowl(t) = t^2 + t^4\nminimize a = bowl(x/${size} - 1)\nminimize b = bowl(x/${size} - 3)`;
  expectDigits(kneeOf(text).x, [2 * size]);
});

test.each(SIZES)('a disc of radius %d', (size) => {
  const text = `var x, y\nmaximize a = x\nmaximize b = y\nsubject to x^2 + y^2 <= ${size}^2`;
  expectDigits(pointAt(text, [3 / 7, 4 / 7]).x, [0.6 * size, 0.8 * size]);
});

test.each(SIZES)('a box of width %d', (size) => {
  const text = `var x in [${size}, ${5 * size}]\nminimize a = x / ${size}\nminimize b = ${9 * size} / x`;
  expectDigits(kneeOf(text).x, [3 * size]);
});

test('a huge constant does not hide the slope', () => {
  expectNear(kneeOf('var x\nminimize a = 1e12 + (x - 1)^2\nminimize b = 1e12 + (x - 3)^4 / 2').x, [2]);
});

test('a small move far from the origin', () => {
  const { x } = kneeOf('var x\nminimize a = (x - 1e8)^2\nminimize b = (x - 1e8 - 1)^2');
  expect(x[0] - 1e8).toBeCloseTo(0.5, 6);
});

test('bounds of 1e20 that stand for none', () => {
  expectNear(kneeOf('var x in [-1e20, 1e20]\nminimize a = exp(x)\nminimize b = exp(2 - x)').x, [1]);
});

test('a term that is 1e10 times smaller than another is still minimised', () => {
  const text = 'var x, y\nminimize a = 1e5 * x^2 + 1e-5 * cosh(y - 7)\nminimize b = 1e5 * (x - 2)^2';
  expectNear(kneeOf(text).x, [1, 7]);
});

test('a resistor and a capacitor, in ohms and farads', () => {
  const text = `var R in [1, 1e7]
    var C in [1e-12, 1e-3]
    minimize noise = R / 1e4
    minimize area = C / 1e-9
    subject to R * C == 4e-5`;
  expectDigits(kneeOf(text).x, [2e4, 2e-9]);
});
