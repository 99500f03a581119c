import type { Result } from '../api/result';
import { objectiveFigure } from './figures';
import { axisLabel } from './format';
import { markSeries } from './marks';
import type { Figure } from './plot/figure';
import { backdropSeries, frontSeries, kneeName, single } from './series';

/** An edited problem's front and knee over the original's, if the two have the same objectives in the same units. */
export function comparisonFigure(original: Result, trial: Result | undefined): Figure | undefined {
  const title = 'The front and its knee';
  if (!trial)
    return original.knee && objectiveFigure(original, title, [...frontSeries(original), ...markSeries(original)]);
  const labelsOf = ({ objectives = [] }: Result): string => objectives.map(axisLabel).join('\n');
  const comparable = original.status === 'ok' && labelsOf(original) === labelsOf(trial);
  return objectiveFigure(trial, title, [
    ...(comparable ? [backdropSeries(original, 'Original front')] : []),
    ...frontSeries(trial, 'What-if front'),
    ...single(`Original ${kneeName(original).toLowerCase()}`, 'formerKnee', comparable ? original.knee : undefined),
    ...single(`What-if ${kneeName(trial).toLowerCase()}`, 'knee', trial.knee),
  ]);
}
