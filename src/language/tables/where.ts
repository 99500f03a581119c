// A condition as it is typed at a shell, where columns go by their own names, into the language. Nothing is copied as
// it stands, so no text in it can begin a comment or a statement.
import { BUILTINS } from '../builtins';
import { quoted } from '../finding';
import { LIMITS } from '../limits';
import { isPlaceholder } from './cells';
import { type Column, findColumn } from './headings';
import { caught } from './sheet';

export class WhereFault extends Error {}

interface Piece {
  kind: 'column' | 'quoted' | 'number' | 'word' | 'relation' | 'joint' | 'symbol' | 'other';
  /** In standard spelling, and without quotes. */
  text: string;
  start: number;
  end: number;
}

const FORM = "Write a comparison, such as 'memory <= 8' or 'state == COMPLETE'.";
const LONGEST = 10_000;
/** As in awk, `$3` is the third column. */
const NUMBERED = /^\$(?=\d+$)/;
const WORD_PART = /[\p{L}\p{M}\p{N}_]/u;
const PATTERNS: [Piece['kind'], RegExp][] = [
  ['quoted', /"[^"]*"|'[^']*'|`[^`]*`|[“„][^“”]*[“”]|«[^»]*»/y],
  ['relation', /<=|>=|==|!=|<>|[<>=≤≥≠]/y],
  ['joint', /&&?|\|\|?|(?:and|or)(?![\p{L}\p{N}_])/iuy],
  ['number', /(?:\d+(?:_\d+)*\.?\d*|\.\d+)(?:e[-+]?\d+)?%?(?![\p{L}\p{N}_.])/iuy],
  ['word', /\$\d+|[\p{L}\p{M}\p{N}_.]+/uy],
  ['symbol', /\*\*|[-+*/^(),−]/y],
  ['other', /./suy],
];
const SPELLINGS = new Map(
  Object.entries({ '=': '==', '<>': '!=', '≤': '<=', '≥': '>=', '≠': '!=', '**': '^', '−': '-' }),
);

/** Undefined if no kind of quotes can hold it. */
export function inQuotes(text: string): string | undefined {
  if (/[\r\n\u0085\u2028\u2029]/.test(text)) return undefined;
  if (!text.includes('"')) return `"${text}"`;
  return text.includes('»') ? undefined : `«${text}»`;
}

/** `names` are the columns' names, the longest first. */
function pieceAt(text: string, start: number, names: string[]): Piece {
  const pieces = PATTERNS.flatMap(([kind, pattern]): Piece[] => {
    pattern.lastIndex = start;
    const [found] = pattern.exec(text) ?? [];
    if (!found) return [];
    const joint = /^[&a]/i.test(found) ? 'and' : 'or';
    const meant = kind === 'quoted' ? found.slice(1, -1) : kind === 'joint' ? joint : (SPELLINGS.get(found) ?? found);
    return [{ kind, text: meant, start, end: start + found.length }];
  });
  const name = names.find(
    (some) =>
      text.slice(start, start + some.length).toLowerCase() === some.toLowerCase() &&
      !(WORD_PART.test(some.slice(-1)) && WORD_PART.test(text.charAt(start + some.length))),
  );
  const end = start + (name?.length ?? 0);
  const isName = end > pieces[0].end || (end === pieces[0].end && ['word', 'other'].includes(pieces[0].kind));
  return isName ? { kind: 'column', text: text.slice(start, end), start, end } : pieces[0];
}

function piecesOf(text: string, columns: readonly Column[]): Piece[] {
  const names = columns.map(({ name }) => name).sort((a, b) => b.length - a.length);
  const pieces: Piece[] = [];
  for (let start = 0; start < text.length;) {
    if (text[start] === ' ') start++;
    else start = pieces[pieces.push(pieceAt(text, start, names)) - 1].end;
  }
  return pieces;
}

function onOneLine(text: string): string {
  return text.normalize().replace(/[\s\u0085]+/g, ' ');
}

