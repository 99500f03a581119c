import type { Point, Result } from '../../src/api/result';
import type { Run } from '../../src/extension/panel/messages';
import { isDiscrete } from '../../src/report/choices';
import { candidateSection } from '../../src/report/decision';
import { designFigures } from '../../src/report/designs';
import { dominatedSeries } from '../../src/report/dominated';
import { frontFigure } from '../../src/report/figures';
import { isOfFits } from '../../src/report/fits';
import { notesOf } from '../../src/report/lead';
import { markSeries } from '../../src/report/highlights';
import { tag, type Content, type Tag } from '../../src/report/markup';
import {
  bindingSection,
  causes,
  isOfOnePoint,
  isRemark,
  kneeSection,
  mathematics,
  rateSection,
} from '../../src/report/sections';
import { frontSeries } from '../../src/report/series';
import { samePoint } from '../../src/report/standings';
import { button } from '../controls';
import { DesignCard } from '../design-card';
import { fill, h, Slot, type Child } from '../dom';
import { FitSection } from '../fit-section';
import { call } from '../host';
import { Link } from '../plot/link';
import { Plot } from '../plot/plot';
import { selection } from '../selection';
import { watcher } from '../watcher';
import { choose, noteWithRemedy, trouble, type Tab } from './tab';

const TROUBLES = {
  subfront: 'The grid of weights was not solved.',
  front: 'The front was not traced.',
  knees: 'The search for other knees and a second opinion did not finish.',
};

function radio(group: string, value: string | number, label: string, isChecked: boolean, text: string): Tag {
  const input = tag('input', {
    type: 'radio',
    name: group,
    value,
    'aria-label': label,
    checked: isChecked ? '' : undefined,
  });
  return tag('label', { class: 'choice' }, input, text);
}

/** A list is made anew for each choice, and the keyboard must not lose its place in it. */
function keepFocus({ element }: Slot): void {
  if (element.contains(document.activeElement))
    queueMicrotask(() => element.querySelector<HTMLElement>('input:checked')?.focus());
}

/** The selected design, the front around it, and all that explains it. */
export class KneeTab implements Tab {
  private readonly link = new Link();
  private readonly plot = new Plot({ link: this.link, height: 'tall', onPick: (spot) => selection.chooseSpot(spot) });
  private readonly card = new DesignCard(true);
  private readonly failure = new Slot();
  private readonly warnings = new Slot('notes');
  private readonly remarks = new Slot('notes');
  private readonly candidates = new Slot();
  private readonly knees = new Slot();
  private readonly rates = new Slot();
  private readonly fits = new FitSection();
  private readonly binding = new Slot();
  private readonly figureBox = h('div', { class: 'slot columns' });
  private readonly why = new Slot('columns');
  private readonly beside = h(
    'div',
    { class: 'beside' },
    this.plot.element,
    h('div', { class: 'stack' }, this.candidates.element, this.rates.element),
  );
  private readonly figureChanged = watcher();
  private readonly designChanged = watcher();
  private readonly runChanged = watcher();
  private figures: Plot[] = [];
  private run?: Run;

  readonly element = h(
    'div',
    { class: 'stack' },
    this.card.element,
    this.failure.element,
    this.warnings.element,
    this.beside,
    this.fits.element,
    this.binding.element,
    this.figureBox,
    this.knees.element,
    this.why.element,
    this.remarks.element,
  );

  constructor() {
    this.knees.element.addEventListener('change', ({ target }) => {
      if (!this.run || !(target instanceof HTMLInputElement)) return;
      choose(this.run, { knee: Number(target.value) });
      selection.choose({ by: 'knee', rank: Number(target.value) });
    });
    this.candidates.element.addEventListener('change', ({ target }) => {
      if (target instanceof HTMLInputElement && target.type === 'radio')
        selection.choose(target.value ? { by: 'candidate', name: target.value } : undefined);
    });
    this.candidates.element.addEventListener('click', ({ target }) => {
      const name = target instanceof HTMLButtonElement ? target.dataset.candidate : undefined;
      if (name !== undefined) void call('drop', name);
    });
  }

  show(result: Result, run: Run): void {
    this.run = run;
    const { knee, knees = [], grid, front, nbi, candidates } = result;
    const { selected } = selection;
    const design = selection.trouble ? undefined : selection.design;
    if (this.runChanged(run.id)) this.link.clearBrushes();
    this.card.show(result, run);
    this.failure.show([run.id, result.status], () => result.status !== 'ok' && causes(result));
    this.showNotes(result, run);
    this.fits.show(result);
    if (this.figureChanged(knee, grid, front, nbi, result.knees, selected))
      this.plot.show(
        // The design of a search for choices that was stopped need not lie on the front.
        result.status !== 'ok' && isDiscrete(result)
          ? undefined
          : knee &&
              frontFigure(result, 'The Pareto front', [
                ...dominatedSeries(result),
                ...frontSeries(result),
                ...markSeries(result, selected, true),
              ]),
      );
    this.candidates.show([candidates, selected], () => this.candidateList(result));
    this.knees.show([result.knees, selected], () => knees.length > 1 && this.kneeList(result));
    this.rates.show([design], () => design && rateSection(result, design));
    this.binding.show([design], () => design && bindingSection(result, design));
    this.why.show([design], () => design && mathematics(result, selected));
    if (this.designChanged(design)) this.showFigures(result, design);
  }

  /** Warnings come before the plot, and mere remarks after it. */
  private showNotes(result: Result, run: Run): void {
    const { troubles } = run;
    const notes = notesOf(result).filter((note) => !isOfFits(note));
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
    this.remarks.show([key, selection.selected], () =>
      notes.filter((note) => isRemark(note) && !(selection.selected && isOfOnePoint(note))).map(noteWithRemedy),
    );
  }

  private showFigures(result: Result, design: { x: Readonly<Record<number, number>> } | undefined): void {
    const x = Object.values(design?.x ?? {});
    for (const plot of this.figures) plot.dispose();
    this.figures = (design && x.length === result.variables?.length ? designFigures(result, x) : []).map((figure) => {
      const plot = new Plot();
      plot.show(figure);
      return plot;
    });
    fill(
      this.figureBox,
      this.figures.map(({ element }) => element),
    );
  }

  private candidateList(result: Result): Child {
    const { pick, selected } = selection;
    keepFocus(this.candidates);
    return candidateSection(result, (name): Content => {
      const isChosen = name === undefined ? !selected : pick?.by === 'candidate' && pick.name === name;
      const label = `Remove ${name} from the file`;
      return tag(
        'span',
        { class: 'row actions' },
        radio('candidate', name ?? '', `Select ${name ?? 'the recommendation'}`, isChosen, ''),
        name !== undefined &&
          tag('button', { class: 'remove', 'data-candidate': name, 'aria-label': label, title: label }, '✕'),
      );
    });
  }

  private kneeList(result: Result): Child {
    const { design } = selection;
    const isChosen = (knee: Point | undefined): boolean => Boolean(knee && design && samePoint(result, knee, design));
    keepFocus(this.knees);
    return kneeSection(result, (rank) =>
      radio('knee', rank, `Knee ${rank + 1}`, isChosen(result.knees?.[rank]), String(rank + 1)),
    );
  }
}
