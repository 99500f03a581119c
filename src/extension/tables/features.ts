// What the editing worker is asked about a table. As in `src/editing`, a document comes first, here just for its reach.
import type { Document } from '../../editing';
import { type Column, columnsOf, type QueryFault, shortModel } from '../../language/tables/short-model';
import { readContent, splitPath, Table } from '../../language/tables/tables';

/** Columns by their place in the table, from 0. */
export interface Aims {
  minimize: number[];
  maximize: number[];
}

export function tableSheets({ readFile }: Document, file: string): string[] {
  return new Table(readContent(readFile, file)).sheetNames();
}

export function tableColumns({ readFile }: Document, path: string): { columns: Column[] } | QueryFault {
  const { file, sheet } = splitPath(path);
  return columnsOf(path, readContent(readFile, file), sheet);
}

export function tableProblem(_: Document, path: string, columns: Column[], aims: Aims): { text: string } | QueryFault {
  const heading = (column: number): string => {
    const { name } = columns[column];
    return columns.some((other, k) => k !== column && other.name === name) ? `${column + 1}` : name;
  };
  const objectives = (['minimize', 'maximize'] as const).flatMap((sense) =>
    aims[sense].map((column) => ({ sense, column: heading(column) })),
  );
  return shortModel({ path, objectives }, columns);
}
