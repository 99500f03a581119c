import { needsHelpers } from '../language/helpers';
import type { Model, Options } from '../language/model';
import type { Clock } from '../pareto/clock';
import { kinkedProblem } from '../pareto/kinked/problem';
import { isLinear } from '../pareto/linear/form';
import { LinearProblem } from '../pareto/linear/problem';
import type { ParetoProblem } from '../pareto/problem';
import { smoothProblem } from '../pareto/smooth/problem';
import { isEnumerable, tableProblem } from '../pareto/table/problem';

/** The one place that picks a kind of problem for a model. A `Failure` if the model cannot be posed. */
export function problemOf(model: Model, { starts }: Options, clock: Clock): ParetoProblem {
  if (isEnumerable(model)) return tableProblem(model, clock);
  if (needsHelpers(model)) return kinkedProblem(model, (smooth) => problemOf(smooth, { starts }, clock));
  return isLinear(model) ? new LinearProblem(model, clock) : smoothProblem(model, starts, clock);
}
