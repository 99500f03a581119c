import type { Run } from '../../src/extension/panel/messages';
import { isAllDiscrete, isDiscrete } from '../../src/report/choices';
import { mcfFigure, mcmFigure, objectiveFigure, weightFigure } from '../../src/report/figures';
import { formatMcf, formatMcm, formatNumber, formatWeight, formatWeights } from '../../src/report/format';
import { indicesTo, tableOf } from '../../src/report/markup';
import { setsKneeAside } from '../../src/report/lead';
import { decisionSeries } from '../../src/report/highlights';
import type { Series, Spot } from '../../src/report/plot/figure';
import { hint } from '../../src/report/sections';
import { backdropSeries, kneeName, searchName, searchSeries, single } from '../../src/report/series';
import { MCM_MEANING } from '../../src/report/words';
import type { Result } from '../../src/api/result';
import { button, textField } from '../controls';
import { DesignCard } from '../design-card';
import { h, Slot } from '../dom';
import { solve } from '../host';
import { readWeights } from '../input';
import { Link } from '../plot/link';
import { Plot } from '../plot/plot';
import { selection } from '../selection';
import { watcher } from '../watcher';
import { trouble, unavailable, withheld, type Tab } from './tab';

const METHODS = ['nelder-mead', 'direct'] as const;
type Method = (typeof METHODS)[number];

interface Search {
  method: Method;
  result: Result;
  path: Series;
}

const INTRODUCTION =
  'Two searches for the knee, each of which lowers the maximal-change function (MCF), whose least is 1. ' +
  'Nelder-Mead walks downhill from its start, and DIRECT samples all the weights.';

/** The file's first `at` line, else lopsided weights: equal ones are often the knee, and leave no path to show. */
function defaultStart({ weights, objectives = [] }: Result): number[] {
  return weights?.at(0)?.lambda ?? objectives.map((_, i) => (i === 0 ? 0.8 : 0.2 / (objectives.length - 1)));
}

/** The paper's two searches side by side. They run when the tab is first opened. */
export class ConvergenceTab implements Tab {
  private readonly link = new Link();
  private readonly plots = indicesTo(8).map(
    (k) =>
      new Plot(
        k < 4
          ? { link: this.link, height: 'short', onPick: (spot) => selection.chooseSpot(spot) }
          : { link: this.link, onPick: (spot) => this.pick(spot) },
      ),
  );
  private readonly startField = textField('Start of Nelder-Mead', '', 'change', (text) => this.readStart(text));
  private readonly complaint = h('p', { class: 'slot complaint', role: 'alert' });
  private readonly startRow = h(
    'div',
    { class: 'row' },
    'Nelder-Mead starts at',
    this.startField,
    hint('Type weights, or click a point of the front below.'),
    this.complaint,
  );
  private readonly summary = new Slot('stack tight');
  private readonly card = new DesignCard();
  private readonly settingsChanged = watcher();
  private readonly backdropChanged = watcher();
  private searches: Search[] = [];
  /** The run of a model with choices for which the user has asked for the searches. */
  private askedFor?: number;
  /** Absent until the user chooses one. */
  private start?: number[];
  private shown?: { result: Result; run: Run };

  readonly element = h(
    'div',
    { class: 'stack' },
    this.summary.element,
    this.startRow,
    h(
      'div',
      { class: 'two' },
      this.plots.map(({ element }) => element),
    ),
    this.card.element,
  );

  constructor() {
    this.startField.classList.add('wide');
  }

  show(result: Result, run: Run): void {
    this.shown = { result, run };
    const { subfront, grid, front, knee } = result;
    if (this.start?.length !== result.objectives?.length) this.start = undefined;
    this.startRow.hidden = result.status !== 'ok' || this.isWithheld;
    // The MCM is measured on the Sub-front tab's grid, which must be known first.
    const isGridSettled =
      subfront !== undefined || run.troubles.subfront !== undefined || (isDiscrete(result) && !run.choice.subfront);
    const ready = result.status === 'ok' && isGridSettled && !this.isWithheld;
    if (this.settingsChanged(run.id, ready, subfront?.shape, subfront?.grid, run.choice.size, this.start)) {
      this.searches = [];
      if (ready) void this.search(result, run);
      this.draw();
    }
    if (this.backdropChanged(grid, front, knee, selection.selected)) this.draw();
    this.card.element.hidden = !selection.selected || this.isWithheld;
    this.card.show(result, run);
  }

