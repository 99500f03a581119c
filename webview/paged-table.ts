import { formatNumber } from '../src/report/format';
import { indicesTo, tableRows, type Table } from '../src/report/markup';
import { button, textField } from './controls';
import { fill, h } from './dom';
import { rowFilter } from './input';

const PAGE_ROWS = 12;
/** A table only a little longer than a page is shown whole. */
const MOST_UNPAGED = 22;
const ALPHABET = new Intl.Collator('en', { numeric: true });

/**
 * Only one page of a long table is ever in the document. One of numbers sorts and filters, and one of points selects.
 */
export function pagedTable(table: Table): HTMLElement {
  const { key, value, text, onPick, count } = table;
  const isPaged = count > MOST_UNPAGED;
  const size = isPaged ? PAGE_ROWS : count;
  let [rows, first, passes] = [indicesTo(count), 0, (_row: number): boolean => true];
  let order: { column: number; sign: number } | undefined;
  const body = h('div');
  const position = h('span', { class: 'hint', 'aria-live': 'polite' });

  const arrange = (): void => {
    const by = order;
    rows = indicesTo(count).filter(passes);
    if (by && value) {
      const texts = indicesTo(count).map((row) => text?.(row, by.column) ?? '');
      const compare = (a: number, b: number): number =>
        value(a, by.column) - value(b, by.column) || ALPHABET.compare(texts[a], texts[b]);
      rows.sort((a, b) => by.sign * compare(a, b));
    }
    turnTo(0);
  };
  const sortBy = (column: number): void => {
    order = { column, sign: order?.column === column ? -order.sign : 1 };
    arrange();
    body.querySelector<HTMLElement>('[aria-sort] button')?.focus();
  };
  const enliven = (page: number[]): void => {
    body.querySelectorAll('thead th').forEach((cell, column) => {
      if (!value || column === 0) return;
      const control = h('button', { class: 'sort', title: 'Sort by this column' }, table.head[column]);
      control.addEventListener('click', () => sortBy(column));
      if (order?.column === column) cell.setAttribute('aria-sort', order.sign > 0 ? 'ascending' : 'descending');
      fill(cell, control);
    });
    body.querySelectorAll<HTMLElement>('tbody tr').forEach((row, k) => {
      if (!onPick) return;
      row.tabIndex = 0;
      row.addEventListener('click', () => onPick(page[k]));
      row.addEventListener('keydown', (event) => event.key === 'Enter' && onPick(page[k]));
    });
  };
  function turnTo(row: number): void {
    if (row >= rows.length && row > 0) return;
    first = Math.max(0, row);
    const page = rows.slice(first, first + size);
    fill(body, tableRows(table, page));
    enliven(page);
    const range = `${formatNumber(first + 1)}–${formatNumber(first + page.length)} of ${formatNumber(rows.length)}`;
    position.textContent = page.length > 0 ? range : 'No match';
  }

  turnTo(0);
  if (!isPaged) return body;
  const search =
    key &&
    textField(`Find in ${table.label}`, value ? `${table.head[1].split(' ')[0]} <= …` : 'Find', 'input', (text) => {
      passes = rowFilter(text, table);
      arrange();
    });
  return h(
    'div',
    {},
    body,
    h(
      'div',
      { class: 'pager' },
      search,
      position,
      button('‹', () => turnTo(first - size), 'quiet', 'Previous rows'),
      button('›', () => turnTo(first + size), 'quiet', 'Next rows'),
      button('»', () => turnTo(size * Math.floor((rows.length - 1) / size)), 'quiet', 'Last rows'),
    ),
  );
}
