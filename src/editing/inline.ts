import { shapeOf } from '../language/expansion/values';
import { setOf } from '../language/sets';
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

/** The labels that are on say more than the first few zeros and ones. */
function switchedOn(labels: readonly string[], entries: readonly number[]): string {
  const on = labels.filter((_, k) => entries[k]);
  const more = on.length > MOST_ENTRIES ? ` and ${on.length - MOST_ENTRIES} more` : '';
  return on.length === 0 ? 'none' : on.slice(0, MOST_ENTRIES).join(', ') + more;
}

function labelOf({ values, model }: Analysis, solution: Solution, statement: Statement): string | undefined {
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
      const entries = solution.valuesOf(definition) ?? [];
      const isBinary = model.blocks.some((block) => block.kind === 'binary' && block.name === definition.name.text);
      const labels = isBinary && shape.length === 1 && setOf(shape, 0)?.labels;
      if (labels) return `${definition.name.text} = ${switchedOn(labels, entries)}`;
      const text = array(entries, shape, shape.length === 2 ? MOST_ROWS : MOST_ENTRIES);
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
