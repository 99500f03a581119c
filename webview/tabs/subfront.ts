import type { Run } from '../../src/extension/panel/messages';
import {
  livelyVariables,
  objectiveFigure,
  plottedVariables,
  variableFigure,
  weightFigure,
} from '../../src/report/figures';
import { isAllDiscrete, isDiscrete } from '../../src/report/choices';
import { formatNumber } from '../../src/report/format';
import { decisionSeries } from '../../src/report/highlights';
import type { Series, Spot } from '../../src/report/plot/figure';
import { hint, section, shapeTable, subfrontRanges } from '../../src/report/sections';
import { subfrontSeries, tracedBackdrop } from '../../src/report/series';
import { describeGrid, describeSubfront, MCM_MEANING, SUBFRONT_MEANING } from '../../src/report/words';
import type { Result } from '../../src/api/result';
import { checkbox } from '../controls';
import { DesignCard } from '../design-card';
import { h, Slot, type Child } from '../dom';
import { Link } from '../plot/link';
import { Plot } from '../plot/plot';
import { selection } from '../selection';
import { watcher } from '../watcher';
import { SubfrontControls } from './subfront-controls';
import { choose, noteWithRemedy, trouble, unavailable, withheld, type Tab } from './tab';

const OWN_NOTES = ['coarse-grid', 'flat-neighborhood', 'skipped-weights'];

/** The neighbourhood of weights around a centre, and what it becomes in objective and decision space. */
export class SubfrontTab implements Tab {
  private readonly controls = new SubfrontControls();
  private readonly link = new Link();
  private readonly onPick = (spot: Spot, adding: boolean): void => {
    selection.chooseSpot(spot);
    if (spot.supported !== false) this.controls.centreOn(spot.lambda, adding);
  };
  private readonly plots = [0, 1, 2].map(() => new Plot({ link: this.link, onPick: this.onPick }));
  private readonly summary = new Slot('stack tight');
  private readonly shapes = new Slot();
  private readonly card = new DesignCard();
  private readonly chooser = new Slot();
  private readonly runChanged = watcher();
  private readonly gridChanged = watcher();
  /** By name, which outlasts an edit of the file. Absent until the user chooses. */
  private variables?: string[];
  private drawn?: { result: Result; series: Series[] };

  readonly element = h(
    'div',
    { class: 'stack' },
    this.summary.element,
    this.controls.element,
    h(
      'div',
      { class: 'columns' },
      this.plots[0].element,
      this.plots[1].element,
      h('div', { class: 'stack tight' }, this.plots[2].element, this.chooser.element),
      this.shapes.element,
    ),
    this.card.element,
  );

  show(result: Result, run: Run): void {
    const { subfront, grid, front, notes, status } = result;
    const failure = run.troubles.subfront;
    if (this.runChanged(run.id)) this.link.clearBrushes();
    const isWithheld = isAllDiscrete(result) || (isDiscrete(result) && !run.choice.subfront);
    this.controls.element.hidden = status !== 'ok' || isWithheld;
    this.controls.show(result, run);
    this.summary.show(
      [run.id, subfront, failure, isWithheld],
      () =>
        unavailable(result) ||
        (isWithheld &&
          withheld(result, 'a sub-front', 'Solve the grid of weights', () => choose(run, { subfront: true }))) || [
          subfront && h('p', { class: 'lead', 'aria-live': 'polite' }, describeSubfront(subfront)),
          subfrontRanges(result),
          hint(SUBFRONT_MEANING, ' ', subfront ? describeGrid(subfront) : !failure && 'Solving the grid of weights…'),
          failure && trouble(`The sub-front was not found. ${failure}`),
          notes.filter(({ code }) => OWN_NOTES.includes(code)).map(noteWithRemedy),
        ],
    );
    this.shapes.show(
      [subfront],
      () =>
        subfront &&
        section(
          'The three shapes',
          shapeTable(subfront),
          hint(MCM_MEANING),
          hint('Click a point to select it and centre the sub-front on it, or Shift-click to add it as a centre.'),
        ),
    );
    this.card.element.hidden = !selection.selected || isWithheld;
    this.card.show(result, run);
    if (!this.gridChanged(grid, front, selection.selected)) return;
    const series = [...subfrontSeries(result), ...decisionSeries(result, selection.selected)];
    this.drawn = grid && { result, series };
    this.plots[0].show(grid && weightFigure(result, 'Weight space', series));
    this.plots[1].show(grid && objectiveFigure(result, 'Objective space', [...tracedBackdrop(result), ...series]));
    this.drawVariables();
    this.chooser.show([run.id, grid], () => grid && this.variableChooser(result));
  }

  private chosenVariables(): number[] {
    if (!this.drawn) return [];
    const { result, series } = this.drawn;
    const named = plottedVariables(result).filter((index) => this.variables?.includes(result.variables?.[index] ?? ''));
    return named.length > 0 ? named : livelyVariables(result, series);
  }

  private drawVariables(): void {
    this.plots[2].show(this.drawn && variableFigure(this.drawn.result, this.drawn.series, this.chosenVariables()));
  }

  private variableChooser(result: Result): Child {
    const { variables: names = [] } = result;
    const plotted = plottedVariables(result);
    if (plotted.length < 3) return undefined;
    const ticked = new Set(this.chosenVariables().map((index) => names[index]));
    const boxes = plotted.map((index) =>
      checkbox(names[index], ticked.has(names[index]), (checked) => {
        ticked[checked ? 'add' : 'delete'](names[index]);
        this.variables = [...ticked];
        this.drawVariables();
      }),
    );
    return h(
      'details',
      {},
      h('summary', {}, 'Choose variables'),
      h('div', { class: 'checkboxes' }, boxes),
      plotted.length < names.length &&
        hint(`Plots keep ${plotted.length} of the ${formatNumber(names.length)} variables.`),
    );
  }
}
