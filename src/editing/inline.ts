import { shapeOf } from '../language/expansion/values';
import { type Definition, isObjective, type Statement } from '../language/syntax/tree';
import type { Result } from '../api/result';
import { analyse, type Analysis, programOf } from './analysis';
import { unitOf } from './declarations';
import { array, withUnit } from './numbers';
import { Solution } from './solution';
import type { AtLine, CodeLens, Document, InlayHint } from './types';

const MOST_ENTRIES = 5;
const MOST_ROWS = 3;
const MOST_EFFECTS = 3;

function labelOf({ values }: Analysis, solution: Solution, statement: Statement): string | undefined {
  if (statement.kind === 'subject to') return solution.stateOf(statement, MOST_EFFECTS);
  if (statement.kind === 'choose') {
    const row = solution.nameOfRow(statement.name?.definition as Definition);
    return row && `${statement.name?.text} = ${row}`;
  }
  const names =
    statement.kind === 'var'
      ? statement.declarators.map(({ name }) => name)
      : isObjective(statement)
        ? [statement.name]
        : [];
  return names
    .map((name) => {
      const definition = name?.definition as Definition;
      const shape = shapeOf(values[definition.id] ?? 0);
      const text = array(solution.valuesOf(definition) ?? [], shape, shape.length === 2 ? MOST_ROWS : MOST_ENTRIES);
      return `${definition.name.text} = ${withUnit(text, unitOf(definition))}`;
    })
    .join(', ');
}

/** The run's values, after each statement of variables, objectives or constraints. */
export function inlayHints(document: Document, result: Result): InlayHint[] {
  const analysis = analyse(document);
  const { lines, statements } = analysis.program;
  const solution = Solution.of(analysis, result);
  if (!solution) return [];
  return statements.flatMap((statement) => {
    const label = labelOf(analysis, solution, statement);
    const { endLine: line, endColumn: column } = lines.place(statement);
    return label ? [{ line, column, label, tooltip: solution.where }] : [];
  });
}

export function atLines(document: Document): AtLine[] {
  return programOf(document).statements.some(({ kind }) => kind === 'at') ? analyse(document).model.points : [];
}

export function codeLenses(document: Document): CodeLens[] {
  const { statements, lines } = programOf(document);
  const first = statements.find(isObjective);
  return [
    ...(first ? [{ kind: 'findKnee', place: lines.place(first) } as const] : []),
    ...atLines(document).flatMap(({ lambda, place }) =>
      lambda ? [{ kind: 'showSubfront', place, lambda } as const] : [],
    ),
  ];
}
