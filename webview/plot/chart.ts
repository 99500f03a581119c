import {
  Chart,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  type ChartDataset,
  type ChartOptions,
  type Plugin,
  type PointStyle,
} from 'chart.js';
import { seriesMarks } from '../../src/report/plot/draw';
import { kindOf, type Figure, type Spot } from '../../src/report/plot/figure';
import { FLAT_MARGIN, flatTicks, limitLines } from '../../src/report/plot/flat';
import {
  clipText,
  DASH,
  FONT_SIZE,
  onPage,
  type DotsMark,
  type LineMark,
  type Mark,
  type Projection,
  type Size,
} from '../../src/report/plot/marks';
import { scalesOf, type Scale } from '../../src/report/plot/scale';
import { STYLES, type Marker } from '../../src/report/plot/styles';
import { project, type Viewpoint } from '../../src/report/plot/svg';
import { theme } from '../theme';
import { paint } from './paint';

Chart.register(ScatterController, LinearScale, LogarithmicScale, PointElement, LineElement);

/** Chart.js keeps an object for each point. Above this many, a plugin paints them straight from their positions. */
const MOST_ELEMENTS = 600;

const POINT_STYLES: Record<Marker, PointStyle> = {
  circle: 'circle',
  diamond: 'rectRot',
  triangle: 'triangle',
  square: 'rect',
  hexagon: 'circle',
};

type Dataset = ChartDataset<'scatter'>;
type ScaleOptions = NonNullable<ChartOptions<'scatter'>['scales']>[string];

function datasetOf(mark: LineMark | DotsMark): Dataset {
  const data = Array.from({ length: mark.points.length / 2 }, (_, k) => ({
    x: mark.points[2 * k],
    y: mark.points[2 * k + 1],
  }));
  if (mark.kind === 'line') {
    const borderDash = mark.dashed ? DASH : [];
    return { data, showLine: true, pointRadius: 0, borderColor: mark.colour, borderWidth: mark.width, borderDash };
  }
  return {
    data,
    pointStyle: POINT_STYLES[mark.marker],
    pointRadius: mark.radius,
    backgroundColor: mark.fill,
    borderColor: mark.outline,
    borderWidth: mark.outline ? (mark.radius > 4 ? 1.5 : 1) : 0,
  };
}

function axisOptions(title: string, scale: Scale, ticks: number[]): ScaleOptions {
  const { palette, font: family } = theme;
  const font = { family, size: FONT_SIZE };
  return {
    type: scale.log ? 'logarithmic' : 'linear',
    min: scale.min,
    max: scale.max,
    afterBuildTicks: (axis) => (axis.ticks = ticks.map((value) => ({ value }))),
    title: { display: true, text: title, color: palette.ink, font, padding: 2 },
    ticks: { color: palette.faint, font, maxRotation: 0, callback: (value) => scale.format(Number(value)) },
    grid: { color: palette.grid, tickLength: 4 },
    border: { color: palette.faint },
  };
}

/** A figure on a Chart.js canvas. Triangles, boxes and parallel axes are projected onto hidden axes of pixels. */
export class FigureChart {
  /** In the chart's coordinates: values on a flat figure, and pixels on any other. */
  projection: Projection = { guides: [], place: () => [] };
  private readonly chart: Chart<'scatter'>;
  private flat = true;
  private painted: Mark[] = [];

  constructor(canvas: HTMLCanvasElement) {
    const painter: Plugin<'scatter'> = {
      id: 'marks',
      beforeDatasetsDraw: () => this.paint((mark) => mark.kind !== 'text'),
      afterDatasetsDraw: () => this.paint((mark) => mark.kind === 'text'),
    };
    this.chart = new Chart(canvas, {
      type: 'scatter',
      data: { datasets: [] },
      options: { responsive: false },
      plugins: [painter],
    });
  }

