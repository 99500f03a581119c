import type { Result, VariableBlock } from '../api/result';
import { axisLabel, formatNumber } from './format';
import { indicesTo } from './markup';
import type { Axis, Figure, Spot } from './plot/figure';

const MOST_FIGURES = 6;
/** A shorter numbered vector is read more easily in the table of variables. */
const SHORTEST_LINE = 8;
/** More bars would leave no room for their labels. */
const MOST_BARS = 16;
/** Of rows, and of columns: smaller cells could not be seen. */
const MOST_CELLS = [100, 400];

/** A spot's `x` holds its value, and then its place along each dimension. */
function spotOf(value: number, ...places: number[]): Spot {
  return { lambda: [], f: [], x: [value, ...places] };
}

function valueAxis(block: VariableBlock): Axis {
  return { label: axisLabel(block), value: (spot) => spot.x?.[0] ?? NaN };
}

function placeAxis(label: string, dimension: number, labels: readonly string[]): Axis {
  return { label, value: (spot) => spot.x?.[1 + dimension] ?? NaN, labels };
}

function line(block: VariableBlock, values: readonly number[]): Figure {
  const spots = values.map((value, k) => ({ ...spotOf(value), step: k + 1 }));
  return {
    title: `${block.name}, entry by entry`,
    axes: [{ label: 'index', value: (spot) => spot.step ?? NaN, whole: true }, valueAxis(block)],
    series: [{ label: '', role: 'front', spots, runs: [spots] }],
  };
}

/** In the set's order. Of a large set, the entries that are largest in size. */
function bars(block: VariableBlock, values: readonly number[], labels: readonly string[]): Figure {
  const shown = indicesTo(values.length)
    .sort((a, b) => Math.abs(values[b]) - Math.abs(values[a]))
    .slice(0, MOST_BARS)
    .sort((a, b) => a - b);
  const part = shown.length < values.length ? `, the ${shown.length} largest of ${formatNumber(values.length)}` : '';
  return {
    title: block.name + part,
    entries: 'bars',
    axes: [
      placeAxis(
        'label',
        0,
        shown.map((k) => labels[k]),
      ),
      valueAxis(block),
    ],
    series: [{ label: '', role: 'front', spots: shown.map((k, place) => spotOf(values[k], place)) }],
  };
}

function heatMap(block: VariableBlock, values: readonly number[], shape: readonly number[]): Figure {
  const [rows, columns] = shape.map((length, dimension) => Math.min(length, MOST_CELLS[dimension]));
  const axes = [rows, columns].map((length, dimension) => {
    const labels = indicesTo(length).map((k) => block.labels?.[dimension]?.[k] ?? String(k + 1));
    return placeAxis(dimension === 0 ? 'row' : 'column', dimension, labels);
  });
  const spots = indicesTo(rows).flatMap((row) =>
    indicesTo(columns).map((column) => spotOf(values[row * shape[1] + column], row, column)),
  );
  return {
    title: block.name + (spots.length < values.length ? `, the first ${rows}×${columns} of ${shape.join('×')}` : ''),
    entries: 'heat',
    axes: [...axes, valueAxis(block)],
    series: [{ label: '', role: 'front', spots }],
  };
}

/** A design's arrays: bars for a set, a line for a long numbered vector, and a heat map for a matrix. */
export function designFigures({ blocks = [], variables = [] }: Result, x: readonly number[]): Figure[] {
  const figureOf = (block: VariableBlock): (() => Figure) | undefined => {
    const { offset, size, labels } = block;
    // A result that was saved without shapes shows them in its last entry's name.
    const shape =
      block.shape ??
      /\[([\d,]+)\]$/
        .exec(variables[offset + size - 1])?.[1]
        .split(',')
        .map(Number) ??
      [];
    const values = (): number[] => x.slice(offset, offset + size);
    const set = labels?.[0];
    // The entries that are on are named with the variables.
    if (size === 1 || (block.kind === 'binary' && shape.length < 2)) return undefined;
    if (shape.length === 2) return () => heatMap(block, values(), shape);
    if (set) return () => bars(block, values(), set);
    return size >= SHORTEST_LINE ? () => line(block, values()) : undefined;
  };
  return blocks
    .flatMap((block) => figureOf(block) ?? [])
    .slice(0, MOST_FIGURES)
    .map((draw) => draw());
}