function split(pieces: Piece[], isBreak: (piece: Piece, depth: number) => boolean): Piece[][] {
  const parts: Piece[][] = [[]];
  let depth = 0;
  for (const piece of pieces) {
    if (piece.kind === 'symbol' || piece.kind === 'other')
      depth += Number('([{'.includes(piece.text)) - Number(')]}'.includes(piece.text));
    if (isBreak(piece, depth)) parts.push([]);
    else parts[parts.length - 1].push(piece);
  }
  return parts;
}

const isSymbol = (piece: Piece | undefined, text: string): boolean => piece?.kind === 'symbol' && piece.text === text;

class Translation {
  constructor(
    private readonly text: string,
    private readonly columns: readonly Column[],
    private readonly cell: (column: number) => string,
  ) {}

  /** `and` binds more tightly than `or`, as in the language. */
  condition(pieces: Piece[], depth = 0): string {
    if (depth > LIMITS.nesting) throw new WhereFault('It has too many brackets.');
    for (const joint of ['or', 'and']) {
      const parts = split(pieces, ({ kind, text }, level) => level === 0 && kind === 'joint' && text === joint);
      if (parts.length > 1) return parts.map((part) => this.condition(part, depth + 1)).join(` ${joint} `);
    }
    const [first, second] = pieces;
    if (second && /^(word|other)$/.test(first.kind) && /^(not|!|~)$/i.test(first.text) && second.kind !== 'relation')
      return `not ${this.condition(pieces.slice(1), depth + 1)}`;
    const member = this.membership(pieces);
    if (member) return member;
    const isGroup =
      isSymbol(first, '(') && isSymbol(pieces.at(-1), ')') && split(pieces, (_, level) => level === 0).length === 2;
    return isGroup ? `(${this.condition(pieces.slice(1, -1), depth + 1)})` : this.comparison(pieces);
  }

  /** `state in (COMPLETE, PRUNED)` or `depth not in [3, 4]`, as pandas and SQL have it. */
  private membership(pieces: Piece[]): string | undefined {
    const isWord = (k: number, word: string): boolean =>
      /^(word|column)$/.test(pieces[k]?.kind) && pieces[k].text.toLowerCase() === word;
    const isNegated = isWord(1, 'not');
    const open = 2 + Number(isNegated);
    if (!isWord(open - 1, 'in') || !/^(\(\)|\[]|\{})$/.test(`${pieces[open]?.text}${pieces.at(-1)?.text}`))
      return undefined;
    const relation: Piece = { ...pieces[1], kind: 'relation', text: isNegated ? '!=' : '==' };
    const items = split(pieces.slice(open + 1, -1), (piece, level) => level === 0 && isSymbol(piece, ','));
    const tests = items.map((item) => this.comparison([{ ...pieces[0] }, relation, ...item]));
    return `(${tests.join(isNegated ? ' and ' : ' or ')})`;
  }

  private comparison(pieces: Piece[]): string {
    const relations = pieces.filter(({ kind }) => kind === 'relation').map(({ text }) => text);
    const sides = split(pieces, ({ kind }) => kind === 'relation');
    if (relations.length === 0 || sides.some((side) => side.length === 0)) {
      const hint = pieces.length === 1 ? ' Keep it in quotes, or the shell takes < and > for itself.' : '';
      throw new WhereFault(FORM + hint);
    }
    // With no column named, as in a table with no header, a number stands for one.
    const numbered = sides[sides.length > 2 ? 1 : 0];
    const isNumbered =
      numbered.length === 1 &&
      numbered[0].kind === 'number' &&
      (!this.columns.some(({ name }) => /\D/.test(name)) ||
        !pieces.some(({ kind }) => /column|quoted|word/.test(kind)));
    if (isNumbered && !pieces.some(({ text }) => text.startsWith('$'))) numbered[0].kind = 'column';
    const isEquality = relations.length === 1 && /[=!]=/.test(relations[0]);
    const ofText = isEquality ? this.ofText(sides, relations[0]) : undefined;
    return ofText ?? sides.map((side, k) => (k > 0 ? ` ${relations[k - 1]} ` : '') + this.formula(side)).join('');
  }

  private columnOf({ text }: Piece): number {
    return findColumn(this.columns, text.replace(NUMBERED, ''));
  }

