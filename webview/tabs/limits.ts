import type { Limit } from '../../src/api/request';
import type { Result } from '../../src/api/result';
import type { Run } from '../../src/extension/panel/messages';
import { limitsOf } from '../../src/report/picks';
import { describeLimits, meetsLimits, relationOf } from '../../src/report/decision';
import { leadOf } from '../../src/report/lead';
import { hint } from '../../src/report/sections';
import { formatObjective, standings } from '../../src/report/standings';
import { button, textField } from '../controls';
import { fill, h, Slot, type Child } from '../dom';
import { remember, saved } from '../host';
import { debounced, notANumber, readNumber } from '../input';
import { selection } from '../selection';

const PAUSE_MILLISECONDS = 350;

/** Limits on the objectives, which select the best design that meets them. */
export class Limits {
  limits: Limit[] = [];
  private named: [string, number][] = [];
  private faulty?: string;
  private readonly typed = new Map(saved.limits);
  private readonly fields = h('div', { class: 'limit-fields' });
  private readonly outcome = new Slot('stack tight', { 'aria-live': 'polite' });
  private readonly applySoon = debounced(PAUSE_MILLISECONDS, () => this.apply());
  private shown?: { result: Result; run: Run };

  readonly element = h(
    'section',
    { 'aria-label': 'Decide by limits' },
    h('h3', {}, 'Decide by limits'),
    hint('Say what you can accept.'),
    this.fields,
    this.outcome.element,
  );

  show(result: Result, run: Run): void {
    const isFresh = run.id !== this.shown?.run.id;
    this.shown = { result, run };
    if (isFresh) {
      this.layFields(result);
      this.read(result);
    }
    this.outcome.show([this.limits, this.isSelected], () => this.describe(result));
  }

  private get isSelected(): boolean {
    const { pick } = selection;
    return pick?.by === 'limits' && JSON.stringify(pick.limits) === JSON.stringify(this.named);
  }

  private layFields(result: Result): void {
    const lead = leadOf(result);
    fill(
      this.fields,
      (lead ? standings(result, lead) : []).map(({ objective, worst }, i) => {
        const label = `${objective.name} ${relationOf(result, i)}`;
        const control = textField(label, formatObjective(result, i, worst), 'input', (text) => {
          this.typed.set(objective.name, text);
          remember({ limits: [...this.typed] });
          this.applySoon();
        });
        control.value = this.typed.get(objective.name) ?? '';
        return [h('span', {}, label), control, h('span', { class: 'hint' }, objective.unit)];
      }),
    );
  }

  private read(result: Result): void {
    const texts = (result.objectives ?? [])
      .map(({ name }) => [name, this.typed.get(name)?.trim() ?? ''])
      .filter(([, text]) => text);
    this.faulty = texts.find(([, text]) => readNumber(text) === undefined)?.[1];
    this.named = this.faulty ? [] : texts.map(([name, text]) => [name, readNumber(text) ?? NaN]);
    this.limits = limitsOf(result, this.named);
  }

  private isMetAlready(result: Result): boolean {
    const lead = leadOf(result);
    return lead !== undefined && meetsLimits(result, lead, this.limits);
  }

  /** Limits that the recommendation meets do not move it. */
  private apply(): void {
    if (!this.shown) return;
    const { result } = this.shown;
    this.read(result);
    selection.choose(this.isMetAlready(result) ? undefined : { by: 'limits', limits: this.named });
  }

  private describe(result: Result): Child {
    if (this.faulty) return h('p', { class: 'complaint' }, notANumber(this.faulty));
    if (this.limits.length === 0) return undefined;
    const offer =
      this.limits.length === 1 ? 'Show the best that this limit buys' : 'Show the best that these limits buy';
    return [
      !this.isSelected &&
        this.isMetAlready(result) &&
        h('p', {}, `The recommendation already has ${describeLimits(result, this.limits)}.`),
      h(
        'div',
        { class: 'row' },
        !this.isSelected && button(offer, () => selection.choose({ by: 'limits', limits: this.named }), 'primary'),
        button('Clear', () => this.clear()),
      ),
    ];
  }

  private clear(): void {
    this.typed.clear();
    remember({ limits: undefined });
    if (this.shown) this.layFields(this.shown.result);
    this.apply();
  }
}
