// Each example's comment tells how to read its knee. These are the figures that the comments quote, from closed forms
// from SciPy's SLSQP and linprog, or from enumeration in Python.
import { expect, test } from 'vitest';
import { example, expectDigits, expectNear, kneeOf, pointAt, solved } from '../solver-trials/support/solve';

test.each([
  ['battery', [227.63, 284]],
  ['curing', [23.37161, 0.3768658]],
  ['das1', [1.335718, 0.6928012]],
  ['do2dk', [1.050253, 1.050253]],
  ['gears', [180, 61.80565]],
  ['grv2', [2, 2]],
  ['portfolio', [7.883275, 5.119167]],
  ['regression', [18.24046, 5.490153]],
  ['shipping', [5390, 16]],
  ['sites', [263, 20.68874]],
  ['trials', [8.8, 89.4]],
  ['truss', [0.01542549, 13062.86]],
  ['welded-beam', [6.524534, 0.002554746]],
  ['zlt1q', [0.8, 0.8, 0.8, 0.8, 0.8]],
])("%s's knee", (name, f) => {
  expectDigits(kneeOf(example(name)).f, f, 1e-5);
});

test.each([
  ['battery', [284.49 - 210.76, 620]],
  ['curing', [26.50517 - 14.15683, 0.7303828 - 0.2389806]],
  ['do2dk', [7.5 + Math.SQRT2, 7.5 + Math.SQRT2]],
  ['portfolio', [21.40584 - 2.202272, 9.34 - 2.54]],
  ['regression', [63.75996 - 2.321191, 12.94423]],
  ['shipping', [6440 - 4990, 21 - 11.2]],
  ['sites', [709 - 62, 47.75166 - 7.543046]],
  ['trials', [38.3 - 2.9, 93.29 - 76.41]],
  ['truss', [0.096, 98287.67]],
  ['welded-beam', [33.58272, 0.01402064]],
])("%s's ranges", (name, ranges) => {
  const { objectives } = solved(example(name), { command: 'knee', scale: 'range' });
  expectDigits(
    objectives!.map(({ scale }) => scale),
    ranges,
    1e-5,
  );
});

test('the battery shaves the peak to 54 kW', () => {
  expectNear(kneeOf(`${example('battery')}subject to max(grid) <= 100`).slacks.at(-1), 100 - 54);
});

test('the boom is the widest aluminium tube of 2 kg with a 2 mm wall', () => {
  const diameter = 2 + 2e9 / (2700 * Math.PI * 2 * 2000);
  const { x, f, choices } = kneeOf(example('materials'));
  expect(choices?.material.label).toBe('aluminium');
  expectNear(x.slice(1), [2, diameter], 1e-6);
  expectDigits(f, [34, 8e11 / (3000 * 69 * (Math.PI / 64) * (diameter ** 4 - (diameter - 4) ** 4))], 1e-6);
});

test('the joint is cured between its runs, on fits that match them', () => {
  const { knee, fits, notes } = solved(example('curing'), { command: 'knee' });
  expectDigits(knee!.x, [124.2196, 44.27159, 10.04723], 1e-5);
  expectNear(
    fits!.map(({ r2LeaveOneOut }) => r2LeaveOneOut),
    [0.97411, 0.986519],
    1e-5,
  );
  expect(notes.map(({ code }) => code)).toEqual(['fitted']);
});

test('the portfolio holds seven assets', () => {
  expect(kneeOf(example('portfolio')).x.filter((share) => share > 1e-9)).toHaveLength(7);
});

test('the regression keeps temperature and moisture', () => {
  expectNear(kneeOf(example('regression')).x.slice(1, 7), [4.091432, 0, -1.398722, 0, 0, 0], 1e-5);
});

test("DAS1's ball makes a corner", () => {
  expect(pointAt(example('das1'), [0.1, 0.9]).corner).toBe(true);
});

test("GRV1's knee gives its third objective no weight", () => {
  const { lambda, mcf, edge } = kneeOf(example('grv1'));
  expectNear([lambda, mcf], [[0.53012, 0.46988, 0], 1.1812], 1e-4);
  expect(edge).toBe(true);
});

test('DO2DK in half the box has the same knee, at its edge', () => {
  expect(kneeOf(example('do2dk'), { set: { r: 0.5 } }).edge).toBe(true);
});

test.each([
  ['heating', {}],
  ['vfm1constr', { room: 0.4 }],
])('%s has a knee with an MCF of 1', (name, set) => {
  expectNear(kneeOf(example(name), { set }).mcf, 1);
});
