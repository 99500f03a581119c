import { Finding, type Fix, quoted } from '../finding';
import type { Span } from '../lines';
import { explainSurprise } from './hints';
import { isDigit, Lexer, type Token } from './lexer';
import type { Expression, Name, Subscript, Text } from './tree';

/** An index of more digits may not be exact when they are added up one by one. */
const MOST_DIGITS = 9;

/** The parser's place in the tokens, and the current statement's first error. */
export class Cursor {
  token: Token;
  previous: Token;
  error: Finding | undefined;
  private readonly lexer: Lexer;
  private readonly ahead: Token[] = [];

  constructor(readonly source: string) {
    this.lexer = new Lexer(source);
    this.token = this.read();
    this.previous = { ...this.token, kind: 'end', end: this.token.start };
  }

  /** Whether the statement has no more tokens. */
  get done(): boolean {
    return this.token.kind === 'keyword' || this.token.kind === 'end';
  }

  /** The token `count` places after the current one. */
  peek(count: number): Token {
    while (this.ahead.length < count) this.ahead.push(this.read());
    return this.ahead[count - 1];
  }

  advance(): Token {
    this.previous = this.token;
    this.token = (this.ahead.length > 0 && this.ahead.shift()) || this.read();
    return this.previous;
  }

  at(symbol: string, token = this.token): boolean {
    return token.kind === 'symbol' && token.text === symbol;
  }

  atWord(word: string, token = this.token): boolean {
    return token.kind === 'name' && token.text.length === word.length && token.text.toLowerCase() === word;
  }

  accept(symbol: string): boolean {
    if (!this.at(symbol)) return false;
    this.advance();
    return true;
  }

  acceptWord(word: string): boolean {
    return this.atWord(word) && Boolean(this.advance());
  }

  takeName(): Name {
    const { text, start, end } = this.advance();
    return { kind: 'name', start, end, text, definition: undefined };
  }

  /** The current name with its index, if it is as plain as `x[12]`. A file that a program wrote may have a million. */
  takePlainEntry(): Subscript | undefined {
    const { source } = this;
    const { text, start, end: open } = this.token;
    if (open === source.length || source.charCodeAt(open) !== 91 || this.ahead.length > 0) return undefined;
    let close = open + 1;
    let value = 0;
    while (close <= open + MOST_DIGITS && isDigit(source.charCodeAt(close)))
      value = 10 * value + source.charCodeAt(close++) - 48;
    if (close === open + 1 || source.charCodeAt(close) !== 93) return undefined;
    this.lexer.offset = close;
    this.previous = this.lexer.next();
    this.token = this.read();
    const target: Name = { kind: 'name', start, end: open, text, definition: undefined };
    const index: Expression = { kind: 'number', start: open + 1, end: close, value };
    return { kind: 'subscript', target, indices: [index], start, end: close + 1 };
  }

  takeText(): Text {
    const { text, start, end, faulty } = this.advance();
    if (faulty) this.fail({ start, end }, 'This text has no closing quote. End it with " on the same line.');
    return { kind: 'text', start, end, text };
  }

  textOf({ start, end }: Span): string {
    return this.source.slice(start, end);
  }

  fail(at: Span, message: string, fix?: Fix): void {
    this.error ??= new Finding('syntax', at, message, fix);
  }

  /** Reports that the current token is not `wanted`, such as "a name". */
  expected(wanted: string): void {
    if (this.error) return;
    const { token, previous } = this;
    if (this.done) this.fail(previous, `Expected ${wanted} after ${quoted(this.textOf(previous))}.`);
    else this.error = explainSurprise(this.source, previous, token);
    if (!this.error) this.fail(token, `Expected ${wanted}, not ${quoted(this.textOf(token))}.`);
  }

  private read(): Token {
    let token = this.lexer.next();
    while (token.kind === 'comment') token = this.lexer.next();
    return token;
  }
}
