import type { Result } from '../../src/api/result';
import type { Run } from '../../src/extension/panel/messages';
import { isAllDiscrete, isDiscrete } from '../../src/report/choices';
import { dominatedSeries } from '../../src/report/dominated';
import { frontFigure, landscapeFigure } from '../../src/report/figures';
import { formatWeight } from '../../src/report/format';
import { markSeries } from '../../src/report/highlights';
import type { Series } from '../../src/report/plot/figure';
import { balance, hint, rateSection } from '../../src/report/sections';
import { limitedSeries } from '../../src/report/series';
import { DesignCard } from '../design-card';
import { fill, h, Slot } from '../dom';
import { solve } from '../host';
import { withWeight } from '../input';
import { Link } from '../plot/link';
import { Plot } from '../plot/plot';
import { selection } from '../selection';
import { watcher } from '../watcher';
import { Limits } from './limits';
import { unavailable, type Tab } from './tab';

/** Limits and weights under the user's hand, with the design that they lead to. */
export class ExploreTab implements Tab {
  private readonly link = new Link();
  private readonly landscape = new Plot({
    link: this.link,
    onWeights: (lambda) => selection.choose({ by: 'weights', lambda }),
    onPick: (spot) => selection.chooseSpot(spot),
  });
  private readonly front = new Plot({ link: this.link, onPick: (spot) => selection.chooseSpot(spot) });
  private readonly limits = new Limits();
  private readonly card = new DesignCard();
  private readonly sliderBox = h('div', { class: 'sliders', role: 'group', 'aria-label': 'Weights' });
  private readonly sliderHint = h('p', { class: 'hint' });
  private readonly absence = new Slot();
  private readonly rates = new Slot('stack live');
  private readonly balance = new Slot('stack tight live');
  private readonly plots = h(
    'div',
    { class: 'columns' },
    this.front.element,
    this.rates.element,
    h('div', { class: 'stack tight' }, this.balance.element, this.landscape.element),
  );
  private readonly runChanged = watcher();
  private readonly frontChanged = watcher();
  private readonly marksChanged = watcher();
  private sliders: { input: HTMLInputElement; output: HTMLElement }[] = [];
  private frontSeries: Series[] = [];

  private readonly body = h(
    'div',
    { class: 'stack' },
    h(
      'div',
      { class: 'columns' },
      this.limits.element,
      h(
        'section',
        { 'aria-label': 'Decide by weights' },
        h('h3', {}, 'Decide by weights'),
        this.sliderHint,
        this.sliderBox,
      ),
    ),
    this.card.element,
    this.plots,
  );
  readonly element = h('div', {}, this.absence.element, this.body);

  show(result: Result, run: Run): void {
    this.absence.show([result.status], () => unavailable(result));
    this.body.hidden = result.status !== 'ok';
    if (this.body.hidden) return;
    if (this.runChanged(run.id)) {
      this.link.clearBrushes();
      this.laySliders(result);
      // A worker's first solve sets the problem up, which is best done before a slider moves.
      if (!selection.pick) void solve(run, 'explore', { command: 'at', lambdas: [this.weights], live: true });
    }
    const design = selection.trouble ? undefined : selection.design;
    this.limits.show(result, run);
    this.card.show(result, run);
    this.showSliders(result);
    this.rates.show([design], () => design && rateSection(result, design));
    this.balance.show([design, result.grid], () => [
      design && balance(result, design),
      isDiscrete(result) &&
        !isAllDiscrete(result) &&
        !result.grid &&
        hint('The MCF landscape needs the grid of weights, which the Sub-front tab solves on request.'),
    ]);
    this.drawPlots(result);
  }

  private get weights(): number[] {
    const { pick, design } = selection;
    return pick?.by === 'weights' && pick.lambda.length === this.sliders.length ? pick.lambda : (design?.lambda ?? []);
  }

  private laySliders({ objectives = [] }: Result): void {
    this.sliders = objectives.map(({ name }, i) => {
      const input = h('input', { type: 'range', min: 0, max: 1, step: 0.001, 'aria-label': `Weight of ${name}` });
      input.addEventListener('input', () => selection.chooseWeights(withWeight(this.weights, i, input.valueAsNumber)));
      return { input, output: h('span', { class: 'number' }) };
    });
    fill(
      this.sliderBox,
      this.sliders.map(({ input, output }, i) => [h('span', {}, objectives[i].name), input, output]),
    );
  }

  private showSliders(result: Result): void {
    const { weights } = this;
    this.sliders.forEach(({ input, output }, i) => {
      input.valueAsNumber = weights[i] ?? 0;
      output.textContent = formatWeight(weights[i] ?? 0);
    });
    const unreached = isDiscrete(result)
      ? 'No weights make this design the best, so moving one jumps to another.'
      : 'These only give the front’s slope here. No weights make this design the best, so moving one may jump.';
    this.sliderHint.textContent =
      selection.design?.supported === false ? unreached : 'Say how much each objective matters.';
  }

  private drawPlots(result: Result): void {
    const { limits } = this.limits;
    const { selected } = selection;
    if (this.frontChanged(result.grid, result.front, result.knee, limits))
      this.frontSeries = [...dominatedSeries(result), ...limitedSeries(result, limits)];
    if (!this.marksChanged(this.frontSeries, selected)) return;
    const marks = markSeries(result, selected);
    this.landscape.show(isDiscrete(result) && !result.grid ? undefined : landscapeFigure(result, marks));
    this.front.show(frontFigure(result, 'The design on the front', [...this.frontSeries, ...marks], limits));
  }
}
