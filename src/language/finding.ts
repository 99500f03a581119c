import type { Span } from './lines';

export type Code =
  | 'syntax'
  | 'unknown-name'
  | 'duplicate-name'
  | 'index'
  | 'shape'
  | 'not-smooth'
  | 'not-constant'
  | 'too-few-objectives'
  | 'bounds'
  | 'weights'
  | 'option'
  | 'value'
  | 'data'
  | 'limit'
  | 'unused'
  | 'strict-inequality';

/** A replacement that mends a finding. */
export interface Fix extends Span {
  title: string;
  text: string;
}

/** A diagnostic, by offsets. Expansion throws one to give up a statement. */
export class Finding implements Span {
  readonly start: number;
  readonly end: number;

  constructor(
    readonly code: Code,
    at: Span,
    readonly message: string,
    readonly fix?: Fix,
  ) {
    this.start = at.start;
    this.end = at.end;
  }

  get severity(): 'error' | 'warning' {
    return this.code === 'unused' || this.code === 'strict-inequality' ? 'warning' : 'error';
  }
}

/** A finding that lets the file be solved, though its code is mostly an error's. */
export class Warning extends Finding {
  override get severity(): 'warning' {
    return 'warning';
  }
}

export function replaceWith({ start, end }: Span, text: string): Fix {
  return { title: `Change to ${quoted(text)}`, start, end, text };
}

export function insertAt(offset: number, text: string): Fix {
  return { title: `Insert ${quoted(text.trim())}`, start: offset, end: offset, text };
}

const LONGEST_QUOTE = 60;

/** The user's text as a message shows it: on one line, and not too long. */
export function brief(text: string): string {
  const line = text.slice(0, 10 * LONGEST_QUOTE).replace(/[\s\p{Cc}]+/gu, ' ');
  return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE - 1)}…` : line;
}

export function quoted(text: string): string {
  return `'${brief(text)}'`;
}

export function grouped(count: number): string {
  return count < 1e15 ? String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',') : count.toPrecision(2);
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/** A number as it would be written in a file. */
export function written(value: number, digits = 12): string {
  return String(Number(value.toPrecision(digits))).replace('Infinity', 'inf');
}

export function alternatives(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words.join('');
}
