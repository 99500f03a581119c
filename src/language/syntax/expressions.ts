import { Finding, insertAt, quoted, replaceWith } from '../finding';
import { LIMITS } from '../limits';
import { parseBraces } from './braces';
import { parseColumn } from './columns';
import { ConditionParser } from './conditions';
import type { Cursor } from './cursor';
import { explainJuxtaposition, explainSurprise, LOOP_ADVICE, notIterable } from './hints';
import { RESERVED } from './keywords';
import { type Token, valueOfNumber } from './lexer';
import type { Chain, Comparison, Expression, Loop, Missing, Name, Range, Relation } from './tree';

const RELATIONS = new Set(['<', '<=', '>', '>=', '==', '!=', '=']);

function isLink({ kind, text }: Token, isSum: boolean): boolean {
  return kind === 'symbol' && (isSum ? text === '+' || text === '-' : text === '*' || text === '/' || text === '@');
}

/** Recursive descent. After an error it goes on with what it has, so that half-typed formulas still get a tree. */
export class ExpressionParser {
  readonly conditions: ConditionParser;
  private depth = 0;

  constructor(private readonly cursor: Cursor) {
    this.conditions = new ConditionParser(cursor, this);
  }

  expression(): Expression {
    return this.chain(true);
  }

  atRelation(): boolean {
    return this.cursor.token.kind === 'symbol' && RELATIONS.has(this.cursor.token.text);
  }

  /** It has no relations if none follows the first operand. */
  comparison(): Comparison {
    const { cursor } = this;
    const operands = [this.expression()];
    const relations: Comparison['relations'] = [];
    while (this.atRelation()) {
      const { start, end, text } = cursor.advance();
      relations.push({ start, end, relation: text === '=' ? '==' : (text as Relation) });
      operands.push(this.expression());
    }
    return {
      kind: 'comparison',
      start: operands[0].start,
      end: operands[operands.length - 1].end,
      operands,
      relations,
    };
  }

  loops(): Loop[] {
    const { cursor } = this;
    const loops: Loop[] = [];
    do {
      const index = this.name('an index, as in i in 1..n');
      if (!index) break;
      if (loops.length === LIMITS.nesting) this.refuseNesting();
      if (cursor.at('=')) {
        cursor.fail(
          cursor.token,
          `Write ${quoted(`${index.text} in 1..n`)}, with 'in'.`,
          replaceWith(cursor.token, ' in '),
        );
        cursor.advance();
      } else if (!cursor.acceptWord('in')) cursor.expected("'in' and a set, or a range such as 1..n");
      const range = this.loopRange();
      const conditions: Expression[] = [];
      while (cursor.acceptWord('if')) conditions.push(this.conditions.condition());
      loops.push({ start: index.start, end: cursor.previous.end, index, range, conditions });
    } while (cursor.accept(',') || cursor.acceptWord('for'));
    return loops;
  }

  /** A name being declared. */
  name(wanted: string): Name | undefined {
    const { cursor } = this;
    if (cursor.token.kind === 'name' && !RESERVED.has(cursor.token.text)) return cursor.takeName();
    cursor.expected(wanted);
    return undefined;
  }

  /** Indices or sizes, after their `[`. */
  indices(open: Token): Expression[] {
    const { cursor } = this;
    const indices: Expression[] = [];
    do {
      if (cursor.at(':')) cursor.fail(cursor.token, 'A slice names both its ends, as in A[i, 1..n].');
      const from = this.expression();
      indices.push(cursor.at('..') || cursor.at(':') ? this.rangeFrom(from) : from);
    } while (cursor.accept(','));
    this.close(open, ']');
    return indices;
  }

