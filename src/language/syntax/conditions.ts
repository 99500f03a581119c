import { replaceWith } from '../finding';
import type { Cursor } from './cursor';
import type { ExpressionParser } from './expressions';
import { RESERVED } from './keywords';
import type { Token } from './lexer';
import { type Expression, isCondition } from './tree';

/** How far ahead a bracket's end is looked for. */
const FARTHEST = 500;

/** `if … then … else …`, and conditions with `and`, `or` and `not`. None of these words but `if` is reserved. */
export class ConditionParser {
  /** Whether a bracket may hold a condition. */
  isOpen = false;
  /** Whether the file has its own function called `not`. */
  hasOwnNot = false;

  constructor(
    private readonly cursor: Cursor,
    private readonly parser: ExpressionParser,
  ) {}

  condition(): Expression {
    return this.required(this.conditionOrFormula());
  }

  conditionOrFormula(): Expression {
    const wasOpen = this.isOpen;
    this.isOpen = true;
    const condition = this.joined('or');
    this.isOpen = wasOpen;
    return condition;
  }

  /** A constraint of continuous variables. One with `or` is read whole, so that it can be given its rewriting. */
  comparisonOrEither(): Expression {
    const { cursor } = this;
    const first = this.parser.comparison();
    if (first.relations.length === 0 || !cursor.acceptWord('or')) return first;
    const rest = this.condition();
    const operands = [first, ...(rest.kind === 'or' ? rest.operands : [rest])];
    return { kind: 'or', start: first.start, end: rest.end, operands };
  }

  /** What stands in brackets within a condition: another condition, or a formula. */
  bracketed(): Expression {
    return this.joined('or');
  }

  /** `If` and `IF` are names too, but no name has a value right after it. */
  atConditional(): boolean {
    const { cursor } = this;
    if (!cursor.atWord('if')) return false;
    return cursor.token.text === 'if' || this.startsValue(cursor.peek(1)) || this.spreadsheetMarks() !== undefined;
  }

  conditional(): Expression {
    const { cursor, parser } = this;
    this.refuseSpreadsheetForm();
    const { start } = cursor.advance();
    const condition = this.condition();
    if (!cursor.acceptWord('then')) cursor.expected("'then' and a formula");
    const whenTrue = parser.expression();
    if (!cursor.acceptWord('else')) cursor.expected("'else' and the value for when the condition fails");
    const whenFalse = parser.expression();
    return { kind: 'conditional', start, end: cursor.previous.end, condition, whenTrue, whenFalse };
  }

  private required(part: Expression): Expression {
    if (!isCondition(part)) this.cursor.expected('a comparison such as i != j');
    return part;
  }

  private joined(kind: 'and' | 'or'): Expression {
    const { cursor } = this;
    const next = (): Expression => (kind === 'or' ? this.joined('and') : this.negated());
    const first = next();
    if (!cursor.atWord(kind)) return first;
    const operands = [this.required(first)];
    while (cursor.acceptWord(kind)) operands.push(this.required(next()));
    return { kind, start: first.start, end: cursor.previous.end, operands };
  }

  private negated(): Expression {
    const { cursor } = this;
    const { start } = cursor.token;
    let count = 0;
    for (; this.atNot(); count++) cursor.advance();
    const comparison = this.parser.comparison();
    const operand = comparison.relations.length > 0 ? comparison : comparison.operands[0];
    if (count > 0) this.required(operand);
    return count % 2 === 0 ? operand : { kind: 'not', start, end: operand.end, operand };
  }

  private atNot(): boolean {
    const { cursor } = this;
    if (!cursor.atWord('not')) return false;
    return cursor.at('(', cursor.peek(1)) ? !this.hasOwnNot : this.startsValue(cursor.peek(1));
  }

  private startsValue({ kind, text }: Token): boolean {
    if (kind !== 'name') return kind === 'number' || kind === 'string';
    return !RESERVED.has(text.toLowerCase()) && !/^(then|else|and|or|start)$/i.test(text);
  }

  /** The opening bracket, the separators and the closing bracket of `IF(a > 0, b, c)`, if that comes next. */
  private spreadsheetMarks(): Token[] | undefined {
    const { cursor } = this;
    if (!cursor.at('(', cursor.peek(1))) return undefined;
    const marks = [cursor.peek(1)];
    let compares = false;
    for (let k = 2, depth = 1; k < FARTHEST; k++) {
      const token = cursor.peek(k);
      if (token.kind === 'end' || token.kind === 'keyword') break;
      // A function that is called IF may be given a conditional, or a loop's condition.
      if (cursor.atWord('if', token) && !cursor.at('(', cursor.peek(k + 1))) break;
      if (token.kind !== 'symbol') continue;
      depth += Number('([{'.includes(token.text)) - Number(')]}'.includes(token.text));
      compares ||= marks.length === 1 && /[<>=]/.test(token.text);
      if (depth === 0) return compares && marks.length > 1 ? [...marks, token] : undefined;
      if (depth === 1 && ',;'.includes(token.text)) marks.push(token);
    }
    return undefined;
  }

  private refuseSpreadsheetForm(): void {
    const { cursor } = this;
    const marks = this.spreadsheetMarks();
    if (!marks) return;
    const whole = { start: cursor.token.start, end: marks[marks.length - 1].end };
    const parts = marks.slice(1).map(({ start }, k) => cursor.textOf({ start: marks[k].end, end: start }).trim());
    const formula = `if ${parts[0]} then ${parts[1]} else ${parts[2]}`;
    const after = cursor.source.slice(whole.end, whole.end + 80);
    const standsAlone = /^[^\S\r\n]*(?:$|[\r\n#),\]])/.test(after) && !/^\s*[-+*/^]/.test(after);
    const fix = parts.length === 3 ? replaceWith(whole, standsAlone ? formula : `(${formula})`) : undefined;
    cursor.fail(whole, "Write a choice between two values as 'if a > 0 then b else c'.", fix);
  }
}
