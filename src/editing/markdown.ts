/** Markdown that shows `text` as it is: no link, image, HTML or table border can come of it. */
export function literal(text: string): string {
  return text && text.replace(/\s+/g, ' ').replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

/** The fence is longer than any run of backticks in the code, which so cannot end it. */
export function codeBlock(code: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}moo\n${code}\n${fence}`;
}

export function fact(label: string, text: string | undefined): string | undefined {
  return text && `**${literal(label)}:** ${literal(text)}`;
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}
