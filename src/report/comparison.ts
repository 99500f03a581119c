import type { Result } from '../api/result';
import { leadOf, setsKneeAside } from './lead';
import { objectiveFigure } from './figures';
import { axisLabel } from './format';
import { markSeries } from './highlights';
import type { Figure } from './plot/figure';
import { backdropSeries, frontSeries, kneeName, single } from './series';

/** An edited problem's front and recommended point over the original's, if their objectives and units are the same. */
export function comparisonFigure(original: Result, trial: Result | undefined): Figure | undefined {
  const title = 'The front and its knee';
  if (!trial)
    return original.knee && objectiveFigure(original, title, [...frontSeries(original), ...markSeries(original)]);
  const labelsOf = ({ objectives = [] }: Result): string => objectives.map(axisLabel).join('\n');
  const comparable = original.status === 'ok' && labelsOf(original) === labelsOf(trial);
  const areKnees = !setsKneeAside(trial) && !(comparable && setsKneeAside(original));
  const nameOf = (result: Result): string => (areKnees ? kneeName(result).toLowerCase() : 'recommendation');
  return objectiveFigure(trial, areKnees ? title : 'The front and its recommended point', [
    ...(comparable ? [backdropSeries(original, 'Original front')] : []),
    ...frontSeries(trial, 'What-if front'),
    ...single(`Original ${nameOf(original)}`, 'formerKnee', comparable ? leadOf(original) : undefined),
    ...single(`What-if ${nameOf(trial)}`, 'knee', leadOf(trial)),
  ]);
}
