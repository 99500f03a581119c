import type { Span } from '../lines';
import { tokenize } from './lexer';

/** What the standard spelling would change, or may. */
const UNUSUAL = /[^\w .,+\-*/^()[\]<>=]| {2}|\*\*|[^<>=]=[^=]|^[ =]|[ =]$/;

/** A stretch of a formula on one line, without comments and in standard spelling. */
export function plainText(source: string, span: Span): string {
  const written = source.slice(span.start, span.end);
  if (!UNUSUAL.test(written)) return written;
  let text = '';
  let end = span.start;
  for (const token of tokenize(source, span, false)) {
    if (token.kind === 'comment') continue;
    const spelt =
      token.kind === 'superscript'
        ? `^${token.text}`
        : token.kind === 'string'
          ? `"${token.text}"`
          : token.text === '='
            ? '=='
            : token.text;
    text += token.start > end ? ` ${spelt}` : spelt;
    end = token.end;
  }
  return text;
}
