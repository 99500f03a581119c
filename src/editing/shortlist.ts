import type { Completion } from '../../editing/types';

const MOST_OFFERED = 100;

function hasInOrder(text: string, letters: string): boolean {
  let next = 0;
  for (const letter of letters) if ((next = text.indexOf(letter, next) + 1) === 0) return false;
  return true;
}

/** Of very many completions, those that best match what is typed: the same, then by their start, then loosely. */
export function shortlist(completions: Completion[], lineSoFar: string): Completion[] {
  if (completions.length <= MOST_OFFERED) return completions;
  const ranks: Completion[][] = [[], [], []];
  for (const completion of completions) {
    const typed = lineSoFar.slice(completion.place.column - 1).toLowerCase();
    const text = completion.filterText.toLowerCase();
    if (hasInOrder(text, typed)) ranks[text === typed ? 0 : text.startsWith(typed) ? 1 : 2].push(completion);
  }
  return ranks.flat().slice(0, MOST_OFFERED);
}
