import type { Span } from '../lines';
import { keywordAt, matchEnd } from './keywords';
import { TYPED_LETTERS, withLetters } from './letters';

export type TokenKind =
  'keyword' | 'name' | 'number' | 'string' | 'superscript' | 'symbol' | 'comment' | 'invalid' | 'end';

export interface Token extends Span {
  kind: TokenKind;
  /** In standard spelling: `<=` for `≤`, `minimize` for `Minimise`, `-1` for `⁻¹`. A string's is its content. */
  text: string;
  firstOnLine: boolean;
  /** A misspelt keyword, or a string with no closing quote. */
  faulty: boolean;
}

const SYMBOLS = new Map<string, string>([
  ...[...'+-*/@^()[]{},:;=<>', '<=', '>=', '==', '!=', '..'].map((symbol) => [symbol, symbol] as const),
  ...Object.entries({ '-': '−–‐‑‒', '*': '×·⋅∗∙', '/': '÷∕⁄', '^': 'ˆ', '<=': '≤⩽≦', '>=': '≥⩾≧', '!=': '≠' }).flatMap(
    ([symbol, pasted]) => [...pasted].map((form) => [form, symbol] as const),
  ),
  ['**', '^'],
]);

/** By their codes, the symbols that begin no longer one. */
const LONE_SYMBOLS = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)).map((character) =>
  '()[]{},+-^/@:'.includes(character) ? character : '',
);
const SUPERSCRIPT_DIGITS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const NUMBER = /(?:\d+(?:_\d+)*(?:\.(?!\.)(?:\d+(?:_\d+)*)?)?|\.\d+(?:_\d+)*)(?:[eE][-+−–]?\d+)?%?/y;
const NAME = /(?!ˆ)[\p{L}_](?:(?!ˆ)[\p{L}\p{M}\p{Nd}_₀-₉])*|∞/uy;
const SUPERSCRIPT = /[⁻⁺]?[⁰¹²³⁴-⁹]+/y;
const REST_OF_LINE = /[^\r\n\u0085\u2028\u2029]*/y;
const LINE_BREAK = /[\u0085\u2028\u2029]/;
const BLANK = /[\s\u00ad\u200b-\u200f\u2060]/;
const CLOSED_STRING = /"[^"\r\n]*"|["“”„][^"“”\r\n]*["“”]|['‘’][^'‘’\r\n]*['‘’]|«[^»\r\n]*»/y;
const OPENING_QUOTES = '"“”„«';

function isAsciiLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isGreekLetter(code: number): boolean {
  return code >= 0x3b1 && code <= 0x3c9;
}

function isCommonInNames(code: number): boolean {
  return isAsciiLetter(code) || isDigit(code) || isGreekLetter(code);
}

/** The end of a name in ASCII or of a number such as 12 or 1.5. It is `start` if the token may be more than that. */
function plainEnd(source: string, start: number, isWord: boolean): number {
  let hasPoint = isWord;
  for (let end = start + 1; end < source.length; end++) {
    const code = source.charCodeAt(end);
    if (isDigit(code)) continue;
    if (code === 46 && !hasPoint && isDigit(source.charCodeAt(end + 1))) hasPoint = true;
    else if (isAsciiLetter(code) ? !isWord : code > 127 || code === 37 || code === 46 || code === 92) return start;
    else if (!isAsciiLetter(code)) return end;
  }
  return start;
}

export function isName(text: string): boolean {
  return text !== '' && matchEnd(NAME, text, 0) === text.length;
}

/** The value of a number's token. A percentage moves the exponent, so that 0.7% is exactly what 0.007 is. */
export function valueOfNumber(text: string): number {
  const plain = Number(text);
  if (!Number.isNaN(plain)) return plain;
  const [digits, exponent = '0'] = text.replace(/[_%]/g, '').split(/e/i);
  return Number(`${digits}e${BigInt(exponent) - (text.endsWith('%') ? 2n : 0n)}`);
}

/** Hands out tokens one at a time, so that a huge file's are never all in memory. */
export class Lexer {
  private firstOnLine: boolean;
  private afterOperand = false;

  constructor(
    private readonly source: string,
    public offset = 0,
    firstOnLine = true,
  ) {
    this.firstOnLine = firstOnLine;
  }

  /** What makes up most of a long formula is read here, in code that is small and soon optimised. */
  next(): Token {
    const { source } = this;
    const start = source.charCodeAt(this.offset) === 32 ? this.offset + 1 : this.offset;
    const code = start < source.length ? source.charCodeAt(start) : 0;
    let kind: TokenKind = 'symbol';
    let end = start + 1;
    let text = code < 128 ? LONE_SYMBOLS[code] : '';
    if (code === 42 && source.charCodeAt(end) !== 42) text = '*';
    else if (isDigit(code) || (isAsciiLetter(code) && !this.firstOnLine)) {
      kind = isDigit(code) ? 'number' : 'name';
      end = plainEnd(source, start, kind === 'name');
      text = source.slice(start, end);
    }
    if (text === '') return this.nextOfAnyKind();
    const token = { kind, text, start, end, firstOnLine: this.firstOnLine, faulty: false };
    this.offset = end;
    this.firstOnLine = false;
    this.afterOperand = kind === 'name' || code === 41 || code === 93;
    return token;
  }

  private nextOfAnyKind(): Token {
    const { source } = this;
    const before = this.offset;
    this.skipBlanks();
    const start = this.offset;
    if (start >= source.length) return this.take('end', start, '');
    const code = source.charCodeAt(start);
    if (isAsciiLetter(code)) return this.word();
    let end = isDigit(code) || code === 46 ? matchEnd(NUMBER, source, start) : 0;
    if (end) return this.number(end);
    const character = source[start];
    if (character === '#') return this.take('comment', matchEnd(REST_OF_LINE, source, start));
    const pair = source.slice(start, start + 2);
    const length = SYMBOLS.has(pair) ? pair.length : 1;
    const symbol = SYMBOLS.get(length === 1 ? character : pair);
    if (symbol) return this.take('symbol', start + length, symbol);
    if (character === '∈') return this.take('name', start + 1, 'in');
    // Compiling a pattern of all the world's letters takes milliseconds, so common text is read without it.
    if (isGreekLetter(code) || (code > 127 && matchEnd(NAME, source, start))) return this.word();
    if (code === 92 && (end = matchEnd(TYPED_LETTERS, source, start))) return this.typedName(end);
    if ((end = matchEnd(SUPERSCRIPT, source, start))) return this.superscript(end);
    const isPrime = this.afterOperand && start === before && `'’`.includes(character);
    if (!isPrime && (end = matchEnd(CLOSED_STRING, source, start))) {
      return this.take('string', end, source.slice(start + 1, end - 1));
    }
    if (OPENING_QUOTES.includes(character)) {
      end = matchEnd(REST_OF_LINE, source, start);
      return this.take('string', end, source.slice(start + 1, end), true);
    }
    return this.take('invalid', start + String.fromCodePoint(source.codePointAt(start) ?? 0).length);
  }

  private skipBlanks(): void {
    const { source } = this;
    for (; this.offset < source.length; this.offset++) {
      const code = source.charCodeAt(this.offset);
      if (code === 32) continue;
      if (code > 32 && code < 127) return;
      if (code === 10 || code === 13 || LINE_BREAK.test(source[this.offset])) this.firstOnLine = true;
      // Ctrl-Z ends files that were joined or saved by DOS tools.
      else if (code !== 26 && !BLANK.test(source[this.offset])) return;
    }
  }

  private word(): Token {
    const { source, offset: start } = this;
    let end = start;
    while (isCommonInNames(source.charCodeAt(end))) end++;
    const plain = !(source.charCodeAt(end) > 127);
    if (!plain) end = matchEnd(NAME, source, start);
    const typedEnd = source.charCodeAt(end) === 92 && matchEnd(TYPED_LETTERS, source, end);
    if (typedEnd) return this.typedName(typedEnd);
    const match = this.firstOnLine ? keywordAt(source, start, end) : undefined;
    if (match) return this.take('keyword', match.end, match.keyword, match.misspelt);
    const text = source.slice(start, end);
    return this.take('name', end, plain ? text : text.normalize());
  }

  private typedName(end: number): Token {
    return this.take('name', end, withLetters(this.source.slice(this.offset, end)).normalize());
  }

  private number(end: number): Token {
    const text = this.source.slice(this.offset, end);
    return this.take('number', end, text.length > 3 ? text.replace(/[−–]/, '-') : text);
  }

  private superscript(end: number): Token {
    const marks = this.source.slice(this.offset, end);
    const digits = [...marks.replace(/^[⁻⁺]/, '')].map((mark) => SUPERSCRIPT_DIGITS.indexOf(mark)).join('');
    return this.take('superscript', end, marks.startsWith('⁻') ? `-${digits}` : digits);
  }

  private take(kind: TokenKind, end: number, text = this.source.slice(this.offset, end), faulty = false): Token {
    const token = { kind, text, start: this.offset, end, firstOnLine: this.firstOnLine, faulty };
    this.offset = end;
    this.firstOnLine = false;
    this.afterOperand = kind === 'name' || (kind === 'symbol' && (text === ')' || text === ']'));
    return token;
  }
}

/** The tokens that start within a span, comments included. The span must not begin inside a token. */
export function tokenize(source: string, span?: Span, firstOnLine = true): Token[] {
  const lexer = new Lexer(source, span?.start, firstOnLine);
  const tokens: Token[] = [];
  for (let token = lexer.next(); token.start < (span?.end ?? source.length); token = lexer.next()) tokens.push(token);
  return tokens;
}
