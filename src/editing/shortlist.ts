import { offsetOf, programOf } from './analysis';
import { completions } from './completion';
import type { Completion, Document, Position } from './types';

const MOST_OFFERED = 100;

function hasInOrder(text: string, letters: string): boolean {
  let next = 0;
  for (const letter of letters) if ((next = text.indexOf(letter, next) + 1) === 0) return false;
  return true;
}

/** Of very many completions, those that best match what is typed: the same, then by their start, then loosely. */
export function shortlist(all: Completion[], lineSoFar: string): Completion[] {
  if (all.length <= MOST_OFFERED) return all;
  const ranks: Completion[][] = [[], [], []];
  for (const completion of all) {
    const typed = lineSoFar.slice(completion.place.column - 1).toLowerCase();
    const text = completion.filterText.toLowerCase();
    if (hasInOrder(text, typed)) ranks[text === typed ? 0 : text.startsWith(typed) ? 1 : 2].push(completion);
  }
  return ranks.flat().slice(0, MOST_OFFERED);
}

/** Sending a long list costs more than making it. An editor asks again at each key while the list is incomplete. */
export function completionList(document: Document, position: Position): { items: Completion[]; isIncomplete: boolean } {
  const all = completions(document, position);
  const program = programOf(document);
  const lineStart = offsetOf(program, { line: position.line, column: 1 });
  const items = shortlist(all, program.source.slice(lineStart, offsetOf(program, position)));
  return { items, isIncomplete: items.length < all.length };
}
