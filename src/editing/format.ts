import type { Program } from '../language/program';
import { type Token, tokenize } from '../language/syntax/lexer';
import type { Statement } from '../language/syntax/tree';
import { programOf, textOf } from './analysis';
import { columnsIn } from './columns';
import { replace } from './edits';
import { labelsIn } from './labels';
import type { Document, TextEdit } from './types';

const INDENT = 4;
/** Errors that leave a statement's form beyond doubt. */
const HARMLESS = ['unknown-name', 'duplicate-name', 'shape', 'option'];

/** `free` keeps the author's choice, as between `2*x` and `a * b / c`, but evens out the two sides. */
type Spacing = 'tight' | 'spaced' | 'free';

interface Piece {
  token: Token;
  text: string;
  /** What it asks for on each side. `tight` wins. */
  before: Exclude<Spacing, 'free'>;
  after: Exclude<Spacing, 'free'>;
}

function spell(program: Program, token: Token, statement: Statement, isWord: boolean): string {
  if (token.kind === 'string') return token.text.includes('"') ? textOf(program, token) : `"${token.text}"`;
  if (token.kind === 'superscript' || token.kind === 'comment') return textOf(program, token).trimEnd();
  if (isWord) return token.text.toLowerCase() === 'lambda' ? 'λ' : token.text.toLowerCase();
  const defines =
    statement.kind !== 'subject to' &&
    'body' in statement &&
    token.end <= statement.body.start &&
    !('loops' in statement && statement.loops.some(({ start, end }) => start < token.start && token.start < end));
  return token.kind === 'symbol' && token.text === '=' && !defines ? '==' : token.text;
}

function symbolSpacing(
  text: string,
  afterOperand: boolean,
  inIndex: boolean,
  statement: Statement,
): [Spacing, Spacing] {
  switch (text) {
    case '(':
    case '[':
      return [afterOperand ? 'tight' : 'spaced', 'tight'];
    case '{':
      return ['spaced', 'tight'];
    case '}':
    case ')':
    case ']':
    case ',':
    case ':':
    case ';':
      return ['tight', 'spaced'];
    case '^':
    case '..':
      return ['tight', 'tight'];
    case '*':
    case '/':
      return ['free', 'free'];
    case '+':
    case '-':
      if (statement.kind === 'option' && statement.body.kind === 'text') return ['tight', 'tight'];
      if (!afterOperand) return ['spaced', 'tight'];
      return inIndex ? ['free', 'free'] : ['spaced', 'spaced'];
    default:
      return ['spaced', 'spaced'];
  }
}

function piecesOf(program: Program, statement: Statement, tokens: Token[], nameStarts: Set<number>): Piece[] {
  /** For each open bracket, whether it holds indices or ranges, where `k-1` may stay tight. */
  const brackets = [false];
  const columns = columnsIn(statement);
  const [dots, headings] = [
    new Set(columns.map(({ target }) => target.end)),
    new Set(columns.map(({ heading }) => heading.start)),
  ];
  let afterOperand = false;
  return tokens.map((token, k) => {
    const isWord = token.kind === 'name' && !nameStarts.has(token.start) && !headings.has(token.start);
    const text = spell(program, token, statement, isWord);
    const isSymbol = token.kind === 'symbol';
    let [before, after]: [Spacing, Spacing] = isSymbol
      ? symbolSpacing(text, afterOperand, brackets[brackets.length - 1], statement)
      : [
          token.kind === 'superscript' || dots.has(token.start) || headings.has(token.start) ? 'tight' : 'spaced',
          'spaced',
        ];
    if (before === 'free' || after === 'free') {
      before = after = tokens[k - 1].end < token.start || tokens[k + 1].start > token.end ? 'spaced' : 'tight';
    }
    if (isSymbol && '([{'.includes(text))
      brackets.push((text === '[' && afterOperand) || brackets[brackets.length - 1]);
    if (isSymbol && ')]}'.includes(text)) brackets.pop();
    if (text === '..') brackets[brackets.length - 1] = true;
    const operand = isSymbol ? ')]}'.includes(text) : !isWord && token.kind !== 'keyword';
    if (token.kind !== 'comment') afterOperand = operand;
    return { token, text, before, after };
  });
}

