import { expect, test } from 'vitest';
import { Engine } from '../../src/engine/engine';
import { Study } from '../../src/extension/panel/study';
import { toHtml } from '../../src/report';
import { describeFit, fitFigure, fitWarnings } from '../../src/report/fits';
import { resolvePick } from '../../src/report/picks';
import { reader } from '../language/check';

/** With y = a², the front runs from a = 0 to 4, and its knee is at 2. */
const MODEL = 'var a in [0, 4]\nminimize y = fit("r.csv", "y", a)\nminimize z = (a - 4)^2\n';
const EXACT = 'a,y\n0,0\n1,1\n2,4\n3,9\n';

function solverOf(runs: string) {
  const engine = new Engine();
  return async (request) => engine.run({ text: MODEL, readFile: reader({ 'r.csv': runs }) }, request);
}

const messages = (notes) => notes.map(({ message }) => message);

test('a selected design outside the runs is warned of, though the recommendation is inside', async () => {
  const solve = solverOf(EXACT);
  const result = await solve({ command: 'knee' });
  const pick = async (z) => (await resolvePick(result, { by: 'limits', limits: [['z', z]] }, solve))!.selected;
  expect(fitWarnings(result, undefined)).toEqual([]);
  expect(fitWarnings(result, await pick(2.25))).toEqual([]);
  const selected = await pick(0.25);
  expect(messages(fitWarnings(result, selected))).toEqual([expect.stringContaining('a is 3.5 (the runs have 0 to 3)')]);
  expect(toHtml({ ...result, selected }, 'a.moo')).toMatch(/class="note warning"[^>]*><span>At this point, a is 3\.5/);
});

test('the panel says how much of a traced front lies outside the runs', async () => {
  const study = new Study(solverOf(EXACT), { defaults: {}, gridSeconds: 60 }, { front: true }, () => undefined);
  study.start();
  await study.finished();
  const outside = study.result!.front!.filter(({ x }) => x[0] > 3.00001).length;
  expect(messages(fitWarnings(study.result!, undefined))).toEqual([
    expect.stringMatching(new RegExp(`^${outside} of the front.s \\d+ points lie outside`)),
  ]);
});

test('a poor fit is a warning, and has one leave-one-out R² wherever it is given', async () => {
  const result = await solverOf('a,y\n0,1\n1,7\n2,0\n3,9\n4,2\n5,8\n')({ command: 'knee' });
  const [warning] = messages(fitWarnings(result, undefined));
  expect(warning).toContain('That is poor');
  const figure = (text: string) => Number(/leave-one-out R² (?:is|of) (-?\d+\.\d+)/.exec(text)![1]);
  expect(figure(describeFit(result.fits![0]))).toBe(figure(warning));
});

test('the plot has each run at its measured and its fitted value', async () => {
  // These are a² plus a multiple of the cubic that is orthogonal to every quadratic on 0, 1, 2, 3.
  const { fits } = await solverOf('a,y\n0,-0.1\n1,1.3\n2,3.7\n3,9.1\n')({ command: 'knee' });
  const { axes, series } = fitFigure(fits![0]);
  expect(axes.map(({ value }) => series[0].spots.map(value))).toEqual([
    [-0.1, 1.3, 3.7, 9.1],
    [0, 1, 4, 9].map((value) => expect.closeTo(value, 9)),
  ]);
  expect(describeFit(fits![0])).toContain('Its largest miss is 0.3.');
});
