const WIDTH = 100;

/** A table's text on one line, with no codes for the terminal, and cut to `most` letters. */
export function printable(text: string, most = Infinity): string {
  const letters = [...text.replace(/\p{Cc}+/gu, ' ')];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : letters.join('');
}

/** Columns two spaces apart. `alignment` has an `l` or an `r` for each column, and its last letter serves the rest. */
export function table(rows: string[][], alignment: string): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    (alignment[column] ?? alignment.at(-1)) === 'r' ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd()).join('\n');
}

/** The first `most` of a list as a table, and a line on what was left out. */
export function shortTable<T>(
  heading: string[],
  items: readonly T[],
  row: (item: T, index: number) => string[],
  alignment: string,
  most: number,
): string {
  const shown = items.length > most + 1 ? items.slice(0, most) : items;
  const rest = items.length - shown.length;
  return (
    table([heading, ...shown.map(row)], alignment) +
    (rest ? `\n  … and ${rest.toLocaleString('en')} more: see --json` : '')
  );
}

/** Breaks prose between words. Lines after the first start with `indent`. */
export function wrap(text: string, indent = ''): string {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    if (lines.length === 0) lines.push(word);
    else if (lines[lines.length - 1].length + word.length >= WIDTH) lines.push(indent + word);
    else lines[lines.length - 1] += ` ${word}`;
  }
  return lines.join('\n');
}

export function joined(parts: (string | false | undefined)[], separator = '\n'): string {
  return parts.filter(Boolean).join(separator);
}
