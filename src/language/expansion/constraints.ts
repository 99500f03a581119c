import { Finding } from '../finding';
import type { Lines, Span } from '../lines';
import type { Constraint } from '../model';
import { plainText } from '../syntax/plain';
import { NO_UNEQUAL } from '../syntax/relations';
import type { Comparison, ConstraintStatement, Expression, Logic } from '../syntax/tree';
import { Sum } from './algebra';
import { compareVarying, isTextual, truthOf } from './conditions';
import type { Evaluator } from './evaluator';
import { iterate } from './iteration';
import { leastAboveZero } from './steps';
import { conjunction, indicator, isByRow, negation, type Truth } from './truths';
import { entryName, entryOf, indicesOf, type Scalar, sizeOf, Term, type Value } from './values';

/** A constraint's name and record take the memory of about this many terms. */
const TERMS_PER_CONSTRAINT = 8;
const RELATIONS = { '<': '<=', '<=': '<=', '>': '>=', '>=': '>=', '==': '==', '!=': '==' } as const;

/** Whether an infinite side lifts the limit, as in `x <= inf`. */
function isLifted(left: Scalar, right: Scalar, relation: Constraint['relation']): boolean {
  if (relation === '==') return false;
  return relation === '<=' ? right === Infinity || left === -Infinity : left === Infinity || right === -Infinity;
}

/** Adds one constraint for each index, comparison and entry. */
export function expandConstraint(
  statement: ConstraintStatement,
  evaluator: Evaluator,
  source: string,
  lines: Lines,
  constraints: Constraint[],
): void {
  const { algebra } = evaluator;
  const { name, loops, body } = statement;
  const place = lines.place(statement);
  const hasChoices = evaluator.chosen.size + evaluator.discrete.size > 0;
  const labelOf = (span: Span): string => name?.text ?? plainText(source, span);

  /** As a number that is 0 where the condition holds, and 1 where it fails. */
  function demand(truth: Truth, fullName: string, at: Span): void {
    const node = algebra.node(indicator(negation(evaluator, truth, at)));
    constraints.push({ name: fullName, node, relation: '==', place });
  }

  function compare(
    { operands, relations }: Comparison,
    k: number,
    left: Value,
    right: Value,
    indices: (number | string)[],
  ): void {
    const written = relations[k].relation;
    const relation = RELATIONS[written];
    const span = { start: operands[k].start, end: operands[k + 1].end };
    const shape = algebra.commonShape([left, right], (side) => operands[k + side]);
    const size = sizeOf(shape);
    if (shape.length > 0) algebra.budget.spend(size * TERMS_PER_CONSTRAINT, span);
    const label = name || shape.length === 0 ? labelOf(span) : `(${labelOf(span)})`;
    for (let entry = 0; entry < size; entry++) {
      const a = entryOf(left, entry);
      const b = entryOf(right, entry);
      if (isLifted(a, b, relation)) continue;
      const sum = new Sum();
      sum.add(a, 1);
      sum.add(b, -1);
      if (!Number.isFinite(sum.offset)) {
        throw new Finding('value', span, `${algebra.quote(span)} cannot hold, since a side is infinite.`);
      }
      const fullName = entryName(label, shape.length === 0 ? indices : [...indices, ...indicesOf(shape, entry)]);
      let difference = algebra.total(sum, span);
      if (written !== relation) {
        const mayJump = evaluator.chosen.size > 0 || written === '!=';
        const truth = mayJump ? compareVarying(evaluator, a, written, b, span) : undefined;
        if (isByRow(truth) || (written === '!=' && truth !== undefined)) {
          evaluator.noteStrictness(statement, true);
          demand(truth, fullName, span);
          continue;
        }
        if (written === '!=') throw new Finding('syntax', relations[k], NO_UNEQUAL);
        const sign = written === '>' ? 1 : -1;
        const gap = difference instanceof Term && leastAboveZero(evaluator, difference, sign);
        if (gap) difference = algebra.affine(difference as Term, 1, -sign * gap, span);
        evaluator.noteStrictness(statement, Boolean(gap));
      }
      constraints.push({ name: fullName, node: algebra.node(difference), relation, place });
    }
  }

  /** What depends on several choices is counted and not multiplied, which keeps a linear model linear. */
  function demandAny({ operands }: Logic, fullName: string, at: Span): void {
    const count = new Sum();
    let isCounted = false;
    let none: Truth = true;
    for (const operand of operands) {
      const truth = truthOf(evaluator, operand, statement);
      if (truth === true) return demand(true, fullName, at);
      if (truth instanceof Term || (isByRow(truth) && isByRow(none) && truth.row !== none.row)) {
        count.add(indicator(truth), 1);
        isCounted = true;
      } else none = conjunction(evaluator, none, negation(evaluator, truth, at), at);
    }
    const others = negation(evaluator, none, at);
    if (!isCounted) return demand(others, fullName, at);
    count.add(indicator(others), 1);
    count.add(-1, 1);
    constraints.push({ name: fullName, node: algebra.node(algebra.total(count, at)), relation: '>=', place });
  }

  function hasText({ operands }: Comparison): boolean {
    return (
      hasChoices &&
      operands.some(
        (a, k) => k > 0 && (isTextual(evaluator, a, operands[k - 1]) || isTextual(evaluator, operands[k - 1], a)),
      )
    );
  }

  function expand(part: Expression): void {
    if (part.kind === 'group') return expand(part.inner);
    if (part.kind === 'and') return part.operands.forEach(expand);
    const indices = loops.map((loop) => evaluator.indexOf(loop));
    if (part.kind === 'or') return demandAny(part, entryName(labelOf(part), indices), part);
    if (part.kind !== 'comparison' || hasText(part))
      return demand(truthOf(evaluator, part, statement), entryName(labelOf(part), indices), part);
    let left = evaluator.evaluate(part.operands[0]);
    for (let k = 0; k < part.relations.length; k++) {
      const right = evaluator.evaluate(part.operands[k + 1]);
      compare(part, k, left, right, indices);
      left = right;
    }
  }

  const [first, ...others] = body.kind === 'comparison' ? body.relations : [];
  const cost = evaluator.costs.of(body) + (1 + others.length) * TERMS_PER_CONSTRAINT;
  if (loops.length === 0) {
    algebra.budget.spend(cost, body);
    return expand(body);
  }
  const label = labelOf(body);
  const take = (difference: Scalar, pass: number, indices: Float64Array[]): void => {
    const name = entryName(
      label,
      indices.map((column, k) => evaluator.indexOf(loops[k], column[pass])),
    );
    constraints.push({ name, node: algebra.node(difference), relation: RELATIONS[first.relation], place });
  };
  const isPlain =
    body.kind === 'comparison' && others.length === 0 && (!hasChoices || RELATIONS[first.relation] === first.relation);
  const many = isPlain ? { formula: body.operands[0], subtracted: body.operands[1], take } : undefined;
  iterate(evaluator, loops, { cost, at: { start: loops[0].start, end: body.end }, one: () => expand(body), many });
}
