import type { Run } from '../../src/extension/panel/messages';
import { formatNumber, listed, withUnit } from '../../src/report/format';
import { balance, hint, objectiveBars } from '../../src/report/sections';
import { formatObjective, samePoint } from '../../src/report/standings';
import { headline, standsOut } from '../../src/report/words';
import type { Limit } from '../../src/api/request';
import type { ObjectiveInfo, Point, Result } from '../../src/api/result';
import { button, textField } from '../controls';
import { fill, h, Slot, type Child } from '../dom';
import { call, remember, saved, solve } from '../host';
import { debounced, notANumber, readNumber } from '../input';
import { trouble } from './tab';

const PAUSE_MILLISECONDS = 350;

const relation = ({ sense }: ObjectiveInfo): string => (sense === 'minimize' ? 'at most' : 'at least');

/** Limits on the objectives, and the knee of what remains. */
export class Limits {
  limits: Limit[] = [];
  knee?: Point;
  private readonly typed = new Map(saved.limits);
  private readonly fields = h('div', { class: 'limit-fields' });
  private readonly outcome = new Slot('stack tight', { 'aria-live': 'polite' });
  private readonly searchSoon = debounced(PAUSE_MILLISECONDS, () => this.search());
  private shown?: { result: Result; run: Run };

  readonly element = h(
    'section',
    { 'aria-label': 'Decide by limits' },
    h('h3', {}, 'Decide by limits'),
    hint('Say what you can accept, and see the knee of what remains.'),
    this.fields,
    this.outcome.element,
  );

  constructor(private readonly onChange: () => void) {}

  show(result: Result, run: Run): void {
    const fresh = run.id !== this.shown?.run.id;
    this.shown = { result, run };
    if (!fresh) return;
    this.layFields(result);
    void this.search();
  }

  private layFields(result: Result): void {
    fill(
      this.fields,
      result.objectives?.map((objective, i) => {
        const label = `${objective.name} ${relation(objective)}`;
        const control = textField(label, formatObjective(result, i, result.payoff?.worst[i]), 'input', (text) => {
          this.typed.set(objective.name, text);
          remember({ limits: [...this.typed] });
          this.searchSoon();
        });
        control.value = this.typed.get(objective.name) ?? '';
        return [h('span', {}, label), control, h('span', { class: 'hint' }, objective.unit)];
      }),
    );
  }

  private async search(): Promise<void> {
    if (!this.shown) return;
    const { result, run } = this.shown;
    const objectives = result.objectives ?? [];
    const texts = objectives.map(({ name }) => this.typed.get(name)?.trim() ?? '');
    const faulty = texts.find((text) => text && readNumber(text) === undefined);
    const limits = faulty
      ? []
      : texts.flatMap((text, objective) => (text ? [{ objective, value: readNumber(text) ?? 0 }] : []));
    Object.assign(this, { limits, knee: undefined });
    this.outcome.show([limits], () =>
      faulty ? h('p', { class: 'complaint' }, notANumber(faulty)) : limits.length > 0 && hint('Searching…'),
    );
    this.onChange();
    if (limits.length === 0) return;
    const limited = await solve(run, 'limits', { command: 'knee', limits, all: !result.convex });
    if (!limited || limits !== this.limits) return;
    this.knee = limited.status === 'ok' ? limited.knee : undefined;
    const words = listed(
      limits.map(
        ({ objective: i, value }) =>
          `${objectives[i].name} ${relation(objectives[i])} ${withUnit(formatNumber(value, 10), objectives[i].unit)}`,
      ),
    );
    this.outcome.show([limited], () => this.describe(result, limited, words));
    this.onChange();
  }

  private describe(result: Result, limited: Result, words: string): Child {
    const { knee } = this;
    if (!knee) return trouble(`With ${words}: ${headline(limited).toLowerCase()}. ${limited.message ?? ''}`);
    const unmoved = result.knee && samePoint(result, result.knee, knee);
    const finding = unmoved
      ? 'the knee stays where it is.'
      : standsOut(limited)
        ? 'this is the best balance that remains.'
        : 'no compromise stands out. This point is one end of what remains.';
    return [
      h('p', {}, `With ${words}, ${finding}`),
      objectiveBars(result, knee),
      h('div', {}, balance({ lambda: knee.lambda, mcf: knee.mcf }, false)),
      h(
        'div',
        { class: 'row' },
        button('Write limits into the file', () => this.write(), 'primary'),
        button('Clear', () => this.clear()),
      ),
    ];
  }

  private async write(): Promise<void> {
    if (await call('writeLimits', this.limits)) this.clear();
  }

  private clear(): void {
    this.typed.clear();
    remember({ limits: undefined });
    if (this.shown) this.layFields(this.shown.result);
    void this.search();
  }
}
