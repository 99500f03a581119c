import { formatMcf } from '../../src/report/format';
import { tag, type Tag } from '../../src/report/markup';
import { FIRST_TURN, turned } from '../../src/report/plot/cube';
import { kindOf, spotName, type Figure, type Kind, type Spot } from '../../src/report/plot/figure';
import type { Size } from '../../src/report/plot/marks';
import type { ParallelProjection } from '../../src/report/plot/parallel';
import { scaleBetween } from '../../src/report/plot/scale';
import { weightsAt } from '../../src/report/plot/simplex';
import { STYLES } from '../../src/report/plot/styles';
import type { Viewpoint } from '../../src/report/plot/svg';
import { columnsOf } from '../../src/report/plot/table';
import { fill, h, svgLayer } from '../dom';
import { onThemeChange } from '../theme';
import { FigureChart } from './chart';
import { onGestures, type Drag } from './gestures';
import type { Link } from './link';
import { nearest, targetsOf, type Target } from './nearest';

export interface StageOptions {
  link: Link;
  /** `adding` is whether Shift was held. */
  onPick?: (spot: Spot, adding: boolean) => unknown;
  /** Makes a press or a drag on a triangle, or along a curve's first axis, set the weights. */
  onWeights?: (lambda: number[]) => void;
}

const RADIANS_PER_PIXEL = 0.01;
const MOST_TIP_ROWS = 8;

const KEYS = 'Arrow keys step through the points.';
const HELP: Record<Kind, string> = {
  flat: `Drag to zoom. ${KEYS}`,
  simplex: KEYS,
  bars: KEYS,
  heat: KEYS,
  cube: `Drag to turn, or use Shift and the arrow keys. ${KEYS}`,
  parallel: `Drag along an axis to keep a range. ${KEYS}`,
};

/** The drawing area of a plot, with all that the pointer and the keys do on it. */
export class Stage {
  readonly element: HTMLElement;
  viewpoint: Viewpoint = {};
  size: Size = { width: 0, height: 0 };
  private readonly canvas = h('canvas', { 'aria-hidden': 'true' });
  private readonly overlay = svgLayer('overlay');
  private readonly tip = h('div', { class: 'tip', role: 'status', hidden: '' });
  private readonly stops: (() => void)[];
  private chart?: FigureChart;
  private figure?: Figure;
  /** What is on the canvas, and what has been worked out about it. */
  private drawn?: { figure: Figure; targets?: Target[]; columns?: ReturnType<typeof columnsOf> };
  private frame?: number;
  private zoomBox?: number[];

  constructor(
    private readonly options: StageOptions,
    private readonly onDrawn: () => void,
  ) {
    this.element = h('div', { class: 'stage', tabindex: 0, role: 'application' }, this.canvas, this.overlay, this.tip);
    const resizing = new ResizeObserver(() => this.redraw());
    resizing.observe(this.element);
    this.stops = [
      () => resizing.disconnect(),
      onThemeChange(() => this.redraw()),
      options.link.listen((what) => (what === 'brush' ? this.redraw() : this.drawOverlay())),
    ];
    onGestures(this.element, {
      hover: (at) => this.point(at && nearest(this.targets, at[0], at[1])),
      click: (at, shift) => this.click(at, shift),
      drag: (from) => this.drag(from),
      key: (event) => this.key(event),
    });
  }

  show(figure: Figure): void {
    const labels = (each: Figure | undefined): string | undefined => each?.axes.map(({ label }) => label).join('\n');
    if (labels(figure) !== labels(this.figure)) this.viewpoint = { turn: this.viewpoint.turn };
    this.figure = figure;
    const kind = kindOf(figure);
    const setsWeights = this.options.onWeights && kind !== 'parallel';
    this.element.dataset.kind = setsWeights ? 'weights' : kind;
    const help = setsWeights ? 'Drag to set the weights.' : HELP[kind];
    const axes = figure.axes.map(({ label }) => label).join(', ');
    this.element.setAttribute('aria-label', `Plot of ${axes}. ${help}`);
    this.redraw();
  }

  reset(): void {
    this.viewpoint = {};
    this.options.link.clearBrushes();
    this.redraw();
  }

