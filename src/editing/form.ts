import { type Curvature, curvatureOf } from '../calculus/curvature';
import { Op } from '../calculus/operations';
import { isKinked, withHelpers } from '../language/helpers';
import type { Model, Objective } from '../language/model';

function describeCurvature({ degree, convex, concave }: Curvature, sense: string): string {
  if (degree === 'constant' || degree === 'linear') return degree;
  const wanted = sense === 'minimize' ? 'convex' : 'concave';
  if (sense === 'minimize' ? convex : concave) return `${degree}, provably ${wanted}`;
  const other = convex ? 'convex' : concave ? 'concave' : undefined;
  return `${degree}, ${other ? `${other} and so hard to ${sense}` : `not provably ${wanted}`}`;
}

/** By the reformulation that the solver would be given. */
function describeKinked(alone: Model): string {
  const { graph, objectives, constraints, lower, upper, hidden } = withHelpers(alone);
  const [own, ...gaps] = curvatureOf(
    graph,
    [...objectives, ...constraints].map(({ node }) => node),
    lower,
    upper,
  );
  const { sense } = objectives[0];
  if (hidden.kinks.length === 0) return describeCurvature(own, sense);
  const isLinear = [own, ...gaps].every(({ degree }) => degree === 'linear');
  const isProved =
    (sense === 'minimize' ? own.convex : own.concave) &&
    gaps.every(({ concave }) => concave) &&
    hidden.kinks.every(({ isTight }) => !isTight);
  const wanted = sense === 'minimize' ? 'convex' : 'concave';
  return `${isLinear ? 'piecewise linear' : 'nonlinear with kinks'}, ${isProved ? '' : 'not '}provably ${wanted}`;
}

/** What can be proved of an objective's shape, in a few words. */
export function formOf(model: Model, objective: Objective): string {
  const { graph, choices } = model;
  const reached = choices && graph.reachable([objective.node]);
  if (reached?.some((isUsed, node) => isUsed && graph.op[node] === Op.Lookup)) {
    const count = reached.reduce((sum, isUsed, node) => sum + Number(isUsed && graph.op[node] === Op.Variable), 0);
    return count === 1 ? 'one number for each row' : 'a formula in a chosen row and other variables';
  }
  const alone = { ...model, objectives: [objective], constraints: [], hasLongTotals: false };
  if (isKinked(alone)) return describeKinked(alone);
  return describeCurvature(curvatureOf(model.graph, [objective.node], model.lower, model.upper)[0], objective.sense);
}
