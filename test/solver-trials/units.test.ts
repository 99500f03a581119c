import { describe, expect, test } from 'vitest';
import { expectDigits, expectNear, kneeOf, noteCodes, solved } from './support/solve';

/** Three objectives, so that the knee's weights are not fixed by symmetry. Both constraints bind at the knee. */
function design({ objective = 1, variable = 1, inequality = 1, equality = 1 } = {}) {
  return `var stated in [0, ${5 * variable}]
    var y, z, w
    let x = stated / ${variable}
    minimize a = ${objective} * ((x - 3)^2 + y^2 + z^2 + w^2)
    minimize b = x^2 + 2*(y - 3)^2 + z^2 + w^4
    maximize c = -(x^2 + y^2 + cosh(z - 3) + w^2)
    subject to ${inequality} * (x^2 + y^2 + z^2) <= ${inequality} * 1.2
    subject to ${equality} * (x - y) == ${equality} * w`;
}

function expectSameKnee(changes: Parameters<typeof design>[0], scale: 'none' | 'range') {
  const [plain, restated] = [design(), design(changes)].map((text) => kneeOf(text, { scale }));
  expectNear(restated.mcf, plain.mcf, 1e-5);
  expectNear(restated.lambda, plain.lambda, 1e-4);
  expectNear(restated.x.with(0, restated.x[0] / (changes?.variable ?? 1)), plain.x, 1e-4);
}

describe.each([1e-9, 1e9])('a factor of %d', (factor) => {
  test('on an objective does not move the knee under scale = range', () => {
    expectSameKnee({ objective: factor }, 'range');
  });

  describe.each(['none', 'range'] as const)('under scale = %s', (scale) => {
    test.each(['variable', 'inequality', 'equality'])('on a(n) %s does not move the knee', (part) => {
      expectSameKnee({ [part]: factor }, scale);
    });
  });
});

describe.each([1e-8, 1e8])('variables in units of %d, with no start or range to tell their size,', (unit) => {
  const restated = (bound: string, statements: string) =>
    `var u, v ${bound}\nlet x = u / ${unit}\nlet y = v / ${unit}\n${statements}`;

  test('still meet a curved equality', () => {
    expectNear(kneeOf(restated('>= 0', 'minimize a = 2*x\nminimize b = y\nsubject to x^2 * y == 27')).f, [6, 3]);
  });

  test('still trade along a curved valley', () => {
    const valley = '100*(y - x^2)^2';
    const knee = kneeOf(restated('', `minimize a = ${valley} + (x - 1)^2\nminimize b = ${valley} + (x + 2)^2`));
    expectNear(knee.f, [2.25, 2.25]);
    expect(knee.notes).not.toContain('no-tradeoff');
  });
});

describe('scales', () => {
  const LOPSIDED = 'var x\nminimize a = 100 * x^2\nmaximize b = -(x - 2)^2';

  test('none keeps the units, and offers range where the spreads differ more than tenfold', () => {
    const { knee, notes } = solved(LOPSIDED, { command: 'knee' });
    expectDigits(knee!.x, [2 / 101]);
    const note = notes.find(({ code }) => code === 'unbalanced-scales');
    expect(note?.remedy).toMatchObject({ option: 'scale', value: 'range' });
  });

  test('none says nothing of spreads that differ ninefold', () => {
    expect(kneeOf(LOPSIDED.replace('100', '9')).notes).not.toContain('unbalanced-scales');
  });

  test('range divides by the spreads of the pay-off table', () => {
    const result = solved(LOPSIDED, { command: 'knee', scale: 'range' });
    expectNear(result.payoff!.table, [
      [0, -4],
      [400, 0],
    ]);
    expectDigits(
      result.objectives!.map(({ scale }) => scale),
      [400, 4],
    );
    expectNear(result.knee!.f, [100, -1]);
    expect(noteCodes(result)).not.toContain('unbalanced-scales');
  });

  test('explicit scales apply to the Jacobian, and not to the values', () => {
    const knee = kneeOf(LOPSIDED, { scale: [100, 1] });
    expectNear(knee.f, [100, -1]);
    expectNear(knee.jacobian, [
      [-2, 2],
      [2, -2],
    ]);
  });

  test('a spread of zero counts as 1', () => {
    const text = 'var x, y\nminimize a = x^2 + y^2\nminimize b = (x - 2)^2 + y^2\nminimize c = 7 + y^2';
    expectDigits(
      solved(text, { command: 'knee', scale: 'range' }).objectives!.map(({ scale }) => scale),
      [4, 4, 1],
    );
  });
});
