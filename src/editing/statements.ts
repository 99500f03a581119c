import { entryName, indicesOf, Tensor } from '../language/expansion/values';
import { setOf } from '../language/sets';
import type { Statement } from '../language/syntax/tree';
import { analyse, programOf } from './analysis';
import { append, insertBelow, replace } from './edits';
import { inQuotes } from './labels';
import type { Document, TextEdit } from './types';

/** Adds lines below the last statement of their kind, else as a new last paragraph. */
function add(document: Document, kind: Statement['kind'], text: string): TextEdit {
  const program = programOf(document);
  const last = program.statements.findLast((statement) => statement.kind === kind);
  return last ? insertBelow(program, last, text) : append(program, text);
}

/** Changes the file's `option name = …`, or adds one. */
export function setOption(document: Document, name: string, value: string): TextEdit[] {
  const program = programOf(document);
  const text = `option ${name} = ${value}`;
  const existing = program.statements.find(
    (statement) => statement.kind === 'option' && statement.option?.text === name,
  );
  return [existing ? replace(program, existing, text) : add(document, 'option', text)];
}

/** An objective as a formula names it: `f["coal"]` for the result's `f[coal]`. */
export function referenceTo(document: Document, name: string): string {
  const stem = /^[^[]*/.exec(name)?.[0];
  const definition = programOf(document).definitions.find(
    (some) => some.role === 'objective' && some.name.text === stem,
  );
  const value = definition && stem !== name ? analyse(document).values[definition.id] : undefined;
  if (!stem || !(value instanceof Tensor) || !value.shape.axes) return name;
  const all = Array.from({ length: value.size }, (_, k) => indicesOf(value.shape, k));
  const indices = all.find((some) => entryName(stem, some) === name);
  return indices
    ? entryName(
        stem,
        indices.map((index, k) => (setOf(value.shape, k) ? inQuotes(String(index)) : index)),
      )
    : name;
}
