import { formatMcf, formatWithin } from '../format';
import type { Table } from '../markup';
import type { Axis, Figure, Spot } from './figure';
import { extentOf } from './scale';

/** The headings of a figure's values, and a spot's values under them. */
export function columnsOf(figure: Figure): { head: string[]; values: (spot: Spot) => string[] } {
  const spanOf = (axis: Axis): number | undefined => {
    const [min, max] = extentOf(figure, axis);
    return axis.log ? undefined : Math.max(max - min, axis.noise ?? 0);
  };
  const spans = figure.axes.map(spanOf);
  const { axes, shading } = figure;
  return {
    head: [...axes.map((axis) => axis.label), ...(shading ? [shading.label] : [])],
    values: (spot) => [
      ...axes.map((axis, index) => axis.labels?.[axis.value(spot)] ?? formatWithin(axis.value(spot), spans[index])),
      ...(shading ? [formatMcf(shading.value(spot))] : []),
    ],
  };
}

/** The numbers behind a figure, with the points that it singles out first. */
export function figureTable(figure: Figure, chosen: (spot: Spot) => boolean = () => true): Table {
  const { head, values } = columnsOf(figure);
  const rows = [...figure.series]
    .reverse()
    .flatMap(({ label, spots }) => spots.filter(chosen).map((spot) => ({ name: label || 'Value', spot })));
  if (figure.entries)
    return { label: `Entries of ${figure.title}`, head, count: rows.length, row: (index) => values(rows[index].spot) };
  return {
    label: `Points of ${figure.title}`,
    head: ['Point', ...head],
    count: rows.length,
    row: (index) => [rows[index].name, ...values(rows[index].spot)],
  };
}
