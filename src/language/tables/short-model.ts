// The short `.moo` text that a table and a few flags stand for. The command line solves it, and the editor saves it.
import { quoted } from '../finding';
import type { Objective } from '../model';
import { RESERVED } from '../syntax/keywords';
import { isName } from '../syntax/lexer';
import { type Column, findColumn, listColumns } from './headings';
import { caught, TableFault } from './sheet';
import { type ReadFile, Table } from './table';
import { constraintsOf, inQuotes, WhereFault } from './where';

export type { Column };

/** Enough of a text file to tell its columns by. */
const HEAD_BYTES = 2 ** 20;
const UNIT = /^(.+?)\s*(?:\(([^()]{1,20})\)|\[([^[\]]{1,20})\])$/;

export interface TableQuery {
  /** From the model's folder, with any sheet: `book.xlsx#Trials`. */
  path: string;
  /** Each column by its name or its number. */
  objectives: { sense: Objective['sense']; column: string }[];
  /** Conditions such as `memory <= 8`, in which columns go by their own names. */
  where?: string[];
}

/** The entry of a query that a line, or a fault, comes from. */
export interface Origin {
  part: 'objectives' | 'where';
  index: number;
}

export interface ShortModel {
  text: string;
  /** Line by line. */
  origins: (Origin | undefined)[];
  /** What the model calls each objective, and the column that it is. */
  objectives: { name: string; column: number }[];
}

export interface QueryFault {
  error: string;
  code: 'data' | 'limit' | 'syntax';
  origin?: Origin;
}

/** A text file up to the end of a line, in UTF-16 too. */
function headOf(content: ReturnType<ReadFile>): ReturnType<ReadFile> {
  if ('error' in content || (content[0] === 0x50 && content[1] === 0x4b)) return content;
  const end = content.indexOf(10, HEAD_BYTES) + 1;
  return end > 0 ? content.subarray(0, end + (end % 2)) : content;
}

/** A table's columns, and a workbook's sheets. `path` is for messages. It reads little of a large text file. */
export function columnsOf(
  path: string,
  content: ReturnType<ReadFile>,
  sheet?: string,
): { columns: Column[]; sheets: string[]; doubt?: string } | QueryFault {
  const head = headOf(content);
  let table = new Table(head, sheet);
  // The cut may have fallen within quotes.
  if (head !== content && table.headings() instanceof TableFault) table = new Table(content, sheet);
  const headings = table.headings();
  if (headings instanceof TableFault) return { error: `"${path}"${headings.message}`, code: headings.code };
  return {
    columns: headings.columns,
    sheets: table.sheetNames(),
    ...(headings.doubt && { doubt: `"${path}"${headings.doubt}` }),
  };
}

/** A name like the heading, which is not yet taken. */
function nameFor(heading: string, taken: Set<string>): string {
  const letters = heading.replace(/[^\p{L}\p{M}\p{Nd}_]+|ˆ/gu, '_').replace(/^_+|_+$/g, '');
  const stem = isName(heading) ? heading : isName(letters) ? letters : `column_${letters}`.replace(/_$/, '');
  let name = stem;
  for (let k = 2; taken.has(name); k++) name = `${stem}_${k}`;
  taken.add(name);
  return name;
}

/** What stands after the dot: the column's name, or its number where the name would not lead to it. */
function headingOf(columns: readonly Column[], column: number): string {
  const { name } = columns[column];
  const written = isName(name) ? name : inQuotes(name);
  return written && caught(() => findColumn(columns, name)) === column ? written : `"${column + 1}"`;
}

export function shortModel(query: TableQuery, columns: readonly Column[]): ShortModel | QueryFault {
  const path = inQuotes(query.path);
  if (!path) return { error: `The name ${quoted(query.path)} cannot be written in a model. Rename it.`, code: 'data' };
  const taken = new Set(RESERVED);
  const lines: { text: string; origin?: Origin }[] = [];
  const objectives: ShortModel['objectives'] = [];
  let origin: Origin | undefined;
  try {
    const goals = query.objectives.map(({ sense, column: heading }, index) => {
      origin = { part: 'objectives', index };
      const column = findColumn(columns, heading);
      const { name: whole } = columns[column];
      if (objectives.some((other) => other.column === column)) {
        const others = columns.filter(({ isNumeric }, k) => isNumeric && k !== column);
        const advice = others.length > 0 ? ` Its other columns of numbers are ${listColumns(others)}.` : '';
        throw new TableFault(`: ${quoted(whole)} is an objective already.${advice}`);
      }
      const [, bare, round, square] = UNIT.exec(whole) ?? [];
      const unit = bare && inQuotes(round ?? square);
      const name = nameFor(unit ? bare : whole, taken);
      objectives.push({ name, column });
      return { head: `${sense} ${name}${unit ? ` ${unit}` : ''}`, column, origin };
    });
    const row = nameFor('row', taken);
    const cell = (column: number): string => `${row}.${headingOf(columns, column)}`;
    lines.push({ text: `choose ${row} from ${path}` });
    for (const { head, column, origin } of goals) lines.push({ text: `${head} = ${cell(column)}`, origin });
    query.where?.forEach((condition, index) => {
      origin = { part: 'where', index };
      for (const text of constraintsOf(condition, columns, cell)) lines.push({ text: `subject to ${text}`, origin });
    });
  } catch (thrown) {
    if (thrown instanceof WhereFault) return { error: thrown.message, code: 'syntax', origin };
    if (thrown instanceof TableFault) return { error: `"${query.path}"${thrown.message}`, code: thrown.code, origin };
    throw thrown;
  }
  lines.push({ text: 'option scale = range' });
  return { text: lines.map(({ text }) => `${text}\n`).join(''), origins: lines.map((line) => line.origin), objectives };
}
