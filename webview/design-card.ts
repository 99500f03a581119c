import type { Pin } from '../src/api/request';
import type { Result } from '../src/api/result';
import type { Run } from '../src/extension/panel/messages';
import { limitsOf } from '../src/report/picks';
import { designSections, designVerdict } from '../src/report/decision';
import { button, textField } from './controls';
import { h, Slot } from './dom';
import { call, solve } from './host';
import { selection } from './selection';
import { trouble } from './tabs/tab';

/** "Design 3": the first such name that is free. */
function freeName({ candidates = [] }: Result): string {
  let number = candidates.length + 1;
  while (candidates.some(({ name }) => name === `Design ${number}`)) number++;
  return `Design ${number}`;
}

/** The selected design: its objectives, its variables, and the way to keep it. */
export class DesignCard {
  private readonly body = new Slot('stack tight live', { role: 'region', 'aria-label': 'Selected design' });
  private readonly name = textField('Name of the candidate', '', 'input', () => this.complain(''));
  private readonly keepButton = button('Keep', () => this.keep(), 'primary');
  private readonly back = button('Back to the recommendation', () => selection.choose(undefined));
  private readonly complaint = h('p', { class: 'slot complaint', role: 'alert' });
  private readonly keeping = h(
    'span',
    { class: 'row' },
    h('span', { class: 'hint' }, 'As a candidate:'),
    this.name,
    this.keepButton,
  );
  private readonly actions = h('div', { class: 'row' }, this.keeping, this.back);
  private shown?: { result: Result; run: Run };
  readonly element = h('div', { class: 'stack tight design' }, this.body.element, this.actions, this.complaint);

  /** A card that is not the tab's own headline names its design in a smaller one. */
  constructor(private readonly isHeadline = false) {
    this.name.classList.add('wide');
    this.keepButton.title = 'Writes this design into the file as a named “at” line';
    this.name.addEventListener('keydown', ({ key }) => key === 'Enter' && void this.keep());
  }

  show(result: Result, run: Run): void {
    this.shown = { result, run };
    const { selected, trouble: fault, isBusy, pick, design } = selection;
    const heading = (): HTMLElement =>
      this.isHeadline
        ? h('div', { class: 'verdict', 'aria-live': 'polite' }, designVerdict(result, selected))
        : h('h3', {}, selected?.name ?? 'The recommendation');
    this.body.show([run.id, selected, fault, result.knee, result.grid, result.front, result.knees], () => {
      this.complain('');
      return fault ? trouble(fault) : [heading(), designSections(result, selected)];
    });
    this.element.toggleAttribute('aria-busy', isBusy);
    this.actions.hidden = result.status !== 'ok' || !design;
    this.keeping.hidden = fault !== undefined || (pick?.by === 'candidate' && selected !== undefined);
    this.keepButton.disabled = isBusy;
    this.back.hidden = !selected && !fault;
    this.name.setAttribute('placeholder', freeName(result));
  }

  private complain(text: string): void {
    this.complaint.textContent = text;
  }

  /** Limits are written as they were typed. For any other design, the engine finds a line that gives it back. */
  private async pin(result: Result, run: Run): Promise<Pin | undefined> {
    const { pick, design } = selection;
    if (pick?.by === 'limits' && selection.selected) return { limits: limitsOf(result, pick.limits) };
    if (!design) return undefined;
    const through = { f: design.f, lambda: design.lambda, x: Object.values(design.x) };
    return (await solve(run, 'keep', { command: 'at', through, pin: true }))?.pin;
  }

  private async keep(): Promise<void> {
    if (!this.shown || this.keepButton.disabled) return;
    const { result, run } = this.shown;
    const name = this.name.value.trim() || freeName(result);
    if (result.candidates?.some((candidate) => candidate.name === name))
      return this.complain(`There is a candidate called “${name}” already.`);
    this.keepButton.disabled = true;
    const pin = await this.pin(result, run);
    if (!pin) this.complain('Nothing was written: no “at” line was found that gives this very design back.');
    else if (await call('keep', { run: run.id, name, pin })) {
      this.name.value = '';
      selection.keptAs(name);
    }
    this.keepButton.disabled = false;
  }
}
