import type { Activity, Run } from '../src/extension/panel/messages';
import { formatPercent } from '../src/report/format';
import type { Result } from '../src/api/result';
import { button } from './controls';
import { h } from './dom';
import { call } from './host';

const CUT_OFF = 'Snee is not answering, so this may be out of date. If that lasts, reload the window.';

/** The problem's name, what is running, and whether the result still matches the file. */
export class Header {
  private readonly title = h('h1', {}, 'Snee');
  private readonly fileName = h('span', { class: 'hint' });
  private readonly phase = h('span', { class: 'hint phase' });
  private readonly bar = h('div', { class: 'progress', role: 'progressbar', 'aria-label': 'Progress' });
  private readonly cancel = button('Cancel', () => call('cancel'));
  private readonly export = button('Export', () => call('exportResults'), 'secondary', 'Export results');
  private readonly again = button('Run again', () => call('runAgain'));
  private readonly busy = h('span', { class: 'row busy' }, this.phase, this.cancel);
  private readonly reason = h('span', {});
  private readonly staleAgain = button('Run again', () => call('runAgain'), 'primary');
  private readonly stale = h(
    'div',
    { class: 'note warning stale', role: 'status', hidden: '' },
    this.reason,
    this.staleAgain,
  );

  readonly element = h(
    'header',
    {},
    h(
      'div',
      { class: 'titles' },
      h('div', { class: 'names' }, this.title, this.fileName),
      this.busy,
      this.again,
      this.export,
    ),
    this.bar,
    this.stale,
  );

  constructor() {
    this.export.hidden = this.again.hidden = true;
    // The tabs stay in view just below.
    const measure = (): void => document.body.style.setProperty('--header-height', `${this.element.offsetHeight}px`);
    new ResizeObserver(measure).observe(this.element);
  }

  showResult({ title, knee }: Result, { fileName }: Run): void {
    this.title.textContent = this.title.title = title || fileName;
    this.fileName.textContent = title ? fileName : '';
    this.export.hidden = !knee;
  }

  showActivity({ progress, stale }: Activity, isCutOff: boolean): void {
    const percent = progress?.fraction === undefined ? undefined : formatPercent(progress.fraction);
    this.element.classList.toggle('running', progress !== undefined);
    this.busy.hidden = !progress;
    const reason = isCutOff ? CUT_OFF : stale ? `Out of date: ${stale}.` : '';
    this.again.hidden = progress !== undefined || reason !== '';
    this.stale.hidden = !reason;
    this.staleAgain.hidden = isCutOff;
    // A screen reader would say it again at every step of progress.
    if (this.reason.textContent !== reason) this.reason.textContent = reason;
    this.phase.textContent = progress ? `${progress.phase}… ${percent ?? ''}` : '';
    this.bar.style.setProperty('--done', percent ?? '');
    this.bar.classList.toggle('unknown', !percent);
    this.bar.setAttribute('aria-valuetext', this.phase.textContent);
  }
}
