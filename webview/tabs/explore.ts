import type { Run } from '../../src/extension/panel/messages';
import { landscapeFigure, objectiveFigure } from '../../src/report/figures';
import { formatWeight, formatWeights } from '../../src/report/format';
import type { Series } from '../../src/report/plot/figure';
import { balance, hint, objectiveBars, rateSection } from '../../src/report/sections';
import { kneeName, limitedSeries, single } from '../../src/report/series';
import type { Point, Result } from '../../src/api/result';
import { button } from '../controls';
import { fill, h, Slot } from '../dom';
import { call, remember, saved, solve } from '../host';
import { coalesced, withWeight } from '../input';
import { Link } from '../plot/link';
import { Plot } from '../plot/plot';
import { watcher } from '../watcher';
import { Limits } from './limits';
import { trouble, unavailable, type Tab } from './tab';

/** Weights under the user's hand, with the point that they lead to. */
export class ExploreTab implements Tab {
  private readonly link = new Link();
  private readonly landscape = new Plot({
    link: this.link,
    onWeights: (lambda) => this.moveTo(lambda),
    onPick: (spot) => this.moveTo(spot.lambda),
  });
  private readonly front = new Plot({
    link: this.link,
    onPick: (spot) => spot.supported !== false && this.moveTo(spot.lambda),
  });
  private readonly limits = new Limits(() => this.drawFront());
  private readonly sliderBox = h('div', { class: 'sliders', role: 'group', 'aria-label': 'Weights' });
  private readonly absence = new Slot();
  private readonly values = new Slot('stack tight live', { role: 'region', 'aria-label': 'Current point' });
  private readonly rates = new Slot('stack live');
  private readonly runChanged = watcher();
  private readonly frontChanged = watcher();
  private readonly unprimed = watcher();
  private sliders: { input: HTMLInputElement; output: HTMLElement }[] = [];
  private shown?: { result: Result; run: Run };
  /** Absent while the sliders follow the knee. */
  private lambda = saved.lambda;
  private point?: Point;
  private frontSeries: Series[] = [];

  private readonly body = h(
    'div',
    { class: 'stack' },
    h(
      'div',
      { class: 'stack tight' },
      hint('Move a weight to say how much that objective matters. The point follows.'),
      this.sliderBox,
      h(
        'div',
        { class: 'row' },
        button('Write “at λ” into the file', () => call('writeWeights', this.weights), 'primary'),
        button('Back to the knee', () => this.moveTo(undefined)),
      ),
    ),
    this.values.element,
    h('div', { class: 'columns' }, this.landscape.element, this.front.element, this.rates.element, this.limits.element),
  );
  readonly element = h('div', {}, this.absence.element, this.body);

  show(result: Result, run: Run): void {
    this.shown = { result, run };
    this.absence.show([result.status], () => unavailable(result));
    this.body.hidden = result.status !== 'ok';
    if (this.body.hidden) return;
    const fresh = this.runChanged(run.id);
    if (fresh) {
      if (this.lambda?.length !== result.objectives?.length) this.lambda = undefined;
      this.point = undefined;
      this.link.clearBrushes();
      this.laySliders(result);
    }
    this.limits.show(result, run);
    if (!this.frontChanged(result.grid, result.front, result.knee)) return;
    this.drawFront();
    if (fresh || !this.lambda) this.moveTo(this.lambda);
  }

  /** Without weights, goes back to the knee. */
  moveTo(lambda: readonly number[] | undefined): void {
    this.lambda = lambda && [...lambda];
    remember({ lambda: this.lambda });
    this.sliders.forEach(({ input, output }, i) => {
      input.valueAsNumber = this.weights[i] ?? 0;
      output.textContent = formatWeight(this.weights[i] ?? 0);
    });
    this.element.setAttribute('aria-busy', 'true');
    void this.follow(this.lambda);
  }

  private get weights(): number[] {
    return this.lambda ?? this.shown?.result.knee?.lambda ?? [];
  }

  private readonly follow = coalesced(async (lambda: number[] | undefined): Promise<void> => {
    if (!this.shown) return;
    const { run } = this.shown;
    const solved = lambda && (await solve(run, 'explore', { command: 'at', lambdas: [lambda], live: true }));
    const { result, run: now } = this.shown;
    if (lambda && (!solved || now.id !== run.id)) return;
    const point = (this.point = solved ? (solved.status === 'ok' ? solved.point : undefined) : result.knee);
    this.values.show([point, solved], () =>
      point
        ? [objectiveBars(result, point), h('div', {}, balance(point))]
        : trouble(`There is no point at λ = ${formatWeights(lambda ?? [])}. ${solved?.message ?? ''}`),
    );
    this.rates.show([point], () => point && rateSection(result, point));
    this.drawPlots();
    if (lambda === this.lambda) this.element.removeAttribute('aria-busy');
    // A worker's first solve surveys the problem, which is best done before a slider moves.
    if (this.unprimed(run.id) && !lambda && point)
      await solve(run, 'explore', { command: 'at', lambdas: [point.lambda], live: true });
  });

  private laySliders({ objectives = [] }: Result): void {
    this.sliders = objectives.map(({ name }, i) => {
      const input = h('input', { type: 'range', min: 0, max: 1, step: 0.001, 'aria-label': `Weight of ${name}` });
      input.addEventListener('input', () => this.moveTo(withWeight(this.weights, i, input.valueAsNumber)));
      return { input, output: h('span', { class: 'number' }) };
    });
    fill(
      this.sliderBox,
      this.sliders.map(({ input, output }, i) => [
        h('span', { title: objectives[i].name }, objectives[i].name),
        input,
        output,
      ]),
    );
  }

  private drawFront(): void {
    if (!this.shown) return;
    this.frontSeries = limitedSeries(this.shown.result, this.limits.limits);
    this.drawPlots();
  }

  private drawPlots(): void {
    if (!this.shown) return;
    const { result } = this.shown;
    const knee = single(kneeName(result), 'knee', result.knee);
    const current = single('This point', 'current', this.point);
    const limited = single('Knee within the limits', 'limitedKnee', this.limits.knee);
    this.landscape.show(landscapeFigure(result, [...knee, ...current]));
    const series = [...this.frontSeries, ...knee, ...limited, ...current];
    this.front.show(objectiveFigure(result, 'The point on the front', series, this.limits.limits));
  }
}
