import { insertAt, quoted } from '../finding';
import type { Cursor } from './cursor';
import { type Comparison, type ConstraintStatement, type Expression, isCondition } from './tree';
import { isDiscreteWord, misplacedKind, strictInequality } from './variables';

export const NO_UNEQUAL = "A constraint cannot use '!='. Choose a side with '<=' or '>='.";
export const INDEXED_CONSTRAINT = "Put the indices after a label, as in 'subject to limit[i in 1..n]: x[i] <= 1'.";

/** The comparisons that must all hold, but for those within an `or` or a `not`. */
function comparisonsOf(body: Expression): Comparison[] {
  if (body.kind === 'group') return comparisonsOf(body.inner);
  return body.kind === 'and' ? body.operands.flatMap(comparisonsOf) : body.kind === 'comparison' ? [body] : [];
}

export function checkRelations(cursor: Cursor, statement: ConstraintStatement, hasChoices: boolean): void {
  const { body } = statement;
  const { token } = cursor;
  if (token.kind === 'name' && isDiscreteWord(token.text)) cursor.error ??= misplacedKind(token);
  if (cursor.atWord('for') || cursor.atWord('forall') || token.text === '∀') {
    cursor.fail(token, INDEXED_CONSTRAINT);
  } else if (cursor.at(':') || (token.kind === 'name' && !token.firstOnLine && cursor.at(':', cursor.peek(1)))) {
    cursor.fail(token, "A label is one name, with or without ranges, as in 'subject to limit[i in 1..n]: x[i] <= 1'.");
  } else if (cursor.atWord('in')) {
    cursor.fail(token, "Write an interval as a chain, as in '0 <= x <= 1'.");
  } else if (cursor.atWord('and') || (cursor.at(',') && cursor.peek(1).kind !== 'number')) {
    cursor.fail(token, "Give each constraint a 'subject to' line of its own.");
  } else if (
    (body.kind === 'comparison' ? body.relations.length === 0 : !isCondition(body)) &&
    (cursor.done || cursor.at(';') || token.firstOnLine)
  ) {
    cursor.fail(
      body,
      `A constraint compares two sides with '<=', '>=' or '==', as in ${quoted(`${cursor.textOf(body)} <= 0`)}.`,
    );
  }
  if (body.kind === 'comparison') checkRunOn(cursor, statement, body);
  for (const { relation, ...at } of comparisonsOf(body).flatMap(({ relations }) => relations)) {
    if (relation === '!=' && !hasChoices) cursor.fail(at, NO_UNEQUAL);
    if (relation.length === 1) statement.warning ??= strictInequality(at, relation);
  }
}

/** In a list of constraints under one keyword, a line that starts with a minus would join the one above, unseen. */
function checkRunOn(cursor: Cursor, { keyword, name }: ConstraintStatement, body: Comparison): void {
  const isBlock = !name && /[\r\n]/.test(cursor.textOf({ start: keyword.end, end: body.start }));
  for (const middle of body.operands.slice(1, -1)) {
    if (middle.kind !== 'sum') continue;
    middle.operators.forEach((operator, k) => {
      const { start } = middle.operands[k + 1];
      const sign = /[\r\n][^\S\r\n]*([^\s#]([^\S\r\n]*))$/.exec(
        cursor.textOf({ start: middle.operands[k].end, end: start }),
      );
      if (operator !== '-' || !sign || (sign[2] !== '' && !isBlock)) return;
      const at = { start: start - sign[1].length, end: start - sign[2].length };
      cursor.fail(
        at,
        "This line would go on with the constraint above. Put 'subject to' before it if it is a new one, " +
          "or else move the '-' to the end of the line above.",
        insertAt(at.start, 'subject to '),
      );
    });
  }
}
