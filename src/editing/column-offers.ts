import { headingAsWritten } from '../language/syntax/columns';
import { isName } from '../language/syntax/lexer';
import type { Column } from '../language/syntax/tree';
import { columnsIn, pathOf, readRows } from './columns';
import { inQuotes } from './labels';
import type { Surroundings } from './surroundings';
import type { Offer } from './text-offers';
import type { Document } from './types';

const MOST_TEXTS = 1000;

/** A table's columns, after the dot. `isQuoted` says that the quotes are there already. */
export function headingOffers(document: Document, column: Column, isQuoted: boolean): Offer[] {
  const offers = readRows(document, pathOf(column), (rows) =>
    rows.names.map((label, k): Offer => ({
      label,
      kind: 'column',
      detail: rows.isNumeric(k) ? 'numbers' : 'text',
      text: isQuoted ? label : headingAsWritten(label),
    })),
  );
  return offers?.filter(({ label }) => !(isQuoted && label.includes('"'))) ?? [];
}

/** The texts of a column, after `trial.state ==`. */
export function cellOffers(document: Document, { statement, before, current }: Surroundings): Offer[] {
  if (!/^[=!]?=$/.test(before.at(-1)?.text ?? '')) return [];
  const column = columnsIn(statement).find(({ end }) => end === before.at(-2)?.end);
  const isQuoted = current?.kind === 'string';
  const texts = readRows(document, column && pathOf(column), (rows) => {
    const place = rows.find((column as Column).heading.text);
    return rows.isNumeric(place) ? [] : rows.texts(place).texts.slice(0, MOST_TEXTS);
  });
  return (texts ?? [])
    .map((text) => text.replace(/\s+/g, ' '))
    .filter((label) => label !== '' && !(isQuoted && label.includes('"')))
    .map((label) => ({ label, kind: 'label', detail: column?.heading.text, text: isQuoted ? label : inQuotes(label) }));
}

/** Among the variables of a `fit`, the names that its table has columns for come first. */
export function fitFirst(document: Document, { brackets }: Surroundings, names: Offer[]): Offer[] {
  const open = brackets.at(-1);
  if (open?.callee?.text !== 'fit' || open.first?.kind !== 'string' || open.argument < 2) return names;
  const headings = readRows(document, open.first.text, (rows) => rows.names.filter(isName)) ?? [];
  const isColumn = ({ label }: Offer): boolean => headings.includes(label);
  return [...names.filter(isColumn), ...names.filter((offer) => !isColumn(offer))];
}