  private get isWithheld(): boolean {
    if (!this.shown) return false;
    const { result, run } = this.shown;
    return isAllDiscrete(result) || (isDiscrete(result) && this.askedFor !== run.id);
  }

  private ask(): void {
    this.askedFor = this.shown?.run.id;
    this.startAt(undefined);
  }

  private pick(spot: Spot): void {
    selection.chooseSpot(spot);
    this.startAt([...spot.lambda]);
  }

  private readStart(text: string): void {
    const start = text.trim() ? readWeights(text, this.shown?.result.objectives?.length ?? 0) : undefined;
    if (typeof start === 'string') this.complaint.textContent = start;
    else this.startAt(start);
  }

  private startAt(start: number[] | undefined): void {
    this.start = start;
    this.complaint.textContent = this.startField.value = '';
    if (this.shown) this.show(this.shown.result, this.shown.run);
  }

  private async search(shown: Result, run: Run): Promise<void> {
    const { subfront } = shown;
    const start = this.start ?? defaultStart(shown);
    const searches: Search[] = (this.searches = []);
    const neighbourhood = subfront && {
      subfront: true,
      shape: subfront.shape,
      grid: subfront.grid,
      size: run.choice.size,
    };
    for (const method of METHODS) {
      const result = await solve(run, 'convergence', { command: 'knee', method, start, ...neighbourhood });
      if (!result || searches !== this.searches) return;
      searches.push({ method, result, path: searchSeries(method, result.history ?? []) });
      this.draw();
      if (result.status === 'time-limit') return;
    }
  }

  private draw(): void {
    if (!this.shown) return;
    const { result, run } = this.shown;
    const { searches } = this;
    const done = searches.filter((search) => search.result.status === 'ok');
    this.startField.setAttribute('placeholder', searches[0]?.path.spots[0]?.lambda.map(formatWeight).join(', ') ?? '');
    const head = ['Search', 'Iterations', 'MCF', 'MCM', 'Weights'];
    this.summary.show(
      [run.id, searches, searches.length],
      () =>
        unavailable(result) ||
        (this.isWithheld &&
          withheld(result, 'the two searches for the knee', 'Run the searches', () => this.ask())) || [
          hint(INTRODUCTION, ' ', MCM_MEANING.replace('MCM', 'most-changing metric (MCM)')),
          done.length > 0 &&
            tableOf('Searches', head, done, ({ method, path, result: { knee, subfront } }) => [
              searchName(method),
              formatNumber(path.spots.length - 1),
              formatMcf(knee?.mcf),
              subfront ? formatMcm(subfront.mcm) : '–',
              formatWeights(knee?.lambda ?? []),
            ]),
          searches
            .filter((search) => !done.includes(search))
            .map(({ method, result: { message } }) =>
              trouble(
                `${searchName(method)} did not finish. ${message}`,
                button('Try again', () => this.search(result, run)),
              ),
            ),
        ],
    );

    // Both searches share their vertical axes, so that they can be compared by eye.
    const spots = searches.flatMap(({ path }) => path.spots);
    const [mcfs, mcms] = [spots.map(({ mcf }) => mcf ?? NaN), spots.map(({ mcm }) => mcm ?? NaN)];
    METHODS.forEach((method, column) => {
      const path = searches.at(column)?.path;
      const name = searchName(method);
      const route = path && [
        path,
        ...single('Start', 'start', path.spots[0]),
        ...single(kneeName(result), setsKneeAside(result) ? 'formerKnee' : 'knee', result.knee),
        ...decisionSeries(result, selection.selected),
      ];
      const figures = path &&
        route && [
          mcfFigure(`${name}: MCF`, [path], mcfs),
          mcmFigure(`${name}: MCM`, [path], mcms),
          weightFigure(result, `${name}: weights`, route),
          objectiveFigure(result, `${name}: objectives`, [backdropSeries(result), ...route]),
        ];
      for (const row of [0, 1, 2, 3]) this.plots[2 * row + column].show(figures?.[row]);
    });
  }
}
