import { entryName, indicesOf, Tensor } from '../language/expansion/values';
import { written } from '../language/finding';
import { setOf } from '../language/sets';
import { isObjective, type Statement } from '../language/syntax/tree';
import { analyse, programOf } from './analysis';
import { append, insertBelow, replace } from './edits';
import { inQuotes } from './labels';
import type { Document, TextEdit } from './types';

export interface ObjectiveLimit {
  /** As a result names it: `cost`, `f[2]`. */
  name: string;
  sense: 'minimize' | 'maximize';
  value: number;
}

const WEIGHT_DIGITS = 4;
const LIMIT_DIGITS = 10;

function weightList(lambda: readonly number[]): string {
  return `[${lambda.map((weight) => written(weight, WEIGHT_DIGITS)).join(', ')}]`;
}

/** Adds lines below the last statement of their kind, else as a new last paragraph. */
function add(document: Document, kind: Statement['kind'], text: string): TextEdit {
  const program = programOf(document);
  const last = program.statements.findLast((statement) => statement.kind === kind);
  return last ? insertBelow(program, last, text) : append(program, text);
}

export function insertAt(document: Document, lambda: number[]): TextEdit[] {
  return [add(document, 'at', `at λ = ${weightList(lambda)}`)];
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

/** Writes limits on objectives as constraints. One that was written before for the same objective is replaced. */
export function addLimits(document: Document, limits: ObjectiveLimit[]): TextEdit[] {
  const program = programOf(document);
  const edits: TextEdit[] = [];
  const added: string[] = [];
  for (const { name, sense, value } of limits) {
    const relation = sense === 'minimize' ? '<=' : '>=';
    const stem = `${name.replace(/\]$/, '').replace(/[^\p{L}\p{M}\p{Nd}_₀-₉]/gu, '_')}_limit`;
    const reference = referenceTo(document, name);
    const labelled = (label: string): Statement | undefined =>
      program.statements.find((statement) => statement.kind === 'subject to' && statement.name?.text === label);
    // The user's own constraint may have that label, and say something else.
    const isOurs = (statement: Statement): boolean =>
      statement.kind === 'subject to' &&
      statement.body.relations.length === 1 &&
      statement.body.relations[0].relation === relation &&
      /^(number|negation)$/.test(statement.body.operands[1].kind) &&
      document.text.slice(statement.body.start, statement.body.operands[0].end).replace(/\s/g, '') ===
        reference.replace(/\s/g, '');
    let label = stem;
    let earlier = labelled(label);
    for (let k = 2; earlier && !isOurs(earlier); k++) earlier = labelled((label = stem + k));
    const text = `subject to ${label}: ${reference} ${relation} ${written(value, LIMIT_DIGITS)}`;
    if (earlier) edits.push(replace(program, earlier, text));
    else added.push(text);
  }
  if (added.length === 0) return edits;
  // An objective is defined before it is used.
  const last = program.statements.findLast((statement) => isObjective(statement) || statement.kind === 'subject to');
  const text = added.join('\n');
  return [...edits, last ? insertBelow(program, last, isObjective(last) ? `\n${text}` : text) : append(program, text)];
}
