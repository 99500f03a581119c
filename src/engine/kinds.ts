import { needsHelpers } from '../language/helpers';
import type { Model, Options } from '../language/model';
import type { Clock } from '../pareto/clock';
import { kinkedProblem } from '../pareto/kinked/problem';
import { isLinear } from '../pareto/linear/form';
import { LinearProblem } from '../pareto/linear/problem';
import { combinationsOf } from '../pareto/mixed/domain';
import { mixedProblem } from '../pareto/mixed/problem';
import { linearised } from '../pareto/mixed/strategy';
import type { ParetoProblem } from '../pareto/problem';
import { smoothProblem } from '../pareto/smooth/problem';
import { isEnumerable, tableProblem } from '../pareto/table/problem';

/** Up to this many designs, looking at each is quicker than loading HiGHS. */
const FEW_DESIGNS = 1e5;
/** The problem that each set of choices leaves gets this many starts, as there may be hundreds of them. */
const HELD_STARTS = 5;

function discreteProblem(model: Model, starts: number | undefined, clock: Clock): ParetoProblem {
  const isFew = model.variables.length === 1 || combinationsOf(model) <= FEW_DESIGNS;
  if (isEnumerable(model) && (isFew || !linearised(model))) return tableProblem(model, clock);
  return mixedProblem(model, (rest, own) => problemOf(rest, { starts: starts ?? HELD_STARTS }, own), clock);
}

/** The one place that picks a kind of problem for a model. A `Failure` if the model cannot be posed. */
export function problemOf(model: Model, { starts }: Options, clock: Clock): ParetoProblem {
  if (model.discrete?.length) return discreteProblem(model, starts, clock);
  if (needsHelpers(model)) return kinkedProblem(model, (smooth) => problemOf(smooth, { starts }, clock));
  return isLinear(model) ? new LinearProblem(model, clock) : smoothProblem(model, starts, clock);
}
