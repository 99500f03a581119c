import { Finding, replaceWith } from '../finding';
import type { Span } from '../lines';
import type { Cursor } from './cursor';
import type { ExpressionParser } from './expressions';
import type { Declarator, VariableStatement } from './tree';

const DISCRETE = /^(integers?|binary|int|bin|bool|boolean)$/i;

export function continuousOnly(at: Span): Finding {
  return new Finding(
    'not-smooth',
    at,
    'Snee handles continuous variables only, not integer or binary ones. ' +
      'Let the variable range over an interval, and round the answer.',
  );
}

export function isDiscreteWord(word: string): boolean {
  return DISCRETE.test(word);
}

/** `<` and `>` are read as `<=` and `>=`. */
export function strictInequality(at: Span, symbol: string): Finding {
  const message =
    `'${symbol}' is read as '${symbol}=', since a solution may lie right on the limit. ` + `Write '${symbol}='.`;
  return new Finding('strict-inequality', at, message, replaceWith(at, `${symbol}=`));
}

function parseDeclarator(cursor: Cursor, parser: ExpressionParser): Declarator | undefined {
  const next = cursor.peek(1);
  const afterComma = cursor.at(',', cursor.previous);
  if (
    isDiscreteWord(cursor.token.text) &&
    next.kind === 'name' &&
    !next.firstOnLine &&
    !/^(in|start)$/i.test(next.text)
  ) {
    const word = cursor.advance();
    cursor.error ??= continuousOnly(word);
  }
  if (cursor.token.kind === 'number' && /^[<>]/.test(next.text)) {
    cursor.fail(cursor.token, "Write the name first and then its bounds, as in 'var x in [0, 1]'.");
  }
  const name = parser.name("the variable's name");
  if (name && afterComma && /^(integer|binary)$/i.test(name.text)) {
    cursor.error ??= continuousOnly(name);
  }
  if (!name) return undefined;
  const advice =
    `Give only the size, in square brackets: ` +
    `${name.text}[n] has the entries 1 to n, and ${name.text}[Plant] those of a set.`;
  if (cursor.at('(')) cursor.fail(cursor.token, advice);
  if (cursor.at('[') && cursor.atWord('in', cursor.peek(2))) cursor.fail(cursor.peek(1), advice);
  const sizes = cursor.at('[') ? parser.indices(cursor.advance()) : [];
  const range = sizes.find(({ kind }) => kind === 'range');
  if (range) cursor.fail(range, advice);
  return { start: name.start, end: cursor.previous.end, name, sizes };
}

function parseInterval(cursor: Cursor, parser: ExpressionParser, statement: VariableStatement): void {
  const open = cursor.token;
  if (open.text === '{' || isDiscreteWord(open.text)) cursor.error ??= continuousOnly(open);
  if (!cursor.accept('[')) return cursor.expected('bounds such as [0, 1]');
  statement.lower = parser.expression();
  if (cursor.at('..') || cursor.at(';')) {
    cursor.fail(cursor.token, "Put ',' between the bounds, as in [0, 1].", replaceWith(cursor.token, ','));
  }
  if (!cursor.accept(',')) return cursor.expected("',' and the upper bound");
  statement.upper = parser.expression();
  if (cursor.at(',')) cursor.fail(cursor.token, "Bounds are two values, [lower, upper]. Decimals take a '.'.");
  parser.close(open, ']');
}

/** Reads one of the unit, the bounds and the start, if one comes next. */
function parseClause(cursor: Cursor, parser: ExpressionParser, statement: VariableStatement): boolean {
  const { token } = cursor;
  const once = (given: unknown, what: string): void => {
    if (given) cursor.fail(token, `${what} given twice. Remove one.`);
  };
  if (token.kind === 'string') {
    once(statement.unit, 'The unit is');
    statement.unit = cursor.takeText();
  } else if (cursor.acceptWord('in')) {
    once(statement.lower ?? statement.upper, 'A bound is');
    parseInterval(cursor, parser, statement);
  } else if (cursor.acceptWord('start')) {
    once(statement.initial, 'The start is');
    if (cursor.at('='))
      cursor.fail(cursor.token, "Write the value right after 'start', with no '='.", {
        ...replaceWith(cursor.token, ' '),
        title: "Remove '='",
      });
    statement.initial = parser.expression();
  } else if (token.kind === 'symbol' && '<>'.includes(token.text[0])) {
    const side = cursor.advance().text[0] === '>' ? 'lower' : 'upper';
    once(statement[side], `The ${side} bound is`);
    if (token.text.length === 1) statement.warning ??= strictInequality(token, token.text);
    statement[side] = parser.expression();
  } else return false;
  return true;
}

/** What follows `var`. */
export function parseVariables(cursor: Cursor, parser: ExpressionParser, statement: VariableStatement): void {
  do {
    const declarator = parseDeclarator(cursor, parser);
    if (declarator) statement.declarators.push(declarator);
  } while (cursor.accept(','));
  let clauses = 0;
  while (parseClause(cursor, parser, statement)) clauses++;
  const { token } = cursor;
  if (cursor.done || cursor.at(';') || token.firstOnLine) return;
  const word = cursor.at(',') || cursor.at(':') ? cursor.peek(1) : token;
  if (word.kind === 'name' && isDiscreteWord(word.text)) cursor.error ??= continuousOnly(word);
  else if (cursor.at('=') && !/^[<>]/.test(cursor.peek(1).text)) {
    cursor.fail(
      token,
      "A variable has no value of its own. Write 'start' for a first guess, or use 'param' or 'let'.",
      replaceWith(token, ' start '),
    );
  } else if (cursor.at(',') && cursor.atWord('start', word)) {
    cursor.fail(token, "Write no ',' before 'start'.", { ...replaceWith(token, ' '), title: "Remove ','" });
  } else if (cursor.at(',') && word.kind === 'name') {
    cursor.fail(
      token,
      "The unit, bounds and start apply to all of a line's names. Give the others a 'var' line of their own.",
    );
  } else if (cursor.at(',') && word.kind === 'symbol') {
    cursor.fail(token, "Write both bounds as 'in [lower, upper]'.");
  } else if (clauses === 0 || (token.kind === 'name' && token.start > cursor.previous.end)) {
    cursor.expected(`${clauses === 0 ? "',', " : ''}a unit in quotes, bounds ('in [0, 1]', '>= 0') or 'start'`);
  }
}
