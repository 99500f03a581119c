import type { Completion } from './types';

/** The characters, other than those of a word, at which an editor asks for completions. */
export const TRIGGERS = ['"', '/', '\\', '.'];

const TRIGGERED: Completion['kind'][] = ['file', 'folder', 'column', 'letter', 'label'];

/** What a trigger character may bring up. A division in a formula must not open a list of every name. */
export function offeredAfter(trigger: string | undefined, completions: Completion[] = []): Completion[] {
  return trigger ? completions.filter(({ kind }) => TRIGGERED.includes(kind)) : completions;
}
