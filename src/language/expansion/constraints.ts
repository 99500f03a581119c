import { Finding } from '../finding';
import type { Lines } from '../lines';
import type { Constraint } from '../model';
import { plainText } from '../syntax/plain';
import type { ConstraintStatement } from '../syntax/tree';
import { Sum } from './algebra';
import type { Evaluator } from './evaluator';
import { iterate } from './iteration';
import { entryName, entryOf, indicesOf, type Scalar, sizeOf, type Value } from './values';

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
  const { operands, relations } = body;
  const place = lines.place(statement);
  const spans = relations.map((_, k) => ({ start: operands[k].start, end: operands[k + 1].end }));
  const labels = spans.map((span) => name?.text ?? plainText(source, span));

  function compare(k: number, left: Value, right: Value, indices: (number | string)[]): void {
    const relation = RELATIONS[relations[k].relation];
    const shape = algebra.commonShape([left, right], (side) => operands[k + side]);
    const size = sizeOf(shape);
    if (shape.length > 0) algebra.budget.spend(size * TERMS_PER_CONSTRAINT, spans[k]);
    const label = name || shape.length === 0 ? labels[k] : `(${labels[k]})`;
    for (let entry = 0; entry < size; entry++) {
      const a = entryOf(left, entry);
      const b = entryOf(right, entry);
      if (isLifted(a, b, relation)) continue;
      const sum = new Sum();
      sum.add(a, 1);
      sum.add(b, -1);
      if (!Number.isFinite(sum.offset)) {
        throw new Finding('value', spans[k], `${algebra.quote(spans[k])} cannot hold, since a side is infinite.`);
      }
      const all = shape.length === 0 ? indices : [...indices, ...indicesOf(shape, entry)];
      constraints.push({
        name: entryName(label, all),
        node: algebra.node(algebra.total(sum, spans[k])),
        relation,
        place,
      });
    }
  }

  function expand(): void {
    const indices = loops.map((loop) => evaluator.indexOf(loop));
    const [first, second] = operands[0].kind === 'column' ? operands : operands.toReversed();
    if (first.kind === 'column' && second.kind === 'text') {
      const row = evaluator.rowOf(first);
      const { values, sources } = row.matches(first.heading, second.text, second);
      const fails = relations[0].relation === '==' ? values.map((value) => 1 - value) : values;
      return compare(0, row.term({ values: fails, sources }), 0, indices);
    }
    if (relations.some(({ relation }) => relation === '!='))
      throw new Finding('syntax', body, "A constraint cannot use '!='. Choose a side with '<=' or '>='.");
    let left = evaluator.evaluate(operands[0]);
    for (let k = 0; k < relations.length; k++) {
      const right = evaluator.evaluate(operands[k + 1]);
      compare(k, left, right, indices);
      left = right;
    }
  }

  const cost = evaluator.costs.of(body) + relations.length * TERMS_PER_CONSTRAINT;
  if (loops.length === 0) {
    algebra.budget.spend(cost, body);
    return expand();
  }
  const relation = RELATIONS[relations[0].relation];
  const take = (difference: Scalar, pass: number, indices: Float64Array[]): void => {
    const name = entryName(
      labels[0],
      indices.map((column, k) => evaluator.indexOf(loops[k], column[pass])),
    );
    constraints.push({ name, node: algebra.node(difference), relation, place });
  };
  const many = relations.length === 1 ? { formula: operands[0], subtracted: operands[1], take } : undefined;
  iterate(evaluator, loops, { cost, at: { start: loops[0].start, end: body.end }, one: expand, many });
}
