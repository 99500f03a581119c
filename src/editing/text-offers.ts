import type { Span } from '../language/lines';
import type { Token } from '../language/syntax/lexer';
import { splitPath } from '../language/tables/tables';
import { tableOf } from './analysis';
import { cellOffers } from './column-offers';
import { readRows } from './columns';
import { bare, inQuotes, labelsIn, setExpected } from './labels';
import type { Surroundings } from './surroundings';
import type { Completion, Document } from './types';

export type Offer = Pick<Completion, 'label' | 'kind'> & Partial<Omit<Completion, 'place' | 'sortText'>>;

const TABLE_FILE = /^(?!~\$).*\.(csv|tsv|tab|txt|dat|xlsx|xlsm)$/i;

/** The labels that fit at the cursor. Braces are offered those that they lack. */
export function labelOffers(document: Document, around: Surroundings, offset: number): Offer[] {
  const { statement, current, brackets } = around;
  const set = setExpected(document, around, offset);
  if (!set || !statement) return [];
  const open = brackets.filter(({ opener }) => opener === '{');
  const inBraces = brackets.at(-1)?.opener === '{';
  const given = new Set(labelsIn(statement).flatMap(({ text, start }) => (start === current?.start ? [] : text)));
  const isQuoted = current?.kind === 'string';
  return set.labels
    .filter((label) => !(inBraces && open.length === 1 && given.has(label)) && !(isQuoted && label.includes('"')))
    .map((label) => ({
      label,
      kind: 'label',
      detail: set.name,
      text: isQuoted ? label : inBraces ? `${bare(label)}: ` : inQuotes(label),
    }));
}

function pathOffers(document: Document, span: Span, offset: number): [Offer[], Span] {
  const typed = document.text.slice(span.start, offset);
  const { file, sheet } = splitPath(typed);
  if (sheet !== undefined) {
    const sheets = tableOf(document, file).sheetNames();
    return [sheets.map((label) => ({ label, kind: 'column' })), { ...span, start: offset - sheet.length }];
  }
  const folder = /^.*[/\\]/.exec(typed)?.[0] ?? '';
  const entries = document.listFolder?.(folder) ?? [];
  const files = entries.filter((name) => TABLE_FILE.test(name)).map((label): Offer => ({ label, kind: 'file' }));
  const folders = entries
    .filter((name) => /^[^.].*\/$|^.\/$/.test(name) && name !== './')
    .map((label): Offer => ({ label, kind: 'folder', retrigger: true }));
  return [
    [...files, ...folders].filter(({ label }) => !label.includes('"')),
    { ...span, start: span.start + folder.length },
  ];
}

/** The offers between quotes, and what they replace: a table's path or column, a cell's text, or a label. */
export function textOffers(document: Document, around: Surroundings, text: Token, offset: number): [Offer[], Span] {
  const open = around.brackets.at(-1);
  const span = { start: text.start + 1, end: text.faulty ? offset : text.end - 1 };
  if (around.statement?.kind === 'choose') return pathOffers(document, span, offset);
  if (!open?.callee || !/^(csv|fit)$/.test(open.callee.text))
    return [[...cellOffers(document, around), ...labelOffers(document, around, offset)], span];
  if (open.argument === 0) return pathOffers(document, span, offset);
  if (open.argument > 1 || open.first?.kind !== 'string') return [[], span];
  if (open.callee.text === 'fit') {
    const headings = readRows(document, open.first.text, (rows) => rows.names.filter((_, k) => rows.isNumeric(k)));
    return [headings?.map((label) => ({ label, kind: 'column' })) ?? [], span];
  }
  const { file, sheet } = splitPath(open.first.text);
  const names = tableOf(document, file)
    .sheet(sheet)
    .columnNames(around.statement?.kind === 'set' ? 'labels' : 'numbers');
  return [names.map((name) => ({ label: name.replace(/\s+/g, ' '), kind: 'column' })), span];
}
