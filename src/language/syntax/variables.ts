import { Finding, quoted, replaceWith } from '../finding';
import type { Span } from '../lines';
import { nearest } from '../spelling';
import type { Cursor } from './cursor';
import type { ExpressionParser } from './expressions';
import type { Token } from './lexer';
import type { Declarator, VariableStatement } from './tree';

const KINDS = ['integer', 'binary'];
const DISCRETE = /^(integers?|binary|int|bin|bool|boolean)$/i;

function kindMeant(word: string): 'integer' | 'binary' {
  return /^i/i.test(word) ? 'integer' : 'binary';
}

export function misplacedKind(word: Token): Finding {
  const kind = kindMeant(word.text);
  return new Finding('syntax', word, `'${kind}' goes after the name on its 'var' line, as in 'var n ${kind}'.`);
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

function refuseMark(cursor: Cursor, mark: Token, word: string): void {
  const fix = { ...replaceWith(mark, /\s/.test(cursor.source[mark.end]) ? '' : ' '), title: `Remove '${mark.text}'` };
  cursor.fail(mark, `Write no '${mark.text}' before '${word}'.`, fix);
}

function parseDeclarator(cursor: Cursor, parser: ExpressionParser): Declarator | undefined {
  const next = cursor.peek(1);
  const before = cursor.previous;
  if (
    isDiscreteWord(cursor.token.text) &&
    next.kind === 'name' &&
    !next.firstOnLine &&
    !/^(in|start|integer|binary)$/i.test(next.text)
  ) {
    const word = cursor.advance();
    const { end } = cursor.token;
    const { message } = misplacedKind(word);
    const moved = `${cursor.textOf(cursor.token)} ${kindMeant(word.text)}`;
    const isAlone = !cursor.at('[', cursor.peek(1)) && !cursor.at(',', cursor.peek(1));
    cursor.fail(word, message, isAlone ? replaceWith({ start: word.start, end }, moved) : undefined);
  }
  if (cursor.token.kind === 'number' && /^[<>]/.test(next.text)) {
    cursor.fail(cursor.token, "Write the name first and then its bounds, as in 'var x in [0, 1]'.");
  }
  const name = parser.name("the variable's name");
  if (name && cursor.at(',', before) && /^(integer|binary)$/i.test(name.text)) refuseMark(cursor, before, name.text);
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

/** `in 1..5` and `in {1..5}`, from the dots. */
function refuseRange(
  cursor: Cursor,
  parser: ExpressionParser,
  statement: VariableStatement,
  open: Token,
  from: Span,
): void {
  cursor.advance();
  const to = parser.expression();
  if (cursor.at('{', open)) cursor.accept('}');
  const whole = { start: open.start, end: cursor.previous.end };
  const meant = `[${cursor.textOf(from)}, ${cursor.textOf(to)}]${statement.whole ? '' : ' integer'}`;
  const message = `For the whole numbers between two ends, write ${quoted(`in ${meant}`)}.`;
  cursor.fail(whole, message, to.kind === 'missing' ? undefined : replaceWith(whole, meant));
}

/** `{0.8, 1, 1.5}`, or a constant vector. */
function parseAllowed(cursor: Cursor, parser: ExpressionParser, statement: VariableStatement): void {
  const open = cursor.token;
  if (cursor.at('..', cursor.peek(2)) && cursor.accept('{'))
    return refuseRange(cursor, parser, statement, open, parser.expression());
  if (cursor.accept('{')) {
    const items = parser.items(open, '}');
    statement.allowed = { kind: 'list', items, start: open.start, end: cursor.previous.end };
    if (items.length === 0) cursor.fail(statement.allowed, 'List the values that it may take, as in {1, 2, 5}.');
    return;
  }
  if (cursor.done || cursor.at('(') || (open.kind !== 'name' && open.kind !== 'number' && !cursor.at('-')))
    return cursor.expected('bounds such as [0, 1], or values such as {1, 2, 5}');
  statement.allowed = parser.expression();
  if (cursor.at('..')) refuseRange(cursor, parser, statement, open, statement.allowed);
  else if (open.kind !== 'name') cursor.fail(open, 'Bounds go in square brackets, as in [0, 1], and values in braces.');
}

function parseInterval(cursor: Cursor, parser: ExpressionParser, statement: VariableStatement): void {
  const open = cursor.advance();
  statement.lower = parser.expression();
  if (cursor.acceptWord('for')) {
    const loops = parser.loops();
    const { start } = statement.lower;
    const items = [{ kind: 'comprehension' as const, body: statement.lower, loops, start, end: cursor.previous.end }];
    parser.close(open, ']');
    statement.lower = undefined;
    statement.allowed = { kind: 'list', items, start: open.start, end: cursor.previous.end };
    return;
  }
  if (cursor.at('..') || cursor.at(';')) {
    cursor.fail(cursor.token, "Put ',' between the bounds, as in [0, 1].", replaceWith(cursor.token, ','));
  }
  if (!cursor.accept(',')) return cursor.expected("',' and the upper bound");
  statement.upper = parser.expression();
  if (cursor.at(','))
    cursor.fail(
      cursor.token,
      "Bounds are two values, [lower, upper]. Decimals take a '.', and a list of values takes braces: {1, 2, 5}.",
    );
  parser.close(open, ']');
}

/** Whether `integer`, `binary` or a slip for one comes next. A line such as `integer n` is none of this statement. */
function atKind(cursor: Cursor): boolean {
  const { token } = cursor;
  if (token.kind !== 'name' || !isDiscreteWord(token.text)) return false;
  const next = cursor.peek(1);
  return !token.firstOnLine || next.kind !== 'name' || /^(in|start)$/i.test(next.text);
}

/** Reads one of the unit, the kind, the bounds and the start, if one comes next. */
function parseClause(cursor: Cursor, parser: ExpressionParser, statement: VariableStatement): boolean {
  const { token } = cursor;
  const once = (given: unknown, what: string): void => {
    if (given) cursor.fail(token, `${what} given twice. Remove one.`);
  };
  if (token.kind === 'string') {
    once(statement.unit, 'The unit is');
    statement.unit = cursor.takeText();
  } else if (cursor.acceptWord('in')) {
    const isInterval = cursor.at('[');
    once(
      isInterval ? (statement.lower ?? statement.upper) : statement.allowed,
      isInterval ? 'A bound is' : 'Values are',
    );
    (isInterval ? parseInterval : parseAllowed)(cursor, parser, statement);
  } else if (atKind(cursor)) {
    const word = kindMeant(cursor.advance().text);
    once(statement.whole, 'The kind of variable is');
    if (!cursor.atWord(word, token))
      cursor.fail(token, `Write '${word}', not ${quoted(token.text)}.`, replaceWith(token, word));
    statement.whole = { start: token.start, end: token.end, word };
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
    if (token.text.length === 1) {
      statement.warning ??= strictInequality(token, token.text);
      (statement.strict ??= []).push(side);
    }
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
  if (word.kind === 'name' && isDiscreteWord(word.text)) refuseMark(cursor, token, word.text);
  else if (cursor.at('=') && !/^[<>]/.test(cursor.peek(1).text)) {
    cursor.fail(
      token,
      "A variable has no value of its own. Write 'start' for a first guess, or use 'param' or 'let'.",
      replaceWith(token, ' start '),
    );
  } else if (cursor.at(',') && cursor.atWord('start', word)) {
    refuseMark(cursor, token, 'start');
  } else if (token.kind === 'name' && nearest(token.text, KINDS)) {
    const meant = nearest(token.text, KINDS) as string;
    cursor.fail(
      token,
      `${quoted(token.text)} has no meaning here. Did you mean '${meant}'?`,
      replaceWith(token, meant),
    );
  } else if (cursor.at(',') && word.kind === 'name') {
    cursor.fail(
      token,
      "The unit, bounds and start apply to all of a line's names. Give the others a 'var' line of their own.",
    );
  } else if (cursor.at(',') && word.kind === 'symbol') {
    cursor.fail(token, "Write both bounds as 'in [lower, upper]'.");
  } else if (clauses === 0 || (token.kind === 'name' && token.start > cursor.previous.end)) {
    cursor.expected(
      `${clauses === 0 ? "',', " : ''}a unit in quotes, 'integer', 'binary', bounds ('in [0, 1]', '>= 0') or 'start'`,
    );
  }
}
