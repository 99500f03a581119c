import type { Run } from '../../src/extension/panel/messages';
import { designFigures } from '../../src/report/designs';
import { objectiveFigure } from '../../src/report/figures';
import { tag, type Tag } from '../../src/report/markup';
import type { Spot } from '../../src/report/plot/figure';
import {
  balance,
  bindingSection,
  causes,
  hint,
  isRemark,
  jacobianSection,
  kneeTable,
  objectiveBars,
  rateSection,
  section,
  variableSection,
  verdict,
} from '../../src/report/sections';
import { frontSeries, kneeSeries } from '../../src/report/series';
import { kneeRank } from '../../src/report/standings';
import type { Point, Result } from '../../src/api/result';
import { button } from '../controls';
import { fill, h, Slot, type Child } from '../dom';
import { call } from '../host';
import { Link } from '../plot/link';
import { Plot } from '../plot/plot';
import { watcher } from '../watcher';
import { choose, noteWithRemedy, trouble, type Tab } from './tab';

const TROUBLES = {
  subfront: 'The grid of weights was not solved.',
  front: 'The front was not traced.',
  knees: 'The search for other knees and a second opinion did not finish.',
};

/** The answer, and all that explains it. */
export class KneeTab implements Tab {
  private readonly link = new Link();
  private readonly plot = new Plot({ link: this.link, height: 'tall', onPick: (spot) => this.pick(spot) });
  private readonly answer = new Slot();
  private readonly warnings = new Slot('notes');
  private readonly remarks = new Slot('notes');
  private readonly knees = new Slot();
  private readonly inspector = new Slot('stack inspector', { role: 'region', 'aria-label': 'Picked point' });
  private readonly rates = new Slot();
  private readonly details = new Slot();
  private readonly profileBox = h('div', { class: 'slot columns' });
  private readonly why = new Slot('columns');
  private readonly figureChanged = watcher();
  private readonly kneeChanged = watcher();
  private profiles: Plot[] = [];
  private shown?: { result: Result; run: Run };

  readonly element = h(
    'div',
    { class: 'stack' },
    this.answer.element,
    this.warnings.element,
    h(
      'div',
      { class: 'beside' },
      this.plot.element,
      h(
        'div',
        { class: 'stack' },
        this.inspector.element,
        this.knees.element,
        this.rates.element,
        this.remarks.element,
      ),
    ),
    this.details.element,
    this.profileBox,
    this.why.element,
  );

  constructor(private readonly explore: (lambda: readonly number[]) => void) {
    this.knees.element.addEventListener('change', ({ target }) => {
      if (this.shown && target instanceof HTMLInputElement) choose(this.shown.run, { knee: Number(target.value) });
    });
  }

  show(result: Result, run: Run): void {
    this.shown = { result, run };
    const { knee, knees = [], notes, grid, front, nbi } = result;
    this.answer.show([run.id, knee, result.knees], () => [
      h('div', { class: 'verdict', 'aria-live': 'polite' }, verdict(result)),
      result.status !== 'ok' && causes(result),
      knee && objectiveBars(result, knee),
    ]);
    this.showNotes(result, run);
    this.knees.show([knee, result.knees], () => knees.length > 1 && this.kneeList(result));
    this.rates.show([knee], () => knee && rateSection(result, knee));
    if (this.figureChanged(knee, grid, front, nbi, notes.length)) {
      this.plot.show(
        knee && objectiveFigure(result, 'The Pareto front', [...frontSeries(result), ...kneeSeries(result)]),
      );
    }
    if (this.kneeChanged(knee)) this.showDetails(result, knee);
  }

  /** Warnings come before the plot, and mere remarks after it. */
  private showNotes({ notes }: Result, { troubles }: Run): void {
    const failed = (Object.keys(TROUBLES) as (keyof typeof TROUBLES)[]).filter((stage) => troubles[stage]);
    const key = JSON.stringify([notes, troubles]);
    this.warnings.show([key], () => [
      notes.filter((note) => !isRemark(note)).map(noteWithRemedy),
      failed.map((stage) =>
        trouble(
          `${TROUBLES[stage]} ${troubles[stage]}`,
          button('Run again', () => call('runAgain')),
        ),
      ),
    ]);
    this.remarks.show([key], () => notes.filter(isRemark).map(noteWithRemedy));
  }

  private showDetails(result: Result, knee: Point | undefined): void {
    this.inspect(undefined);
    this.link.clearBrushes();
    // The best so far is a bare point, whose constraints and Jacobian were not worked out.
    const finished = result.status === 'ok';
    this.details.show(
      [knee],
      () =>
        knee &&
        h('div', { class: 'columns' }, variableSection(result, knee.x), finished && bindingSection(result, knee)),
    );
    this.why.show(
      [knee],
      () =>
        knee && [
          section('Balance', balance(finished ? knee : { lambda: knee.lambda, mcf: knee.mcf })),
          jacobianSection(result, knee),
        ],
    );
    for (const plot of this.profiles) plot.dispose();
    this.profiles = (knee ? designFigures(result, knee.x) : []).map((figure) => {
      const plot = new Plot();
      plot.show(figure);
      return plot;
    });
    fill(
      this.profileBox,
      this.profiles.map(({ element }) => element),
    );
  }

  private kneeList(result: Result): Child {
    const current = kneeRank(result);
    const radio = (rank: number): Tag =>
      tag(
        'label',
        { class: 'choice' },
        tag('input', {
          type: 'radio',
          name: 'knee',
          value: rank,
          'aria-label': `Knee ${rank + 1}`,
          checked: rank === current ? '' : undefined,
        }),
        String(rank + 1),
      );
    // The list is made anew for the chosen knee, and the keyboard must not lose its place.
    if (this.knees.element.contains(document.activeElement)) {
      queueMicrotask(() => this.knees.element.querySelector<HTMLElement>('input:checked')?.focus());
    }
    return section(
      `${result.knees?.length} knees, best first`,
      kneeTable(result, radio),
      hint('Choose one to see its details and its own sub-front.'),
    );
  }

  private pick(spot: Spot): void {
    if (!this.shown) return;
    const { result, run } = this.shown;
    const rank = result.knees?.findIndex((knee) => knee === spot) ?? -1;
    if (rank >= 0) choose(run, { knee: rank });
    else this.inspect(spot === result.knee ? undefined : spot);
  }

  private inspect(spot: Spot | undefined): void {
    const result = this.shown?.result;
    this.link.pick(spot);
    this.inspector.show(
      [spot],
      () =>
        spot &&
        result && [
          h(
            'div',
            { class: 'row spread' },
            h('h3', {}, 'Picked point'),
            h(
              'span',
              { class: 'row' },
              spot.supported !== false && button('Explore from here', () => this.explore(spot.lambda)),
              button('Close', () => this.inspect(undefined), 'quiet'),
            ),
          ),
          objectiveBars(result, spot),
          h(
            'div',
            {},
            balance(spot),
            spot.supported === false && hint('No weights lead to this point: these give the front’s slope here.'),
          ),
          rateSection(result, spot),
          spot.x && variableSection(result, spot.x),
        ],
    );
    if (spot) this.inspector.element.scrollIntoView({ block: 'nearest' });
  }
}
