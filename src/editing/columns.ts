import type { Program } from '../language/program';
import { type Column, contains, expressionsOf, type Statement } from '../language/syntax/tree';
import type { Rows } from '../language/tables/rows';
import { caught, TableFault } from '../language/tables/sheet';
import { splitPath } from '../language/tables/tables';
import { statementAt, tableOf, touches } from './analysis';
import type { Document } from './types';

/** Every `steel.density` of a statement. */
export function columnsIn(statement: Statement | undefined): Column[] {
  const columns: Column[] = [];
  for (const expression of statement ? expressionsOf(statement) : [])
    contains(expression, (part) => part.kind === 'column' && !columns.push(part));
  return columns;
}

/** The column whose heading is at the offset. */
export function columnAt(program: Program, offset: number): Column | undefined {
  return columnsIn(statementAt(program, offset)).find(({ heading }) => touches(heading, offset));
}

/** The path of the table that a column is of. */
export function pathOf({ target }: Column): string | undefined {
  const statement = target.definition?.statement;
  return statement?.kind === 'choose' ? statement.path?.text : undefined;
}

/** Undefined if the table is faulty, which its diagnostic tells. */
export function readRows<T>(document: Document, path: string | undefined, read: (rows: Rows) => T): T | undefined {
  if (!path) return undefined;
  const { file, sheet } = splitPath(path);
  const rows = tableOf(document, file).sheet(sheet).rows();
  const found = rows instanceof TableFault ? rows : caught(() => read(rows));
  return found instanceof TableFault ? undefined : found;
}

/** Every use of the same column of the same `choose`, however it is spelt. */
export function usesOfColumn(document: Document, { statements }: Program, column: Column): Column[] {
  const keyOf = (some: Column): number | string =>
    readRows(document, pathOf(some), (rows) => rows.find(some.heading.text)) ?? some.heading.text;
  const key = keyOf(column);
  return statements
    .flatMap(columnsIn)
    .filter((other) => other.target.definition === column.target.definition && keyOf(other) === key);
}
