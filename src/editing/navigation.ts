import { BUILTINS } from '../language/builtins';
import type { Program } from '../language/program';
import { contains, expressionsOf, tableArguments, type Text } from '../language/syntax/tree';
import { splitPath } from '../language/tables/tables';
import { nameAt, offsetOf, programOf, statementAt, touches } from './analysis';
import { columnAt, columnsIn, pathOf, usesOfColumn } from './columns';
import { kindOf } from './declarations';
import { labelAt, labelsIn, listingOf, occurrencesOf } from './labels';
import type { Document, Occurrence, Position, SemanticToken, Target } from './types';

export function semanticTokens(document: Document): SemanticToken[] {
  const { names, lines, statements, source } = programOf(document);
  const labels = statements
    .flatMap((statement) => [...labelsIn(statement), ...columnsIn(statement).map(({ heading }) => heading)])
    .filter(({ start, end }) => end > start && /[\p{L}\d_]/u.test(source[start]))
    .map((label): SemanticToken => {
      const { line, column } = lines.place(label);
      return { line, column, length: label.end - label.start, kind: 'label', declaration: false, builtin: false };
    });
  const named = names.flatMap((name): SemanticToken[] => {
    const { definition } = name;
    const builtin = definition ? undefined : BUILTINS.get(name.text);
    const kind = definition ? kindOf(definition.role) : builtin && (builtin.args.length > 0 ? 'function' : 'parameter');
    if (!kind) return [];
    const { line, column } = lines.place(name);
    return [
      {
        line,
        column,
        length: name.end - name.start,
        kind,
        declaration: definition?.name === name,
        builtin: !definition,
      },
    ];
  });
  return labels.length === 0 ? named : [...named, ...labels].sort((a, b) => a.line - b.line || a.column - b.column);
}

export interface TableArgument {
  path: Text;
  argument: Text;
  /** `csv`, `fit` or `choose`. */
  reader: string;
}

/** The path or the column's name at the offset, if there is one. */
export function tableArgumentAt(program: Program, offset: number): TableArgument | undefined {
  const statement = statementAt(program, offset);
  if (statement?.kind === 'choose') {
    const { path } = statement;
    return path && touches(path, offset) ? { path, argument: path, reader: 'choose' } : undefined;
  }
  let found: TableArgument | undefined;
  for (const expression of statement ? expressionsOf(statement) : []) {
    contains(expression, (part) => {
      const texts = tableArguments(part);
      const argument = texts.find((some) => touches(some, offset));
      if (part.kind === 'call' && texts[0]?.kind === 'text' && argument?.kind === 'text')
        found = { path: texts[0], argument, reader: part.callee.text };
      return found !== undefined;
    });
  }
  return found;
}

export function definition(document: Document, position: Position): Target | undefined {
  const program = programOf(document);
  const { lines } = program;
  const offset = offsetOf(program, position);
  const name = nameAt(program, offset);
  if (name?.definition) return { kind: 'name', origin: lines.place(name), place: lines.place(name.definition.name) };
  const label = labelAt(document, offset);
  if (label)
    return { kind: 'name', origin: lines.place(label.label), place: lines.place(listingOf(label) ?? label.owner.name) };
  const column = columnAt(program, offset);
  const path = column && pathOf(column);
  if (path) return { kind: 'table', origin: lines.place(column.heading), path: splitPath(path).file };
  const table = tableArgumentAt(program, offset);
  return table?.path.text
    ? { kind: 'table', origin: lines.place(table.argument), path: splitPath(table.path.text).file }
    : undefined;
}

/** The declaration and every use of the name at a position. A built-in or an unknown name has uses only. */
export function references(document: Document, position: Position): Occurrence[] {
  const program = programOf(document);
  const offset = offsetOf(program, position);
  const name = nameAt(program, offset);
  const column = name ? undefined : columnAt(program, offset);
  if (column)
    return usesOfColumn(document, program, column).map(({ heading }) => ({
      ...program.lines.place(heading),
      declaration: false,
    }));
  const label = name ? undefined : labelAt(document, offset);
  if (label) {
    const listing = listingOf(label);
    return occurrencesOf(document, label).map((found) => ({
      ...program.lines.place(found),
      declaration: found === listing,
    }));
  }
  return program.names
    .filter(({ definition: other, text }) => name && other === name.definition && text === name.text)
    .map((found) => ({ ...program.lines.place(found), declaration: found.definition?.name === found }));
}
