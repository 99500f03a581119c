import type { ParetoPoint } from '../../pareto/point';
import type { ScaledProblem } from '../scaled-problem';
import { traceFront } from './trace';

/** For each of the front's dimensions. */
const OUTLINE_POINTS = 30;

/**
 * A rough front, which shows the pieces and hollows that weights miss. None for a model that is convex or large, or
 * whose choices are searched as a whole.
 */
export function outlineFront(scaled: ScaledProblem): ParetoPoint[] {
  const { problem, q } = scaled;
  return problem.isConvex || problem.isLarge || problem.choices
    ? []
    : traceFront(scaled, OUTLINE_POINTS * (q - 1)).points;
}
