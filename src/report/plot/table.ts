import { formatMcf, formatWithin } from '../format';
import type { Table } from '../markup';
import type { Axis, Figure, Spot } from './figure';
import { extentOf } from './scale';
import { STYLES } from './styles';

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

/** The numbers behind a figure: the points that it singles out, then the rest in order. None is listed twice. */
export function figureTable(
  whole: Figure,
  chosen: (spot: Spot) => boolean = () => true,
  onPick?: (spot: Spot) => void,
): Table {
  const figure = { ...whole, axes: [...whole.axes, ...(whole.details ?? [])] };
  const { axes, shading } = figure;
  const { head, values } = columnsOf(figure);
  const numbers = [...axes, ...(shading ? [shading] : [])].map(({ value }) => value);
  const all = [...figure.series]
    .reverse()
    .flatMap(({ label, role, spots, captions }) =>
      spots.map((spot, k) => ({
        name: (role === 'candidate' && captions?.[k]) || label || 'Value',
        spot,
        isBulk: STYLES[role].bulk && spot.step === undefined,
      })),
    )
    .filter(({ spot }) => chosen(spot));
  if (figure.entries)
    return { label: `Entries of ${figure.title}`, head, count: all.length, row: (index) => values(all[index].spot) };
  const seen = new Set<string>();
  const isNew = ({ spot }: { spot: Spot }): boolean =>
    seen.size < seen.add(values(spot).slice(0, whole.axes.length).join()).size;
  const singles = all.filter(({ isBulk }) => !isBulk);
  singles.forEach(isNew);
  const bulk = all
    .filter((row) => row.isBulk && isNew(row))
    .sort((a, b) => numbers.reduce((order, value) => order || value(a.spot) - value(b.spot), 0));
  const rows = [...singles, ...bulk];
  return {
    label: `Points of ${figure.title}`,
    head: ['Point', ...head],
    count: rows.length,
    row: (index) => [rows[index].name, ...values(rows[index].spot)],
    key: (index) => rows[index].name,
    value: (index, column) => numbers[column - 1](rows[index].spot),
    onPick: onPick && ((index) => onPick(rows[index].spot)),
  };
}
