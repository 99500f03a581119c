import { counted, formatNumber } from '../../src/report/format';
import { MOST_LINES } from '../../src/report/plot/draw';
import { kindOf, pairsOf, shownSeries, type Figure, type Spot } from '../../src/report/plot/figure';
import { STYLES } from '../../src/report/plot/styles';
import { legendSvg } from '../../src/report/plot/svg';
import { figureTable } from '../../src/report/plot/table';
import { button, type ButtonElement } from '../controls';
import { fill, h } from '../dom';
import { theme } from '../theme';
import { watcher } from '../watcher';
import { Link } from './link';
import { savePicture } from './picture';
import { Stage, type StageOptions } from './stage';

export interface PlotOptions extends Partial<StageOptions> {
  height?: 'short' | 'tall';
}

/** A figure with its title, its legend, the table behind it and the buttons that save it. */
export class Plot {
  readonly element: HTMLElement;
  private readonly link: Link;
  private readonly stage: Stage;
  private readonly title = h('span', { class: 'title' });
  private readonly legend = h('div', { class: 'legend' });
  private readonly help = h('p', { class: 'hint help' });
  private readonly table = h('div', { class: 'slot' });
  private readonly pairBox = h('div', { class: 'slot pairs' });
  private readonly reset = button('Reset', () => this.stage.reset(), 'quiet', 'Reset the view');
  private readonly pairButton = this.toggle('Pairs', 'Show each pair of axes', () => this.showPairs());
  private readonly tableButton = this.toggle('Table', 'Show the table behind this plot', () => this.showTable());
  private pairs: Plot[] = [];
  private figure?: Figure;
  private readonly tableChanged = watcher();
  /** From a pick in the table until the focus leaves it. */
  private isPicking = false;

  constructor(private readonly options: PlotOptions = {}) {
    this.link = options.link ?? new Link();
    this.stage = new Stage({ ...options, link: this.link }, () => this.annotate());
    const save = (format: 'png' | 'svg'): HTMLElement =>
      button(
        format.toUpperCase(),
        () => {
          if (this.figure) void savePicture(this.figure, { ...this.stage.viewpoint, chosen: this.link.chosen }, format);
        },
        'quiet',
        `Save as ${format.toUpperCase()}`,
      );
    this.reset.hidden = true;
    this.table.addEventListener('focusout', () => (this.isPicking = false));
    this.element = h(
      'figure',
      { class: `plot ${options.height ?? ''}`, hidden: '' },
      h(
        'figcaption',
        {},
        this.title,
        h('span', { class: 'tools' }, this.reset, this.pairButton, this.tableButton, save('png'), save('svg')),
      ),
      this.stage.element,
      this.legend,
      this.help,
      this.table,
      this.pairBox,
    );
  }

  /** Without a figure the plot is hidden. */
  show(figure: Figure | undefined): void {
    this.figure = figure;
    this.element.hidden = !figure;
    if (!figure) return;
    const empty = shownSeries(figure).length === 0;
    this.element.classList.toggle('empty', empty);
    this.element.setAttribute('aria-label', figure.title);
    this.title.textContent = figure.title;
    this.pairButton.hidden = kindOf(figure) !== 'cube';
    if (empty) this.help.textContent = figure.empty ?? 'There are no points to draw.';
    this.stage.show(figure);
    this.showPairs();
  }

  dispose(): void {
    this.stage.dispose();
    for (const pair of this.pairs) pair.dispose();
  }

  private toggle(text: string, label: string, onToggle: () => void): ButtonElement {
    const control = button(
      text,
      () => {
        control.setAttribute('aria-pressed', String(!isOn(control)));
        onToggle();
      },
      'quiet',
      label,
    );
    control.setAttribute('aria-pressed', 'false');
    return control;
  }

  private annotate(): void {
    const {
      figure,
      stage: { size, viewpoint },
      link: { chosen },
    } = this;
    if (!figure) return;
    const needsLegend = figure.series.length > 1 || figure.shading !== undefined;
    fill(this.legend, needsLegend && legendSvg(figure, size.width, theme.palette));
    this.reset.hidden = !(viewpoint.turn ?? viewpoint.scales ?? chosen);
    this.help.textContent = this.helpFor(figure);
    this.showTable();
  }

  private helpFor(figure: Figure): string {
    const kind = kindOf(figure);
    if (kind === 'cube') return 'Drag to turn.';
    if (kind !== 'parallel') return '';
    const { chosen } = this.link;
    const crowds = figure.series
      .filter(({ role }) => STYLES[role].bulk && role !== 'dominated')
      .map(({ spots }) => spots);
    const all = crowds.flat();
    const kept = chosen && `${formatNumber(all.filter(chosen).length)} of ${counted(all.length, 'point')} are kept.`;
    const thinned = crowds.some((spots) => (chosen ? spots.filter(chosen) : spots).length > MOST_LINES);
    return `${kept ?? 'Drag on an axis to filter.'}${thinned ? ' Lines are sampled.' : ''}`;
  }

  /** A pick from the table leaves its order, its filter and its page as they are. */
  private showTable(): void {
    const { figure, link, options } = this;
    const crowds = figure?.series.filter(({ role }) => STYLES[role].bulk).map(({ spots }) => spots.length);
    const isSame = !this.tableChanged(String(crowds), isOn(this.tableButton), link.brushes.size);
    if (isSame && this.isPicking) return;
    const onPick =
      options.onPick &&
      ((spot: Spot): void => {
        this.isPicking = true;
        options.onPick?.(spot, false);
      });
    fill(this.table, this.figure && isOn(this.tableButton) && figureTable(this.figure, this.link.chosen, onPick));
  }

  private showPairs(): void {
    const figures = this.figure && isOn(this.pairButton) && kindOf(this.figure) === 'cube' ? pairsOf(this.figure) : [];
    if (figures.length !== this.pairs.length) {
      for (const pair of this.pairs) pair.dispose();
      this.pairs = figures.map(() => new Plot({ link: this.link, onPick: this.options.onPick }));
      fill(
        this.pairBox,
        this.pairs.map(({ element }) => element),
      );
    }
    figures.forEach((figure, index) => this.pairs[index].show(figure));
  }
}

function isOn(toggle: HTMLElement): boolean {
  return toggle.getAttribute('aria-pressed') === 'true';
}
