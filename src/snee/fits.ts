import type { Note, Result, Sample } from '../api/result';
import { grouped, plural, written } from '../language/finding';
import type { Fit, FitQuality, Model } from '../language/model';
import { listed } from '../pareto/wording';

/** A design on a bound that is the runs' own end may lie this share of their range beyond it. */
const ROUNDING = 1e-6;
/** Below this leave-one-out R², most of what varies between the runs is not predicted. */
export const POOR = 0.5;

/**
 * Within every range, a point may still be far from runs that lie along a line. With this leverage, the fit there
 * errs ten times as much as a run does. The corners of the usual designs stay below it.
 */
const FAR_LEVERAGE = 100;

function describeQuality({ column, path, runs, r2LeaveOneOut }: FitQuality): string {
  const what = `${column} is a quadratic fitted to ${plural(runs, 'run')} of ${path}`;
  if (r2LeaveOneOut === null)
    return `${what}. It has no leave-one-out R², since the other runs cannot predict some run: add runs to test it.`;
  // Rounded down, so that a fit that misses is never said to have 1.
  const shown = Math.floor(r2LeaveOneOut * 1000 + ROUNDING) / 1000;
  const verdict = r2LeaveOneOut < POOR ? ' That is poor: check any answer with a new run.' : '';
  return `${what}, with a leave-one-out R² of ${shown}.${verdict}`;
}

function describeSkipped({ skipped, quality: { path, column } }: Fit): string[] {
  const [has, is] = skipped === 1 ? ['lacks', 'is'] : ['lack', 'are'];
  return skipped > 0
    ? [`${plural(skipped, 'row')} of ${path} ${has} a number for the fit of ${column}, and ${is} left out.`]
    : [];
}

/** Which of the points that a reader acts on lie outside the runs, and how much of a front does. */
function extrapolations(model: Model, fits: Fit[], result: Result): string[] {
  const inputs = fits.flatMap((fit) => fit.inputs);
  const outside = ({ x }: Sample): string[] => {
    const values = model.graph.valuesAt(x);
    const phrases = inputs.flatMap(({ name, node, low, high }) => {
      const value = values[node];
      if (!(Math.max(low - value, value - high) > ROUNDING * (high - low))) return [];
      const isTold = Number(written(value, 4)) < low || Number(written(value, 4)) > high;
      return `${name} is ${written(value, isTold ? 4 : 12)} (the runs have ${written(low)} to ${written(high)})`;
    });
    if (phrases.length > 0) return [...new Set(phrases)];
    const far = fits.filter((fit) => fit.leverageAt(fit.inputs.map(({ node }) => values[node])) > FAR_LEVERAGE);
    const names = far.map((fit) =>
      listed(
        fit.inputs.map(({ name }) => name),
        Infinity,
      ),
    );
    return [...new Set(names)].map((each) => `no run is near in ${each}`);
  };
  const { recommended, knee, point, candidates = [], front = [], subfront } = result;
  const points: [string, Sample | undefined][] = [
    [recommended?.basis === 'knee' ? 'the knee' : 'the recommended point', recommended],
    ['the knee', recommended?.basis === 'knee' ? undefined : knee],
    ['this point', point],
    ['the centre', recommended || knee || point ? undefined : subfront?.centres[0]],
    ...candidates.map((candidate): [string, Sample] => [candidate.name, candidate]),
  ];
  const sentences = points.flatMap(([name, sample]) => {
    const phrases = sample ? outside(sample) : [];
    return phrases.length > 0 ? `At ${name}, ${listed(phrases, Infinity)}.` : [];
  });
  const count = front.filter((sample) => outside(sample).length > 0).length;
  const lie = count === 1 ? 'lies' : 'lie';
  return count === 0
    ? sentences
    : [...sentences, `${grouped(count)} of the front's ${plural(front.length, 'point')} ${lie} outside the runs.`];
}

/** Says how well each `fit` matches its runs, and where an answer leaves them. */
export function withFits(model: Model, result: Result): Result {
  const { fits } = model;
  if (!fits) return result;
  const distinct = [
    ...new Map(
      fits.map((fit) => [JSON.stringify([fit.quality.path, fit.quality.column, fit.quality.variables]), fit]),
    ).values(),
  ];
  const beyond = extrapolations(model, fits, result);
  const isSkip = ({ code }: Note): boolean => code === 'skipped-rows';
  const note = (code: Note['code'], sentences: string[]): Note[] =>
    sentences.length > 0 ? [{ code, message: sentences.join(' ') }] : [];
  const advice = 'A fit is a guess outside its runs: add runs there, or narrow the bounds.';
  const notes = [
    ...result.notes.filter((other) => !isSkip(other)),
    ...note('extrapolated', beyond.length > 0 ? [...beyond, advice] : []),
    ...note('skipped-rows', [
      ...result.notes.filter(isSkip).map(({ message }) => message),
      ...distinct.flatMap(describeSkipped),
    ]),
    ...note(
      'fitted',
      distinct.map(({ quality }) => describeQuality(quality)),
    ),
  ];
  return { ...result, fits: distinct.map(({ quality }) => quality), notes };
}
