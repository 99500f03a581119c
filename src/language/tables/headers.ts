// What programs put between a table's header and its records, or among the records.
import { quoted } from '../finding';
import { isText } from './cells';
import { filled, type Row, TableFault } from './sheet';

/** The fence round a table in Markdown, and the rule under its header. */
const FENCE = /^```\w*$/;
const RULE = /^:?-{3,}:?$/;

/**
 * pandas writes columns of two levels as two rows: `values,values` over `0,1`, or `acc,acc` over `mean,std`. They are
 * joined as Optuna joins them, to `values_0`. The index's name may follow on a row of its own.
 */
export function withSecondLevel(header: Row, rows: Row[]): Row {
  const [second, ...rest] = rows.filter(({ number }) => number > header.number);
  if (rest.length === 0 || new Set(filled(header)).size === filled(header).length) return header;
  const cells = header.cells.map((name, column) => [name, second.cells[column]].filter(Boolean).join('_'));
  const lacksLabel = second.cells[0] === '' && rest.every((row) => row.cells[0] !== '');
  const isName = (cell: string): boolean => isText(cell) || (lacksLabel && /^\d+$/.test(cell));
  if (new Set(cells).size < cells.length || !filled(second).every(isName)) return header;
  const namesIndex = cells[0] === '' && isText(rest[0].cells[0]) && filled(rest[0]).length === 1;
  return namesIndex ? { ...rest[0], cells: cells.with(0, rest[0].cells[0]) } : { ...second, cells };
}

/** Whether it is the header again, as where files were joined, or Markdown. Throws if the columns have moved. */
export function isNoRecord(row: Row, header: Row | undefined): boolean {
  const { cells } = row;
  const cell = cells[cells.length - 1] || cells[0] || cells[1] || '';
  // Most rows end in a digit, and need no second look.
  const last = cell.charCodeAt(cell.length - 1);
  if (last >= 0x30 && last <= 0x39 && cell.charCodeAt(0) <= 0x39) return false;
  if (FENCE.test(cell)) return filled(row).length === 1;
  if (RULE.test(cell)) return cells.length > 1 && filled(row).every((each) => RULE.test(each));
  if (!header?.cells.includes(cell) || !cells.every((each) => header.cells.includes(each))) return false;
  if (cells.every((each, column) => each === header.cells[column])) return cells.length === header.cells.length;
  if (new Set(filled(row)).size < new Set(filled(header)).size) return false;
  const moved = cells.find((each, column) => each !== header.cells[column]) ?? '';
  throw new TableFault(
    `, row ${row.number}, is the header again, with ${quoted(moved)} in another column. ` +
      'Put the columns under it in the order of those above.',
  );
}
