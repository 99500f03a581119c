import { isLocal } from '../language/binder';
import type { Program } from '../language/program';
import { type Token, tokenize } from '../language/syntax/lexer';
import type { Definition, Statement } from '../language/syntax/tree';
import { statementAt } from './analysis';

/** A bracket that is open at the cursor. */
export interface Bracket {
  opener: string;
  /** The name before a `[`. */
  target?: Token;
  /** The name before a `(`. */
  callee?: Token;
  /** The first token after the bracket. */
  first?: Token;
  /** How many arguments lie before the cursor. */
  argument: number;
  /** Whether a `for` lies before the cursor, after which commas part loops and not arguments. */
  looping: boolean;
}

/** What lies before the cursor. It is read from tokens, since a half-typed statement has no whole tree. */
export interface Surroundings {
  statement?: Statement;
  /** The word, text or comment that the cursor is in, or at the end of. */
  current?: Token;
  /** The statement's tokens before that, without comments. */
  before: Token[];
  /** Outermost first. */
  brackets: Bracket[];
}

/** A line that ends in half of `subject to` or of `nelder-mead`, which is completed as one word. */
const COMPOUND = /^[ \t]*(?:(subject +t?)|option +\w+ *= *(nelder-[a-z]*))$/i;

function holds({ kind, end, faulty }: Token, offset: number): boolean {
  if (kind === 'string') return offset < end || (faulty && offset === end);
  return offset <= end && (kind === 'name' || kind === 'keyword' || kind === 'comment' || kind === 'number');
}

export function surroundingsOf(program: Program, offset: number): Surroundings {
  const statement = statementAt(program, Math.max(offset - 1, 0));
  const tokens = program.refusal ? [] : tokenize(program.source, { start: statement?.start ?? 0, end: offset });
  const joined = COMPOUND.exec(program.source.slice(program.lines.startOf(program.lines.lineOf(offset)), offset));
  if (joined && tokens.length > 0) {
    const start = offset - (joined[1] ?? joined[2]).length;
    const end = Math.max(offset, tokens[tokens.length - 1].end);
    while (tokens.length > 0 && tokens[tokens.length - 1].start >= start) tokens.pop();
    tokens.push({
      kind: 'name',
      text: program.source.slice(start, end),
      start,
      end,
      firstOnLine: false,
      faulty: false,
    });
  }
  const current = tokens.length > 0 && holds(tokens[tokens.length - 1], offset) ? tokens.pop() : undefined;
  const before = tokens.filter(({ kind }) => kind !== 'comment');
  const brackets: Bracket[] = [];
  before.forEach(({ kind, text }, k) => {
    const open = brackets.at(-1);
    if (kind === 'name' && text.toLowerCase() === 'for' && open) open.looping = true;
    if (kind !== 'symbol') return;
    if ('([{'.includes(text)) {
      const name = before[k - 1]?.kind === 'name' ? before[k - 1] : undefined;
      const [callee, target] = [text === '(' ? name : undefined, text === '[' ? name : undefined];
      brackets.push({ opener: text, callee, target, first: before[k + 1], argument: 0, looping: false });
    } else if (')]}'.includes(text)) brackets.pop();
    else if (text === ',' && open && !open.looping) open.argument++;
  });
  return { statement, current, before, brackets };
}

/** The definitions that a name at the offset could refer to, innermost first. */
export function visibleAt(program: Program, statement: Statement | undefined, offset: number): Definition[] {
  const { source, definitions } = program;
  const typed = source.slice(0, offset).trimEnd().length;
  const locals = definitions.filter(
    ({ scope, statement: owner }) =>
      owner === statement && scope && (scope === statement || (scope.start <= offset && typed <= scope.end)),
  );
  const globals = definitions.filter(
    (definition) =>
      !isLocal(definition) &&
      definition.role !== 'constraint' &&
      definition.statement.start < (statement?.start ?? offset),
  );
  const seen = new Set<string>();
  return [...locals.reverse(), ...globals.reverse()].filter(({ name }) => !seen.has(name.text) && seen.add(name.text));
}
