import { nearest } from '../spelling';

export type Keyword =
  'problem' | 'set' | 'param' | 'var' | 'choose' | 'let' | 'minimize' | 'maximize' | 'subject to' | 'at' | 'option';

export const KEYWORDS: readonly Keyword[] = [
  'problem',
  'set',
  'param',
  'var',
  'choose',
  'let',
  'minimize',
  'maximize',
  'subject to',
  'at',
  'option',
];

/** Words that cannot be names. */
export const RESERVED = new Set(['for', 'in', 'if']);

const SPELLINGS = new Map<string, Keyword>([
  // `set` and `choose` are names too, unless a declaration follows them.
  ...KEYWORDS.filter((keyword) => keyword !== 'set' && keyword !== 'choose').map(
    (keyword) => [keyword, keyword] as const,
  ),
  ['minimise', 'minimize'],
  ['maximise', 'maximize'],
]);

/** What other modelling languages call our statements. */
const HABITS = new Map<string, Keyword>(
  Object.entries({
    subject: 'subject to',
    subjectto: 'subject to',
    subject_to: 'subject to',
    st: 'subject to',
    subj: 'subject to',
    constraint: 'subject to',
    such: 'subject to',
    variable: 'var',
    variables: 'var',
    parameter: 'param',
    parameters: 'param',
    sets: 'set',
    const: 'param',
    constant: 'param',
    min: 'minimize',
    max: 'maximize',
    minimum: 'minimize',
    maximum: 'maximize',
    objective: 'minimize',
    def: 'let',
    function: 'let',
    title: 'problem',
    model: 'problem',
  } as const),
);

const SUBJECT_TO = /subject[^\S\r\n]+to(?![\p{L}\p{N}_])|s\.[^\S\r\n]*t\./iuy;
const MISSPELT_SUBJECT_TO = /s\.t(?![\p{L}\p{N}_])|s\p{L}+[^\S\r\n]+(?:to|too|ot|that)(?![\p{L}\p{N}_])/iuy;
const OPERATOR_FOLLOWS = /[^\S\r\n]*[*/^@+),\]}×·⋅∗∙÷∕⁄ˆ⁰¹²³⁴-⁹⁻]|\.[\p{L}_"]/uy;
const MINUS_FOLLOWS = /[^\S\r\n]*[-−–‐‑‒]/y;
const WORD_FOLLOWS = /[^\S\r\n]+(?!(?:for|in|if|start|then|else|and|or)(?![\p{L}\p{N}_]))[\p{L}_]/iuy;
const NAME_AND_EQUALS_FOLLOW = /[^\S\r\n]+[\p{L}_]+[^\S\r\n]*=/uy;
const NAME_AND_FROM_FOLLOW = /[^\S\r\n]+[\p{L}\p{N}_]+[^\S\r\n]+from[^\S\r\n]*["“„']/iuy;
const STRING_FOLLOWS = /[^\S\r\n]*["“„]/y;

export interface KeywordMatch {
  keyword: Keyword;
  end: number;
  misspelt: boolean;
}

/** Where a sticky pattern's match from `offset` ends, or 0. */
export function matchEnd(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

export function keywordSpelt(word: string): Keyword | undefined {
  return SPELLINGS.get(word.toLowerCase());
}

function keywordMeant(word: string): Keyword | undefined {
  const lower = word.toLowerCase();
  const close = HABITS.has(lower) ? lower : nearest(lower, [...SPELLINGS.keys(), 'subject', 'variable', 'parameter']);
  return close === undefined ? undefined : (SPELLINGS.get(close) ?? HABITS.get(close));
}

/** The statement that the word at `start..end`, first on its line, begins or is meant to begin. */
export function keywordAt(text: string, start: number, end: number): KeywordMatch | undefined {
  // The patterns below take milliseconds to compile.
  if (text.startsWith('subject to ', start)) return { keyword: 'subject to', end: end + ' to'.length, misspelt: false };
  const word = text.slice(start, end);
  const keyword = keywordSpelt(word);
  // A name such as VaR may be first on a formula's next line.
  if (keyword) {
    const subtracts = !keyword.endsWith('imize') && matchEnd(MINUS_FOLLOWS, text, end);
    return subtracts || matchEnd(OPERATOR_FOLLOWS, text, end) ? undefined : { keyword, end, misspelt: false };
  }
  if (word.toLowerCase() === 'set') {
    const declares = matchEnd(WORD_FOLLOWS, text, end) || matchEnd(NAME_AND_EQUALS_FOLLOW, text, end);
    return declares ? { keyword: 'set', end, misspelt: false } : undefined;
  }
  const isChoose = word.toLowerCase() === 'choose';
  if (matchEnd(NAME_AND_FROM_FOLLOW, text, end) || (isChoose && matchEnd(WORD_FOLLOWS, text, end)))
    return { keyword: 'choose', end, misspelt: !isChoose };
  const phrase = matchEnd(SUBJECT_TO, text, start);
  const attempt = phrase || matchEnd(MISSPELT_SUBJECT_TO, text, start);
  if (attempt) return { keyword: 'subject to', end: attempt, misspelt: !phrase };
  if (RESERVED.has(word.toLowerCase()) || word.toLowerCase() === 'start') return undefined;
  // Two words in a row are never part of a formula.
  const beforeWord = matchEnd(WORD_FOLLOWS, text, end) > 0;
  const meant = beforeWord || matchEnd(STRING_FOLLOWS, text, end) ? keywordMeant(word) : undefined;
  return meant && (beforeWord || meant === 'problem') ? { keyword: meant, end, misspelt: true } : undefined;
}
