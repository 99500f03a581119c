import { describeRole } from '../language/binder';
import { BUILTINS } from '../language/builtins';
import { quoted } from '../language/finding';
import { type Program, readProgram } from '../language/program';
import { keywordSpelt, RESERVED } from '../language/syntax/keywords';
import { isName } from '../language/syntax/lexer';
import type { Definition, Name, Text } from '../language/syntax/tree';
import { analyse, nameAt, offsetOf, programOf, statementAt } from './analysis';
import { columnAt } from './columns';
import { applyEdits, replace } from './edits';
import { bare, inQuotes, labelAt, type LabelInText, listingOf, occurrencesOf } from './labels';
import type { Document, Place, Position, Refusal, TextEdit } from './types';

function renamable(program: Program, position: Position): { name: Name; definition: Definition } | Refusal {
  const name = nameAt(program, offsetOf(program, position));
  if (!name && columnAt(program, offsetOf(program, position)))
    return { error: 'This is a column of a table. Rename it there.' };
  if (!name) return { error: 'There is no name here to rename.' };
  if (name.definition) return { name, definition: name.definition };
  return {
    error: `${quoted(name.text)} is ${BUILTINS.has(name.text) ? 'built in' : 'not defined'}, and cannot be renamed.`,
  };
}

function fromTable({ label, set }: LabelInText): Refusal {
  return { error: `${quoted(label.text)} is not listed in this file. Change it where ${quoted(set.name)} reads it.` };
}

/** Refuses a label that a table spells too, since the table would no longer match. */
function renameLabel(document: Document, found: LabelInText, wanted: string): TextEdit[] | Refusal {
  if (!listingOf(found)) return fromTable(found);
  if (/[\r\n]/.test(wanted) || wanted === '') return { error: 'A label is some text on one line.' };
  const before = analyse(document);
  const { program } = before;
  const isBare = ({ start }: { start: number }): boolean => /[\p{L}\d_]/u.test(program.source[start]);
  // Outside braces, as in a limit on `f[coal]`, a bare word must not be taken for a number or a name.
  const staysBare = (label: Text): boolean =>
    statementAt(program, label.start)?.kind !== 'at' ||
    (isName(wanted) && !RESERVED.has(wanted) && !program.definitions.some(({ name }) => name.text === wanted));
  const edits = occurrencesOf(document, found).map((label) =>
    replace(program, label, isBare(label) && staysBare(label) ? bare(wanted) : inQuotes(wanted)),
  );
  const after = analyse({ ...document, text: applyEdits(document.text, edits) });
  const keyOf = ({ program: { lines } }: typeof before, { code, start }: { code: string; start: number }): string =>
    `${code} ${lines.lineOf(start)}`;
  const known = new Set(before.findings.map((finding) => keyOf(before, finding)));
  const broken = after.findings.find((finding) => !known.has(keyOf(after, finding)));
  return broken
    ? { error: `That label would break line ${after.program.lines.lineOf(broken.start)}. ${broken.message}` }
    : edits;
}

export function prepareRename(document: Document, position: Position): { place: Place; name: string } | Refusal {
  const program = programOf(document);
  const label = labelAt(document, offsetOf(program, position));
  if (label)
    return listingOf(label) ? { place: program.lines.place(label.label), name: label.label.text } : fromTable(label);
  const found = renamable(program, position);
  return 'error' in found ? found : { place: program.lines.place(found.name), name: found.name.text };
}

/** Why the renamed program does not say what the old one did, if it does not. */
function conflictOf(before: Program, after: Program, renamed: Definition, newName: string): string | undefined {
  const lineOf = ({ start }: Name): number => before.lines.lineOf(start);
  if (after.statements.length !== before.statements.length || after.names.length !== before.names.length) {
    return `${quoted(newName)} would be read as a keyword.`;
  }
  const broken = after.statements.find(({ error }, k) => error && !before.statements[k].error);
  const namesake = before.definitions.find((other) => other !== renamed && other.name.text === newName);
  if (broken?.error?.code === 'duplicate-name' && namesake) {
    return `${quoted(newName)} is already ${describeRole(namesake.role)} on line ${lineOf(namesake.name)}.`;
  }
  const captured = before.names.find(({ definition }, k) => definition?.id !== after.names[k].definition?.id);
  if (captured)
    return `With that name, ${quoted(captured.text)} on line ${lineOf(captured)} would mean something else.`;
  return broken?.error && `That name would break line ${after.lines.lineOf(broken.start)}. ${broken.error.message}`;
}

/** A `fit` finds its columns by the variables' names. */
function lostColumn(document: Document, renamed: string, { name }: Definition): string | undefined {
  if (!programOf(document).names.some(({ text, definition }) => text === 'fit' && !definition)) return undefined;
  const [before, after] = [document.text, renamed].map((text) => [...analyse({ ...document, text }).fits.values()]);
  const lost = before.find(({ quality }, k) => quality.variables.join('\n') !== after[k]?.quality.variables.join('\n'));
  return (
    lost && `A fit finds ${quoted(name.text)} by that name in "${lost.quality.path}". Rename its column there first.`
  );
}

/** Refuses a name that would change what any name in the file refers to. */
export function rename(document: Document, position: Position, newName: string): TextEdit[] | Refusal {
  const program = programOf(document);
  const label = labelAt(document, offsetOf(program, position));
  if (label) return renameLabel(document, label, newName.trim().replace(/^"(.*)"$/, '$1'));
  const found = renamable(program, position);
  if ('error' in found) return found;
  const wanted = newName.trim().normalize();
  if (!isName(wanted))
    return { error: `${quoted(wanted)} is not a name. Start with a letter, and use letters, digits and '_'.` };
  if (RESERVED.has(wanted) || keywordSpelt(wanted) === wanted) return { error: `${quoted(wanted)} is a keyword.` };
  const { definition } = found;
  const edits = program.names
    .filter((name) => name.definition === definition)
    .map((name) => replace(program, name, wanted));
  const text = applyEdits(document.text, edits);
  const error = conflictOf(program, readProgram(text), definition, wanted) ?? lostColumn(document, text, definition);
  return error ? { error } : edits;
}