  draw(figure: Figure, size: Size, viewpoint: Viewpoint, chosen?: (spot: Spot) => boolean): void {
    const { palette } = theme;
    const kind = kindOf(figure);
    this.flat = kind === 'flat';
    const scales = this.flat ? this.layFlat(figure, size, viewpoint) : this.layProjected(figure, size, viewpoint);
    const crowded =
      kind === 'parallel' ||
      figure.shading !== undefined ||
      figure.series.some(({ role }) => role === 'dominated') ||
      figure.series.reduce((sum, { spots }) => sum + spots.length, 0) > MOST_ELEMENTS;
    const datasets: Dataset[] = [];
    this.painted = [...this.projection.guides];
    for (const series of figure.series) {
      for (const mark of seriesMarks({ figure, projection: this.projection, palette, chosen }, series)) {
        if (mark.kind === 'text' || (crowded && STYLES[series.role].bulk)) this.painted.push(mark);
        else datasets.push(datasetOf(mark));
      }
    }
    // Chart.js draws its first dataset on top.
    this.chart.data.datasets = datasets.reverse();
    this.chart.options = {
      responsive: false,
      maintainAspectRatio: false,
      animation: false,
      events: [],
      scales,
      layout: { autoPadding: false, padding: this.flat ? { top: 8, right: 12 } : 0 },
    };
    const { width, height, currentDevicePixelRatio } = this.chart;
    if (width !== size.width || height !== size.height || currentDevicePixelRatio !== devicePixelRatio) {
      this.chart.resize(size.width, size.height);
    }
    this.chart.update('none');
  }

  /** Turns the chart's coordinates into pixels. */
  pixels(points: readonly number[]): number[] {
    const { x, y } = this.chart.scales;
    return points.map((value, k) => (this.flat ? (k % 2 ? y : x).getPixelForValue(value) : value));
  }

  /** The values of a flat figure under a pixel. */
  valuesAt([x, y]: readonly number[]): number[] {
    return [this.chart.scales.x.getValueForPixel(x) ?? NaN, this.chart.scales.y.getValueForPixel(y) ?? NaN];
  }

  contains([x, y]: readonly number[]): boolean {
    const { left, right, top, bottom } = this.chart.chartArea;
    return x >= left && x <= right && y >= top && y <= bottom;
  }

  dispose(): void {
    this.chart.destroy();
  }

  private layFlat(figure: Figure, size: Size, viewpoint: Viewpoint): Record<string, ScaleOptions> {
    const scales = viewpoint.scales ?? scalesOf(figure, FLAT_MARGIN);
    const ticks = flatTicks(scales, size);
    const [across, up] = figure.axes;
    this.projection = {
      guides: limitLines(figure, scales, theme.palette, (x, y) => [x, y]),
      place: (spot) => [across.value(spot), up.value(spot)],
    };
    return {
      x: axisOptions(clipText(across.label, size.width - 70), scales[0], ticks[0]),
      y: axisOptions(clipText(up.label, size.height - 50), scales[1], ticks[1]),
    };
  }

  private layProjected(figure: Figure, size: Size, viewpoint: Viewpoint): Record<string, ScaleOptions> {
    this.projection = project(figure, size, theme.palette, viewpoint);
    const hidden = { type: 'linear', display: false, min: 0 } as const;
    return { x: { ...hidden, max: size.width }, y: { ...hidden, max: size.height, reverse: true } };
  }

  private paint(wanted: (mark: Mark) => boolean): void {
    if (this.painted.length === 0) return;
    const { ctx: context, chartArea: area, width } = this.chart;
    const marks = this.painted.filter(wanted).flatMap((mark): Mark[] => {
      if (!this.flat) return [mark];
      if (mark.kind !== 'text') return [{ ...mark, points: this.pixels(mark.points) }];
      const at = this.pixels(mark.at);
      const flipped = mark.align === 'start' && at[0] > width - 70 && { align: 'end' as const, shift: [-9, -11] };
      return this.contains(at) ? [{ ...mark, at, ...flipped }] : [];
    });
    context.save();
    if (marks[0]?.kind !== 'text') {
      context.beginPath();
      context.rect(area.left, area.top, area.width, area.height);
      context.clip();
    }
    paint(
      context,
      marks.map((mark) => onPage(mark, width)),
    );
    context.restore();
  }
}
