import { quoted, replaceWith } from '../finding';
import type { Cursor } from './cursor';
import type { ExpressionParser } from './expressions';
import { BRACKETS } from './hints';
import type { Braces, Expression, Text } from './tree';

/** A word, a number or a text in quotes. */
function parseLabel(cursor: Cursor): Text | undefined {
  const { kind, start } = cursor.token;
  if (kind === 'string') return cursor.takeText();
  if (kind !== 'name' && kind !== 'number') return void cursor.expected('a label');
  const label: Text = { kind: 'text', start, end: cursor.token.end, text: cursor.advance().text };
  const goesOn = (): boolean =>
    !cursor.done && !cursor.token.firstOnLine && !/^([,:;=})\]]|\.\.)$/.test(cursor.token.text);
  if (!goesOn()) return label;
  if (/^[+*^(]$/.test(cursor.token.text))
    cursor.fail({ start: cursor.previous.start, end: cursor.token.end }, BRACKETS);
  while (goesOn()) cursor.advance();
  const whole = { start, end: cursor.previous.end };
  const text = cursor.textOf(whole);
  const fix = text.includes('"') ? undefined : replaceWith(whole, `"${text}"`);
  cursor.fail(whole, `${quoted(text)} is not one word. Put it in quotes, or ',' between two labels.`, fix);
  return label;
}

/** `{coal, gas}` or `{coal: 55, gas: 70}`, from its opening brace. */
export function parseBraces(cursor: Cursor, parser: ExpressionParser): Braces {
  const open = cursor.advance();
  const labels: Text[] = [];
  const values: Expression[] = [];
  while (!cursor.at('}') && !cursor.done) {
    const label = parseLabel(cursor);
    if (!label) break;
    labels.push(label);
    if (cursor.at('..')) cursor.fail(cursor.token, 'A set lists its labels. For numbers in a row, use a range: 1..n.');
    if (cursor.at('='))
      cursor.fail(cursor.token, "Put ':' between a label and its value.", replaceWith(cursor.token, ':'));
    if (cursor.accept(':') || cursor.accept('=')) values.push(parser.expression());
    if (values.length > 0 && values.length < labels.length)
      cursor.fail(label, 'Give every label a value, as in {coal: 55, gas: 70}.');
    if (!cursor.accept(',')) break;
  }
  if (!cursor.done && cursor.token.kind !== 'symbol' && values.length === 0) cursor.expected("',' or '}'");
  parser.close(open, '}');
  return { kind: 'braces', start: open.start, end: cursor.previous.end, labels, values };
}
