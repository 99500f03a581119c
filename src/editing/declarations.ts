import { isLocal } from '../language/binder';
import type { Builtin } from '../language/builtins';
import { brief } from '../language/finding';
import type { Program } from '../language/program';
import type { Definition, Role } from '../language/syntax/tree';
import { textOf } from './analysis';
import { firstLineWithComments } from './edits';
import type { NameKind } from './types';

const MOST_LINES = 6;
const LONGEST_LINE = 160;
const LONGEST_COMMENT = 600;

export function builtinSignature(name: string, { args }: Builtin): string {
  return args.length > 0 ? `${name}(${args.join(', ')})` : name;
}

/** A `choose` is shown as the variable that it is. */
export function kindOf(role: Role): NameKind {
  return role === 'choice' ? 'variable' : role;
}

export function argumentsOf({ role, statement }: Definition): string[] {
  return role === 'function' && 'args' in statement ? (statement.args?.map(({ text }) => text) ?? []) : [];
}

export function unitOf(definition: Definition): string | undefined {
  const { statement } = definition;
  return !isLocal(definition) && 'unit' in statement ? statement.unit?.text : undefined;
}

/** The text that declares a name, cut short if it is long. For an index it is its loop. */
export function declarationOf(program: Program, { role, name, statement, scope }: Definition): string {
  if (role === 'index') return brief(textOf(program, scope?.loops.find(({ index }) => index === name) ?? name));
  const end = Math.min(statement.end, statement.start + (MOST_LINES + 1) * LONGEST_LINE);
  const lines = textOf(program, { start: statement.start, end }).split(/\r\n?|\n/);
  const shown = lines
    .slice(0, MOST_LINES)
    .map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line));
  return shown.join('\n') + (lines.length > MOST_LINES ? ' …' : '');
}

/** What the author wrote of a name: the comment at the end of its statement, else those right above it. */
export function commentOn(program: Program, definition: Definition): string {
  if (isLocal(definition)) return '';
  const { lines, source } = program;
  const { statement } = definition;
  const after = source.slice(statement.end, lines.endOf(lines.lineOf(statement.end))).trim();
  const comments = after.startsWith('#')
    ? after
    : source.slice(lines.startOf(firstLineWithComments(program, statement)), statement.start).trim();
  return comments.startsWith('#') ? comments.slice(0, LONGEST_COMMENT).replace(/^\s*#+\s*/gm, '') : '';
}
