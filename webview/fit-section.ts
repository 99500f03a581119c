import type { Result } from '../src/api/result';
import { describeFit, FIT_MEANING, FIT_TITLE, fitFigure } from '../src/report/fits';
import { hint } from '../src/report/sections';
import { fill, h } from './dom';
import { Plot } from './plot/plot';
import { watcher } from './watcher';

/** How well each `fit` of the model matches its runs. */
export class FitSection {
  private readonly box = h('div', { class: 'columns' });
  private readonly changed = watcher();
  private plots: Plot[] = [];
  readonly element = h(
    'section',
    { 'aria-label': FIT_TITLE, hidden: '' },
    h('h3', {}, FIT_TITLE),
    this.box,
    hint(FIT_MEANING),
  );

  show({ fits }: Result): void {
    if (!this.changed(fits)) return;
    for (const plot of this.plots) plot.dispose();
    this.plots = [];
    this.element.hidden = !fits?.length;
    const parts = fits?.map((fit) => {
      const plot = new Plot();
      plot.show(fitFigure(fit));
      this.plots.push(plot);
      return h('div', { class: 'stack tight' }, h('p', {}, describeFit(fit)), plot.element);
    });
    fill(this.box, parts);
  }
}
