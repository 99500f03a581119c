import { insertAt, quoted, replaceWith } from '../finding';
import type { Cursor } from './cursor';
import type { ExpressionParser } from './expressions';
import { NO_DOTS } from './hints';
import { isName } from './lexer';
import type { ChooseStatement, Column, Name, Text } from './tree';

const CHOOSE_FORM = 'as in: choose steel from "grades.csv".';

/** A column's name as it stands after the dot. */
export function headingAsWritten(heading: string): string {
  if (isName(heading) && heading === heading.normalize()) return heading;
  return heading.includes('"') ? `«${heading}»` : `"${heading}"`;
}

/** What follows `choose`. */
export function parseChoose(cursor: Cursor, parser: ExpressionParser, statement: ChooseStatement): void {
  if (cursor.token.kind === 'number' || (cursor.atWord('from') && cursor.peek(1).kind === 'string'))
    cursor.fail(cursor.token, `A 'choose' takes one row and gives it a name, ${CHOOSE_FORM}`);
  statement.name = parser.name('a name for the row');
  if (cursor.at('[') || cursor.at(','))
    cursor.fail(cursor.token, "A 'choose' is one row. For several, give each a line and a name of its own.");
  if (cursor.atWord('in') || cursor.at('='))
    cursor.fail(cursor.token, `Write 'from', ${CHOOSE_FORM}`, replaceWith(cursor.advance(), 'from'));
  else if (cursor.token.kind === 'string')
    cursor.fail(cursor.token, "Put 'from' before the table's path.", insertAt(cursor.token.start, 'from '));
  else if (!cursor.acceptWord('from')) cursor.expected("'from' and a table's path in quotes");
  if (cursor.token.kind === 'string') statement.path = cursor.takeText();
  else if (cursor.at('{'))
    cursor.fail(
      cursor.token,
      "A 'choose' takes a row of a table. For one of some numbers, write 'var x in {1, 2, 5}'.",
    );
  else if (cursor.done) cursor.expected("a table's path in quotes");
  else cursor.fail(cursor.token, `The table's path stands alone and in quotes, ${CHOOSE_FORM}`);
  if (cursor.atWord('where') || cursor.atWord('if')) {
    const fix = replaceWith({ start: cursor.previous.end, end: cursor.token.end }, '\nsubject to');
    cursor.fail(cursor.token, "A condition on the row goes on a 'subject to' line.", {
      ...fix,
      title: 'Make it a constraint',
    });
  }
}

/** `.density`, `."yield (MPa)"` or `.2`, if one comes right after the name. */
export function parseColumn(cursor: Cursor, target: Name): Column | Name {
  const { token: dot, source } = cursor;
  if (source[dot.start] !== '.' || dot.kind === 'symbol' || /[*/^']/.test(source.charAt(dot.start + 1))) return target;
  cursor.advance();
  let heading: Text = { kind: 'text', start: dot.start + 1, end: dot.end, text: dot.text.slice(1) };
  const { token } = cursor;
  if (dot.kind === 'invalid') {
    if (token.start > dot.end || (token.kind !== 'name' && token.kind !== 'string'))
      cursor.fail(dot, `A column's name goes right after the '.', as in ${quoted(`${target.text}.price`)}.`);
    else heading = cursor.takeText();
  }
  if (cursor.at('(') && cursor.token.start === heading.end) cursor.fail(dot, NO_DOTS);
  return { kind: 'column', start: target.start, end: heading.end, target, heading };
}
