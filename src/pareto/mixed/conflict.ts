import type { Model } from '../../language/model';
import type { Verdict } from '../failure';
import { conflictVerdict } from '../verdicts';

/** Each test is a search over the choices, so a long conflict is thinned by no more than this many. */
const MOST_TESTS = 80;

/**
 * Drops whatever constraints the conflict can do without: Chinneck's deletion filter, on ever smaller blocks.
 * `isInfeasible` must be false where it does not know.
 */
export function conflictOf(model: Model, isInfeasible: (part: Model) => boolean, isCertain: boolean): Verdict {
  const { graph, objectives, constraints, variables } = model;
  const level = objectives.map((objective) => ({ ...objective, node: graph.constant(0) }));
  let members = [...constraints.keys()];
  let tests = 0;
  for (let size = members.length; size > 1;) {
    size = Math.ceil(size / 2);
    for (let from = 0; from < members.length && members.length > 1 && tests++ < MOST_TESTS;) {
      const rest = [...members.slice(0, from), ...members.slice(from + size)];
      if (isInfeasible({ ...model, objectives: level, constraints: rest.map((c) => constraints[c]) })) members = rest;
      else from += size;
    }
  }
  if (members.length === 0)
    return { status: 'infeasible', message: 'No choice was found at which every formula has a value.' };
  const [n, q] = [variables.length, objectives.length];
  return conflictVerdict(
    { model, n, q },
    model,
    members.map((c) => ({ index: n + q + c, side: 0 })),
    isCertain,
  );
}
