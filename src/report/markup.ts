/** A page as plain data, which the panel turns into DOM nodes and the report into text. Strings are always text. */
export type Content = Tag | Table | string | false | undefined | readonly Content[];

export type Attributes = Record<string, string | number | undefined>;

export interface Tag {
  tag: string;
  attributes: Attributes;
  children: readonly Content[];
}

/** Rows are made on demand, so that a long table costs only what is shown of it. The first cell heads its row. */
export interface Table {
  label: string;
  head: readonly string[];
  count: number;
  row: (index: number) => readonly Content[];
  /** What a row can be searched by. */
  key?: (index: number) => string;
  /** The number in a cell, for a table that can be sorted and filtered by all its columns but the first. */
  value?: (index: number, column: number) => number;
  /** What a cell that holds no number is sorted by. */
  text?: (index: number, column: number) => string;
  /** Whether a column holds words, which start at its left. */
  isWorded?: (column: number) => boolean;
  onPick?: (index: number) => void;
}

export function tag(name: string, attributes: Attributes, ...children: Content[]): Tag {
  return { tag: name, attributes, children };
}

export function tableOf<T>(
  label: string,
  head: readonly string[],
  items: readonly T[],
  row: (item: T, index: number) => readonly Content[],
): Table {
  return { label, head, count: items.length, row: (index) => row(items[index], index) };
}

export function isList(content: Content): content is readonly Content[] {
  return Array.isArray(content);
}

/** The rows at `indices`, in a box that scrolls sideways when it is too narrow. */
export function tableRows({ label, head, row, isWorded }: Table, indices: readonly number[]): Tag {
  const cells = (index: number): Tag[] =>
    row(index).map((cell, column) => (column === 0 ? tag('th', { scope: 'row' }, cell) : tag('td', {}, cell)));
  return tag(
    'div',
    { class: 'scroll' },
    tag(
      'table',
      { 'aria-label': label },
      tag(
        'thead',
        {},
        tag(
          'tr',
          {},
          head.map((name, column) =>
            tag('th', { scope: 'col', class: isWorded?.(column) ? 'worded' : undefined }, name),
          ),
        ),
      ),
      tag(
        'tbody',
        {},
        indices.map((index) => tag('tr', {}, cells(index))),
      ),
    ),
  );
}

export function indicesTo(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** XML has no way to write most control characters, and an SVG file that holds one does not open. */
function escape(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, ' ').replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** HTML, or XML where the tags are SVG's. */
export function toMarkup(content: Content): string {
  if (!content) return '';
  if (typeof content === 'string') return escape(content);
  if (isList(content)) return content.map(toMarkup).join('');
  if ('row' in content) return toMarkup(tableRows(content, indicesTo(content.count)));
  const attributes = Object.entries(content.attributes).map(([name, value]) =>
    value === undefined ? '' : ` ${name}="${escape(String(value))}"`,
  );
  return `<${content.tag}${attributes.join('')}>${toMarkup(content.children)}</${content.tag}>`;
}
