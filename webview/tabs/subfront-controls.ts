import type { Choice, Run } from '../../src/extension/panel/messages';
import { formatNumber, formatWeights } from '../../src/report/format';
import { SHAPE_NAMES } from '../../src/report/sections';
import type { Result } from '../../src/api/result';
import { button, dropdown, textField } from '../controls';
import { field, h, Slot, type Child } from '../dom';
import { notANumber, readNumber, readWeights } from '../input';
import { choose } from './tab';

const COMBINATIONS = { union: 'Union', centroid: 'Centroid', mean: 'Mean Jacobian' };
const SIZE_STEP = 1.25;

/** The sub-front's shape, size, grid and centres. */
export class SubfrontControls {
  private readonly shape = dropdown('Shape', SHAPE_NAMES, (shape) => this.choose({ shape, size: 'auto' }));
  private readonly size = textField('Size', 'auto', 'change', (text) => this.setSize(text));
  private readonly grid = textField('Grid divisions', 'auto', 'change', (text) => this.setGrid(text));
  private readonly combine = dropdown('Combine', COMBINATIONS, (combine) => this.choose({ combine }));
  private readonly combineField = field('Combine', this.combine);
  private readonly weights = textField('Add a centre', '', 'change', (text) => this.addTyped(text));
  private readonly centres = new Slot('row centres', { role: 'group', 'aria-label': 'Centres' });
  private readonly complaint = h('p', { class: 'slot complaint', role: 'alert' });
  private shown?: { result: Result; run: Run };

  readonly element = h(
    'div',
    { class: 'stack tight' },
    h(
      'div',
      { class: 'row fields' },
      field('Shape', this.shape),
      field(
        'Size',
        this.size,
        button('−', () => this.scaleSize(1 / SIZE_STEP), 'quiet', 'Lower the size'),
        button('+', () => this.scaleSize(SIZE_STEP), 'quiet', 'Raise the size'),
      ),
      field('Grid', this.grid),
      field('Add a centre', this.weights),
      this.combineField,
    ),
    this.complaint,
    this.centres.element,
  );

  constructor() {
    this.weights.classList.add('wide');
  }

  show(result: Result, run: Run): void {
    this.shown = { result, run };
    const { subfront, objectives = [] } = result;
    const { shape, size, grid, centres, combine = 'union' } = run.choice;
    const typed = (control: HTMLElement & { value: string }, value: number | undefined, used?: number): void => {
      control.setAttribute('placeholder', used === undefined ? 'auto' : formatNumber(used));
      if (control !== document.activeElement) control.value = value === undefined ? '' : String(value);
    };
    this.shape.value = shape ?? subfront?.shape ?? 'ellipsoid';
    typed(this.size, size === 'auto' ? undefined : size, subfront?.size);
    typed(this.grid, grid, subfront?.grid);
    this.combine.value = combine;
    this.combineField.hidden = (centres?.length ?? 1) < 2;
    this.weights.setAttribute('placeholder', `such as ${objectives.map((_, i) => (i ? 1 : 2)).join(', ')}`);
    this.centres.show([run.id, JSON.stringify(centres), result.subfront], () => this.centreList(result, centres));
  }

  /** Makes a point the only centre, or one more. */
  centreOn(lambda: readonly number[], adding: boolean): void {
    const { result, run } = this.shown ?? {};
    const present = run?.choice.centres ?? (result?.subfront?.centres ?? []).map(({ lambda }) => lambda);
    const others = adding ? present.filter((centre) => formatWeights(centre) !== formatWeights(lambda)) : [];
    this.choose({ centres: [...others, [...lambda]] });
  }

  private centreList({ knee, subfront, weights = [] }: Result, centres: number[][] | undefined): Child {
    const chip = (...content: Child[]): HTMLElement => h('span', { class: 'chip' }, content);
    const remove = (index: number): void => {
      const rest = centres?.filter((_, other) => other !== index);
      this.choose({ centres: rest?.length ? rest : undefined });
    };
    return [
      h('span', { class: 'hint' }, 'Around'),
      centres?.map((centre, index) =>
        chip(
          formatWeights(centre),
          button('×', () => remove(index), 'quiet', `Remove ${formatWeights(centre)}`),
        ),
      ) ?? chip(`the knee ${formatWeights((subfront?.centres[0] ?? knee)?.lambda ?? [])}`),
      centres && button('Use the knee', () => this.choose({ centres: undefined }), 'quiet'),
      weights.length > 0 &&
        button(
          weights.length > 1 ? 'Use the at lines' : 'Use the at line',
          () => this.choose({ centres: weights.map(({ lambda }) => lambda) }),
          'quiet',
        ),
    ];
  }

  private choose(change: Choice): void {
    this.complaint.textContent = '';
    if (this.shown) choose(this.shown.run, change);
  }

  private scaleSize(factor: number): void {
    const chosen = this.shown?.run.choice.size;
    const size = typeof chosen === 'number' ? chosen : this.shown?.result.subfront?.size;
    if (size) this.choose({ size: Number((size * factor).toPrecision(3)) });
  }

  private setSize(text: string): void {
    const size = /^\s*(auto)?\s*$/i.test(text) ? 'auto' : readNumber(text);
    if (size === undefined) this.complaint.textContent = notANumber(text);
    else if (size !== 'auto' && size <= 0) this.complaint.textContent = 'The size must be above zero.';
    else this.choose({ size });
  }

  private setGrid(text: string): void {
    const grid = readNumber(text) ?? NaN;
    if (/^\s*(auto)?\s*$/i.test(text)) this.choose({ grid: undefined });
    else if (Number.isInteger(grid) && grid > 0) this.choose({ grid });
    else this.complaint.textContent = 'The grid needs a whole number of divisions, 1 or more.';
  }

  private addTyped(text: string): void {
    if (!text.trim()) return;
    const weights = readWeights(text, this.shown?.result.objectives?.length ?? 0);
    if (typeof weights === 'string') {
      this.complaint.textContent = weights;
      return;
    }
    this.weights.value = '';
    this.centreOn(weights, true);
  }
}