  /** A shell takes quotes away, so beside a column of text anything is a text. */
  private ofText([left, right]: Piece[][], relation: string): string | undefined {
    const isColumn = (side: Piece[]): boolean =>
      side.length === 1 &&
      (side[0].kind === 'column' ||
        NUMBERED.test(side[0].text) ||
        (side[0].kind === 'quoted' && this.columns.some(({ name }) => name === side[0].text)));
    const [named, other] = isColumn(left) || !isColumn(right) ? [left, right] : [right, left];
    if (named.length > 1 || named[0].kind === 'number') return undefined;
    const column = this.columnOf(named[0]);
    const isQuoted = other.length === 1 && other[0].kind === 'quoted';
    const typed = isQuoted ? other[0].text : this.text.slice(other[0].start, other[other.length - 1].end);
    const { isNumeric, words } = this.columns[column];
    const isWord = isQuoted || isPlaceholder(typed) || words?.includes(typed);
    if (isNumeric && (!isWord || isColumn(other))) return undefined;
    const text = inQuotes(typed);
    if (!text) throw new WhereFault('A text cannot hold both " and ».');
    return `${this.cell(column)} ${relation} ${text}`;
  }

  private formula(pieces: Piece[]): string {
    const isOperand = (piece?: Piece): boolean => piece !== undefined && /column|quoted|number|word/.test(piece.kind);
    const written = pieces.map((piece, k) => {
      const { kind, text } = piece;
      if (kind === 'other' || kind === 'joint') throw new WhereFault(`${quoted(text)} has no place here. ${FORM}`);
      if (kind === 'symbol' || kind === 'number') return text;
      const builtin = kind === 'quoted' ? undefined : BUILTINS.get(text);
      if (builtin && (builtin.args.length > 0 ? isSymbol(pieces[k + 1], '(') : kind === 'word')) return text;
      // A misspelt name may have spaces in it.
      let last = k;
      while (kind === 'word' && isOperand(pieces[last + 1])) last++;
      return this.cell(
        this.columnOf(last > k ? { ...piece, text: this.text.slice(piece.start, pieces[last].end) } : piece),
      );
    });
    const isApart = (k: number): boolean => k > 0 && pieces[k].start > pieces[k - 1].end;
    return written.map((text, k) => (isApart(k) ? ` ${text}` : text)).join('');
  }
}

/**
 * A condition in the language for each that stands between commas. `cell` writes a column.
 * Throws a `WhereFault`, or a `TableFault` for a column that there is not.
 */
export function constraintsOf(
  condition: string,
  columns: readonly Column[],
  cell: (column: number) => string,
): string[] {
  if (condition.length > LONGEST) throw new WhereFault('It is too long. Write it in a .moo file.');
  const text = onOneLine(condition);
  const translation = new Translation(text, columns, cell);
  const parts = split(piecesOf(text, columns), (piece, level) => level === 0 && isSymbol(piece, ','));
  if (parts.some((part, k) => k > 0 && part.length === 1 && /\d,$/.test(text.slice(0, part[0].start))))
    throw new WhereFault('A comma parts conditions. Write a number as in 1200.5.');
  return parts.map((part) => translation.condition(part));
}

/** Limits on objectives, with each column under the name that `names` has for it. Or else a column that has none. */
export function withColumnsAs(
  limits: string,
  columns: readonly Column[],
  names: ReadonlyMap<number, string>,
): string | Column {
  const text = onOneLine(limits);
  const pieces = piecesOf(text, columns);
  const taken = new Set(names.values());
  let written = '';
  for (const [k, piece] of pieces.entries()) {
    const asTyped = text.slice(piece.start, piece.end);
    const isLeft = (k === 0 || isSymbol(pieces[k - 1], ',')) && pieces[k + 1]?.kind === 'relation';
    const column =
      isLeft && !taken.has(asTyped) ? caught(() => findColumn(columns, piece.text.replace(NUMBERED, ''))) : undefined;
    if (typeof column === 'number' && !names.has(column)) return columns[column];
    written +=
      text.slice(pieces[k - 1]?.end ?? 0, piece.start) + (typeof column === 'number' ? names.get(column) : asTyped);
  }
  return written;
}