  close(open: Token, closer: string): void {
    const { cursor } = this;
    if (cursor.accept(closer) || cursor.error) return;
    const { token, previous, source } = cursor;
    if (cursor.at(')') || cursor.at(']') || cursor.at('}')) {
      cursor.fail(
        token,
        `'${token.text}' does not match the '${open.text}' before it. Write '${closer}'.`,
        replaceWith(token, closer),
      );
    } else if (cursor.at(',') && open.text === '(' && !explainSurprise(source, previous, token)) {
      cursor.fail(open, 'A list goes in square brackets, as in [1, 2, 3].');
    } else if (cursor.atWord('for') || cursor.atWord('in')) {
      cursor.fail(token, LOOP_ADVICE);
    } else if (cursor.at(';') && closer === ']' && !cursor.peek(1).firstOnLine && cursor.peek(1).kind !== 'end') {
      cursor.fail(token, "Separate entries with ','. A matrix is a list of rows: [[1, 2], [3, 4]].");
    } else if (
      this.atRelation() &&
      open.text === '(' &&
      /^[^\r\n(]*\)/.test(source.slice(token.end, token.end + 200))
    ) {
      cursor.fail(token, "A comparison has no value of its own. Write 'if a > b then 1 else 0'.");
    } else if (cursor.done || cursor.at(';') || this.atRelation()) {
      cursor.fail(open, `This '${open.text}' is never closed. Add '${closer}'.`, insertAt(previous.end, closer));
    } else {
      cursor.error = explainSurprise(source, previous, token) ?? explainJuxtaposition(source, previous, token);
      cursor.expected(`'${closer}'`);
    }
  }

  missing(): Missing {
    const { end } = this.cursor.previous;
    return { kind: 'missing', start: end, end };
  }

  private loopRange(): Range | Name {
    const { cursor } = this;
    const from = this.expression();
    if (cursor.at('..') || cursor.at(':')) return this.rangeFrom(from);
    if (from.kind === 'name') return from;
    cursor.fail(from, notIterable(cursor.textOf(from)));
    return { kind: 'range', start: from.start, end: from.end, from, to: this.missing() };
  }

  private rangeFrom(from: Expression): Range {
    const { cursor } = this;
    const dots = cursor.advance();
    if (dots.text === ':') cursor.fail(dots, "Write a range with '..', as in 1..n.", replaceWith(dots, '..'));
    if (cursor.source[dots.end] === '.') {
      const all = { start: dots.start, end: dots.end + 1 };
      cursor.fail(all, 'A range has two dots, as in 1..n.', replaceWith(all, '..'));
    }
    const to = this.expression();
    return { kind: 'range', start: from.start, end: to.end, from, to };
  }

  private chain(isSum: boolean): Expression {
    const { cursor } = this;
    const kind: Chain['kind'] = isSum ? 'sum' : 'product';
    const first = isSum ? this.chain(false) : this.signed();
    if (!isLink(cursor.token, isSum)) return first;
    // Most chains have two operands, and a list that has been pushed to keeps room for many more.
    const operators = [cursor.advance().text];
    const operands = [first, isSum ? this.chain(false) : this.signed()];
    if (isLink(cursor.token, isSum)) this.extendChain(isSum, operands, operators);
    return { kind, start: first.start, end: cursor.previous.end, operands, operators };
  }

  /** Nothing follows the loop: V8 would leave its optimised code there, at a great cost, in every later call. */
  private extendChain(isSum: boolean, operands: Expression[], operators: string[]): void {
    const { cursor } = this;
    while (isLink(cursor.token, isSum)) {
      operators.push(cursor.advance().text);
      operands.push(isSum ? this.chain(false) : this.signed());
    }
  }

  /** Every way of nesting passes through here. */
  private signed(): Expression {
    if (this.depth > LIMITS.nesting) return this.refuseNesting();
    const { cursor } = this;
    const { start } = cursor.token;
    const depth = this.depth++;
    let result: Expression;
    if (cursor.accept('-')) result = { kind: 'negation', operand: this.signed(), start, end: cursor.previous.end };
    else if (cursor.accept('+')) result = { kind: 'group', inner: this.signed(), start, end: cursor.previous.end };
    else {
      result = this.postfixed();
      if (cursor.accept('^'))
        result = { kind: 'power', base: result, exponent: this.signed(), start, end: cursor.previous.end };
    }
    this.depth = depth;
    return result;
  }

