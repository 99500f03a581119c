import type { Choice, Run } from '../../src/extension/panel/messages';
import { isAllDiscrete } from '../../src/report/choices';
import { hint, noteBox } from '../../src/report/sections';
import { CHOICES_HELD } from '../../src/report/words';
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

/** Stands in for a tab that solves at many weights, which with choices means nothing or takes long. */
export function withheld(result: Result, what: string, label: string, onAsk: () => void): Child {
  if (isAllDiscrete(result))
    return hint(`Nothing is continuous in this problem, so ${what} would show nothing. The Knee tab has the front.`);
  const why = `With choices, each set of weights takes a whole search, so ${what} can take long. ${CHOICES_HELD}`;
  return [hint(why), h('div', { class: 'row' }, button(label, onAsk))];
}

/** Why a tab that needs a finished knee has nothing to show, if it has not. */
export function unavailable(result: Result): Child {
  return result.status !== 'ok' && hint('This needs a finished search. The Knee tab says what stopped it.');
}
