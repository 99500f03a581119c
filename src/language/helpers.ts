import { Evaluation } from '../calculus/evaluation';
import { hasKinks } from '../calculus/kinks/maxima';
import { BOTH, DOWN, UP } from '../calculus/kinks/pressure';
import { reformulate } from '../calculus/kinks/reformulation';
import { liftTotals } from '../calculus/totals';
import { type Constraint, type Hidden, type Model, NOWHERE } from './model';

const PRESSURES = { minimize: DOWN, maximize: UP, '<=': DOWN, '>=': UP, '==': BOTH };

function rowsOf({ objectives, constraints }: Model): number[] {
  return [...objectives, ...constraints].map(({ node }) => node);
}

export function isKinked(model: Model): boolean {
  return hasKinks(model.graph, rowsOf(model));
}

/** Whether `withHelpers` must come before a solver. */
export function needsHelpers(model: Model): boolean {
  return !model.hidden && (model.hasLongTotals === true || isKinked(model));
}

/**
 * The same problem in smooth, sparse formulas: with a helper variable for each kink, and for the links of long running
 * totals. The model's own variables and constraints keep their places.
 */
export function withHelpers(model: Model): Model & { hidden: Hidden } {
  const { graph, objectives, constraints, variables } = model;
  const senses = [...objectives.map(({ sense }) => sense), ...constraints.map(({ relation }) => relation)];
  const { rows: smooth, helpers } = reformulate(
    graph,
    rowsOf(model),
    senses.map((sense) => PRESSURES[sense]),
    model,
  );
  const gapped = [...smooth, ...helpers.flatMap(({ gaps }) => gaps)];
  const { rows, totals } = model.hasLongTotals
    ? liftTotals(graph, gapped, variables.length + helpers.length)
    : { rows: gapped, totals: [] };
  const hiddenRow = (node: number, relation: Constraint['relation']): Constraint => ({
    name: '',
    node,
    relation,
    place: NOWHERE,
  });
  let nextGap = constraints.length;
  const kinks = helpers.map(({ kink, gaps, isTight }) => ({
    kink,
    isTight,
    firstGap: (nextGap += gaps.length) - gaps.length,
  }));
  const added = [...helpers, ...totals.map(() => ({ lower: -Infinity, upper: Infinity }))];
  const extended = (own: Float64Array, more: number[]): Float64Array => Float64Array.from([...own, ...more]);
  return {
    ...model,
    variables: [...variables, ...added.map(() => '')],
    lower: extended(
      model.lower,
      added.map(({ lower }) => lower),
    ),
    upper: extended(
      model.upper,
      added.map(({ upper }) => upper),
    ),
    start: extended(
      model.start,
      added.map(() => NaN),
    ),
    objectives: objectives.map((objective, i) => ({ ...objective, node: rows[i] })),
    constraints: [
      ...constraints.map((constraint, c) => ({ ...constraint, node: rows[objectives.length + c] })),
      ...rows.slice(smooth.length).map((gap) => hiddenRow(gap, '>=')),
      ...totals.map(({ balance }) => hiddenRow(balance, '==')),
    ],
    hidden: { written: model, kinks, totals: totals.map(({ value }) => value) },
  };
}

/** Evaluates a reformulated model as it was written. */
export class WrittenModel {
  private readonly formulas: Evaluation;
  private readonly totals: Evaluation;

  constructor(private readonly hidden: Hidden) {
    const { written, kinks, totals } = hidden;
    this.formulas = new Evaluation(written.graph, [...rowsOf(written), ...kinks.map(({ kink }) => kink)]);
    this.totals = new Evaluation(written.graph, totals);
  }

  /** By node: of the written formulas and of the kinks. The next call overwrites them. */
  valuesAt(x: ArrayLike<number>): Float64Array {
    return this.formulas.at(x);
  }

  /** Gives each helper in x the value of what it stands for. */
  setHelpers(x: number[] | Float64Array): void {
    const { written, kinks, totals } = this.hidden;
    let j = written.variables.length;
    const values = this.formulas.at(x);
    for (const { kink } of kinks) x[j++] = values[kink];
    const sums = this.totals.at(x);
    for (const total of totals) x[j++] = sums[total];
  }
}