function widthOf(indent: string): number {
  return indent.replaceAll('\t', ' '.repeat(INDENT)).length;
}

function joined(pieces: Piece[], lineStart: number, indent: number): string {
  let text = ' '.repeat(indent);
  pieces.forEach(({ token, text: own, before }, k) => {
    const previous = pieces[k - 1];
    if (previous && token.kind === 'comment') {
      // A comment that was set off keeps its column, and so stays in line with its neighbours.
      const gap = token.start - previous.token.end > 1 ? token.start - lineStart - text.length : 1;
      text += ' '.repeat(Math.max(gap, 1));
    } else if (previous && before === 'spaced' && previous.after === 'spaced') text += ' ';
    text += own;
  });
  return text;
}

/** Whether a line still splits into its pieces: `1. .. 3` must not become `1...3`. */
function readsBack(text: string, pieces: Piece[]): boolean {
  const tokens = tokenize(text, undefined, pieces[0].token.kind === 'keyword');
  return (
    tokens.length === pieces.length && tokens.every(({ start, end }, k) => text.slice(start, end) === pieces[k].text)
  );
}

interface Line {
  pieces: Piece[];
  /** The statement that it begins or goes on with. */
  statement?: Statement;
  frozen?: boolean;
}

function linesOf(program: Program): Line[] {
  const { lines, statements, source } = program;
  const result = Array.from({ length: lines.count + 1 }, (): Line => ({ pieces: [] }));
  const nameStarts = new Set([...program.names, ...statements.flatMap(labelsIn)].map(({ start }) => start));
  const addComments = (start: number, end: number): void => {
    for (const token of tokenize(source, { start, end }, false)) {
      result[lines.lineOf(token.start)].pieces.push({
        token,
        text: token.text.trimEnd(),
        before: 'spaced',
        after: 'spaced',
      });
    }
  };
  statements.forEach((statement, k) => {
    addComments(statements[k - 1]?.end ?? 0, statement.start);
    const frozen = statement.error !== undefined && !HARMLESS.includes(statement.error.code);
    const { line, endLine } = lines.place(statement);
    for (let number = line; number <= endLine; number++) {
      result[number].frozen ||= frozen || result[number].statement !== undefined;
      result[number].statement = statement;
    }
    if (frozen) return;
    // Without the semicolon, a line that lacks its keyword could become part of this statement.
    const keepsSemicolon = statements[k + 1]?.kind === 'stray';
    for (const piece of piecesOf(program, statement, tokenize(source, statement), nameStarts)) {
      if (piece.text !== ';' || keepsSemicolon) result[lines.lineOf(piece.token.start)].pieces.push(piece);
    }
  });
  addComments(statements.at(-1)?.end ?? 0, source.length);
  return result;
}

/** Evens out spacing and spelling. Line breaks and comments stay, and so does any line with a syntax error. */
export function format(document: Document): TextEdit[] {
  const program = programOf(document);
  if (program.refusal) return [];
  const { lines, source } = program;
  const edits: TextEdit[] = [];
  const indentOf = (line: number): number =>
    widthOf(/^\s*/.exec(source.slice(lines.startOf(line), lines.endOf(line)))?.[0] ?? '');
  linesOf(program).forEach(({ pieces, statement, frozen }, line) => {
    if (line === 0) return;
    const span = { start: lines.startOf(line), end: lines.endOf(line) };
    const old = textOf(program, span);
    const firstLine = statement ? lines.lineOf(statement.start) : line;
    // A formula's later lines keep their alignment, and a closing bracket may stand at the margin.
    const depth = indentOf(line) - indentOf(firstLine);
    const indent =
      firstLine === line || pieces.length === 0 ? 0 : depth > 0 ? depth : ')]}'.includes(pieces[0].text) ? 0 : INDENT;
    let text = joined(pieces, span.start, indent);
    if (frozen || /[\u0085\u2028\u2029]/.test(old) || (pieces.length > 0 && !readsBack(text, pieces))) text = old;
    if (line === lines.count && text !== '') text += '\n';
    if (text !== old) edits.push(replace(program, span, text));
  });
  return edits;
}
