import { brief, insertAt, quoted, replaceWith } from '../finding';
import type { Cursor } from './cursor';
import type { ExpressionParser } from './expressions';
import { RESERVED } from './keywords';
import type { Token } from './lexer';
import type { Comparison } from './tree';

const MOST_LABEL_TOKENS = 40;
const FORMS = "'λ = [0.5, 0.5]' or a limit such as 'cost <= 8000'";

/** Whether an `at` goes on with weights, or with a slip for them. An objective may be called `λ` too. */
export function atWeights(cursor: Cursor): boolean {
  if (cursor.at('[')) return true;
  if (cursor.token.kind !== 'name') return false;
  const [next, third] = [cursor.peek(1), cursor.peek(2)];
  if (!cursor.atWord('λ') && !cursor.atWord('lambda'))
    return ['=', '==', ':'].some((symbol) => cursor.at(symbol, next)) && cursor.at('[', third);
  if (cursor.at('[', next)) return !cursor.at(']', cursor.peek(3));
  return !['<', '<=', '>', '>='].some((symbol) => cursor.at(symbol, next));
}

/** A result writes `f[offshore wind]`, which a formula would take for a product with its sign left out. */
function checkLabel(cursor: Cursor): void {
  if (cursor.token.kind !== 'name' || !cursor.at('[', cursor.peek(1))) return;
  const isWord = ({ kind, text }: Token): boolean => kind === 'number' || (kind === 'name' && !RESERVED.has(text));
  for (let first = 2; first < MOST_LABEL_TOKENS;) {
    let next = first;
    while (next < MOST_LABEL_TOKENS && isWord(cursor.peek(next))) next++;
    const goesOn = cursor.at(',', cursor.peek(next));
    if (!goesOn && !cursor.at(']', cursor.peek(next))) return;
    if (next - first > 1) {
      const label = { start: cursor.peek(first).start, end: cursor.peek(next - 1).end };
      const meant = `"${cursor.textOf(label)}"`;
      return cursor.fail(
        label,
        `A label that is not one word goes in quotes: ${brief(meant)}.`,
        replaceWith(label, meant),
      );
    }
    if (!goesOn) return;
    first = next + 1;
  }
}

function checkLimit(cursor: Cursor, limit: Comparison): void {
  const [left, right] = limit.operands;
  const first = limit.relations.at(0);
  if (!first) {
    if (cursor.token.kind === 'name' && !cursor.token.firstOnLine && left.kind === 'name')
      cursor.fail(left, `A candidate's name goes in quotes, as in 'at "Plan B" cost <= 8000'.`);
    else if (cursor.done || cursor.token.firstOnLine || cursor.at(',') || cursor.at(';'))
      cursor.fail(left, `Expected ${FORMS}, not ${quoted(cursor.textOf(left))}.`);
    else cursor.expected("'<=' or '>='");
  } else if (limit.relations.length > 1) {
    cursor.fail(
      limit,
      "A limit has one side: '<=' on what is minimised, '>=' on what is maximised. Part two with ','.",
    );
  } else if (!/^[<>]/.test(first.relation)) {
    cursor.fail(first, "A limit takes '<=' if its objective is minimised, and '>=' if it is maximised.");
  } else if (left.kind === 'number' && right.kind !== 'number') {
    const turned = `${cursor.textOf(right)} ${first.relation.startsWith('<') ? '>=' : '<='} ${cursor.textOf(left)}`;
    cursor.fail(limit, `A limit starts with its objective: ${quoted(turned)}.`, replaceWith(limit, turned));
  }
}

/** `range >= 400, price <= 35000` */
export function parseLimits(cursor: Cursor, expressions: ExpressionParser): Comparison[] {
  const limits: Comparison[] = [];
  if (cursor.at(':'))
    cursor.fail(cursor.token, "No ':' goes here.", { ...replaceWith(cursor.advance(), ''), title: "Remove ':'" });
  do {
    const { previous, token } = cursor;
    if (cursor.done) cursor.expected(limits.length > 0 ? 'another limit' : FORMS);
    if (limits.length > 0 && token.kind === 'number' && token.start === previous.end)
      cursor.fail(previous, 'A number holds no comma, only a decimal point.');
    checkLabel(cursor);
    const limit = expressions.comparison();
    checkLimit(cursor, limit);
    limits.push(limit);
  } while (cursor.accept(','));
  const { token, previous } = cursor;
  if (cursor.atWord('and'))
    cursor.fail(token, "Part two limits with ','.", replaceWith({ start: previous.end, end: token.end }, ','));
  else if (
    token.kind === 'name' &&
    ['<=', '>='].some((symbol) => cursor.at(symbol, cursor.peek(1))) &&
    !token.firstOnLine
  )
    cursor.fail(token, "Part two limits with ','.", insertAt(previous.end, ','));
  return limits;
}
