import { candidateName } from '../language/expansion/points';
import type { Pin } from '../language/model';
import type { Program } from '../language/program';
import { isObjective, type Statement } from '../language/syntax/tree';
import { analyse, programOf } from './analysis';
import { append, insertBelow, linesOf, replace } from './edits';
import { referenceTo } from './statements';
import type { Document, TextEdit } from './types';

/** Quotes have no escapes, so a name takes a pair that it does not hold. Failing that, its own are curled. */
function quotedName(name: string): string {
  if (!name.includes('"')) return `"${name}"`;
  if (!name.includes('»')) return `«${name}»`;
  return /['‘’]/.test(name) ? `"${name.replaceAll('"', '”')}"` : `'${name}'`;
}

function candidateLine({ statements }: Program, name: string): Statement | undefined {
  const wanted = quotedName(candidateName(name)).slice(1, -1);
  return statements.find((some) => some.kind === 'at' && some.title && candidateName(some.title.text) === wanted);
}

/** `String` gives the shortest digits that read back as the same number. */
function pinText(document: Document, { lambda, limits }: Pin): string | undefined {
  if (lambda) return lambda.every(Number.isFinite) ? `λ = [${lambda.join(', ')}]` : undefined;
  const { model, objectiveCount } = analyse(document);
  // A faulty objective is missing from the model, and would shift the others.
  if (objectiveCount !== model.objectives.length || limits.length === 0) return undefined;
  if (limits.some(({ objective, value }) => !model.objectives[objective] || !Number.isFinite(value))) return undefined;
  return limits
    .map(({ objective, value }) => {
      const { name, sense } = model.objectives[objective];
      return `${referenceTo(document, name)} ${sense === 'minimize' ? '<=' : '>='} ${value}`;
    })
    .join(', ');
}

/**
 * Writes a named `at` line, in place of one that has that name. A blank name gives a line with none. There is no edit
 * if the pin does not fit the file's objectives.
 */
export function keepDesign(document: Document, name: string, pin: Pin): TextEdit[] {
  const program = programOf(document);
  const point = pinText(document, pin);
  if (!point) return [];
  const title = candidateName(name);
  const text = title ? `at ${quotedName(title)} ${point}` : `at ${point}`;
  // An objective is defined before it is used.
  const earliest = pin.limits ? (program.statements.findLast(isObjective)?.end ?? 0) : 0;
  const namesake = title ? candidateLine(program, title) : undefined;
  if (namesake && namesake.start >= earliest) return [replace(program, namesake, text)];
  const last = program.statements.findLast(({ kind, start }) => kind === 'at' && start >= earliest);
  return [
    ...(namesake ? dropCandidate(document, title) : []),
    last ? insertBelow(program, last, text) : append(program, text),
  ];
}

export function dropCandidate(document: Document, name: string): TextEdit[] {
  const program = programOf(document);
  const line = candidateLine(program, name);
  return line ? [replace(program, linesOf(program, line), '')] : [];
}
