import { needsHelpers, withHelpers } from '../../language/helpers';
import type { Discrete, Model } from '../../language/model';
import type { Clock } from '../clock';
import { isLinear } from '../linear/form';
import { BranchAndBound } from './branch-and-bound';
import { combinationsOf, countOf } from './domain';
import { Enumeration } from './enumeration';
import type { Pose } from './held';
import type { HeldProblems } from './held-problems';
import { curvesOfOne, rowVariables, withIndicators } from './indicators';
import { IntegerProgramme } from './integer-programme';
import { ContinuousRelaxation } from './relaxation';
import type { ChoiceSearch } from './search';

/** Up to this many combinations, trying each is quicker than a tree. */
const FEW = 16;
/** Where bounds would be only local, trying each is the surer way up to this many, and more for rows of tables. */
const SEVERAL = 512;
const SEVERAL_ROWS = 5000;
/** A curve of an integer with up to this many values is made linear by a binary for each. */
const TABULATED = 200;

/** The model in whole numbers and linear formulas, if it can be put so. */
export function linearised(model: Model): Model | undefined {
  const curves = curvesOfOne(model);
  const listed = (model.discrete ?? []).filter(({ values }) => values);
  const curved = (model.discrete ?? []).filter(
    (each) => !each.values && curves.has(each.variable) && countOf(each, model) <= TABULATED,
  );
  // A kink that keeps the problem linear is better left to its helper variable.
  for (const expanded of curved.length > 0 ? [listed, [...listed, ...curved]] : [listed]) {
    const whole = withIndicators(model, expanded, curves);
    const smooth = needsHelpers(whole) ? withHelpers(whole) : whole;
    if (isLinear(smooth)) return smooth;
  }
  return undefined;
}

/** Picks how the choices are searched. */
export function searchFor(problems: HeldProblems, pose: Pose, clock: Clock): ChoiceSearch {
  const { model } = problems;
  const linear = linearised(model);
  if (linear) return new BranchAndBound(new IntegerProgramme(linear, clock), problems);
  const combinations = combinationsOf(model);
  const rows = rowVariables(model);
  if (combinations <= (rows.length > 0 ? SEVERAL_ROWS : FEW)) return new Enumeration(problems, clock);
  const curves = curvesOfOne(model);
  const relax = (expanded: Discrete[]): ContinuousRelaxation => {
    const whole = withIndicators(model, expanded, curves);
    return new ContinuousRelaxation(whole, pose({ ...whole, discrete: undefined, choices: undefined }, clock));
  };
  const plain = relax(rows);
  if (plain.isExact) return new BranchAndBound(plain, problems);
  if (combinations <= SEVERAL) return new Enumeration(problems, clock);
  // Steps in one variable, such as a fixed charge, may be all that is not convex.
  const curved = (model.discrete ?? []).filter((each) => curves.has(each.variable) && !rows.includes(each));
  const binaries = curved.reduce((sum, each) => sum + countOf(each, model), 0);
  const tabulated = binaries > 0 && binaries <= TABULATED ? relax([...rows, ...curved]) : undefined;
  return new BranchAndBound(tabulated?.isExact ? tabulated : plain, problems);
}