  dispose(): void {
    for (const stop of this.stops) stop();
    this.figure = undefined;
    this.chart?.dispose();
  }

  private redraw(): void {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      const { figure } = this;
      const { clientWidth: width, clientHeight: height } = this.element;
      if (!figure || width === 0) return;
      this.size = { width, height };
      this.chart ??= new FigureChart(this.canvas);
      this.chart.draw(figure, this.size, this.viewpoint, this.options.link.chosen);
      this.drawn = { figure };
      this.drawOverlay();
      this.onDrawn();
    });
  }

  private place(spot: Spot): number[] {
    const at = this.chart?.pixels(this.chart.projection.place(spot)) ?? [];
    return this.chart?.contains(at) ? at : [NaN, NaN];
  }

  private get targets(): Target[] {
    if (!this.drawn) return [];
    const { chosen } = this.options.link;
    this.drawn.targets ??= targetsOf(this.drawn.figure, (spot) => this.place(spot)).filter(
      ({ series, spot }) => !chosen || !STYLES[series.role].bulk || chosen(spot),
    );
    return this.drawn.targets;
  }

  private get parallel(): ParallelProjection | undefined {
    return this.drawn && kindOf(this.drawn.figure) === 'parallel'
      ? (this.chart?.projection as ParallelProjection)
      : undefined;
  }

  private drawOverlay(): void {
    if (!this.drawn) return;
    const { pointed, picked, brushes } = this.options.link;
    const ring = (spot: Spot | undefined, name: string): Tag | undefined => {
      const at = spot ? this.place(spot) : [NaN];
      if (!at.every(Number.isFinite)) return undefined;
      return at.length === 2
        ? tag('circle', { class: name, cx: at[0], cy: at[1], r: 7 })
        : tag('polyline', { class: name, points: at.join(' ') });
    };
    const box = ([x, y, otherX, otherY]: readonly number[]): Tag =>
      tag('rect', {
        class: 'brush',
        x: Math.min(x, otherX),
        y: Math.min(y, otherY),
        width: Math.abs(x - otherX),
        height: Math.abs(y - otherY),
      });
    const { parallel } = this;
    const bands =
      parallel &&
      this.drawn.figure.axes.map(({ label }, index) => {
        const brush = brushes.get(label);
        const level = (value: number): number =>
          parallel.bottom - parallel.scales[index].share(value) * (parallel.bottom - parallel.top);
        return (
          brush && box([parallel.columns[index] - 7, level(brush.min), parallel.columns[index] + 7, level(brush.max)])
        );
      });
    fill(this.overlay, bands, this.zoomBox && box(this.zoomBox), ring(picked, 'picked'), ring(pointed, 'pointed'));
  }

  private point(target: Target | undefined): void {
    this.tip.hidden = !target;
    if (target?.spot !== this.options.link.pointed) this.options.link.point(target?.spot);
    if (!target || !this.drawn) return;
    const { figure } = this.drawn;
    const { head, values } = (this.drawn.columns ??= columnsOf(figure));
    const rows = values(target.spot)
      .slice(0, MOST_TIP_ROWS)
      .map((value, index) => [head[index], value]);
    const { mcf } = target.spot;
    if (figure.facts) rows.unshift(...figure.facts(target.spot).slice(0, MOST_TIP_ROWS));
    else if (mcf !== undefined && !head.some((name) => name.startsWith('MCF'))) rows.push(['MCF', formatMcf(mcf)]);
    fill(
      this.tip,
      h('b', {}, spotName(target.series)),
      rows.map(([name, value]) => h('div', {}, h('span', {}, name), ` ${value}`)),
    );
    const [x, y] = target.at;
    const [width, height] = [this.tip.offsetWidth, this.tip.offsetHeight];
    const left = target.at.length > 2 ? this.size.width : x + width + 14 > this.size.width ? x - width - 14 : x + 14;
    this.tip.style.left = `${Math.max(0, Math.min(left, this.size.width - width))}px`;
    this.tip.style.top = `${target.at.length > 2 ? 0 : Math.max(0, y - height - 10)}px`;
  }

  private axisUnder(x: number): number {
    return this.parallel?.columns.findIndex((column) => Math.abs(column - x) < 12) ?? -1;
  }

  private click(at: number[], shift: boolean): void {
    const axis = this.drawn?.figure.axes[this.axisUnder(at[0])];
    const target = nearest(this.targets, at[0], at[1]);
    if (this.element.dataset.kind === 'weights') this.setWeights(at);
    else if (axis && this.options.link.brushes.has(axis.label)) this.options.link.brush(axis);
    else if (target && target.series.role !== 'dominated') this.options.onPick?.(target.spot, shift);
  }

  private setWeights(at: number[]): void {
    if (!this.drawn || !this.chart) return;
    const first = Math.min(1, Math.max(0, this.chart.valuesAt(at)[0]));
    this.options.onWeights?.(
      this.drawn.figure.axes.length === 3 ? weightsAt(this.size, at[0], at[1]) : [first, 1 - first],
    );
  }

  private drag(from: number[]): Drag | undefined {
    const { drawn, chart, parallel } = this;
    const { turn = FIRST_TURN } = this.viewpoint;
    if (!drawn || !chart) return undefined;
    this.point(undefined);
    const { axes } = drawn.figure;
    const index = this.axisUnder(from[0]);
    if (parallel && index >= 0) {
      const valueAt = (y: number): number =>
        parallel.scales[index].valueAt((parallel.bottom - y) / (parallel.bottom - parallel.top));
      return { move: (to) => this.options.link.brush(axes[index], [valueAt(from[1]), valueAt(to[1])]) };
    }
    switch (this.element.dataset.kind) {
      case 'weights':
        return { move: (to) => this.setWeights(to) };
      case 'cube':
        return {
          move: ([x, y]) =>
            this.look({ turn: turned(turn, RADIANS_PER_PIXEL * (x - from[0]), RADIANS_PER_PIXEL * (y - from[1])) }),
        };
      case 'flat':
        return {
          move: (to) => {
            this.zoomBox = [...from, ...to];
            this.drawOverlay();
          },
          end: (to) => this.zoom(from, to),
        };
      default:
        return undefined;
    }
  }

  private zoom(from: number[], to: number[]): void {
    this.zoomBox = undefined;
    const corners = [from, to].map((at) => this.chart?.valuesAt(at) ?? []);
    const scales = this.drawn?.figure.axes.map((axis, k) =>
      scaleBetween(Math.min(corners[0][k], corners[1][k]), Math.max(corners[0][k], corners[1][k]), axis),
    );
    const deliberate =
      from.every((pixel, k) => Math.abs(pixel - to[k]) > 8) &&
      scales?.every(({ min, max }) => max - min > 1e-9 * Math.abs(max));
    this.look(deliberate ? { scales } : this.viewpoint);
  }

  private look(viewpoint: Viewpoint): void {
    this.viewpoint = viewpoint;
    this.redraw();
  }

  /** Whether the key was used. */
  private key({ key, shiftKey }: KeyboardEvent): boolean {
    const [across, up] = [
      ['ArrowLeft', 'ArrowRight'],
      ['ArrowUp', 'ArrowDown'],
    ].map(([back, forth]) => Number(key === forth) - Number(key === back));
    const { pointed } = this.options.link;
    if (key === 'Escape') {
      this.point(undefined);
      this.reset();
    } else if (key === 'Enter' && pointed) {
      if (!this.targets.some(({ spot, series }) => spot === pointed && series.role === 'dominated'))
        this.options.onPick?.(pointed, shiftKey);
    } else if (!across && !up) {
      return false;
    } else if (shiftKey && this.element.dataset.kind === 'cube') {
      this.look({ turn: turned(this.viewpoint.turn ?? FIRST_TURN, 0.15 * across, 0.15 * up) });
    } else {
      const targets = this.targets.filter(({ series }) => series.role !== 'dominated');
      const now = targets.findIndex(({ spot }) => spot === pointed);
      const stride = across + up * Math.ceil(targets.length / 20);
      this.point(targets[now < 0 ? 0 : (now + stride + targets.length) % targets.length]);
    }
    return true;
  }
}
