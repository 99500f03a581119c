import type { Place } from '../language/model';

/** Of a longer line, only the part round the fault is shown. */
const WIDTH = 120;

/** Blanks as wide as `text` on a terminal. */
function blanksFor(text: string): string {
  return text
    .replace(/\p{M}/gu, '')
    .replace(/[^\t]/gu, (character) =>
      /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/u.test(character) ? '  ' : ' ',
    );
}

/** `file:line:column: label: message`, then the line with carets under the place. */
export function excerpt(file: string, lines: string[], label: string, place: Place & { message: string }): string {
  const heading = `${file}:${place.line}:${place.column}: ${label}: ${place.message}`;
  const line = lines[place.line - 1];
  if (!line?.trim()) return heading;
  const start = place.column - 1;
  const from = start > WIDTH - 20 && line.length > WIDTH ? start - WIDTH / 2 : 0;
  const to = Math.min(line.length, from + WIDTH);
  const end = place.endLine === place.line ? Math.min(place.endColumn - 1, to) : to;
  const lead = from > 0 ? '…' : '';
  const carets = blanksFor(line.slice(start, end)).replace(/[ \t]/g, '^') || '^';
  return [
    heading,
    `  ${lead}${line.slice(from, to)}${to < line.length ? '…' : ''}`,
    `  ${blanksFor(lead + line.slice(from, start))}${carets}`,
  ].join('\n');
}