  private refuseNesting(): Missing {
    const { cursor } = this;
    const message = `This formula is nested more than ${LIMITS.nesting} levels deep. Name its parts with 'let'.`;
    cursor.error ??= new Finding('limit', cursor.previous, message);
    while (!cursor.done) cursor.advance();
    return this.missing();
  }

  private postfixed(): Expression {
    const { cursor } = this;
    let result = this.primary();
    if (!cursor.at('[') && cursor.token.kind !== 'superscript' && this.depth <= LIMITS.nesting) return result;
    const { start } = result;
    for (let links = 0; result.kind !== 'missing'; links++) {
      if (this.depth + links > LIMITS.nesting + 1) return this.refuseNesting();
      if (cursor.at('[')) {
        if (result.kind === 'list' && cursor.token.start > result.end) {
          cursor.fail(cursor.token, "Put ',' between the rows of a matrix.", insertAt(result.end, ','));
        }
        result = {
          kind: 'subscript',
          target: result,
          indices: this.indices(cursor.advance()),
          start,
          end: cursor.previous.end,
        };
      } else if (cursor.token.kind === 'superscript') {
        const exponent = this.number();
        result = { kind: 'power', base: result, exponent, start, end: exponent.end };
      } else break;
    }
    return result;
  }

  private number(): Expression {
    const { start, end, text } = this.cursor.advance();
    return { kind: 'number', start, end, value: valueOfNumber(text) };
  }

  private primary(): Expression {
    const { cursor } = this;
    const { token } = cursor;
    const { start } = token;
    if (token.kind === 'number') return this.number();
    if (token.kind === 'string') return cursor.takeText();
    if (cursor.at('{')) return parseBraces(cursor, this);
    if (this.conditions.atConditional()) return this.conditions.conditional();
    if (token.kind === 'name' && !RESERVED.has(token.text)) {
      const entry = this.depth <= LIMITS.nesting ? cursor.takePlainEntry() : undefined;
      if (entry) return entry;
      const callee = cursor.takeName();
      if (!cursor.at('(')) return cursor.token.start === callee.end ? parseColumn(cursor, callee) : callee;
      return { kind: 'call', callee, args: this.items(cursor.advance(), ')'), start, end: cursor.previous.end };
    }
    if (cursor.accept('[')) return { kind: 'list', items: this.items(token, ']'), start, end: cursor.previous.end };
    if (cursor.accept('(')) {
      const inner = this.conditions.isOpen ? this.conditions.bracketed() : this.expression();
      this.close(token, ')');
      return { kind: 'group', inner, start, end: cursor.previous.end };
    }
    cursor.expected('a number, a name or a formula');
    return this.missing();
  }

  /** `[1 -2]` and `[1,000]` are sound lists, but never the ones that were meant. */
  private checkEntry(entry: Expression, previous: Expression | undefined): void {
    const { cursor } = this;
    if (entry.kind === 'sum' && /^[-−]?[\d.]+\s+[-−][\d.]+$/.test(cursor.textOf(entry))) {
      const message = "Put ',' between two entries or, to subtract, a space after the '-'.";
      cursor.fail(entry, message, insertAt(entry.operands[0].end, ','));
    } else if (
      previous?.end === entry.start - 1 &&
      /^\d,0\d$/.test(cursor.source.slice(entry.start - 2, entry.start + 2))
    ) {
      const both = { start: previous.start, end: entry.end };
      cursor.fail(
        both,
        `${quoted(cursor.textOf(both))} would be two entries. A number holds no comma, only a decimal point.`,
      );
    }
  }

  /** The entries of a list or a call, after its opening bracket. */
  items(open: Token, closer: string): Expression[] {
    const { cursor } = this;
    const items: Expression[] = [];
    while (!cursor.at(closer) && !cursor.done) {
      const body = this.expression();
      if (items.length === 0 && cursor.acceptWord('for')) {
        items.push({ kind: 'comprehension', body, loops: this.loops(), start: body.start, end: cursor.previous.end });
        break;
      }
      if (closer !== ')') this.checkEntry(body, items.at(-1));
      items.push(body);
      if (!cursor.accept(',')) break;
    }
    this.close(open, closer);
    return items;
  }
}
