import type { Program } from '../language/program';
import { type LabelSet, setOf } from '../language/sets';
import { shapeOf } from '../language/expansion/values';
import { isName, type Token, tokenize } from '../language/syntax/lexer';
import {
  contains,
  type Definition,
  type Expression,
  expressionsOf,
  type Statement,
  tableArguments,
  type Text,
} from '../language/syntax/tree';
import { analyse, type Analysis, programOf, statementAt, touches } from './analysis';
import { type Surroundings, surroundingsOf, visibleAt } from './surroundings';
import type { Document } from './types';

/** A label as it is written between braces. */
export function bare(label: string): string {
  return isName(label) || /^\d+$/.test(label) ? label : inQuotes(label);
}

export function inQuotes(label: string): string {
  return label.includes('"') ? `«${label}»` : `"${label}"`;
}

/** The labels that a statement spells out, in braces or in quotes. */
export function labelsIn(statement: Statement): Text[] {
  const labels: Text[] = [];
  const paths = new Set<Expression>();
  const collect = (part: Expression): boolean => {
    for (const argument of tableArguments(part)) paths.add(argument);
    if (part.kind === 'braces') part.labels.forEach((label) => labels.push(label));
    if (part.kind === 'text' && !paths.has(part)) labels.push(part);
    return false;
  };
  if (statement.kind !== 'option') for (const expression of expressionsOf(statement)) contains(expression, collect);
  return labels;
}

function sizesOf(statement: Statement): Expression[] {
  return statement.kind === 'var'
    ? (statement.declarators[0]?.sizes ?? [])
    : ('sizes' in statement && statement.sizes) || [];
}

/** The name of the set in `index in Set`. The loop may come after the cursor, in a statement that is half typed. */
function loopSetOf(program: Program, statement: Statement, index: Token, offset: number): string | undefined {
  const tokens = tokenize(program.source, statement);
  const loops = tokens.flatMap((token, k) =>
    token.text === index.text && tokens[k + 1]?.text === 'in' ? (tokens[k + 2] ?? []) : [],
  );
  return (loops.findLast(({ start }) => start < offset) ?? loops[0])?.text;
}

/** The set whose label may be written here: as an index, before a value in braces, or in a comparison. */
export function setExpected(document: Document, around: Surroundings, offset: number): LabelSet | undefined {
  const program = programOf(document);
  const { statement, before, brackets } = around;
  if (!statement || !program.statements.some(({ kind }) => kind === 'set')) return undefined;
  const named = (text?: string): Definition | undefined =>
    visibleAt(program, statement, offset).find(({ name }) => name.text === text);
  const setNamed = (text?: string): LabelSet | undefined => analyse(document).sets.get(named(text)?.id ?? -1);
  const [last, open] = [before.at(-1)?.text ?? '', brackets.at(-1)];
  const other = before.at(-2);
  if (/^([=!<>]=|[=<>])$/.test(last) && other?.kind === 'name')
    return setNamed(loopSetOf(program, statement, other, offset));
  if (!open || !/^([[{,]|\.\.)$/.test(last)) return undefined;
  if (open.opener === '{') {
    const size = sizesOf(statement)[brackets.filter(({ opener }) => opener === '{').length - 1];
    return size?.kind === 'name' ? setNamed(size.text) : undefined;
  }
  const array = open.target && analyse(document).values[named(open.target.text)?.id ?? -1];
  return array === undefined ? undefined : setOf(shapeOf(array), open.argument);
}

/**
 * Expansion knows of most labels. One in a branch that is never taken, or in a faulty statement, is told by its place.
 */
function setOfLabel(document: Document, { labels, program }: Analysis, label: Text): LabelSet | undefined {
  return labels.get(label) ?? setExpected(document, surroundingsOf(program, label.start), label.start);
}

export interface LabelInText {
  label: Text;
  set: LabelSet;
  /** The statement that declares the set. */
  owner: Definition;
}

export function labelAt(document: Document, offset: number): LabelInText | undefined {
  const statement = statementAt(programOf(document), offset);
  const label = statement && labelsIn(statement).find((some) => touches(some, offset));
  if (!label) return undefined;
  const analysis = analyse(document);
  const set = setOfLabel(document, analysis, label);
  const owner = set && analysis.program.definitions.find(({ id }) => analysis.sets.get(id) === set);
  return owner && { label, set, owner };
}

/** Every place where the file spells that label of that set, in order. */
export function occurrencesOf(document: Document, { label, set }: LabelInText): Text[] {
  const analysis = analyse(document);
  return analysis.program.statements
    .flatMap(labelsIn)
    .filter((other) => other.text === label.text && setOfLabel(document, analysis, other) === set)
    .sort((a, b) => a.start - b.start);
}

/** Where the set's own statement lists the label, unless a table does. */
export function listingOf({ label, owner }: LabelInText): Text | undefined {
  return labelsIn(owner.statement).find(({ text }) => text === label.text);
}
