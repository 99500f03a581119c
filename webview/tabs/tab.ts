import type { Choice, Run } from '../../src/extension/panel/messages';
import { hint, noteBox } from '../../src/report/sections';
import type { Note, Result } from '../../src/api/result';
import { button } from '../controls';
import { h, type Child } from '../dom';
import { call } from '../host';

export interface Tab {
  readonly element: HTMLElement;
  /** Called while the tab is in view, whenever the run moves on. Fields that did not change are the same objects. */
  show(result: Result, run: Run): void;
}

export function choose(run: Run, change: Choice): void {
  run.choice = { ...run.choice, ...change };
  void call('choose', run.choice);
}

export function noteWithRemedy(note: Note): Child {
  const { remedy, seeds } = note;
  const { attributes, children } = noteBox(note);
  if (seeds)
    return h(
      'div',
      attributes,
      children,
      button('Use the better points', () => call('runWithSeeds', seeds)),
    );
  if (!remedy) return noteBox(note);
  const { option, value, label } = remedy;
  const control = button(label, () => call('setOption', { option, value }));
  control.title = `Writes “option ${option} = ${value}” into the file, and runs again`;
  return h('div', attributes, children, control);
}

export function trouble(text: string, ...more: Child[]): HTMLElement {
  return h('div', { class: 'note warning', role: 'alert' }, h('span', {}, text), more);
}

/** Why a tab that needs a finished knee has nothing to show, if it has not. */
export function unavailable(result: Result): Child {
  return result.status !== 'ok' && hint('This needs a finished search. The Knee tab says what stopped it.');
}
