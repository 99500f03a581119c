import { formatMcf, formatWithin } from '../format';
import { tag, type Content, type Table } from '../markup';
import { spotName, type Axis, type Figure, type Spot } from './figure';
import { extentOf } from './scale';
import { STYLES } from './styles';

/** The headings of a figure's values, and a spot's values under them. */
export function columnsOf(figure: Figure): { head: string[]; values: (spot: Spot) => string[] } {
  const spanOf = (axis: Axis): number | undefined => {
    if (axis.text) return undefined;
    const [min, max] = extentOf(figure, axis);
    return axis.log ? undefined : Math.max(max - min, axis.noise ?? 0);
  };
  const spans = figure.axes.map(spanOf);
  const { axes, shading } = figure;
  return {
    head: [...axes.map((axis) => axis.label), ...(shading ? [shading.label] : [])],
    values: (spot) => [
      ...axes.map(
        (axis, index) =>
          axis.text?.(spot) ?? axis.labels?.[axis.value(spot)] ?? formatWithin(axis.value(spot), spans[index]),
      ),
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
  const series = whole.series.filter(({ role }) => role !== 'dominated');
  const figure = { ...whole, series, axes: [...whole.axes, ...(whole.details ?? [])] };
  const { axes, shading } = figure;
  const { head, values } = columnsOf(figure);
  const numbers = [...axes, ...(shading ? [shading] : [])].map(({ value }) => value);
  const all = [...figure.series]
    .reverse()
    .flatMap((each) =>
      each.spots.map((spot, k) => ({
        name: (each.role === 'candidate' && each.captions?.[k]) || spotName(each) || 'Value',
        spot,
        isBulk: STYLES[each.role].bulk && spot.step === undefined,
      })),
    )
    .filter(({ spot }) => chosen(spot));
  if (figure.entries)
    return { label: `Entries of ${figure.title}`, head, count: all.length, row: (index) => values(all[index].spot) };
  const seen = new Set<string>();
  const drawn = columnsOf({ ...whole, series, shading: undefined }).values;
  // Designs with other choices are other designs, however near their values are.
  const isNew = ({ spot }: { spot: Spot }): boolean =>
    seen.size < seen.add([drawn(spot), whole.facts?.(spot)].join()).size;
  const cell = (spot: Spot, text: string, column: number): Content => {
    const { content, isWords } = axes.at(column) ?? {};
    return isWords ? tag('span', { class: 'words' }, content?.(spot) ?? text) : text;
  };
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
    row: (index) => [
      rows[index].name,
      ...values(rows[index].spot).map((text, column) => cell(rows[index].spot, text, column)),
    ],
    key: (index) => [rows[index].name, ...axes.flatMap(({ text }) => text?.(rows[index].spot) ?? [])].join(' '),
    text: (index, column) => axes.at(column - 1)?.text?.(rows[index].spot) ?? '',
    value: (index, column) => numbers[column - 1](rows[index].spot),
    isWorded: (column) => Boolean(axes[column - 1]?.isWords),
    onPick: onPick && ((index) => onPick(rows[index].spot)),
  };
}
